"""A drift that passes only because the walls' shells are coarse does not pass the building."""

from copy import deepcopy

import pytest

import kuyuy
from codes.e030.checks import mesh
from reports.spanish import untranslated
from solver.mesh import walls as wall_mesh
from tests.buildings import checks, frame, judge, status, wall
from tests.isolation.isolated import isolation_request, on_bearings

SITE = {"zone": 3, "soil": "S3"}
WINDOW = [{"offset": 1.0, "width": 3.0, "sill": 0.6, "height": 1.8}]


def walled(openings=WINDOW, **more):
    walls = [wall((0, y), (5, y), openings=openings) for y in (0, 5)]
    walls += [wall((x, 0), (x, 5)) for x in (0, 5)]
    return frame((0, 5), (0, 5), (3,), 0.25, walls=walls, **more)


def softened(building, share):
    """On the spectrum's plateau a drift goes as 1/E, so this is its share of the limit."""
    own, building = judge(building, site=SITE)["x"], deepcopy(building)
    building["materials"]["C"]["E"] *= own["max_drift"] / (share * own["drift_limit"])
    return building


@pytest.fixture(scope="module")
def growth():
    """Of the drift, from the default mesh to an even one of 0.1 m."""
    coarse, fine = (judge(walled(**own), site=SITE)["x"] for own in ({}, {"mesh_size": 0.1}))
    assert fine["max_drift"] > 1.03 * coarse["max_drift"]
    return fine["max_drift"] / coarse["max_drift"]


def test_a_drift_that_fails_on_a_fine_mesh_never_passes(growth):
    for share, expected in ((0.995, "fail"), (1.001 / growth, "not_evaluated")):
        result = judge(softened(walled(), share), site=SITE)
        assert {check["status"] for check in checks(result, "drift")} == {"pass"}
        (check,) = checks(result, "drift-mesh", direction="x", story="N1", status=expected)
        assert check["value"] > share * growth * check["limit"]
        assert result["verdict"] != "pass"
        assert not untranslated(check["message"]) + untranslated(
            check.get("needs") or check["advice"]
        )


def test_a_drift_that_holds_on_a_finer_mesh_passes():
    (check,) = checks(judge(softened(walled([]), 0.98), site=SITE), "drift-mesh", status="pass")
    assert 0.98 < check["value"] / check["limit"] < 1


def test_a_coarse_mesh_of_the_user_s_own_is_refined_from_further_away():
    result = judge(softened(walled(mesh_size=2), 0.88), site=SITE)
    assert checks(result, "drift-mesh", status="fail")


@pytest.mark.parametrize(
    ("share", "more"), [(0.65, {}), (0.9, {"openings": []}), (1.05, {}), (0.99, {"mesh_size": 0.1})]
)
def test_nothing_is_refined_where_the_mesh_cannot_matter(share, more):
    result = judge(softened(walled(**more), share), site=SITE)
    assert "drift-mesh" not in {check["id"] for check in result["checks"]}


@pytest.mark.parametrize("limit", [(wall_mesh, "MAX_SHELLS", 400), (mesh, "MOST_NODES", 100)])
@pytest.mark.parametrize(("share", "expected"), [(0.9, "not_evaluated"), (0.8, "warning")])
def test_a_finer_mesh_that_is_too_large_is_never_passed_over(monkeypatch, limit, share, expected):
    building = softened(walled(), share)
    monkeypatch.setattr(*limit)
    (check,) = checks(judge(building, site=SITE), "drift-mesh", status=expected, required=True)
    assert check["value"] == pytest.approx(share * 1.2 * check["limit"], rel=1e-3)
    assert not untranslated(check["message"]) + untranslated(check.get("needs", ""))


PIERS = [{"offset": at, "width": 1.1, "sill": 1, "height": 1.2} for at in (0.4, 1.95, 3.5)]
AWKWARD = {
    "narrow piers": [(0, 5, {"openings": PIERS})],
    "a shallow lintel": [(0.5, 4.5, {"openings": [{"offset": 1.5, "width": 1, "height": 2.3}]})],
    "a step": [(0.5, 4.5, {"stories": ["N1"]}), (2.1, 2.9, {"stories": ["N2"]})],
}


@pytest.mark.parametrize("name", AWKWARD)
def test_walls_that_the_default_mesh_serves_worst_do_not_pass_a_limit_that_they_miss(name):
    """The limit is set just under the drift on an even mesh of 0.1 m."""
    walls = [wall((a, y), (b, y), **more) for a, b, more in AWKWARD[name] for y in (0, 5)]
    walls += [wall((x, 1), (x, 4)) for x in (0, 5)]
    building = frame((0, 5), (0, 5), (2.6, 2.6), columns=[], beams=[], walls=walls)
    limit = 0.999 * judge(building | {"mesh_size": 0.1})["x"]["max_drift"]
    for own in ({}, {"mesh_size": 1.2}):
        result = judge(building | own, drift_limit=limit)
        assert result["x"]["max_drift"] < 0.95 * limit
        assert result["y"]["max_drift"] < limit
        assert status(result, "drift-mesh") in ("fail", "not_evaluated")


def test_an_isolated_building_s_drift_is_refined_too():
    def drifts(building):
        (result,) = kuyuy.analyze(isolation_request(building, method="static"))["results"]
        return result, checks(result, "drift", direction="x")[0]

    building = on_bearings(walled(), base_weight=20)
    _, first = drifts(building)
    building["materials"]["C"]["E"] *= first["value"] / (0.99 * first["limit"])
    result, second = drifts(building)
    assert second["status"] == "pass"
    assert checks(result, "drift-mesh", status="fail")
