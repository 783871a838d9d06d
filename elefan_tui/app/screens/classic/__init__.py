"""The numbered submenus of the 1987 guide."""

from elefan_tui.app.pages.menu import Item, Menu
from elefan_tui.help import Help

_BACK = "QUIT TO ELEFAN MAIN MENU"

ELEFAN_0 = Menu(
    "ELEFAN 0 MAIN MENU",
    "Data input and file management",
    [
        Item("CREATE NEW FILE", target="classic.files:create", command="enter"),
        Item("SELECT SAMPLES FROM OLD FILE", target="elefan0.pooling:select_marked", command="select"),
        Item("EDIT OLD FILE", target="classic.files:edit_old", command="edit"),
        Item("EDIT OLD FILE: CORRECTION FOR SELECTION EFFECTS", target="elefan0.selection:run", command="correct"),
        Item("EDIT OLD FILE: CHANGE LENGTH CLASS SIZE", target="elefan0.reshaping:adjust_interval", command="regroup"),
        Item("DATA FILE LIBRARY MANAGEMENT", target="elefan0.files:delete_file", command="delete"),
        Item("OUTPUT A FILE ON PRINTER", target="elefan0.files:print_file", command="show"),
        Item("BACK TO ELEFAN MAIN MENU"),
    ],
    Help(
        "Creates, changes, deletes and prints length-frequency files. There is no limit of 24 samples, 30 "
        "classes or 32767 fish.",
        "Press a number. Option 6 deletes files. To import a spreadsheet, press F5 in any list of files.",
        "Print a file and compare its sums with your data sheets before you analyse it.",
        "The 1987 guide, section 2.2 and Table 1.",
    ),
)

OUTPUT = Menu(
    "OUTPUT MENU",
    "",
    [
        Item("OUTPUT ON LINEPRINTER", target="print"),
        Item("STORAGE ON DISKETTE", target="store"),
        Item("END OF PROGRAM"),
    ],
    Help(
        "Prints the file that you have just made, or stores it in the disk library.",
        "Press 2 to store it, and then 3 to go back to the menu.",
        "The line under the title says whether it has been stored.",
        "The 1987 guide, section 2.2.",
    ),
)

OPTIONAL_INPUT = Menu(
    "ELEFAN 1A: OPTIONAL INPUT MENU",
    "",
    [
        Item("INPUT OF TAGGING DATA", target="classic.elefan1a:type_tagging", command="restructured-file --increments"),
        Item("AGE-AT-LENGTH DATA", target="classic.elefan1a:type_ages", command="age-increments"),
        Item(
            "GROWTH INCREMENT DATA FROM DISK",
            target="classic.elefan1a:from_disk",
            command="restructured-file --increments",
        ),
        Item("NO FURTHER INPUT"),
    ],
    Help(
        "Adds growth increments to the restructured file. ELEFAN 1B then fits its curve to them too.",
        "Press 1 or 2 to type them in. Press 3 to take them from a file of increments, a file of lengths at age, or "
        "another restructured file. The file AGES is Table 5 of the guide. Press 4 to go on. The restructured file "
        "holds one set of tags and one set of ages.",
        "The index of fit becomes the mean of ESP/ASP, GT for the tags, and GA for the ages.",
        "The 1987 guide, section 2.3 and Tables 5, 7 and 8.",
    ),
)

ELEFAN_1B = Menu(
    "ELEFAN 1B",
    "",
    [
        Item("RESPONSE SURFACE", target="classic.elefan1b:surface", command="combined-surface"),
        Item("NARROW SEARCH", target="classic:STARTING_POINT", command="narrow-search"),
        Item("GROWTH CURVE COMPUTATION", target="classic.elefan1b:growth_curve", command="score"),
        Item(_BACK),
    ],
    Help(
        "Finds the growth curve that fits the restructured frequencies, and any increments that are stored with them.",
        "Begin with a response surface with wide limits. Take its best cell, and make a narrow search from there. "
        "Then list the curve.",
        "If the surface has one small area of high values, the data show the curve clearly. If it has a long ridge, "
        "they do not.",
        "The 1987 guide, section 2.4.",
    ),
)

STARTING_POINT = Menu(
    "ELEFAN 1B: NARROW SEARCH",
    "How may the starting point vary?",
    [
        Item("FIXED STARTING POINT", target="classic.elefan1b:fixed_start", command="narrow-search"),
        Item(
            "STARTING POINT VARIABLE BUT CLOSE TO A GIVEN POINT",
            target="classic.elefan1b:nearby_start",
            command="narrow-search --nearby",
        ),
        Item("VARIABLE STARTING POINT", target="classic.elefan1b:free_start", command="narrow-search"),
        Item("BACK TO ELEFAN 1B MENU"),
    ],
    Help(
        "The starting point is a length in one sample. The curve must pass through it.",
        "Option 1 keeps the point that you type. Option 2 moves it by up to half a class. Option 3 finds the best "
        "point for each curve.",
        "Option 3 always scores at least as high as the others, and it is fast.",
        "The 1987 guide, section 2.4, Narrow search.",
    ),
)

ELEFAN_2A = Menu(
    "ELEFAN 2A",
    "",
    [
        Item("RECRUITMENT PATTERN", target="elefan2.recruitment:run", command="recruitment"),
        Item("TOTAL MORTALITY", target="elefan2.mortality:run", command="catch-curve --classic"),
        Item(_BACK),
    ],
    Help(
        "The seasonal pattern of recruitment, or Z from the length-converted catch curve, with the probabilities "
        "of capture.",
        "Press a number. To change the growth parameters, quit and choose ELEFAN 2A again.",
        "Make the catch curve from the original frequencies, never from ones corrected for selection.",
        "The 1987 guide, ELEFAN 2A, Tables 12 to 14 and Fig. 3.",
    ),
)
