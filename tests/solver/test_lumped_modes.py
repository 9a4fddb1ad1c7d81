"""The reduced basis against every mode of the same model, found densely and combined here."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from scipy.linalg import cholesky, eigh

from solver.building import GRAVITY, LoadMix
from solver.lumped import basis
from solver.response import spectral_response
from solver.weights import LEAST_RADIUS
from tests.solver.parts import NO_LIVE, X, Y, beam, box, column, lumped, node_at, plated, slab, wall

STORIES = (0, 1, 2)


def irregular(kind):
    """A long L with a wall at one end and a setback, whose floors bend a good deal."""
    lines = [((0, 0), (24, 0)), ((0, 4), (24, 4)), ((0, 10), (6, 10))]
    lines += [((x, 0), (x, 10 if x < 12 else 4)) for x in range(0, 25, 6)]
    posts = [(x, y) for x in range(0, 25, 6) for y in (0, 4, 10) if y < 10 or x < 12]
    lower = ((0, 0), (24, 0), (24, 4), (6, 4), (6, 10), (0, 10))
    floor = slab if kind == "none" else lambda *a, **more: plated(*a, 0.03, "membrane", **more)
    parts = [
        *(column(at, stories=STORIES) for at in posts),
        *(beam(*line, stories=STORIES) for line in lines),
        wall((0, 0), (0, 4), stories=STORIES),
        floor(lower, stories=(0, 1)),
        floor(box(0, 0, 18, 4), stories=(2,)),
    ]
    return lumped(*parts, heights=(4.0, 3.0, 3.0), rigid=False, slab_mesh_size=2.0, mesh_size=2.0)


def tall():
    """Long floors between end walls, with three times as many rigid movements as modes found."""
    every, xs = tuple(range(12)), range(0, 25, 6)
    parts = [
        *(column((x, y), stories=every) for x in xs for y in (0, 4)),
        *(beam((0, y), (24, y), stories=every) for y in (0, 4)),
        *(wall((x, 0), (x, 4), stories=every) for x in (0, 24)),
        plated(box(0, 0, 24, 4), 0.05, stories=every),
    ]
    return lumped(*parts, heights=(3.0,) * 12, rigid=False, slab_mesh_size=3.0, mesh_size=2.0)


def spectrum(period):
    return np.minimum(1.0, 0.3 / period)


def dense_results(model, shift, direction):
    """Periods, story shears and drifts. Moving a floor's mass changes only its rigid inertia."""
    masses, floor, xy = model.masses(NO_LIVE), model.weights.floor, model.mesh.model.xyz[:, :2]
    nodes = np.flatnonzero(masses.joints > 0)
    inertia = np.diag(np.outer(masses.joints[nodes] / GRAVITY, [1, 1, LEAST_RADIUS**2]).ravel())
    rigid = np.tile(np.eye(3), (len(nodes), 1, 1))
    rigid[:, 0, 2], rigid[:, 1, 2] = -xy[nodes, 1], xy[nodes, 0]
    plain = inertia.diagonal().copy()
    stories = np.arange(len(masses.mass))
    for story in stories:
        own = (rigid * (floor[nodes] == story)[:, None, None]).reshape(-1, 3)
        (x, y), r = masses.center[story] + shift, masses.radius[story]
        moved = masses.mass[story] * np.array([[1, 0, -y], [0, 1, x], [-y, x, x**2 + y**2 + r**2]])
        pushed = own.T * plain
        mean = np.linalg.solve(pushed @ own, pushed)
        inertia += mean.T @ (moved - pushed @ own) @ mean

    reader, root = model.statics.reader(nodes, [0, 1, 5]), cholesky(inertia, lower=True)
    values, vectors = eigh(root.T @ (reader @ model.statics.movements(reader.T @ root)))
    period = 2 * np.pi * np.sqrt(np.abs(values[::-1]))
    forces, ground = root @ vectors[:, ::-1], np.tile([*direction, 0], len(nodes))
    forces *= ground @ forces * spectrum(period)
    ratio = period / period[:, None]
    correlation = 0.02 * (1 + ratio) * ratio**1.5
    correlation /= (1 - ratio**2) ** 2 + 0.01 * ratio * (1 + ratio) ** 2

    def cqc(rows):
        return np.sqrt(((rows @ correlation) * rows).sum(axis=1))

    movements, drifts = model.statics.movements(reader.T @ forces), []
    uprights = [(m.start, m.end) for m in model.building.members if m.kind != "beam"]
    places = [at for ends in uprights for at in np.linspace(*ends, 3).tolist()]
    for levels in pairwise(model.building.levels):
        ends = np.array([node_at(model, *at, z) for at in places for z in levels])
        sway = model.statics.reader(ends, [int(direction[1])]) @ movements
        drifts.append(cqc(sway[1::2] - sway[::2]).max())
    above = np.repeat(floor[nodes], 3) >= stories[:, None]
    return period, cqc(above * ground @ forces), np.array(drifts)


