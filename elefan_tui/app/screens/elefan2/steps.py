"""The opening steps that the routines share: the file, and the growth parameters."""

from collections.abc import Sequence

from elefan_tui.app.dialogue import Dialogue
from elefan_tui.app.keys import Key
from elefan_tui.data import LengthFrequencies
from elefan_tui.methods.elefan2.catch_points import below_linf
from elefan_tui.methods.elefan2.pooling import pool
from elefan_tui.methods.growth import Growth
from elefan_tui.routines.parameters import GROWTH


def growth_advice(dialogue: Dialogue) -> list[str]:
    """Lines for the foot of a form, for someone who has come here before ELEFAN I."""
    dated = getattr(dialogue.data, "dates", None)
    words = "Type Linf and K, or find them in ELEFAN I." if dated else "Take Linf and K from another study."
    return [] if dialogue.remembered("k") else ["", words]


def growth_of(dialogue: Dialogue) -> Growth:
    values = dialogue.values
    return Growth(*(values.get(name, 0.0) for name in GROWTH))


async def enter_growth(
    dialogue: Dialogue,
    data: LengthFrequencies,
    names: Sequence[str],
    given: Growth | None = None,
    keys: Sequence[Key] = (),
) -> Growth:
    """A form for the named parameters, unless the classic menu has asked for them already."""
    fields = dialogue.entries(*names)

    def checked() -> Growth:
        below_linf(pool(data), growth_of(dialogue))
        return growth_of(dialogue)

    if given is None:
        await dialogue.form([*fields, *growth_advice(dialogue)], checked, keys=keys)
    for name, field in zip(names, fields, strict=True):
        if given is not None and not (field.text and field.value == getattr(given, name)):
            field.set(getattr(given, name))
    return checked()


def with_seasons(data: LengthFrequencies) -> Sequence[str]:
    """The names of the growth parameters. Undated data have no seasons."""
    return GROWTH if data.dates else GROWTH[:2]
