"""Types of any language as tuples: a name and its parts, with ("->", a, b) and ("'a",)."""

from typing import Any, Callable

Type = tuple[Any, ...]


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
