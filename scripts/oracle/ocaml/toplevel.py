"""Asks one running OCaml toplevel for the answers of programs. driver.ml is the other end."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from ..language import COMPILER_BROKE, TOO_SLOW, Phrase, Term

# `ocaml` is these libraries, but hides them from scripts, so the driver links them itself.
LIBRARIES: list[str] = ["unix.cma", "ocamlcommon.cma", "ocamlbytecomp.cma", "ocamltoplevel.cma"]
RECORD: re.Pattern[bytes] = re.compile(b"(.*?)\0\1record(.*?)\0\1end", re.DOTALL)
DONE: bytes = b"\0\1recorddone\0\1end"


def printed(text: str) -> str:
    """Bytes that are not UTF-8, which the toplevel leaves bare, are given their escapes."""
    return re.sub("[\udc80-\udcff]", lambda found: f"\\{ord(found[0]) - 0xDC00}", text)


class Toplevel:
    def __init__(self, folder: Path) -> None:
        shutil.copy(Path(__file__).with_name("driver.ml"), folder)
        build = [
            "ocamlc",
            "-I",
            "+compiler-libs",
            "-linkall",
            *LIBRARIES,
            "driver.ml",
            "-o",
            "driver",
        ]
        if not shutil.which("ocamlc") or subprocess.run(build, cwd=folder).returncode:
            raise SystemExit("error: OCaml 4.13 with compiler-libs is needed (Debian's ocaml-nox)")
        self.process: subprocess.Popen[bytes] = subprocess.Popen(
            [folder / "driver"], cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.receive()

    def receive(self) -> bytes:
        assert self.process.stdout
        received = bytearray()
        while not received.endswith(DONE):
            more = os.read(self.process.stdout.fileno(), 1 << 16)
            if not more:
                raise SystemExit("error: the OCaml toplevel stopped")
            received += more
        return bytes(received)

    def evaluate(self, parts: list[str]) -> list[Phrase]:
        assert self.process.stdin
        encoded = [part.encode(errors="surrogateescape") for part in parts]
        self.process.stdin.write(b"%d\n" % len(parts))
        self.process.stdin.writelines(b"%d\n%s" % (len(part), part) for part in encoded)
        self.process.stdin.flush()
        phrases: list[Phrase] = []
        terms: dict[str, Term] = {}
        for output, record in RECORD.findall(self.receive()):
            kind, *fields = record.decode(errors="surrogateescape").split("\0\1field")
            if phrases:
                phrases[-1].output += output.decode(errors="replace")
            if kind == "phrase":
                phrases.append(Phrase(fields[0]))
                terms = {}
            elif kind == "term":
                phrases[-1].terms.append(terms.setdefault(fields[0], Term()))
                phrases[-1].is_expression = fields[0] == "-"
            elif kind == "binding":
                name, value, type = fields
                if name in terms:
                    terms[name].value, terms[name].type = printed(value), type
                phrases[-1].types[name] = None if name in terms else type
            elif kind == "exception":
                phrases[-1].exception = printed(fields[0])
            elif kind == "broke":
                phrases[-1].rejection = COMPILER_BROKE
            elif kind == "slow":
                phrases[-1].rejection = TOO_SLOW
            elif kind == "rejection":
                phrases[-1].rejection = " ".join(fields[0].split())
        return phrases
