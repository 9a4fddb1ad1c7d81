"""Gravity loads, against statics and closed forms."""

import numpy as np
import pytest
import shapely
from pytest import approx
from shapely import affinity

from tests.buildings import box, frame, turned, wall
from tests.design.floors import DEAD, LIVE, PINNED, UNIT_WEIGHT, diagram, weightless
from tests.design.results import along, plan_ends, reaction, with_forces

SPANS = ("two-way", "one-way-x", "one-way-y")


def resultant(result, case):
    """The reactions' Fx, Fy and Fz, and the first moments of the load that they hold up."""
    total = np.zeros(6)
    for support in result["supports"]:
        own, at = reaction(support, case), [*plan_ends(support).mean(axis=0), support["level"]]
        total += np.append(own[:3], own[3:] + np.cross(at, own[:3]))
    return [*total[:3], -total[4], total[3]]


def corners(polygon):
    return shapely.get_coordinates(polygon.exterior)[:-1].tolist()


def random_floor(seed):
    """A concave slab with an opening, which overhangs its frame here and falls short there."""
    draw = np.random.default_rng(seed)
    xs, ys = (np.append(0, draw.uniform(3, 6, 2).round(1).cumsum()).tolist() for _ in "xy")
    angles = (np.arange(11) + draw.uniform(-0.3, 0.3, 11)) * 2 * np.pi / 11
    rays = np.column_stack([np.cos(angles), np.sin(angles)]) * draw.uniform(0.6, 1.6, (11, 1))
    size = np.array([xs[-1], ys[-1]])
    outline = ((1 + rays) * size / 2).round(2).tolist()
    hole = affinity.rotate(shapely.box(*size * 0.38, *size * 0.38 + 1), draw.uniform(0, 90))
    building = weightless(xs, ys, SPANS[seed % 3], outline, beams={})
    building["slabs"][0]["openings"] = [corners(hole)]
    if seed % 4 == 3:
        building["slabs"][0] |= {"thickness": 0.15, "material": "C", "model": "shell"}
    if seed % 5 == 4:
        del building["beams"][3:5]
    if seed % 2:
        building["walls"] = [wall([0, 0], [0, ys[1]]), wall([xs[1] + 1, 2], [xs[1] + 2.5, 2])]
    a, b, c = (draw.choice(outline, 3, replace=False) * 0.9 + size * 0.05).tolist()
    building["line_loads"] = [{"from": a, "to": b, "dead": 0.4, "live": 0.1}]
    building["point_loads"] = [{"at": c, "dead": 2, "live": 1}]
    return turned(building, draw.uniform(0, 90)) if seed >= 6 else building


def applied(building, case):
    """Each load times its size and its centroid, by shapely."""
    parts = [
        (own[case], shapely.Polygon(own["outline"], own.get("openings")))
        for own in building["slabs"]
    ]
    loads = [*building.get("line_loads", ()), *building.get("point_loads", ())]
    parts += [(own[case], shapely.MultiPoint(plan_ends(own)).convex_hull) for own in loads]
    parts += [
        (3 * own["thickness"] * UNIT_WEIGHT * (case == "dead"), shapely.LineString(plan_ends(own)))
        for own in building.get("walls", ())
    ]
    total = sum(
        load * (shape.area or shape.length or 1) * np.array([1, *shape.centroid.coords[0]])
        for load, shape in parts
    )
    return [0, 0, *total]


def assert_balanced(building):
    result = with_forces(building)
    for case in ("dead", "live"):
        found, expected = resultant(result, case), applied(building, case)
        assert found[:3] == approx(expected[:3], rel=1e-4, abs=1e-4)
        assert found[3:] == approx(expected[3:], abs=1e-4 * expected[2])
        assert result["reactions"][case] == approx(expected[2], rel=1e-4)


@pytest.mark.parametrize("seed", [*range(12), 49])
def test_reactions_balance_the_loads_on_any_outline(seed):
    assert_balanced(random_floor(seed))


@pytest.mark.parametrize("span", SPANS)
def test_reactions_balance_a_slab_on_columns_alone(span):
    assert_balanced(weightless(span=span, outline=box(-2, 0, 6, 5)) | {"beams": []})


