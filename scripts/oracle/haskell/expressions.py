"""Makes random well-typed expressions that end, each on one line."""

import re
from dataclasses import dataclass
from random import Random
from typing import Callable, Optional

from ..types import Type, arrow, fits, instance, uncurried
from . import vocabulary
from .arguments import CONSTANTS, STRINGS, fields
from .patterns import COLOUR, RECORD, Data, Scope, applied
from .types import BOOL, CHAR, DOUBLE, INT, INTEGER, STRING, parse, show

# Levels 0 to 9 are those of operators.
OPEN, APPLY, ATOM = -1, 10, 11
NAMES: list[str] = "x y z xs ys n m acc a b x' go".split()
RANGES: dict[str, list[Type]] = {
    "'n": [INTEGER, INT, DOUBLE],
    "'i": [INTEGER, INT],
    "'e": [INTEGER, INT, DOUBLE, CHAR, COLOUR],
}


@dataclass(frozen=True)
class Code:
    text: str
    level: float = ATOM

    def at(self, level: int) -> str:
        return self.text if self.level >= level else f"({self.text})"

    def __str__(self) -> str:
        return self.text


# Makes an expression of a type, in a scope and to a depth, if that form can have the type.
Form = Callable[[Type, Scope, int], Optional[Code]]


def extended(scope: Scope, bound: Scope) -> Scope:
    """A call that is sure to end leaves the scope when one of its names is hidden."""
    kept = {k: t for k, t in scope.items() if bound.keys().isdisjoint(re.findall(r"[\w']+", k))}
    return {**kept, **bound}


