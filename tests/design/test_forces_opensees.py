"""Member forces of an eccentric frame with walls, against OpenSees on a mesh of its own.

The loads, the masses, the modes and E.030's rules are all worked here. Only the parsed building is
shared with the code under test.
"""

from itertools import pairwise

import numpy as np
import pytest
from scipy.linalg import eigh

from benchmarks.opensees import OpenSeesModel
from benchmarks.peer_mesh import peer_mesh
from formats.request.document import EntrySchema, read_request
from tests.buildings import frame, rectangle, request, wall
from tests.design.results import along, plan_ends, reaction, with_forces

G = 9.80665
TONF = 1000 * G
XS, YS, LEVELS = (0, 5, 9, 15), (0, 4, 10), np.array([0, 3.6, 6.6, 9.6])
WEIGHTS, CENTER, RADIUS = np.array([150, 140, 110]), np.array([8.0, 4.6]), 5.2
IN_WALLS = ([0, 0], [0, 4], [9, 10])
SHELL_SIZE = 0.25
SLAB = {"dead": 0.5, "live": 0.2}
Z, U, S, TP = 0.35, 1.0, 1.0, 0.4
"""Zone 3, category C and soil S1, in E.030-2018's tables 1, 5, 3 and 4."""
R, PERIOD = 6 * 0.75, 0.3
SEISMIC = {"system": "rc-walls", "Ia": 1, "Ip": 0.75, "period": {"x": PERIOD, "y": PERIOD}}
STATIC_SHEAR = Z * U * 2.5 * S / R * WEIGHTS.sum()


def building():
    """One wall has a column at each end, and the other runs between a column and a beam's span."""
    found = frame(XS, YS, np.diff(LEVELS).round(6).tolist())
    found["sections"]["COL"] = rectangle(0.4, 0.6)
    found["walls"] = [wall([0, 0], [0, 4]), wall([9, 10], [12, 10], 0.25)]
    found["slabs"][0] |= SLAB
    for story, weight in zip(found["stories"], WEIGHTS.tolist(), strict=True):
        story |= {"weight": weight, "center_of_mass": CENTER.tolist(), "radius_of_gyration": RADIUS}
    return found


def slab_width(start, end, points):
    """The slab that a beam carries at these points: lines at 45 degrees cut each bay beside it."""
    axis = int(start[0] == end[0])
    grid, others = (XS, YS) if axis == 0 else (YS, XS)
    to_support = np.abs(points[:, axis, None] - grid).min(axis=1)
    bays = [b - a for a, b in pairwise(others) if start[1 - axis] in (a, b)]
    return sum(np.minimum(to_support, bay / 2) for bay in bays)


