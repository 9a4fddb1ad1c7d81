"""Whatever pre-sizing returns passes when it is analysed, and otherwise it says why."""

import json
import random
from pathlib import Path

import pytest
from pytest import approx

import kuyuy
from kuyuy.cli import main
from tests.buildings import status

EXAMPLE = Path(__file__).resolve().parents[2] / "examples/briefs/apartments.json"
BRIEF = {
    "site": {"zone": 4, "soil": "S2"},
    "grid": {"bays_x": [5, 5, 5], "y": [0, 6, 12]},
    "stories": 4,
    "occupancy": "dwelling",
}
WIDE = {"bays_x": [5] * 4, "bays_y": [5] * 4}
CALM = {"zone": 1, "soil": "S1"}


def presized(**changes):
    return kuyuy.presize(BRIEF | changes)


def sizes(found):
    return {size["member"]: size["size"] for size in found["sizes"]}


def centimetres(text):
    return int(text.removesuffix(" cm"))


def test_first_sizes_by_hand():
    """Joists: 475/25 = 19. Main beams: 575/12 = 47.9. An interior column carries 30 m² of five
    floors of 300 + 160 + 200 + 200 and a roof of 660 kgf/m²: 148.8 tonf, so 1.1·P/(0.3·210) is
    2598 cm². An edge one has 15 m² and needs 1771 cm²; a corner one 7.5 m² and 1329 cm²."""
    found = presized(site=CALM, stories=6)
    assert sizes(found) == {
        "Slab": "20 cm, joists along X",
        "Beams along X": "25 x 40 cm",
        "Beams along Y": "25 x 50 cm",
        "Interior columns": "55 x 55 cm",
        "Edge columns": "45 x 45 cm",
        "Corner columns": "40 x 40 cm",
    }
    assert "2598 cm² for 148.8 tonf" in found["sizes"][-1]["rule"]
    assert (found["verdict"], found["enlargements"]) == ("pass", [])


def test_the_weight_of_a_presized_office_by_hand():
    """243 m² of 17 cm joists: 280 + 200 + 250/4 kgf/m² on a floor, and 280 + 100 + 100/4 on the
    roof. Between 16 columns of 40 cm run 67.2 m of 25 x 55 beams and 49.2 m of 25 x 40."""
    grid = {"bays_x": [6] * 3, "bays_y": [4.5] * 3}
    found = presized(site=CALM, grid=grid, stories=3, occupancy="office", edition="e030-2018")
    beams, columns = 2.4 * 0.25 * (67.2 * 0.55 + 49.2 * 0.4), 2.4 * 16 * 0.16 * 3
    floor, roof = 243 * 0.5425 + beams + columns, 243 * 0.405 + beams + columns / 2
    stories = kuyuy.analyze(found["request"])["results"][0]["stories"]
    assert [story["weight"] for story in stories] == approx([floor, floor, roof])


def test_first_walls_by_hand():
    """P = 180 m² × (3 × 710 + 585) = 488.7 tonf, V = 0.45 × 2.5 × 1.05/6 × P = 96.2 tonf, and
    V/(0.85 × 0.53 × √210) over 20 cm is 7.4 m."""
    found = presized(system="walls", edition="e030-2018")
    assert "7.4 m in all for 96 tonf" in found["sizes"][-1]["rule"]
    assert sizes(found)["Walls along Y"] == "4 of 1.9 m, 20 cm thick"


def test_walls_that_may_fail_in_capacity_shear_are_cautioned():
    """Along Y, 4 × 190 × 20 cm² take at most 0.85 × 2.6 × √210 × 15 200 kgf = 486.8 tonf."""
    found = presized(system="walls", edition="e030-2018")
    request = found["request"] | {"codes": ["e030-2018", "e060-2009"]}
    seismic, designed = kuyuy.analyze(request)["results"]
    times = 1.25 * 6 * seismic["y"]["wall_share"] * seismic["y"]["design_base_shear"] / 486.8
    assert f"along Y for about {times:.1f} times" in " ".join(found["cautions"])
    assert status(designed, "wall-shear") == "fail"
    assert "capacity" not in " ".join(presized(system="walls", stories=1, site=CALM)["cautions"])


