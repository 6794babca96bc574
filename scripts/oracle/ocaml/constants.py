"""Constants at the edges of their types, and formats for printf."""

from random import Random

from ..types import Type
from .types import BOOL, CHAR, FLOAT, INT, STRING, UNIT

SMALL: list[str] = "-2 -1 0 0 1 1 2 2 3 4 5 7".split()
CONSTANTS: dict[Type, list[str]] = {
    INT: SMALL * 2 + "10 65 255 256 0x1F 1_000 4611686018427387903 -4611686018427387904".split(),
    FLOAT: "0. -0. 1. -1. 0.5 -1.5 2.5 0.1 3.14 100. 1e10 1e-7 1e22 123456789.125".split(),
    BOOL: ["true", "false"],
    UNIT: ["()"],
    CHAR: [*r"'a' 'a' 'b' 'z' 'A' 'Z' '0' '\n' '\'' '\\' '\000'".split(), "' '", "'\"'"],
    STRING: ['""', '"a"', '"b"', '"abab"', '"Zed"', '"12"', '" a b "', r'"\t\"q\"\\\n"', '"(*"'],
}
CONVERSIONS: list[tuple[str, Type, list[str]]] = [
    ("di", INT, ["", "", "5", "-5", "05", "+", " ", "+06", ".3"]),
    ("xXou", INT, ["", "4", "04", "-6"]),
    ("xXo", INT, ["#"]),
    ("feEg", FLOAT, ["", ".2", ".0", "8.3", "-8.1", "08.2", "+.1"]),
    ("F", FLOAT, [""]),
    ("sS", STRING, ["", "", "6", "-6"]),
    ("cC", CHAR, [""]),
    ("bB", BOOL, ["", "", "6"]),
]


def random_format(random: Random) -> tuple[str, list[Type]]:
    """A literal format, and the types of its arguments."""
    text, types = "", []
    for _ in range(random.choice([0, 1, 1, 1, 2, 2, 3])):
        letters, type, flags = random.choice(CONVERSIONS)
        text += random.choice(["", "", " ", "x=", "%%"])
        text += f"%{random.choice(flags)}{random.choice(letters)}"
        types.append(type)
    return '"' + text + random.choice(["", "|", "\\n", "%!"]) + '"', types
