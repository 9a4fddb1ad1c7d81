"""A building pushed in OpenSees, and how far two curves differ."""

import math
import time
from dataclasses import dataclass
from functools import partial

import numpy as np

from benchmarks.opensees_hinged import FLAT, Hinge, HingedModel
from solver.arrays import Floats

LEEWAY = 0.01
_STEPS, _NEAREST_DROPS = 100, 0.005
_UNBALANCE = 1e-5
"""Of the weight."""


@dataclass(frozen=True)
class PeerCurve:
    """In SI, from where gravity left the building."""

    shear: Floats
    floors: Floats
    """(steps, floors, 3): ux, uy and rz of each centre of mass."""
    roof: Floats
    drops: Floats
    """The roof's displacement each time that hinges lost strength."""


class PushedModel(HingedModel):
    seconds = 0.0
    """The processor's time in the steps of the push, without building or watching the model."""

    def push(self, axis: int, sense: int, drift: float) -> PeerCurve:
        """Under forces in proportion to weight, until the roof has this drift or a column is lost.
        A hinge that reaches `a` is weakened, and equilibrium found again with the roof held."""
        ops, target = self._ops, drift * float(self.building.levels[-1])
        self._stand()
        weights = np.array([story.weight for story in self.building.stories])
        ops.pattern("Plain", 2, 1)
        # Displacement control takes any unbalance for part of the pattern, so that must be large.
        for floor, weight in zip(self.floors, weights, strict=True):
            ops.load(floor, *(sense * weight * np.eye(6)[axis]).tolist())
        self._control, start = (self.floors[-1], axis + 1), self._floors()
        states, roof, step, before = [(0.0, start)], 0.0, target / _STEPS, self._usage()
        drops: list[float] = []
        while roof < target * (1 - 1e-9):
            self._advance(sense * (step := min(step, target - roof)))
            roof += step
            states.append((ops.getLoadFactor(2), self._floors()))
            rates = ((usage := self._usage()) - before) / step
            while spent := [self._hinges[index] for index in np.flatnonzero(usage >= 1)]:
                if any(hinge.dropped and hinge.bears for hinge in spent):
                    target = roof
                    break
                self._weaken(spent)
                drops.append(roof)
                states.append((ops.getLoadFactor(2), self._floors()))
                usage = self._usage()
            to_drop = ((1 - usage) / rates.clip(1e-12)).min(initial=math.inf)
            step, before = min(max(to_drop, _NEAREST_DROPS * roof), target / _STEPS), usage
        shear, floors = (np.array(own) for own in zip(*states, strict=True))
        floors -= start
        return PeerCurve(
            shear * weights.sum(), floors, sense * floors[:, -1, axis], np.array(drops)
        )

    def _stand(self) -> None:
        ops = self._ops
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for element, (along, up, across) in self._weights:
            ops.eleLoad("-ele", element, "-type", "-beamUniform", up, across, along)
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("Mumps")  # quicker here than UmfPack, or a band
        ops.test("NormUnbalance", _UNBALANCE * sum(own.weight for own in self.building.stories), 10)
        ops.algorithm("Newton")
        ops.integrator("LoadControl", 0.5)
        ops.analysis("Static")
        if ops.analyze(2):
            raise ArithmeticError("OpenSees could not apply the weight")
        ops.loadConst("-time", 0.0)

    def _advance(self, step: float, halvings: int = 10) -> None:
        if self._solves(step):
            return
        if not halvings:
            raise ArithmeticError("OpenSees did not converge")
        for _ in range(2):
            self._advance(step / 2, halvings - 1)

    def _solves(self, step: float) -> bool:
        self._ops.integrator("DisplacementControl", *self._control, step)
        start, failed = time.process_time(), self._ops.analyze(1)
        self.seconds += time.process_time() - start
        return not failed

    def _weaken(self, spent: list[Hinge]) -> None:
        """To `c` of their strength at `a`, and to nearly nothing at `b`."""
        ends = []
        for hinge in spent:
            forces = self._ops.eleResponse(hinge.element, "section", hinge.section, "force")
            left = hinge.given["moment"] * (1e-3 if hinge.dropped else hinge.given["c"])
            ends.append((max(*np.abs(forces).tolist(), left), left))
            self._set(hinge, "b", FLAT * left * hinge.length / max(hinge.rigidities))
        done, step = 0.0, 1.0
        while done < 1:
            share = min(done + step, 1.0)
            for hinge, (had, left) in zip(spent, ends, strict=True):
                self._set(hinge, "fy", had + share * (left - had))
            # Steel01 takes its new strength only once it moves.
            if self._solves(math.copysign(1e-9, self._ops.nodeDisp(*self._control))):
                done = share
            elif (step := step / 2) < 1e-3:
                raise ArithmeticError("OpenSees did not converge through a drop")
        for hinge in spent:
            if hinge.dropped:
                hinge.given = hinge.given | {"b": math.inf}
            hinge.dropped = True

    def _set(self, hinge: Hinge, name: str, value: float) -> None:
        place = ("section", str(hinge.section), name)
        self._ops.setParameter("-val", value, "-ele", hinge.element, *place)

    def _usage(self) -> Floats:
        """Each hinge's rotation, about both axes together, over that of its next loss."""
        found = []
        for own in self._hinges:
            read = partial(self._ops.eleResponse, own.element, "section", own.section)
            plastic = read("deformation") - np.divide(read("force"), own.rigidities)
            limit = own.given.get("b" if own.dropped else "a", math.inf)
            found.append(math.hypot(*plastic) * own.length / limit)
        return np.array(found)

    def _floors(self) -> Floats:
        return np.array([self._ops.nodeDisp(floor) for floor in self.floors])[:, [0, 1, 5]]


def difference(own: Floats, peer: Floats, drops: Floats) -> float:
    """The largest between two (n, 2) curves against the roof, at the points of both, as a share of
    the value there. A curve is upright at a drop, so near these `drops` the roof may be off by
    `LEEWAY` of its displacement. The last such share is left out: a drop may fall past it."""
    end, found = min(own[-1, 0], peer[-1, 0]) * (1 - LEEWAY), 0.0
    for first, second in ((own, peer), (peer, own)):
        for roof, value in first[(first[:, 0] > 0) & (first[:, 0] < end)].tolist():
            reach = LEEWAY * roof * (np.abs(drops - roof) < LEEWAY * roof).any()
            inside = second[np.abs(second[:, 0] - roof) < reach, 1]
            near = np.append(np.interp([roof - reach, roof + reach], *second.T), inside)
            found = max(found, abs(float(np.clip(value, near.min(), near.max())) / value - 1))
    return found