def test_frames_grow_columns_first_and_each_step_has_its_drift():
    found = presized(system="frames")
    assert (found["verdict"], found["x"]["system"]) == ("pass", "rc-frame")
    assert "columns to" in found["enlargements"][0]["change"]
    assert all("limit is 0.007" in step["reason"] for step in found["enlargements"])
    assert max(found[axis]["max_drift"] for axis in "xy") > 0.005


def test_walls_come_when_frames_run_out():
    found = presized(stories=9)
    assert found["verdict"] == "pass"
    assert "Frames of usual sizes are not enough" in found["enlargements"][0]["reason"]
    assert found["request"]["building"]["walls"]


def test_walls_lengthen_for_drift_and_leave_the_facades_open():
    found = presized(stories=12, site={"zone": 4, "soil": "S3"}, grid=WIDE, system="walls")
    changes = " ".join(step["change"] for step in found["enlargements"])
    assert (found["verdict"], len(found["request"]["building"]["walls"])) == ("pass", 8)
    assert "walls to 4 of" in changes


def test_a_school_has_walls_from_the_start():
    found = presized(occupancy="school", stories=1, edition="e030-2018")
    assert (found["verdict"], found["request"]["category"]) == ("pass", "A2")
    assert "may not have frames alone" in found["enlargements"][0]["reason"]
    assert "Category A2 is assumed for school." in found["request"]["building"]["assumptions"]


def test_long_bays_get_a_solid_slab_with_its_own_weight():
    found = presized(grid={"bays_x": [8, 8], "bays_y": [8, 8]}, stories=1, site=CALM)
    assert sizes(found)["Slab"] == "20 cm, solid and two-way"
    assert kuyuy.analyze(found["request"])["results"][0]["weight"] > 256 * (0.48 + 0.1)


def test_a_short_bay_gets_a_shallower_beam():
    found = presized(grid={"bays_x": [5, 5], "bays_y": [7, 2, 7]}, stories=1, site=CALM)
    beams = found["request"]["building"]["beams"]
    # 675/12 = 56.3 cm; and between 45 cm columns, (200 - 45)/4 = 38.8.
    on_first_axis = [beam["section"] for beam in beams if beam["from"][0] == beam["to"][0] == 0]
    assert on_first_axis == ["V25x60", "V25x35", "V25x60"]


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"occupancy": "hospital-ward"}, "must be base-isolated"),
        ({"site": {"zone": 3, "soil": "S5"}}, "forbidden"),
        ({"category": "A2", "system": "frames"}, "may not have frames alone"),
        ({"system": "frames", "limits": {"column": 0.45}}, "as large as the limits allow"),
        ({"limits": {"beam_depth": 0.4}}, "need 50 cm, and the limit is 40 cm"),
        ({"stories": 12, "grid": {"bays_x": [3], "bays_y": [5, 5]}}, "overturning"),
        ({"stories": 12, "limits": {"column": 0.4}}, "limits.column"),
        (
            {"edition": "e030-2006", "site": CALM, "category": "A2", "first_story_height": 4.5},
            "do not change that",
        ),
    ],
)
def test_a_failing_building_is_never_returned(changes, reason):
    found = presized(**changes)
    assert (found["verdict"], found["request"]) == ("fail", None)
    assert reason in " ".join(found["reasons"])


def test_what_the_site_leaves_open_is_not_a_pass():
    found = presized(category="B", stories=2)
    assert found["verdict"] == kuyuy.analyze(found["request"])["verdict"] == "incomplete"
    assert "site.Ts" in found["reasons"][0]


def test_units_and_origin_change_nothing():
    moved = presized(
        units={"force": "kN", "length": "cm"},
        grid={"x": [-700, -200, 300, 800], "bays_y": ["6 m", 600]},
        system="walls",
    )
    plain = presized(system="walls")
    assert sizes(moved) == sizes(plain)
    assert moved["x"]["max_drift"] == approx(plain["x"]["max_drift"])


