"""ELEFAN 2A and 2B."""

from elefan_tui.app.dialogue import Dialogue, has_fish, screen
from elefan_tui.app.pages.menu import run_menu
from elefan_tui.app.pages.picker import pick
from elefan_tui.app.screens.classic import ELEFAN_2A
from elefan_tui.app.screens.elefan2 import wetherall
from elefan_tui.app.screens.elefan2.steps import enter_growth, with_seasons
from elefan_tui.app.session import Session
from elefan_tui.data import LengthFrequencies
from elefan_tui.routines.elefan2.catch_curve import catch_curve
from elefan_tui.routines.reports.common import growth_facts


@screen(catch_curve, ELEFAN_2A.title, has_fish)
async def run_2a(dialogue: Dialogue, data: LengthFrequencies) -> None:
    """The growth parameters are asked once for both routines of the menu."""
    growth = await enter_growth(dialogue, data, with_seasons(data))
    parameters = ", ".join(f"{label} {text}" for label, text in growth_facts(growth))
    await run_menu(dialogue.ui, ELEFAN_2A, data, growth, subtitle=f"{data.name}: {parameters}")


async def run_2b(ui: Session) -> None:
    await wetherall.run(ui, await pick(ui, "ELEFAN 2B", LengthFrequencies, check=has_fish))
