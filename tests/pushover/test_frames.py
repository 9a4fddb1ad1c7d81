"""Frames from their bars to their level, against `by_hand` and the statics of each mechanism."""

import math

import pytest
from pytest import approx

from tests.buildings import (
    checks,
    column_of,
    rectangle,
)
from tests.pushover.buildings import (
    CLOSE_HOOPS,
    ONLY_BENDS,
    peak,
    portal,
    push,
    shear_at,
)
from tests.pushover.by_hand import (
    EI,
    FACETS,
    FC,
    FY,
    portal_curve,
    roof_demand,
)


@pytest.fixture(scope="module")
def pushed_portal():
    return push(portal(), (0.5, 1.3, 2.6, 6), target_drift=0.08)


def test_a_portal_yields_peaks_drops_and_is_lost(pushed_portal):
    """Vp/Vo is 0.3, ρ = 0.0071 and n < 0.1: condition i, with a = 0.035, b = 0.06 and c = 0.2."""
    own, curve = pushed_portal["x"], portal_curve()
    assert shear_at(pushed_portal, 0.005) == approx(0.005 * 4 * 12 * EI / 27, 2e-3)
    assert shear_at(pushed_portal, curve[60:190, 0]) == approx(curve[60:190, 1], FACETS)
    assert own["peak_shear"] == approx(curve[-1, 1], FACETS)
    assert peak(pushed_portal)[0] == approx(curve[-1, 0], 0.03)
    assert own["end"]["reason"] == "member-failure"
    assert own["end"]["collapse"]
    assert own["capacity_curve"][-1][0] == approx(0.06 * 2.4, 0.05)
    assert [hinge["where"] for hinge in own["hinges"]] == ["foot"] * 4 + ["top"] * 4
    assert own["negative"]["peak_shear"] == approx(own["peak_shear"], 1e-3)


def test_a_portal_at_its_performance_points(pushed_portal):
    """It yields at about 24 mm and drops at 101, so its sectors end at 24, 47, 70 and 86 mm. At
    31 mm the feet have yielded and the drift is past 0.01. At 99 mm it is past 0.02, and every
    hinge lies between IO = 0.005 and LS = 0.045."""
    *found, beyond = pushed_portal["x"]["hazards"]
    for hazard in found:
        roof = roof_demand(portal_curve(), 60, hazard["factor"])
        assert hazard["performance_point"]["displacement"] == approx(roof, 0.03)
        assert column_of(hazard, "drift") == approx([roof / 3], 0.03)
    assert [(own["level"], own["sector"], sum(own["hinge_states"].values())) for own in found] == [
        ("immediate-occupancy", "fully-operational", 0),
        ("damage-control", "operational", 4),
        ("structural-stability", "collapse", 8),
    ]
    assert found[-1]["hinge_states"]["LS"] == 8
    assert (beyond["status"], beyond["level"]) == ("no_point", "collapse")


def test_p_delta_takes_the_weight_times_the_drift(pushed_portal):
    result = push(portal(), p_delta=True)
    assert shear_at(pushed_portal, 0.06) - shear_at(result, 0.06) == approx(60 * 0.06 / 3, 0.05)


