"""The slips that bring every hinge back to its strength, in one step of load or displacement.

It is a quadratic programme. The facets that are passed join in a block, and those that would then
slip backwards leave. One that would complete a mechanism joins alone, by Goldfarb and Idnani's dual
method, which passes through joints whose members all yield and through the falling stiffness of
P-delta. Blocks can go round in a circle and that method cannot, so it also ends any long search.
"""

from collections.abc import Callable

import numpy as np
from scipy.linalg import lapack

from solver.arrays import Bools, Floats, Ints, sum_by
from solver.pushover.active import ActiveSet
from solver.pushover.facets import TOLERANCE, Facets
from solver.pushover.hinges import Hinges
from solver.pushover.influence import Influence

_LEAST_PIVOT, _LEAST_BLOCK_PIVOT = 1e-10, 1e-6
_NEAR = -0.1
_RUNAWAY = 1.0
"""No slip, in metres or radians, grows by this much in one step of a standing structure."""
_MOST_PASSES, _PASSES_IN_BLOCKS, _MOST_CORRECTIONS, _LARGEST_BLOCK = 400, 16, 4, 256


class UnstableError(ArithmeticError):
    def __init__(self, hinge: int) -> None:
        super().__init__(f"nothing stops hinge {hinge}")
        self.hinge = hinge


class StalledError(ArithmeticError):
    pass


