"""The state of a pushed building at one roof displacement, against each level's limits."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from codes.atc_40.backbones import ACCEPTANCE
from codes.atc_40.levels import COLLAPSE, drift_limits
from codes.atc_40.model import Push
from solver.arrays import Floats, Ints, sum_from_top
from solver.pushover.hinges import UNLIMITED
from solver.pushover.path import State

STATES = ("elastic", "IO", "LS", "CP", "beyond-CP")
"""A hinge that has yielded is named for the first limit that it is still within."""
_ROUNDING = 1 + 1e-9
_MECHANISM_SHARE, _ALONG = 0.75, 0.7
_NOISE = 1e-8
"""A slip that is no more than rounding error."""


@dataclass(frozen=True)
class Damage:
    push: Push
    roof: float

    @cached_property
    def slips(self) -> Floats:
        slips = self._state.slips
        return np.where(np.abs(slips) > _NOISE, slips, 0.0)

    @cached_property
    def yielded(self) -> Ints:
        """Infill in tension only opens a gap, and minor hinges are not listed."""
        sites = self.push.model.sites
        moved = np.flatnonzero(self.slips.any(axis=1)).tolist()
        kept = [
            index
            for index in moved
            if sites[index].mode != "minor"
            and (sites[index].member.type != "infill" or self.slips[index, 1] < 0)
        ]
        return np.array(kept, np.intp)

    @cached_property
    def usage(self) -> Floats:
        """(hinges, 3): slip over the limits for IO, LS and CP."""
        return self.push.model.hinges.usage(ACCEPTANCE, self.slips, self._state.compression).T

    @cached_property
    def states(self) -> dict[int, str]:
        """Of the hinges that have yielded. One with no limits is only that."""
        limits = self.push.model.hinges.limits(ACCEPTANCE, self.slips, self._state.compression)
        is_judged = (limits[:, 1, self.yielded] < UNLIMITED**0.5).all(axis=0).tolist()
        passed = (self.usage[self.yielded] > _ROUNDING).sum(axis=1).tolist()
        return {
            index: STATES[1 + count] if judged or count == 3 else "yielded"
            for index, count, judged in zip(self.yielded.tolist(), passed, is_judged, strict=True)
        }

    def deformation(self, index: int) -> float:
        return float(np.hypot(*self._deformations[index, 1:])) / self.push.model.sites[index].length

    def worst_hinge(self, level: int) -> tuple[float, int | None]:
        """Damage control lies halfway from IO to LS. Infill is no part of the structure."""
        sites = self.push.model.sites
        own = [index for index in self.yielded.tolist() if sites[index].member.type != "infill"]
        if not own:
            return 0.0, None
        IO, LS, CP = self.usage[own].clip(1e-30).T
        usage = (IO, 2 / (1 / IO + 1 / LS), LS, CP)[level]
        return float(usage.max()), own[int(usage.argmax())]

    @cached_property
    def center_drifts(self) -> Floats:
        return np.abs(self.push.drifts_at(self.roof)[:, 0])

    @cached_property
    def drifts(self) -> Floats:
        """(stories, 2): at the worst point of the plan, the total and its inelastic part."""
        drifts = self.push.drifts_at(self.roof)
        inelastic = drifts - self._state.load * self.push.elastic_drifts
        return np.column_stack([np.abs(drifts).max(axis=1), np.abs(inelastic).max(axis=1)])

    @cached_property
    def shears(self) -> Floats:
        return self._state.load * sum_from_top(self.push.pattern)

    def worst_drift(self, level: int) -> tuple[float, float, int, bool]:
        """The drift nearest to its limit, that limit, its story, and whether it is inelastic."""
        shares = self.shears / sum_from_top(self.push.model.masses.weight)
        limits = np.array([drift_limits(level, share) for share in shares.tolist()]).clip(1e-9)
        story, part = divmod(int((self.drifts / limits).argmax()), 2)
        return float(self.drifts[story, part]), float(limits[story, part]), story, bool(part)

    @cached_property
    def level(self) -> int:
        """The best whose limits on drifts and on hinges both hold."""
        for level in range(COLLAPSE):
            drift, limit, *_ = self.worst_drift(level)
            if max(drift / limit, self.worst_hinge(level)[0]) <= _ROUNDING:
                return level
        return COLLAPSE

    def mechanisms(self) -> list[int]:
        """The stories where most columns, and every wall along the push, can no longer stiffen it:
        they have hinged at both ends, or are slipping in shear."""
        sites, members = self.push.model.sites, self.push.model.members
        places: dict[object, set[object]] = {}
        for index in self.yielded:
            site = sites[index]
            # A wall whose two ends turn the same way bends as a cantilever, and does not sway.
            by_sense = site.member.type == "wall" and site.where != "span"
            end = np.sign(self.slips[index, 1]) if by_sense else site.where
            places.setdefault(site.member, set()).add(end)
        loose = {
            own
            for own, at in places.items()
            if "span" in at or at >= {"foot", "top"} or at >= {-1, 1}
        }
        columns: dict[int, list[bool]] = {}
        for column in members.free_columns:
            columns.setdefault(column.story, []).append(column in loose)
        walls: dict[int, list[bool]] = {}
        for wall, pier in zip(members.walls, members.piers, strict=True):
            if abs(pier.along @ self.push.direction) > _ALONG:
                walls.setdefault(wall.story, []).append(wall in loose)
        stories = walls | {story: own for story, own in columns.items() if story not in walls}
        return sorted(story for story, own in stories.items() if np.mean(own) >= _MECHANISM_SHARE)

    @cached_property
    def _deformations(self) -> Floats:
        return self.push.model.hinges.deformations(self.slips)

    @cached_property
    def _state(self) -> State:
        return self.push.state_at(self.roof)


def hinge_order(push: Push) -> dict[int, int]:
    """Each hinge that yields, first to last, with the last state in which it had not."""
    path, listed = push.path, Damage(push, float(push.capacity.roof[-1])).yielded
    slips = np.abs(path.slips[:, np.searchsorted(path.slipping, listed)]).max(axis=2)
    before = ((slips > _NOISE).argmax(axis=0) - 1).clip(0)
    # Of those in one step, the one that has gone farthest came first.
    order = np.lexsort((-slips[(before + 1).clip(0, len(path) - 1), range(len(listed))], before))
    return dict(zip(listed[order].tolist(), before[order].tolist(), strict=True))


def first_past_collapse_prevention(push: Push) -> float | None:
    """The roof's displacement then."""
    hinges, roof = push.model.hinges, push.capacity.roof
    counted = np.array([site.member.type != "infill" for site in push.model.sites])
    most = 0.0
    for index in range(len(push.path)):
        state = push.path.state(index)
        usage = hinges.usage(slice(-1, None), state.slips, state.compression)
        before, most = most, max(most, float((usage * counted).max()))
        if most > 1:
            return float(np.interp(1.0, (before, most), roof[[max(index - 1, 0), index]]))
    return None
