"""Makes random well-typed programs that end.

A seed's remainder by 3 is its level. PURE programs give one answer under every strategy, RAISES
adds exceptions, and EFFECTS adds output, references and loops.
"""

import re
from random import Random
from typing import Callable, Optional

from ..language import Program
from ..types import Type, arrow, fits, instance, mentions, uncurried
from . import syntax, vocabulary
from .constants import CONSTANTS, SMALL, random_format
from .patterns import EXCEPTIONS, NAMES, Data, Scope, declaration
from .syntax import Code, apply, construct, infix, opening, sequence, with_arms
from .types import BOOL, CHAR, EXN, FLOAT, INT, STRING, UNIT, parse, show

PURE, RAISES, EFFECTS = range(3)
STRATEGIES: tuple[str, ...] = ("-s non-strict --deep", "-s normal", "-s lazy --deep")
TERMS: int = 8
# In place of a type: the name hides older ones, but may be used only in calls that end.
HIDDEN: Type = ("hidden",)

# Makes an expression of a type, in a scope and to a depth, if that form can have the type.
Form = Callable[[Type, Scope, int], Optional[Code]]


def is_operator(name: str) -> bool:
    return not name[0].isalpha() or name in ("mod", "land", "lor", "lxor")


def extended(scope: Scope, bound: Scope) -> Scope:
    """A scope also holds calls that are sure to end, as `f (n - 1)`, until a name hides them."""
    kept = {
        k: type for k, type in scope.items() if bound.keys().isdisjoint(re.findall(r"[\w']+", k))
    }
    return {name: type for name, type in {**kept, **bound}.items() if type != HIDDEN}


