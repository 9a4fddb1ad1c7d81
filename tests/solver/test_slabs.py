"""Slab shells against exact fields, and against Timoshenko and Woinowsky-Krieger's plates."""

from itertools import product

import numpy as np
import pytest

from solver.model import Shells
from tests.solver.parts import E, G, shell_stiffness

THICKNESS, POISSON = 0.1, 0.2
RIGIDITY = E * THICKNESS**3 / 12 / (1 - POISSON**2)
PATCH = np.array([[0, 0], [2.4, 0], [2.4, 1.2], [0, 1.2], [0.5, 0.3], [1.7, 0.8]])
TRIANGLES = [(0, 1, 4), (1, 5, 4), (1, 2, 5), (2, 3, 5), (3, 4, 5), (0, 3, 4)]  # one is clockwise
MIXED = [(0, 1, 5, 4), (1, 2, 5), (2, 3, 4, 5), (3, 0, 4)]


def assembled(xy, cells, thin=True):
    nodes = np.array([(*cell, cell[-1])[:4] for cell in cells])
    count = len(nodes)
    properties = np.tile([THICKNESS, E, G, POISSON, 1, 1, 1, 1, 1, 1], (count, 1))
    shells = Shells(nodes, properties, np.tile([1.0, 0, 0], (count, 1)), np.full(count, thin))
    freedoms = (6 * nodes[:, :, None] + np.arange(6)).reshape(-1, 24)
    stiffness = np.zeros((6 * len(xy),) * 2)
    elements = shell_stiffness(np.column_stack([xy, np.zeros(len(xy))]), shells)
    np.add.at(stiffness, (freedoms[:, :, None], freedoms[:, None]), elements)
    return stiffness


def plane_energy(xx, yy, xy):
    return xx**2 + yy**2 + 2 * POISSON * xx * yy + (1 - POISSON) / 2 * xy**2


@pytest.mark.parametrize("cells", [TRIANGLES, MIXED])
@pytest.mark.parametrize("thin", [True, False])
@pytest.mark.parametrize("action", ["membrane", "plate"])
def test_a_patch_takes_a_constant_strain_exactly(cells, thin, action):
    (x, y), field = PATCH.T, np.zeros((len(PATCH), 6))
    if action == "membrane":
        field[:, 0], field[:, 1], field[:, 5] = 2 * x + 3 * y, 5 * x - y, 1
        energy = E * THICKNESS / (1 - POISSON**2) * plane_energy(2, -1, 8)
    else:
        field[:, 2], field[:, 3], field[:, 4] = x**2 + 3 * x * y - 2 * y**2, 3 * x - 4 * y, -2 * x
        field[:, 4] -= 3 * y
        energy = RIGIDITY * plane_energy(2, -4, 6)
    forces = assembled(PATCH, cells, thin) @ field.ravel()
    assert np.abs(forces[24:]).max() < 1e-6 * np.abs(forces).max()
    assert forces @ field.ravel() == pytest.approx(energy * 2.4 * 1.2, rel=1e-6)


@pytest.mark.parametrize("thin", [True, False])
def test_a_triangle_has_six_free_movements_and_no_more(thin):
    values = np.linalg.eigvalsh(assembled(PATCH[[0, 1, 5]], [(0, 1, 2)], thin))
    assert (values < 1e-12 * values.max()).sum() == 6


def square_plate(side, count, fans):
    xy = [(x, y) for x, y in product(np.linspace(0, side, count + 1), repeat=2)]
    cells = []
    for row, place in product(range(count), repeat=2):
        ring = row * (count + 1) + place + np.array([0, count + 1, count + 2, 1])
        if fans:
            xy.append(np.mean([xy[node] for node in ring], axis=0))
        cells += [(ring[k - 1], ring[k], len(xy) - 1) for k in range(4)] if fans else [ring]
    return np.array(xy), cells


@pytest.mark.parametrize("fans", [False, True])
@pytest.mark.parametrize("thin", [True, False])
@pytest.mark.parametrize(("held", "coefficient"), [([2], 0.004062), ([2, 3, 4], 0.001265)])
def test_a_square_plate_under_a_uniform_load(fans, thin, held, coefficient):
    """w = coefficient·q·a⁴/D, simply supported and clamped, at 100 times its thickness."""
    side = 10.0
    xy, cells = square_plate(side, 16 if not fans else 12, fans)
    loads, free = np.zeros((len(xy), 6)), np.zeros((len(xy), 6), bool)
    np.add.at(loads[:, 2], np.ravel(cells), side**2 / np.size(cells))
    free[:, 2:5] = True
    free[np.ix_(np.isin(xy, (0, side)).any(axis=1), held)] = False
    stiffness = assembled(xy, cells, thin)[np.ix_(free.ravel(), free.ravel())]
    deflection = np.zeros(free.shape)
    deflection[free] = np.linalg.solve(stiffness, loads[free])
    assert deflection[:, 2].max() == pytest.approx(coefficient * side**4 / RIGIDITY, rel=0.02)