@pytest.fixture(scope="module", params=["semi-rigid", "none"])
def model(request):
    return irregular(request.param)


@pytest.mark.parametrize(
    ("direction", "shift"), [(X, 0 * X), (Y, 0 * X), (X, 0.5 * Y), (Y, 1.2 * X), (Y, -1.2 * X)]
)
def test_periods_shears_and_drifts(model, direction, shift):
    assert_matches(model, shift, direction)


def assert_matches(model, shift, direction):
    period, shears, drifts = dense_results(model, shift, direction)
    modes = model.modes(model.masses(NO_LIVE).shifted(shift))
    response = spectral_response(modes, spectrum(modes.period), direction, "cqc")
    assert modes.period[:6] == pytest.approx(period[:6], rel=1e-4)
    assert modes.period[: modes.count] == pytest.approx(period[: modes.count], rel=5e-3)
    assert response.story_shear(direction) == pytest.approx(shears, rel=1e-3)
    own = response.drift(direction, model.stations.points).max(axis=1)
    assert own == pytest.approx(drifts, rel=1e-3)


def test_the_modes_listed_hold_ninety_percent_and_the_rest_all_of_the_mass(model):
    modes = model.modes(model.masses(NO_LIVE))
    assert modes.mass_ratio[:2, : modes.count].sum(axis=1).min() >= 0.9
    assert modes.mass_ratio.sum(axis=1) == pytest.approx([1, 1, 1])


@pytest.mark.parametrize("limit", ["_MAX_STEPS", "_MAX_DENSE"])
def test_shapes_that_have_not_settled_are_not_listed(monkeypatch, model, limit):
    period = dense_results(model, 0 * X, X)[0]
    monkeypatch.setattr(basis, limit, 1)
    hurried = type(model)(model.building)
    modes = hurried.modes(hurried.masses(NO_LIVE))
    assert modes.count < 12
    assert modes.period[: modes.count] == pytest.approx(period[: modes.count], rel=1e-3)


def test_a_tall_building():
    assert_matches(tall(), 1.2 * X, Y)


def test_solving_a_few_shapes_at_a_time_changes_nothing(monkeypatch, model):
    monkeypatch.setattr(basis, "_NUMBERS_AT_ONCE", 0)
    monkeypatch.setattr(basis, "_FEWEST_AT_ONCE", 5)
    assert_matches(type(model)(model.building), 0 * X, Y)


def test_vertical_mass_bounces_on_its_column():
    post = column((0, 0), modifiers=replace(column((0, 0)).modifiers, area=1e-4))
    source = LoadMix(dead=1.0, vertical=True)
    model = lumped(post, slab(box(-1, -1, 1, 1)), mass_source=source)
    bounce = 2 * np.pi * np.sqrt(4 * 5e3 / GRAVITY / (25e9 * 0.18e-4 / 3))
    assert model.modes(model.masses(NO_LIVE)).period[0] == pytest.approx(bounce)
