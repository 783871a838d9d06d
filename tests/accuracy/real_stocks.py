"""SPR and the verdict on real stocks with a full assessment. The calibration is chosen without each stock in turn."""

import csv
from dataclasses import replace
from itertools import product
from types import SimpleNamespace

import numpy as np
from scipy.stats import spearmanr

from elefan_tui.data import Landings
from elefan_tui.library.importing import read_file
from elefan_tui.methods.assessment.assess import is_circular, planned_growth
from elefan_tui.methods.assessment.plan import Plan
from elefan_tui.methods.assessment.stock_status import StockStatus
from elefan_tui.methods.assessment.verdict import confidence, verdict
from elefan_tui.methods.population.constants import CALIBRATION, Calibration
from elefan_tui.methods.population.history import Fishing
from elefan_tui.methods.species.knowledge import Knowledge
from elefan_tui.methods.species.names import look_up
from elefan_tui.routines.assessment.reports.warnings import serious_doubts
from tests.accuracy.known_growth import known_growth
from tests.accuracy.sentences import contradictions, quick_assessment
from tests.benchmarks.measure import Figure
from tests.support.shared import SHARED

FOLDER = SHARED / "stocks"
ALL = slice(None)
# The years of landings, whether the life history is given, and the targets: error, rank correlation, share decided.
CASES = {
    "Lengths alone": (None, True, (0.21, None, None)),
    "With landings": (ALL, True, (0.15, 0.7, 40)),
    "With the last 15 years of landings": (slice(-15, None), True, None),
    "Only the species' name": (None, False, None),
    "The species' name, with landings": (ALL, False, None),
}
CANDIDATES = [
    Calibration(f_over_m=(median, error), fall_power=power, gear_error=of_gear, history_error=of_history)
    for median, error, power, (of_gear, of_history) in product(
        (0.75, 1.0, 1.3), (0.9, 1.2), (0, 0.5, 0.75), ((0.15, 0.45), (0.3, 0.9), (0.6, 0.9))
    )
]
_NEAR = 0.05  # the score is the log probability of being this near the truth


def index():
    with (FOLDER / "INDEX.tsv").open(encoding="utf-8") as table:
        return {row["name"]: row for row in csv.DictReader(table, delimiter="\t")}


def trial(name, case):
    """For each candidate: the figures, the verdict and the score. Then the contradictions on the first page."""
    row, (years, is_given, _), data = index()[name], CASES[case], read_file(FOLDER / f"{name}.csv")
    data, landings = data.with_open_class() if data.seems_open else data, None
    if years:
        whole = read_file(FOLDER / f"{name}-landings.csv", Landings)
        landings = Landings(years=whole.years[years], amounts=whole.amounts[years])
    truth = SimpleNamespace(**{key: float(row[key]) for key in ("linf", "k", "m", "lm50", "true_spr")})
    plan = Plan(known=Knowledge(taxon=look_up(row["species"]).taxon), fishing=Fishing(landings=landings))
    growth = known_growth(truth, data) if is_given else planned_growth(data, plan)
    if is_given:
        plan = replace(plan, known=growth.known, linf=(truth.linf,) * 2, k=(truth.k,) * 2)
    found, outcomes = quick_assessment(data, growth, plan), []
    for calibration in CANDIDATES:
        posterior = replace(found.findings.status.posterior, calibration=calibration)
        near = [posterior.probability_below(truth.true_spr + side) for side in (-_NEAR, _NEAR)]
        judged = verdict(StockStatus(posterior), plan.points, can_clear=not is_circular(growth, plan))
        word = confidence(judged, plan.fishing, has_doubts=any(serious_doubts(found)))
        figures = [(each.median, *each.interval) for each in map(posterior.figures.get, ("spr", "depletion")) if each]
        outcomes.append(
            SimpleNamespace(figures=figures, status=judged.status, word=word, score=np.log(near[1] - near[0] + 1e-4))
        )
    return outcomes, contradictions(found), found.findings.status.has_useful_depletion


def print_real_stocks(run):
    if not FOLDER.exists():
        print("The real stocks are skipped: they need the reference files in ../shared")
        return
    rows = list(index().values())
    found = {case: run(trial, [(row["name"], case) for row in rows]) for case in CASES}
    stocks = np.array([row["stock"] for row in rows])
    truth, depletion = np.array([[float(row["true_spr"]), float(row["depletion"])] for row in rows]).T
    print(f"\n{len(rows)} real cases of {len(set(stocks))} stocks")
    print(Figure("Mean error of always guessing an SPR of 0.5", np.abs(truth - 0.5).mean(), ""))
    scores = sum(np.array([[each.score for each in trial[0]] for trial in found[case]]) for case in list(CASES)[:2])
    chosen = [scores[stocks != stock].sum(axis=0).argmax() for stock in stocks]
    print(f"  The best calibration on all of them: {CANDIDATES[scores.sum(axis=0).argmax()]}")
    for case, trials in found.items():
        print(f"\n{case}; each stock is left out of the calibration")
        shipped = [each[0][CANDIDATES.index(CALIBRATION)] for each in trials]
        _print_case(
            [each[0][place] for each, place in zip(trials, chosen, strict=True)], shipped, truth, CASES[case][2]
        )
        print(Figure("Sentences that contradict a number", sum(len(each[1]) for each in trials), "", at_most=0))
        if CASES[case][0]:
            middle, low, high = np.array([each.figures[1] for each in shipped]).T
            basis = f"a constant: {np.abs(depletion - np.median(depletion)).mean():.2f}"
            print(Figure("Mean error of the spawning biomass", np.abs(middle - depletion).mean(), "", basis=basis))
            shown, held = np.array([each[2] for each in trials]), (low <= depletion) & (depletion <= high)
            print(
                f"  Its interval holds in {held.sum()}. It is shown in {shown.sum()}, and holds in {held[shown].sum()}."
            )


def _print_case(outcomes, shipped, truth, targets):
    error, correlation, decided = targets or (None, None, None)
    (spr, low, high), with_shipped = (
        np.array([each.figures[0] for each in outcomes]).T,
        [each.figures[0][0] for each in shipped],
    )
    cleared, condemned = (np.array([each.status == it for each in outcomes]) for it in ("not overfished", "overfished"))
    basis = f"with the shipped calibration: {np.abs(with_shipped - truth).mean():.3f}"
    print(Figure("Mean error of SPR", np.abs(spr - truth).mean(), "", at_most=error, basis=basis))
    print(Figure("Rank correlation", spearmanr(spr, truth)[0], "", at_least=correlation))
    print(
        Figure(
            "Intervals that hold the truth",
            100 * np.mean((low <= truth) & (truth <= high)),
            "%",
            at_least=targets and 90,
        )
    )
    print(Figure("Their mean width", np.mean(high - low), ""))
    print(
        Figure("Wrong verdicts", (cleared & (truth < 0.2) | condemned & (truth > 0.4)).sum(), "", at_most=targets and 1)
    )
    print(Figure("Cases that get a verdict", 100 * np.mean(cleared | condemned), "%", at_least=decided))
    is_right = np.where(cleared, truth >= 0.2, truth < 0.2)
    for word, (status, given) in product(
        ("very likely", "probably", "possibly"), (("not overfished", cleared), ("overfished", condemned))
    ):
        if (said := given & [each.word == word for each in outcomes]).any():
            print(f'  "{word} {status}" is right in {is_right[said].sum()} of {said.sum()}')
