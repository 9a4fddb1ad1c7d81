"""A rule is a measurement and the limits that an edition puts on it."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from formats.request.claimed import IRREGULARITY_TYPES

if TYPE_CHECKING:
    from codes.e030.study import Study

TYPES = IRREGULARITY_TYPES


@dataclass(frozen=True)
class Ratio:
    measure: str
    """What it is, in words. A limit applies to the ratios of the same `measure`."""
    story: int
    axis: int | None
    value: float
    advisory: bool = False
    """Past its limit it is a warning, and not an irregularity."""
    details: Mapping[str, Any] = field(default_factory=dict)
    parts: tuple[float, ...] = field(default=(), compare=False)
    """What was divided and by what, if its formula is to show them."""


@dataclass(frozen=True)
class Survey:
    ratios: Sequence[Ratio] = ()
    needs: str | None = None
    """The input without which the survey is not complete."""
    note: str | None = None
    """What it assumed, or why it has no ratios."""


@dataclass(frozen=True)
class Limit:
    measure: str
    irregular_if: Literal["<", ">", ">="]
    threshold: float
    factor: float
    extreme: bool = False

    def excess(self, value: float) -> float:
        """How far past the threshold, as a share of it; negative while within it."""
        share = (round(float(value), 9) - self.threshold) / (self.threshold or 1.0)
        return -share if self.irregular_if == "<" else share

    def is_passed_by(self, value: float) -> bool:
        return self.excess(value) >= 0 if self.irregular_if == ">=" else self.excess(value) > 0


@dataclass(frozen=True)
class Rule:
    type: str
    group: Literal["Ia", "Ip"]
    survey: Callable[["Study", float], Survey]
    """Takes the study, and the factor that amplifies its elastic displacements."""
    limits: tuple[Limit, ...]


@dataclass(frozen=True)
class Finding:
    ratio: Ratio
    limit: Limit

    @property
    def severity(self) -> tuple[float, float]:
        return -self.limit.factor, self.limit.excess(self.ratio.value)


@dataclass(frozen=True)
class Outcome:
    rule: Rule
    survey: Survey
    findings: list[Finding]
    """Worst first, each ratio at its worst grade."""
    advisories: list[Finding]
    nearest: Finding | None
    """The ratio that comes closest to a limit."""


def judge(rule: Rule, survey: Survey) -> Outcome:
    passed = list[Finding]()
    by_measure: dict[str, list[Limit]] = {}
    for limit in rule.limits:
        by_measure.setdefault(limit.measure, []).append(limit)
    mildest = {name: max(own, key=lambda limit: limit.factor) for name, own in by_measure.items()}
    nearest, margin = None, -math.inf
    for ratio in survey.ratios:
        limits = by_measure.get(ratio.measure, [])
        if broken := [limit for limit in limits if limit.is_passed_by(ratio.value)]:
            passed.append(Finding(ratio, min(broken, key=lambda limit: limit.factor)))
        elif limits and not ratio.advisory:
            excess = mildest[ratio.measure].excess(ratio.value)
            if not nearest or excess > margin:
                nearest, margin = Finding(ratio, mildest[ratio.measure]), excess
    passed.sort(key=lambda finding: finding.severity, reverse=True)
    return Outcome(
        rule,
        survey,
        [finding for finding in passed if not finding.ratio.advisory],
        [finding for finding in passed if finding.ratio.advisory],
        nearest,
    )


def revised(rules: tuple[Rule, ...], *changes: Rule) -> tuple[Rule, ...]:
    """The rules, with these in place of those of the same type."""
    return tuple({rule.type: rule for rule in (*rules, *changes)}.values())
