"""The verdict on a stock."""

from dataclasses import dataclass
from typing import Literal

from elefan_tui.methods.assessment.stock_status import StockStatus
from elefan_tui.methods.population.history import Fishing
from elefan_tui.methods.status.reference_points import ReferencePoints

Status = Literal["overfished", "not overfished", "cannot tell"]
Contradiction = Literal["too many large fish", "no spawners"]
BELOW_TARGET = 0.8  # the least probability of that, for a stock that is called overfished
# Of being below the limit, for a stock that is cleared: if it probably meets the target, and if it does not.
TOLERATED_RISK, RISK_BELOW_TARGET = 0.05, 0.01
BELOW_LIMIT_BY_LENGTHS = 0.9  # the least probability of that, if M or past fishing is not known
_WELL_KNOWN = 2.0  # the upper over the lower limit of M
LIKELY = 2 / 3
_EARNS_VERY_LIKELY = 0.95  # so that on real stocks the word is right at least nine times in ten
# Strains, in standard deviations, that chance gives in about 3% and in 0.4% of fits. The first bars a clearing, since
# an M that is too high makes any fishing look light.
STRAINED, _UNBELIEVABLE = 2.3, 3.0
_NO_SURVIVORS = 1e-4  # a fit that far off bends the gear and the year classes instead, and shows no strain
_VANISHING = 0.003  # an SPR at which no stock would last


@dataclass(frozen=True)
class Rule:
    """What these data may decide. `condemns_above` is a probability of being below the limit."""

    can_clear: bool = True
    can_condemn: bool = True
    condemns_above: float = 0.5

    def status(self, below_limit: float, below_target: float) -> Status:
        """Overfished if SPR is probably below the limit, and clearly below the target. Clearing needs more."""
        if self.can_condemn and below_limit > self.condemns_above and below_target >= BELOW_TARGET:
            return "overfished"
        if self.can_clear and below_limit <= (RISK_BELOW_TARGET if below_target > 0.5 else TOLERATED_RISK):
            return "not overfished"
        return "cannot tell"


@dataclass(frozen=True)
class Verdict:
    """With a `contradiction` the model cannot be true of these samples, so its SPR means nothing."""

    below_limit: float
    below_target: float
    rule: Rule
    contradiction: Contradiction | None = None

    @property
    def status(self) -> Status:
        return "cannot tell" if self.contradiction else self.rule.status(self.below_limit, self.below_target)


def verdict(found: StockStatus, points: ReferencePoints, *, can_clear: bool, can_condemn: bool = True) -> Verdict:
    """Heavy fishing looks like a past of it, or like a high M. So even odds condemn only if both are known."""
    below = found.posterior.probability_below(points.limit), found.posterior.probability_below(points.target)
    (lowest_m, highest_m), fishing = found.interval("m"), found.posterior.population.history.fishing
    is_well_known = fishing.knows_history and highest_m <= _WELL_KNOWN * lowest_m
    rule = Rule(can_clear and may_be_cleared(found), can_condemn, 0.5 if is_well_known else BELOW_LIMIT_BY_LENGTHS)
    if found.strain > _UNBELIEVABLE or found.needed_survival < _NO_SURVIVORS:
        return Verdict(*below, rule, "too many large fish")
    return Verdict(*below, rule, "no spawners" if found.median("spr") < _VANISHING else None)


def may_be_cleared(found: StockStatus) -> bool:
    return found.strain <= STRAINED and not found.lacks_adults


def confidence(found: Verdict, fishing: Fishing, *, has_doubts: bool) -> str | None:
    """The word for a verdict. On real stocks, lengths alone did not earn "very likely", whatever their probability."""
    if found.status == "cannot tell":
        return None
    chance = found.below_limit if found.status == "overfished" else 1 - found.below_limit
    if chance < LIKELY:
        return "possibly"
    return "very likely" if chance >= _EARNS_VERY_LIKELY and fishing.knows_history and not has_doubts else "probably"
