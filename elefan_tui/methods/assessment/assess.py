"""A whole assessment: from length frequencies to a verdict, each step as far as the data allow."""

from collections.abc import Mapping
from dataclasses import dataclass

from elefan_tui.data import Floats, LengthFrequencies
from elefan_tui.methods.assessment import warm_up
from elefan_tui.methods.assessment.check import DataCheck, check_data
from elefan_tui.methods.assessment.cross_checks import OtherFits, Steps, other_fits
from elefan_tui.methods.assessment.plan import Plan
from elefan_tui.methods.assessment.preparation import Prepared, prepare
from elefan_tui.methods.assessment.remedies import WIDEST_CUT, Remedy, Response, is_reached_by_enough, responses
from elefan_tui.methods.assessment.stock_status import StockStatus
from elefan_tui.methods.assessment.trend import Trend, trend
from elefan_tui.methods.assessment.verdict import Verdict, verdict
from elefan_tui.methods.assessment.yield_points import yield_curve_of, yield_point_draws
from elefan_tui.methods.elefan2.analysis import Analysis, analyse
from elefan_tui.methods.elefan2.catch_curve import catch_curve
from elefan_tui.methods.elefan2.catch_points import catch_points
from elefan_tui.methods.elefan2.pooling import pool
from elefan_tui.methods.elefan2.recruitment import Recruitment, recruitment
from elefan_tui.methods.elefan2.yield_per_recruit import YieldCurve
from elefan_tui.methods.ensemble.fit import EnsembleFit, ensemble_fit
from elefan_tui.methods.population.posterior import fit_population
from elefan_tui.methods.progress import Progress, in_background, no_progress, part_of
from elefan_tui.methods.species.knowledge import Origin
from elefan_tui.methods.undated import reading_is_in_doubt


@dataclass(frozen=True, kw_only=True)
class Findings:
    """What follows from the state of the stock. `effort` and `mesh` are the responses of SPR and yield to each.

    `less_effort` and `larger_mesh` are None unless the evidence supports a change of a stated size.
    """

    status: StockStatus
    verdict: Verdict
    effort: Response
    mesh: Response
    less_effort: Remedy | None
    larger_mesh: Remedy | None
    trend: Trend | None
    yield_points: Mapping[str, Floats]


@dataclass(frozen=True, kw_only=True)
class Assessment:
    """A step that could not be done is None, with the reason in `skipped` under its name.

    `others` and `catch_curve`, which is the ordinary one, are cross-checks.
    """

    plan: Plan
    prepared: Prepared
    check: DataCheck
    growth: EnsembleFit
    findings: Findings | None
    yields: YieldCurve | None
    others: OtherFits
    catch_curve: Analysis | None
    recruitment: Recruitment | None
    skipped: Mapping[str, str]

    @property
    def data(self) -> LengthFrequencies:
        return self.prepared.data

    @property
    def usable(self) -> Findings | None:
        """The findings, unless the samples contradict the model."""
        return None if self.findings is None or self.findings.verdict.contradiction else self.findings

    @property
    def origins(self) -> dict[str, Origin]:
        of_growth = {name: self.growth.origin(name) for name in ("linf", "k")}
        return of_growth | {name: self.plan.known.origin(name) for name in ("m", "lm50")}

    @property
    def growth_is_measured(self) -> bool:
        return self.plan.knows_k(self.growth)


def assess(
    raw: LengthFrequencies, plan: Plan, progress: Progress = no_progress, growth: EnsembleFit | None = None
) -> Assessment:
    """One plan gives one answer, on any number of cores. `growth` is a fit that was made already."""
    plan.check(raw)
    warm_up.start()
    prepared, steps, other_steps = prepare(raw), Steps(), Steps()
    data = prepared.data

    def cross_checks(own: Progress) -> OtherFits:
        warm_up.wait(part_of(own, 0, 0.1))
        return other_fits(data, plan, other_steps, part_of(own, 0.1, 1))

    # The population model keeps only one core busy.
    with in_background(cross_checks) as wait_for_others:
        fit = growth or planned_growth(data, plan, part_of(progress, 0, 0.35))
        findings = steps.attempt("status", lambda: findings_of(data, fit, plan, part_of(progress, 0.35, 0.6)))
        yields = None
        if findings is None:
            steps.skip("It needs the mortality and the selection.", "yields", "mesh")
        else:
            has_present = not findings.verdict.contradiction
            yields = steps.attempt("yields", lambda: yield_curve_of(findings.status.central, with_present=has_present))
        warm_up.wait(part_of(progress, 0.6, 0.75))
        check = check_data(data, evidence=fit.lengths, progress=part_of(progress, 0.75, 0.9))
        others = wait_for_others(part_of(progress, 0.9, 1))
    steps.skipped |= other_steps.skipped
    return Assessment(
        plan=plan,
        prepared=prepared,
        check=check,
        growth=fit,
        findings=findings,
        yields=yields,
        others=others,
        catch_curve=steps.attempt(
            "mortality", lambda: analyse(catch_curve(catch_points(pool(data), fit.growth)), plan.choices)
        ),
        recruitment=steps.attempt("recruitment", lambda: recruitment(pool(data), fit.growth)),
        skipped=steps.skipped,
    )


def planned_growth(data: LengthFrequencies, plan: Plan, progress: Progress = no_progress) -> EnsembleFit:
    """Its draws only carry the posterior to the population model, so they are the same for every seed."""
    return ensemble_fit(data, plan.known, linf=plan.linf, k=plan.k, progress=progress)


def is_circular(fit: EnsembleFit, plan: Plan) -> bool:
    """Whether Linf rests only on the largest fish in the samples. Fishing removes those, and so hides itself."""
    known = (plan.linf, plan.known.taxon, plan.known.linf, plan.known.max_length, plan.known.ages, plan.known.tags)
    return not fit.shows_growth and all(each is None for each in known)


def judged(
    data: LengthFrequencies, fit: EnsembleFit, plan: Plan, progress: Progress = no_progress
) -> tuple[StockStatus, Verdict]:
    status, is_settled = StockStatus(fit_population(data, fit, plan.fishing, progress)), not reading_is_in_doubt(data)
    can_clear = is_settled and not is_circular(fit, plan)
    return status, verdict(status, plan.points, can_clear=can_clear, can_condemn=is_settled)


def findings_of(data: LengthFrequencies, fit: EnsembleFit, plan: Plan, progress: Progress = no_progress) -> Findings:
    status, found = judged(data, fit, plan, progress)
    effort, mesh, mesh_gain = responses(status)
    can_size = plan.knows_k(fit) and status.interval("spr")[1] < plan.points.target
    less, larger = (
        each.reaching(plan.points.target) if can_size and not reading_is_in_doubt(data) else None
        for each in (effort, mesh)
    )
    if less is not None and less.factors[0] - (less.factors[1] or 0) > WIDEST_CUT:
        less = larger = None
    longest = larger and larger.factors[1]
    return Findings(
        status=status,
        verdict=found,
        effort=effort,
        mesh=mesh,
        less_effort=less,
        larger_mesh=larger if longest and is_reached_by_enough(status, longest * status.median("lc")) else None,
        trend=trend(status.posterior) if plan.has_years(data) else None,
        yield_points=yield_point_draws(status) | {"mesh_gain": mesh_gain},
    )