def test_beams_yield_at_their_faces_by_the_sense_of_their_bars():
    """All is rigid, and the columns hinge at their feet at 40. With 11.36 cm² on top and 3.98
    below, (ρ − ρ')/ρbal is 0.214 in hogging, and so a = 0.025 − 0.005 × 0.214/0.5 there."""
    building, rigid = portal(), {"i22": 300, "i33": 300, "shear2": 300, "weight": 0}
    building["sections"]["COL"] = rectangle(
        0.4, 0.4, modifiers=ONLY_BENDS | rigid, hinge={"moment": 40}
    )
    steel = {"top": "4x3/4", "bottom": "2x5/8", "hoops": CLOSE_HOOPS}
    building["sections"]["BARS"] = rectangle(
        0.3, 0.6, modifiers=rigid, reinforcement=steel, hinge={"hardening": 1}
    )
    for beam in building["beams"][:2]:
        beam["section"] = "BARS"
    building["beams"][1] |= {"from": [5, 5], "to": [0, 5]}
    building["slabs"][0]["span"] = "one-way-y"
    building["stories"][0]["weight"] = 0.5
    result = push(building, target_drift=0.06)
    hogging, sagging = (
        area * FY * (0.54 - area * FY / (1.7 * FC * 0.3)) for area in (11.36e-4, 3.98e-4)
    )
    assert result["x"]["peak_shear"] == approx(
        (4 * 40 + 2 * (hogging + sagging) * 5 / 4.6) / 3, 2e-3
    )
    first = [own for own in result["x"]["hinges"] if own["type"] == "beam"][:2]
    assert [own[{"start": "from", "end": "to"}[own["where"]]][0] for own in first] == [0, 0]
    assert peak(result)[0] <= result["x"]["ultimate"]["displacement"]
    assert result["x"]["ultimate"]["displacement"] == approx(0.02286 * 3 * 4.6 / 5, 0.01)
    dropped = (4 * 40 + 2 * 0.2 * (hogging + sagging) * 5 / 4.6) / 3
    assert shear_at(result, 0.1) == approx(dropped, 2e-3)


@pytest.mark.parametrize(("hoops", "steel"), [({"bar": "6mm", "spacing": 0.3}, 2.666), (None, 0)])
def test_a_column_fails_in_brittle_shear(hoops, steel):
    """Vs = 0.56 × 4.2 × 34/30. Vc takes the least design load: 0.9 × 15 tonf, less 1.3 of
    overturning and 2/3 × 0.45 × 15 of the vertical earthquake."""
    result = push(portal("8x1", hoops))
    concrete = 0.53 * math.sqrt(210) * (1 + 7700 / 1600 / 140) * 40 * 34 / 1000
    own = result["x"]
    assert own["peak_shear"] == approx(4 * (concrete + steel), 0.01)
    assert {hinge["mode"] for hinge in own["hinges"]} == {"shear"}
    assert own["end"]["collapse"]
    assert own["ductility"] == approx(1, abs=0.03)
    # It stays elastic under 0.56 g, and holds at most 0.91 g of the design earthquake's 1.125.
    assert [hazard["status"] for hazard in own["hazards"]] == ["found", "no_point", "no_point"]
    assert result["verdict"] == "fail"


@pytest.mark.parametrize("p_delta", [True, False])
@pytest.mark.parametrize("weight", [2200, 2500, 3000, 6000])
def test_a_column_that_gravity_crushes_is_named(weight, p_delta):
    """Each takes at least 550 tonf, and holds 0.85 × 3150 × 0.16 + 20.4e-4 × 52 500 = 535."""
    building = portal()
    building["stories"][0]["weight"] = weight
    (check,) = checks(push(building, (1,), p_delta=p_delta), "performance-point", direction="x")
    assert (check["status"], "advice" in check) == ("fail", False)
    assert "no performance point, because the column at" in check["message"]
    assert check["message"].endswith("gives way under the building's own weight.")


def test_a_building_that_leans_as_a_column_crushes_has_no_curve():
    """One corner takes 800 tonf, over its 535, and sheds what it can before it is lost."""
    building = portal()
    building["sections"]["COL"]["modifiers"] = {}
    building["sections"]["BEAM"] |= {"modifiers": {}, "hinge": {"moment": 20, "shear": 1e4}}
    del building["stories"][0]["weight"]
    building["point_loads"] = [{"at": [0, 0], "dead": 800}]
    result = push(building, (1,))
    for own in (result["x"], result["x"]["negative"]):
        assert (own["end"]["reason"], own["capacity_curve"]) == ("gravity", [[0, 0]])
    assert result["verdict"] == "fail"


def test_a_column_just_short_of_crushing_stands():
    """Each takes 500 tonf of its 535."""
    building = portal()
    building["stories"][0]["weight"] = 2000
    assert push(building, (1,))["x"]["peak_shear"] > 0
