"""Small results, and an outside plugin's, for the tests of their readers."""

from functools import cache

import kuyuy
from tests.buildings import request, story_model

CHECK = {"id": "parapet", "clause": "Ord. 12 art. 3", "required": True, "status": "fail"}


def page(document, lang="en"):
    return kuyuy.report(document, "html", lang).decode()


def outside(document, checks, **data):
    result = {"code": "muni-1", "title": "Ordinance 12", "version": "7", "verdict": "fail"}
    result |= {"scope": "Parapets only.", "assumptions": [], "checks": checks}
    return document | {"verdict": "fail", "results": [result | data]}


@cache
def small():
    return kuyuy.analyze(request(story_model([3, 3], [100, 100], [20_000, 20_000])))
