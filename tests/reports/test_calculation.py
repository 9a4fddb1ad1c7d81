"""The calculation report, read back from its PDF, HTML and workbook."""

import copy
import html
import io
import json
import re
from itertools import pairwise
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pypdfium2
import pytest

import kuyuy
from kuyuy.cli import main
from reports.calculation.outline import outline
from reports.calculation.parts import Figure, Heading
from reports.calculation.plots import Series, chart
from reports.calculation.sections.checks import worst_of
from tests.buildings import frame, request, story_model
from tests.reports.documents import small
from tests.test_examples import VERDICTS, analysed

EXAMPLES = Path(__file__).parents[2] / "examples"
ENGLISH = re.compile(r"\b(?:the|and|of|with|is|are|not|story|shear|drift|wall|beam|None)\b(?![-_])")
RIGHT_MARGIN = 595.28 - 56.69  # A4 less 2 cm, in points
HOSTILE = '=1+1 <b>&amp; #panic("x") $a$ \\ ] */ "Ñ"'


def pages(document, lang="es"):
    return [
        page.get_textpage() for page in pypdfium2.PdfDocument(kuyuy.report(document, lang=lang))
    ]


def text_of(*found):
    return " ".join(" ".join(page.get_text_range() for page in found).split())


def sheets(document, lang="en"):
    book = openpyxl.load_workbook(io.BytesIO(kuyuy.report(document, "xlsx", lang)))
    return {sheet["A1"].value: sheet for sheet in book}


def assert_fits(found):
    """No text passes the margin, and the findings leave page two to the contents."""
    for page in found:
        assert all(page.get_rect(n)[2] < RIGHT_MARGIN + 3 for n in range(page.count_rects()))
    assert "Contenido" in text_of(found[1])[:200]
    assert re.search("SHA-256.*Firma y sello", text_of(found[-1]))


@pytest.mark.parametrize("name", VERDICTS)
def test_each_example_fits_its_pages_in_spanish_with_no_empty_section(name):
    document = analysed(name) | {"project": {}}
    found = pages(document)
    assert_fits(found)
    banner = {"pass": "CUMPLE", "fail": "NO CUMPLE", "incomplete": "INCOMPLETO"}[VERDICTS[name]]
    assert f"Proyecto sin nombre {banner} " in text_of(found[0])
    assert ENGLISH.findall(text_of(*found)) == []
    body = outline(document, "en").body
    for part, following in pairwise(body):
        if isinstance(part, Heading) and isinstance(following, Heading):
            assert (following.level or 4) > part.level, part.text
    for picture in (own for part in body if isinstance(part, Figure) for own in part.pictures):
        assert "nan" not in ElementTree.fromstring(picture).get("viewBox")


@pytest.mark.parametrize(
    ("name", "captions"),
    [
        ("isolated-hospital", ["Loops of", "Spectra of the scaled records", "Bearings: loads"]),
        ("designed-offices", ["Schedule of beams", "Schedule of walls", "Interaction diagrams"]),
        ("pushover-dwelling", ["The capacity curve with the sectors", "Hinges under the"]),
        ("four-editions", ["Checks whose result changes", "The causes"]),
        ("report-review", ["Story heights are used in place of elevations.", "Requested"]),
    ],
)
def test_each_kind_of_analysis_adds_its_own_section(name, captions):
    page = kuyuy.report(analysed(name), "html", "en").decode()
    assert [own for own in captions if own not in page] == []
    assert not re.search(r'(?:src|href)="(?!data:|#)|<script|<link', page)


def test_page_one_has_what_fails_and_what_the_drawings_state():
    first = text_of(pages(analysed("failing-frame"))[0])
    for expected in (
        "Restricciones a la irregularidad",
        "Distorsión de entrepiso",
        "Sismo vertical",
    ):
        assert expected in first
    assert "8 × 0.5 × 0.6 = 2.4" in first


@pytest.mark.parametrize(
    ("status", "values", "worst"),
    [
        ("fail", (0.6, 0.1), 0.1),
        ("fail", (0.8, 2.0), 2.0),
        ("pass", (3, 0.9), 0.9),
        ("pass", (0, 0.6), 0.6),
    ],
)
def test_the_worst_case_is_found_whether_the_limit_is_a_least_or_a_most(status, values, worst):
    run = [{"status": status, "value": own, "limit": 0.7} for own in values]
    assert worst_of(run)["value"] == worst


def test_the_workbook_holds_whole_numbers_and_every_check():
    found = sheets(small())
    (row,) = (own for own in found["Static base shear"].values if str(own[0]).startswith("V ="))
    # By hand: 0.35 × 1 × 2.5 × 1 / 8 × 200.
    assert row[1:3] == pytest.approx((21.875, 21.875), rel=1e-12)
    assert found["Checks e030-2018"].max_row - 3 == len(small()["results"][0]["checks"])


