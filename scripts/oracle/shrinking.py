"""Makes a difference's program smaller for as long as the same kind of difference stays."""

from .comparing import Comparer, Difference, Verdict

TRIES: int = 150


class Shrinker:
    def __init__(self, comparer: Comparer, difference: Difference) -> None:
        self.comparer: Comparer = comparer
        self.best: Difference = difference
        self.tries: int = 0

    def shrink(self, simpler: list[tuple[str, str]]) -> Difference:
        self.drop_parts()
        longest_first = sorted(set(simpler), key=lambda pair: (-len(pair[0]), pair))
        for piece, _ in longest_first:
            *before, last = self.best.parts
            if piece in last and piece != last:
                self.improves([*before, self.comparer.language.as_phrase(piece)])
        self.drop_parts()
        for piece, small in longest_first:
            if len(small) < len(piece) and any(piece in part for part in self.best.parts):
                self.improves([part.replace(piece, small) for part in self.best.parts])
        self.tries = 0
        self.drop_parts()
        return self.best

    def drop_parts(self) -> None:
        size = len(self.best.parts)
        while size > 1:
            size = (size + 1) // 2
            for start in reversed(range(0, len(self.best.parts), size)):
                parts = self.best.parts
                if start < len(parts):
                    self.improves(parts[:start] + parts[start + size :])
        if len(self.best.parts) > 1:
            self.improves(self.best.parts[-1:])

    def improves(self, parts: list[str]) -> None:
        if self.tries >= TRIES:
            return
        phrases = self.comparer.language.evaluate(parts)
        if any(phrase.rejection for phrase in phrases) or not any(p.terms for p in phrases):
            return
        self.tries += 1
        for found in self.comparer.attempt(self.best.trial, phrases, Verdict()):
            if found.what == self.best.what:
                self.best = found
                return
