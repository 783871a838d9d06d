"""The 1987 guide's menu and questions on weighting, which precede its status list."""

from dataclasses import replace

from elefan_tui.app.page import Back
from elefan_tui.app.pages.menu import Item, Menu, MenuPage
from elefan_tui.app.session import Session
from elefan_tui.data import LengthFrequencies
from elefan_tui.help import Help
from elefan_tui.methods.elefan2.pooling import Pooling
from elefan_tui.methods.growth import Growth
from elefan_tui.routines.elefan2.reports.pooling import WEIGHTING_LABELS

MENU = Menu(
    "WEIGHTING/RESTRUCTURING OF SAMPLES",
    "Optional input",
    [
        Item("NO WEIGHTING/RESTRUCTURING"),
        Item("WEIGHTING BY SQUARE ROOT OF SAMPLE SIZE"),
        Item("CONVERSION TO % LENGTH-FREQUENCY"),
        Item("QUIT TO MENU"),
    ],
    Help(
        "Chooses how much each sample counts when all samples are added together.",
        "Press a number. Then answer Y or N to the weighting by time. If C is above 1, a second question follows.",
        "With percentages, all samples count equally. Without weighting, a large sample counts more.",
        "The 1987 guide, Calculations involved in the estimation of Z.",
    ),
)


async def ask_weighting(ui: Session, data: LengthFrequencies, growth: Growth | None, last: Pooling) -> Pooling:
    page = MenuPage(MENU)
    await ui.show(page)
    if page.index >= len(WEIGHTING_LABELS):
        raise Back
    dated, growth_stops = data.dates is not None, growth is not None and growth.c > 1
    return replace(
        last,
        weighting=list(WEIGHTING_LABELS)[page.index],
        by_time=dated and await ui.confirm("Weighting with respect to distance in time?"),
        merge_winter=dated and growth_stops and await ui.confirm("Weighting with respect to C and WP?"),
    )
