"""The data types of a random program, and patterns for them."""

from random import Random
from typing import Callable

from ..types import Type, arrow, uncurried
from .arguments import CONSTANTS, STANDARD, STRINGS, fields, prefix
from .types import BOOL, CHAR, DOUBLE, INT, INTEGER, STRING, UNIT, Constructors, parse, show

# Variables, and also calls that are sure to end, as `(f (n - 1))`.
Scope = dict[str, Type]

COLOUR: Type = ("Colour",)
RECORD: Type = ("Item",)
SIMPLE: list[Type] = [INTEGER, INTEGER, INT, INT, DOUBLE, BOOL, CHAR, STRING]
DERIVING: str = "deriving (Eq, Ord, Show)"


class Data:
    def __init__(self, random: Random) -> None:
        self.random: Random = random
        self.constructors: Constructors = dict(STANDARD)
        self.record: Scope = {name: random.choice(SIMPLE) for name in ("key", "size", "tag")}

    def declare(self) -> list[str]:
        first, second, third = (self.random.choice(SIMPLE) for _ in range(3))
        a, tree, shape = parse("a"), parse("Tree a"), ("Shape",)
        for name, type in [
            *((name, COLOUR) for name in ("Red", "Green", "Blue")),
            ("Leaf", tree),
            ("Node", arrow([tree, a, tree], tree)),
            ("Dot", shape),
            ("Line", arrow([first], shape)),
            (":*", arrow([second, COLOUR], shape)),
            ("Wrap", arrow([third], ("Wrap",))),
            ("Item", arrow(list(self.record.values()), RECORD)),
        ]:
            self.constructors[name] = uncurried(type)
        record = ", ".join(f"{name} :: {show(type)}" for name, type in self.record.items())
        wrapped = self.random.choice([show(third), f"{{ unwrap :: {show(third)} }}"])
        return [
            "data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Enum, Bounded)",
            f"data Tree a = Leaf | Node (Tree a) a (Tree a)\n  {DERIVING}",
            f"infix {self.random.randint(4, 8)} :*\n"
            f"data Shape = Dot | Line {show(first)} | {show(second)} :* Colour {DERIVING}",
            f"newtype Wrap = Wrap {wrapped} {DERIVING}",
            f"data Item = Item {{ {record} }}\n  {DERIVING}",
        ]

    def type(self, depth: int) -> Type:
        if depth <= 0 or self.random.random() < 0.4:
            own = [COLOUR, RECORD, ("Shape",), ("Wrap",), UNIT, ("Ordering",)]
            return self.random.choice(SIMPLE * 3 + own)
        shapes = [("[]", 1)] * 5 + [(",", 2), (",", 2), (",", 3)]
        name, count = self.random.choice(shapes + [("Maybe", 1), ("Either", 2), ("Tree", 1)])
        return (name, *(self.type(depth - 1) for _ in range(count)))

    def pattern(self, type: Type, depth: int, name: Callable[[Type], str], sure: bool) -> str:
        """One that needs no further brackets. If it is `sure`, every value fits it."""
        choice = self.random.choice

        def inner(part: Type) -> str:
            return self.pattern(part, depth - 1, name, sure)

        if depth <= 0 or self.random.random() < 0.15:
            return choice(["{}"] * 8 + ["(!{})"]).format(name(type)) if choice(range(7)) else "_"
        if self.random.random() < 0.1:
            return f"{name(type)}@({self.pattern(type, depth, name, sure)})"
        if self.random.random() < 0.1:
            return f"(~({self.pattern(type, depth, name, True)}))"
        if type[0] == ",":
            return f"({', '.join(map(inner, type[1:]))})"
        if type == RECORD and choice([True, False]):
            some = self.random.sample(list(self.record), self.random.randrange(3))
            return f"(Item {{{', '.join(f'{f} = {inner(self.record[f])}' for f in some)}}})"
        constructors = list(fields(self.constructors, type).items())
        if sure and len(constructors) != 1:
            return name(type)
        if constructors:
            constructor, parts = choice(constructors)
            return applied(constructor, list(map(inner, parts)))
        if type[0] != "[]":
            return choice(CONSTANTS[type])
        if type == STRING and choice([True, False, False]):
            return choice(STRINGS)
        if choice([True, False]):
            return f"({inner(type[1])} : {inner(type)})"
        return f"[{', '.join(inner(type[1]) for _ in range(self.random.randrange(3)))}]"


def applied(constructor: str, parts: list[str]) -> str:
    if constructor.startswith(":"):
        return f"({parts[0]} {constructor} {parts[1]})"
    return f"({' '.join([prefix(constructor), *parts])})" if parts else constructor
