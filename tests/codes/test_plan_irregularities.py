"""Each irregularity in plan, just under and just over its threshold.

The buildings are simple enough that every ratio is worked by hand, as each test says.
"""

import math

import pytest
from pytest import approx

from tests.buildings import (
    FROM_2016,
    RIGID,
    E,
    box,
    checks,
    column_stiffness,
    factor,
    frame,
    irregularity,
    judge,
    shear_frame,
    turned,
    wall,
)


def table(half_length, weight=400):
    """Four columns at ±3 m under a slab of ±L by ±3 m. With e = 0.1·L and no other eccentricity,
    the edge drifts 1 + e·L/(3² + 3²) times the middle."""
    building = shear_frame((-3, 3), (-3, 3), weight=weight)
    building["slabs"] = [{"outline": box(-half_length, -3, half_length, 3)}]
    return building


@pytest.mark.parametrize(
    ("edition", "ratio", "expected"),
    [
        (2006, 1.29, 1),
        (2006, 1.31, 0.75),
        (2006, 1.6, 0.75),
        (2016, 1.19, 1),
        (2016, 1.21, 0.75),
        *((year, *case) for year in (2018, 2026) for case in ((1.29, 1), (1.31, 0.75))),
        *((year, *case) for year in FROM_2016 for case in ((1.49, 0.75), (1.51, 0.6))),
    ],
)
def test_torsion(edition, ratio, expected):
    result = judge(table(math.sqrt(180 * (ratio - 1))), edition, method="static")
    assert factor(result, "torsional") == expected
    assert result["y"]["stories"][0]["torsion_ratio"] == approx(ratio, rel=1e-3)


def weight_for(share_of_limit):
    """At which the edge of `table`, at a ratio of 1.4, drifts this much as a regular building."""
    return share_of_limit * 0.007 * 3 * 4 * column_stiffness() / (0.75 * 0.35 * 2.5 * 1.4)


@pytest.mark.parametrize(("share", "expected"), [(0.49, 1), (0.51, 0.75)])
def test_torsion_counts_only_past_half_the_drift_limit(share, expected):
    building = table(math.sqrt(72), weight_for(share))
    assert factor(judge(building, method="static"), "torsional") == expected


@pytest.mark.parametrize(("share", "limit", "expected"), [(0.51, 0.014, 0.75), (0.49, 0.004, 1)])
def test_half_the_drift_limit_is_half_the_norms_whatever_is_given(share, limit, expected):
    building = table(math.sqrt(72), weight_for(share)) | {"industrial": True}
    assert factor(judge(building, method="static", drift_limit=limit), "torsional") == expected


@pytest.mark.parametrize(
    ("edition", "share", "expected"), [(2018, 0.47, 1), (2026, 0.47, 0.75), (2026, 0.45, 1)]
)
def test_the_30_percent_of_2026_counts_towards_half_the_drift_limit(edition, share, expected):
    # The earthquake along X, 1 m off centre, adds 0.3·1·L/18 = 0.141 to the edge's 1.4: a tenth.
    building = table(math.sqrt(72), weight_for(share))
    building["stories"][0]["center_of_mass"] = [0, 1]
    assert factor(judge(building, edition, method="static"), "torsional") == expected


@pytest.mark.parametrize("edition", [2018, 2026])
def test_the_ends_of_a_floor_on_a_lone_core_move_against_each_other(edition):
    # Combined modes have no sign and would hide it. Statically the ratio is 1 + 1·10/(1² + 1²).
    building = shear_frame((-1, 1), (-1, 1), weight=200)
    building["slabs"] = [{"outline": box(-10, -10, 10, 10)}]
    found = irregularity(judge(building, edition), "torsional")
    assert (found["factor"], found["ratio"]) == (0.6, approx(6, rel=2e-3))


@pytest.mark.parametrize("degrees", [20, 45, 70])
@pytest.mark.parametrize(("ratio", "expected"), [(1.29, 1), (1.31, 0.75)])
def test_torsion_of_a_building_drawn_askew(degrees, ratio, expected):
    building = turned(table(math.sqrt(180 * (ratio - 1))), degrees)
    result = judge(building, method="static")
    assert factor(result, "torsional") == expected
    assert max(result[axis]["stories"][0]["torsion_ratio"] for axis in "xy") == approx(
        ratio, rel=1e-3
    )


def test_another_irregularity_raises_the_drifts_and_so_brings_torsion_in():
    building = table(math.sqrt(72), weight_for(0.47))  # 0.47 x 0.85 / 0.75 = 0.53
    building["slabs"][0]["openings"] = [box(-0.5, -2.5, 0.5, 2.5)]
    result = judge(building, method="static")
    assert result["rounds"] == [{"Ia": 1, "Ip": Ip} for Ip in (1, 0.85, 0.75)]
    assert result["x"]["R"] == 6


def with_slab(outline, openings=()):
    building = frame(heights=(3,))
    building["slabs"][0] |= {"outline": outline, "openings": list(openings)}
    return building


def notched(a, b):
    return [[0, 0], [10, 0], [10, 10 - b], [10 - a, 10 - b], [10 - a, 10], [0, 10]]


