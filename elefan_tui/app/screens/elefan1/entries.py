"""The entries and forms that the routines of ELEFAN I share."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from elefan_tui.app.dialogue import field_for
from elefan_tui.app.keys import Key, Paste
from elefan_tui.app.pages.fields import Field, Number
from elefan_tui.app.pages.form import Form, Row
from elefan_tui.app.screens.elefan1.study import Function, Study
from elefan_tui.errors import Stopped
from elefan_tui.help import Help
from elefan_tui.library.memory import TYPED, Memory, Remembered
from elefan_tui.methods.elefan1.scoring import highest_peak
from elefan_tui.methods.elefan1.search import search_bounds
from elefan_tui.methods.parameter_grid import LABELS
from elefan_tui.output import Report
from elefan_tui.routines.elefan1.parameters import STEP_SIZES
from elefan_tui.routines.elefan1.score import score
from elefan_tui.routines.framework import REQUIRED, Choice, Parameter, declaration_of
from elefan_tui.routines.parameters import CURVE

START = ("start_sample", "start_length")
START_CHOICE = Parameter(
    "Starting point",
    "Find the best starting point for each curve, or type a fixed one on the next page.",
    Choice({"best": "Best for each", "fixed": "Fixed"}),
    remembered="start_mode",
    default="best",
)
Fields = Mapping[str, Field[Any]]


class TrialMemory(Memory):
    """A curve that is only tried is remembered for its own routine, until a curve is taken. It changes no default."""

    def __init__(self, memory: Memory, routine: str) -> None:
        super().__init__(memory.path)
        self._memory = memory
        self._keys = {name: f"{routine}.trial_{name}" for name in CURVE}

    def everything(self, typed: Mapping[str, Any] | None = None) -> dict[str, Remembered]:
        known, stored = self._memory.everything(typed), self._memory.history().defaults()
        taken = max((stored[name].number for name in CURVE if name in stored), default=0)
        return known | {
            name: known[key] for name, key in self._keys.items() if key in stored and stored[key].number > taken
        }

    def put(self, source: str, origin: tuple[str, int] | None = None, /, **values: Any) -> None:
        self._memory.put(source, origin, **{self._keys.get(name, name): value for name, value in values.items()})


def curve_fields(study: Study, names: Sequence[str] = CURVE, prefix: str = "") -> Fields:
    """Growth parameters, and a starting point that is at first the highest peak that every usual Linf allows."""
    peak = highest_peak(study.restructured, below=search_bounds(study.data).linf[0])
    parameters = declaration_of(score).parameters
    defaults = {**vars(study.growth()), "start_sample": peak.sample, "start_length": peak.length}
    more = {"start_sample": f"The samples are 1 to {study.data.sample_count}."}
    return {
        name: field_for(
            replace(parameters[name], default=REQUIRED), defaults[name], key=prefix + name, more=more.get(name, "")
        )
        for name in names
    }


def step_fields(study: Study) -> Fields:
    """The step sizes of a search."""
    seeds = study.growth()
    sizes = [float(f"{0.03 * seeds.linf:.1g}"), float(f"{0.05 * seeds.k:.1g}"), *((0.05, 0.02) if seeds.c else (0, 0))]
    return {
        name: Number(
            f"Step of {label}",
            size,
            key=f"search.step_{name}",
            hint=f"The step size of {label}. {STEP_SIZES.help}",
            minimum=0,
            width=8,
        )
        for (name, label), size in zip(LABELS.items(), sizes, strict=True)
    }


def values_of(fields: Fields) -> dict[str, Any]:
    return {name: field.value for name, field in fields.items()}


class StudyForm(Form[Report]):
    """Runs `function` on the study's file with the `arguments`, and answers with its report."""

    progress_label = "Scoring the curves"

    def __init__(
        self,
        study: Study,
        title: str,
        function: Function,
        rows: Sequence[Row],
        arguments: Callable[[], Mapping[str, Any]],
        columns: Sequence[str] = (),
        help: Help | None = None,
    ) -> None:
        routine = declaration_of(function)
        self.memory = TrialMemory(study.memory, routine.name)
        super().__init__(
            title, rows, self._run, help=help or routine.help, data=study.data, memory=self.memory, columns=columns
        )
        self.study = study
        self.function = function
        self.arguments = arguments

    async def compute(self, arguments: Mapping[str, Any]) -> Report:
        return await self.study.call(self.function, arguments, self.progress_label)

    def is_asked(self, field: Field[Any]) -> bool:
        """Enter passes over an entry that the other entries make needless."""
        return True

    async def handle(self, event: str | Paste) -> None:
        await super().handle(event)
        while event == "enter" and not self.finished and not self.is_asked(self.entries.current):
            if self.entries.at_last:
                await self.proceed()
            else:
                self.entries.move(1)

    def has_start_page(self) -> bool:
        return any(field.key == START_CHOICE.remembered and field.value == "fixed" for field in self.entries.fields)

    def start_page(self, arguments: Mapping[str, Any]) -> Form[Report]:
        """Asks for a fixed starting point, and then runs the routine. The guide's default is the highest peak."""
        start, known = curve_fields(self.study, START), self.memory.everything()

        def offer_last() -> None:
            for name, field in start.items():
                field.offer(known[name])

        return Form[Report](
            self.title,
            list(start.values()),
            lambda: self.compute({**arguments, **values_of(start)}),
            help=declaration_of(self.function).help,
            data=self.study.data,
            keys=[Key("f7", "Last start", offer_last)] if known.keys() >= start.keys() else [],
            heading="STARTING POINT",
        )

    async def _run(self) -> Report:
        stale = self.entries.stale_warnings()
        if not self.has_start_page():
            return (await self.compute(self.arguments())).remarked(stale)
        page = self.start_page(self.arguments())
        if (report := await self.ui.visit(page)) is None:
            raise Stopped
        self.memory.put(TYPED, **{field.key: field.stored for field in page.entries.fields if field.edited})
        return report.remarked([*stale, *page.entries.stale_warnings()])
