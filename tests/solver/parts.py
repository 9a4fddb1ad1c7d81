"""Short ways to draw a building in N and m, and to read the answers back."""

from dataclasses import replace

import numpy as np

from solver import shapes
from solver.building import (
    LIVE_LOAD_USES,
    Building,
    Frame,
    Load,
    Material,
    Plate,
    Section,
    Slab,
    Story,
    Support,
    Wall,
)
from solver.lumped.structure import LumpedStructure
from solver.shells import distinct_shells
from solver.statics import LoadCase
from solver.structure import Structure

E, G, UNIT_WEIGHT = 25e9, 25e9 / 2.4, 24e3
CONCRETE = Material("concrete", "concrete", E, G, 0.2, UNIT_WEIGHT, 21e6)
MASONRY = Material("masonry", "masonry", 3.2e9, 1.28e9, 0.25, 18e3, 6.4e6)
X, Y = np.eye(2)
NO_LIVE = dict.fromkeys(LIVE_LOAD_USES, 0.0)
PIN, RIGID = frozenset({"m2", "m3"}), frozenset()
PINNED_BASE = Support("pins", (np.inf, np.inf, np.inf, 0.0, 0.0, np.inf))


def section(shape, material=CONCRETE, **more):
    return Section("section", shape, material, **more)


def slender(b, h):
    """A rectangle without shear strain, as textbook formulas have it."""
    full = shapes.rectangle(b, h)
    return section(shapes.by_properties(full.area, full.i22, full.i33, full.torsion, b=b, h=h))


COLUMN, BEAM = section(shapes.rectangle(0.3, 0.6)), section(shapes.rectangle(0.3, 0.5))


def column(at, section=COLUMN, stories=(0,), ref="column", drop=(None, 0.0), **more):
    return Frame(ref, "column", at, at, tuple(stories), section, drop, **more)


def beam(start, end, section=BEAM, stories=(0,), ref="beam", drop=(0.0, 0.0), **more):
    return Frame(ref, "beam", start, end, tuple(stories), section, drop, **more)


def brace(start, end, section=BEAM, stories=(0,), ref="brace", drop=(None, 0.0), **more):
    return Frame(ref, "brace", start, end, tuple(stories), section, drop, **more)


def wall(start, end, thickness=0.2, stories=(0,), ref="wall", material=CONCRETE, **more):
    return Wall(ref, start, end, tuple(stories), thickness, material, **more)


def box(x0, y0, x1, y1):
    return ((x0, y0), (x1, y0), (x1, y1), (x0, y1))


def slab(outline, stories=(0,), dead=5e3, live=None, openings=(), use=None, ref="slab"):
    return Slab(ref, tuple(outline), tuple(openings), tuple(stories), dead, live, use)


def plated(outline, thickness=0.15, model="membrane", material=CONCRETE, **more):
    return replace(slab(outline, **more), plate=Plate(thickness, material, model))


def load(start, end, dead, live=0.0, stories=(0,), use=None, ref="load"):
    return Load(ref, start, end, tuple(stories), dead, live, use)


def building(*parts, heights=(3.0,), mesh_size=None, **story):
    """From members, slabs, loads and supports in any order; `story` applies to every story."""
    stories = [Story(f"story {n}", f"N{n}", height, **story) for n, height in enumerate(heights, 1)]
    by_kind = [
        tuple(part for part in parts if isinstance(part, kind))
        for kind in (Frame, Wall, Slab, Load, Support)
    ]
    return Building("building", tuple(stories), *by_kind, mesh_size)


def structure(*parts, **more):
    return Structure(building(*parts, **more))


def lumped(*parts, heights=(3.0,), rigid=True, mesh_size=None, **options):
    """With its mass on the joints. `options` are the building's."""
    drawn = building(*parts, heights=heights, mesh_size=mesh_size, rigid=rigid)
    return LumpedStructure(replace(drawn, lumped_mass=True, **options))


def shell_stiffness(xyz, shells):
    """(n, 24, 24) in global axes."""
    matrices, kind = distinct_shells(xyz, shells)
    return matrices[kind]


def under_loads(model, *loads):
    """The (nodes, 6) movements. Each load is a point and the six forces there."""
    forces = np.zeros((len(model.mesh.model.xyz), 6))
    for point, force in loads:
        forces[node_at(model, *point)] += force
    return model.statics.solve([LoadCase(nodes=forces)])[0].displacements()


def table(width=6.0, depth=4.0, stories=(0,), section=COLUMN):
    """Four columns, four beams and a slab."""
    corners = box(0.0, 0.0, width, depth)
    return [
        *(column(at, section, stories) for at in corners),
        *(beam(corners[side - 1], corners[side], stories=stories) for side in range(4)),
        slab(corners, stories),
    ]


def roof_load(model, force):
    """The solution under (Fx, Fy, torque) on the top floor, at the middle of the plan."""
    loads = np.zeros((len(model.building.stories), 3))
    loads[-1] = force
    return model.statics.solve([LoadCase(diaphragms=loads)])[0]


def sway(model, direction=X, force=10e3):
    """The top floor's movement along a force on it, at the middle of the plan."""
    return force * direction @ model.flexibility[-3:-1, -3:-1] @ direction


def periods(model):
    return model.modes(model.masses(NO_LIVE)).period


def node_at(model, x, y, z):
    point = np.array([x, y, z]) - np.append(model.building.origin, 0)
    gaps = np.linalg.norm(model.mesh.model.xyz - point, axis=1)
    assert gaps.min() < 1e-3
    return gaps.argmin()
