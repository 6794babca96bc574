"""A random program's data types, and random patterns for them."""

from random import Random

from ..types import Type
from . import syntax
from .constants import CONSTANTS, SMALL
from .syntax import Code
from .types import BOOL, CHAR, EXN, FLOAT, INT, STRING, UNIT, show

Scope = dict[str, Type]
Constructor = tuple[str, list[Type]]

# Few, so that they shadow each other, and are those of the library's own variables.
NAMES: list[str] = "a b c f g h k n p t x y z xs acc rest x' go".split()
EXCEPTIONS: list[Constructor] = [
    ("Not_found", []),
    ("Division_by_zero", []),
    ("Failure", [STRING]),
    ("Invalid_argument", [STRING]),
    ("Oops", []),
    ("Code", [INT]),
    ("Both", [STRING, INT]),
]


def declaration(constructor: Constructor) -> str:
    name, parts = constructor
    return f"{name} of {' * '.join(map(show, parts))}" if parts else name


class Data:
    def __init__(self, random: Random) -> None:
        self.random: Random = random
        self.variants: dict[Type, list[Constructor]] = {}
        self.records: dict[Type, dict[str, Type]] = {}

    def declare(self) -> list[str]:
        """Makes up some types, and gives their declarations."""
        random = self.random
        parts = ["type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree"]
        for name, words in ("shape", "Dot Line Box Ring"), ("cmd", "Stop Go Turn"):
            first, *others = words.split()
            variant: list[Constructor] = [(first, [])]
            for word in others:
                count = random.randrange(3)
                fields = [
                    random.choice([self.type(1), self.type(0), (name,)]) for _ in range(count)
                ]
                variant.append((word, fields))
            shuffled = random.sample(variant, len(variant))
            parts.append(f"type {name} = {' | '.join(map(declaration, shuffled))}")
            self.variants[(name,)] = variant
        record = {
            name: self.type(1) for name in random.sample(["u", "v", "w"], random.randint(2, 3))
        }
        fields_text = "; ".join(f"{name} : {show(type)}" for name, type in record.items())
        self.records[("point",)] = record
        return [*parts, f"type point = {{ {fields_text} }}"]

    def type(self, depth: int, *, functions: bool = False, references: bool = False) -> Type:
        random = self.random
        if depth == 0 or random.random() < 0.45:
            simple = [INT] * 6 + [BOOL, BOOL, STRING, STRING, CHAR, FLOAT, UNIT]
            return random.choice([*simple, *self.variants, *self.records])
        shapes = [("list", 1)] * 3 + [("option", 1), ("tree", 1), ("result", 2), ("*", 2), ("*", 3)]
        name, count = random.choice(
            shapes + [("->", 2)] * 4 * functions + [("ref", 1)] * 3 * references
        )
        return (name, *(self.type(depth - 1, functions=functions) for _ in range(count)))

    def constructors(self, type: Type) -> list[Constructor]:
        """The first is never recursive."""
        if type[0] == "option":
            return [("None", []), ("Some", [type[1]])]
        if type[0] == "result":
            return [("Ok", [type[1]]), ("Error", [type[2]])]
        if type[0] == "tree":
            return [("Leaf", []), ("Node", [type, type[1], type])]
        return EXCEPTIONS if type == EXN else self.variants.get(type, [])

    def fresh(self, type: Type, bound: Scope) -> str:
        """Adds a variable to those of a pattern."""
        name = self.random.choice([n for n in NAMES if n not in bound] or [f"v{len(bound)}"])
        bound[name] = type
        return name

    def pattern(self, type: Type, depth: int, bound: Scope, certain: bool = False) -> Code:
        """A pattern that is `certain` fits every value."""
        random = self.random
        roll = random.random()
        if depth == 0 or roll < 0.1 or type[0] in ("->", "ref"):
            return Code("_" if random.random() < 0.2 else self.fresh(type, bound))
        if roll < 0.18:
            inner = self.pattern(type, depth, bound, certain)
            return Code(f"{inner} as {self.fresh(type, bound)}", syntax.SEQUENCE)
        if roll < 0.32 and not certain:
            return self.alternatives(type, bound)

        def part(type: Type) -> Code:
            return self.pattern(type, random.randrange(depth), bound, certain)

        if type[0] == "*":
            return syntax.tuple_of(*map(part, type[1:]))
        if record := self.records.get(type):
            fields = []
            for name in random.sample(list(record), random.randint(1, len(record))):
                if name not in bound and random.random() < 0.4:
                    bound[name] = record[name]
                    fields.append(name)
                else:
                    fields.append(f"{name} = {syntax.item(part(record[name]))}")
            return Code(f"{{ {'; '.join(fields)}{random.choice(['', '; _'])} }}")
        if certain:
            return Code("()" if type == UNIT else self.fresh(type, bound))
        if type[0] == "list":
            if random.random() < 0.5:
                return syntax.infix(part(type[1]), "::", part(type))
            items = [syntax.item(part(type[1])) for _ in range(random.randrange(3))]
            return Code(f"[{'; '.join(items)}]")
        if constructors := self.constructors(type):
            name, parts = random.choice(constructors)
            if parts and random.random() < 0.15:
                return syntax.construct(name, Code("_"))
            return syntax.construct(name, *map(part, parts))
        if type == CHAR and random.random() < 0.5:
            return Code(random.choice(["'a' .. 'z'", "'A'..'Z'", "'0' .. '9'"]), syntax.PREFIX)
        return syntax.constant(random.choice(SMALL if type == INT else CONSTANTS[type]))

    def alternatives(self, type: Type, bound: Scope) -> Code:
        """Two patterns that bind the same variables."""
        if type[0] == "list":
            name = self.fresh(type[1], bound)
            return Code(f"[{name}] | _ :: {name} :: _", syntax.ASSIGN)
        if type[0] == "tree":
            name = self.fresh(type[1], bound)
            return Code(f"Node (Node (_, {name}, _), _, _) | Node (_, {name}, _)", syntax.ASSIGN)
        if type == ("*", INT, INT):
            name = self.fresh(INT, bound)
            return Code(f"0, {name} | {name}, _", syntax.ASSIGN)
        sides: list[str] = []
        if self.constructors(type):
            sides = [f"{name} _" if parts else name for name, parts in self.constructors(type)]
        elif type in CONSTANTS:
            sides = CONSTANTS[type]
        return Code(" | ".join(self.random.choices(sides or ["_"], k=2)), syntax.ASSIGN)
