"""Hinges that a request gives, against the statics of each mechanism, and those it may not."""

import math

import pytest
from pytest import approx

import kuyuy
from codes.atc_40 import backbones
from codes.atc_40.limits import ENDLESS, overridden
from tests.buildings import (
    column_stiffness,
    faults,
    rectangle,
    wall,
)
from tests.pushover.buildings import (
    LIMITS,
    UNCRACKED,
    given,
    masonry,
    on_columns,
    peak,
    portal,
    push,
    request,
    shear_at,
    walls,
)
from tests.pushover.by_hand import (
    FACETS,
    portal_curve,
    roof_demand,
)


def test_a_hinge_on_a_section():
    """V = 4 × 2 × 30/3. It gains a fifth by 0.02, falls to half, and is lost at 0.03."""
    result = push(given(hardening=1.2, a=0.02, b=0.03, c=0.5), cracked=False)
    k = 4 * column_stiffness()
    assert result["x"]["hinges"][0]["base_shear"] == approx(80, 1e-3)
    assert peak(result) == approx([96 / k + 0.06, 96], 5e-3)
    assert result["x"]["capacity_curve"][-1] == approx([40 / k + 0.09, 40], 5e-3)


def test_each_key_by_place_replaces_only_itself():
    building = given()
    building["hinges"] = [
        *on_columns(moment=24),
        *on_columns(a=0.01, c=0.5),
        {"type": "column", "at": [0, 0], "moment": 12},
        {"type": "column", "at": [0, 10], "moment": 12},
    ]
    result = push(building)
    assert result["x"]["peak_shear"] == approx(2 * 2 * (24 + 12) / 3, 1e-3)
    assert shear_at(result, 0.1) == approx(24, 1e-3)


def test_a_backbone_over_the_bars():
    building = portal()
    building["sections"]["COL"]["hinge"] = {"a": 0.01}
    roof, shear = portal_curve(a=0.01)[-1]
    found = peak(push(building))
    assert found[0] == approx(roof, 0.03)
    assert found[1] == approx(shear, FACETS)


def test_limits_follow_a_backbone_that_is_cut_short():
    table = backbones.beam_flexure(0, True, 3)
    found = overridden(table, {"a": 0.004, "b": 0.008})
    assert found == approx([0.004, 0.008, 0.2, 0.004, 0.008, 0.008])
    assert (overridden(ENDLESS, {"b": 0.02})[3:] == ENDLESS[3:]).all()


@pytest.mark.parametrize(
    ("limits", "state", "level", "verdict"),
    [
        ((0.004, 0.01, 0.02), "IO", "immediate-occupancy", "pass"),
        ((0.001, 0.006, 0.02), "LS", "damage-control", "pass"),
        ((0.0005, 0.0015, 0.02), "LS", "life-safety", "pass"),
        ((0.0005, 0.001, 0.02), "CP", "structural-stability", "fail"),
        ((0.0005, 0.0008, 0.001), "beyond-CP", "collapse", "fail"),
    ],
)
def test_the_worst_hinge_sets_the_level(limits, state, level, verdict):
    """The design earthquake turns them by 0.00127. Damage control ends halfway from IO to LS."""
    own = request(given(24, UNCRACKED, **dict(zip(LIMITS, limits, strict=True))), p_delta=True)
    del own["codes"][0]["capacity"]
    own["codes"][0]["hazards"][2] |= {"factor": 1.25}
    result = kuyuy.analyze(own)["results"][0]
    k, dy = 4 * column_stiffness() - 100 / 3, 64 / (4 * column_stiffness())
    roof = roof_demand([(0, 0), (dy, k * dy), (0.1, 64 - 10 / 3)], 100, 1)
    assert result["x"]["hinges"][0]["deformations"][1] == approx((roof - dy) / 3, 0.01)
    assert result["x"]["hazards"][1]["hinge_states"][state] == 8
    assert (result["objectives"][1]["level"], result["verdict"]) == (level, verdict)


def test_a_brace_in_tension_and_one_in_compression():
    """Each of two pairs gives (30 + 10) × 10/√109, beside columns that give 8."""
    building = given(3)
    hinge = {"axial": 30, "compression": 10} | LIMITS
    building["sections"]["BRACE"] = rectangle(0.1, 0.1, modifiers={"weight": 0}, hinge=hinge)
    building["braces"] = [
        {"from": [a, y], "to": [10 - a, y], "section": "BRACE"} for a in (0, 10) for y in (0, 10)
    ]
    assert push(building)["x"]["peak_shear"] == approx(800 / math.sqrt(109) + 8, 0.01)


def test_any_wall_of_a_pier_may_give_its_hinge():
    building = walls(2, 6, 0.2, 40)
    hinge = {"moment": 60, "shear": 100}
    building["walls"] = [
        wall([x, y], [x + 1, y], **({"hinge": hinge} if x else {})) for y in (0, 4) for x in (0, 1)
    ]
    assert push(building)["x"]["peak_shear"] == approx(2 * 60 / 6, 1e-3)
    building["walls"][0]["hinge"] = {"moment": 90}
    assert "same pier" in faults(request(building))["/building/walls/1/hinge/moment"]


@pytest.mark.parametrize(
    ("hinge", "placed", "pointer", "words"),
    [
        ({"axial": 5}, {}, "/sections/COL/hinge/axial", "column does not take"),
        ({"negative_moment": 5}, {}, "/sections/COL/hinge/negative_moment", "does not take"),
        ({}, {"axial": 5}, "/hinges/0/axial", "column does not take"),
        ({}, {"stories": ["N1"]}, "/hinges/0", "Give a strength"),
        ({"CP": 0.03}, {}, "/columns/0", "IO, LS and CP together"),
        ({}, {"LS": 0.03}, "/columns/0", "IO, LS and CP together"),
        ({"c": 0.5}, {}, "/columns/0", "needs 'a'"),
        ({}, {"hardening": 1.2}, "/columns/0", "needs 'a'"),
        ({"a": 0.03, "b": 0.02}, {}, "/sections/COL/hinge/b", "at least a"),
    ],
)
def test_a_key_that_would_do_nothing_is_refused(hinge, placed, pointer, words):
    building = given()
    building["sections"]["COL"]["hinge"] = {"moment": 30} | hinge
    building["hinges"] = [{"type": "column", "at": [0, 0]} | placed] * bool(placed)
    assert words in faults(request(building))[f"/building{pointer}"]


def test_keys_that_a_wall_cannot_take_are_refused():
    assert "/building/walls/0/hinge/axial" in faults(request(masonry(hinge={"axial": 5})))
    assert "harden" in faults(request(masonry(hinge={"hardening": 1.2})))["/building/walls/0"]


def test_a_member_with_no_way_to_a_hinge_is_refused():
    building = given()
    building["materials"]["S"] = {"type": "steel"}
    building["sections"]["COL"] = rectangle(0.2, 0.2, material="S")
    assert "No hinge can be made" in faults(request(building))["/building/columns/0"]
