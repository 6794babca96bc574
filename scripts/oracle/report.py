"""Prints each difference as a case to try, and at the end the counts."""

import re
from collections import Counter, defaultdict
from textwrap import indent

from .comparing import Comparer, Difference, Verdict
from .language import COMPILER_BROKE, Program
from .shrinking import Shrinker


def say(text: str) -> None:
    """Programs may print anything, so control characters are shown as escapes."""
    print(re.sub(r"[^\n -~\xa0-\u2029]", lambda found: ascii(found[0])[1:-1], text), flush=True)


class Report:
    def __init__(self, comparer: Comparer, show: int) -> None:
        self.comparer: Comparer = comparer
        self.show: int = show
        self.programs: Counter[str] = Counter()
        self.counts: Counter[str] = Counter()
        self.refusals: dict[str, list[str]] = defaultdict(list)
        self.failed: bool = False

    def add(self, program: Program, verdict: Verdict) -> None:
        self.counts += verdict.counts
        for phrase in verdict.rejected:
            self.counts["phrases left out, with no answer from the compiler"] += 1
            self.failed |= program.generated and phrase.rejection != COMPILER_BROKE
            text = phrase.text if program.generated else phrase.text.split("\n")[0][:60]
            say(f"{program.label}: left out `{text}`: {str(phrase.rejection)[:200]}")
        for feature in verdict.refused:
            self.refusals[feature].append(program.label)
        self.programs[self.standing(verdict)] += 1
        if verdict.undecided:
            say(f"{program.label}: a run met a limit")
        kinds: dict[tuple[str, str], Difference] = {}
        for difference in verdict.differences:
            self.failed = True
            self.counts[f"differences in {difference.what}"] += 1
            kinds.setdefault((difference.trial.action, difference.what), difference)
        for difference in kinds.values():
            heading = f"{program.label}: {difference.what} differs"
            if self.show > 0:
                self.show -= 1
                small = Shrinker(self.comparer, difference).shrink(program.simpler)
                say(f"\n=== {heading}\n{self.case(small)}\n")
            else:
                say(f"{heading}: {difference.real[:60]!r}, not {difference.ours[:100]!r}")

    @staticmethod
    def standing(verdict: Verdict) -> str:
        if verdict.differences:
            return "are wrong"
        if verdict.refused:
            return "are refused by name"
        if verdict.undecided:
            return "are undecided"
        if not verdict.terms:
            return "have no term"
        return "agree" if verdict.counts["runs compared"] else "ran under the compiler alone"

    def case(self, difference: Difference) -> str:
        trial = difference.trial
        return "\n".join(
            [
                indent(self.comparer.language.join(difference.parts).rstrip(), "    "),
                " ".join(filter(None, [trial.action, trial.strategy, difference.note])),
                f"expected: {difference.real}",
                f"found:    {difference.ours}",
            ]
        )

    def finish(self) -> int:
        standings = ", ".join(f"{count} {name}" for name, count in self.programs.most_common())
        say(f"\n{sum(self.programs.values())} programs: {standings or 'nothing was checked'}")
        for name, count in self.counts.items():
            say(f"{count:8} {name}")
        for feature, labels in sorted(self.refusals.items(), key=lambda item: -len(item[1])):
            say(f"{len(labels):8} refused for {feature}: {' '.join(labels)}")
        return int(self.failed or not self.programs)