class ExpressionGenerator:
    def __init__(self, seed: int) -> None:
        self.random: Random = Random(seed)
        self.failing: bool = seed % 3 == 0
        self.data: Data = Data(self.random)
        self.simpler: list[tuple[str, str]] = []
        self.rows: list[vocabulary.Row] = list(vocabulary.TOTAL)
        self.rows += vocabulary.FAILING if self.failing else vocabulary.SHOWING
        self.operators: list[tuple[str, Type, int, str]] = [
            (name, parse(type), level, side)
            for names, type, level, side in vocabulary.OPERATORS
            for name in names.split()
        ]
        self.forms: list[Form] = [self.build, self.from_row, self.infix, self.call] * 4
        self.forms += [self.call, self.from_row, self.let, self.case, self.case, self.conditional]
        self.forms += [self.comprehension, self.comprehension, self.record]

    def chance(self, share: float) -> bool:
        return self.random.random() < share

    def expression(self, type: Type, scope: Scope, depth: int) -> Code:
        if type == ("Small",):
            return Code(f"({self.random.randrange(5)} :: Int)")
        if type[0] == "Endless":
            rows = vocabulary.ENDLESS
            while not (endless := self.filled(self.random.choice(rows), type[1], scope, depth - 1)):
                continue
            return endless
        if type[0] == "->":
            return self.function(type, scope, depth)
        known = [name for name in scope if scope[name] == type]
        if known and self.chance(0.8 if depth <= 0 else 0.15):
            return Code(self.random.choice(known[-4:]))
        code = None if depth > 0 else self.build(type, scope, depth)
        while code is None:
            code = self.random.choice(self.forms)(type, scope, depth - 1)
        if depth > 0:
            self.simpler.append((code.text, self.build(type, {}, -1).at(ATOM)))
        return code

    def atom(self, type: Type, scope: Scope, depth: int) -> str:
        return self.expression(type, scope, depth).at(ATOM)

    def build(self, type: Type, scope: Scope, depth: int) -> Code:
        """What leaves a part of its type open is annotated, or GHC might find it ambiguous."""
        name, *parts = type
        if type in CONSTANTS:
            text = self.random.choice(CONSTANTS[type] + ["2", "3"] * (type == DOUBLE))
            return Code(f"({text} :: {name})" if self.chance(0.1) else text)
        if type == STRING and self.chance(0.7):
            return Code(self.random.choice(STRINGS))
        if name in ("[]", ","):
            if name == "[]":
                parts *= self.random.choice([0, 1, 2, 3, 3, 4] if depth >= 0 else [0, 1, 2])
            items = ", ".join(self.expression(part, scope, depth - 1).text for part in parts)
            if name == ",":
                return Code(f"({items})")
            return Code(f"[{items}]" if parts else f"([] :: {show(type)})")
        choices = list(fields(self.data.constructors, type).items())
        constructor, parts = self.random.choice(choices[:1] if depth < -1 else choices)
        text = applied(constructor, [self.atom(part, scope, depth - 1) for part in parts])
        is_open = constructor in ("Nothing", "Left", "Right", "Leaf")
        return Code(f"({text} :: {show(type)})" if is_open else text)

    def chooser(self, general: Type, type: Type) -> Optional[Callable[[str], Type]]:
        """Gives types to the variables of `general`, and to any others, so that it is `type`."""
        chosen: dict[str, Type] = {}
        if not fits(general, type, chosen):
            return None
        if any(chosen[name] not in RANGES[name] for name in chosen.keys() & RANGES.keys()):
            return None
        return lambda name: chosen.setdefault(
            name, self.random.choice(RANGES.get(name) or [self.data.type(1)])
        )

    def filled(self, row: vocabulary.Row, type: Type, scope: Scope, depth: int) -> Optional[Code]:
        if not (choose := self.chooser(row[0], type)):
            return None

        def hole(found: re.Match[str]) -> str:
            return self.atom(instance(parse(found[1]), choose), scope, depth)

        return Code(re.sub(r"\{(.*?)\}", hole, row[1]), OPEN)

    def from_row(self, type: Type, scope: Scope, depth: int) -> Optional[Code]:
        rows = [row for row in self.rows if self.chooser(row[0], type)]
        special = [row for row in rows if row[0] != ("'a",)]
        row = self.random.choice(special if special and self.chance(0.6) else rows)
        return self.filled(row, type, scope, depth)

    def operator(self, result: Type) -> tuple[str, Type, Type, int, str]:
        while True:
            name, general, level, side = self.random.choice(self.operators)
            (left, right), general_result = uncurried(general)
            choose = self.chooser(general_result, result)
            if choose and (general_result[0] not in ("'a", "'b") or self.chance(0.25)):
                return name, instance(left, choose), instance(right, choose), level, side

    def infix(self, type: Type, scope: Scope, depth: int) -> Code:
        name, *types, level, side = self.operator(type)
        left, right = (self.expression(part, scope, depth) for part in types)
        # Operators of one level but of different sides may not meet, so each side ranks apart.
        rank = level + {"l": 0.25, "r": 0.5, "": 0}[side]
        texts = [
            code.text if code.level == rank and side == own else code.at(level + 1)
            for code, own in ((left, "l"), (right, "r"))
        ]
        return Code(f"{texts[0]} {name} {texts[1]}", rank)

    def function(self, type: Type, scope: Scope, depth: int) -> Code:
        parameters, result = uncurried(type)
        if known := [name for name in scope if scope[name] == type]:
            return Code(self.random.choice(known))
        for _ in range(6):
            name, left, right, _level, _side = self.operator(result)
            if parameters == [left, right]:
                return Code(name.strip("`") if "`" in name else f"({name})")
            if parameters == [left] and name != "-" and self.chance(0.5):
                return Code(f"({name} {self.atom(right, scope, depth - 1)})")
            if parameters == [right]:
                return Code(f"({self.atom(left, scope, depth - 1)} {name})")
        patterns, inner = self.patterns(parameters, scope, sure=True)
        return Code(f"\\{' '.join(patterns)} -> {self.expression(result, inner, depth)}", OPEN)

    def call(self, type: Type, scope: Scope, depth: int) -> Optional[Code]:
        fitting = [n for n, t in scope.items() if t[0] == "->" and uncurried(t)[1] == type]
        if not fitting:
            return None
        name = self.random.choice(fitting)
        arguments = [self.atom(part, scope, depth) for part in uncurried(scope[name])[0]]
        return Code(" ".join([name, *arguments]), APPLY)

    def fresh(self, *taken: Scope) -> str:
        free = [name for name in NAMES if not any(name in scope for scope in taken)]
        numbered = (f"v{number}" for number in range(1000))
        unused = next(name for name in numbered if not any(name in scope for scope in taken))
        return self.random.choice(free or [unused])

    def patterns(
        self, types: list[Type], scope: Scope, sure: bool, hiding: bool = True
    ) -> tuple[list[str], Scope]:
        """The patterns, and the scope under them. A `let` is recursive, so it may hide nothing."""
        bound: Scope = {}

        def name(type: Type) -> str:
            chosen = self.fresh(bound, {} if hiding else scope)
            bound[chosen] = type
            return chosen

        depth = self.random.choice([0, 1, 1] if sure else [1, 1, 2])
        texts = [self.data.pattern(t, 0 if t[0] == "->" else depth, name, sure) for t in types]
        return texts, extended(scope, bound)

    def binding(self, scope: Scope, depth: int) -> tuple[str, Scope]:
        """One for a `let` or a `where`, and the scope after it."""
        type = self.data.type(2)
        if self.chance(0.3):
            name, parameter = self.fresh(scope), self.data.type(1)
            [pattern], inner = self.patterns([parameter], scope, sure=True)
            body = self.expression(type, inner, depth)
            function = arrow([parameter], type)
            signed = "[" in show(parameter) or self.chance(0.3)
            signature = f"{name} :: {show(function)}; " * signed
            return f"{signature}{name} {pattern} = {body}", {**scope, name: function}
        sure = not self.failing or self.chance(0.8)
        [pattern], after = self.patterns([type], scope, sure, hiding=False)
        return f"{pattern} = {self.expression(type, scope, depth)}", after

    def let(self, type: Type, scope: Scope, depth: int) -> Code:
        first, inner = self.binding(scope, depth)
        if self.chance(0.3):
            second, inner = self.binding(inner, depth)
            first = "{ " + "; ".join(self.random.sample([first, second], 2)) + " }"
        return Code(f"let {first} in {self.expression(type, inner, depth)}", OPEN)

    def qualifiers(self, scope: Scope, depth: int, in_guard: bool) -> tuple[str, Scope]:
        texts: list[str] = []
        for _ in range(self.random.choice([1, 1, 2, 3])):
            if self.chance(0.3 if in_guard else 0.4 if texts else 1):
                type = self.subject(scope)
                source = self.expression(type if in_guard else ("[]", type), scope, depth)
                [pattern], scope = self.patterns([type], scope, sure=self.chance(0.5))
                texts.append(f"{pattern} <- {source.at(0)}")
            elif self.chance(0.2):
                binding, scope = self.binding(scope, depth - 1)
                texts.append(f"let {{ {binding} }}")
            else:
                texts.append(self.expression(BOOL, scope, max(depth, 1)).at(0))
        return ", ".join(texts), scope

    def right_sides(self, sign: str, type: Type, scope: Scope, depth: int, sure: bool) -> list[str]:
        """`= e`, or several of `| g = e`."""
        if self.chance(0.65):
            return [f"{sign} {self.expression(type, scope, depth)}"]
        guards = [self.qualifiers(scope, depth - 1, True) for _ in range(self.random.randint(1, 2))]
        guards += [("otherwise", scope)] * (sure or self.chance(0.3))
        return [f"| {g} {sign} {self.expression(type, s, depth - 1).at(0)}" for g, s in guards]

    def subject(self, scope: Scope) -> Type:
        known = [type for type in scope.values() if type[0] != "->"]
        return self.random.choice(known[-4:]) if known and self.chance(0.6) else self.data.type(1)

    def sureness(self) -> list[bool]:
        """For each arm or clause, whether it fits everything."""
        return [False] * self.random.randint(1, 2) + [not self.failing or self.chance(0.85)]

    def arms(self, type: Type, scope: Scope, depth: int) -> tuple[Code, list[str]]:
        subject, arms = self.subject(scope), []
        for sure in self.sureness():
            [pattern], inner = self.patterns([subject], scope, sure)
            arms.append(" ".join([pattern, *self.right_sides("->", type, inner, depth, sure)]))
        return self.expression(subject, scope, depth), arms

    def case(self, type: Type, scope: Scope, depth: int) -> Code:
        subject, arms = self.arms(type, scope, depth)
        return Code(f"case {subject} of {{ {'; '.join(arms)} }}", OPEN)

    def conditional(self, type: Type, scope: Scope, depth: int) -> Code:
        test, yes, no = (self.expression(part, scope, depth) for part in (BOOL, type, type))
        return Code(f"if {test} then {yes} else {no}", OPEN)

    def comprehension(self, type: Type, scope: Scope, depth: int) -> Optional[Code]:
        if type[0] != "[]":
            return None
        qualifiers, inner = self.qualifiers(scope, depth, False)
        return Code(f"[{self.expression(type[1], inner, depth)} | {qualifiers}]")

    def record(self, type: Type, scope: Scope, depth: int) -> Optional[Code]:
        record = self.data.record
        if type != RECORD:
            names = [name for name in record if record[name] == type]
            return Code(f"{names[0]} {self.atom(RECORD, scope, depth)}", APPLY) if names else None
        some = self.random.sample(list(record), self.random.randint(1, len(record)))
        head = "Item" if len(some) == len(record) else f"({self.expression(type, scope, depth)})"
        values = ", ".join(f"{f} = {self.expression(record[f], scope, depth)}" for f in some)
        return Code(f"{head} {{ {values} }}", APPLY)
