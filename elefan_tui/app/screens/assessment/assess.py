"""The whole assessment."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from elefan_tui.app.dialogue import RoutineFields, call, field_for, has_fish, pick_for, take
from elefan_tui.app.keys import Key, step_keys
from elefan_tui.app.page import Back
from elefan_tui.app.pages.fields import Choice, Field
from elefan_tui.app.pages.form import Form
from elefan_tui.app.pages.paths import PathText
from elefan_tui.app.pages.picker import pick
from elefan_tui.app.pages.plot import PlotPage
from elefan_tui.app.screens.assessment.findings import FindingsPage
from elefan_tui.app.session import Session
from elefan_tui.data import Landings, LengthFrequencies, MonthlyCatches
from elefan_tui.files import file_stem, unused_stem
from elefan_tui.library.settings import full_path
from elefan_tui.output import Figure, Report
from elefan_tui.plain_text import clipped, printable, wrapped
from elefan_tui.routines.assessment.assess import HELP, assess
from elefan_tui.routines.assessment.reports.document import ReportDocument
from elefan_tui.routines.assessment.reports.folder import PAGE
from elefan_tui.routines.framework import declaration_of

TITLE = "ASSESSMENT"
_FISHERY = ("landings", "gear", "fishing")
_KNOWN = (
    *("m", "lm50", "linf", "k", "male_linf", "selection", "unreported"),
    *("ages", "tags", "max_age", "max_length", "prior_linf", "prior_k"),
)
_SETTINGS = ("m_error", "limit", "target", "seed")


class _Entries:
    def __init__(self, ui: Session, data: LengthFrequencies) -> None:
        routine, self._printouts = declaration_of(assess), ui.library.printouts
        first = ("temperature", "group", "species", *([] if data.unit else ["assume_unit"]), *_FISHERY)
        self._fields = RoutineFields(
            routine, (*first, *_KNOWN, *_SETTINGS), {"species": data.species}, library=ui.library, data=data
        )
        for name in ("linf", "k"):  # one entry each, since they are seldom given as limits
            self._fields.entries[name] = field_for(routine.parameters[name], key=f"assess.{name}", width=8)
        hint = f"{routine.parameters['out'].help} A bare name is a folder among the library's printouts."
        folder = unused_stem(self._printouts, f"{file_stem(data.name)}-assessment").name
        self._folder = PathText("Folder", folder, hint=hint, required=True)
        self.rows: list[Field[Any] | str] = [
            *map(self._fields.row, first),
            "Only if measured or known from elsewhere:",
            *map(self._fields.row, _KNOWN),
            "Settings:",
            *map(self._fields.row, _SETTINGS),
            self._folder,
        ]

    async def choose_landings(self, ui: Session, data: LengthFrequencies) -> None:
        """From the list of files, where they can also be imported."""
        with suppress(Back):
            chosen = await pick(ui, TITLE, Landings, MonthlyCatches, purpose="Choose the landings.", partner=data)
            entry = self._fields.entries["landings"]
            assert isinstance(entry, Choice)
            entry.options[chosen.name] = clipped(chosen.name, 20)
            entry.width = max(entry.width, len(entry.options[chosen.name]))
            entry.set(chosen.name)

    @property
    def values(self) -> dict[str, Any]:
        typed = self._folder.value
        folder = full_path(typed) if Path(typed).name != typed or typed == "~" else self._printouts / typed
        return self._fields.values | {"out": folder}


async def run(ui: Session) -> None:
    data = await pick_for(ui, TITLE, assess, has_fish)
    entries = _Entries(ui, data)
    await ui.repeat(lambda: _assess(ui, data, entries))


async def _assess(ui: Session, data: LengthFrequencies, entries: _Entries) -> None:
    async def compute() -> Report:
        return await call(ui, assess, {"data": data, **entries.values}, "Assessing the stock")

    landings = Key("f5", "Landings", lambda: entries.choose_landings(ui, data))
    report = await ui.show(
        Form[Report](
            TITLE, entries.rows, compute, help=HELP, data=data, memory=ui.library.memory(data), keys=[landings]
        )
    )
    take(ui, assess, report)
    _, document, page = report.outcome

    async def chapter() -> None:
        await (await ui.load("app.screens.assessment.chapter:write"))(ui, report.arguments["data"])

    keys = [Key("f5", "Figures", lambda: ui.visit(_FiguresPage(document))), Key("f7", "Chapter", chapter)]
    summary = FindingsPage(TITLE, report, HELP, keys, lambda width: _summary_lines(document, page, width))
    summary.prompt = (
        f"Open {PAGE} in a web browser. F5 shows its figures here, and T its numbers. F7 writes a chapter in Word."
    )
    ui.tell(f"Open the report in a web browser: {page}")
    await ui.show(summary)


def _summary_lines(document: ReportDocument, page: Path, width: int) -> list[str]:
    summary = document.summary
    parts = {
        f"Verdict: {summary.banner}": [summary.answers[0].reasons],
        "What to do next": summary.actions,
        "What matters most": [" ".join(each) for each in summary.matters],
        "Where other methods differ": [" ".join(each) for each in summary.disagreements],
        **({"What SPR means": [summary.meaning]} if summary.meaning else {}),
    }
    lines = []
    for heading, texts in parts.items():
        lines += [heading.upper(), *(line for text in texts for line in wrapped(text, width)), ""] if texts else []
    return [*lines, "The report is in", printable(str(page))]


class _FiguresPage(PlotPage[Report]):
    proceed_label = "Close"

    def __init__(self, document: ReportDocument) -> None:
        reports = [("Spawning potential", document.overview)] if document.summary.gauge else []
        reports += [(each.title, each.report) for each in (*document.evidence, *document.appendix)]
        self._figures = [
            (title, replace(report, figure=Figure([plot]), warnings=(), notes=()))
            for title, report in reports
            for plot in (report.figure.plots if report.figure else ())
        ]
        self._shown = 0
        super().__init__(TITLE, self._figures[0][1], HELP)
        self._turn(0)

    def instructions(self) -> str:
        onward = "The arrow keys show the others. " if len(self._figures) > 1 else ""
        return f"Figure {self._shown + 1} of {len(self._figures)}. {onward}F9 goes back to the summary."

    def bindings(self) -> list[Key]:
        return [*(step_keys("Others", self._turn) if len(self._figures) > 1 else []), *super().bindings()]

    def _turn(self, step: int) -> None:
        self._shown = (self._shown + step) % len(self._figures)
        title, self.report = self._figures[self._shown]
        self.title = title.upper()
