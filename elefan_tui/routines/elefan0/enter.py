"""A new file of lengths, weights or tail counts."""

from typing import Annotated, Any, Unpack

from elefan_tui.data import LengthFrequencies, Samples, TailCounts, WeightFrequencies
from elefan_tui.data.meaning import restated, with_inferred_frequencies
from elefan_tui.data.samples import midpoints_between
from elefan_tui.data.weights import parse_grades
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan0.editing import check_sample
from elefan_tui.output import Report
from elefan_tui.routines.elefan0.parameters import MeaningAndSaving, TypedSamples, given_labels, typed_samples
from elefan_tui.routines.elefan0.reports.review import review_report
from elefan_tui.routines.framework import Parameter, Run, as_new_file, routine
from elefan_tui.routines.framework.meaning import facts_in
from elefan_tui.routines.parameters import Labels, SpeciesName

Ends = tuple[float, float] | None


@routine(figure=False)
def enter(
    run: Run,
    *,
    midlengths: Annotated[
        Ends, Parameter("Midlengths", "The smallest and the largest, for length frequencies.")
    ] = None,
    midweights: Annotated[
        Ends, Parameter("Midweights", "The smallest and the largest, for weight frequencies.")
    ] = None,
    width: Annotated[float, Parameter("Class interval", "The class interval.")] = 1.0,
    grades: Annotated[str | None, Parameter("Grades", 'For shrimp tail counts: "16-20 21-25 26-30".')] = None,
    tails: Annotated[
        bool, Parameter("Tails", "The samples give numbers of tails, not weights.", needs="grades")
    ] = False,
    unit: Annotated[str | None, Parameter("Unit", "Of the classes.", usual="cm; g for weights; lb for grades")] = None,
    sample: TypedSamples = (),
    species: SpeciesName = None,
    labels: Labels = None,
    **options: Unpack[MeaningAndSaving],
) -> Report:
    """Make a file of samples that are given as options. For tables in files, see `elefan import`."""
    if [midlengths, midweights, grades].count(None) != 2 or not sample:
        raise InputError(
            "The classes or the samples are missing.",
            "Give one of --midlengths, --midweights and --grades, and each --sample.",
        )
    typed = typed_samples(sample)
    shared: dict[str, Any] = {"history": ("Typed in",), "dates": tuple(typed), "counts": list(typed.values())}
    shared |= given_labels(unit=unit, species=species, labels=labels)
    if grades is not None:
        run.unused("width", reason="the grades are the classes")
        classes, most = parse_grades(grades)
    else:
        classes = midpoints_between(*(midlengths or midweights or (0.0, 0.0)), width, len(typed))
    for day, counts in typed.items():
        check_sample(str(day), counts, len(classes))
    data: Samples
    if grades is not None:
        data = TailCounts(fewest=classes, most=most, by_weight=not tails, **shared)
    elif midweights is not None:
        data = WeightFrequencies(class_width=width, midweights=classes, **shared)
    else:
        data = LengthFrequencies(class_width=width, midlengths=classes, **({"unit": "cm"} | shared))
    data = restated(data if grades and not tails else with_inferred_frequencies(data), **facts_in(options))
    if not data.is_counted and not any(facts_in(options).get(name) for name in ("frequencies", "period")):
        run.notes.append("The frequencies are not counts of fish measured, so they are taken as relative.")
    return as_new_file(run, review_report(data), options)