class Yielding:
    """Forces and slips are (hinges, 3)."""

    def __init__(self, hinges: Hinges, gauges: Ints, influence: Influence, forces: Floats) -> None:
        """`gauges` are the hinges', as `influence` numbers them. `forces` are before any slip."""
        self._gauges, self._influence = gauges, influence
        self._facets, self._active = Facets(hinges.surfaces), ActiveSet()
        self._hardening = hinges.hardening.copy()
        self.forces, self.slips = forces, np.zeros_like(forces)
        self._unit = self._held = self._force_rates = self._slip_rates = self.slips

    def drive(self, unit: Floats, work: float) -> None:
        """From now on a step adds the load with these forces. It falls as hinges slip, so that the
        displacement which it works through is held. `work` is its own, on the elastic structure."""
        self._unit, self._held = unit, unit / np.sqrt(work)
        self._active.clear()

    def weaken(self, shares: Floats, softened: Bools) -> None:
        """Each hinge keeps this share of its strength in its last two slots. Those `softened` lose
        their hardening too."""
        active = self._active
        leaving = ((active.facets >= 0) & softened[active.slots[:, 0] // 3]).nonzero()[0]
        if len(leaving):
            active.remove(leaving)
        self._hardening[softened] = 0.0
        self._facets.weaken(shares)

    def tangent(self, longest: float) -> tuple[Floats, float]:
        """The rates of the slips, and the step for which they hold: until a facet is reached."""
        active = self._active
        active.flow = active.solve(active.along(self._unit))
        active.unload(at_once=False)
        self._slip_rates = rates = self._flowed()
        self._force_rates = self._unit - self._relief(rates)
        pressing = self.forces - self._hardening * self.slips
        pressing_rates = self._force_rates - self._hardening * rates
        return rates, self._facets.reach(pressing, pressing_rates, longest)

    def settle(self, step: float, pause: Callable[[], None]) -> None:
        """Takes this step, starting along the last `tangent`."""
        active, corrections = self._active, 0
        active.flow *= step
        elastic = self.forces + step * self._unit
        moved, forces = step * self._slip_rates, self.forces + step * self._force_rates
        for number in range(_MOST_PASSES):
            pause()
            slips, in_blocks = self.slips + moved, number < _PASSES_IN_BLOCKS
            pressing = forces - self._hardening * slips
            excess = self._facets.excess(pressing)
            error = excess[active.facets] * (active.facets >= 0)
            if np.abs(error).max(initial=0.0) > TOLERANCE / 2:
                active.flow += active.solve(active.along(pressing) - active.bounds)
                active.unload(in_blocks)
                if (corrections := corrections + 1) > _MOST_CORRECTIONS:
                    active.clear()  # rounding has spoilt the inverse
            elif len(passed := self._facets.worst_passed(excess)):
                corrections = 0
                self._learn(passed, excess)
                self._admit(passed[:_LARGEST_BLOCK], pressing, in_blocks)
            else:
                self._refuse_runaway(moved)
                self.forces, self.slips = forces, slips
                return
            # Rounding can lend a mechanism a little stiffness. It then slips by kilometres, where
            # no force can be found to the tolerance, so this cannot wait for the search to end.
            self._refuse_runaway(moved := self._flowed())
            forces = elastic - self._relief(moved)
        raise StalledError

    def _refuse_runaway(self, moved: Floats) -> None:
        if (size := np.abs(moved)).max() > _RUNAWAY:
            raise UnstableError(int(size.argmax()) // 3)

    def _relief(self, slips: Floats) -> Floats:
        at_gauges = sum_by(self._gauges.ravel(), slips.ravel(), len(self._influence.place))
        found = self._influence.relief(at_gauges).take(self._gauges)
        return found + self._held * np.vdot(self._held, slips)

    def _flowed(self) -> Floats:
        active = self._active
        flows = active.normals * active.flow[:, None]
        return sum_by(active.slots.ravel(), flows.ravel(), self.slips.size).reshape(-1, 3)

    def _learn(self, passed: Ints, excess: Floats) -> None:
        def moving(facets: Ints) -> Ints:
            return self._gauges[self._facets.owner[facets]][self._facets.rows(facets)[:, :3] != 0]

        if self._influence.place[moving(passed)].min() < 0:
            self._influence.learn(moving((excess > _NEAR).nonzero()[0]))

    def _admit(self, passed: Ints, pressing: Floats, in_blocks: bool) -> None:
        """In their order, save those that the earlier ones have relieved."""
        active, rows = self._active, self._facets.rows(passed)
        slots = 3 * self._facets.owner[passed, None] + np.arange(3)
        # Each is scaled to a stiffness of one while the joints are held.
        held = self._influence.stiffness[self._gauges.take(slots)] + self._hardening.take(slots)
        scales = (np.vecdot(rows[:, :3] ** 2, held) + 1e-30) ** -0.5
        rows *= scales[:, None]
        active.make_room(len(passed))
        coupling, among = self._coupling(slots, rows[:, :3])
        left = np.vecdot(rows[:, :3], pressing.take(slots)) - rows[:, 3]
        unrelieved = left + coupling @ active.flow
        waiting, size = np.arange(len(passed)), len(passed)
        while len(waiting):
            own = waiting[: size if in_blocks else 1]
            solved = active.solve(coupling[own].T)
            stiffness = among[own[:, None], own] - coupling[own] @ solved
            factor, failed = lapack.dpotrf(stiffness, lower=1)
            pivots = factor.diagonal()[: failed - 1 if failed else None] ** 2
            count = int(np.logical_and.accumulate(pivots > _LEAST_BLOCK_PIVOT).sum())
            if count and in_blocks:
                own, solved, factor = own[:count], solved[:, :count], factor[:count, :count]
                flow = lapack.dpotrs(factor, left[own], lower=1)[0]
                active.flow -= solved @ flow
            else:
                (first,) = own = own[:1]
                hinge = int(slots[first, 0]) // 3
                flow, solved, factor = self._force_in(
                    hinge, coupling[first], among[first, first], left[first]
                )
            places = active.add(passed[own], slots[own], rows[own], solved, factor)
            active.flow[places] = flow
            active.unload(in_blocks)
            if len(waiting := waiting[len(own) :]):
                coupling[:, places] = among[:, own]
                left = unrelieved - coupling @ active.flow
                waiting, size = waiting[(left > TOLERANCE * scales)[waiting]], 2 * count + 4

    def _coupling(self, slots: Ints, normals: Floats) -> tuple[Floats, Floats]:
        """What a unit flow along each of these normals takes from the active facets, and from
        each of them."""
        influence, active = self._influence, self._active
        others = np.concatenate([active.slots, slots])
        theirs = np.concatenate([active.normals, normals])
        # A gauge that is not known has no part in any of these normals.
        places = influence.place[self._gauges.take(others)]
        relief = (normals[:, None] @ influence.among_known[places[len(active.slots) :]])[:, 0]
        found = np.einsum("ijk,jk->ij", relief.take(places, axis=1), theirs)
        held = np.vecdot(theirs, self._held.take(others))
        found += held[len(active.slots) :, None] * held
        own, other = (slots[:, :1] == others[:, 0]).nonzero()
        found[own, other] += np.vecdot((normals * self._hardening.take(slots))[own], theirs[other])
        return found[:, : len(active.slots)], found[:, len(active.slots) :]

    def _force_in(
        self, hinge: int, coupling: Floats, own: float, left: float
    ) -> tuple[Floats, Floats, Floats]:
        """Lets one facet slip until it holds, while those that it relieves leave in turn. Gives
        its flow, and what `ActiveSet.add` needs."""
        active, flow = self._active, 0.0
        while True:
            solved = active.solve(coupling)
            pivot = own - float(coupling @ solved)
            relieved = (solved > 1e-8 * np.abs(solved).max(initial=1.0)).nonzero()[0]
            room = np.maximum(active.flow[relieved], 0) / solved[relieved]
            blocked = float(room.min(initial=np.inf))
            if pivot > _LEAST_PIVOT and (step := left / pivot) <= blocked:
                active.flow -= step * solved
                return np.array([flow + step]), solved[:, None], np.sqrt([[pivot]])
            if not len(relieved):
                raise UnstableError(hinge)
            active.flow -= blocked * solved
            flow, left = flow + blocked, left - blocked * pivot
            active.remove(relieved[room.argmin(keepdims=True)])
