"""The engine: against closed forms, and in equilibrium on any building."""

import numpy as np
import pytest
from pytest import approx

import kuyuy
from codes.pipeline import analyze
from solver.pushover import yielding
from tests.buildings import frame, shear_frame
from tests.design.random_requests import KINDS
from tests.pushover.random_pushes import assert_sound, pushes


def pushover_request(building, **options):
    return {
        "site": {"zone": 3, "soil": "S1"},
        "category": "C",
        "building": building,
        "codes": [{"id": "atc-40", "spectrum": "e030-2018", **options}],
    }


def curve_of(request):
    along = kuyuy.analyze(request)["results"][0]["x"]
    return np.array(along["capacity_curve"]).T, along["end"]["reason"]


def cantilever(hinge, **options):
    """3 m tall, 0.3 by 0.6 m, with E = 25 GPa and no shear strain, under 1,000 kN."""
    section = {"shape": "rectangle", "b": 0.3, "h": 0.6, "material": "C", "hinge": hinge}
    building = {
        "materials": {"C": {"type": "concrete", "fc": "21 MPa", "E": "25 GPa"}},
        "sections": {"COL": section | {"modifiers": {"shear2": 1e4, "weight": 0}}},
        "stories": [{"height": 3}],
        "columns": [{"at": [0, 0], "section": "COL"}],
        "point_loads": [{"at": [0, 0], "dead": 1000}],
    }
    units = {"units": {"force": "kN", "length": "m"}}
    return pushover_request(building, cracked=False, **options) | units


def test_it_passes_through_a_drop_in_strength():
    """300 kN·m over 3 m, and then a fifth of it. It yields at 6.667 mm, and drops 30 mm later."""
    (roof, shear), reason = curve_of(
        cantilever({"moment": 300, "a": 0.01, "c": 0.2}, gravity=False)
    )
    assert np.interp([0.00333, 0.01, 0.036, 0.0375, 0.12], roof, shear) == approx(
        [50, 100, 100, 20, 20], rel=2e-3
    )
    assert (reason, roof[-1]) == ("target", approx(0.12))


def test_a_column_that_is_lost_ends_the_curve():
    """At 0.02 rad, with the elastic 1.333 mm of 20 kN."""
    hinge = {"moment": 300, "a": 0.01, "b": 0.02, "c": 0.2}
    (roof, _), reason = curve_of(cantilever(hinge, gravity=False))
    assert (reason, roof[-1]) == ("member-failure", approx(0.06133, rel=1e-3))


def test_p_delta_takes_the_weight_times_the_sway():
    """V = (M − P·Δ)/h, which is nothing at 0.3 m."""
    (roof, shear), reason = curve_of(cantilever({"moment": 300}, target_drift=0.2))
    assert shear[roof > 0.007] == approx((300 - 1000 * roof[roof > 0.007]) / 3, abs=0.02)
    assert (reason, roof[-1]) == ("strength-lost", approx(0.3, rel=0.05))


def test_a_soft_story_takes_all_of_the_sway_while_the_others_unload():
    """Four columns of 10 tonf·m at both ends carry 80/3 tonf, and after their drop a fifth."""
    building = shear_frame(stiffness=(1, 1, 1))
    building["sections"]["COL"]["hinge"] = {"moment": 10, "a": 0.005, "c": 0.2}
    building["sections"]["BEAM"]["hinge"] = {"moment": 1e4}
    for section in building["sections"].values():
        section["modifiers"]["area"] = 1e4
    request = pushover_request(building, gravity=False, cracked=False, pattern="uniform")
    (roof, shear), _ = curve_of(request)
    assert (shear.max(), shear[-1]) == approx((80 / 3, 16 / 3), rel=1e-3)
    assert (np.diff(roof) > 0).all()


def test_a_building_that_buckles_has_no_point():
    request = cantilever({"moment": 300})
    request["building"]["point_loads"][0]["dead"] = 50_000  # over 3·EI/h² = 45,000 kN
    (result,) = kuyuy.analyze(request)["results"]
    assert (result["verdict"], result["x"]["end"]["reason"]) == ("fail", "gravity")
    assert {own["status"] for own in result["x"]["hazards"]} == {"no_point"}


@pytest.mark.parametrize("seed", [*range(len(KINDS)), 81])
def test_a_designed_building_ends_by_name_and_in_equilibrium(seed):
    """In the last, a wall with uneven bars is pulled by its flange after its strength drops."""
    found = pushes(seed)
    assert len(found) == 4
    for push in found:
        assert_sound(push)


def test_hinges_that_join_in_blocks_slip_as_they_do_one_at_a_time(monkeypatch):
    """Goldfarb and Idnani's method alone is the reference, on a frame that goes through drops."""
    in_blocks = pushes(0)
    monkeypatch.setattr(yielding, "_PASSES_IN_BLOCKS", 0)
    for own, singly in zip(in_blocks, pushes(0), strict=True):
        assert own.capacity.drops.any()
        assert (own.path.ending, own.path.culprit) == (singly.path.ending, singly.path.culprit)
        assert own.path.load == approx(singly.path.load, rel=1e-6)
        assert own.path.slips == approx(singly.path.slips, abs=1e-7)


def test_it_reports_progress_and_can_be_cancelled():
    seen = []

    def progress(done, stage):
        seen.append(done)
        if done > 0.6:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        analyze(pushover_request(frame(heights=(3, 3))), progress)
    assert seen == sorted(seen)
    assert len(set(seen)) > 50
