"""The calculation report of results that no example has."""

import copy
from typing import get_args

import pypdfium2
import pytest

import kuyuy
from codes.e030.review.discrepancy import Effect
from reports.calculation.outline import outline
from reports.calculation.parts import Number, Table, cell_text
from tests.buildings import frame, request, story_model
from tests.reports.documents import CHECK, outside, page, small
from tests.test_examples import analysed


def page_one(document):
    return page(document).partition("<nav>")[0]


@pytest.fixture(scope="module")
def designed():
    return kuyuy.analyze(request(frame(heights=(3,))) | {"codes": ["e030-2018", "e060-2009"]})


def test_page_one_names_a_lone_code_and_its_scope():
    (result,) = small()["results"]
    assert result["title"] in page_one(small())
    assert result["scope"][-30:] in page_one(small())


def test_page_one_holds_the_longest_project_and_sixteen_codes():
    sizes = dict.fromkeys(("name", "address", "owner", "engineer"), 500)
    project = {key: ("Av. Ramón Castilla " * 27)[:size] for key, size in sizes.items()}
    checks = [CHECK | {"id": f"rule-{n}", "message": "Too tall. " * 20} for n in range(30)]
    results = outside(small(), checks[:1])["results"] * 14 + outside(small(), checks)["results"]
    document = small() | {"project": project, "results": [*results, *small()["results"]]}
    pdf = pypdfium2.PdfDocument(kuyuy.report(document))
    first, second = (pdf[n].get_textpage().get_text_range() for n in (0, 1))
    assert "Máximo desplazamiento relativo" in first
    assert "Contenido" in second[:200]


def test_a_required_check_does_not_hide_behind_one_that_is_not():
    check = CHECK | {"status": "not_evaluated", "message": "Unknown."}
    first = page_one(outside(small(), [check | {"required": False}, check]))
    assert first.index(">Not checked<") < first.index(">Not covered<")


def test_page_one_gives_the_block_that_does_worst():
    document = analysed("capacity-curve")
    (result,) = document["results"]
    blocks = [result | {"name": "A", "verdict": "pass"}, result | {"name": "B", "verdict": "fail"}]
    assert "ATC-40 B" in page_one(document | {"results": [result | {"blocks": blocks}]})


@pytest.mark.parametrize("effect", get_args(Effect))
def test_a_review_words_each_effect(effect):
    document = copy.deepcopy(analysed("report-review"))
    document["results"][0]["review"]["discrepancies"][0]["effect"] = effect
    assert outline(document, "es").body


def test_an_isolated_building_may_be_irregular():
    document = analysed("isolated-clinic")
    found = {
        "type": "soft-story",
        "factor": 0.5,
        "ratio": 0.4,
        "irregular_if": "<",
        "threshold": 0.6,
    }
    result = document["results"][0] | {"irregularities": [found]}
    assert "0.4 &lt; 0.6" in page(document | {"results": [result]})


def test_a_story_model_claims_no_worst_point():
    assert "worst point" not in page(small())


def test_a_sites_own_spectrum_is_not_called_the_norms():
    site = {"zone": 3, "soil": "S1", "spectrum": [[0, 1.5], [3, 1.0]]}
    found = page(kuyuy.analyze(request(story_model([3], [100], [20_000]), site=site)))
    assert "own study, and nowhere less than" in found


def test_a_member_that_was_not_checked_stands_for_its_story(designed):
    document = copy.deepcopy(designed)
    beam = next(own for own in document["results"][1]["members"] if own["type"] == "beam")
    beam.update(status="not_evaluated", ratio=None)
    tables = (own for own in outline(document, "en").body if isinstance(own, Table))
    worst = next(own for own in tables if own.caption.startswith("The worst of each story"))
    assert worst.rows[0][-1].status == "not_evaluated"
    assert "fE" in worst.header


def test_a_mesh_says_its_layers():
    assert "Ø3/8 @ 0.225, 2 capas" in page(analysed("designed-offices"), "es")


def test_a_small_figure_is_not_zero():
    assert cell_text(Number(2.3536e-8)) == "0.00000002354"


def test_bearings_alike_but_for_rounding_share_a_row():
    document = copy.deepcopy(analysed("isolated-clinic"))
    document["results"][0]["bearings"][0]["Qd"] += 1e-12
    tables = (own for own in outline(document, "en").body if isinstance(own, Table))
    assert len(next(own for own in tables if own.caption == "Nominal properties").rows) == 1


def test_a_site_studys_values_are_not_called_the_soils():
    (result,) = small()["results"]
    result = result | {"site": result["site"] | {"from_study": ["Tp"]}}
    body = outline(small() | {"results": [result]}, "en").body
    table = next(own for own in body if getattr(own, "caption", "") == "Seismic parameters")
    sources = {row[1]: row[3] for row in table.rows}
    assert (sources["S"], sources["Tp"]) == ("Soil S1", "The site study")


def test_a_walls_diagram_does_not_claim_both_moments():
    captions = [
        getattr(own, "caption", "") for own in outline(analysed("designed-offices"), "en").body
    ]
    of_walls = [own for own in captions if own.startswith("Interaction") and ") – (" in own]
    assert {own.endswith("each moment alone.") for own in of_walls} == {True}
