"""The results of VPA III: cohorts, then monthly summaries, then the time series."""

from dataclasses import replace

from elefan_tui.app.canvas import Canvas, Rect
from elefan_tui.app.dialogue import Dialogue
from elefan_tui.app.keys import Key, step_keys
from elefan_tui.app.page import Back, Redo
from elefan_tui.app.pages.fields import Field, Number, Whole
from elefan_tui.app.pages.form import Row
from elefan_tui.app.pages.plot import PlotPage
from elefan_tui.app.plots.figure import draw_figure
from elefan_tui.app.screens.elefan2.steps import growth_advice
from elefan_tui.app.screens.elefan3.entries import MONTH_FORM, Month, keep, mortality_entries
from elefan_tui.app.session import Session
from elefan_tui.help import Help
from elefan_tui.methods.elefan3.by_month import MonthlyVpa
from elefan_tui.methods.elefan3.catch_equation import HIGHEST_RATE, LOWEST_RATE, Mortality
from elefan_tui.methods.elefan3.raising import month_label
from elefan_tui.output import Facts, Figure, Histograms, Report
from elefan_tui.routines.elefan3.parameters import GUIDE
from elefan_tui.routines.elefan3.reports.by_month import month_report
from elefan_tui.routines.elefan3.reports.cohorts import cohort_report, shaded
from elefan_tui.routines.parameters import GROWTH

TITLE = "VPA III"
_COLUMNS_FOR_BARS = 5  # to a month; with fewer, bars run together and shading is clearer
_PROVISIONAL = (
    "A value is provisional if it would rise by more than a quarter with half the terminal F. The last months are "
    "always provisional and too low. There, Ft is applied to young fish that the gear does not yet catch fully."
)
COHORT_HELP = Help(
    "Shows the fish that were born in one month: their lengths in the catch, and their population, F and biomass.",
    "Choose a cohort with the arrow keys, or type its number. F6 analyses it again with its own M and Ft, and "
    "updates the monthly summaries. F7 undoes that. F5 enlarges one plot after the other.",
    "The population of the first month is the recruitment of the cohort. It is unknown if the cohort is older than "
    "the data. If the data end while a cohort is young, its numbers depend much on Ft. F is irregular where the "
    "samples have few fish.",
    f"Fig. 22 and 33 of {GUIDE}.",
)
MONTH_HELP = Help(
    "Adds the cohorts that are present in one month. It gives the mean stock, catch, biomass and F of each class.",
    f"Choose a month with the arrow keys, or type it {MONTH_FORM}.",
    f"F should rise with length, like the selection curve of the gear. {_PROVISIONAL}",
    f"Fig. 23 and 34 of {GUIDE}.",
)
SERIES_HELP = Help(
    "Shows the mean biomass of each month, above the smallest length that was caught. The recruits are the fish that "
    "reach that length.",
    "T lists the months and the cohorts. F9 keeps the result with its file.",
    "The dotted band shows the results for twice and half the terminal F. It does not include errors in M or growth. "
    f"{_PROVISIONAL} So the fall at the end does not mean that the stock has collapsed. The peaks of recruitment are "
    "lower and wider than the true ones.",
    f"VPA III, in {GUIDE}.",
)


async def analysed(dialogue: Dialogue) -> Report:
    rows: list[Row] = [*dialogue.entries(*GROWTH, width=6), "", *mortality_entries(dialogue), *growth_advice(dialogue)]
    return await dialogue.ask_and_compute(rows, "Slicing the cohorts")


class Study:
    """The report of the time series, and the cohort and month last looked at."""

    def __init__(self, dialogue: Dialogue, report: Report) -> None:
        self.dialogue = dialogue
        self.start_again(report)

    @property
    def vpa(self) -> MonthlyVpa:
        vpa: MonthlyVpa = self.report.outcome
        return vpa

    def start_again(self, report: Report) -> None:
        self.report = report
        self.cohort = self.vpa.fullest_cohort()
        self.month = int(self.vpa.slices.catch.months[0])

    async def may_be_dropped(self, ui: Session) -> bool:
        question = "The values that you gave to single cohorts will be lost. Go on?"
        return not self.vpa.reanalysed or await ui.confirm(question)


class _Browser(PlotPage[Report]):
    """A plot of one of many things: the arrows step through them, and a digit begins the choice of one."""

    def __init__(self, study: Study, title: str, help: Help, instructions: str) -> None:
        self.study = study
        super().__init__(title, self.build(), help, instructions)

    def build(self) -> Report:
        raise NotImplementedError

    async def go_to(self, digit: str) -> None:
        raise NotImplementedError

    async def on_text(self, text: str) -> None:
        if text in "0123456789":
            await self.go_to(text)
            self.report = self.build()

    async def _ask(self, question: str, field: Field[int], digit: str) -> bool:
        field.edit(digit)
        return await self.ui.ask(question, field)


