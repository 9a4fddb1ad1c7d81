"""The committed `openapi.yaml`, and whether something fits it."""

from pathlib import Path

import yaml
from jsonschema_rs import Draft202012Validator

ROOT = Path(__file__).resolve().parents[2]
DOCUMENT = ROOT / "openapi.yaml"
COMMITTED = DOCUMENT.read_text(encoding="utf-8")
SPECIFICATION = yaml.load(COMMITTED, yaml.CSafeLoader)
OPERATIONS = {
    operation["operationId"]: (method.upper(), path, operation)
    for path, item in SPECIFICATION["paths"].items()
    for method, operation in item.items()
    if method != "parameters"
}


def assert_fits(document, schema):
    validator = Draft202012Validator(schema | {"components": SPECIFICATION["components"]})
    faults = [
        f"{fault.instance_path}: {fault.message[:200]}" for fault in validator.iter_errors(document)
    ]
    assert faults == []


def assert_documented(answer, operation_id):
    response = OPERATIONS[operation_id][2]["responses"][str(answer.status)]
    if "content" not in response:
        assert answer.body == b""
        return
    media_type = answer.headers.get_content_type()
    body = answer.json if media_type.endswith(("/json", "+json")) else answer.body.decode("latin-1")
    assert_fits(body, response["content"][media_type].get("schema", {}))
