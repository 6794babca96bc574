"""Finds terms for a Haskell file: `main`, its values, calls of its functions, and its examples."""

import re
from pathlib import Path
from random import Random
from typing import Iterator

from ..language import Program
from ..types import Type, mentions, uncurried
from .arguments import Arguments, NoArgument, prefix
from .ghci import NO_END, OUTSIDE, Ghci, Module
from .terms import MAIN, marked, separated
from .types import scheme, synonyms

CALLS: int = 3


def schemes(module: Module) -> Iterator[tuple[str, tuple[list[Type], Type]]]:
    known = synonyms(module.source)
    for name, text in module.types.items():
        try:
            yield name, scheme(text, known)
        except ValueError:
            continue


def calls(module: Module, random: Random) -> Iterator[str]:
    typed = dict(schemes(module))
    constructors = {n: uncurried(t) for n, (_, t) in typed.items() if re.match("[A-Z:]", n)}
    arguments = Arguments(random, constructors)
    for name, (constraints, type) in typed.items():
        if name in constructors or mentions(type, "IO"):
            continue
        for _ in range(CALLS):
            parameters, _ = uncurried(arguments.specialised(constraints, type))
            try:
                yield " ".join([prefix(name), *map(arguments.value, parameters)])
            except NoArgument:
                continue


def read(ghci: Ghci, path: Path) -> Program:
    text = path.read_bytes().decode(errors="surrogateescape")
    if path.suffix == ".lhs":
        text = "\n".join(re.findall(r"^> ?(.*)", text, re.MULTILINE))
    source, terms = separated(text.removesuffix("\n") + "\n")
    module = ghci.module(source)
    examples = re.findall(r"^\s*-- >>> (.*\S)", source, re.MULTILINE)
    terms += [example for example in examples if not OUTSIDE.search(example)]
    terms += [MAIN] if MAIN in module.types else []
    # A call that we made up is dropped without a word if it has no answer.
    for call in dict.fromkeys(calls(module, Random(path.name))):
        if ghci.answer(module, call).rejection == NO_END:
            call = f"take 8 ({call})"
        if not ghci.answer(module, call).rejection:
            terms.append(call)
    parts = [source.removesuffix("\n"), *map(marked, dict.fromkeys(terms))]
    return Program(path.name, parts, generated=False, exportable=True)