class Generator:
    def __init__(self, seed: int) -> None:
        self.seed: int = seed
        self.level: int = seed % 3
        self.random: Random = Random(seed)
        self.data: Data = Data(self.random)
        self.simpler: list[tuple[str, str]] = []
        self.globals: list[tuple[str, Type]] = list(vocabulary.TOTAL)
        self.forms: list[Form] = [self.build, self.build, self.build]
        self.forms += [self.call_global] * 6 + [self.call_local] * 7
        self.forms += [self.let, self.let, self.match, self.match, self.match, self.conditional]
        self.forms += [self.call_anything, self.field, self.special, self.special, self.annotated]
        if self.level >= RAISES:
            self.globals += vocabulary.RAISING
            self.forms += [self.handler, self.handler]
        if self.level >= EFFECTS:
            self.globals += vocabulary.EFFECTFUL * 2
            self.forms += [self.statement_first] * 3 + [self.dereference, self.counter]

    def program(self) -> Program:
        parts = self.data.declare()
        if self.level >= RAISES:
            parts += [f"exception {declaration(exception)}" for exception in EXCEPTIONS[-3:]]
        for name, type, definition in self.random.sample(vocabulary.GIVEN, 3):
            self.globals += [(name, parse(type))] * 2
            parts.append(definition)
        scope: Scope = {}
        for number in range(TERMS):
            for _ in range(3 if number == 0 else self.random.randrange(2)):
                definition, bound = self.definition(scope, 3, top=True)
                parts.append(definition)
                scope = extended(scope, bound)
            parts.append(self.expression(self.data.type(2), scope, self.random.randint(2, 4)).text)
        return Program(
            f"seed {self.seed}",
            parts,
            exportable=self.level < EFFECTS,
            strategies=STRATEGIES if self.level == PURE else (),
            simpler=self.simpler,
        )

    def chance(self, share: float) -> bool:
        return self.random.random() < share

    def any_type(self) -> Type:
        return self.data.type(
            self.random.choice([0, 1, 1, 2]), functions=True, references=self.level >= EFFECTS
        )

    def expression(self, type: Type, scope: Scope, depth: int) -> Code:
        code: Optional[Code] = None
        if depth <= 0:
            known = [name for name in scope if scope[name] == type]
            use = known and self.chance(0.8)
            code = (
                self.named(self.random.choice(known[-4:]))
                if use
                else self.build(type, scope, depth)
            )
        while code is None:
            code = self.random.choice(self.forms)(type, scope, depth - 1)
        if depth >= 0 and self.level >= EFFECTS and self.chance(0.15):
            mark = self.random.choice("abcdefghijklmnopqrstuvwxyz")
            code = sequence(apply(Code("print_char"), Code(f"'{mark}'")), code)
        if depth > 0:
            self.simpler.append((code.text, self.build(type, {}, -1).at(syntax.ATOM).text))
        if self.chance(0.02):
            return Code(self.random.choice(["({})", "begin {} end"]).format(code))
        return code

    def several(self, types: list[Type], scope: Scope, depth: int) -> list[Code]:
        return [self.expression(type, scope, depth - self.random.randrange(2)) for type in types]

    def named(self, name: str) -> Code:
        if is_operator(name):
            return Code(f"( {name} )")
        return Code(name, syntax.APPLY if " " in name else syntax.ATOM)

    def build(self, type: Type, scope: Scope, depth: int) -> Code:
        """A constant, a piece of data or a function. Below depth 0, data stops growing."""
        random = self.random
        inner = depth if depth > 0 else depth - 1
        if type in CONSTANTS:
            return syntax.constant(random.choice(CONSTANTS[type]))
        if type[0] == "->":
            return self.function(type, scope, depth)
        if type[0] == "*":
            return syntax.tuple_of(*self.several(list(type[1:]), scope, inner))
        if type[0] == "ref":
            return apply(Code("ref"), self.expression(type[1], scope, inner))
        if type[0] == "list":
            if depth > 0 and self.chance(0.4):
                head, tail = self.several([type[1], type], scope, depth)
                return infix(head, "::", tail)
            items = self.several([type[1]] * random.randrange(4 if depth >= 0 else 2), scope, inner)
            return Code(f"[{'; '.join(map(syntax.item, items))}]")
        if record := self.data.records.get(type):
            update = depth > 0 and self.chance(0.5)
            names = random.sample(list(record), random.randint(1, 2) if update else len(record))
            values = self.several([record[name] for name in names], scope, inner)
            start = (
                f"{self.expression(type, scope, depth).at(syntax.FIELD)} with " if update else ""
            )
            fields = (f"{name} = {syntax.item(value)}" for name, value in zip(names, values))
            return Code(f"{{ {start}{'; '.join(fields)} }}")
        constructors = self.data.constructors(type)
        name, parts = random.choice(constructors) if depth >= -1 else constructors[0]
        return construct(name, *self.several(parts, scope, inner))

    def parameters(self, types: list[Type], bound: Scope) -> str:
        patterns = [self.data.pattern(t, self.random.randrange(2), bound, True) for t in types]
        return " ".join(
            f"({pattern} : {show(type)})" if self.chance(0.1) else pattern.at(syntax.ATOM).text
            for pattern, type in zip(patterns, types)
        )

    def function(self, type: Type, scope: Scope, depth: int) -> Code:
        if depth > 0 and self.chance(0.3):
            return with_arms("function", self.arms(type[1], type[2], scope, depth))
        parameters, result = uncurried(type)
        count = self.random.randint(1, len(parameters))
        bound: Scope = {}
        head = f"fun {self.parameters(parameters[:count], bound)} ->"
        rest = arrow(parameters[count:], result)
        return opening(head, self.expression(rest, extended(scope, bound), depth))

    def arms(self, subject: Type, type: Type, scope: Scope, depth: int) -> list[tuple[str, Code]]:
        arms = []
        count = self.random.randint(1, 3)
        complete = self.level == PURE or self.chance(0.5 if subject == EXN else 0.95)
        for number in range(count + complete):
            bound: Scope = {}
            last = number == count
            left = self.data.pattern(subject, 0 if last else 2, bound).text
            inside = extended(scope, bound)
            if not last and self.chance(0.25):
                left += f" when {self.expression(BOOL, inside, min(depth, 1)).at(syntax.OR)}"
            arms.append((left, self.expression(type, inside, depth - self.random.randrange(2))))
        return arms

    def call(self, name: str, parameters: list[Type], scope: Scope, depth: int) -> Code:
        arguments = self.several(parameters, scope, depth)
        if is_operator(name) and len(arguments) >= 2 and self.chance(0.9):
            return apply(infix(arguments[0], name, arguments[1]), *arguments[2:])
        return apply(self.named(name), *arguments)

    def call_one_of(
        self, functions: list[tuple[str, Type]], type: Type, scope: Scope, depth: int
    ) -> Optional[Code]:
        """Calls a function with however many arguments give the type."""
        choices = []
        for name, general in functions:
            parameters, result = uncurried(general)
            for count in range(len(parameters) + 1):
                chosen: dict[str, Type] = {}
                if fits(arrow(parameters[count:], result), type, chosen):
                    if not mentions(chosen.get("'e", INT), "->", "exn"):
                        choices.append((name, parameters[:count], chosen))
        if not choices:
            return None
        name, parameters, chosen = self.random.choice(choices)

        def choose(variable: str) -> Type:
            return chosen.setdefault(variable, self.data.type(1, functions=variable != "'e"))

        return self.call(name, [instance(p, choose) for p in parameters], scope, depth)

    def call_global(self, type: Type, scope: Scope, depth: int) -> Optional[Code]:
        visible = [(name, general) for name, general in self.globals if name not in scope]
        return self.call_one_of(visible, type, scope, depth)

    def call_local(self, type: Type, scope: Scope, depth: int) -> Optional[Code]:
        return self.call_one_of(list(scope.items()), type, scope, depth)

    def call_anything(self, type: Type, scope: Scope, depth: int) -> Code:
        parameters = [self.any_type() for _ in range(self.random.randint(1, 2))]
        function = self.expression(
            arrow(parameters, type), scope, depth + 1 - self.random.randrange(2)
        )
        return apply(function, *self.several(parameters, scope, depth))

    def conditional(self, type: Type, scope: Scope, depth: int) -> Code:
        branches = [type] * (1 if type == UNIT and self.chance(0.5) else 2)
        return syntax.conditional(*self.several([BOOL, *branches], scope, depth))

    def annotated(self, type: Type, scope: Scope, depth: int) -> Optional[Code]:
        if self.chance(0.6):
            return None
        return Code(f"({self.expression(type, scope, depth)} : {show(type)})")

    def match(self, type: Type, scope: Scope, depth: int) -> Code:
        known = [t for t in scope.values() if t[0] not in ("->", "ref")]
        subject = self.random.choice(known[-3:] + [self.data.type(2), ("*", INT, INT)])
        head = f"match {self.expression(subject, scope, self.random.randint(0, depth))} with"
        bar = self.random.choice(["", " |"])
        return with_arms(head + bar, self.arms(subject, type, scope, depth))

    def field(self, type: Type, scope: Scope, depth: int) -> Optional[Code]:
        for record, fields in self.data.records.items():
            if names := [name for name in fields if fields[name] == type]:
                whole = self.expression(record, scope, depth).at(syntax.FIELD)
                return Code(f"{whole}.{self.random.choice(names)}", syntax.FIELD)
        return None

    def special(self, type: Type, scope: Scope, depth: int) -> Optional[Code]:
        """Forms with their own notation, or with an operand that has to be a constant."""
        random = self.random
        if type == STRING:
            return self.printf("Printf.sprintf", scope, depth)
        if type == CHAR and self.level >= RAISES:
            text = self.expression(STRING, scope, depth).at(syntax.FIELD)
            return Code(f"{text}.[{random.choice(SMALL[1:7])}]", syntax.FIELD)
        if type not in (INT, FLOAT):
            return None
        operand = self.expression(type, scope, depth)
        if type == FLOAT or self.chance(0.3):
            return Code(
                f"{'-.' if type == FLOAT else '-'} {operand.at(syntax.APPLY)}", syntax.PREFIX
            )
        operator = random.choice(["/", "mod", "lsl", "lsr", "asr"])
        right = random.choice(
            ["2", "3", "-1", "-7"] if operator in ("/", "mod") else ["1", "5", "62"]
        )
        return infix(operand, operator, syntax.constant(right))

    def printf(self, name: str, scope: Scope, depth: int) -> Code:
        format, types = random_format(self.random)
        return apply(Code(name), Code(format), *self.several(types, scope, depth))

    def let(self, type: Type, scope: Scope, depth: int) -> Code:
        definition, bound = self.definition(scope, depth)
        return opening(f"{definition} in", self.using(bound, type, extended(scope, bound), depth))

    def using(self, wanted: Scope, type: Type, scope: Scope, depth: int) -> Code:
        """An expression that is likely to use one of the wanted names, whatever its type."""
        names = [name for name in wanted if name in scope]
        if not names:
            return self.expression(type, scope, depth)
        name = self.random.choice(names)
        parameters, result = uncurried(scope[name])
        call = self.call(name, parameters, scope, min(depth, 1))
        if result == type and self.chance(0.4):
            return call
        if call.text == name and " " not in name:
            return self.expression(type, scope, depth)
        bound: Scope = {}
        head = f"let {self.data.fresh(result, bound)} = {call} in"
        return opening(head, self.expression(type, extended(scope, bound), depth))

    def definition(self, scope: Scope, depth: int, top: bool = False) -> tuple[str, Scope]:
        random = self.random
        roll = random.random()
        bound: Scope = {}
        if roll < 0.3:
            return self.recursion(scope, depth)
        if roll < 0.42:
            name, type = random.choice(vocabulary.REDEFINABLE)
            return f"let {self.clause(self.named(name).text, type, scope, depth)}", {name: type}
        clauses = []
        for _ in range(random.choice([1, 1, 1, 2])):
            if roll < 0.7:
                type = arrow(
                    [self.any_type() for _ in range(random.randint(1, 3))], self.any_type()
                )
                clauses.append(self.clause(self.data.fresh(type, bound), type, scope, depth))
                continue
            type = self.data.type(2, references=self.level >= EFFECTS) if top else self.any_type()
            pattern = self.data.pattern(type, random.randrange(2), bound, True).at(syntax.COMMA)
            value = self.expression(type, scope, depth)
            if top and self.level >= RAISES:
                # If it raised, its names would not be there for what follows.
                value = with_arms(f"try {value} with", [("_", self.build(type, {}, -1))])
            # The annotation keeps a weak type variable from depending on later phrases.
            clauses.append(f"{pattern} = " + (f"({value} : {show(type)})" if top else value.text))
        return f"let {' and '.join(clauses)}", bound

    def clause(self, name: str, type: Type, scope: Scope, depth: int) -> str:
        parameters, result = uncurried(type)
        count = self.random.randint(0, len(parameters))
        if count == 0:
            return f"{name} = {self.function(type, scope, depth)}"
        bound: Scope = {}
        head = f"{name} {self.parameters(parameters[:count], bound)}"
        body = self.expression(arrow(parameters[count:], result), extended(scope, bound), depth)
        return f"{head} = {body}"

    def recursion(self, scope: Scope, depth: int) -> tuple[str, Scope]:
        """One function, or two that call each other, on a smaller number, list or tree."""
        random = self.random
        *functions, small, other, element = random.sample(NAMES, random.choice([4, 4, 5]))
        item = self.data.type(0)
        subject = random.choice([INT, ("list", item), ("tree", item)])
        result = arrow([self.any_type() for _ in range(random.randrange(2))], self.data.type(1))
        hiding: Scope = dict.fromkeys(functions, HIDDEN)
        outside = extended(scope, hiding)
        clauses = []
        for function, callee in zip(functions, reversed(functions)):
            if subject == INT:
                bound, smaller = {small: INT}, [f"({small} - 1)", f"({small} - 2)"]
            elif subject[0] == "list":
                bound, smaller = {element: item, small: subject}, [small]
            else:
                bound, smaller = {small: subject, element: item, other: subject}, [small, other]
            calls = {f"{callee} {argument}": result for argument in smaller}
            step = self.using(calls, result, {**extended(outside, bound), **calls}, depth)
            if subject == INT:
                base = self.expression(result, extended(outside, bound), depth - 1)
                body = syntax.conditional(Code(f"{small} <= 0"), base, step)
                clauses.append(f"{function} {small} = {body}")
            else:
                on_list = ("[]", f"{element} :: {small}")
                on_tree = ("Leaf", f"Node ({small}, {element}, {other})")
                empty, full = on_list if subject[0] == "list" else on_tree
                arms = [(empty, self.expression(result, outside, depth - 1)), (full, step)]
                clauses.append(f"{function} = {with_arms('function', arms)}")
        usable: Scope = dict.fromkeys(functions, ("->", subject, result))
        if subject == INT:
            usable = {**hiding, **{f"{name} {random.randint(1, 3)}": result for name in functions}}
        return f"let rec {' and '.join(clauses)}", usable

    def raising(self, scope: Scope) -> Code:
        if self.chance(0.2):
            return apply(Code("failwith"), self.expression(STRING, scope, 0))
        if self.chance(0.1):
            return construct("assert", Code("false"))
        return apply(Code("raise"), self.expression(EXN, scope, 0))

    def handler(self, type: Type, scope: Scope, depth: int) -> Code:
        by_match = self.chance(0.35)
        subject = self.data.type(1) if by_match else type
        body = self.expression(subject, scope, depth)
        if self.chance(0.6):
            body = syntax.conditional(self.expression(BOOL, scope, 1), self.raising(scope), body)
        arms = self.arms(EXN, type, scope, depth)
        if not by_match:
            return with_arms(f"try {body} with", arms)
        caught = [
            (re.sub(r"(.*?)( when .*|$)", r"exception (\1)\2", left, count=1), e)
            for left, e in arms
        ]
        return with_arms(f"match {body} with", self.arms(subject, type, scope, depth) + caught)

    def statement_first(self, type: Type, scope: Scope, depth: int) -> Code:
        return sequence(self.statement(scope, depth), self.expression(type, scope, depth))

    def statement(self, scope: Scope, depth: int) -> Code:
        random = self.random
        roll = random.random()
        references = [name for name in scope if scope[name][0] == "ref"]
        if references and roll < 0.4:
            name = random.choice(references)
            return infix(self.named(name), ":=", self.expression(scope[name][1], scope, depth))
        if roll < 0.55:
            return self.printf("Printf.printf", scope, depth)
        if roll < 0.6:
            return construct("assert", self.expression(BOOL, scope, depth))
        if roll < 0.7 or depth <= 0:
            return self.expression(UNIT, scope, depth + 1 - random.randrange(2))
        if roll < 0.9:
            first, last = (infix(e, "land", Code("3")) for e in self.several([INT, INT], scope, 1))
            body = self.statement(extended(scope, {"i": INT}), depth - 1)
            way = random.choice(["to", "downto"])
            return Code(f"for i = {first} {way} {last} do {body} done", syntax.PREFIX)
        body = sequence(Code("decr fuel"), self.statement(scope, depth - 1))
        loop = Code(f"while !fuel > 0 do {body} done", syntax.PREFIX)
        return opening(f"let fuel = ref {random.randrange(4)} in", loop)

    def counter(self, type: Type, scope: Scope, depth: int) -> Code:
        """Makes a reference, changes it, and goes on."""
        content = self.random.choice([INT, type])
        bound: Scope = {}
        name = self.data.fresh(("ref", content), bound)
        head = f"let {name} = {self.build(('ref', content), scope, 0)} in"
        inside = extended(scope, bound)
        rest = Code(f"!{name}") if content == type else self.expression(type, inside, depth)
        return opening(head, sequence(self.statement(inside, depth), rest))

    def dereference(self, type: Type, scope: Scope, depth: int) -> Optional[Code]:
        names = [name for name in scope if scope[name] == ("ref", type)]
        if not names:
            return None
        reference = self.named(self.random.choice(names)).at(syntax.ATOM)
        return (
            Code(f"!{reference}")
            if self.chance(0.8)
            else Code(f"{reference}.contents", syntax.FIELD)
        )
