"""New data sets drawn from the one at hand."""

from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Floats


@dataclass(frozen=True)
class Scheme:
    """What is drawn again, with replacement: whole samples, the fish within each, or both."""

    samples: bool
    fish: bool

    def __str__(self) -> str:
        return "samples, then their fish" if self.samples and self.fish else "samples" if self.samples else "fish"

    def draw(self, fish: Floats, random: np.random.Generator) -> tuple[Floats, Floats]:
        """New counts for samples that all hold fish, and how often each sample was drawn."""
        count, totals = len(fish), fish.sum(axis=1)
        weights = random.multinomial(count, np.full(count, 1 / count)) if self.samples else np.ones(count)
        if self.fish:
            whole = np.clip(np.rint(totals), 1, 1e15).astype(np.int64)
            fish = random.multinomial(whole, fish / totals[:, None]) * (totals / whole)[:, None]
        return fish, weights.astype(np.float64)


FISH, SAMPLES, TWO_STAGE = Scheme(False, True), Scheme(True, False), Scheme(True, True)
