"""Concrete walls, against `by_hand`, ASCE 41-13's tables and the statics of each mechanism."""

import math

import pytest
from pytest import approx

from tests.buildings import (
    E,
    box,
    status,
    wall,
)
from tests.pushover.buildings import (
    LIMITS,
    MESH,
    STRONG,
    peak,
    push,
    shear_at,
    walls,
)
from tests.pushover.by_hand import (
    FACETS,
    FY,
    roof_demand,
    section_moment,
)


def test_a_slender_wall_in_flexure():
    """Unconfined, n = 0.02 and v = 1: a = 0.008, b = 0.015, c = 0.6, IO = 0.002 and LS = 0.008."""
    steel = {"vertical": MESH, "horizontal": MESH}
    result = push(walls(2, 6, 0.2, 40, reinforcement=steel), (1, 1.5))
    moment = section_moment(0.2, 2, [(0.01 + 0.02 * n, 14.2e-6) for n in range(100)], 20)
    own, yielding = result["x"], 2 * moment / 6
    stiffness = 2 / (6**3 / (3 * 0.5 * E * 0.2 * 2**3 / 12) + 1.2 * 6 / (E / 2.4 * 0.4))
    top = 1.1 * yielding / stiffness + 0.008 * 6
    assert shear_at(result, 0.005) == approx(0.005 * stiffness, 0.03)
    assert own["hinges"][0]["base_shear"] == approx(yielding, FACETS)
    assert peak(result) == approx([top, 1.1 * yielding], FACETS)
    end = [0.6 * yielding / stiffness + 0.015 * 6, 0.6 * yielding]
    assert own["capacity_curve"][-1] == approx(end, FACETS)
    assert own["end"]["reason"] == "member-failure"
    curve = [(0, 0), (yielding / stiffness, yielding), (top, 1.1 * yielding)]
    for hazard in own["hazards"]:
        roof = roof_demand(curve, 40, hazard["factor"])
        assert hazard["performance_point"]["displacement"] == approx(roof, 0.03)
    # The feet have turned 0.0004 and 0.0028. It drops at 56 mm: sectors end at 7, 22 and 37.
    assert [hinge["states"] for hinge in own["hinges"]] == [["IO", "LS"]] * 2
    levels = [hazard["level"] for hazard in own["hazards"]]
    assert levels == ["immediate-occupancy", "damage-control"]
    assert [hazard["sector"] for hazard in own["hazards"]] == ["operational", "life-safe"]


def test_a_squat_wall_in_shear():
    """Table 10-20, n < 0.05: cracks at 0.6 Vn, yields at 0.4 %, drops at 1 % and ends at 2 %."""
    mesh = {"bar": "8mm", "spacing": 0.25}
    steel = {"vertical": mesh, "horizontal": mesh, "ends": "8x1"}
    result = push(walls(4, 2.5, 0.15, 60, reinforcement=steel))
    strength = 2 * (0.8 * math.sqrt(315) * 6 + 4e-4 * 4 * FY)
    bending = strength / 2 * 2.5**3 / (3 * 0.5 * E * 0.15 * 4**3 / 12)
    own = result["x"]
    assert own["peak_shear"] == approx(strength, 1e-3)
    assert own["capacity_curve"][1][1] <= 0.6 * strength * 1.001
    assert own["hinges"][0]["displacement"] == approx(0.004 * 2.5 + bending, 0.05)
    assert own["ultimate"]["displacement"] == approx(0.01 * 2.5 + bending, 0.03)
    assert own["capacity_curve"][-1][1] == approx(0.2 * strength, 1e-3)
    assert own["capacity_curve"][-1][0] == approx(0.02 * 2.5, 0.03)
    assert [hinge["mode"] for hinge in own["hinges"]] == ["shear"] * 2
    assert own["end"]["reason"] == "member-failure"


def stacked_walls(stories, hinge):
    """The walls of `walls`, 2 m long and all but rigid, on stories of 3 m."""
    building = walls(2, 3, 0.2, 40, hinge={"moment": 60, "shear": 1e4} | hinge)
    building["materials"]["C"]["E"] = 1000 * E
    building["stories"] = [{"name": f"N{n + 1}", "height": 3, "weight": 40} for n in range(stories)]
    return building


@pytest.mark.parametrize("stories", [1, 3])
def test_walls_under_strong_coupling_beams_yield_at_their_tops(stories):
    """The lowest story sways on four walls that hinge at both ends: V = 4 × 2 × 60/3."""
    building = stacked_walls(stories, LIMITS)
    building["walls"] += [
        own | {"from": [4, y], "to": [6, y]}
        for own, y in zip(building["walls"], (0, 4), strict=True)
    ]
    building["sections"]["BEAM"]["hinge"] = dict(STRONG)
    building["beams"] = [{"from": [2, y], "to": [4, y], "section": "BEAM"} for y in (0, 4)]
    building["slabs"] = [{"outline": box(0, 0, 6, 4)}]
    result = push(building)
    assert result["x"]["peak_shear"] == approx(160, 1e-3)
    tops = [own for own in result["x"]["hinges"] if (own["story"], own["where"]) == ("N1", "top")]
    assert len(tops) == 4
    assert stories == 1 or status(result, "story-mechanism") == "warning"


def test_the_two_faces_of_a_floor_share_one_rotation():
    """Long walls hold N1 still, so the others bend most at that floor, and harden on both its
    faces. They drop when N2 has turned by a = 0.01, and are lost at b = 0.02, not twice as late."""
    building = stacked_walls(2, {"hardening": 1.2, "a": 0.01, "b": 0.02, "c": 0.5} | LIMITS)
    building["walls"] += [wall([-3, y], [5, y], stories=["N1"], hinge=STRONG) for y in (1, 3)]
    own = push(building)["x"]
    assert {(h["story"], h["where"]) for h in own["hinges"]} == {("N1", "top"), ("N2", "foot")}
    assert own["ultimate"]["displacement"] == approx(0.01 * 3, 0.01)
    assert own["capacity_curve"][-1][0] == approx(0.02 * 3, 0.01)


def test_a_wall_that_yields_as_a_cantilever_is_no_story_mechanism():
    """With the load at 12 m, the first floor has 3/4 of the base's moment. It yields, in the same
    sense, once the base has hardened by a third."""
    building = stacked_walls(2, {"hardening": 2, "a": 0.01})
    building["stories"][0]["weight"] = 1
    building["stories"][1]["height"] = 9
    result = push(building, target_drift=0.008)
    assert ("N1", "top") in {(own["story"], own["where"]) for own in result["x"]["hinges"]}
    assert status(result, "story-mechanism") == "pass"
