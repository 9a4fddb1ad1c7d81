"""The submitted modes and load cases, as arrays."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from formats.fields import Data
from solver.arrays import Floats
from solver.building import Building
from solver.modes import DAMPING, modal_correlation

EDGE, AVERAGE, CENTER = "", "average_", "center_"
"""Places in the plan, as the keys of a case begin."""
_SIGNIFICANT_MASS = 0.1
_LEAST_SHEAR_RATIO = {"static": 0.99, "dynamic": 0.8}
"""Of a story's shear over that above. Higher modes can lower a combined shear a little."""


@dataclass(frozen=True, eq=False)
class ModalTable:
    period: Floats
    mass_ratio: Floats | None
    """(3, modes)."""

    def fundamental(self, axis: int) -> float | None:
        if self.mass_ratio is None or not self.mass_ratio[axis].any():
            return None
        return float(self.period[self.mass_ratio[axis].argmax()])

    def significant(self, axis: int) -> list[float]:
        if self.mass_ratio is None:
            return self.period[:3].tolist()
        return self.period[self.mass_ratio[axis] >= _SIGNIFICANT_MASS].tolist()

    def combined(self, axis: int, ordinates: Floats) -> float | None:
        """The CQC of each mode's ordinate times its share of the mass."""
        if self.mass_ratio is None:
            return None
        terms = self.mass_ratio[axis] * ordinates
        correlation = modal_correlation(self.period / self.period[:, None], DAMPING)
        return float(np.sqrt(terms @ correlation @ terms)) or None


def modal_table(modes: Sequence[Data]) -> ModalTable | None:
    if not modes:
        return None
    periods = np.array([mode["period"] for mode in modes], float)
    key = next((key for key in modes[0] if key != "period"), None)
    if key is None:
        return ModalTable(periods, None)
    ratios = np.array([[mode[key].get(name, 0.0) for mode in modes] for name in ("x", "y", "rz")])
    return ModalTable(periods, ratios if key == "mass_ratio" else np.diff(ratios, prepend=0))


@dataclass(frozen=True, eq=False)
class Drifts:
    ratio: Floats
    """NaN where unknown."""
    slack: Floats
    exact: bool
    """False if it comes from subtracting displacements that are maxima, which understates it."""


@dataclass(frozen=True, eq=False)
class Case:
    method: str
    axis: int
    data: Data
    building: Building

    @property
    def name(self) -> str:
        return str(self.data.get("name", self.method))

    @property
    def scale(self) -> float:
        return float(self.data.get("scale_factor", 1.0))

    def column(self, key: str) -> Floats:
        if key not in self.data:
            return np.full(len(self.building.stories), np.nan)
        return np.abs(self.data[key].values)

    def drifts(self, place: str) -> Drifts | None:
        heights, exact = self.building.heights, True
        if given := self.data.get(f"{place}drift"):
            ratio, slack = given.values, np.full(len(heights), given.slack)
        elif given := self.data.get(f"{place}relative_displacement"):
            ratio, slack = given.values / heights, given.slack / heights
        elif given := self.data.get(f"{place}displacement"):
            ratio, slack = np.diff(given.values, prepend=0) / heights, 2 * given.slack / heights
            exact = self.method == "static" and place != EDGE
        else:
            return None
        # A story above the ground does move: its zero is a figure lost to rounding.
        lost = (ratio == 0) & (np.arange(len(ratio)) >= self.building.grade)
        ratio = np.where(lost, np.nan, np.abs(ratio))
        return None if np.isnan(ratio).all() else Drifts(ratio, slack, exact)

    @cached_property
    def worst(self) -> Drifts | None:
        """At the worst point; else the nearest thing given, which can only be less."""
        if (edge := self.drifts(EDGE)) and edge.exact:
            return edge
        if not (known := [d for place in (EDGE, AVERAGE, CENTER) if (d := self.drifts(place))]):
            return None
        return Drifts(np.fmax.reduce([d.ratio for d in known]), known[0].slack, False)

    @cached_property
    def displacements(self) -> tuple[Floats, bool] | None:
        """Of each floor, and whether they are those of the worst point, up to the top."""
        for place in (EDGE, AVERAGE, CENTER):
            if np.nansum(values := self.column(f"{place}displacement")):
                # A floor that is left out is taken to move as much as the next one given.
                known = np.flatnonzero(np.isfinite(values))
                nearest = np.searchsorted(known, np.arange(len(values))).clip(max=len(known) - 1)
                return values[known[nearest]], bool(place == EDGE and np.isfinite(values[-1]))
        return None

    @cached_property
    def falling_shear(self) -> list[int]:
        """The stories above the ground that carry less shear than the one above, as none can."""
        shear = self.column("shear")
        falls = shear[:-1] < _LEAST_SHEAR_RATIO[self.method] * shear[1:]
        return [story for story in np.flatnonzero(falls).tolist() if story >= self.building.grade]

    def base_shear(self, from_foundation: bool) -> float | None:
        """The reaction, or the shear of the first story above the ground."""
        grade = self.building.grade
        at_grade = np.nan if grade in self.falling_shear else self.column("shear")[grade]
        both = [abs(self.data.get("base_shear", np.nan)), at_grade]
        return next((float(v) for v in both[:: 1 if from_foundation else -1] if v > 0), None)

    def stiffness(self) -> tuple[Floats, bool]:
        """NaN where it is unknown or cannot be right, and whether it is more than an estimate."""
        values, exact = self.column("stiffness"), True
        known = [d for place in (CENTER, AVERAGE) if (d := self.drifts(place))]
        if "stiffness" not in self.data and known:
            drifts = max(known, key=lambda drifts: drifts.exact)
            moved = np.where(drifts.ratio > 0, drifts.ratio, np.nan) * self.building.heights
            values, exact = self.column("shear") / moved, drifts.exact
        values = np.where(np.isfinite(values) & (values > 0), values, np.nan)
        values[self.falling_shear] = np.nan
        return values, exact
