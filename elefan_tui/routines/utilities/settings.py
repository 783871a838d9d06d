"""Show or change the settings."""

from dataclasses import asdict
from typing import Annotated, Any

from elefan_tui.library.settings import (
    CHARACTER_SETS,
    FIGURE_FORMATS,
    LOOKS,
    PICTURES,
    change_settings,
    load_settings,
    settings_folder,
)
from elefan_tui.output import Report
from elefan_tui.routines.framework import Choice, Help, Parameter, Run, routine
from elefan_tui.routines.reports.actions import action_report

HELP = Help(
    "Sets how the screen is drawn, what F8 does with printouts and figures, and which START menu is shown.",
    "The look is colour, or the green or amber of a monochrome monitor. Automatic characters are Unicode if the "
    "terminal has them, and plain ASCII otherwise. Automatic pictures draw a plot on the full screen in pixels, if "
    "the terminal says that it can. Choose Sixel if your terminal has sixel graphics but shows no picture. "
    "The print command prints a text file, such as lp, lpr -P office, "
    "or notepad /p on Windows. The name of the file is added at its end. Printouts and figures are always saved in "
    "the library's printouts folder. The classic menu has the numbers and the defaults of the 1987 guide.",
    "If frames or curves appear as question marks or empty boxes, choose ASCII. SVG and PDF figures stay sharp at "
    "any size, and PNG is the easiest to paste into a document. Both START menus use the same routines and files. "
    "`elefan --classic` opens the classic menu for one run.",
    "The 1988 guide, Peripheral installation and Fig. 3; the 1987 guide, section 2.1.",
)
Text = str | None
_LOOKS = Choice({look: look.capitalize() for look in LOOKS})
_CHARACTERS = Choice(dict(zip(CHARACTER_SETS, ("Automatic", "Unicode", "Plain ASCII"), strict=True)))
_PICTURES = Choice({name: name.capitalize() for name in PICTURES})
_FORMATS = Choice({name: name.upper() for name in FIGURE_FORMATS})
_MENUS = Choice({"1988": "The Compleat ELEFAN (1988)", "classic": "Classic ELEFAN 0, 1 and 2 (1987)"})
_PRINT = Parameter(
    "Print command", "A command that prints a file, such as lp. If it is empty, printouts are only saved."
)


@routine(help=HELP, figure=False)
def settings(
    run: Run,
    *,
    look: Annotated[Text, Parameter("Look", "Colour, or a monochrome monitor.", _LOOKS)] = None,
    characters: Annotated[Text, Parameter("Characters", "Plain ASCII works on every terminal.", _CHARACTERS)] = None,
    print_command: Annotated[Text, _PRINT] = None,
    figure_format: Annotated[Text, Parameter("Figure format", "The format that F8 offers first.", _FORMATS)] = None,
    menu: Annotated[Text, Parameter("START menu", "The menu with which the program opens.", _MENUS)] = None,
    pictures: Annotated[
        Text, Parameter("Pictures", "Sharp plots on the full screen. Choose Off on a slow link.", _PICTURES)
    ] = None,
) -> Report:
    """Change the settings that are given, and show them all."""
    options = {
        "look": look,
        "characters": characters,
        "print_command": print_command,
        "figure_format": figure_format,
        "pictures": pictures,
    }
    changes: dict[str, Any] = {name: value for name, value in options.items() if value is not None}
    if menu is not None:
        changes["classic"] = menu == "classic"
    values = asdict(change_settings(**changes) if changes else load_settings())
    values["menu"] = "classic" if values.pop("classic") else "1988"
    folders = {"library": str(run.library_folder), "settings_folder": str(settings_folder())}
    return action_report("Settings", values | folders)
