"""Sets betastep's answers for one program beside the compiler's."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from random import Random
from typing import Any, Iterator, Optional

from .betastep import Betastep, Reply
from .language import TOO_SLOW, Language, Phrase, Program

Line = dict[str, Any]


@dataclass(frozen=True)
class Trial:
    """One way to try a program: `run`, `type`, or an `export` of its last phrase."""

    action: str
    strategy: str = ""
    # How far into the run the exported state is, from 0 to 1.
    moment: float = 0


@dataclass
class Difference:
    trial: Trial
    what: str
    real: str
    ours: str
    # The program, up to the phrase that differs.
    parts: list[str]
    note: str = ""


@dataclass
class Verdict:
    differences: list[Difference] = field(default_factory=list)
    refused: set[str] = field(default_factory=set)
    counts: Counter[str] = field(default_factory=Counter)
    rejected: list[Phrase] = field(default_factory=list)
    terms: int = 0
    undecided: bool = False


def texts(phrases: list[Phrase]) -> list[str]:
    return [phrase.text for phrase in phrases]


def paired(phrases: list[Phrase], lines: list[Line]) -> Iterator[tuple[list[Phrase], list[Line]]]:
    """The program up to each phrase that has terms, with betastep's lines for those."""
    start = 0
    for end, phrase in enumerate(phrases, 1):
        if phrase.terms:
            yield phrases[:end], lines[start : start + len(phrase.terms)]
            start += len(phrase.terms)


def answer(phrase: Phrase) -> str:
    if phrase.exception is not None:
        return f"exception {phrase.exception}"
    return phrase.rejection or ", ".join(str(term.value) for term in phrase.terms)


def our_answer(line: Line) -> str:
    if line.get("exception") is not None:
        return f"exception {line['exception']}"
    return str(line["value"] if line.get("outcome") == "value" else line.get("outcome"))


