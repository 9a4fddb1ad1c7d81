"""An edition of E.030's design earthquake, as magnitudes of any linear effect."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from codes.e030 import dynamic
from codes.e030.assessment import Assessment
from codes.e030.checks.overall import REDUNDANCY_FACTOR, REDUNDANCY_SHARE, line_shares
from codes.e030.demand import Demand, demands
from codes.e030.study import DIRECTIONS, Study
from codes.plugin import Job
from solver.arrays import Floats, Ints, unit_vector
from solver.geometry import rotated
from solver.measures.uprights import SAME_LINE

OBLIQUE_STEP = 30


@dataclass(frozen=True)
class _Case:
    factors: Floats
    """(unit loads, modes), scaled for design."""
    combine: Callable[[Floats], Floats]

    def of(self, influence: Floats) -> Floats:
        return np.abs(self.combine(influence @ self.factors))


class Earthquake:
    """On one model of a block: along X and Y, and then along each oblique direction."""

    def __init__(self, study: Study, found: Sequence[Demand], oblique: Sequence[float]) -> None:
        self.study, self.demands = study, found
        self.movements = np.pad(study.structure.unit_movements(study.masses), ((0, 1), (0, 0)))
        ways = [*DIRECTIONS, *map(unit_vector, oblique)]
        self._cases = [[self._case(way, sign) for sign in (1, -1)] for way in ways]
        self.directions, share = len(ways), study.edition.orthogonal_share
        self._across = [self._case(way[::-1] * (-1, 1), 0) for way in ways] if share else []

    def envelope(self, influence: Floats) -> Floats:
        """(directions, ...), of effects whose last axis is the unit loads."""
        flat = influence.reshape(-1, influence.shape[-1])
        found = np.array([np.maximum(*(case.of(flat) for case in cases)) for cases in self._cases])
        if share := self.study.edition.orthogonal_share:
            across = np.array([case.of(flat) for case in self._across])
            found = dynamic.with_orthogonal(found, across, share, self.study.is_static)
        return found.reshape(len(found), *influence.shape[:-1])

    def _case(self, way: Floats, sign: int) -> _Case:
        """The masses move across the earthquake, along X and Y at once where it is oblique."""
        study, axes = self.study, np.flatnonzero(way).tolist()
        across = np.sign(way[::-1] * ((-1, 1) if len(axes) == 2 else 1))
        masses = study.masses.shifted(study.eccentricities * across * sign)
        responses = [study.respond(masses, axis) for axis in axes]
        own = [self.demands[axis].factors for axis in axes]
        scales = [each[sign < 0] if sign and len(axes) == 1 else max(each) for each in own]
        parts = zip(axes, responses, scales, strict=True)
        factors = np.sum([way[axis] * scale * part.factors for axis, part, scale in parts], axis=0)
        if study.is_static or study.combination != "cqc":
            return _Case(factors, responses[0].combine)
        # With the correlation's root in the factors, CQC is a length, and half the work.
        values, vectors = np.linalg.eigh(study.structure.modes(masses).correlation)
        root = vectors * np.sqrt(values.clip(0))
        return _Case(factors @ root, lambda rows: np.sqrt(np.vecdot(rows, rows)))


def oblique_angles(assessment: Assessment) -> list[float]:
    """Where E.030 asks for the worst direction."""
    uprights = assessment.runs[0].study.uprights
    if not uprights or not any(run.worst for run in assessment.runs):
        return []
    angles = uprights.grid + np.arange(0, 180, OBLIQUE_STEP)
    return [angle for angle in angles.tolist() if abs((angle + 45) % 90 - 45) > 1]


def earthquakes(assessment: Assessment, job: Job) -> list[Earthquake]:
    """The last is on the bare frame, which must stand without its infill under any edition."""
    oblique, last = oblique_angles(assessment), assessment.runs[-1].study
    found = [Earthquake(run.study, run.demands, oblique) for run in assessment.runs]
    if last.building is not last.block.bare:
        bare = Study(last.basis, job, last.block, last.block.bare)
        found.append(Earthquake(bare, demands(bare, assessment.regularity.used), oblique))
    return found


def redundancy_factors(study: Study, story: Ints, points: Floats) -> Floats:
    """(2, members): along each axis, for members that lie on a line with too much of the shear."""
    assert study.uprights
    factors, on_grid = np.ones((2, len(points))), rotated(points, -study.uprights.grid)
    for axis, own in np.ndindex(2, len(study.names)):
        for position, share in line_shares(study, own, axis).items():
            if share >= REDUNDANCY_SHARE:
                on_line = (np.abs(on_grid[:, :, 1 - axis] - position) <= SAME_LINE).all(axis=1)
                factors[axis, on_line & (story == own)] = REDUNDANCY_FACTOR
    return factors


def dual_frame_factors(study: Study) -> list[float]:
    """By axis: what brings the frames of a dual system up to their least share of the shear."""
    least = study.edition.dual_frames_share or 0.0
    return [
        max(least / max(1 - choice.layout.wall_share, least / 3, 1e-9), 1.0)
        if choice.name == "rc-dual" and choice.layout
        else 1.0
        for choice in study.systems
    ]
