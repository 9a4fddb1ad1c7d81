"""What a pushover leaves out is never passed."""

import pytest

from tests.buildings import (
    checks,
    rectangle,
)
from tests.pushover.buildings import (
    CLOSE_HOOPS,
    LIMITS,
    MESH,
    STRONG,
    UNCRACKED,
    both_ways,
    gaps,
    given,
    masonry,
    portal,
    push,
    walls,
)


def without(building, section, *keys):
    own = building["sections"][section]
    own["hinge"] = {key: value for key, value in own["hinge"].items() if key not in keys}
    return building


def chosen_bars():
    building = portal()
    del building["sections"]["COL"]["reinforcement"]
    return building


def weak_joints():
    building = portal("8x1")
    steel = {"top": "6x1", "bottom": "6x1", "hoops": CLOSE_HOOPS}
    building["sections"]["BEAM"] = rectangle(0.3, 0.6, reinforcement=steel)
    return building


STRAY = {"type": "column", "at": [2, 2]}
DOOR = {"openings": [{"offset": 1.5, "width": 1, "height": 2}], "hinge": STRONG}
BEARINGS = {"base_weight": 50, "effective": {"stiffness": 100, "damping": 0.15}}
ON_A_TIE = [{"type": "column", "at": [0, 0], "shear": 1}]


@pytest.mark.parametrize(
    ("building", "options", "name", "words"),
    [
        (given(), {"gravity": False}, "gravity", "no gravity load"),
        (without(given(), "COL", "shear"), {}, "hinge-shear", "cannot fail in shear here: 4"),
        (without(given(20), "COL", *LIMITS), {}, "hinge-limits", "no limits"),
        (given() | {"hinges": [STRAY | {"moment": 5}]}, {}, "hinges", "/building/hinges/0"),
        (masonry() | {"hinges": ON_A_TIE}, {}, "hinges", "part of its wall"),
        (portal() | {"reinforcement": [STRAY | {"bars": "4x1"}]}, {}, "reinforcement", "no member"),
        (chosen_bars(), {}, "reinforcement", "4 members rest on bars that were chosen"),
        (weak_joints(), {}, "not-modelled", "in its joint"),
        (walls(4, 2.5, 0.2, 60, **DOOR), {}, "not-modelled", "spandrels"),
        (given() | {"isolation": BEARINGS}, {}, "not-modelled", "without its bearings"),
        (walls(4, 2.5, 0.13, 200, "BRICK", "masonry"), {}, "not-modelled", "under gravity"),
        (
            walls(
                4,
                2.5,
                0.2,
                900,
                reinforcement={
                    "vertical": {"bar": "6mm", "spacing": 0.4, "layers": 1},
                    "horizontal": MESH,
                    "ends": "12x1",
                },
            ),
            {},
            "not-modelled",
            "in sliding",
        ),
    ],
)
def test_what_is_left_out_is_not_evaluated(building, options, name, words):
    result = push(building, **options)
    assert words in gaps(result, name)
    assert all(own["required"] for own in checks(result, name))


@pytest.mark.parametrize(
    ("more", "options", "gap"),
    [
        ({}, {}, None),
        ({}, {"p_delta": False}, "p-delta"),
        ({}, {"cracked": False}, "cracked"),
        ({}, {"gravity": False}, "gravity"),
        ({"hinges": [STRAY | {"moment": 5}]}, {}, "hinges"),
    ],
)
def test_no_objective_is_met_beside_a_gap(more, options, gap):
    """It holds 8 × 60/3 = 160 tonf, and so stays elastic under 1.3 × 1.125 × 100."""
    result = both_ways(given(60, UNCRACKED) | more, **options)
    open_checks = [own["id"] for own in result["checks"] if own["status"] == "not_evaluated"]
    assert open_checks == [gap] * bool(gap)
    assert result["verdict"] == ("incomplete" if gap else "pass")
    for own in (*result["objectives"], *result["x"]["hazards"]):
        assert own["objective_met"] is (None if gap else True)


def test_hazards_that_are_too_mild_still_meet_their_own_objective():
    result = both_ways(given(60, UNCRACKED), hazards=[{"factor": 0.5}])
    assert (result["verdict"], result["objectives"][0]["objective_met"]) == ("incomplete", True)


def test_a_curve_cut_short_in_collapse_needs_no_longer_push():
    """It holds 8 × 3/3 = 8 tonf under 100, so no level allows a drift over 0.33 × 0.08 = 0.026."""
    result = push(given(3), (3,), target_drift=0.028)
    (hazard,), (check,) = result["x"]["hazards"], checks(result, "performance-point", direction="x")
    assert (hazard["status"], hazard["level"]) == ("inconclusive", "collapse")
    assert (check["status"], "needs" in check) == ("fail", False)
    assert result["objectives"][0]["objective_met"] is False