def test_it_computes_nothing():
    altered = copy.deepcopy(small())
    altered["results"][0]["x"]["static_base_shear"] = 98765.43
    assert "98765.43" in text_of(*pages(altered))


def test_an_outside_plugins_checks_appear():
    check = {"id": "parapet-height", "clause": "Ord. 12 art. 3", "required": True, "status": "fail"}
    check |= {"value": 1.4, "limit": 1.1, "message": "Parapeto demasiado alto."}
    result = {"code": "muni-1", "title": "Ordenanza 12", "version": "7", "verdict": "fail"}
    result |= {"scope": "Solo parapetos.", "assumptions": [], "checks": [check]}
    found = pages(small() | {"verdict": "fail", "results": [result]})
    assert "Parapeto demasiado alto." in text_of(found[0])
    for expected in ("Ord. 12 art. 3", "Valor 1.4; límite 1.1", "Versión de muni-1 7"):
        assert expected in text_of(*found[1:])


def test_a_result_from_before_models_and_hashes_were_stored():
    old = {key: value for key, value in small().items() if key not in ("model", "input_sha256")}
    assert "No registrado" in text_of(*pages(old))


def test_users_text_stays_text():
    building = frame(heights=(3, 3))
    building["stories"][0]["name"], building["stories"][1]["name"] = HOSTILE, "W" * 60
    document = kuyuy.analyze(request(building) | {"project": {"name": HOSTILE, "cip": HOSTILE}})
    found = pages(document)
    assert_fits(found)
    assert HOSTILE in text_of(found[0])
    page = kuyuy.report(document, "html").decode()
    assert "<b>&amp; #" not in page
    assert HOSTILE in html.unescape(page)
    cells = [cell for sheet in sheets(document).values() for row in sheet for cell in row]
    assert any(cell.value == HOSTILE for cell in cells)
    assert not any(cell.data_type == "f" for cell in cells)


def test_a_space_pasted_from_a_word_processor_is_a_space():
    assert "Av. Grau" in text_of(pages(small() | {"project": {"name": "Av.\xa0Grau"}})[0])


def test_a_tall_building_that_fails_everywhere_keeps_its_findings_on_page_one():
    tall = request(frame(heights=(6, *[3] * 39)), site={"zone": 4, "soil": "S3"}, category="A2")
    assert_fits(pages(kuyuy.analyze(tall)))


def test_a_chart_draws_to_scale_and_cuts_what_leaves_it():
    series = [
        Series("", [(0, 0), (1, 5), (4, 10)], "#000001"),
        Series("", [(0, 0), (8, 10)], "#000002", sets_range=False),
    ]
    lines = {
        own.get("stroke"): [tuple(map(float, at.split(","))) for at in own.get("points").split()]
        for own in ElementTree.fromstring(chart(series, "x", "y"))
        if own.get("points")
    }
    (x0, y0), (x1, y1), (x2, y2) = lines["#000001"]
    assert ((x1 - x0) / (x2 - x0), (y1 - y0) / (y2 - y0)) == pytest.approx((0.25, 0.5), abs=1e-3)
    assert y2 < y0
    assert lines["#000002"][-1] == pytest.approx((x2, y1), abs=0.1)


def test_the_command_writes_each_format_that_is_named(tmp_path):
    files = [tmp_path / name for name in ("a.PDF", "b.html", "c.xlsx")]
    arguments = [str(EXAMPLES / "story-model.json"), *(f"--report={own}" for own in files)]
    assert main(["analyze", *arguments, "--lang", "EN"]) == 0
    assert files[0].read_bytes().startswith(b"%PDF")
    assert '<html lang="en">' in files[1].read_text("utf-8")
    assert openpyxl.load_workbook(files[2]).sheetnames[0] == "Contents"


@pytest.mark.parametrize(("name", "cause"), [("a.doc", "must end in"), ("no/a.pdf", "no folder")])
def test_a_report_that_cannot_be_written_is_refused_before_the_run(tmp_path, capsys, name, cause):
    with pytest.raises(SystemExit) as stopped:
        main(["analyze", "missing.json", "--report", str(tmp_path / name)])
    assert stopped.value.code == 2
    assert cause in capsys.readouterr().err


def test_the_command_gives_input_errors_in_spanish(tmp_path, capsys):
    (file := tmp_path / "bad.json").write_text(json.dumps(request(story_model([-3], [100]))))
    assert main(["analyze", str(file), "--lang", "es"]) == 2
    assert "tiene 1 error:\n  /building/stories/0/height: Debe ser" in capsys.readouterr().err
