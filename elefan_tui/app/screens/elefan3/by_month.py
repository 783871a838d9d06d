"""VPA III: from the files and parameters to the menu of its results."""

from elefan_tui.app.dialogue import Dialogue
from elefan_tui.app.pages.form import subtitle_of
from elefan_tui.app.pages.menu import Item, Menu, MenuPage, run_item, run_menu
from elefan_tui.app.pages.picker import pick
from elefan_tui.app.screens.elefan3.monthly_pages import TITLE, Study, analysed
from elefan_tui.app.screens.elefan3.raising import raise_to_landings, take_as_catch, wants_raising
from elefan_tui.app.session import Session
from elefan_tui.data import LengthFrequencies
from elefan_tui.methods.elefan3.raising import sampled_months
from elefan_tui.routines.elefan3.vpa_monthly import HELP, vpa_monthly

RESULTS = Menu(
    TITLE,
    "",
    [
        Item("Cohorts", "One by one, and with other values", "elefan3.monthly_pages:cohorts", "vpa-monthly --cohort"),
        Item(
            "Monthly summaries",
            "The stock by length in any month",
            "elefan3.monthly_pages:summaries",
            "vpa-monthly --month",
        ),
        Item("Time series", "Biomass and recruitment", "elefan3.monthly_pages:series", "vpa-monthly"),
        Item("Other parameters", "Slice and analyse again", "elefan3.monthly_pages:change_parameters", "vpa-monthly"),
        Item("Return to ELEFAN III"),
    ],
    HELP,
)


async def run(ui: Session) -> None:
    data = await pick(ui, TITLE, LengthFrequencies, check=sampled_months)
    dialogue = Dialogue(ui, vpa_monthly, TITLE, data)
    monthly = await wants_raising(ui, data, "take their counts as the whole catch")
    await (raise_to_landings if monthly else take_as_catch)(dialogue, data)
    study = Study(dialogue, await analysed(dialogue))
    await run_item(ui, RESULTS.items[0], study)
    results = MenuPage(RESULTS, subtitle_of(data))
    await run_menu(ui, results, study)
    while not await study.may_be_dropped(ui):
        await run_menu(ui, results, study)
