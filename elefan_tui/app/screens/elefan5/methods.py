"""The methods that improve on the Gulland and Holt plot."""

from functools import partial

from elefan_tui.app.dialogue import Dialogue
from elefan_tui.app.pages.menu import Item, Menu
from elefan_tui.app.pages.saving import save_as
from elefan_tui.app.screens.elefan5.result import EstimatePage, first_fit
from elefan_tui.app.screens.elefan5.study import Study
from elefan_tui.app.session import Session
from elefan_tui.help import Help
from elefan_tui.routines.elefan5.increments import NAMES, increments
from elefan_tui.routines.elefan5.reports.method_help import METHOD_HELP

MENU = Menu(
    "GROWTH FROM INCREMENTS",
    "",
    [
        Item(
            "Munro's method", "The Linf at which K varies least", "elefan5.methods:munro", "increments --method munro"
        ),
        Item("Fabens' method", "Least squares on the lengths", "elefan5.methods:fabens", "increments --method fabens"),
        Item(
            "Seasonal regression",
            "Linf, K, C and WP, after Appeldoorn",
            "elefan5.methods:seasonal",
            "increments --method seasonal",
        ),
        Item("Save the chosen points", "As a new increment file", "elefan5.methods:save", "increments --save"),
        Item(
            "Fabens with seasons",
            "Linf, K, C and WP by least squares",
            "elefan5.methods:seasonal_fabens",
            "increments --method seasonal-fabens",
        ),
        Item("Gulland and Holt values", "Take those of the plot", "elefan5.methods:gulland_holt", "increments"),
        Item("Choose the points again", "Back to the plot", "elefan5.plot:choose_points", "increments --drop"),
        Item("Return"),
    ],
    Help(
        "Estimates growth from the increments that you kept in the Gulland and Holt plot.",
        "Choose a method. Fabens' method depends least on errors in the data. If the deviations formed a wave, use it "
        "with seasons.",
        "The methods may differ by more than their standard errors. Then look for outliers among the largest fish and "
        "among the shortest increments.",
        "The 1988 guide, Growth parameters estimation from growth increment data.",
    ),
    in_guide="1234",
)


async def _run(method: str, ui: Session, study: Study) -> None:
    dialogue = Dialogue(ui, increments, NAMES[method].removeprefix("the ").upper())
    linf = study.linf if method == "gulland-holt" else None
    report = await first_fit(dialogue, linf, **study.origin, **study.dropping, method=method)
    await ui.show(EstimatePage(dialogue, report, METHOD_HELP[method], NAMES[method]))


gulland_holt = partial(_run, "gulland-holt")
munro = partial(_run, "munro")
fabens = partial(_run, "fabens")
seasonal = partial(_run, "seasonal")
seasonal_fabens = partial(_run, "seasonal-fabens")


async def save(ui: Session, study: Study) -> None:
    await save_as(ui, study.chosen.as_data(), f"{study.data.name[:70]} CHOSEN")
