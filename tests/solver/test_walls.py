"""Shells and walls against closed forms."""

from dataclasses import replace

import numpy as np
import pytest

from solver.building import Opening, ShellModifiers, Support
from solver.model import Shells
from tests.solver.parts import (
    CONCRETE,
    E,
    G,
    X,
    Y,
    beam,
    column,
    node_at,
    roof_load,
    shell_stiffness,
    structure,
    sway,
    wall,
)

P, HELD = 10e3, np.inf
TALL = {"heights": [3.0] * 6}
# With no Poisson effect, rigid floors and a fixed base do not stiffen a wall beyond beam theory.
PLAIN = replace(CONCRETE, G=E / 2, poisson=0.0)
DISTORTED = np.array([[0.0, 0, 0], [1.3, 0, 0], [1.1, 0.9, 0], [-0.2, 0.7, 0]])


def one_shell(corners):
    properties = np.array([[0.2, E, G, 0.2, *[1.0] * 6]])
    return shell_stiffness(corners, Shells(np.arange(4)[None], properties))[0]


def tall_wall(start=(0, 0), end=(3, 0), **more):
    return wall(start, end, 0.2, range(6), material=PLAIN, **more)


def cantilever(inertia, shear_area, height=18.0):
    return P * height**3 / (3 * E * inertia) + P * height / (PLAIN.G * shear_area)


def test_a_shell_is_free_only_to_move_as_a_rigid_body():
    corners = DISTORTED @ np.linalg.qr(np.random.default_rng(0).normal(size=(3, 3)))[0]
    stiffness = one_shell(corners)
    for axis in np.eye(3):
        slide = np.tile([*axis, 0, 0, 0], 4)
        turn = np.hstack([np.cross(axis, corners), np.tile(axis, (4, 1))]).ravel()
        assert stiffness @ np.column_stack([slide, turn]) / stiffness.max() == pytest.approx(
            0, abs=1e-12
        )
    assert np.linalg.matrix_rank(stiffness, tol=1e-9 * stiffness.max()) == 18


