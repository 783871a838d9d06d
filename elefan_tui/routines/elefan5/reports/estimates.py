"""What the reports of all growth estimates share."""

import math

from elefan_tui.methods.elefan5.estimate import Estimate
from elefan_tui.methods.elefan5.selection import ChosenIncrements, numbered
from elefan_tui.methods.parameter_grid import LABELS
from elefan_tui.output import Facts, fixed, short


def as_precise_as(value: float, error: float) -> str:
    """With the decimals that show two digits of its standard error, but three digits or decimals at most."""
    if not 0 < error < math.inf or not math.isfinite(value):
        return short(value, 3)
    return fixed(value, max(1 - math.floor(math.log10(max(error, abs(value) / 10, 0.01))), 0))


def with_limits(value: float, error: float, t_95: float) -> str:
    """A value, its standard error and its 95% limits."""
    if not math.isfinite(error):
        return f"{short(value, 3)}  (no standard error)"
    limits = f"{as_precise_as(value - t_95 * error, error)} to {as_precise_as(value + t_95 * error, error)}"
    return f"{as_precise_as(value, error)}  (s.e. {as_precise_as(error, error)}; 95% limits {limits})"


def estimate_results(estimate: Estimate) -> Facts:
    growth = estimate.growth
    fitted = [
        (LABELS[name], with_limits(getattr(growth, name), error, estimate.t_95))
        for name, error in estimate.errors.items()
    ]
    return [*_fixed_linf(estimate), *fitted, ("Phi'", fixed(growth.phi_prime, 3))]


def estimate_summary(estimate: Estimate) -> Facts:
    facts = list(_fixed_linf(estimate))
    for name, error in estimate.errors.items():
        value = getattr(estimate.growth, name)
        facts += [
            (LABELS[name], as_precise_as(value, error)),
            error_fact(LABELS[name], error),
        ]
    return facts


def error_fact(label: str, error: float) -> tuple[str, str]:
    return f" s.e.({label})", as_precise_as(error, error)


def p_fact(p: float) -> tuple[str, str]:
    return "p", fixed(p, 3) if p >= 0.001 else "<0.001"


def estimate_values(estimate: Estimate) -> dict[str, object]:
    return {
        **vars(estimate.growth),
        "phi_prime": estimate.growth.phi_prime,
        "standard_errors": estimate.errors,
        "intervals": {name: estimate.interval(name) for name in estimate.errors},
    }


def selection_facts(chosen: ChosenIncrements) -> Facts:
    used = [("Increments", f"{len(chosen)} of {len(chosen.data.l1)}, from {chosen.data.origin}")]
    return [*used, ("Dropped", ", ".join(map(str, sorted(chosen.dropped))))] if chosen.dropped else used


def selection_values(chosen: ChosenIncrements) -> dict[str, object]:
    return {"n": len(chosen), "used": chosen.rows + 1, "dropped": sorted(chosen.dropped)}


def selection_notes(chosen: ChosenIncrements) -> list[str]:
    if chosen.data.origin != "ages":
        return []
    return [
        "Increments from ages pair different fish, which tends to raise K and to understate its error. "
        "Compare the direct fit to length at age."
    ]


def above_linf_notes(chosen: ChosenIncrements, linf: float) -> list[str]:
    above = (chosen.rows[chosen.l1 > linf] + 1).tolist()
    return [f"First length above Linf ({linf:.4g}), so the curve expects a loss: {numbered(above)}."] if above else []


def _fixed_linf(estimate: Estimate) -> Facts:
    return [] if "linf" in estimate.errors else [("Linf, fixed", short(estimate.growth.linf))]
