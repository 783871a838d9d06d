"""Length frequencies and increments, weighed together."""

from dataclasses import dataclass, replace

import numpy as np

from elefan_tui.data import LONGEST_NAME, Floats, Increments, LengthFrequencies, LengthsAtAge, RestructuredFile
from elefan_tui.methods.elefan1.restructuring import USUAL_WINDOW, Restructured, restructure
from elefan_tui.methods.elefan1.scoring import Score, Start, board_of, esp_asp_of, score
from elefan_tui.methods.elefan5.ages import convert
from elefan_tui.methods.elefan5.goodness import combined_index, increment_index
from elefan_tui.methods.growth import Growth
from elefan_tui.methods.progress import Progress, no_progress


@dataclass(frozen=True)
class Judged:
    """A curve's score on the frequencies, its GT and GA where there are such data, and their mean."""

    score: Score
    by_increments: dict[str, float]
    index: float


@dataclass(frozen=True)
class Evidence:
    """Source: the 1987 guide, Table 8."""

    file: RestructuredFile
    restructured: Restructured

    @property
    def index_name(self) -> str:
        parts = ["ESP/ASP", *self._increments]
        return parts[0] if len(parts) == 1 else f"({'+'.join(parts)})/{len(parts)}"

    def index_of(self, curves: Floats, start: Start | None, progress: Progress = no_progress) -> Floats:
        """The index for each row (Linf, K, C, WP)."""
        return combined_index(esp_asp_of(self.restructured, curves, start, progress), curves, *self.file.increments)

    def judge(self, growth: Growth, start: Start | None) -> Judged:
        found, curve = score(self.restructured, growth, start), growth.as_row()
        others = {name: float(increment_index(data, curve)[0]) for name, data in self._increments.items()}
        return Judged(found, others, float(np.mean([found.esp_asp, *others.values()])))

    @property
    def _increments(self) -> dict[str, Increments]:
        named = {"GT": self.file.tagging, "GA": self.file.from_ages}
        return {name: data for name, data in named.items() if data is not None}


def evidence_of(file: RestructuredFile) -> Evidence:
    """Refuses frequencies that no curve can be fitted to."""
    restructured = restructure(file.frequencies, file.window, file.adjust)
    board_of(restructured)
    return Evidence(file, restructured)


def restructured_file(data: LengthFrequencies, window: int = USUAL_WINDOW, adjust: str = "A") -> RestructuredFile:
    name, how = f"{data.name[: LONGEST_NAME - 2]}-R", f"restructured with window {window}, option {adjust.upper()}"
    return RestructuredFile(**data.passed_on(how, name), window=window, adjust=adjust.upper(), frequencies=data)


def with_increments(file: RestructuredFile, data: Increments | LengthsAtAge) -> RestructuredFile:
    """They replace any that the file has of their sort: from ages, or else from tags or modes."""
    data = data.in_unit_of(file)
    increments = convert(data).increments if isinstance(data, LengthsAtAge) else data
    increment_index(increments, np.array([[increments.l2.max(), 1.0, 0.0, 0.0]]))  # refuses unusable ones now
    noted = replace(file, history=(*file.history, f"With the increments of {data.name}"))
    return replace(noted, from_ages=increments) if increments.origin == "ages" else replace(noted, tagging=increments)
