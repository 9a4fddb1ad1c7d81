"""Gravity first, and then a lateral load under displacement control, from event to event.

The displacement that is controlled is the one that the load works through. It keeps growing where
the roof springs back, and it keeps the equations symmetric.
"""

from collections.abc import Callable

import numpy as np
from scipy.sparse import csr_array, eye_array

from solver.arrays import Bools, Floats
from solver.pushover.gauges import Gauges
from solver.pushover.hinges import DROP_AND_LOSS, NO_GAUGE, Hinges
from solver.pushover.influence import Influence
from solver.pushover.path import Ending, Path, State
from solver.pushover.yielding import StalledError, UnstableError, Yielding
from solver.statics import Statics

_MOST_STEPS, _FEWEST_STEPS = 4000, 50
_BETWEEN_YIELDS, _BETWEEN_DROPS = 0.025, 0.005
"""Events nearer than this share of the displacement and load so far are taken in one step."""
_REACHED = 0.998
_LEAST_SHEAR = 0.05
"""Of the peak. Below it the building has no lateral strength left."""


class HingedStructure:
    def __init__(self, statics: Statics, gauges: Gauges, hinges: Hinges) -> None:
        """`statics` is that of the gauges' structure, with P-delta if it is wanted."""
        self.hinges, self.statics, self._last_load = hinges, statics, np.zeros(statics.size)
        used, numbers = np.unique(np.append(hinges.gauges, NO_GAUGE), return_inverse=True)
        self.gauges = numbers[:-1].reshape(-1, 3)
        # The first gauge reads nothing, and stands in the slots that are not used.
        padded = csr_array(eye_array(len(used), len(used) - 1, k=-1))
        reader, held = gauges.matrices(used[1:])
        self.influence = Influence(statics, padded @ reader, padded @ held @ padded.T)
        self.settled: Floats = statics.solve([gauges.case])[0].values[:-1]
        self.under_gravity = (
            self.influence.reader @ self.settled + padded @ gauges.at_rest[used[1:]]
        )

    def push(
        self, load: Floats, roof: Floats, target: float, progress: Callable[[float], None]
    ) -> Path:
        """`load` is by equation, and `roof` reads from movements what is to reach `target`."""
        # Across the last push other hinges yield, and influences take room by their square.
        if abs(load @ self._last_load) < load @ load / 2:
            self.influence.forget()
        self._last_load = load
        push, states = _Push(self, load, roof, target, progress), list[State]()
        try:
            ending, culprit = push.run(states)
        except UnstableError as error:
            ending, culprit = "instability" if states else "gravity", error.hinge
        except StalledError:
            ending, culprit = "stalled", None
        return Path(states or [push.unpushed()], ending, culprit)

    def movements(self, load: Floats, path: Path, reader: csr_array) -> Floats:
        """(states, readings), from where gravity left them."""
        gauges, moved = self.gauges[path.slipping].ravel(), path.slips - path.slips[0]
        plastic = self.influence.movements(gauges, moved.reshape(len(path), -1).T)
        return (reader @ plastic + reader @ self.statics.movements(load[:, None]) * path.load).T