@dataclass
class Comparer:
    language: Language
    betastep: Betastep
    exports: int

    def compile(self, program: Program) -> Verdict:
        """The compiler's half alone."""
        return self.accepted(program)[1]

    def accepted(self, program: Program) -> tuple[list[Phrase], Verdict]:
        phrases = self.language.evaluate(program.parts)
        verdict = Verdict(rejected=[phrase for phrase in phrases if phrase.rejection])
        phrases = [phrase for phrase in phrases if not phrase.rejection]
        verdict.terms = sum(len(phrase.terms) for phrase in phrases)
        verdict.counts["terms"] = verdict.terms
        verdict.counts["terms that raise"] = sum(p.exception is not None for p in phrases)
        verdict.counts["terms that print"] = sum(p.output != "" for p in phrases)
        return phrases, verdict

    def check(self, program: Program, random: Random) -> Verdict:
        phrases, verdict = self.accepted(program)
        if not verdict.terms:
            return verdict
        source = self.language.join(texts(phrases))
        if program.original is not None and not verdict.rejected:
            source = program.original
        reply = self.betastep.run(source)
        if reply.status == 2 and not program.generated and self.feature(reply):
            phrases = self.without_refused(phrases, verdict)
            source = self.language.join(texts(phrases))
            if not any(phrase.terms for phrase in phrases):
                return verdict
            reply = self.betastep.run(source)
        verdict.differences += self.runs(Trial("run"), phrases, reply, verdict)
        verdict.undecided = any(line.get("outcome") == "limit" for line in reply.lines)
        if reply.status == 2 or reply.broke():
            return verdict
        verdict.differences += self.types(phrases, self.betastep.type(source), verdict)
        if any(difference.trial.action == "run" for difference in verdict.differences):
            return verdict
        for strategy in program.strategies:
            verdict.differences += self.attempt(Trial("run", strategy), phrases, verdict)
        ends = [end for end, phrase in enumerate(phrases, 1) if phrase.is_expression]
        for _ in range(self.exports if program.exportable and ends else 0):
            trial = Trial("export", random.choice(("", *program.strategies)), random.random())
            verdict.differences += self.attempt(trial, phrases[: random.choice(ends)], verdict)
        return verdict

    def attempt(self, trial: Trial, phrases: list[Phrase], verdict: Verdict) -> list[Difference]:
        source = self.language.join(texts(phrases))
        if trial.action == "type":
            return list(self.types(phrases, self.betastep.type(source), verdict))
        reply = self.betastep.run(source, trial.strategy)
        if trial.action == "run":
            return list(self.runs(trial, phrases, reply, verdict))
        return list(self.exported(trial, phrases, reply, verdict))

    def feature(self, reply: Reply) -> Optional[str]:
        """Only the headlines count, since the quoted source may hold any word."""
        headlines = re.findall(r"^(?:error|warning|note): .*", reply.messages, re.MULTILINE)
        errors_first = sorted(headlines, key=lambda line: not line.startswith("error"))
        return next(filter(None, map(self.language.refused_feature, errors_first)), None)

    def without_refused(self, phrases: list[Phrase], verdict: Verdict) -> list[Phrase]:
        """What is left of a file that is refused by name must still be right."""
        kept: list[str] = []
        for phrase in phrases:
            if phrase.terms:
                if self.language.evaluate([*kept, phrase.text])[-1].rejection:
                    continue
                reply = self.betastep.run(self.language.join([*kept, phrase.text]))
                if reply.status == 2 and (feature := self.feature(reply)):
                    verdict.refused.add(feature)
                    continue
            kept.append(phrase.text)
        if not verdict.refused:
            verdict.refused.add("the file as it stands, though none of its phrases")
        return [phrase for phrase in self.language.evaluate(kept) if not phrase.rejection]

    def unpaired(self, trial: Trial, phrases: list[Phrase], reply: Reply) -> Optional[Difference]:
        """The difference, if there is not one line for each term."""
        count = sum(len(phrase.terms) for phrase in phrases)
        if reply.status != 2 and not reply.broke() and len(reply.lines) == count:
            return None
        what = "crash" if reply.broke() else "refusal" if reply.status == 2 else "number of terms"
        ours = f"{len(reply.lines)} terms, {reply.complaint()}"
        return Difference(trial, what, f"{count} terms", ours, texts(phrases))

    def runs(
        self, trial: Trial, phrases: list[Phrase], reply: Reply, verdict: Verdict
    ) -> Iterator[Difference]:
        if difference := self.unpaired(trial, phrases, reply):
            yield difference
            return
        for prefix, lines in paired(phrases, reply.lines):
            phrase = prefix[-1]
            if any(line.get("outcome") == "limit" for line in lines):
                verdict.counts["runs that met a limit"] += 1
                continue
            verdict.counts["runs compared"] += len(lines)
            raised = [line for line in lines if line.get("exception") is not None]
            ours = ", ".join(map(our_answer, raised[:1] or lines))
            output = "".join(line.get("output") or "" for line in lines)
            ended = raised or all(line.get("outcome") == "value" for line in lines)
            if not ended or not self.language.same_value(answer(phrase), ours):
                yield Difference(trial, "answer", answer(phrase), ours, texts(prefix))
            elif output != phrase.output:
                yield Difference(trial, "output", repr(phrase.output), repr(output), texts(prefix))

    def types(self, phrases: list[Phrase], reply: Reply, verdict: Verdict) -> Iterator[Difference]:
        trial = Trial("type")
        if difference := self.unpaired(trial, phrases, reply):
            yield difference
            return
        # A name that is defined twice is left out: a line does not say which one it means.
        uses = Counter(name for phrase in phrases for name in phrase.types)
        named = {name: type for p in phrases for name, type in p.types.items() if uses[name] == 1}
        for prefix, lines in paired(phrases, reply.lines):
            for term, line in zip(prefix[-1].terms, lines):
                pairs = [(term.type, line.get("type"), "")]
                for name, ours in (line.get("definitions") or {}).items():
                    pairs.append((named.pop(name.strip("( )"), None), ours, f"of {name}"))
                for real, ours, note in pairs:
                    if real is None:
                        continue
                    verdict.counts["types compared"] += 1
                    if not self.language.same_type(real, str(ours)):
                        parts = texts(phrases if note else prefix)
                        yield Difference(trial, "type", real, str(ours), parts, note)

    def exported(
        self, trial: Trial, phrases: list[Phrase], run: Reply, verdict: Verdict
    ) -> Iterator[Difference]:
        *before, last = phrases
        if not last.is_expression or not run.lines or run.lines[-1].get("outcome") == "limit":
            return
        step = round(trial.moment * run.lines[-1].get("steps", 0))
        source = self.language.join(texts(before))
        reply, state = self.betastep.export(source, last.text, step, trial.strategy)
        verdict.counts["exports compared"] += 1
        note = f"at step {step}" + (f", which is\n{state}" if state else "")
        difference = Difference(
            trial, "export", answer(last), reply.complaint(), texts(phrases), note
        )
        if state is None:
            yield difference
            return
        real = self.language.evaluate(self.language.state_parts(state))
        faults = [phrase for phrase in real if phrase.rejection]
        theirs = answer(faults[0] if faults else real[-1]) if real else "no phrase"
        if real and not faults and theirs != TOO_SLOW:
            theirs = self.language.state_answer(theirs, real[-1].output)
        if theirs == TOO_SLOW:
            verdict.counts["exports that the compiler did not finish"] += 1
        elif faults or not self.language.same_value(answer(last), theirs):
            yield replace(difference, what="exported state under the compiler", ours=theirs)
            return
        again = self.betastep.run(state)
        unread = again.status == 2 or again.broke() or not again.lines
        ours = again.complaint() if unread else our_answer(again.lines[-1])
        if not unread and again.lines[-1].get("outcome") == "value":
            ours = self.language.state_answer(ours, again.lines[-1].get("output") or "")
        if unread or ours != "limit" and not self.language.same_value(answer(last), ours):
            yield replace(difference, what="exported state under betastep", ours=ours)
