"""OCaml's types as tuples: ("int",), ("list", t), ("*", a, b), ("->", a, b) and ("'a",)."""

import re
from typing import Callable

from ..types import Type, arrow

INT: Type = ("int",)
BOOL: Type = ("bool",)
UNIT: Type = ("unit",)
FLOAT: Type = ("float",)
CHAR: Type = ("char",)
STRING: Type = ("string",)
EXN: Type = ("exn",)


def parse(text: str) -> Type:
    """A label is kept as the type ("~name", t)."""
    tokens = [*re.findall(r"->|[\w'.]+:?|\S", text), ""]

    def separated(separator: str, part: Callable[[], Type]) -> list[Type]:
        parts = [part()]
        while tokens[0] == separator:
            tokens.pop(0)
            parts.append(part())
        return parts

    def function() -> Type:
        *parameters, result = separated("->", product)
        return arrow(parameters, result)

    def product() -> Type:
        parts = separated("*", applied)
        return parts[0] if len(parts) == 1 else ("*", *parts)

    def applied() -> Type:
        first = tokens.pop(0)
        if first.endswith(":"):
            return (f"~{first[:-1]}", product())
        arguments: list[Type] = [(first.removesuffix(".t").lower(),)]
        if first == "(":
            arguments = separated(",", function)
            tokens.pop(0)
        while tokens[0][:1].isalpha():
            arguments = [(tokens.pop(0), *arguments)]
        return arguments[0]

    return function()


def show(type: Type) -> str:
    name, *parts = type
    if name in ("*", "->"):
        return "(" + f" {name} ".join(map(show, parts)) + ")"
    if len(parts) > 1:
        return f"({', '.join(map(show, parts))}) {name}"
    return " ".join([*map(show, parts), name])
