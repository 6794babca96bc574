"""Makes small arguments for a function of a given type."""

from random import Random

from ..types import Type, fits, instance, uncurried
from .types import BOOL, CHAR, DOUBLE, INT, INTEGER, STRING, Constructors, parse, variables

SMALL: list[str] = "0 1 1 2 2 3 3 4 5 7 (-1)".split()
CONSTANTS: dict[Type, list[str]] = {
    INTEGER: SMALL,
    INT: SMALL,
    DOUBLE: "0.0 1.0 0.5 2.5 0.1 3.5 (-1.5) 2.0e-2".split(),
    ("Float",): "0.0 1.0 0.5 2.5".split(),
    CHAR: [*r"'a' 'a' 'b' 'z' 'A' '7' '\n'".split(), "' '"],
    BOOL: ["True", "False"],
    ("Ordering",): ["LT", "EQ", "GT"],
}
STRINGS: list[str] = ['""', '"a"', '"abba"', '"Hi there"', '"12"', r'" a\n\nb \"c\"\n"']
STANDARD: Constructors = {
    "Nothing": ([], parse("Maybe a")),
    "Just": ([parse("a")], parse("Maybe a")),
    "Left": ([parse("a")], parse("Either a b")),
    "Right": ([parse("b")], parse("Either a b")),
}
# The first row that names one of a variable's classes gives the types that it may take.
INSTANCES: list[tuple[str, list[Type]]] = [
    ("Fractional Floating RealFrac RealFloat", [DOUBLE]),
    ("Integral", [INTEGER, INT]),
    ("Num Real", [INTEGER, INTEGER, INT, DOUBLE]),
    ("Semigroup Monoid", [STRING, ("Ordering",), ("Maybe", STRING)]),
    ("Bounded", [INT, CHAR, BOOL, ("Ordering",)]),
    ("Enum", [INTEGER, DOUBLE, CHAR, BOOL, ("Ordering",)]),
    ("Eq Ord Show", [INTEGER, INTEGER, CHAR, DOUBLE, STRING, parse("(Bool, Maybe Integer)")]),
]


class NoArgument(Exception):
    """No value of the type can be written."""


def prefix(name: str) -> str:
    return name if name[0].isalpha() or name[0] in "_(" else f"({name})"


def fields(constructors: Constructors, type: Type) -> dict[str, list[Type]]:
    """The constructors of a type, with the types of their fields."""
    found = {}
    for name, (parts, result) in constructors.items():
        chosen: dict[str, Type] = {}
        if fits(result, type, chosen):
            found[name] = [instance(part, lambda v: chosen.get(v, INTEGER)) for part in parts]
    return found


class Arguments:
    def __init__(self, random: Random, constructors: Constructors) -> None:
        self.random: Random = random
        self.constructors: Constructors = {**STANDARD, **constructors}
        self.constants: dict[Type, list[str]] = dict(CONSTANTS)

    def specialised(self, constraints: list[Type], type: Type) -> Type:
        chosen = {}
        for variable in variables(type):
            classes = {c[0] for c in constraints if c[1:] == ((variable,),)}
            rows = (types for names, types in INSTANCES if classes & set(names.split()))
            chosen[variable] = self.random.choice(next(rows, [INTEGER, INTEGER, CHAR]))
        return instance(type, chosen.__getitem__)

    def value(self, type: Type, depth: int = 3) -> str:
        """Its text needs no further brackets."""
        name, *parts = type
        if depth < -3:
            raise NoArgument
        if type in self.constants:
            return self.random.choice(self.constants[type])
        if type == STRING:
            return self.random.choice(STRINGS)
        if name == "->":
            return self.function(*uncurried(type))
        if name == "[]" and parts:
            length = self.random.choice([0, 1, 2, 3, 3, 4, 5][: 2 * depth + 1]) if depth > 0 else 0
            return f"[{', '.join(self.value(parts[0], depth - 1) for _ in range(length))}]"
        if name == ",":
            return f"({', '.join(self.value(part, depth - 1) for part in parts)})"
        choices = list(fields(self.constructors, type).items())
        if not choices:
            raise NoArgument
        if depth <= 0:
            choices = [min(choices, key=lambda choice: (type in choice[1], len(choice[1])))]
        constructor, parts = self.random.choice(choices)
        text = " ".join([prefix(constructor), *(self.value(part, depth - 1) for part in parts)])
        return f"({text})" if parts else text

    def function(self, parameters: list[Type], result: Type) -> str:
        names = [f"x{number}" for number in range(len(parameters))]
        typed = list(zip(names, parameters))
        first, second = self.value(result, 2), self.value(result, 2)
        bodies = [first, *(name for name, type in typed if type == result)]
        for name, type in typed:
            if type[0] != "->":
                bodies += [f"if {name} < {self.value(type, 1)} then {first} else {second}"]
            if type == result and type in (INTEGER, INT, DOUBLE):
                bodies += [f"{name} + 1"]
        if len(parameters) == 2 and parameters[0] == parameters[1]:
            bodies += 3 * {
                BOOL: ["x0 == x1", "x0 < x1"],
                ("Ordering",): ["compare x0 x1", "compare x1 x0"],
                INTEGER: ["x0 - x1"] * (parameters[0] == INTEGER),
            }.get(result, [])
        return f"(\\{' '.join(names)} -> {self.random.choice(bodies)})"
