"""Runs the betastep binary on a source text."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional

SECONDS: int = 120
# Another strategy may repeat work without end in sight, so it is given up sooner.
STEPS_UNDER_A_STRATEGY: int = 100_000


@dataclass
class Reply:
    # None if it had to be stopped.
    status: Optional[int]
    lines: list[dict[str, Any]]
    messages: str

    def broke(self) -> bool:
        return self.status not in (0, 1, 2, 3)

    def complaint(self) -> str:
        ending = f"no end in {SECONDS} s" if self.status is None else f"exit {self.status}"
        return "\n".join([ending, *self.messages.strip().splitlines()[-14:]])


@dataclass
class Betastep:
    binary: Path
    folder: Path
    extension: str
    max_steps: int

    def run(self, source: str, strategy: str = "") -> Reply:
        steps = min(self.max_steps, STEPS_UNDER_A_STRATEGY) if strategy else self.max_steps
        return self.call("run", source, "--max-steps", str(steps), *strategy.split())

    def type(self, source: str) -> Reply:
        return self.call("type", source)

    def export(
        self, source: str, term: str, step: int, strategy: str
    ) -> tuple[Reply, Optional[str]]:
        """The file that holds the term's state at that step, if one was written."""
        state = self.folder / f"state{self.extension}"
        state.unlink(missing_ok=True)
        commands = ["-x", f"goto {step}", "-x", f"export {state.name}"]
        # The space keeps a leading minus from being read as an option.
        reply = self.call("debug", source, "-e", f" {term}", *strategy.split(), *commands)
        return reply, state.read_text(errors="surrogateescape") if state.exists() else None

    def call(self, subcommand: str, source: str, *arguments: str) -> Reply:
        file = self.folder / f"p{self.extension}"
        file.write_text(source, errors="surrogateescape")
        command = [
            str(self.binary),
            subcommand,
            file.name,
            "--json",
            "--max-chars",
            "0",
            *arguments,
        ]
        try:
            done = subprocess.run(
                command,
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=SECONDS,
            )
        except subprocess.TimeoutExpired:
            return Reply(None, [], "")
        lines = [json.loads(line) for line in done.stdout.splitlines() if line.startswith(b"{")]
        return Reply(done.returncode, lines, done.stderr.decode(errors="replace"))
