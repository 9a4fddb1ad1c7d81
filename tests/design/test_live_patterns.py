"""Live load in its worst arrangement, against continuous beams and combinations worked by hand."""

import numpy as np
from pytest import approx

from tests.buildings import frame, wall
from tests.design.floors import DEAD, LIVE, PINNED, diagram, weightless
from tests.design.results import along, with_forces


def continuous_moments(x, loads, span=6):
    """(3, stations), by the equation of three moments for three equal spans."""
    inner = np.linalg.solve([[4, 1], [1, 4]], -np.add(loads[:-1], loads[1:]) * span**2 / 4)
    ends = np.array([0, *inner, 0])[:, None]
    return np.outer(loads, x * (span - x) / 2) + ends[:-1] * (1 - x / span) + ends[1:] * x / span


def on_knife_edges(**more):
    """Three spans of 6 m along X, on columns that are pinned at their tops."""
    building = weightless((0, 6, 12, 18), beams={}, **more)
    for column in building["columns"]:
        column["releases"] = {"end": ["m3"]}
    return building


def assert_worst_arrangement(result, loads):
    """The first span's sagging under alternate spans, the second's alone, and the hogging over the
    first inner support under the pair beside it. `loads` gives a unit live load's moments."""
    for first, station, bound, loaded in (
        (0, 7, "greatest", (1, 0, 1)),
        (6, 8, "greatest", (0, 1, 0)),
        (0, -1, "least", (1, 1, 0)),
    ):
        x, found = diagram(result, [first, 0], [first + 6, 0], bound)
        dead = diagram(result, [first, 0], [first + 6, 0])[1]
        expected = 1.4 * dead + 1.7 * LIVE * loads(x, np.array(loaded))[first // 6]
        assert found[station] == approx(expected[station], rel=1e-3)


def test_live_load_alternates_on_a_continuous_beam():
    result = with_forces(on_knife_edges(span="one-way-y"))
    x, dead = diagram(result, [0, 0], [6, 0])
    assert dead == approx(continuous_moments(x, [2 * DEAD] * 3)[0], abs=1e-3)
    assert_worst_arrangement(result, lambda x, loaded: continuous_moments(x, 2 * loaded))


def test_live_load_alternates_by_supports_and_not_by_sections():
    """A second name for the same section cuts a span in two, and changes no force."""
    building = on_knife_edges(span="one-way-y")
    building["sections"]["OTHER"] = building["sections"]["BEAM"]
    building["beams"][0]["to"] = [9, 0]
    building["beams"].append({"from": [9, 0], "to": [18, 0], "section": "OTHER"})
    x, found = diagram(with_forces(building), [0, 0], [6, 0], "greatest")
    loads = 2 * (1.4 * DEAD + 1.7 * LIVE * np.array([1, 0, 1]))
    assert found[7] == approx(continuous_moments(x, loads)[0, 7], rel=1e-3)


def test_live_load_alternates_on_a_girder_that_secondary_beams_load():
    """Each span has P = 3 m · 2 m at its middle, whose term in the equation is 3·P·L/8."""
    building = on_knife_edges(span="one-way-x")
    building["beams"] += [
        {"from": [x, 0], "to": [x, 4], "section": "BEAM"} | PINNED for x in (3, 9, 15)
    ]

    def moments(x, loaded):
        like = 6 * loaded * 1.5 / 6
        hogging = continuous_moments(x, like) - np.outer(like, x * (6 - x) / 2)
        return hogging + np.outer(6 * loaded, np.minimum(x, 6 - x) / 2)

    assert_worst_arrangement(with_forces(building), moments)


def test_live_load_alternates_on_a_shell_slab():
    """With three equal spans, the middle one alone sags three times as much as under all."""
    building = on_knife_edges()
    building["slabs"][0] |= {"thickness": 0.1, "material": "C", "model": "shell", "live": 1}
    result = with_forces(building)
    dead, live, greatest = (
        diagram(result, [6, 0], [12, 0], case)[1].max() for case in ("dead", "live", "greatest")
    )
    assert greatest > 1.4 * dead + 1.7 * 2 * live


def test_envelope_is_that_of_the_five_combinations():
    """E.060 9.2: 1.4CM + 1.7CV, 1.25(CM + CV) ± CS and 0.9CM ± CS. In one bay of one story the live
    load is on all the spans or on none."""
    building = frame((0, 6), (0, 4), (3,), walls=[wall([0, 1], [0, 3])])
    building["beams"] = building["beams"][:2]
    building["slabs"][0] |= {"span": "one-way-y"}
    for member in with_forces(building)["members"]:
        dead, full = along(member, "dead"), along(member, "live")
        cases = [1.4 * dead + 1.7 * live for live in (full, 0)]
        for gravity in (1.25 * (dead + full), 1.25 * dead, 0.9 * dead):
            for quake in (along(member, "seismic_x"), along(member, "seismic_y")):
                cases += [gravity + quake, gravity - quake]
        assert along(member, "least") == approx(np.min(cases, axis=0), abs=1e-5)
        assert along(member, "greatest") == approx(np.max(cases, axis=0), abs=1e-5)
