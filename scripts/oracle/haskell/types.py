"""Reads, prints and compares Haskell's types. A list is ("[]", a), and a tuple (",", a, b)."""

import re

from ..types import Type, instance
from .terms import without_comments

INTEGER: Type = ("Integer",)
INT: Type = ("Int",)
DOUBLE: Type = ("Double",)
BOOL: Type = ("Bool",)
CHAR: Type = ("Char",)
UNIT: Type = (",",)
STRING: Type = ("[]", CHAR)

# A synonym's parameters, and what it stands for.
Synonyms = dict[str, tuple[list[str], Type]]
# The types of each constructor's fields, and of its result.
Constructors = dict[str, tuple[list[Type], Type]]


def parse(text: str) -> Type:
    """A context is kept as ("=>", constraints, type). Raises ValueError on what is no type."""
    text = re.sub(r"\bforall [^.]*\.|\b(?:[A-Z][\w']*\.)+(?=[A-Z])", "", text)
    tokens = [*re.findall(r"->|=>|[\w']+|\S", text), ""]

    def function() -> Type:
        parts = [atom()]
        while re.match(r"[\w(\[]", tokens[0]):
            parts.append(atom())
        left = (*parts[0], *parts[1:])
        return (tokens.pop(0), left, function()) if tokens[0] in ("->", "=>") else left

    def atom() -> Type:
        if not re.match(r"[\w(\[]", tokens[0]):
            raise ValueError(text)
        first = tokens.pop(0)
        if first not in "([":
            return (first if first[0].isupper() else f"'{first}",)
        parts = [] if tokens[0] in (")", "]") else [function()]
        while tokens[0] == ",":
            tokens.pop(0)
            parts.append(function())
        if tokens.pop(0) not in (")", "]"):
            raise ValueError(text)
        return ("[]", *parts) if first == "[" else parts[0] if len(parts) == 1 else (",", *parts)

    type = function()
    if tokens != [""]:
        raise ValueError(text)
    return type


def show(type: Type) -> str:
    name, *parts = type
    shown = list(map(show, parts))
    if name == "[]":
        return f"[{''.join(shown)}]"
    if name in (",", "->"):
        return "(" + (", " if name == "," else " -> ").join(shown) + ")"
    name = name.removeprefix("'")
    return f"({' '.join([name, *shown])})" if parts else name


def variables(type: Type) -> list[str]:
    own = [type[0]] if type[0].startswith("'") else []
    return list(dict.fromkeys(own + [name for part in type[1:] for name in variables(part)]))


def synonyms(source: str) -> Synonyms:
    source = without_comments(source) + "\ntype String = [Char]\ntype FilePath = String"
    source += "\ntype ShowS = String -> String"
    found: Synonyms = {}
    for left, right in re.findall(r"^type\s+([\w' ]+?)\s*=(.*(?:\n[ \t].*)*)", source, re.M):
        name, *parameters = left.split()
        try:
            found.setdefault(name, ([f"'{p}" for p in parameters], parse(right)))
        except ValueError:
            continue
    return found


def scheme(text: str, known: Synonyms) -> tuple[list[Type], Type]:
    """The constraints and the type, with no synonyms, and with lists for what is Foldable."""
    type = parse(text)
    constraints: list[Type] = []
    while type[0] == "=>":
        constraints += type[1][1:] if type[1][0] == "," else [type[1]]
        type = type[2]
    lists = {c[1][0] for c in constraints if c[0] in ("Foldable", "Traversable")}

    def plain(type: Type) -> Type:
        name, parts = type[0], [plain(part) for part in type[1:]]
        if name in known and len(known[name][0]) == len(parts):
            given = dict(zip(known[name][0], parts))
            return instance(plain(known[name][1]), lambda variable: given.get(variable, UNIT))
        return ("[]" if name in lists else name, *parts)

    kept = [c for c in constraints if c[0] != "HasCallStack" and c[-1][0] not in lists]
    return list(map(plain, kept)), plain(type)


def canonical(text: str, known: Synonyms) -> str:
    try:
        constraints, type = scheme(text, known)
    except ValueError:
        return text
    order = variables((",", type, *constraints))

    def renamed(type: Type) -> Type:
        name = f"'t{order.index(type[0])}" if type[0] in order else type[0]
        return (name, *map(renamed, type[1:]))

    return f"{sorted({show(renamed(c)) for c in constraints})} => {show(renamed(type))}"
