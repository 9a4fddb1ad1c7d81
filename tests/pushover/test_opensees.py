"""Capacity curves and drifts against OpenSees, with which only the parsed request is shared.

Both have gravity, P-delta, uncracked members and forces in proportion to weight. They differ in:
- P-delta, which follows the columns' present axial loads there, and gravity's here;
- what a drop holds: the roof there, and here the displacement that the load works through;
- walls, which are members on their axes there, and shells here. As their feet first yield, the
  lowest story's drift of 0.0005 is up to 12 % less here, so their drifts are compared at the end.
"""

import numpy as np
import pytest
from pytest import approx

from benchmarks.opensees_pushed import PushedModel, difference
from tests.buildings import frame, rectangle, wall
from tests.pushover.buildings import ONLY_X
from tests.pushover.random_pushes import analysed

TONF, TOLERANCE = 9806.65, 0.05


def loaded(building, weights, center):
    building["slabs"][0] |= {"dead": 0.8, "live": 0, "span": "one-way-y"}
    for story, weight in zip(building["stories"], weights, strict=True):
        story |= {"weight": weight, "center_of_mass": center}
    return building


def eccentric_frame():
    """Its stiffest columns are along one edge, and its weight is off centre both ways."""
    building = frame((0, 5, 11), (0, 4, 9), (3.6, 3, 3))
    soft = {"hardening": 1.1, "a": 0.02, "b": 0.08, "c": 0.5}
    building["sections"] = {
        "COL": rectangle(0.4, 0.4, hinge={"moment": 18, **soft}),
        "STIFF": rectangle(0.4, 0.7, hinge={"moment": 32, **soft}),
        "BEAM": rectangle(0.3, 0.5, hinge={"moment": 12, **soft, "a": 0.015}),
    }
    for column in building["columns"]:
        column["section"] = "STIFF" if column["at"][1] == 0 else "COL"
    return loaded(building, (110, 105, 90), [6.2, 5.0])


def wall_frame(*walls):
    """Walls of 4 and 3 m along X, each with a beam from either end to a corner column."""
    building = frame((0, 6, 12), (0, 5, 10), (3.5, 3, 3, 3, 3))
    building["sections"] = {
        "COL": rectangle(0.45, 0.45, hinge={"moment": 25}),
        "BEAM": rectangle(0.25, 0.5, hinge={"moment": 14}),
    }
    building["columns"] = [own for own in building["columns"] if own["at"] not in ([6, 0], [6, 10])]
    lines = [([0, 5], [12, 5]), ([0, 0], [0, 10]), ([12, 0], [12, 10])]
    building["walls"] = []
    for (y, half), more in zip(((0, 2), (10, 1.5)), walls, strict=True):
        building["walls"].append(wall([6 - half, y], [6 + half, y], **more))
        lines += [([0, y], [6 - half, y]), ([6 + half, y], [12, y])]
    building["beams"] = [{"from": start, "to": end, "section": "BEAM"} for start, end in lines]
    building["system"] = "rc-walls"
    return loaded(building, (130, 130, 130, 130, 110), [6, 5])


def pushed(building, drift, **options):
    """The request, its result, and its pushes towards +X, −X, +Y and −Y."""
    entry = {"id": "atc-40", "spectrum": "e030-2018", "pattern": "uniform", "cracked": False}
    request = {
        "site": {"zone": 3, "soil": "S1"},
        "category": "C",
        "building": building,
        "codes": [entry | {"target_drift": drift} | options],
    }
    return request, *analysed(request)


def compared(ops, case, axis, sense):
    """Checks the curve. Gives the peer's, our roof's displacements, and our and its
    (steps, stories, 2) drifts, at the edge that moves less and at that which moves more."""
    request, result, pushes = case
    peer = PushedModel(ops, request).push(axis, sense, request["codes"][0]["target_drift"])
    figures = result["xy"[axis]] if sense > 0 else result["xy"[axis]]["negative"]
    curve = np.array(figures["capacity_curve"])
    assert curve[-1, 0] == approx(peer.roof[-1])
    assert (
        difference(curve, np.column_stack([peer.roof, peer.shear / TONF]), peer.drops) < TOLERANCE
    )

    stories, outline = request["building"]["stories"], request["building"]["slabs"][0]["outline"]
    arms = (np.array(outline)[[0, 2]] - stories[0]["center_of_mass"])[:, 1 - axis] * (2 * axis - 1)
    moved = sense * (peer.floors[:, :, axis, None] + peer.floors[:, :, 2:] * arms)
    heights = np.array([[story["height"]] for story in stories])
    drifts = np.sort(np.diff(moved, axis=1, prepend=0) / heights)
    own = np.sort(pushes[2 * axis + (sense < 0)].drifts[:, :, 1:])
    return peer, curve[:, 0], own, drifts


@pytest.fixture(scope="module")
def frame_case():
    return pushed(eccentric_frame(), 0.03)


@pytest.mark.parametrize(("axis", "sense"), [(0, 1), (0, -1), (1, 1), (1, -1)])
def test_an_eccentric_frame_through_its_drops(ops, frame_case, axis, sense):
    """Towards −X the shear climbs back steeply after a drop: one step over that is 5.2 % low."""
    peer, roof, own, drifts = compared(ops, frame_case, axis, sense)
    assert len(peer.drops) > 20
    assert peer.shear[-1] < 0.65 * peer.shear.max()
    assert (drifts[1:, :, 1] / drifts[1:, :, 0]).max() > 1.2, "it must twist"
    for story, edge in np.ndindex(own.shape[1:]):
        ours = np.column_stack([roof, own[:, story, edge]])
        theirs = np.column_stack([peer.roof, drifts[:, story, edge]])
        assert difference(ours, theirs, peer.drops) < TOLERANCE


def test_walls_of_a_given_moment_with_frames(ops):
    soft = {"hardening": 1.1, "a": 0.008, "b": 0.04, "c": 0.6}
    building = wall_frame(*({"hinge": {"moment": moment, **soft}} for moment in (450, 280)))
    peer, _, own, drifts = compared(ops, pushed(building, 0.015, **ONLY_X), 0, 1)
    assert own[-1] == approx(drifts[-1], rel=TOLERANCE)
    assert len(peer.drops) == 2


def test_hinges_from_a_walls_bars_against_fibres(ops):
    """A rocking wall lifts its beams, which load it and so change its strength. The hinges are kept
    from hardening, dropping or failing in shear, as the fibres are."""
    mesh = {"bar": "1/2", "spacing": 0.25}
    bars = {
        "reinforcement": {"vertical": mesh, "horizontal": mesh},
        "hinge": {"hardening": 1, "a": 0.05, "b": 0.06, "shear": 1000},
    }
    *_, own, drifts = compared(ops, pushed(wall_frame(bars, bars), 0.01, **ONLY_X), 0, 1)
    assert own[-1] == approx(drifts[-1], rel=TOLERANCE)
