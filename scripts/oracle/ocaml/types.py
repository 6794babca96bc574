"""OCaml's types as tuples: ("int",), ("list", t), ("*", a, b), ("->", a, b) and ("'a",)."""

import re
from typing import Any, Callable

Type = tuple[Any, ...]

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


def arrow(parameters: list[Type], result: Type) -> Type:
    return ("->", parameters[0], arrow(parameters[1:], result)) if parameters else result


def uncurried(type: Type) -> tuple[list[Type], Type]:
    parameters = []
    while type[0] == "->":
        parameters.append(type[1])
        type = type[2]
    return parameters, type


def mentions(type: Type, *names: str) -> bool:
    return type[0] in names or any(mentions(part, *names) for part in type[1:])


def fits(general: Type, type: Type, chosen: dict[str, Type]) -> bool:
    """Whether `type` is an instance of `general`; `chosen` gains its variables."""
    if general[0].startswith("'"):
        return chosen.setdefault(general[0], type) == type
    alike = general[0] == type[0] and len(general) == len(type)
    return alike and all(fits(a, b, chosen) for a, b in zip(general[1:], type[1:]))


def instance(general: Type, choose: Callable[[str], Type]) -> Type:
    if general[0].startswith("'"):
        return choose(general[0])
    return (general[0], *(instance(part, choose) for part in general[1:]))
