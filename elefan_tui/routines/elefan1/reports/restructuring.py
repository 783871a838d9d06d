"""The restructured data."""

from elefan_tui.methods.elefan1.restructuring import Restructured, suggested_window
from elefan_tui.output import Facts, Figure, Histograms, Report, Series, fixed, short
from elefan_tui.routines.reports.common import class_table, in_unit


def restructuring_facts(restructured: Restructured) -> Facts:
    facts = [("Restructuring", f"window {restructured.window}, option {restructured.adjust}")]
    return facts + ([("Maximum age", f"{short(restructured.max_age)} years")] if restructured.max_age else [])


def restructuring_values(restructured: Restructured) -> dict[str, object]:
    return {"window": restructured.window, "adjust": restructured.adjust, "max_age": restructured.max_age}


def restructured_plot(restructured: Restructured, *series: Series, top: float = 0.0) -> Histograms:
    data = restructured.data
    return Histograms(
        times=data.times,
        limits=data.limits,
        values=restructured.scores,
        y_label=in_unit("Length", data) + ": peaks point right, troughs left",
        series=series,
        top=top,
    )


def restructuring_report(restructured: Restructured) -> Report:
    data, suggestion = restructured.data, suggested_window(restructured.data)
    asp = ("ASP", fixed(restructured.asp, 3))
    return Report(
        title="ELEFAN I: restructured data",
        data=data,
        settings=restructuring_facts(restructured),
        results=[asp, ("Suggested window", f"{suggestion}, the width of the youngest cohort in classes")],
        summary=[asp, ("Suggested", ""), ("window", str(suggestion))],
        tables=[class_table("Restructured frequencies, by sample", data, restructured.scores, 3)],
        figure=Figure([restructured_plot(restructured)]) if data.dates else None,
        warnings=[] if restructured.asp else ["These data have no peaks, so no curve can be fitted to them."],
        notes=data.empty_sample_notes(),
        values={
            "asp": restructured.asp,
            "scores": restructured.scores,
            "midlengths": data.midlengths,
            "dates": data.dates,
            "window": restructured.window,
            "adjust": restructured.adjust,
            "suggested_window": suggestion,
        },
    )
