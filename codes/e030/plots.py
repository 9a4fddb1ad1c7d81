"""The spectrum and the modes' shapes as points to draw."""

import math
from collections.abc import Iterable

import numpy as np

from codes.e030.assessment import Assessment
from codes.e030.spectrum import Spectrum
from codes.e030.study import Basis, Study
from formats.units import LENGTH
from solver.arrays import Floats, first_largest
from solver.modes import Modes

_SHAPES, _PERIODS, _LEAST_END = 6, 55, 4


def plotted_periods(spectrum: Spectrum, longest: float, count: int) -> Floats:
    """From zero to past `longest`, with every corner, and closest where the curve bends most."""
    end = max(_LEAST_END, math.ceil(1.1 * longest))
    corners = [0.0, 0.2 * spectrum.Tp, spectrum.Tp, spectrum.TL or end, end]
    corners += [period for period, _ in spectrum.study if period < end]
    falling = np.geomspace(spectrum.Tp, end, count + 2)[1:-1].round(3)
    return np.unique(np.concatenate([corners, falling]).round(6))


def elastic_spectrum(basis: Basis, assessments: Iterable[Assessment]) -> Floats:
    """(points, 2): the period, and Sa in g with U and with R = 1."""
    studies = [run.study for own in assessments for run in own.runs]
    longest = [period for study in studies for period in study.periods]
    longest += [s.structure.modes(s.masses).period[0] for s in studies if s.structure.has_stiffness]
    periods = plotted_periods(basis.site.spectrum, max(longest), _PERIODS)
    return np.column_stack([periods, basis.U * basis.site.spectrum.accelerations(periods)])


def mode_shapes(study: Study, modes: Modes) -> Floats:
    """(first modes, floors, 3): ux, uy and rz at the centres of mass, where the point of the plan
    that moves most moves by one of the request's units."""
    count, centers = min(_SHAPES, modes.count), study.masses.center
    ux, uy, rz = modes.shapes[:, :, :count].transpose(1, 2, 0)
    corners = [plan.extremes for plan in study.structure.plans]
    floors = np.repeat(np.arange(len(corners)), [len(own) for own in corners])
    x, y = np.vstack(corners).T
    shapes = np.stack([ux - rz * centers[:, 1], uy + rz * centers[:, 0], rz], axis=2)
    moves = np.hypot(ux[:, floors] - rz[:, floors] * y, uy[:, floors] + rz[:, floors] * x)
    largest = np.hstack([moves, np.hypot(shapes[:, :, 0], shapes[:, :, 1])]).max(axis=1)
    if probes := modes.probes:  # a floor that bends moves more than its mean
        moved = probes.moved[:, :, :2] @ probes.mixture[:, :count]
        largest = np.maximum(largest, np.linalg.norm(moved, axis=2).max(axis=(0, 1)))
    # A mode's sign is arbitrary. Its largest entry is made positive.
    flat = shapes.reshape(count, -1)
    signs = np.copysign(1.0, flat[np.arange(count), first_largest(np.abs(flat))])
    shapes *= (signs / largest.clip(1e-300))[:, None, None]
    return np.where(np.abs(shapes) < 1e-9, 0.0, shapes) * (1, 1, study.units.size(LENGTH))