def test_members_weigh_by_their_clear_length():
    """By hand: 9 columns of 3 m, and 12 spans of 5 m less a column's side."""
    members = 9 * 0.55**2 * 3 + 12 * 0.3 * 0.6 * (5 - 0.55)
    result = with_forces(frame(heights=(3,)))
    assert result["reactions"] == approx({"dead": 100 * DEAD + UNIT_WEIGHT * members, "live": 20})


def test_one_way_slab_loads_the_beams_at_its_ends():
    """M = w·x·(L − x)/2 and V = w·(L/2 − x), with w from half of the 4 m span."""
    result = with_forces(weightless(span="one-way-y"))
    for case, load in (("dead", 2 * DEAD), ("live", 2 * LIVE)):
        x, moment = diagram(result, [0, 0], [6, 0], case)
        assert moment == approx(load * x * (6 - x) / 2, abs=1e-5)
        assert diagram(result, [0, 0], [6, 0], case, "V2")[1] == approx(load * (3 - x), abs=1e-5)
    assert diagram(result, [0, 0], [0, 4])[1] == approx(0, abs=1e-5)


def test_two_way_slab_gives_triangles_and_trapezoids():
    """With a peak w = q·2 m: M = w·L²/12, and M = w·(3L² − 4a²)/24 with a = 2 m."""
    result, peak = with_forces(weightless()), 2 * DEAD
    assert diagram(result, [0, 0], [0, 4])[1].max() == approx(peak * 16 / 12, rel=0.01)
    assert diagram(result, [0, 0], [6, 0])[1].max() == approx(peak * (108 - 16) / 24, rel=0.01)


def test_heavier_part_of_a_one_way_span_goes_by_the_lever_rule():
    """2 tonf/m² more on the first metre of 4 m gives 2·3.5/4 and 2·0.5/4."""
    building = weightless(span="one-way-y", outline=box(0, 1, 6, 4))
    building["slabs"].append({"outline": box(0, 0, 6, 1), "dead": 2 + DEAD, "span": "one-way-y"})
    result = with_forces(building)
    for y, load in ((0, 1 + 1.75), (4, 1 + 0.25)):
        assert diagram(result, [0, y], [6, y])[1].max() == approx(load * 36 / 8, rel=1e-4)


def test_overhang_presses_on_its_beam_and_relieves_no_other():
    """Moments about the far beam: q·(4 + 2)²/(2·4). That beam keeps half of the span, and the
    columns under it have what statics leaves: q·6 less that, over 3 m each."""
    result = with_forces(weightless(span="one-way-y", outline=box(0, -2, 6, 4)))
    assert diagram(result, [0, 0], [6, 0])[1].max() == approx(4.5 * DEAD * 36 / 8, rel=1e-4)
    assert diagram(result, [0, 4], [6, 4])[1].max() == approx(2 * DEAD * 36 / 8, rel=1e-4)
    loads = sorted(own["dead"]["Fz"] for own in result["supports"])
    assert loads == approx(3 * DEAD * np.array([1.5, 1.5, 4.5, 4.5]), rel=1e-4)


@pytest.mark.parametrize("span", ["one-way-y", "two-way"])
def test_balcony_with_no_slab_behind_bends_the_columns(span):
    """Each of two columns takes q·3 m·a²/2 from the slab, and p·3 m·a from its parapet."""
    parapet = [{"from": [0, -2], "to": [6, -2], "dead": 0.3}]
    building = weightless(span=span, outline=box(0, -2, 6, 0), line_loads=parapet)
    building["beams"], building["columns"] = building["beams"][:1], building["columns"][::2]
    moments = [own["dead"]["Mx"] for own in with_forces(building)["supports"]]
    assert moments == approx([-(DEAD * 3 * 2 + 0.3 * 3 * 2)] * 2, rel=1e-4)


