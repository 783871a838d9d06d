"""The smoothed surface and Shepherd's, each with a plateau and named optima."""

from elefan_tui.app.dialogue import field_for
from elefan_tui.app.keys import Key
from elefan_tui.app.pages.surface import Sheet
from elefan_tui.app.screens.elefan1.study import Study
from elefan_tui.app.screens.elefan1.surface import CurveSurface, LimitsForm
from elefan_tui.app.session import Session
from elefan_tui.methods.elefan1.plateaus import Plateaus
from elefan_tui.output import Facts
from elefan_tui.routines.elefan1 import smooth_surface, srlca
from elefan_tui.routines.elefan1.reports.plateaus import extent_facts
from elefan_tui.routines.framework import declaration_of


class _PlateauPage(CurveSurface):
    """Opens on the map, whose values are those of `plateaus` over `scale`."""

    def __init__(self, form: LimitsForm, index: str, table: Sheet, plateaus: Plateaus, scale: float = 1.0) -> None:
        self._map = Sheet(plateaus.grid, plateaus.values / scale)
        super().__init__(form, index, table, self._map)
        self._sheets.reverse()
        self._extent = extent_facts(plateaus)
        self._local_optima = [optimum.growth for optimum in (plateaus.top, *plateaus.others)]

    def bindings(self) -> list[Key]:
        on_map = self.sheet is self._map and len(self._local_optima) > 1
        return [*super().bindings(), *([Key("n", "Next optimum", self._next_optimum)] if on_map else [])]

    def side_facts(self) -> Facts:
        return [*super().side_facts(), ("", ""), ("Plateau", ""), *self._extent] if self.sheet is self._map else ()

    def _next_optimum(self) -> None:
        after = self._local_optima.index(self.growth) + 1 if self.growth in self._local_optima else 0
        optimum, grid = self._local_optima[after % len(self._local_optima)], self._map.grid
        self._map.row = grid.rows.tolist().index(getattr(optimum, grid.row_name))
        self._map.column = grid.columns.tolist().index(getattr(optimum, grid.column_name))


async def smoothed(ui: Session, study: Study) -> None:
    smoothing = field_for(
        declaration_of(smooth_surface.smooth_surface).parameters["smoothing"], key="surface.smoothing"
    )
    form = LimitsForm(study, "SMOOTHED RESPONSE SURFACE", smooth_surface.smooth_surface, after={"smoothing": smoothing})
    found = (await ui.show(form)).outcome
    await _PlateauPage(form, smooth_surface.INDEX, Sheet(found.grid, found.esp_asp), found.plateaus).show_and_take()


async def shepherd(ui: Session, study: Study) -> None:
    form = LimitsForm(study, "SHEPHERD'S METHOD (SRLCA)", srlca.srlca)
    found = (await ui.show(form)).outcome
    top = found.plateaus.top.height
    await _PlateauPage(form, srlca.INDEX, Sheet(found.grid, found.scores / top), found.plateaus, top).show_and_take()
