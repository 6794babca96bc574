"""Puts OCaml source together with as few brackets as its grammar needs."""

from dataclasses import dataclass

SEQUENCE, ASSIGN, COMMA, OR, AND, COMPARE, APPEND, CONS, ADD, MULTIPLY, POWER = range(11)
PREFIX, APPLY, FIELD, ATOM = range(11, 15)
# What the right end of a text would swallow: each takes in all that those before it do.
NOTHING, OPERATORS, SEMICOLONS, ARMS = range(4)

RIGHT_TO_LEFT: tuple[int, ...] = (ASSIGN, OR, AND, APPEND, CONS, POWER)
BY_SPELLING: list[tuple[tuple[str, ...], int]] = [
    ((":=",), ASSIGN),
    (("||",), OR),
    (("&&",), AND),
    (("::",), CONS),
    (("**", "lsl", "lsr", "asr"), POWER),
    (("*", "/", "%", "mod", "land", "lor", "lxor"), MULTIPLY),
    (("+", "-"), ADD),
    (("@", "^"), APPEND),
]


@dataclass(frozen=True)
class Code:
    text: str
    level: int = ATOM
    swallows: int = NOTHING

    def at(self, level: int, swallows: int = NOTHING) -> "Code":
        """Itself, in brackets if it is looser or swallows more than its place allows."""
        fits = self.level >= level and self.swallows <= swallows
        return self if fits else Code(f"({self.text})")

    def __str__(self) -> str:
        return self.text


def constant(text: str) -> Code:
    return Code(text, PREFIX if text.startswith("-") else ATOM)


def infix(left: Code, operator: str, right: Code) -> Code:
    level = next((level for starts, level in BY_SPELLING if operator.startswith(starts)), COMPARE)
    rightwards = level in RIGHT_TO_LEFT
    left, right = left.at(level + rightwards), right.at(level + (not rightwards), ARMS)
    return Code(f"{left} {operator} {right}", level, right.swallows)


def apply(function: Code, *arguments: Code) -> Code:
    if not arguments:
        return function
    return Code(" ".join([function.at(APPLY).text, *(a.at(FIELD).text for a in arguments)]), APPLY)


def construct(name: str, *arguments: Code) -> Code:
    """A constructor's application cannot be applied further, so it is looser than a call."""
    if not arguments:
        return Code(name)
    argument = arguments[0] if len(arguments) == 1 else tuple_of(*arguments)
    return Code(f"{name} {argument.at(FIELD)}", PREFIX)


def tuple_of(*parts: Code) -> Code:
    return Code(", ".join(part.at(OR).text for part in parts), COMMA)


def item(code: Code) -> str:
    """An element of a list, or a record's field."""
    return code.at(COMMA, OPERATORS).text


def sequence(first: Code, second: Code) -> Code:
    return Code(f"{first.at(ASSIGN, OPERATORS)}; {second}", SEQUENCE, second.swallows)


def opening(head: str, body: Code, swallows: int = SEMICOLONS) -> Code:
    """`let … in` or `fun … ->`, with a body that reaches as far as it can."""
    return Code(f"{head} {body}", PREFIX, max(swallows, body.swallows))


def conditional(condition: Code, *branches: Code) -> Code:
    *yes, last = branches
    head = f"if {condition} then" + "".join(f" {branch.at(COMMA)} else" for branch in yes)
    return opening(head, last.at(ASSIGN, ARMS), OPERATORS)


def with_arms(head: str, arms: list[tuple[str, Code]]) -> Code:
    *before, (pattern, last) = arms
    texts = "".join(f"{left} -> {body.at(SEQUENCE, SEMICOLONS)} | " for left, body in before)
    return opening(f"{head} {texts}{pattern} ->", last, ARMS)