def test_a_distorted_shell_holds_uniform_strain_and_curvature_exactly():
    """Twice the energy is the area times the plane-stress form of the strains."""
    x, y, zero = DISTORTED.T
    area = (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2
    density = E / 0.96 * (1**2 + 2 * 0.2 * 1 * 2 + 2**2) + G * 3**2
    strained = np.column_stack([x + 1.5 * y, 2 * y + 1.5 * x, zero, zero, zero, zero]).ravel()
    deflection = x**2 / 2 + y**2 + 1.5 * x * y
    bent = np.column_stack([zero, zero, deflection, 2 * y + 1.5 * x, -x - 1.5 * y, zero]).ravel()
    stiffness = one_shell(DISTORTED)
    assert strained @ stiffness @ strained == pytest.approx(0.2 * area * density)
    assert bent @ stiffness @ bent == pytest.approx(0.2**3 / 12 * area * density)


def test_a_slender_wall_is_a_timoshenko_cantilever_in_and_out_of_its_plane():
    model = structure(tall_wall(), **TALL)
    assert sway(model, X) == pytest.approx(cantilever(0.2 * 3**3 / 12, 0.5), rel=0.005)
    assert sway(model, Y) == pytest.approx(cantilever(3 * 0.2**3 / 12, 0.5), rel=0.005)


def test_a_skewed_wall_is_as_stiff_along_itself():
    model = structure(tall_wall(end=(1.8, 2.4)), **TALL)
    assert sway(model, np.array([0.6, 0.8])) == pytest.approx(sway(structure(tall_wall(), **TALL)))


def test_walls_that_meet_act_as_one_section():
    """An I of two 1 m flanges and a 3 m web, three times as stiff as the web alone."""
    flanges = [tall_wall((x, -0.5), (x, 0.5)) for x in (0, 3)]
    inertia = 0.2 * 3**3 / 12 + 2 * 0.2 * 1.5**2 + 2 * 0.2**3 / 12
    model = structure(tall_wall(), *flanges, **TALL)
    assert sway(model) == pytest.approx(cantilever(inertia, 0.6), rel=0.01)


@pytest.mark.parametrize(
    ("modifiers", "direction", "bending", "shear"),
    [({"f22": 0.5}, X, 0.5, 1.0), ({"f12": 0.25}, X, 1.0, 0.25), ({"m22": 0.25}, Y, 0.25, 1.0)],
)
def test_each_modifier_acts_on_its_own_stiffness(modifiers, direction, bending, shear):
    model = structure(tall_wall(modifiers=ShellModifiers(**modifiers)), **TALL)
    inertia = 0.2 * 3**3 / 12 if direction is X else 3 * 0.2**3 / 12
    assert sway(model, direction) == pytest.approx(
        cantilever(bending * inertia, shear * 0.5), rel=0.01
    )


def test_an_opening_of_full_height_leaves_two_piers():
    model = structure(tall_wall(end=(7, 0), openings=(Opening(2.0, 2.0, 0.0, 3.0),)), **TALL)
    piers = cantilever(0.2 * 2**3 / 12, 1 / 3), cantilever(0.2 * 3**3 / 12, 0.5)
    assert sway(model) == pytest.approx(1 / sum(1 / pier for pier in piers), rel=0.005)


@pytest.mark.parametrize("mesh_size", [None, 0.3, 2.0])
def test_shells_cover_the_wall_less_its_openings(mesh_size):
    holes = (Opening(0.5, 0.9, 0.0, 2.1), Opening(2.3, 1.5, 0.95, 1.2))
    model = structure(wall((1, 1), (4, 5), openings=holes), mesh_size=mesh_size).mesh.model
    corners = model.xyz[model.shells.nodes]
    sides = np.linalg.norm(corners[:, [1, 3]] - corners[:, :1], axis=2)
    assert sides.prod(axis=1).sum() == pytest.approx(15 - 0.9 * 2.1 - 1.5 * 1.2)
    assert sides.max() <= (mesh_size or 1.2) + 1e-3


@pytest.mark.parametrize("length", [1.5, 2.0, 3.0, 6.0])
def test_a_wall_rocks_on_its_footing_as_a_rigid_strip_would(length):
    """A stiff wall on springs of k in all: sliding 1/k, and rocking H² over kL²/12."""
    stiff = replace(CONCRETE, E=E * 1e3, G=G * 1e3)
    footing = Support("footing", (4e7, HELD, 1e8, HELD, 0.0, HELD), ((0, 0), (length, 0)))
    model = structure(wall((0, 0), (length, 0), material=stiff), footing)
    assert sway(model) == pytest.approx(P * (1 / 4e7 + 9 / (1e8 * length**2 / 12)), rel=1e-3)


def test_shell_forces_at_the_foot_of_a_story_balance_the_load_above():
    model = structure(tall_wall(), **TALL)
    forces, mesh = roof_load(model, (P, 0, 0)).shell_forces(), model.mesh
    corners = mesh.model.xyz[mesh.model.shells.nodes]
    foot = (corners[:, :, 2] == 6.0) & (mesh.shells.story == 2)[:, None]
    assert forces[foot][:, 0].sum() == pytest.approx(-P)
    assert (forces[foot][:, 4] - corners[foot][:, 0] * forces[foot][:, 2]).sum() == pytest.approx(
        -P * 12
    )


def test_a_beam_that_passes_through_a_wall_is_joined_to_it():
    posts = [column((1.3, y)) for y in (-2, 2)]
    model = structure(wall((0, 0), (4, 0)), *posts, beam((1.3, -2), (1.3, 2), drop=(1.15, 1.15)))
    crossing = node_at(model, 1.3, 0, 1.85)
    assert crossing in model.mesh.model.frames.nodes
    assert crossing in model.mesh.model.shells.nodes