@pytest.mark.parametrize(
    ("changes", "pointers"),
    [
        ({"grid": {"x": [5, 5, 5], "bays_y": [500]}}, {"/grid/x", "/grid/bays_y/0"}),
        ({"grid": {"x": [0, 5], "bays_x": [5]}}, {"/grid/x", "/grid/y"}),
        ({"stories": 0, "fc": 210, "floors": 3}, {"/stories", "/fc", "/floors"}),
        ({"edition": "e031-2019", "occupancy": "roof"}, {"/edition", "/occupancy"}),
        ({"site": {"zone": 4}}, {"/site/soil"}),
        ({"edition": "e030-2006"}, {"/site/zone"}),
        ({"limits": {"column": 40}}, {"/limits/column"}),
    ],
)
def test_faults_point_into_the_brief(changes, pointers):
    with pytest.raises(kuyuy.InputError) as caught:
        presized(**changes)
    assert {fault.pointer for fault in caught.value.faults} == pointers


def random_brief(seed):
    draw = random.Random(seed)
    edition = draw.choice(["e030-2006", "e030-2016", "e030-2018", "e030-2026"])
    zone = draw.randint(1, 3 if edition == "e030-2006" else 4)
    return {
        "edition": edition,
        "site": {"zone": zone, "soil": draw.choice(["S1", "S2", "S3"])},
        "grid": {
            key: [round(draw.uniform(2, 8), 2) for _ in range(draw.randint(1, 4))]
            for key in ("bays_x", "bays_y")
        },
        "stories": draw.randint(1, 8),
        "first_story_height": draw.choice([3, 3.4, 4]),
        "occupancy": draw.choice(["dwelling", "office", "school", "shop", "storage"]),
        "system": draw.choice(["auto", "auto", "frames", "walls"]),
        "limits": {"column": draw.choice([0.6, 1.0])},
    }


@pytest.mark.parametrize("seed", range(25))
def test_any_brief_gives_a_sound_request_or_a_reason(seed):
    brief = random_brief(seed)
    found = kuyuy.presize(brief)
    assert bool(found["reasons"]) == (found["verdict"] != "pass")
    if found["verdict"] == "fail":
        assert found["request"] is None
        return
    document = kuyuy.analyze(json.loads(json.dumps(found["request"])))
    assert (document["verdict"], document["warnings"]) == (found["verdict"], [])
    drifts = [check for check in document["results"][0]["checks"] if check["id"] == "drift"]
    assert {check["status"] for check in drifts} == {"pass"}
    for name, section in found["request"]["building"]["sections"].items():
        b, h = centimetres(section["b"]), centimetres(section["h"])
        assert (b % 5, h % 5) == (0, 0)
        assert min(b, h) >= max(40 if name[0] == "C" else 25, max(b, h) / 4)
        assert name[0] == "V" or max(b, h) <= 100 * brief["limits"]["column"]


def test_the_command_prints_the_request_alone(capsys):
    assert main(["presize", str(EXAMPLE)]) == 0
    printed, notes = capsys.readouterr()
    assert kuyuy.analyze(json.loads(printed))["verdict"] == "pass"
    assert "Ln/25 = 19.0 cm" in notes


def test_an_axis_given_by_a_flag_replaces_the_files_in_either_form(capsys):
    flags = ["presize", str(EXAMPLE), "--bays-x", "4,4", "--grid-y", "1,6", "--stories", "1"]
    assert main(flags) == 0
    (roof,) = json.loads(capsys.readouterr().out)["building"]["slabs"]
    assert roof["outline"] == [[0, 1], [8, 1], [8, 6], [0, 6]]
    assert main([*flags, "--grid-x", "0,5"]) == 2


def test_flags_stand_for_a_brief(capsys):
    flags = "--bays-x 5,5,5 --grid-y 0,6,12 --stories 4 --occupancy dwelling --zone 4 --soil S2"
    assert main(["presize", *flags.split(), "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == presized()


@pytest.mark.parametrize(
    ("flags", "code", "prints"),
    [
        ("--category A1", 1, False),
        ("--category B", 0, True),
        ("--category B --strict", 1, True),
        ("--stories many", 2, False),
    ],
)
def test_exit_codes(capsys, flags, code, prints):
    assert main(["presize", str(EXAMPLE), *flags.split()]) == code
    printed, notes = capsys.readouterr()
    assert bool(printed) == prints
    assert "PASS" not in notes
