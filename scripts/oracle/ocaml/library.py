"""Calls every function of our library, with edge arguments and with callbacks that print."""

import re
from pathlib import Path
from random import Random
from typing import Iterator

from ..language import Program
from ..types import Type, instance, uncurried
from .constants import CONSTANTS, SMALL, random_format
from .toplevel import Toplevel
from .types import CHAR, EXN, FLOAT, INT, STRING, parse

SOURCE: Path = Path(__file__).resolve().parents[3] / "src/language/ocaml/library.ml"
CALLS: int = 30
# 'a is int, which suits == and the functions built on it.
VARIABLES: dict[str, Type] = {"'a": INT, "'b": STRING}
EDGES: dict[Type, list[str]] = {
    **CONSTANTS,
    FLOAT: CONSTANTS[FLOAT] + "nan infinity neg_infinity max_float 5e-324".split(),
    CHAR: CONSTANTS[CHAR] + r"'\127' '\200' '\215' '\233' '\255'".split(),
    STRING: CONSTANTS[STRING] + [r'"\012 \r"', '"é"'],
    EXN: ["Not_found", "Exit", 'Failure "no"'],
}
NUMERALS: list[str] = [
    f'"{text}"'
    for text in """|0|-7|+7| 7|7 |1_0|_1|0x1f|-0b11|0o17|0u9|0x|-|1.5|1.|.5|1e3|1e
|0x1p3|nan|inf|-infinity
|4611686018427387903|4611686018427387904|-4611686018427387904|0x7fffffffffffffff|true|false|True
""".replace("\n", "").split("|")
]
# For these names, other arguments are unspecified, too large, or of no interest.
NARROWED: list[tuple[str, Type, list[str]]] = [
    (r"\( (lsl|lsr|asr) \)|shift", INT, "0 1 2 5 31 32 61 62".split()),
    (r"init|make|nth|sub$|_from|String.get", INT, SMALL),
    (r"truncate|int_of_float|Int.of_float|Float.to_int", FLOAT, "0. -0.9 2.5 -2.5 1e15".split()),
    (r"of_string", STRING, NUMERALS),
    (r"mem|ass[oq]|sort|merge", INT, list("0123456789")),
]
# How a callback prints an argument, and makes a number of it.
OBSERVERS: dict[Type, tuple[str, str]] = {
    INT: ("print_int {}", "{}"),
    STRING: ("print_string {}", "String.length {}"),
    CHAR: ("print_int (Char.code {})", "Char.code {}"),
}


def names() -> Iterator[str]:
    module = ""
    for line in SOURCE.read_text().splitlines():
        margin = "  " if module else ""
        if opened := re.match(r"module (\w+)", line):
            module = f"{opened[1]}."
        elif line == "end":
            module = ""
        elif defined := re.match(margin + r"(?:let rec|let|and|external) (\( \S+ \)|\w+)", line):
            if not defined[1].endswith("_"):
                yield module + defined[1]


class Caller:
    def __init__(self, name: str, random: Random) -> None:
        self.name: str = name
        self.random: Random = random
        narrowed = {type: some for names, type, some in NARROWED if re.search(names, name)}
        self.edges: dict[Type, list[str]] = {**EDGES, **narrowed}

    def call(self, type: Type) -> str:
        if self.name.startswith("Printf."):
            format, types = random_format(self.random)
            return " ".join([self.name, format, *map(self.argument, types)])
        parameters, _ = uncurried(instance(type, lambda name: VARIABLES.get(name, CHAR)))
        arguments = [self.argument(parameter) for parameter in parameters]
        if parameters and parameters[0][0] == "ref":
            call = " ".join([self.name, "r", *arguments[1:]])
            return f"let r = {arguments[0]} in let result = {call} in (result, !r)"
        return " ".join([self.name, *arguments])

    def argument(self, type: Type) -> str:
        name, *parts = type
        choice = self.random.choice
        if name == "->":
            return self.callback(*uncurried(type))
        if name.startswith("~"):
            return f"{name}:{self.argument(parts[0])}"
        if name == "list":
            length = choice([0, 1, 2, 3, 3, 3, 3, *([6, 7, 13] if "sort" in self.name else [])])
            return f"[{'; '.join(self.argument(parts[0]) for _ in range(length))}]"
        inner = [self.argument(part) for part in parts]
        if name == "*":
            return f"({', '.join(inner)})"
        if name == "option":
            return choice(["None", f"(Some {inner[0]})"])
        if name == "result":
            return choice([f"(Ok {inner[0]})", f"(Error {inner[1]})"])
        if name == "ref":
            return f"(ref {inner[0]})"
        constant = choice(self.edges[type])
        return f"({constant})" if constant.startswith(("-", "Failure")) else constant

    def callback(self, parameters: list[Type], result: Type) -> str:
        variables = list("xyz"[: len(parameters)])
        seen = [[way.format(x) for way in OBSERVERS[t]] for x, t in zip(variables, parameters)]
        prints = "".join(f"{printer}; print_char ' '; " for printer, _ in seen)
        key = " + ".join(number for _, number in seen)
        first, second, third = (self.argument(result) for _ in range(3))
        if self.random.random() < 0.15:
            third = "raise Not_found"
        body = f"match ({key}) land 3 with 0 -> {first} | 1 -> {third} | _ -> {second}"
        if (parameters, result) == ([INT, INT], INT):
            body = self.random.choice([body, "compare x y", "x / 3 - y / 3", "y / 2 - x / 2"])
        return f"(fun {' '.join(variables)} -> {prints}{body})"


def programs(toplevel: Toplevel, prefixes: tuple[str, ...], seed: int) -> Iterator[Program]:
    chosen = [name for name in names() if name.removeprefix("( ").startswith(prefixes)]
    # `assert` is a keyword, so it has no type to ask for.
    asked = ["fun (_ : bool) -> ()" if name == "assert" else name for name in chosen]
    for name, phrase in zip(chosen, toplevel.evaluate(asked)):
        parts = [] if name == "assert" or name.startswith("Printf.") else [name]
        if type := phrase.terms[0].type:
            caller = Caller(name, Random(f"{seed} {name}"))
            count = CALLS * (6 if re.search("Printf|of_string|_from", name) else 1)
            parts += [caller.call(parse(type)) for _ in range(count)]
        yield Program(name, list(dict.fromkeys(parts)))