class Peer:
    """Each element's end forces in tonf and m, with a last axis of cases: dead load, live load, and
    a unit Fx, Fy and torque at each floor's centre."""

    def __init__(self, ops):
        model = read_request(request(building()), {"e030-2018": EntrySchema}, {}).blocks[0].building
        self.mesh = mesh = peer_mesh(model, SHELL_SIZE, beam_size=1.04 * SHELL_SIZE)
        solver = OpenSeesModel(ops, mesh)
        pieces = [
            (own, list(pair), tag)
            for (own, nodes), tags in zip(mesh.frames, solver.frames, strict=True)
            for pair, tag in zip(pairwise(nodes), tags, strict=True)
        ]
        pieces += [(*own, tag) for own, tag in zip(mesh.shells, solver.shells, strict=True)]
        self.kinds = [own.kind for own, *_ in pieces]
        self.xyz = [mesh.xyz[nodes] for _, nodes, _ in pieces]
        self.beams = [index for index, kind in enumerate(self.kinds) if kind == "beam"]
        self.beam_ends = np.array([self.xyz[index] for index in self.beams])
        self.beam_lengths = np.linalg.norm(np.diff(self.beam_ends, axis=1)[:, 0], axis=1)
        self.heights = np.array([(own[:, 2].min(), own[:, 2].max()) for own in self.xyz])
        self.loads = [
            self._weights(own, xyz) for (own, *_), xyz in zip(pieces, self.xyz, strict=True)
        ]
        on_nodes = np.zeros((len(mesh.xyz), 6, 2))
        for (_, nodes, _), load in zip(pieces, self.loads, strict=True):
            on_nodes[nodes, 2] -= load
        arm_x, arm_y = CENTER - model.origin
        units = np.array([[1, 0, 0, 0, 0, -arm_y], [0, 1, 0, 0, 0, arm_x], [0, 0, 0, 0, 0, 1]])
        cases = [dict(enumerate(own)) for own in np.moveaxis(on_nodes, 2, 0)]
        cases += [{floor: unit} for floor in solver.floors for unit in units]
        forces, moved = [], []
        for case in cases:
            solver.solve({node: load * TONF for node, load in case.items()})
            forces.append([solver.end_forces(tag) / TONF for *_, tag in pieces])
            moved.append(np.ravel([units @ ops.nodeDisp(floor) for floor in solver.floors]))
        self.forces = [np.stack(own, axis=-1) for own in zip(*forces, strict=True)]
        self.flexibility = np.array(moved[2:])
        # An element's weight stood on its nodes, but its ends carry it.
        for own, load in zip(self.forces, self.loads, strict=True):
            own[:, 2, :2] += load

    @staticmethod
    def _weights(member, xyz):
        """(nodes, 2): the dead and live load of an element, shared by the lever rule."""
        length = np.linalg.norm(xyz[1] - xyz[0])
        if member.kind == "wall":
            return np.tile([2.4 * member.thickness * length * np.ptp(xyz[:, 2]) / 4, 0], (4, 1))
        if member.kind == "column":
            return np.tile([2.4 * 0.4 * 0.6 * length / 2, 0], (2, 1))
        share = (np.arange(50) + 0.5) / 50
        points = xyz[0] + np.outer(share, xyz[1] - xyz[0])
        load = np.outer(slab_width(member.start, member.end, points), list(SLAB.values()))
        in_column = (np.abs(points[:, :1] - XS).min(axis=1) < 0.3) & (
            np.abs(points[:, 1:2] - YS).min(axis=1) < 0.2
        )
        load[:, 0] += 2.4 * 0.3 * 0.6 * ~in_column
        return np.array([1 - share, share]) @ load * length / 50

    def about(self, point, ends, kinds, z, above):
        """(6, cases): what the joints at this height and between these ends exert on the elements
        above or below them."""
        total, low, high = 0, ends.min(axis=0) - 1e-6, ends.max(axis=0) + 1e-6
        for piece in np.flatnonzero(np.abs(self.heights[:, int(not above)] - z) < 1e-6):
            if self.kinds[piece] in kinds:
                xyz, forces = self.xyz[piece], self.forces[piece]
                at = np.abs(xyz[:, 2] - z) < 1e-6
                inside = ((xyz[:, :2] >= low) & (xyz[:, :2] <= high)).all()
                total = total + inside * moved_to(point, xyz[at], forces[at])
        return total

    def support(self, support):
        ends = plan_ends(support)
        return self.about([*ends.mean(axis=0), 0], ends, ("wall", "column"), 0, True)[None]

    def member(self, member):
        """(stations, 6, cases)"""
        story, ends = int(member["story"][1:]), plan_ends(member)
        (foot, top), stations = LEVELS[story - 1 : story + 1], member["forces"]["stations"]
        if member["type"] == "beam":
            return np.array([self._in_beam(ends, top, x) for x in stations])
        middle, is_wall, found = ends.mean(axis=0), member["type"] == "wall", []
        second = (ends[1] - ends[0]) / np.linalg.norm(ends[1] - ends[0]) if is_wall else (1, 0)
        for x, z, above in zip(stations, (foot, top), (True, False), strict=True):
            forces = self.about([*middle, foot + x], ends, ("column", member["type"]), z, above)
            forces[2, 0] -= 2.4 * 0.4 * 0.6 * abs(foot + x - z)  # a column is read below the beams
            found.append(local(forces if above else -forces, [0, 0, 1], [*second, 0]))
        return np.array(found)

    def _in_beam(self, ends, z, x):
        """The element's load is taken as uniform between its start and the station."""
        way = np.append(ends[1] - ends[0], 0) / np.linalg.norm(ends[1] - ends[0])
        point = np.append(ends[0], z) + x * way
        to_ends = np.linalg.norm(self.beam_ends - point, axis=2)
        (on, *_) = np.flatnonzero(to_ends.sum(axis=1) < self.beam_lengths + 1e-9)
        (reach, rest), piece = to_ends[on], self.beams[on]
        start, forces = self.xyz[piece][0], self.forces[piece][0]
        passed = np.zeros_like(forces)
        passed[2, :2] = -self.loads[piece].sum(axis=0) * reach / (reach + rest)
        places = np.array([start, (start + point) / 2])
        return local(moved_to(point, places, np.array([forces, passed])), way, [0, 0, 1])


def moved_to(point, xyz, forces):
    moments = forces[:, 3:] + np.cross((xyz - point)[:, :, None], forces[:, :3], axis=1)
    return np.vstack([forces[:, :3].sum(axis=0), moments.sum(axis=0)])


def local(forces, first, second):
    """From what acts on the part beyond a cut to P, V2, V3, T, M2 and M3: tension is positive, a
    moment compresses the side of its shear's axis, and a shear is its moment's slope."""
    axes = np.array([first, second, np.cross(first, second)])
    (F1, F2, F3), (M1, M2, M3) = axes @ forces[:3], axes @ forces[3:]
    return np.array([-F1, F2, F3, -M1, M2, -M3])


def shifted(axis, sign):
    """From the floors' centres to their masses, moved 5 % of the plan across the earthquake."""
    shift = 0.05 * sign * np.array([XS[-1], YS[-1]]) * (np.arange(2) != axis)
    return np.kron(np.eye(3), [[1, 0, -shift[1]], [0, 1, shift[0]], [0, 0, 1]])


