"""Makes random well-typed programs that end. Those whose seed divides by 3 may fail."""

from ..language import Program
from ..types import Type, arrow, uncurried
from . import vocabulary
from .expressions import ExpressionGenerator, extended
from .patterns import Scope
from .terms import MAIN, marked
from .types import BOOL, INT, INTEGER, STRING, parse, show

HEADER: str = "{-# LANGUAGE BangPatterns #-}\n" + "\n".join(
    f"import Data.{module}" for module in ("Char", "List", "Maybe", "Ord")
)
STRATEGIES: tuple[str, ...] = ("-s non-strict --deep",)
DEFINITIONS: int = 6
TERMS: int = 8


class ProgramGenerator(ExpressionGenerator):
    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.seed: int = seed

    def program(self) -> Program:
        parts = [HEADER, *self.data.declare(), *self.given()]
        scope: Scope = {}
        for number in range(DEFINITIONS):
            make = self.random.choice([self.clauses] * 3 + [self.recursion] * 2 + [self.constant])
            definition, scope[f"f{number}"] = make(f"f{number}", dict(scope))
            parts.append(definition)
        parts.append("main :: IO ()\nmain = do" + self.statements(scope, "\n  ", 2))
        for _ in range(TERMS):
            type = uncurried(self.random.choice(list(scope.values())))[1]
            call = self.call(type, scope, 2) if self.chance(0.5) else None
            term = call or self.expression(self.data.type(2), scope, self.random.randint(2, 3))
            parts.append(marked(term.text))
        return Program(
            f"seed {self.seed}",
            [*parts, marked(MAIN)],
            exportable=True,
            strategies=() if self.failing else STRATEGIES,
            simpler=self.simpler,
        )

    def given(self) -> list[str]:
        parts = []
        for definition, rows in self.random.sample(vocabulary.GIVEN, 3):
            parts.append(definition)
            self.rows += rows * 3
        for name, type, definition in self.random.sample(vocabulary.OWN_OPERATORS, 2):
            level, side = self.random.randint(1, 9), self.random.choice(["l", "r", ""])
            parts.append(f"infix{side} {level} {name}\n{definition}")
            self.operators += [(name, parse(type), level, side)] * 2
        return parts

    def signature(self, name: str, parameters: list[Type], result: Type) -> list[str]:
        """A list parameter needs one: GHC may infer a context that Haskell 2010 does not allow."""
        if any("[" in show(parameter) for parameter in parameters) or self.chance(0.5):
            return [f"{name} :: {' -> '.join(map(show, [*parameters, result]))}"]
        return []

    def clause(self, head: str, type: Type, scope: Scope, sure: bool) -> str:
        bindings = []
        for _ in range(self.random.choice([0, 0, 1, 2])):
            binding, scope = self.binding(scope, 1)
            bindings.append(binding)
        where = "\n  where" + "".join(f"\n    {text}" for text in bindings) if bindings else ""
        if self.chance(0.15):
            subject, arms = self.arms(type, scope, 1)
            return "\n    ".join([f"{head} = case {subject} of", *arms]) + where
        sides = self.right_sides("=", type, scope, 2, sure)
        return ("\n  " if len(sides) > 1 else " ").join([head, *sides]) + where

    def constant(self, name: str, scope: Scope) -> tuple[str, Type]:
        type = self.data.type(2)
        lines = [*self.signature(name, [], type), self.clause(name, type, scope, True)]
        return "\n".join(lines), type

    def clauses(self, name: str, scope: Scope) -> tuple[str, Type]:
        parameters = [self.data.type(2) for _ in range(self.random.randint(1, 3))]
        result = self.data.type(1)
        lines = self.signature(name, parameters, result)
        for sure in self.sureness():
            patterns, inner = self.patterns(parameters, scope, sure)
            lines.append(self.clause(" ".join([name, *patterns]), result, inner, sure))
        return "\n".join(lines), arrow(parameters, result)

    def recursion(self, name: str, scope: Scope) -> tuple[str, Type]:
        item, result = self.data.type(1), self.data.type(1)
        list_, tree, number = ("[]", item), ("Tree", item), self.random.choice([INT, INTEGER])
        shapes: list[tuple[Type, str, str, Scope, list[str]]] = [
            (list_, "[]", "(x : xs)", {"x": item, "xs": list_}, ["xs"]),
            (tree, "Leaf", "(Node a x b)", {"a": tree, "x": item, "b": tree}, ["a", "b"]),
            (number, "n | n <= 0 || n > 4", "n", {"n": number}, ["(n - 1)"]),
        ]
        parameter, base, step, bound, smaller = self.random.choice(shapes)
        inner = {**extended(scope, bound), **{f"({name} {part})": result for part in smaller}}
        # A signature is needed whenever the items are lists, and not for the list itself.
        signed = self.signature(name, [item], result)
        lines = [f"{name} :: {show(parameter)} -> {show(result)}"] if signed else []
        lines.append(f"{name} {base} = {self.expression(result, scope, 1)}")
        lines.append(self.clause(f"{name} {step}", result, inner, True))
        return "\n".join(lines), arrow([parameter], result)

    def statements(self, scope: Scope, margin: str, depth: int) -> str:
        text = ""
        for _ in range(self.random.randint(1, 1 + depth)):
            if self.chance(0.3):
                binding, scope = self.binding(scope, 2)
                text += f"{margin}let {binding}"
            text += margin + self.action(scope, margin, depth)
        return text

    def action(self, scope: Scope, margin: str, depth: int) -> str:
        type = self.data.type(1)
        if depth > 0 and self.chance(0.25):
            test = self.expression(BOOL, scope, 1)
            block = self.statements(scope, margin + "    ", depth - 1)
            return f"if {test}{margin}  then do{block}{margin}  else return ()"
        verb, argument = self.random.choice(
            [("print", type)] * 3
            + [("putStrLn", STRING), ("putStr", STRING), ("mapM_ print", ("[]", type))]
        )
        return f"{verb} {self.atom(argument, scope, 2)}"
