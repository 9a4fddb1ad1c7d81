"""An outside plugin's result may give our keys other meanings, and every reader still takes it."""

import pytest

import kuyuy
from codes.comparison import compare_alternatives, compare_editions
from codes.outsiders import BUILT_IN
from codes.registry import installed
from reports.calculation.outline import outline
from reports.comparison import comparison_summary
from reports.digest import digest
from reports.language import in_language
from reports.summary import summary
from tests.reports.documents import CHECK, outside, page, small

ODD_VALUES = (7, "text", [1, 2], {"zone": [], "soil": {}}, [{"name": 1}], None)
ODD_VALUES += ({"period": [1], "Z": {}, "totals": 3, "setback": "wide", "": 1, "checks": [{}]},)
KEYS = (
    *("x", "site", "parameters", "weight", "review", "blocks", "objectives", "drawings", "name"),
    *("take_off", "largest_forces", "isolated_modes", "fixed_base", "seismic", "spectrum"),
    *("linear_history", "proposed_bearings"),
)


def assert_read(document):
    """Beside one of ours: in a comparison, the summary, a batch's row and the report."""
    results = [*small()["results"], *document["results"]]
    document = document | {"results": results, "comparison": compare_editions(results)}
    assert [own["verdict"] for own in document["comparison"]["columns"]] == ["incomplete", "fail"]
    assert "Too tall." in summary(document)
    assert digest(document)["failed_checks"]
    assert in_language(document, "es")["verdict"] == "fail"
    in_kilonewtons = document | {"units": {"force": "kN", "length": "m"}}
    assert "FAIL" in comparison_summary(
        compare_alternatives([("a", small()), ("b", in_kilonewtons)])
    )
    report = outline(document, "es")
    assert "Too tall." in repr(report.cover)
    assert "Too tall." in repr([own for own in report.body if getattr(own, "is_printed", 0)])


@pytest.mark.parametrize("key", KEYS)
def test_its_data_may_reuse_our_keys(key):
    for value in ODD_VALUES:
        assert_read(outside(small(), [CHECK | {"message": "Too tall."}], **{key: value}))


@pytest.mark.parametrize("key", ["block", "direction", "rule", "hazard", "value", "source"])
def test_its_checks_details_may_reuse_our_keys(key):
    for value in ODD_VALUES:
        assert_read(outside(small(), [CHECK | {"id": "drift", "message": "Too tall.", key: value}]))


def test_an_outside_plugins_checks_all_appear_whatever_their_details():
    keys = ("count", "rule", "block", "source", "model", "needs", "value", "limit", "formula")
    checks = [
        CHECK | dict.fromkeys(keys, value) | {"message": f"Parapet {n}."}
        for n, value in enumerate(ODD_VALUES * 2)
    ]
    document = outside(small(), checks)
    assert [own for own in checks if own["message"] not in page(document)] == []
    assert kuyuy.report(document, "xlsx")


def test_an_outside_edition_keeps_its_figures():
    assert set(installed().plugins) >= BUILT_IN
    edition = small()["results"][0] | {"code": "e030-strict"}
    assert "Static base shear" in page(small() | {"results": [edition]})
    assert "Static base shear" in summary(small() | {"results": [edition]})
    rows = compare_editions([*small()["results"], edition])["figures"]
    assert not any(row["differs"] for row in rows)
