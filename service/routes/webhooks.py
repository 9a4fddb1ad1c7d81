"""The secret that a client checks its webhooks with."""

from flask import Response

from service.access import client
from service.answers import json_response
from service.backend import backend
from service.resource import Resource, answer
from service.schemas import WebhookSecretSchema

webhooks = Resource("webhooks", __name__, description="Check that a webhook came from here.")

_SECRET = {200: answer("The secret.", WebhookSecretSchema)}


@webhooks.operation("GET", "/v1/webhook-secret", responses=_SECRET)
def get_webhook_secret() -> Response:
    """Get your signing secret

    Webhooks are signed with it as Standard Webhooks lays down, so any of its libraries checks them.
    """
    return json_response({"secret": backend().store.webhooks.secret(client())})


@webhooks.operation("POST", "/v1/webhook-secret", responses=_SECRET)
def renew_webhook_secret() -> Response:
    """Replace your signing secret

    Every webhook that is sent from now on is signed with the new one.
    """
    return json_response({"secret": backend().store.webhooks.secret(client(), renew=True)})
