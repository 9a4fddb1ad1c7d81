"""Outside tools that know only `openapi.yaml` agree with the service."""

import json
import sys
from pathlib import Path

from codes.schemas import EXAMPLE_REQUEST
from tests.service.clients import api_alone
from tests.service.document import DOCUMENT, OPERATIONS
from tests.service.running import output_of

TOOLS = Path(sys.executable).parent
CHECKS = (
    "not_a_server_error,status_code_conformance,content_type_conformance,"
    "response_headers_conformance,response_schema_conformance"
)
# The generator knows no JSON Lines, so it is told to pass them as a file.
GENERATOR = {
    "post_hooks": [],
    "content_type_overrides": {"application/x-ndjson": "application/octet-stream"},
}
USER = """
import json, sys
from generated import Client
from generated.api.analyses import create_analysis, list_analyses
from generated.api.batches import create_batch, get_batch_results
from generated.models import AnalysisRequest, BatchRequest

client, request = Client(sys.argv[1], httpx_args={"trust_env": False}), json.load(sys.stdin)
job = create_analysis.sync(client=client, body=AnalysisRequest.from_dict(request), prefer="wait=90")
assert list_analyses.sync(client=client, limit=1).analyses[0].id == job.id
batch = create_batch.sync(client=client, body=BatchRequest.from_dict({"analyses": [request]}))
assert json.load(get_batch_results.sync(batch.id, client=client).payload)["index"] == 0
print(job.status.value, job.result.results[0].code)
"""


def test_schemathesis_finds_no_error_and_no_departure(tmp_path):
    # With no workers, no URL that it invents for a webhook is ever called.
    with api_alone(tmp_path / "data") as api:
        output_of(
            *(TOOLS / "schemathesis", "run", DOCUMENT, "--url", api.url, "--checks", CHECKS),
            *("--phases=fuzzing", "--max-examples=2", "--seed=1", "--no-shrink"),
            *("--suppress-health-check=all", "--request-timeout=90"),
            cwd=tmp_path,
        )


def test_a_generated_client_has_every_operation_and_runs_a_job(service, tmp_path):
    (tmp_path / "generator.json").write_text(json.dumps(GENERATOR))
    output_of(
        *(TOOLS / "openapi-python-client", "generate", "--path", DOCUMENT, "--meta=none"),
        *("--output-path=generated", "--config=generator.json", "--fail-on-warning"),
        cwd=tmp_path,
    )
    assert {file.stem for file in tmp_path.glob("generated/api/*/[a-z]*.py")} == OPERATIONS.keys()
    printed = output_of(
        sys.executable, "-c", USER, service.url, input=json.dumps(EXAMPLE_REQUEST), cwd=tmp_path
    )
    assert printed.split() == ["succeeded", "e030-2026"]
