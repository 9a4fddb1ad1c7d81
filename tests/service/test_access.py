"""Keys, who sees what, other sites' pages, and how much one client may ask."""

import hashlib
import socket
from itertools import count

import pytest

from codes.schemas import EXAMPLE_REQUEST
from kuyuy import launch
from kuyuy.cli import main
from tests.service.clients import api_alone, bearer, keys, named
from tests.service.document import OPERATIONS
from tests.service.running import eventually

PORTAL = "https://portal.example"
RATE, WAITING, SILENCE_SECONDS = 60, 3, 3
PREFLIGHT = {"Access-Control-Request-Method": "POST"}
ROUTES = [(method, path) for method, path, _ in OPERATIONS.values() if path.startswith("/v1")]
_NUMBERS = count()


@pytest.fixture(scope="module")
def api(tmp_path_factory):
    """It took a job and a batch before it had keys, and `heir` then adopted them."""
    with api_alone(
        tmp_path_factory.mktemp("keyed"),
        KUYUY_CORS_ORIGINS=PORTAL,
        KUYUY_RATE_PER_MINUTE=RATE,
        KUYUY_SILENCE_SECONDS=SILENCE_SECONDS,
        KUYUY_WAITING_JOBS=WAITING,
        KUYUY_WAITING_BATCH_ITEMS=WAITING,
    ) as api:
        api.early = [
            api.post(path, EXAMPLE_REQUEST, {"Origin": PORTAL}).headers["Location"]
            for path in ("/v1/analyses", "/v1/batches")
        ]
        api.heir = bearer(keys(api.data, "create", "heir", "--adopt"))
        yield api


def new_client(api):
    return bearer(keys(api.data, "create", f"client {next(_NUMBERS)}"))


def test_once_a_key_exists_every_route_needs_one(api):
    for method, path in ROUTES:
        answer = api.call(method, path.format(id="0" * 32))
        answer.problem(401)
        assert answer.headers["WWW-Authenticate"].startswith("Bearer")
    for wrong in ("Bearer", "Bearer kuyuy_0", "Bearer ñ", api.heir["Authorization"][7:]):
        api.get("/v1/codes", {"Authorization": wrong}).problem(401)
    for path in ("/healthz", "/readyz", "/metrics", "/docs"):
        assert api.get(path, {"Host": "kuyuy.example"}).status == 200
    assert api.get("/v1/codes", api.heir | {"Host": "kuyuy.example"}).status == 200


def test_keys_are_listed_and_revoked_and_only_their_hashes_kept(api):
    first, second = (keys(api.data, "create", "Municipalidad de Breña").strip() for _ in range(2))
    path = api.post("/v1/analyses", EXAMPLE_REQUEST, bearer(first)).headers["Location"]
    _, key_id, secret = first.split("_")

    listing = keys(api.data, "list")
    assert key_id in listing
    assert "Municipalidad de Breña" in listing
    stored = b"".join(file.read_bytes() for file in api.data.iterdir() if file.is_file())
    assert hashlib.sha256(first.encode()).hexdigest().encode() in stored
    assert secret.encode() not in stored + listing.encode() + api.output.encode()

    keys(api.data, "revoke", key_id)
    assert "revoked" in api.get(path, bearer(first)).problem(401)["detail"]
    assert api.get(path, bearer(second)).status == 200
    keys(api.data, "revoke", "Municipalidad de Breña")
    api.get(path, bearer(second)).problem(401)


def test_what_came_before_keys_belongs_to_whoever_adopted_it(api):
    other = new_client(api)
    for path in api.early:
        assert api.get(path, api.heir).status == 200
        api.get(path, other).problem(404)


def test_another_clients_job_or_batch_is_as_if_it_did_not_exist(api):
    owner, other = new_client(api), new_client(api)
    job = api.post("/v1/analyses", EXAMPLE_REQUEST, owner).json["id"]
    batch = api.post("/v1/batches", [EXAMPLE_REQUEST], owner).json
    item, unknown = batch["analyses"][0]["id"], "0" * 32

    for method, path in (route for route in ROUTES if "{id}" in route[1]):
        nothing = api.call(method, path.format(id=unknown), headers=other).body.decode()
        for own in [batch["id"]] if "batches" in path else [job, item]:
            answer = api.call(method, path.format(id=own), headers=other)
            answer.problem(404)
            assert answer.body.decode() == nothing.replace(unknown, own)
    api.post("/v1/comparisons", {"analyses": [job, item]}, other).problem(404)
    assert api.get("/v1/batches", other).json["batches"] == []
    for query in ("", f"?batch={batch['id']}"):
        assert api.get(f"/v1/analyses{query}", other).json["analyses"] == []
    assert api.get("/v1/webhook-secret", other).json != api.get("/v1/webhook-secret", owner).json
    untouched = api.get("/v1/analyses", owner).json["analyses"]
    assert [own["status"] for own in untouched] == ["queued", "queued"]


