"""The guided loop: fit, catch curve, correction for selection, fit, catch curve."""

from functools import partial

from elefan_tui.app.dialogue import Dialogue, has_dates_and_fish, screen
from elefan_tui.app.keys import Key
from elefan_tui.app.pages.plot import PlotPage
from elefan_tui.app.pages.saving import save_as
from elefan_tui.app.screens.elefan0.handing_down import hand_down
from elefan_tui.app.screens.elefan2.catch_curve import CatchCurvePage
from elefan_tui.app.screens.elefan2.mortality import enter_mortality
from elefan_tui.app.screens.elefan2.samples import choose_samples
from elefan_tui.app.session import Session
from elefan_tui.data import LengthFrequencies
from elefan_tui.methods.elefan1.restructuring import Restructured, restructure
from elefan_tui.methods.elefan1.search import USUAL_K, Fit, automatic_search, search_bounds
from elefan_tui.methods.elefan2.loop import Loop
from elefan_tui.output import Report
from elefan_tui.routines.elefan1.reports.curves import fit_report
from elefan_tui.routines.elefan2.catch_curve import catch_curve
from elefan_tui.routines.elefan2.selection_loop import HELP, selection_loop
from elefan_tui.routines.parameters import GROWTH

_WORK = "Fitting the corrected data"


@screen(selection_loop, "CORRECTION LOOP", has_dates_and_fish)
async def run(dialogue: Dialogue, data: LengthFrequencies) -> None:
    """The first catch curve is shown step by step. Then the routine runs the whole loop with those choices."""
    ui, names = dialogue.ui, ["linf", "k", "seasonal", "window", "adjust", "max_age"]
    fields = dialogue.all_entries(*names, prefix="loop", k=USUAL_K, seasonal=bool(ui.library.memory(data).value("c")))
    if (known := dialogue.remembered("linf")) and not fields.row("linf")[0].edited:
        fields.row("linf")[0].offer(known)

    async def search() -> tuple[Restructured, Fit]:
        given = fields.values
        restructured = restructure(data, given["window"], given["adjust"], given["max_age"])
        bounds = search_bounds(data, seasonal=given["seasonal"], linf=given["linf"], k=given["k"])
        return restructured, await ui.compute("Fitting growth", partial(automatic_search, restructured, bounds, 1))

    restructured, fit = await dialogue.form(fields.rows, search, columns=fields.columns)
    await _show_fit(ui, "STEP 1 OF 5: FIRST FIT", restructured, fit, "This curve is fitted to the original data.")
    first = Dialogue(ui, catch_curve, "STEP 2 OF 5: CATCH CURVE", data)
    first.arguments |= vars(fit.best.growth)
    await ui.show(CatchCurvePage(first, await choose_samples(first, data, fit.best.growth)))
    await enter_mortality(first, data, "STEP 3 OF 5: M AND SELECTION")
    chosen = {name: value for name, value in first.values.items() if name not in GROWTH}
    dialogue.arguments |= chosen | fields.values | {"seasonal_curve": chosen["seasonal"]}

    report = await dialogue.computed(_WORK)
    after = report.outcome.after
    await _show_fit(ui, "STEP 4 OF 5: SECOND FIT", after.restructured, after.fit, "These data are corrected.")
    second, curve = Dialogue(ui, catch_curve, "STEP 5 OF 5: CATCH CURVE, ORIGINAL DATA", data), after.analysis.curve
    second.arguments |= chosen | vars(after.fit.best.growth) | {"z": None}
    await ui.show(CatchCurvePage(second, curve.points.pooled, (curve.first, curve.last)))
    if second.arguments["points"] != (curve.first, curve.last):
        report = await dialogue.computed(_WORK, second_points=second.arguments["points"])
    await _compare(ui, data, report)
    first.remember()
    dialogue.take(
        report, f"K {after.fit.best.growth.k:.3g} and the second catch curve are now the defaults for this file."
    )


async def _show_fit(ui: Session, title: str, restructured: Restructured, fit: Fit, words: str) -> None:
    await ui.show(PlotPage[Report](title, fit_report(restructured, fit), HELP, f"{words} F9 shows its catch curve."))


async def _compare(ui: Session, data: LengthFrequencies, report: Report) -> None:
    loop: Loop = report.outcome

    async def save() -> None:
        if saved := await save_as(ui, loop.corrected, ui.library.free_name(f"{data.name} CORRECTED")):
            hand_down(ui, data.name, saved)
            ui.library.memory(saved).put("the correction loop", **vars(loop.after.fit.best.growth))

    words = "F9 makes the estimates under After the defaults for this file. F7 saves the corrected frequencies."
    await ui.show(PlotPage[Report]("BEFORE AND AFTER", report, HELP, words, [Key("f7", "Save data", save)], "Take"))
