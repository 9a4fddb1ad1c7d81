"""Confined masonry and infill, against E.070's formulas worked in each test."""

import math

import pytest
from pytest import approx

from tests.buildings import (
    box,
    checks,
    frame,
    rectangle,
    wall,
)
from tests.pushover.buildings import (
    LIMITS,
    ONLY_BENDS,
    gaps,
    given,
    masonry,
    portal,
    push,
    shear_at,
)


@pytest.mark.parametrize("is_confined", [True, False])
def test_a_masonry_wall(is_confined):
    """Vm = 0.5 v'm α t L + 0.23 Pg, with v'm = √65 and α = 1, until a drift of 1/200."""
    result = push(masonry(is_confined), (0.5, 0.8, 3))
    strength = 2 * (0.5 * math.sqrt(65) * 10 * 0.13 * 4 + 0.23 * 30)
    own = result["x"]
    assert own["peak_shear"] == approx(strength, 1e-3)
    assert 0.85 * 2.5 / 200 < own["capacity_curve"][-1][0] < 1.01 * 2.5 / 200
    assert own["end"]["reason"] == "member-failure"
    # It cracks at 0.93 g, and the three earthquakes ask for 0.56, 0.90 and 3.4 g.
    levels = [hazard["level"] for hazard in own["hazards"]]
    assert levels == ["immediate-occupancy", "immediate-occupancy", "collapse"]
    assert is_confined or "lacks the confinement" in gaps(result, "not-modelled")


def test_cracked_masonry_is_not_fit_for_occupancy():
    (own,) = push(masonry(), (1,))["x"]["hazards"]
    assert (own["level"], own["hinge_states"]["LS"]) == ("damage-control", 2)


def infilled(span, thickness, column):
    building = portal()
    building |= {key: frame((0, span), (0, 5))[key] for key in ("columns", "beams")}
    building["slabs"] = [{"outline": box(0, 0, span, 5)}]
    building["sections"]["BEAM"]["h"] = 0.5
    building["sections"]["COL"] = column
    building["infills"] = [wall([0, y], [span, y], thickness, "BRICK") for y in (0, 5)]
    return building


@pytest.mark.parametrize(("angle", "span"), [(0, 4.6), (90, 4.4)])
def test_an_infill_strut(angle, span):
    """E.070 art. 33 for f'm = 65, t = 13, and the clear L = 400 and h = 250: sliding governs, at
    32.7 tonf. It acts from joint to joint, beside columns that give 4 × 2 × 1/3."""
    hinge = {"moment": 1, "shear": 100} | LIMITS
    building = infilled(span, 0.13, rectangle(0.4, 0.6, modifiers=ONLY_BENDS, hinge=hinge))
    for column in building["columns"]:
        column["angle"] = angle
    result, struts = push(building, (0.5, 1)), 2 * 32.7 * span / math.hypot(span, 3)
    assert result["x"]["peak_shear"] == approx(struts + 8 / 3, 1e-3)
    assert result["x"]["ultimate"]["displacement"] == approx(3 / 200, 0.01)
    # The engine leaves a lost hinge a thousandth of its strength.
    assert shear_at(result, 0.1) == approx(8 / 3 + struts / 1000, 1e-3)
    assert [own["type"] for own in result["x"]["hinges"]].count("infill") == 2


@pytest.mark.parametrize("thickness", [0.05, 0.23])
def test_infill_takes_none_of_the_weight(thickness):
    """Thin struts would buckle under it. Once they are lost, V = (8 × 30 − 300·Δ)/3 with the whole
    weight, beside the thousandth that is left of two struts of 4·t·D/(1 − 0.4·h/L)."""
    building = infilled(4, thickness, rectangle(0.4, 0.4, hinge={"moment": 30, "shear": 100}))
    building["stories"][0]["weight"] = 300
    for own in building["infills"]:
        own["self_weight"] = False
    result = push(building, p_delta=True)
    left = 2 * 0.8 * 40 * thickness * math.hypot(3.6, 2.5) / (1 - 0.4 * 2.5 / 3.6) / 1000
    assert result["x"]["end"]["reason"] == "target"
    assert shear_at(result, 0.1) == approx(70 + left, 1e-3)


def test_infill_that_is_lost_is_told():
    """A frame this strong takes up the struts' load, and drifts on past 1/200."""
    building = given(200, weight=400)
    building["sections"]["BEAM"]["h"] = 0.5
    building["infills"] = [wall([0, y], [10, y], 0.05, "BRICK") for y in (0, 10)]
    found = checks(push(building, (0.05, 1), cracked=False), "infill-drift")
    assert [own["status"] for own in found] == ["pass", "warning"]
    assert found[1]["message"].endswith("lost: 2.")
