"""The means of all samples of a file, and the links between them."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from elefan_tui.data import DataSet, Increments, LengthFrequencies
from elefan_tui.errors import InputError
from elefan_tui.methods.mpa.components import Component, Sample, Separation
from elefan_tui.methods.mpa.polish import polish
from elefan_tui.methods.mpa.proposal import propose
from elefan_tui.methods.progress import Progress, no_progress

_LONGEST_GAP = 0.75  # years: beyond it, the nearest mean is as likely to be the next cohort


class Mode(NamedTuple):
    """A sample's number, and the number of one of its means in rising order; both from 1."""

    sample: int
    rank: int

    def __str__(self) -> str:
        return f"{self.sample}.{self.rank}"


Link = tuple[Mode, Mode]


@dataclass(frozen=True, eq=False)
class Progression:
    """`components` by sample number (None: all samples summed), and `links` from the earlier mean to the later."""

    data: LengthFrequencies
    components: Mapping[int | None, tuple[Component, ...]] = field(default_factory=dict)
    links: tuple[Link, ...] = ()

    def separation(self, number: int | None) -> Separation:
        return Separation(Sample(self.data, number), self.components.get(number, ()))

    @property
    def analysed(self) -> list[int]:
        return sorted(number for number, found in self.components.items() if number and found)

    def modes(self, number: int) -> list[Mode]:
        return [Mode(number, rank) for rank in range(1, len(self.components.get(number, ())) + 1)]

    def at(self, mode: Mode) -> Component:
        if mode not in self.modes(mode.sample):
            raise InputError(
                f"Sample {mode.sample} has no mean number {mode.rank}.", "Means count from 1, the smallest first."
            )
        return self.separation(mode.sample).ordered[mode.rank - 1]

    def nearest(self, number: int, length: float) -> Mode:
        return min(self.modes(number), key=lambda mode: abs(self.at(mode).mean - length))

    def with_separation(self, separation: Separation) -> "Progression":
        """A link follows its mean if that moved by less than its sd (or one class), and is otherwise dropped."""
        number = separation.sample.number
        changed = replace(self, components={**self.components, number: separation.components})

        def follow(mode: Mode) -> Mode | None:
            if mode.sample != number:
                return mode
            if not separation.components:
                return None
            old = self.at(mode)
            new = changed.nearest(mode.sample, old.mean)
            return new if abs(changed.at(new).mean - old.mean) <= (old.sd or self.data.class_width) else None

        moved = ((follow(first), follow(second)) for first, second in self.links)
        return replace(changed, links=tuple(dict.fromkeys((a, b) for a, b in moved if a and b)))

    def with_links(self, links: Iterable[Link]) -> "Progression":
        """These links in place of the present ones. Their ends may come in either order."""
        ordered = tuple(dict.fromkeys((min(link), max(link)) for link in links))
        for first, second in ordered:
            if first.sample == second.sample:
                raise InputError(
                    "Both means are in one sample, so no time passes between them.", "Choose one in another sample."
                )
            self.at(first), self.at(second)
        return replace(self, links=ordered)

    def need_means(self) -> None:
        """Refuse what cannot be linked."""
        _ = self.data.times
        if len(self.analysed) < 2:
            raise InputError(
                f"Linking needs the means of at least two samples, and has those of {len(self.analysed)}.",
                "Separate more samples, or type their means.",
            )

    def increments(self) -> Increments:
        """One increment for each link, in the order of `sorted(links)`."""
        if not self.links:
            raise InputError("No means are linked.", "Link the two ends of at least one increment.")
        data, times = self.data, self.data.times
        ends = [[(self.at(mode).mean, times[mode.sample - 1]) for mode in link] for link in sorted(self.links)]
        l1, t1, l2, t2 = np.reshape(ends, (-1, 4)).T
        return Increments(
            **data.passed_on("linked means"),
            linked_from=data.name,
            origin="modes",
            l1=l1,
            t1=t1,
            l2=l2,
            t2=t2,
        )


def came_from(increments: DataSet, name: str) -> bool:
    """Whether these increments, or those that they were chosen from, link the means of the file `name`."""
    return isinstance(increments, Increments) and increments.linked_from == name


def separate_all(progression: Progression, progress: Progress = no_progress) -> Progression:
    """Propose and polish components for each sample that has none yet."""
    found = dict(progression.components)
    for number in range(1, progression.data.sample_count + 1):
        if not found.get(number):
            separation = propose(progression.separation(number))
            with suppress(InputError):
                separation = polish(separation)
            found[number] = separation.components
        progress(number / progression.data.sample_count)
    return replace(progression, components=found)


def proposed_links(progression: Progression) -> list[Link]:
    """Each mean goes to the first mean of the next sample that is not clearly smaller.

    In under a year a cohort cannot reach the place of the one before it; such links are left out, and so are
    those of components that seem to hold several ages.
    """
    times, links = progression.data.times, list[Link]()
    for earlier, later in pairwise(progression.analysed):
        if times[later - 1] - times[earlier - 1] > _LONGEST_GAP:
            continue
        starts, ends = (progression.separation(number).ordered for number in (earlier, later))
        floors = [each.mean - (each.sd or progression.data.class_width) / 2 for each in starts]
        # The oldest has no cohort before it, and grows less than the step up from the one after it.
        last_step = starts[-1].mean - starts[-2].mean if len(starts) > 1 else np.inf
        for rank, (floor, ceiling) in enumerate(pairwise([*floors, starts[-1].mean + 0.7 * last_step]), 1):
            if within := [n for n, each in enumerate(ends, 1) if floor <= each.mean < ceiling]:
                links.append((Mode(earlier, rank), Mode(later, within[0])))
    blended = {Mode(n, rank) for n in progression.analysed for rank in progression.separation(n).blended()}
    return [link for link in links if blended.isdisjoint(link)]