@pytest.mark.parametrize(("y", "shares"), [(0, (1, 0)), (1, (0.75, 0.25)), (-1, (1.25, 0))])
def test_partition_along_the_beams_goes_by_the_lever_rule(y, shares):
    partition = [{"from": [0, y], "to": [6, y], "live": 0.6}]
    building = weightless(span="one-way-y", outline=box(0, -1, 6, 4), line_loads=partition)
    building["slabs"][0]["live"] = 0
    result = with_forces(building)
    for side, share in zip((0, 4), shares, strict=True):
        x, moment = diagram(result, [0, side], [6, side], "live")
        assert moment == approx(share * 0.6 * x * (6 - x) / 2, abs=1e-5)


def test_partition_along_the_joists_is_a_point_load_whose_peak_is_read():
    """M = P·a·b/L, with half of the partition at a = 2.5 m."""
    partition = [{"from": [2.5, 0], "to": [2.5, 4], "live": 0.6}]
    building = weightless(span="one-way-y", line_loads=partition)
    building["slabs"][0]["live"] = 0
    _, moment = diagram(with_forces(building), [0, 0], [6, 0], "live")
    assert moment.max() == approx(1.2 * 2.5 * 3.5 / 6, rel=1e-3)


def test_load_on_a_two_way_slab_is_shared_alike_however_the_plan_is_turned():
    """Grashof's shares: the 4 m span takes 6⁴/(6⁴ + 4⁴), half to each long beam, as P·L/4."""
    building = weightless(point_loads=[{"at": [3, 2], "live": 2}])
    building["slabs"][0]["live"] = 0
    members = with_forces(turned(building, 30))["members"]
    peak = max(along(own, "live")[:, 5].max() for own in members if own["type"] == "beam")
    assert peak == approx(6**4 / (6**4 + 4**4) * 6 / 4, rel=1e-3)


@pytest.mark.parametrize("backwards", [False, True])
def test_cantilever(backwards):
    """M = −w·s²/2 − P·s and V = w·s + P, at s from the tip, whichever way it is drawn."""
    tip = [{"at": [8, 0], "dead": 1.5}]
    building = weightless(span="one-way-y", outline=box(0, 0, 8, 4), beams={}, point_loads=tip)
    for y in (0, 4):
        start, end = [[6, y], [8, y]][:: -1 if backwards else 1]
        building["beams"].append({"from": start, "to": end, "section": "BEAM"})
    result = with_forces(building)
    x, moment = diagram(result, [6, 0], [8, 0])
    assert moment == approx(-DEAD * (2 - x) ** 2 - 1.5 * (2 - x), abs=1e-5)
    shear = diagram(result, [6, 0], [8, 0], force="V2")[1]
    assert shear == approx(2 * DEAD * (2 - x) + 1.5, abs=1e-5)


def test_secondary_beam_is_a_point_load_on_one_span_of_its_girders():
    """It carries 3 m of slab: M = w·4²/8, and P = 2w at 2 m along the girder's 6 m."""
    building = weightless(span="one-way-x")
    building["beams"].append({"from": [2, 0], "to": [2, 4], "section": "BEAM"} | PINNED)
    result, load = with_forces(building), 3 * DEAD
    assert diagram(result, [2, 0], [2, 4])[1].max() == approx(2 * load, rel=1e-4)
    x, moment = diagram(result, [0, 0], [6, 0])
    assert moment == approx(2 * load * np.minimum(4 * x, 2 * (6 - x)) / 6, abs=1e-5)
    assert moment.max() == approx(2 * load * 8 / 6, rel=1e-4)


def test_pier_carries_its_whole_weight_at_its_foot():
    """Statics: the foot's forces are the footing's, and the top has the pier's own weight less."""
    result = with_forces(frame(heights=(3,), walls=[wall([0, 0], [0, 5])]))
    (pier,) = (own for own in result["members"] if own["type"] == "wall")
    (footing,) = (own for own in result["supports"] if "from" in own)
    foot, top = along(pier, "dead")
    Fx, Fy, Fz, Mx, My, Mz = reaction(footing, "dead")
    assert foot == approx([-Fz, Fy, -Fx, -Mz, My, Mx], abs=1e-5)
    assert top[0] - foot[0] == approx(UNIT_WEIGHT * 3 * (5 * 0.2 + 2 * 0.55**2))
