"""A Haskell file has no phrases, so terms travel as comments, and betastep gets each by `-e`."""

import re
from dataclasses import dataclass, field
from typing import Optional

from ..betastep import Betastep, Reply

MARK: str = "-- term: "
MAIN: str = "main"
# In place of what is not compared: the result of `main`, and the words of a library's error.
ANY_VALUE: str = "(any value)"
ANY_FAILURE: str = "(any failure)"


def marked(term: str) -> str:
    return MARK + term


def separated(source: str) -> tuple[str, list[str]]:
    """The definitions, and the terms."""
    pattern = re.compile(rf"^{MARK}(.*)\n?", re.MULTILINE)
    return pattern.sub("", source), pattern.findall(source)


def without_comments(source: str) -> str:
    return re.sub(r"\{-.*?-\}|--[^\n]*", "", source, flags=re.DOTALL)


def finished_lines(output: str) -> str:
    """An unfinished line before an error may be lost."""
    return output[: output.rfind("\n") + 1]


@dataclass
class TermByTerm(Betastep):
    replies: dict[tuple[str, ...], Reply] = field(default_factory=dict)

    def export(
        self, source: str, term: str, step: int, strategy: str
    ) -> tuple[Reply, Optional[str]]:
        return super().export(source, term.removeprefix(MARK), step, strategy)

    def call(self, subcommand: str, source: str, *arguments: str) -> Reply:
        definitions, terms = separated(source)
        if subcommand == "debug":
            return super().call(subcommand, definitions, *arguments)
        whole = Reply(0, [], "")
        for term in terms or [MAIN]:
            named = () if term == MAIN else ("-e", f" {term}")
            reply = self.remembered(subcommand, definitions, *arguments, *named)
            if reply.status == 2 or reply.broke():
                return reply
            whole.lines += reply.lines
            whole.messages += reply.messages
        return whole

    def remembered(self, *call: str) -> Reply:
        if call not in self.replies:
            self.replies[call] = super().call(*call)
            for line in self.replies[call].lines:
                if line.get("outcome") == "error":
                    line["exception"] = line.get("exception") or ""
                    line["output"] = finished_lines(line.get("output") or "")
        return self.replies[call]
