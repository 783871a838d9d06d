"""Parameters that the routines of MPA share, and the means and links that the library keeps with a file."""

import re
from collections.abc import Sequence
from typing import Annotated

from elefan_tui.data import LengthFrequencies
from elefan_tui.errors import InputError
from elefan_tui.methods.mpa.components import Component, Sample, Separation
from elefan_tui.methods.mpa.keeping import KEY, as_values, from_values
from elefan_tui.methods.mpa.progression import Link, Mode, Progression, proposed_links, separate_all
from elefan_tui.output import Report
from elefan_tui.routines.framework import Parameter, Run, Saving, with_product
from elefan_tui.routines.framework.value_types import number_list

_LINK = re.compile(r"(\d{1,9})\.(\d{1,9}):(\d{1,9})\.(\d{1,9})")
_LINKS = Parameter(
    "Link", "A link by sample and mean, from 1: 1.2:2.2. It may be repeated.", metavar="S.M:S.M", usual="proposed"
)
OneSample = Annotated[int | None, Parameter("Sample", "The sample, from 1.", usual="all, summed")]
Components = Annotated[
    Sequence[str], Parameter("Component", "A typed component. It may be repeated.", metavar="MEAN[:SD[:N]]")
]
Keep = Annotated[bool, Parameter("Keep", "Keep the result with the file, for link-means and the screens.")]


class Linking(Saving, total=False):
    link: Annotated[Sequence[str], _LINKS]
    kept: Annotated[bool, Parameter("Kept", "Use the means and links kept with the file instead of proposed ones.")]


def chosen_sample(run: Run, data: LengthFrequencies, number: int | None) -> Sample:
    sample = Sample(data, 1 if number is None and data.sample_count == 1 else number)
    sample.need_fish()
    if sample.number is None:
        run.notes.append("All samples were summed, which blurs growing cohorts. --sample takes one.")
    return sample


def typed_components(texts: Sequence[str]) -> list[Component]:
    components = []
    for text in texts:
        mean, *rest = number_list(text.split(":"))
        if len(rest) > 2:
            raise InputError(f"--component cannot be {text}.", "Give MEAN, MEAN:SD or MEAN:SD:N.")
        sd, population, *_ = *rest, None, None
        components.append(Component(mean, sd, population))
    return components


def keep_separation(run: Run, separation: Separation) -> None:
    data = separation.sample.data
    progression = kept_progression(run, data).with_separation(separation)
    run.library.memory(data).put("MPA", **{KEY: as_values(progression)})
    run.has_saved = True


def kept_progression(run: Run, data: LengthFrequencies) -> Progression:
    progression, notes = from_values(data, run.library.memory(data).value(KEY))
    run.notes += notes
    return progression


def linked(run: Run, data: LengthFrequencies, options: Linking) -> Progression:
    progression = kept_progression(run, data) if options["kept"] else separate_all(Progression(data), run.progress)
    progression.need_means()
    if options["link"]:
        return progression.with_links(map(_link, options["link"]))
    if not progression.links:
        run.notes.append("The links were proposed automatically. Check them in the figure.")
        return progression.with_links(proposed_links(progression))
    return progression


def with_increments(run: Run, report: Report, progression: Progression, saving: Saving) -> Report:
    if not progression.links and saving["save"] is None and saving["out"] is None:
        return report
    return with_product(run, report, progression.increments(), saving)


def _link(text: str) -> Link:
    if not (found := _LINK.fullmatch(text.strip())):
        raise InputError(f"--link cannot be {text}.", "1.2:3.1 links mean 2 of sample 1 to mean 1 of sample 3.")
    numbers = [int(part) for part in found.groups()]
    return Mode(*numbers[:2]), Mode(*numbers[2:])
