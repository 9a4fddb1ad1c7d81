"""A drift that passes only because the walls' shells are coarse does not pass the building."""

from copy import deepcopy

import pytest

import kuyuy
from codes.e030.checks import mesh
from reports.spanish import untranslated
from solver.mesh import walls as wall_mesh
from tests.buildings import checks, frame, judge, wall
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
    ("share", "more"), [(0.9, {}), (0.95, {"openings": []}), (1.05, {}), (0.99, {"mesh_size": 0.1})]
)
def test_nothing_is_refined_where_the_mesh_cannot_matter(share, more):
    result = judge(softened(walled(**more), share), site=SITE)
    assert "drift-mesh" not in {check["id"] for check in result["checks"]}


@pytest.mark.parametrize("limit", [(wall_mesh, "MAX_SHELLS", 400), (mesh, "MOST_NODES", 100)])
def test_a_finer_mesh_that_is_too_large_leaves_the_drift_unsettled(monkeypatch, limit):
    building = softened(walled(), 0.97)
    monkeypatch.setattr(*limit)
    result = judge(building, site=SITE)
    (check,) = checks(result, "drift-mesh", status="not_evaluated", required=True)
    assert check["value"] == pytest.approx(0.97 * 1.08 * check["limit"], rel=1e-3)
    assert not untranslated(check["message"]) + untranslated(check.get("needs") or check["advice"])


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
