"""ELEFAN II."""

from elefan_tui.app.pages.menu import Item, Menu
from elefan_tui.help import Help

MENU = Menu(
    "ELEFAN II",
    "Mortality, selection, recruitment and yield",
    [
        Item("Catch curve and resultant curve", "Z, M, F, E and selection", "elefan2.mortality:run", "catch-curve"),
        Item(
            "Fitting of probability of capture",
            "L25, L50 and L75; no file",
            "elefan2.probabilities:run",
            "fit-probabilities",
        ),
        Item("Recruitment pattern", "The seasons of recruitment", "elefan2.recruitment:run", "recruitment"),
        Item("Estimation of Linf and Z/K", "Wetherall's method", "elefan2.wetherall:run", "wetherall"),
        Item(
            "Yield/recruit and biomass/recruit", "Is the stock overfished?", "elefan2:YIELD_MENU", "yield-per-recruit"
        ),
        Item(
            "Multispecies yield (ELEFAN VI)", "One effort and mesh for all", "elefan2.multispecies:run", "multispecies"
        ),
        Item("Correction loop", "Refit growth without selection", "elefan2.loop:run", "selection-loop"),
        Item("Age at length", "Z when fish differ in growth", command="age-at-length"),
        Item("Gear selection from trials", "Gillnets and covered codend", "gear:MENU"),
        Item("Other estimates of mortality", "Mean length, ages, empirical M", "mortality:MENU"),
        Item("Return to START"),
    ],
    Help(
        "Uses the growth parameters of ELEFAN I to estimate mortality, the selection of the gear and recruitment. "
        "It also shows the yield that more or less fishing, or another mesh, would give.",
        "To learn whether a stock is overfished, run the catch curve and then yield per recruit. That routine offers "
        "the results of the catch curve. Wetherall's method needs no growth parameters, and gives a first Linf.",
        "All routines assume that the stock does not change from year to year. The samples should cover a whole year.",
        "The 1988 guide, Working with ELEFAN II; the 1987 guide, ELEFAN 2A and 2B.",
    ),
    in_guide="12345",
)
YIELD_MENU = Menu(
    "YIELD AND BIOMASS PER RECRUIT",
    "The relative model of Beverton and Holt",
    [
        Item(
            "Knife-edge selection",
            "From M/K and Lc/Linf",
            "elefan2.yields:knife_edge_yield",
            "yield-per-recruit --lc-over-linf",
        ),
        Item(
            "Probabilities of capture",
            "Gradual selection",
            "elefan2.yields:ogive_yield",
            "yield-per-recruit --probabilities",
        ),
        Item("Return to ELEFAN II"),
    ],
    Help(
        "Shows how yield and biomass change with the exploitation rate E. Neither routine needs a data file.",
        "Both routines offer the results of the last catch curve, if there was one.",
        "If the gear starts to catch fish over a wide range of lengths, knife-edge selection gives too high a yield. "
        "This is so in most short-lived species. Then use the probabilities of capture.",
        "The 1988 guide, Yield/recruit and Biomass/recruit.",
    ),
)
