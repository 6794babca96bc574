"""Finds the program in a source file, a transcript of the toplevel, or a page of Markdown."""

import re
from pathlib import Path

from ..language import Program

PROMPTED: re.Pattern[str] = re.compile(
    r"^# (.*?);;[ \t]*(?:\(\*[^\n]*)?$", re.MULTILINE | re.DOTALL
)
BLOCK: re.Pattern[str] = re.compile(r"^```ocaml[^\n]*\n(.*?)^```", re.MULTILINE | re.DOTALL)
EFFECTS: re.Pattern[str] = re.compile(r"\bref\b|contents|print_|\bprintf\b")


def declared(source: str) -> set[str]:
    return set(re.findall(r"\btype\s+(?:'\w+\s+|\([^)]*\)\s*)?(\w+)\s*=", source))


def markdown_parts(text: str) -> list[str]:
    parts: list[str] = []
    for block in BLOCK.findall(text):
        for part in PROMPTED.findall(block) or [block]:
            # A statement may quote its solution's type, and a second copy would be another type.
            if not declared(part) & declared("\n".join(parts)):
                parts.append(part)
    return parts


def read(path: Path) -> Program:
    text = path.read_text(encoding="utf-8", errors="surrogateescape")
    markdown = path.suffix == ".md"
    parts = markdown_parts(text) if markdown else PROMPTED.findall(text) or [text]
    exportable = not any(map(EFFECTS.search, parts))
    return Program(path.name, parts, None if markdown else text, False, exportable)
