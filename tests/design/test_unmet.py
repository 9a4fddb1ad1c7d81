"""Every check of a member can go unmet."""

import pytest
from pytest import approx

from codes.e060_2009.ratings import _ARTICLES
from tests.buildings import checks, frame, rectangle, status
from tests.design.small_buildings import (
    design,
    designed,
    hoops,
    house,
    mesh,
    offices,
)


def lightly_reinforced():
    building = offices(
        beam={"top": "2x3/8", "bottom": "2x3/8", "hoops": hoops(0.5, bar="6mm")},
        column={"bars": "4x3/8", "hoops": hoops(0.5, bar="6mm")},
        pier={"vertical": mesh(0.6, "6mm"), "horizontal": mesh(0.6, "6mm"), "ends": "2x6mm"},
    )
    building["slabs"][0]["dead"] = 1.5
    return building


def undersized():
    building = offices(beam={"top": "4x1"}, beam_size=(0.2, 0.22), side=0.2, thickness=0.1)
    building["slabs"][0]["dead"] = 3.0
    return building


def strong_beams():
    return offices(beam={"top": "6x1", "bottom": "6x1"}, beam_size=(0.45, 0.7))


def open_mesh():
    return offices(pier={"horizontal": mesh(0.6, "6mm"), "ends": "8x3/4"})


def steel_beams():
    building = offices()
    building["materials"]["S"] = {"type": "steel", "fy": 25_300}
    building["sections"]["BEAM"] = rectangle(0.05, 0.4, material="S")
    return building


def unconfined_house():
    return house() | {"columns": []}


def overloaded_house():
    return house(thickness=0.1, dead=1.2, stories=6)


# Each lacks by a wide margin what its name says. The norm offers a way round a weak column and a
# shallow beam, so those only warn, and what is not designed is never passed.
UNMET = {
    "beam-flexure": (lightly_reinforced, "fail"),
    "beam-steel": (lightly_reinforced, "fail"),
    "beam-shear": (lightly_reinforced, "fail"),
    "beam-hoops": (lightly_reinforced, "fail"),
    "beam-size": (undersized, "fail"),
    "beam-deflection": (undersized, "warning"),
    "column-interaction": (lightly_reinforced, "fail"),
    "column-slenderness": (undersized, "fail"),
    "column-steel": (lightly_reinforced, "fail"),
    "column-shear": (undersized, "fail"),
    "column-confinement": (lightly_reinforced, "fail"),
    "column-size": (undersized, "fail"),
    "strong-column": (strong_beams, "warning"),
    "joint-shear": (strong_beams, "fail"),
    "joint-bars": (undersized, "fail"),
    "wall-interaction": (lightly_reinforced, "fail"),
    "wall-shear": (open_mesh, "fail"),
    "wall-sliding": (lightly_reinforced, "fail"),
    "wall-steel": (lightly_reinforced, "fail"),
    "wall-boundary": (undersized, "fail"),
    "wall-size": (undersized, "fail"),
    "not-designed": (steel_beams, "not_evaluated"),
    "masonry-thickness": (overloaded_house, "fail"),
    "masonry-axial": (overloaded_house, "fail"),
    "masonry-columns": (unconfined_house, "not_evaluated"),
    "masonry-cracking": (overloaded_house, "fail"),
    "masonry-confinement": (house, "not_evaluated"),
    "masonry-strength": (overloaded_house, "fail"),
    "masonry-density": (overloaded_house, "fail"),
    "masonry-height": (overloaded_house, "fail"),
}


@pytest.mark.parametrize("check", UNMET)
def test_a_check_can_go_unmet(check):
    build, expected = UNMET[check]
    assert status(designed(build), check) == expected
    if expected == "fail":
        assert designed(build)["verdict"] == "fail"


def test_every_check_of_a_member_has_such_a_case():
    assert set(_ARTICLES) <= set(UNMET)


def test_a_column_weaker_than_its_beams_is_confined_over_its_height():
    """Art. 21.6.2.3: hoops at 15 cm in the middle, which did for a strong one, must be at 10."""
    (found,) = checks(designed(strong_beams), "column-confinement", story="N1", status="fail")
    assert found["value"] == approx(0.15 / 0.1)


def test_steel_is_never_passed():
    assert designed(steel_beams)["verdict"] != "pass"


@pytest.mark.parametrize(("bars", "expected"), [("4x1-3/8", "fail"), ("6x1", "pass")])
def test_a_spiral_holds_six_bars(bars, expected):
    """Art. 10.9.2. Either set is over 1 % of the section."""
    building = frame(heights=(3,))
    given = {"bars": bars, "spiral": True, "hoops": {"bar": "1/2", "spacing": 0.05}}
    building["sections"]["COL"] = {"shape": "circle", "d": 0.5, "material": "C"}
    building["sections"]["COL"]["reinforcement"] = given
    assert status(design(building), "column-steel") == expected
