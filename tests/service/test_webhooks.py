"""Every receiver here is on loopback. Other addresses are only judged, and no name is looked up."""

import base64
import hmac
import json
import socket
import ssl
import subprocess
from ipaddress import ip_network
from urllib.parse import quote

import pytest

from codes.schemas import EXAMPLE_REQUEST
from tests.manual import SERVICE, json_with
from tests.service.clients import NEVER, Receiver
from tests.service.running import eventually, serve
from workers.targets import RefusedTargetError, check_url, resolve
from workers.webhooks import post

LOOPBACK = (ip_network("127.0.0.1/32"),)
PRIVATE = [
    *("127.0.0.1", "127.1", "0x7f000001", "2130706433", "0177.0.0.1", "127.0.0.1.", "0.0.0.0", "0"),
    *("localhost", "LOCALHOST.", "a.localhost", "10.0.0.1", "172.16.0.1", "192.168.1.1"),
    *("169.254.0.1", "100.64.0.1", "198.18.0.1", "224.0.0.1", "255.255.255.255", "[::1]", "[::]"),
    *("[::ffff:127.0.0.1]", "[::ffff:a00:1]", "[::10.0.0.1]", "[64:ff9b::a00:1]", "[2002:a00:1::]"),
    *("[fe80::1%25eth0]", "[fd00::1]", "[fec0::1]", "[ff02::1]"),
]


@pytest.fixture(scope="module")
def sender(tmp_path_factory):
    allowed = {"KUYUY_WEBHOOK_NETWORKS": "127.0.0.1/32"}
    with serve(tmp_path_factory.mktemp("webhooks"), environment=allowed) as service:
        yield service.ready()


@pytest.fixture
def names(monkeypatch):
    """Stands in for DNS."""
    known = {}

    def look_up(host, port, **_):
        return [(0, 0, 0, "", (address, port)) for address in known[host]]

    monkeypatch.setattr(socket, "getaddrinfo", look_up)
    return known


def submit(service, url, path="/v1/analyses?"):
    return service.post(f"{path}webhook={quote(url, safe='')}", EXAMPLE_REQUEST)


def delivered(service, accepted):
    def look():
        webhook = service.get(accepted.headers["Location"]).json["webhook"]
        return webhook["state"] == "delivered" and webhook

    return eventually(look)


def event_of(call, secret):
    """Once its signature has been checked as Standard Webhooks describes."""
    _, headers, body = call
    signed = f"{headers['webhook-id']}.{headers['webhook-timestamp']}.".encode() + body
    digest = hmac.digest(base64.b64decode(secret.removeprefix("whsec_")), signed, "sha256")
    assert headers["webhook-signature"] == f"v1,{base64.b64encode(digest).decode()}"
    return json.loads(body)


def test_a_webhook_is_signed_and_tried_again_but_never_redirected(sender):
    secret, shown = sender.get("/v1/webhook-secret").json["secret"], json_with(SERVICE, "data")
    with (
        Receiver() as elsewhere,
        Receiver(500) as failing,
        Receiver(307, location=elsewhere.url) as moved,
    ):
        jobs = {own: submit(sender, f"{own.url}/hook?token=private") for own in (failing, moved)}
        for receiver, accepted in jobs.items():
            assert delivered(sender, accepted)["attempts"] == len(receiver.calls) == 2
            for call in receiver.calls:
                assert call[0] == "/hook?token=private"
                assert call[1]["webhook-id"] == accepted.json["id"]
                event = event_of(call, secret)
                assert event["type"] == shown["type"]
                assert (shown["data"] | {"id": accepted.json["id"]}).items() <= event[
                    "data"
                ].items()
    assert elsewhere.calls == []
    assert "token=private" not in sender.output
    assert secret not in sender.output


def test_a_batch_calls_once_even_if_cancelled_and_with_the_newest_secret(sender):
    with Receiver() as receiver:
        accepted = submit(sender, receiver.url, f"/v1/batches?{NEVER}&")
        old = sender.get("/v1/webhook-secret").json["secret"]
        secret = sender.post("/v1/webhook-secret").json["secret"]
        sender.post(f"{accepted.headers['Location']}/cancel")
        delivered(sender, accepted)
    (event,) = (event_of(call, secret) for call in receiver.calls)
    assert (event["type"], event["data"]["status"]) == ("batch.finished", "cancelled")
    assert secret != old


@pytest.fixture(scope="module")
def certificate(tmp_path_factory):
    """Signed by itself, for 127.0.0.1, with its key in the same file."""
    file = tmp_path_factory.mktemp("tls") / "receiver.pem"
    key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", "-"]
    names = ["-subj", "/CN=receiver", "-addext", "subjectAltName=IP:127.0.0.1"]
    file.write_bytes(subprocess.check_output(["openssl", "req", "-x509", *key, *names]))
    return file


def test_https_reaches_only_a_receiver_with_a_trusted_certificate_of_its_name(
    certificate, monkeypatch
):
    with Receiver(certificate=certificate) as receiver:
        with pytest.raises(ssl.SSLCertVerificationError, match=r"self.signed"):
            post(receiver.url, b"untrusted", {}, LOOPBACK)
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        with pytest.raises(ssl.SSLCertVerificationError, match="mismatch"):
            post(receiver.url.replace("127.0.0.1", "localhost"), b"misnamed", {}, LOOPBACK)
        assert post(receiver.url, b"trusted", {}, LOOPBACK) == 204
    assert [body for *_, body in receiver.calls] == [b"trusted"]


@pytest.mark.parametrize("path", ["/v1/analyses?", "/v1/batches?"])
def test_loopback_is_refused_unless_the_operator_allows_it(service, path):
    with Receiver() as receiver:
        assert submit(service, receiver.url, path).pointers() == ["/webhook"]
    assert receiver.calls == []


def test_the_address_is_judged_again_when_it_is_sent_to():
    with Receiver() as receiver, pytest.raises(RefusedTargetError):
        post(receiver.url, b"{}", {}, networks=())
    assert receiver.calls == []


@pytest.mark.usefixtures("names")
@pytest.mark.parametrize("host", PRIVATE)
def test_a_private_address_is_refused_however_it_is_written(host):
    for judge in (check_url, resolve):
        with pytest.raises(RefusedTargetError, match="private"):
            judge(f"https://{host}:8443/hook", ())


@pytest.mark.parametrize(
    "url",
    [
        *("", "hook", "ftp://a.example", "file:///a", "http://", "http://[::1", "http://a..b"),
        *("http://u:p@a.example", "http://a.example:0", "http://a.example:99999"),
        *("http://a.example/\r\nX: y", "http://ñ.example"),
    ],
)
def test_what_is_no_plain_url_is_refused(url):
    with pytest.raises(RefusedTargetError, match="http or https"):
        check_url(url, ())


def test_a_name_is_refused_if_any_of_its_addresses_is_private(names):
    names |= {"public.example": ["93.184.216.34"], "mixed.example": ["93.184.216.34", "10.1.0.1"]}
    assert resolve("https://public.example", ()) == names["public.example"]
    assert resolve("https://mixed.example", [ip_network("10.1.0.0/16")]) == names["mixed.example"]
    with pytest.raises(RefusedTargetError):
        resolve("https://mixed.example", [ip_network("10.2.0.0/16")])
