"""Whose webhook is sent when, on SQLite and on PostgreSQL."""

from ipaddress import ip_network

from tests.service.clients import Receiver
from tests.service.running import PATIENCE_SECONDS, eventually
from workers import webhooks
from workers.jobs import Submission
from workers.settings import Policy
from workers.webhooks import AT_ONCE_FOR_A_CLIENT, Courier


def ended_job(store, client, url):
    job_id = store.jobs.create(Submission(client, webhook=url), {}).id
    store.jobs.cancel(job_id)
    return job_id


def test_one_clients_slow_receiver_holds_up_no_other_client(store, monkeypatch):
    monkeypatch.setattr(webhooks, "TIMEOUT_SECONDS", PATIENCE_SECONDS)
    monkeypatch.setattr(webhooks, "AT_ONCE", AT_ONCE_FOR_A_CLIENT + 1)
    courier = Courier(store, Policy(webhook_networks=(ip_network("127.0.0.1/32"),)))

    def send_until(is_done):
        eventually(lambda: courier.send_due() or is_done())

    with Receiver() as slow, Receiver() as prompt:
        slow.answers.clear()
        owed = [ended_job(store, "ana", slow.url) for _ in range(2 * AT_ONCE_FOR_A_CLIENT + 1)]
        send_until(lambda: len(slow.calls) >= AT_ONCE_FOR_A_CLIENT)
        later = ended_job(store, "luis", prompt.url)
        send_until(lambda: store.webhooks.progress(later)["state"] == "delivered")
        assert len(slow.calls) == AT_ONCE_FOR_A_CLIENT
        slow.answers.set()
        send_until(lambda: not store.webhooks.pending())
    assert sorted(headers["webhook-id"] for _, headers, _ in slow.calls) == sorted(owed)
