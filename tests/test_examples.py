"""Each example shows what its name says."""

import gc
import re
from functools import cache
from pathlib import Path

import pytest

import kuyuy
from reports.summary import summary
from solver.structure import Structure

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
VERDICTS = {
    "apartment-block": "pass",
    "designed-offices": "pass",
    "pushover-dwelling": "pass",
    "capacity-curve": "incomplete",
    "masonry-school": "pass",
    "failing-frame": "fail",
    "four-editions": "fail",
    "two-blocks": "pass",
    "semi-rigid-school": "pass",
    "story-model": "incomplete",
    "report-review": "fail",
    "isolated-clinic": "pass",
    "isolated-hospital": "pass",
}


@cache
def analysed(name):
    return kuyuy.analyze(kuyuy.read_json((EXAMPLES / f"{name}.json").read_bytes()))


@pytest.mark.parametrize("name", sorted(path.stem for path in EXAMPLES.glob("*.json")))
def test_each_example_has_its_verdict_and_no_warning(name):
    document = analysed(name)
    assert (document["verdict"], document["warnings"]) == (VERDICTS[name], [])
    first = document["results"][0]
    edition = "e030-2018" if name == "pushover-dwelling" else "e030-2026"
    assert first.get("spectrum", first["code"]) == edition


def test_the_readme_gives_each_example_its_verdict():
    readme = (EXAMPLES.parent / "README.md").read_text("utf-8")
    listed = re.findall(r"\(examples/([\w-]+)\.json\).*\| `(\w+)` \|$", readme, re.MULTILINE)
    assert dict(listed) == VERDICTS


@pytest.mark.parametrize(
    ("name", "method"), [("isolated-clinic", "static"), ("isolated-hospital", "time-history")]
)
def test_the_procedure_that_an_isolated_example_stands_for(name, method):
    lines = summary(analysed(name)).splitlines()
    assert any(line.endswith(f"; {method} procedure") for line in lines)
    assert max(map(len, lines)) <= 100


def test_the_summary_says_why_an_isolated_building_fails_beside_e030():
    request = kuyuy.read_json((EXAMPLES / "isolated-clinic.json").read_bytes())
    both = summary(kuyuy.analyze(request | {"codes": ["e030-2026", "e031-2019"]}))
    note = "Only e031-2019 judges the building on its bearings; e030-2026 takes it on a fixed base"
    assert note in both
    assert "Only " not in summary(analysed("isolated-clinic")) + summary(analysed("four-editions"))


@pytest.mark.parametrize(
    ("name", "system"),
    [
        ("apartment-block", "rc-dual"),
        ("designed-offices", "rc-dual"),
        ("masonry-school", "masonry"),
        ("failing-frame", "rc-frame"),
    ],
)
def test_the_system_that_an_example_stands_for(name, system):
    for result in analysed(name)["results"]:
        assert system in (result["x"]["system"], result["y"]["system"])


def test_the_dwelling_goes_from_its_plan_to_a_level():
    document = analysed("pushover-dwelling")
    edition, _, pushed = document["results"]
    assert (edition["x"]["system"], edition["y"]["system"]) == ("rc-walls", "rc-frame")
    assert [own["objective_met"] for own in pushed["objectives"]] == [True] * 3
    text = summary(document)
    for words in ("+X ends: ", "-Y ends: ", "Performance points", "First hinges", "Worst level"):
        assert words in text
    assert "Comparison" not in text
    assert max(map(len, text.splitlines())) <= 100


def test_the_summary_of_a_curve_that_is_too_short_and_of_one_that_is_missing():
    request = kuyuy.read_json((EXAMPLES / "capacity-curve.json").read_bytes())
    capacity = request["codes"][0]["capacity"]
    del capacity["y"], capacity["x"]["curve"][3:]
    text = summary(kuyuy.analyze(request))
    for words in ("none: it collapses first", "NOT MET", "There is no curve along Y"):
        assert words in text


def test_pushovers_compare_by_their_own_figures_in_one_set_of_units():
    request = kuyuy.read_json((EXAMPLES / "capacity-curve.json").read_bytes())
    (entry,) = request["codes"]
    three = kuyuy.analyze(request | {"codes": ["e030-2026", entry, entry | {"behavior": "C"}]})
    rows = {(own["id"], own["direction"]): own["values"] for own in three["comparison"]["figures"]}
    none, ductile, pinched = rows["roof_displacement: design", "x"]
    assert (none, rows["period", "x"][1:]) == (None, [None, None])
    assert ductile < pinched
    assert not any(name.startswith("maximum_earthquake") for name, _ in rows)
    assert "roof displacement: design X" in summary(three)
    metres = analysed("capacity-curve")
    other = metres | {"units": metres["units"] | {"length": "cm"}}
    for row in kuyuy.compare({"m": metres, "cm": other})["figures"]:
        if row["id"].startswith("roof_displacement"):
            assert row["values"][0] == pytest.approx(100 * row["values"][1])


def test_of_four_editions_only_2016_fails():
    verdicts = {each["code"]: each["verdict"] for each in analysed("four-editions")["results"]}
    assert verdicts == {
        "e030-2026": "pass",
        "e030-2018": "pass",
        "e030-2016": "fail",
        "e030-2006": "pass",
    }


@pytest.mark.parametrize("name", ["apartment-block", "semi-rigid-school", "isolated-clinic"])
def test_an_analysis_frees_its_structures_without_waiting_for_the_collector(name):
    def alive():
        return sum(isinstance(own, Structure) for own in gc.get_objects())

    gc.collect()
    gc.disable()
    try:
        before = alive()
        kuyuy.analyze(kuyuy.read_json((EXAMPLES / f"{name}.json").read_bytes()))
        assert alive() == before
    finally:
        gc.enable()
