"""A page of findings in plain words, with the full printout a key away."""

from collections.abc import Callable, Sequence

from elefan_tui.app.keys import Key
from elefan_tui.app.pages.form import subtitle_of
from elefan_tui.app.pages.output import output_key, table_key
from elefan_tui.app.pages.pager import Pager
from elefan_tui.app.session import Session
from elefan_tui.help import Help
from elefan_tui.output import Report

_LONGEST_LINE = 100


class FindingsPage(Pager):
    ui: Session

    def __init__(
        self, title: str, report: Report, help: Help, keys: Sequence[Key], lines: Callable[[int], list[str]]
    ) -> None:
        super().__init__(title, lambda width: lines(min(width, _LONGEST_LINE)), help, subtitle_of(report.data), keys)
        self.report = report

    def bindings(self) -> list[Key]:
        return [*super().bindings(), output_key(self), table_key(self)]
