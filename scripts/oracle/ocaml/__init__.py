"""OCaml, as the comparison sees it."""

import re
from pathlib import Path
from typing import Iterable, Optional

from ..language import Phrase, Program
from . import files, library
from .programs import Generator
from .toplevel import Toplevel

FEATURES: str = (
    r"functor|label|optional (?:argument|parameter)|object|array|mutable|lazy|polymorphic variant"
    r"|input|GADT|\b[A-Z]\w*(?=\.[a-z])|module"
)


def without_places(value: str) -> str:
    """A failure's file, line and column change as a program is cut, joined and exported."""
    return re.sub(r'\b(Match|Assert)_failure \("[^"]*", \d+, \d+\)', r"\1_failure _", value)


def plain_type(type: str) -> str:
    """Numbers the variables. `t/2` is a shadowed `t`, and our library has no `String.t`."""
    type = re.sub(r"/\d+", "", type)
    type = re.sub(r"\b(String|Char|Float|Int|Bool)\.t\b", lambda found: found[1].lower(), type)
    order = list(dict.fromkeys(re.findall(r"'\w+", type)))
    return re.sub(r"'(_?)\w+", lambda found: f"'{found[1]}{order.index(found[0])}", type)


class OCaml:
    extension: str = ".ml"
    suffixes: tuple[str, ...] = (".ml", ".md")

    def __init__(self, folder: Path) -> None:
        self.toplevel: Toplevel = Toplevel(folder)

    def evaluate(self, parts: list[str]) -> list[Phrase]:
        return self.toplevel.evaluate(parts)

    def join(self, parts: list[str]) -> str:
        return "".join(f"{part};;\n" for part in parts)

    def as_phrase(self, expression: str) -> str:
        return expression

    def state_parts(self, state: str) -> list[str]:
        return [state]

    def state_answer(self, answer: str, output: str) -> str:
        return answer

    def same_value(self, real: str, ours: str) -> bool:
        if real.startswith("exception ") != ours.startswith("exception "):
            return False
        shown = re.split(r"<(?:fun|poly|abstr|cycle)>", without_places(real))
        return bool(re.fullmatch(".+".join(map(re.escape, shown)), without_places(ours), re.DOTALL))

    def same_type(self, real: str, ours: str) -> bool:
        return plain_type(real) == plain_type(ours)

    def refused_feature(self, message: str) -> Optional[str]:
        lowered = re.sub(r"(?<=: )[A-Z](?=[a-z]+[ ,])", lambda found: found[0].lower(), message)
        found = re.search(FEATURES, lowered)
        return found[0] if found else None

    def random_program(self, seed: int) -> Program:
        return Generator(seed).program()

    def library_programs(self, prefixes: tuple[str, ...], seed: int) -> Iterable[Program]:
        return library.programs(self.toplevel, prefixes, seed)

    def read(self, path: Path) -> Program:
        return files.read(path)
