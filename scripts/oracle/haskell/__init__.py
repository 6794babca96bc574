"""Haskell, as the comparison sees it."""

import re
from pathlib import Path
from typing import Iterable, Optional

from ..language import Phrase, Program
from . import files, library
from .ghci import Ghci
from .programs import ProgramGenerator
from .terms import ANY_FAILURE, ANY_VALUE, MAIN, MARK, marked, separated
from .types import Synonyms, canonical, synonyms

FEATURES: str = (
    r"(?i:\b(?:class|instance|monad|input|extension|module)(?=e?s?\b))|\bread\b(?=`)"
    r"|\b(?:Data|Control|System|Text)(?:\.[A-Z]\w*)+|[^:]*(?=\b(?:outside|not in) .*subset)"
)


class Haskell:
    extension: str = ".hs"
    suffixes: tuple[str, ...] = (".hs", ".lhs")

    def __init__(self, folder: Path) -> None:
        self.ghci: Ghci = Ghci(folder)
        # Those of the program that was evaluated last, whose types are compared next.
        self.synonyms: Synonyms = {}

    def evaluate(self, parts: list[str]) -> list[Phrase]:
        source, terms = separated(self.join(parts))
        module = self.ghci.module(source)
        if module.rejection:
            return [Phrase(source, rejection=module.rejection)]
        self.synonyms = synonyms(source)
        phrases = [Phrase(part) for part in parts if not part.startswith(MARK)]
        if phrases:
            phrases[0].types.update(module.types)
        return phrases + [self.ghci.answer(module, term) for term in terms]

    def join(self, parts: list[str]) -> str:
        return "".join(f"{part}\n" for part in parts)

    def as_phrase(self, expression: str) -> str:
        return marked(expression)

    def state_parts(self, state: str) -> list[str]:
        return [state, marked(MAIN)]

    def state_answer(self, answer: str, output: str) -> str:
        return answer if answer.startswith("exception ") else output.removesuffix("\n")

    def same_value(self, real: str, ours: str) -> bool:
        if ours.startswith("exception "):
            return real in (ours, f"exception {ANY_FAILURE}")
        return real in (ours, ANY_VALUE)

    def same_type(self, real: str, ours: str) -> bool:
        # To print a term, GHCi takes the variables that are left in its type to be `()`.
        printed = re.sub(r"\b[a-z]\w*", "()", ours)
        return canonical(real, self.synonyms) in [canonical(it, self.synonyms) for it in (ours, printed)]

    def refused_feature(self, message: str) -> Optional[str]:
        found = re.search(FEATURES, message)
        return found[0].strip() if found else None

    def random_program(self, seed: int) -> Program:
        return ProgramGenerator(seed).program()

    def library_programs(self, prefixes: tuple[str, ...], seed: int) -> Iterable[Program]:
        return library.programs(self.ghci, prefixes, seed)

    def read(self, path: Path) -> Program:
        return files.read(self.ghci, path)
