"""Asks one running GHCi for the types and answers of programs."""

import os
import re
import select
import shutil
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

from ..language import Phrase, Term
from .terms import ANY_FAILURE, ANY_VALUE, MAIN, finished_lines, marked, without_comments

DONE: bytes = b"\0\1done"
SAY_DONE: bytes = rb'System.IO.putStr "\0\1done" Prelude.>> System.IO.hFlush System.IO.stdout' + b"\n"
# The driver's limits cannot stop a loop that allocates nothing, so GHCi is then started again.
SECONDS_TO_RUN: int = 6
SECONDS_TO_LOAD: int = 60
NO_END: str = "it does not end within the limits"
OUTSIDE: re.Pattern[str] = re.compile(
    r"\b(?:System|Network|Foreign)\.|\bforeign\s+import"
    r"|\b(?:get(?:Line|Char|Contents)|readLn|interact|(?:read|write|append)File)\b"
)
FLAGS: list[str] = "-v0 -w -ignore-dot-ghci -fno-ghci-history -dppr-cols=100000".split()


@dataclass
class Module:
    """What GHC made of a program's definitions."""

    source: str
    name: str
    rejection: Optional[str] = None
    # Of its variables and its constructors.
    types: dict[str, str] = field(default_factory=dict)
    answers: dict[str, Phrase] = field(default_factory=dict)


def one_line(text: str) -> str:
    return " ".join(text.split())


class Ghci:
    def __init__(self, folder: Path) -> None:
        self.folder: Path = folder
        self.modules: dict[str, Module] = {}
        self.loaded: Optional[Module] = None
        shutil.copy(Path(__file__).with_name("OracleDriver.hs"), folder)
        build = ["ghc", "-v0", "-dynamic", "-c", "OracleDriver.hs"]
        if not shutil.which("ghc") or subprocess.run(build, cwd=folder).returncode:
            raise SystemExit("error: GHC 9.0 is needed (Debian's ghc)")
        self.start()

    def start(self) -> None:
        self.loaded = None
        self.process: subprocess.Popen[bytes] = subprocess.Popen(
            ["ghc", "--interactive", *FLAGS, "+RTS", "-M1g", "-A16m", "-RTS"],
            cwd=self.folder,
            env={**os.environ, "LC_ALL": "C.UTF-8"},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
        self.ask(':set prompt ""\n:seti -XBangPatterns')

    def ask(self, command: str, seconds: int = SECONDS_TO_LOAD) -> Optional[str]:
        """What GHCi prints before it is ready again, or None if it had to be started anew."""
        assert self.process.stdin and self.process.stdout
        self.process.stdin.write(f"{command}\n".encode(errors="replace") + SAY_DONE)
        self.process.stdin.flush()
        received = bytearray()
        while not received.endswith(DONE):
            ready = select.select([self.process.stdout], [], [], seconds)[0]
            more = os.read(self.process.stdout.fileno(), 1 << 16) if ready else b""
            if not more:
                self.process.kill()
                self.process.wait()
                self.start()
                return None
            received += more
        return received.removesuffix(DONE).decode(errors="replace")

    def load(self, module: Module) -> None:
        (self.folder / "g.hs").write_text(module.source, "utf-8", "surrogateescape")
        said = self.ask(f":load *g.hs OracleDriver\n:module *{module.name}")
        if said is None or re.search(r"\berror\b", said):
            module.rejection = one_line(said or NO_END)
        self.loaded = module

    def module(self, source: str) -> Module:
        if source not in self.modules:
            header = re.search(r"^\s*module\s+([A-Z][\w.']*)", without_comments(source), re.M)
            module = self.modules[source] = Module(source, header[1] if header else "Main")
            self.load(module)
            if not module.rejection:
                module.types = self.types(module.name)
        return self.modules[source]

    def types(self, module: str) -> dict[str, str]:
        listed = self.ask(f":browse! *{module}") or ""
        own = "".join(re.findall(r"^-- defined locally\n((?:(?!-- ).*\n)*)", listed, re.M))
        typed = re.findall(r"^\(?(?:[A-Z][\w']*\.)*([^\s()]+)\)? ::(.*(?:\n .*)*)", own, re.M)
        return {name: one_line(type) for name, type in typed}

    def answer(self, module: Module, term: str) -> Phrase:
        if term not in module.answers:
            module.answers[term] = self.run(module, term)
        return module.answers[term]

    def run(self, module: Module, term: str) -> Phrase:
        phrase = Phrase(marked(term), is_expression=term != MAIN)
        if term == MAIN and OUTSIDE.search(without_comments(module.source)):
            phrase.rejection = "it may read input or use the system, so it is not run"
            return phrase
        said = self.call(module, term)
        output, recorded, record = (said or "").rpartition("\0\1record")
        if not recorded:
            phrase.rejection = NO_END if said is None else one_line(said)
            return phrase
        type, kind, text = record.split("\0\1field")
        if kind == "limit":
            phrase.rejection = NO_END
        elif kind == "value":
            phrase.terms = [Term(text or ANY_VALUE, type or None)]
            phrase.output = output
        else:
            phrase.terms = [Term(None, type or None)]
            phrase.exception = text if kind == "error" else ANY_FAILURE
            phrase.output = finished_lines(output)
        return phrase

    def call(self, module: Module, term: str) -> Optional[str]:
        """A name that both the file and the library define means the file's, as in betastep."""
        if self.loaded is not module:
            self.load(module)
        runner = "action" if term == MAIN else "term"
        said = self.ask(f"OracleDriver.{runner} ({term})", SECONDS_TO_RUN)
        clashes = set(re.findall(r"Ambiguous occurrence ‘(\S+)’", said or ""))
        if not clashes:
            return said
        token = r""""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|[\w']+|[-!#$%&*+./<=>?@\\^|~:]+"""
        term = re.sub(token, lambda t: f"{module.name}.{t[0]}" if t[0] in clashes else t[0], term)
        return self.ask(f"OracleDriver.{runner} ({term})", SECONDS_TO_RUN)
