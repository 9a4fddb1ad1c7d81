"""From a grid, stories, a use and a site to a request."""

from flask import Response

from codes.presizing import Bounds, presize
from codes.schemas import PresizingSchema
from formats.presizing import BriefSchema
from service.answers import json_response
from service.backend import Turns
from service.bodies import read_small_body
from service.resource import BODY_PROBLEMS, Resource, answer, json_body, problem_answer

presizings = Resource("presizings", __name__, description="First sizes for a building's members.")

# It runs in the API's own process, so it is kept small, and to one at a time.
_BOUNDS = Bounds(columns=500, facade_area=3000)
_TURNS = Turns(1, "pre-sizings", patience=10)
EXAMPLE = {
    "site": {"district": "Miraflores", "province": "Lima", "vs30": 600},
    "grid": {"x": [0, 5, 10, 15], "bays_y": [4.5, 4.5]},
    "stories": 4,
    "occupancy": "dwelling",
}


@presizings.operation(
    "POST",
    "/v1/presizings",
    requestBody=json_body(BriefSchema, EXAMPLE),
    responses={
        200: answer("The request and its notes, or why there is none.", PresizingSchema),
        **BODY_PROBLEMS,
        503: problem_answer("Other pre-sizings are in hand."),
    },
)
def create_presizing() -> Response:
    """Pre-size a building

    Sizes the members by rules of thumb, and enlarges them until no check of E.030 fails. Post the
    answer's `request` to `/v1/analyses`. Columns times stories may be up to 500, and the facades
    up to 3,000 m². Nothing is stored.
    """
    brief = read_small_body()
    with _TURNS.taken():
        return json_response(presize(brief, _BOUNDS))