class _Push:
    def __init__(
        self,
        structure: HingedStructure,
        load: Floats,
        roof: Floats,
        target: float,
        progress: Callable[[float], None],
    ) -> None:
        self._hinges, gauges = structure.hinges, structure.gauges
        self._target, self._progress, self._done = target, progress, 0.0
        moved = structure.statics.movements(np.column_stack([load, roof]))
        self._unit, self._roof_by_slip = (structure.influence.reader @ moved).T.take(gauges, axis=1)
        self._work, self._roof_by_load = (np.array([load, roof]) @ moved[:, 0]).tolist()
        self._yielding = Yielding(
            self._hinges, gauges, structure.influence, structure.under_gravity[gauges]
        )
        count = self._hinges.count
        self._start, self._compression = np.zeros((count, 3)), np.zeros(count)
        self._slips = self._unjudged = np.zeros((count, 3))
        self._used = np.zeros((2, count))
        """Each hinge's slip over that at which it drops, and over that at which it is lost."""
        self._shares, self._dropped = np.ones(count), np.zeros(count, bool)

    def run(self, states: list[State]) -> tuple[Ending, int | None]:
        """`drive` is the load that would move the elastic structure as far."""
        self._stand()
        if (culprit := self._shed()) is not None:
            return "gravity", culprit
        self._start = self._yielding.slips
        self._yielding.drive(self._unit, self._work)
        states.append(self.unpushed())
        drive = peak = 0.0
        for _ in range(_MOST_STEPS):
            step = self._step(drive, previous := states[-1])
            drive += step
            self._settle(step)
            state, culprit = self._cut_short(previous, self._state(drive))
            states.append(state)
            if state.load >= 0:
                if culprit is None and state.roof >= self._target * (1 - 1e-9):
                    return "target", None
                shares = self._shares
                if culprit is not None or (culprit := self._shed()) is not None:
                    return "member-failure", culprit
                if shares is not self._shares:
                    states.append(self._state(drive))
            if states[-1].load < 0:
                before, after = states[-2:]
                states[-1] = before.towards(after, before.load / (before.load - after.load))
                return "strength-lost", None
            peak, self._done = max(peak, state.load), state.roof / self._target
            # Just after a drop the shear is at its lowest, and may yet recover.
            if state.load < min(_LEAST_SHEAR * peak, previous.load):
                return "strength-lost", None
        raise StalledError

    def unpushed(self) -> State:
        """The curve's origin, however far gravity has moved the building."""
        return State(0.0, 0.0, self._slips, self._compression)

    def _state(self, drive: float) -> State:
        moved = self._yielding.slips - self._start
        load = drive - self._unloading(moved)
        roof = load * self._roof_by_load + float(np.vdot(self._roof_by_slip, moved))
        return State(roof, load, self._slips, self._compression)

    def _unloading(self, slips: Floats) -> float:
        return float(np.vdot(self._unit, slips)) / self._work

    def _stand(self) -> None:
        """What is built after the frame slips freely under gravity, and that slip is not judged."""
        late = ~self._hinges.takes_gravity
        self._yielding.weaken(np.where(late, 0.0, 1.0), late)
        self._settle()
        self._unjudged = self._yielding.slips * late[:, None]
        self._yielding.weaken(self._shares, late)
        self._settle()

    def _settle(self, step: float = 0.0) -> None:
        self._yielding.settle(step, lambda: self._progress(self._done))
        self._slips = self._yielding.slips - self._unjudged
        self._compression = np.maximum(self._compression, -self._yielding.forces[:, 0])
        self._used = self._usage(self._slips)

    def _usage(self, slips: Floats) -> Floats:
        return self._hinges.usage(DROP_AND_LOSS, slips, self._compression)

    def _step(self, drive: float, state: State) -> float:
        """To the next hinge that yields or drops, on the present tangent."""
        longest = self._target / self._roof_by_load / _FEWEST_STEPS
        slips, to_yield = self._yielding.tangent(longest)
        # After a drop the load climbs steeply, and a long step would cut off the knee above.
        climb = max(1 - self._unloading(slips), 1e-9)
        batch = max(_BETWEEN_YIELDS * min(drive, state.load / climb), _BETWEEN_DROPS * drive)
        step = min(max(to_yield, batch, 1e-3 * longest), longest)
        now, then = self._used, self._usage(state.slips + step * slips)
        pending = np.array([~self._dropped, self._shares > 0]) & (then > 1) & (now < 1)
        if pending.any():
            share = float(((1 - now[pending]) / (then - now)[pending]).min())
            step = min(max(share * step, _BETWEEN_DROPS * drive), step)
        return step

    def _cut_short(self, before: State, after: State) -> tuple[State, int | None]:
        """Back to where the roof met its target, or a member that bears load was lost."""
        share, culprit = 1.0, None
        if after.roof > self._target:
            share = (self._target - before.roof) / (after.roof - before.roof)
        if len(lost := ((self._used[1] >= 1) & self._hinges.bears).nonzero()[0]):
            was, now = self._usage(before.slips)[1, lost], self._used[1, lost]
            shares = ((1 - was) / (now - was).clip(1e-12)).clip(0)
            if shares.min() <= share:
                share, culprit = float(shares.min()), int(lost[shares.argmin()])
        return after if share == 1 else before.towards(after, share), culprit

    def _shed(self) -> int | None:
        """Lets the strength of spent hinges drop, and the others take up the load, with the
        displacement held. Gives a hinge whose loss brings the building down."""
        while True:
            to_drop, to_loss = self._used
            if (failed := to_loss * self._hinges.bears).max() >= _REACHED:
                return int(failed.argmax())
            lost: Bools = (to_loss >= _REACHED) & (self._shares > 0)
            spent = ((to_drop >= _REACHED) & ~self._dropped).nonzero()[0]
            if not (len(spent) or lost.any()):
                return None
            self._shares, softened = self._shares.copy(), lost.copy()
            self._shares[spent] = self._hinges.residual(spent, self._slips, self._compression)
            self._shares[lost], softened[spent] = 0.0, True
            self._dropped |= softened
            self._yielding.weaken(self._shares, softened)
            self._settle()