@pytest.mark.parametrize("path", ["/v1/analyses", "/v1/batches"])
def test_each_client_has_idempotency_keys_of_its_own(api, path):
    sent = [(named(name), new_client(api) | {"Idempotency-Key": "1"}) for name in "ab"]
    first, again = ([api.post(path, *own).json["id"] for own in sent] for _ in range(2))
    assert first == again
    assert first[0] != first[1]


def test_only_a_configured_origin_is_shared_with(api):
    asked = api.call("OPTIONS", "/v1/analyses", headers=PREFLIGHT | {"Origin": PORTAL})
    assert (asked.status, asked.headers["Access-Control-Allow-Origin"]) == (204, PORTAL)
    assert "Idempotency-Key" in asked.headers["Access-Control-Allow-Headers"]
    refused = api.get("/v1/codes", {"Origin": PORTAL})
    assert (refused.status, refused.headers["Access-Control-Allow-Origin"]) == (401, PORTAL)
    assert "Location" in refused.headers["Access-Control-Expose-Headers"]
    for origin in ("null", f"{PORTAL}.other.example", "http://portal.example"):
        answer = api.call("OPTIONS", "/v1/analyses", headers=PREFLIGHT | {"Origin": origin})
        assert "Access-Control-Allow-Origin" not in answer.headers
        assert "Origin" in answer.headers["Vary"]


def test_a_client_over_its_rate_is_told_when_to_return_and_slows_no_other(api):
    hasty = new_client(api)
    assert {api.get("/v1/batches", hasty).status for _ in range(RATE)} == {200}
    answer = eventually(lambda: (own := api.get("/v1/batches", hasty)).status != 200 and own)
    assert str(RATE) in answer.problem(429)["detail"]
    assert "unfinished_limit" not in answer.json
    assert 1 <= int(answer.headers["Retry-After"]) <= 60
    assert api.get("/v1/batches", new_client(api)).status == 200


def test_a_client_may_leave_only_so_much_waiting(api):
    eager = new_client(api)
    paths = [
        api.post("/v1/analyses", EXAMPLE_REQUEST, eager).headers["Location"] for _ in range(WAITING)
    ]
    for path, body in (("/v1/analyses", EXAMPLE_REQUEST), ("/v1/batches", [{}] * (WAITING + 1))):
        answer = api.post(path, body, eager)
        assert answer.problem(429)["unfinished_limit"] == WAITING
        assert answer.headers["Retry-After"]
    api.post(f"{paths[0]}/cancel", headers=eager)
    assert api.post("/v1/analyses", EXAMPLE_REQUEST, eager).status == 202


def test_a_client_that_falls_silent_within_its_body_gets_a_408(api):
    silent = new_client(api)
    answer = api.post("/v1/analyses", b"{", silent | {"Content-Length": "100"})
    assert f"{SILENCE_SECONDS} seconds" in answer.problem(408)["detail"]
    assert api.get("/v1/analyses", silent).json["analyses"] == []


def test_without_its_broker_the_api_is_alive_but_not_ready(api):
    api.broker.stop()
    try:
        assert "broker" in api.get("/readyz").problem(503)["detail"]
        assert api.get("/healthz").status == 200
        assert b'kuyuy_up{part="broker"} 0' in api.get("/metrics").body
    finally:
        api.broker.start()
    eventually(lambda: api.get("/readyz").status == 200)


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.example"},
        {"Host": "127.0.0.1.other.example"},
        {"Host": "other.example@localhost"},
        {"Host": "["},
        {"Origin": "https://other.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
    ids=str,
)
def test_with_no_key_a_foreign_host_or_origin_is_refused(service, headers):
    service.post("/v1/analyses", EXAMPLE_REQUEST, headers).problem(403)
    service.call("OPTIONS", "/v1/analyses", headers=PREFLIGHT | headers).problem(403)
    for path in ("/v1/analyses", "/metrics", "/docs"):
        service.get(path, headers).problem(403)


@pytest.mark.parametrize("name", ["localhost", "127.0.0.1", "[::1]"])
def test_with_no_key_the_services_own_pages_are_answered(service, name):
    host = f"{name}:{service.port}"
    answer = service.get("/v1/batches", {"Host": host, "Origin": f"http://{host}"})
    assert answer.status == 200
    assert "Access-Control-Allow-Origin" not in answer.headers


@pytest.mark.parametrize("command", ["serve", "api"])
@pytest.mark.parametrize("host", ["0.0.0.0", "::", ""])
def test_it_will_not_listen_beyond_loopback_without_a_key(
    command, host, tmp_path, monkeypatch, capsys
):
    monkeypatch.setattr(socket, "create_server", lambda *_, **__: pytest.fail("it listened"))
    monkeypatch.setattr(launch.logs, "configure", lambda _level: None)
    monkeypatch.setenv("KUYUY_BROKER_URL", f"redis+socket://{tmp_path}/unused")
    monkeypatch.delenv("KUYUY_DATABASE_URL", raising=False)
    assert main([command, "--host", host, "--port", "0", "--data", str(tmp_path)]) == 2
    assert "needs an API key" in capsys.readouterr().err
