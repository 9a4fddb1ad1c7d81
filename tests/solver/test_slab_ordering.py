"""Meshed floors that are reduced to their links first, against plain nested dissection."""

import numpy as np
import pytest

from solver import ordering, shapes
from solver.statics import LoadCase, Statics
from tests.solver.parts import beam, box, column, lumped, plated, section, wall


def tower(sides, model="membrane", rigid=False):
    """A walled bay, with columns of these sides on its stories."""
    every, corners = tuple(range(len(sides))), box(0, 0, 8, 7)
    parts = [
        column(at, section(shapes.rectangle(side, side)), (story,))
        for story, side in enumerate(sides)
        for at in corners
    ]
    parts += [beam(corners[side - 1], corners[side], stories=every) for side in range(4)]
    parts += [wall((2, 0), (5, 0), stories=every), plated(corners, model=model, stories=every)]
    return lumped(*parts, heights=(3.0,) * len(sides), rigid=rigid, slab_mesh_size=0.8).mesh.model


@pytest.mark.parametrize(
    ("model", "rigid"), [("membrane", False), ("shell", False), ("shell", True)]
)
def test_movements_do_not_depend_on_the_order(model, rigid, monkeypatch):
    monkeypatch.setattr(ordering, "_LINKS_AT_ONCE", 4)
    meshed = tower([0.6] * 11 + [0.5, 0.4], model, rigid)
    case = LoadCase(nodes=np.random.default_rng(1).normal(size=(len(meshed.xyz), 6)))
    found = Statics(meshed).solve([case])[0].displacements()
    monkeypatch.setattr(ordering, "_MOST_LINKS", 0)
    expected = Statics(meshed).solve([case])[0].displacements()
    assert found == pytest.approx(expected, abs=1e-9 * np.abs(expected).max())


def test_a_typical_floor_on_other_columns_costs_one_elimination():
    low, high = (Statics(tower(np.linspace(0.7, 0.4, n)))._factors._factors for n in (4, 5))
    assert len(high) == len(low) + 1
