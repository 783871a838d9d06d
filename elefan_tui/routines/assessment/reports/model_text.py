"""The population model in words, with the settings that one assessment used."""

from collections.abc import Iterator

from elefan_tui.methods.assessment.assess import Assessment
from elefan_tui.methods.population import constants
from elefan_tui.routines.assessment.reports.wording import period


def methods_text(found: Assessment) -> Iterator[str]:
    """Paragraphs for a paper. They cite Goodyear (1993), Hordyk et al. (2016) and Rudd and Thorson (2018)."""
    if found.findings is None:
        return
    fishing, history = found.plan.fishing, found.findings.status.posterior.population.history
    yield (
        "Fishing mortality and gear selection were estimated with a population model that follows each year class "
        "through time, in the manner of Rudd and Thorson (2018). Fish were divided into groups that differ in Linf "
        "(Hordyk et al. 2016). The model was fitted to the share of each length class in each sample. It allows for "
        "strong and weak year classes, and for fish of one sample being alike."
    )
    shape = {"logistic": "did not fall again", "dome": "fell again for large fish"}
    gear = "an unknown gear" if fishing.gear == "unknown" else f"the gear ({fishing.gear})"
    either = f"was allowed to fall again for large fish, with a prior probability that suits {gear}"
    course = {
        "unknown": f"could change from year to year, as a random walk with steps of {constants.YEARLY_CHANGE:.0%}",
        "steady": "was taken to have been nearly steady",
        "rising": "was taken to have about doubled in one lifetime of the fish",
        "falling": "was taken to have about halved in one lifetime of the fish",
    }
    yield (
        f"Selection rose along a logistic curve, and {shape.get(fishing.selection, either)}. Fishing mortality "
        f"{course[fishing.course]}. Its prior was wide and lognormal, around F = M"
        f"{', or higher if the landings had fallen' * bool(history.recorded.size)}."
    )
    if history.recorded.size:
        years = period((history.recorded[0], history.recorded[-1]))
        rates = " and to the catch rates" if history.catch_rates else ""
        unreported = f" About {fishing.unreported:.0%} of the catch was taken to be unreported." * bool(
            fishing.unreported
        )
        yield (
            f"The model was also fitted to the landings of {years}{rates}. "
            f"Recruitment then followed a Beverton and Holt curve with a steepness near 0.75.{unreported}"
        )
    yield (
        "The spawning potential ratio (SPR) is the egg production of one recruit under the estimated fishing, over "
        "that without fishing (Goodyear 1993). Eggs were taken to rise with the cube of length. Its 95% interval "
        "includes the uncertainty of growth, natural mortality, maturity, selection and past fishing."
    )