def static_method(peer, effects, axis, sign):
    """E.030-2018 28.2, 28.3 and 28.5, with k = 1."""
    forces = STATIC_SHEAR * WEIGHTS * LEVELS[1:] / (WEIGHTS @ LEVELS[1:])
    return np.abs(effects @ shifted(axis, sign).T @ np.kron(forces, np.eye(3)[axis]))


def modal_method(peer, effects, axis, sign):
    """E.030-2018 29.2 to 29.5: CQC at 5 %, raised to 90 % of the static shear (irregular)."""
    move, ground = shifted(axis, sign), np.tile(np.eye(3)[axis], 3)
    mass = move.T @ np.diag(np.kron(WEIGHTS / G, [1, 1, RADIUS**2])) @ move
    squares, shapes = eigh(np.linalg.inv(peer.flexibility), mass)
    omega = np.sqrt(squares)
    spectrum = Z * U * S * G / R * 2.5 * np.minimum(1, TP * omega / (2 * np.pi))
    loads = mass @ shapes * (shapes.T @ mass @ ground) * spectrum
    ratio = omega[:, None] / omega
    rho = 0.02 * (1 + ratio) * ratio**1.5 / ((1 - ratio**2) ** 2 + 0.01 * ratio * (1 + ratio) ** 2)

    def cqc(values):
        return np.sqrt(np.einsum("...i,ij,...j", values, rho, values))

    scale = 0.9 * STATIC_SHEAR / cqc(ground @ loads)
    assert scale > 1, "the building is meant to need scaling"
    return scale * cqc(effects @ loads)


@pytest.fixture(scope="module")
def peer(ops):
    return Peer(ops)


def designed(drawn, edition=2018, **seismic):
    """A column that stands in a wall is compared as a part of its pier: how the two share a force
    at one joint depends on the mesh."""
    result = with_forces(drawn, edition, **SEISMIC, **seismic)
    return result | {"members": [own for own in result["members"] if own.get("at") not in IN_WALLS]}


@pytest.fixture(scope="module")
def results():
    return {
        modal_method: designed(building()),
        static_method: designed(building(), method="static"),
    }


@pytest.fixture(scope="module")
def effects(peer, results):
    result = results[modal_method]
    return [*map(peer.member, result["members"]), *map(peer.support, result["supports"])]


def departures(result, case, expected):
    """For each kind of member, the worst departure of a force or a moment, as a share of that
    same member's largest force or moment."""
    found = [(kind_of(own), along(own, case)) for own in result["members"]]
    found += [("support", reaction(own, case)[None]) for own in result["supports"]]
    worst = dict.fromkeys(["beam", "beam at a wall's end", "column", "wall", "support"], 0.0)
    assert {kind for kind, _ in found} == set(worst)
    for (kind, own), peer in zip(found, expected, strict=True):
        for part in (slice(0, 3), slice(3, 6)):
            share = np.abs(own - peer)[:, part].max() / np.abs(peer[:, part]).max()
            worst[kind] = max(worst[kind], float(share))
    return worst


def kind_of(member):
    return "beam at a wall's end" if member.get("from") == [12, 10] else member["type"]


def test_gravity_with_shells_of_the_same_size(effects):
    result = designed(building() | {"mesh_size": SHELL_SIZE})
    for column, case in enumerate(SLAB):
        found = departures(result, case, [own[..., column] for own in effects])
        assert max(found.values()) < 0.02, found


@pytest.mark.parametrize(("column", "case"), list(enumerate(SLAB)))
def test_gravity_with_the_default_mesh(results, effects, column, case):
    """The beam that runs on from a wall's bare end is left to the test above. In both programs its
    small gravity moment falls as the shells shrink, and the two meshes here put it 3 % apart."""
    found = departures(results[modal_method], case, [own[..., column] for own in effects])
    del found["beam at a wall's end"]
    assert max(found.values()) < 0.02, found


def either_way(method, peer, effects, axis):
    return np.maximum(*(method(peer, effects[..., 2:], axis, sign) for sign in (1, -1)))


@pytest.mark.parametrize(("axis", "case"), list(enumerate(["seismic_x", "seismic_y"])))
@pytest.mark.parametrize("method", [static_method, modal_method])
def test_earthquake(peer, results, effects, method, axis, case):
    expected = [either_way(method, peer, own, axis) for own in effects]
    found = departures(results[method], case, expected)
    assert max(found.values()) < 0.02, found


def test_2026_adds_the_perpendicular_earthquake(peer, effects):
    """E.030-2026 33.3: |E1| + 0.3·|E2|, with accidental eccentricity in E1 alone. The base shear is
    the result's own, since this edition's soils differ."""
    result = designed(building(), 2026, method="static")
    for axis, name in enumerate("xy"):
        expected = [
            (
                either_way(static_method, peer, own, axis)
                + 0.3 * static_method(peer, own[..., 2:], 1 - axis, 0)
            )
            * result[name]["design_base_shear"]
            / STATIC_SHEAR
            for own in effects
        ]
        found = departures(result, f"seismic_{name}", expected)
        assert max(found.values()) < 0.02, found
