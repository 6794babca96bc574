"""What the comparison needs from a language: programs to try, and its compiler's answers."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterable, Optional, Protocol

# A rejection that is not the program's fault. Nothing after it is run.
COMPILER_BROKE: str = "the compiler met a fault of its own"
# No answer in time, whether in compiling or in running.
TOO_SLOW: str = "it takes too long"


@dataclass
class Program:
    label: str
    # Pieces of source, each of whole phrases.
    parts: list[str]
    # A user's file as it stands, if betastep should be able to read that.
    original: Optional[str] = None
    # A generated program lies inside the subset, so nothing may reject or refuse it.
    generated: bool = True
    # With no store and no output, a state holds all of the run, and can be exported.
    exportable: bool = False
    # Further strategies that must give the same answers.
    strategies: tuple[str, ...] = ()
    # Pairs of an expression in the source and a small one of its type, for shrinking.
    simpler: list[tuple[str, str]] = field(default_factory=list)


@dataclass
class Term:
    """What betastep prints one line for. Both are None if the phrase raised."""

    value: Optional[str] = None
    type: Optional[str] = None


@dataclass
class Phrase:
    """One top-level phrase, and what the compiler made of it."""

    text: str
    is_expression: bool = False
    terms: list[Term] = field(default_factory=list)
    # None for a name whose type is compared as a term's.
    types: dict[str, Optional[str]] = field(default_factory=dict)
    output: str = ""
    exception: Optional[str] = None
    # Why the compiler gave no answer.
    rejection: Optional[str] = None


class Language(Protocol):
    extension: str
    # Of the files in a folder that hold programs.
    suffixes: tuple[str, ...]

    def evaluate(self, parts: list[str]) -> list[Phrase]:
        """Runs a program under the real compiler."""

    def join(self, parts: list[str]) -> str:
        """The source file of these parts."""

    def as_phrase(self, expression: str) -> str:
        """The part that asks for an expression's value."""

    def state_parts(self, state: str) -> list[str]:
        """The program that runs an exported state."""

    def state_answer(self, answer: str, output: str) -> str:
        """The answer that an exported state stands for, given what running it gave."""

    def same_value(self, real: str, ours: str) -> bool:
        """Whether two printed values, or exceptions, agree."""

    def same_type(self, real: str, ours: str) -> bool:
        """Whether two printed types agree."""

    def refused_feature(self, message: str) -> Optional[str]:
        """The feature outside the subset that a message of betastep's names."""

    def random_program(self, seed: int) -> Program:
        """A well-typed program that ends."""

    def library_programs(self, prefixes: tuple[str, ...], seed: int) -> Iterable[Program]:
        """Calls of the library's functions whose names start with one of the prefixes."""

    def read(self, path: Path) -> Program:
        """The program in a user's file."""