class _CohortPage(_Browser):
    proceed_label = "Months"
    _enlarged = -1

    def __init__(self, study: Study) -> None:
        words = "Type the number of a cohort, or use the arrow keys. F9 goes on to the monthly summaries."
        super().__init__(study, f"{TITLE}: COHORTS", COHORT_HELP, words)

    def build(self) -> Report:
        return self.study.dialogue.doubted(cohort_report(self.study.vpa, self.study.cohort))

    def bindings(self) -> list[Key]:
        undo = [Key("f7", "Undo", lambda: self._give(None))] if self.study.cohort in self.study.vpa.reanalysed else []
        own = [Key("f5", "Enlarge", self._enlarge), Key("f6", "Reanalyse", self._reanalyse), *undo]
        inherited = [key for key in super().bindings() if key.name in ("f8", "f9", "t")]
        return [*step_keys("Cohort", self._step), *own, *inherited]

    def side_facts(self) -> Facts:
        return ()

    def draw_plot(self, canvas: Canvas, area: Rect) -> None:
        line, area = area.split_top(1)
        x, facts = line.x + 1, self.report.summary
        gap = 2 if sum(len(label + text) + 3 for label, text in facts) <= line.width else 1
        for label, text in facts:
            x = canvas.write(x, line.y, label, "text", line.right - x) + 1
            x = canvas.write(x, line.y, text, "value", line.right - x) + gap
        catch, *panels = self.report.figure.plots if self.report.figure else ()
        if isinstance(catch, Histograms) and len(catch.times) > area.width // _COLUMNS_FOR_BARS:
            catch = shaded(catch)
        if self._enlarged >= 0:
            draw_figure(canvas, area, Figure([[catch, *panels][self._enlarged]]))
        else:
            top, bottom = area.split_top(area.height * 9 // 20)
            draw_figure(canvas, top, Figure(panels))
            draw_figure(canvas, bottom, Figure([replace(catch, title="")]))

    async def go_to(self, digit: str) -> None:
        count = len(self.study.vpa.rows)
        number = Whole("The cohort", minimum=1, maximum=count)
        if await self._ask(f"Which cohort, from 1 to {count}?", number, digit):
            self.study.cohort = number.value

    def _step(self, step: int) -> None:
        self.study.cohort = (self.study.cohort - 1 + step) % len(self.study.vpa.rows) + 1
        self.report = self.build()

    def _enlarge(self) -> None:
        self._enlarged = (self._enlarged + 2) % 5 - 1

    async def _reanalyse(self) -> None:
        number, now = self.study.cohort, self.study.vpa.cohort(self.study.cohort).mortality
        m, terminal_f = (
            Number(label, rate, minimum=LOWEST_RATE, maximum=HIGHEST_RATE)
            for label, rate in (("M", now.m), ("Ft", now.terminal_f))
        )
        if await self.ui.ask(f"M for cohort {number}, per year?", m) and await self.ui.ask(
            "Its terminal F?", terminal_f
        ):
            await self._give(Mortality(m.value, terminal_f.value))

    async def _give(self, own: Mortality | None) -> None:
        vpa, number = self.study.vpa, self.study.cohort
        given = [
            (other, rates.m, rates.terminal_f) for other, rates in {**vpa.reanalysed, number: own}.items() if rates
        ]
        self.study.report = await self.study.dialogue.computed("Analysing", reanalyse=given)
        self.report = self.build()
        self.ui.tell(f"Cohort {number} is analysed again, and the monthly summaries are up to date.")


class _MonthPage(_Browser):
    proceed_label = "Series"

    def __init__(self, study: Study) -> None:
        words = f"Type a month {MONTH_FORM}, or use the arrow keys. F9 goes on to the time series."
        super().__init__(study, f"{TITLE}: MONTHLY SUMMARY", MONTH_HELP, words)

    def build(self) -> Report:
        return self.study.dialogue.doubted(month_report(self.study.vpa, self.study.month))

    def bindings(self) -> list[Key]:
        return [*step_keys("Month", self._step), *super().bindings()]

    async def go_to(self, digit: str) -> None:
        months, date = self.study.vpa.slices.catch.months, Month(self.study.month)
        if await self._ask(f"Which month, from {month_label(months[0])} to {month_label(months[-1])}?", date, digit):
            self.study.vpa.month_index(date.value)
            self.study.month = date.value

    def _step(self, step: int) -> None:
        months = self.study.vpa.slices.catch.months
        self.study.month = int(months[(self.study.month - months[0] + step) % len(months)])
        self.report = self.build()


async def cohorts(ui: Session, study: Study) -> None:
    await _show(ui, study, _CohortPage(study))
    await summaries(ui, study)


async def summaries(ui: Session, study: Study) -> None:
    await _show(ui, study, _MonthPage(study))
    await series(ui, study)


async def series(ui: Session, study: Study) -> None:
    words = "F8 prints or plots. F9 keeps the result."
    await _show(ui, study, PlotPage(f"{TITLE}: TIME SERIES", study.report, SERIES_HELP, words, ending="Take"))
    keep(study.dialogue, study.report)


async def change_parameters(ui: Session, study: Study) -> None:
    if await study.may_be_dropped(ui):
        study.start_again(await analysed(study.dialogue))
        await cohorts(ui, study)


async def _show(ui: Session, study: Study, page: PlotPage[Report]) -> None:
    """F1 goes back to the parameters."""
    try:
        await ui.show(page)
    except Redo:
        await change_parameters(ui, study)
        raise Back from None
