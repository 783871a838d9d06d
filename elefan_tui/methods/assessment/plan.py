"""What the user tells an assessment. Everything else it chooses itself."""

from dataclasses import dataclass, field

from elefan_tui.data import LengthFrequencies
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan1.restructuring import restructure
from elefan_tui.methods.elefan2.analysis import Choices
from elefan_tui.methods.ensemble.fit import EnsembleFit
from elefan_tui.methods.parameter_grid import Bounds, Range
from elefan_tui.methods.population.history import Fishing
from elefan_tui.methods.population.landings import check_landings
from elefan_tui.methods.species.knowledge import Knowledge
from elefan_tui.methods.status.reference_points import ReferencePoints
from elefan_tui.methods.uncertainty.bootstrap import check_resamples

USUAL_RESAMPLES = 20


@dataclass(frozen=True, kw_only=True)
class Plan:
    """Equal limits fix `linf` or `k`.

    `window` and `resamples` are for the older methods, which are run as cross-checks.
    """

    known: Knowledge = field(default_factory=Knowledge)
    linf: Range | None = None
    k: Range | None = None
    fishing: Fishing = field(default_factory=Fishing)
    points: ReferencePoints = field(default_factory=ReferencePoints)
    window: int | None = None
    resamples: int = USUAL_RESAMPLES
    seed: int = 1

    def check(self, data: LengthFrequencies) -> None:
        """Refuse a faulty entry now, or it would pass for a step that the data cannot support."""
        if self.resamples:
            check_resamples(self.resamples)
        Bounds(self.linf or (1.0, 1.0), self.k or (1.0, 1.0))
        restructure(data, 5 if self.window is None else self.window)
        largest, male_linf = data.largest_length, self.fishing.male_linf
        for label, (low, high), least, most in (
            ("Linf", self.linf or (largest, largest), 0.3, 8),
            ("Lm50", (self.known.lm50 or largest,) * 2, 0.12, 3),
        ):
            if high <= least * largest or low > most * largest:
                raise InputError(
                    f"{label} cannot be {high:g} when the largest fish is {largest:g}.",
                    "Give it in the unit of the data.",
                    field=label.lower(),
                )
        if male_linf and not 0.5 <= male_linf / (self.linf[1] if self.linf else largest) <= 1.6:
            raise InputError(
                f"Males cannot have a Linf of {male_linf:g} when females reach about "
                f"{self.linf[1] if self.linf else largest:g}.",
                "Give it in the unit of the data. If they differ that much, assess the females alone.",
                field="male_linf",
            )
        if self.fishing.landings is not None:
            last = data.dates[-1].year if data.dates else None
            check_landings(self.fishing.landings, last, is_falling=self.fishing.course == "falling")
        if self.known.lm50 and self.linf and self.known.lm50 >= self.linf[1]:
            raise InputError(f"Lm50 ({self.known.lm50:g}) is not below Linf.", "Correct one of them.", field="lm50")

    @property
    def choices(self) -> Choices:
        return Choices(m=self.known.m, temperature=self.known.temperature)

    @property
    def fixes_growth(self) -> bool:
        return self.fixes("linf") and self.fixes("k")

    def fixes(self, name: str) -> bool:
        """Whether "linf" or "k" is given as one value."""
        limits = getattr(self, name)
        return limits is not None and limits[0] == limits[1]

    def knows_k(self, growth: EnsembleFit) -> bool:
        """Whether anything but the prior is behind K."""
        return growth.is_measured or self.fixes("k")

    def has_years(self, data: LengthFrequencies) -> bool:
        """Whether the estimate can be placed in calendar years."""
        return bool(data.dates or self.fishing.landings)