@pytest.mark.parametrize(
    ("edition", "irregular"), [(2006, 0.75), (2016, 0.9), (2018, 0.9), (2026, 0.9)]
)
def test_reentrant_corners(edition, irregular):
    for a, b, expected in ((2.1, 2.1, irregular), (2.0, 4, 1), (4, 1.9, 1)):
        assert factor(judge(with_slab(notched(a, b)), edition), "reentrant-corners") == expected


def test_a_u_has_reentrant_corners_and_a_chamfer_has_none():
    u = [[0, 0], [10, 0], [10, 10], [6.5, 10], [6.5, 7.5], [3.5, 7.5], [3.5, 10], [0, 10]]
    assert irregularity(judge(with_slab(u)), "reentrant-corners")["shares"] == approx([0.3, 0.25])
    kinked_chamfer = [[0, 0], [10, 0], [10, 5], [7.4, 7.4], [5, 10], [0, 10]]
    assert factor(judge(with_slab(kinked_chamfer)), "reentrant-corners") == 1


@pytest.mark.parametrize(("edition", "irregular"), [(2006, 0.75), (2018, 0.85)])
@pytest.mark.parametrize("side", [7.0, 7.15])
def test_diaphragm_openings(edition, irregular, side):
    building = with_slab(box(0, 0, 10, 10), [box(1, 1, 1 + side, 1 + side)])
    assert factor(judge(building, edition), "diaphragm") == (irregular if side**2 > 50 else 1)


@pytest.mark.parametrize(
    ("edition", "net", "expected"),
    [
        (2006, 1, 1),
        (2016, 2.4, 0.85),
        (2018, 2.6, 1),
        (2018, 2.4, 0.85),
        (2026, 5.1, 1),
        (2026, 4.9, 0.85),
    ],
)
def test_diaphragm_net_section(edition, net, expected):
    building = with_slab(box(0, 0, 10, 10), [box(2, net / 2, 3, 10 - net / 2)])
    assert factor(judge(building, edition), "diaphragm") == expected


@pytest.mark.parametrize(("depth", "expected"), [(5.1, 1), (4.9, 0.85)])
def test_the_void_beside_a_mezzanine_is_an_opening(depth, expected):
    building = frame(heights=(3, 3))
    (slab,) = building["slabs"]
    mezzanine = {"outline": box(0, 0, 10, depth), "stories": ["N1"]}
    building["slabs"] = [slab | mezzanine, slab | {"stories": ["N2"]}]
    assert factor(judge(building), "diaphragm") == expected


def test_a_balcony_is_not_a_narrow_section():
    outline = [[0, 0], [10, 0], [10, 4], [11.5, 4], [11.5, 6], [10, 6], [10, 10], [0, 10]]
    assert judge(with_slab(outline), 2026)["irregularities"] == []


def test_the_worst_irregularity_sets_ip_and_they_are_not_multiplied():
    result = judge(with_slab(notched(3, 3), [box(2, 1, 3, 9)]))
    assert [factor(result, kind) for kind in ("reentrant-corners", "diaphragm")] == [0.9, 0.85]
    assert (result["x"]["Ip"], result["y"]["R"]) == (0.85, approx(6.8))


def braced_across(angle, share):
    """Pinned braces along both diagonals of the plan, taking this share of the shear along X."""
    width = 10 * math.tan(math.radians(angle))
    building = shear_frame((0, 10), (0, width))
    length = math.hypot(10, width, 3)
    along_x = share / (1 - share) * 4 * column_stiffness()
    area = along_x / 2 * length**3 / (E * 10**2)
    slender = {"area": area, "i22": 1e-9, "i33": 1e-9, "torsion": 1e-9, "modifiers": {"weight": 0}}
    building["sections"]["TIE"] = {"shape": "properties", "material": "C", **slender}
    building["sections"]["COL"]["modifiers"]["area"] = RIGID
    building["braces"] = [
        {"from": [0, y], "to": [10, width - y], "section": "TIE", "releases": "pinned"}
        for y in (0, width)
    ]
    return building


@pytest.mark.parametrize("edition", FROM_2016)
@pytest.mark.parametrize(
    ("angle", "share", "expected"), [(29, 0.3, 1), (31, 0.3, 0.9), (40, 0.095, 1), (40, 0.105, 0.9)]
)
def test_non_parallel_systems(edition, angle, share, expected):
    result = judge(braced_across(angle, share), edition)
    assert factor(result, "non-parallel") == expected
    assert angle < 30 or checks(result, "non-parallel")[0]["value"] == approx(share, rel=0.01)


@pytest.mark.parametrize(("rise", "expected"), [(5.5, 1), (6.1, 0.9)])
def test_a_skewed_frame_or_wall_is_non_parallel(rise, expected):
    building = frame((0, 10), (0, 10), heights=(3,))
    building["columns"].append({"at": [10, 10 + rise], "section": "COL"})
    building["beams"].append({"from": [10, 10], "to": [10, 10 + rise], "section": "BEAM"})
    building["slabs"][0]["outline"][2] = [10, 10 + rise]
    side = {"from": [0, 10], "to": [10, 10 + rise]}
    as_frame = building | {"beams": [*building["beams"], {**side, "section": "BEAM"}]}
    as_wall = building | {"walls": [wall(side["from"], side["to"])]}
    assert [factor(judge(each), "non-parallel") for each in (as_frame, as_wall)] == [expected] * 2
