"""Calls every function of our library, with empty, endless and partly undefined arguments."""

import re
from pathlib import Path
from random import Random
from typing import Iterator

from ..language import Program
from ..types import Type, mentions, uncurried
from .arguments import SMALL, Arguments, prefix
from .ghci import Ghci
from .terms import MAIN, marked, without_comments
from .types import CHAR, DOUBLE, INT, INTEGER, scheme, show, synonyms

SOURCE: Path = Path(__file__).resolve().parents[3] / "src/language/haskell/library.hs"
CALLS: int = 24
ACTIONS: int = 6
INTERNAL: tuple[str, ...] = ("firstEnum", "lastEnum")
SIGNATURE: str = r"""(?:foreign import "\w+" )?(\([^\s()]+\)|[a-z][\w']*)\s+::(.*(?:\n {3,}.*)*)"""
CHARACTERS: list[str] = [f"'\\{code}'" for code in (0, 9, 127, 160, 178, 223, 233, 255, 955, 8232)]
CHARACTERS += "'0' '8' 'f' 'G' '_' '+' '$' '.'".split()
# For these names, further constants are of interest.
WIDENED: list[tuple[str, Type, list[str]]] = [
    (r"is[A-Z]|to[UL]|ord|digit|show|words", CHAR, CHARACTERS * 2),
    (r"is[NI]|show|compare|m(ax|in)$|signum|atan2|\([=<>]", DOUBLE, ["(0 / 0)", "(1 / 0)"]),
    (r"is[NI]|show|abs|signum|atan2", DOUBLE, ["(-0.0)", "1.0e7", "9999999.5", "5.0e-324"]),
    (r"quot|rem|div|mod|gcd|lcm", INTEGER, ["(-7)", "(-2)", "12"]),
    (r"chr|intToDigit", INT, ["10", "15", "16", "955", "1114112"]),
]


def is_offered(name: str) -> bool:
    return name not in INTERNAL and (not name.endswith("'") or name.startswith("fold"))


def signatures() -> dict[str, str]:
    """Those at the top level, and those in classes."""
    source = re.sub(r"^instance .*(?:\n(?: .*)?$)*", "", SOURCE.read_text(), flags=re.MULTILINE)
    source = re.sub(r"\n  (?=::|->)", "\n    ", without_comments(source))
    found = dict(re.findall(f"^{SIGNATURE}", source, re.MULTILINE))
    for constraint, body in re.findall(r"^class (.*) where((?:\n .*)*)", source, re.MULTILINE):
        for name, type in re.findall(f"^  {SIGNATURE}", body, re.MULTILINE):
            found[name] = f"{constraint} => {type}"
    return {name: type for name, type in found.items() if is_offered(name)}


class Caller(Arguments):
    def __init__(self, name: str, random: Random) -> None:
        super().__init__(random, {})
        self.name: str = name
        # The share of the parts of arguments that are undefined, or endless.
        self.odd: float = 0
        for names, type, more in WIDENED:
            if re.match(names, name):
                self.constants[type] = self.constants[type] + more

    def call(self, constraints: list[Type], general: Type) -> str:
        # Our `show` forces the whole of its argument.
        self.odd = 0 if self.name.startswith("show") else self.random.choice([0, 0.15, 0.3])
        parameters, result = uncurried(self.specialised(constraints, general))
        arguments = [self.value(parameter) for parameter in parameters]
        if constraints and parameters and not mentions(parameters[0], "IO"):
            arguments[0] = f"({arguments[0]} :: {show(parameters[0])})"
        call = " ".join([self.name, *arguments])
        if result[0] == "IO":
            return call
        return self.observed(f"({call} :: {show(result)})" if constraints else f"({call})", result)

    def value(self, type: Type, depth: int = 3) -> str:
        if self.random.random() < self.odd / 3:
            return "undefined"
        if type[0] == "IO":
            return f"(print {self.random.choice(SMALL)} >> return {self.value(type[1])})"
        if type[0] == "[]" and self.random.random() < 2 * self.odd:
            items = [self.value(type[1], depth - 1) for _ in range(self.random.randint(1, 3))]
            # `map` makes a walk along the cycle allocate, so that the driver can stop it.
            endless = f"(map id (cycle [{', '.join(items)}]))"
            return self.random.choice([endless, f"({' : '.join(items)} : undefined)"])
        return super().value(type, depth)

    def function(self, parameters: list[Type], result: Type) -> str:
        if result[0] == "IO":
            names = " ".join(f"x{number}" for number in range(len(parameters)))
            return f"(\\{names} -> print ({names.replace(' ', ', ')}))"
        return super().function(parameters, result)

    def observed(self, term: str, type: Type) -> str:
        """Looks at a part of the result, since a lazy function gives that in spite of the rest."""
        if self.random.random() < self.odd / 2:
            return f"({term} `seq` ())"
        if type[0] == "," and len(type) > 1 and self.random.random() < 3 * self.odd:
            place = self.random.randrange(1, len(type))
            pattern = ", ".join("p" if at == place else "_" for at in range(1, len(type)))
            return self.observed(f"(case {term} of ({pattern}) -> p)", type[place])
        if type[0] != "[]":
            return term
        if not self.odd:
            return f"take 30 {term}"
        some = f"take {self.random.randint(1, 5)} {term}"
        inner = f"map (\\e -> {self.observed('e', type[1])}) ({some})"
        return self.random.choice([some, f"length ({some})", inner])


def programs(ghci: Ghci, prefixes: tuple[str, ...], seed: int) -> Iterator[Program]:
    modules = re.findall(r"^module (\S+) where", SOURCE.read_text(), re.MULTILINE)
    imports = "\n".join(f"import {module}" for module in modules)
    for name, text in signatures().items():
        if not name.removeprefix("(").startswith(prefixes):
            continue
        constraints, type = scheme(text, synonyms(""))
        caller = Caller(prefix(name), Random(f"{seed} {name}"))
        if mentions(type, "IO"):
            for number in range(ACTIONS):
                main = f"main :: IO ()\nmain = ({caller.call(constraints, type)}) >> putStrLn \".\""
                if not ghci.answer(ghci.module(f"{imports}\n{main}\n"), MAIN).rejection:
                    yield Program(f"{name} {number}", [imports, main, marked(MAIN)])
            continue
        # The type of this definition is the function's own.
        parameters = "".join(f" x{number}" for number in range(len(uncurried(type)[0])))
        same = f"same (){parameters} = {name}{parameters}"
        module = ghci.module(f"{imports}\n{same}\n")
        calls = dict.fromkeys(caller.call(constraints, type) for _ in range(CALLS))
        ending = [call for call in calls if not ghci.answer(module, call).rejection]
        yield Program(name, [imports, same, *map(marked, ending)], exportable=True)
