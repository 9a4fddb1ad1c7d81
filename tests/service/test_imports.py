"""ETABS files and accelerograms, uploaded."""

import io
import json

from pytest import approx
from werkzeug.datastructures import FileStorage
from werkzeug.test import encode_multipart

import kuyuy
from codes.schemas import EXAMPLE_REQUEST
from tests.etabs import models
from tests.formats.accelerograms.samples import CISMID, EW, named, rows, shaking
from tests.formats.tables import exports
from tests.formats.tables.test_reading import with_more_cases
from tests.service.document import assert_documented


def post_files(service, path, *files, **fields):
    uploads = [FileStorage(io.BytesIO(data), name) for name, data in named(*files)]
    boundary, body = encode_multipart({"file": uploads, **fields})
    return service.post(path, body, {"Content-Type": f'multipart/form-data; boundary="{boundary}"'})


def test_seven_long_pairs_are_uploaded_and_analysed(service):
    pairs = [rows(shaking(seed, 28_656), shaking(seed + 7, 28_656)) for seed in range(7)]
    fields = {"record_unit": "cm/s2", "record_step": "0.005", "record_columns": "x,y"}
    answer = post_files(service, "/v1/imports", json.dumps(EXAMPLE_REQUEST), *pairs, **fields)
    assert (answer.status, answer.json["warnings"]) == (200, [])
    (result,) = service.analyze(answer.json)["result"]["results"]
    read = [(own["name"], own["duration"]) for own in result["record_spectra"]["records"]]
    assert read == [(f"file{number}", approx(28_655 * 0.005)) for number in range(2, 9)]


def test_a_missing_step_is_a_422_that_names_the_field(service):
    (error,) = post_files(service, "/v1/imports", rows(EW), record_unit="gal").problem(422)[
        "errors"
    ]
    assert error["pointer"] == "file1.txt"
    assert "`record_step`" in error["detail"]


def test_spectra_need_no_building(service):
    answer = post_files(service, "/v1/records/spectra", CISMID, periods="0.01, 1", damping="2%")
    assert_documented(answer, "compute_record_spectra")
    assert (answer.json["periods"], answer.json["damping"]) == ([0.01, 1], 0.02)
    stiff = [own["psa"][0] for own in answer.json["records"][0]["components"]]
    assert stiff == approx([peak / 980.665 for peak in (200, 250, 60)], rel=0.02)
    assert post_files(service, "/v1/records/spectra", CISMID, damping="5").pointers() == [
        "/damping"
    ]


def test_a_form_field_answers_the_question_of_which_case(service):
    tables = exports.text(with_more_cases())
    asked = post_files(service, "/v1/imports", tables).json
    assert "x" not in asked["submitted"]
    assert "case" in [warning["pointer"] for warning in asked["warnings"]]
    answered = post_files(service, "/v1/imports", tables, case="x=SISMO DINÁMICO X").json
    assert answered["submitted"]["x"]["dynamic"]["name"] == "SISMO DINÁMICO X"


def test_a_faulty_cell_is_a_422_that_names_it(service):
    answer = post_files(service, "/v1/imports", "Story,UX,UY\nP1,many,1\n", units="kN,m")
    assert answer.status == 422
    assert answer.json["errors"][0]["pointer"] == "file1.txt, line 2, column 2"


def test_an_imported_model_is_analysed_as_it_comes(service):
    answer = post_files(service, "/v1/imports", models.EXAMPLE.read_text("utf-8"))
    assert (answer.status, answer.json["category"]) == (200, "A2")
    assert answer.json["building"] == kuyuy.import_files([models.EXAMPLE])["building"]
    result = service.analyze(answer.json)["result"]
    assert (result["verdict"], result["warnings"]) == ("pass", [])


def test_a_refused_model_gives_its_line(service):
    model = models.text('LINKASSIGN "K1" PROPERTY "LRB"')
    (error,) = post_files(service, "/v1/imports", model).problem(422)["errors"]
    assert error["pointer"].endswith(f":{len(model.splitlines()) - 1}")
