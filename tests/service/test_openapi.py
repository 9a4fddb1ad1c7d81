"""`openapi.yaml` is current, valid, and true of the running service."""

import json
from urllib.parse import urlencode

import pytest
import yaml
from openapi_spec_validator import validate

from codes.schemas import EXAMPLE_REQUEST
from service.app import openapi_yaml
from tests.service.document import (
    COMMITTED,
    OPERATIONS,
    ROOT,
    SPECIFICATION,
    assert_documented,
    assert_fits,
)

UPLOADS = {"create_import", "compute_record_spectra"}  # the document holds no example of a file
REQUEST_FILES = sorted(
    [*ROOT.glob("examples/*.json"), *ROOT.glob("kuyuy/verification/data/references/*.json")]
)


def examples_in(operation, place):
    parameters = [found for found in operation.get("parameters", ()) if found["in"] == place]
    return {found["name"]: found["example"] for found in parameters if "example" in found}


def test_the_committed_document_is_current():
    current = openapi_yaml() == COMMITTED
    assert current, "run: .venv/bin/python -m service.openapi > openapi.yaml"


def test_the_document_is_valid_openapi():
    validate(SPECIFICATION)


def test_every_component_is_used():
    names = SPECIFICATION["components"]["schemas"]
    assert [name for name in names if f"#/components/schemas/{name}'" not in COMMITTED] == []


def test_the_served_document_also_describes_outside_plugins(service):
    answer = service.get("/openapi.yaml")
    assert answer.headers.get_content_type() == "application/yaml"
    assert yaml.load(answer.body, yaml.CSafeLoader)["paths"].keys() == SPECIFICATION["paths"].keys()
    assert b"scripted" in answer.body


def test_every_operation_and_field_is_described():
    for _, _, operation in OPERATIONS.values():
        assert operation["summary"]
        assert operation["description"]
    bare = [
        f"{name}.{key}"
        for name, schema in SPECIFICATION["components"]["schemas"].items()
        for key, field in schema.get("properties", {}).items()
        if "description" not in field
    ]
    assert bare == []


def test_every_example_fits_its_schema():
    for _, _, operation in OPERATIONS.values():
        for message in [operation.get("requestBody", {}), *operation["responses"].values()]:
            for content in message.get("content", {}).values():
                if "example" in content:
                    assert_fits(content["example"], content["schema"])


@pytest.mark.parametrize("operation_id", sorted(OPERATIONS.keys() - UPLOADS))
def test_each_operation_runs_its_example_and_answers_as_documented(service, operation_id):
    method, path, operation = OPERATIONS[operation_id]
    content = operation.get("requestBody", {}).get("content", {})
    body = content.get("application/json", {}).get("example")
    # No example can know the ids that a service will give.
    if path.startswith("/v1/batches/"):
        path = path.format(id=service.post("/v1/batches", [EXAMPLE_REQUEST]).json["id"])
    elif "{id}" in path:
        path = path.format(id=service.analyze(EXAMPLE_REQUEST)["id"])
    if operation_id == "compare_analyses":
        body = body | {"analyses": [service.analyze(EXAMPLE_REQUEST)["id"] for _ in body["names"]]}
    query = urlencode(examples_in(operation, "query"))
    answer = service.call(method, f"{path}?{query}", body, examples_in(operation, "header"))
    assert answer.status in {200, 202, 204}, answer.body
    assert_documented(answer, operation_id)


@pytest.mark.parametrize("file", REQUEST_FILES, ids=lambda file: file.stem)
def test_real_requests_and_their_results_fit_the_document(service, file):
    document = json.loads(file.read_text(encoding="utf-8"))
    request = document.get("request", document)
    body = OPERATIONS["create_analysis"][2]["requestBody"]
    assert_fits(request, body["content"]["application/json"]["schema"])
    job = service.analyze(request)
    assert job["status"] == "succeeded"
    assert_fits(job, {"$ref": "#/components/schemas/Job"})


def test_errors_and_failed_jobs_fit_the_document(service, script):
    assert_documented(service.post("/v1/analyses", b"{"), "create_analysis")
    assert_documented(service.post("/v1/analyses", {}), "create_analysis")
    assert_documented(service.post("/v1/imports", {}), "create_import")
    assert_documented(service.get("/v1/analyses/nothing"), "get_analysis")
    failed = service.analyze(script.request("refuse"))
    assert_documented(service.get(f"/v1/analyses/{failed['id']}"), "get_analysis")
