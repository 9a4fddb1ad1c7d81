"""What the codes say without a building: editions, districts and spectra."""

from flask import Response

from codes.pipeline import kuyuy_version
from codes.queries import design_spectrum, find_districts, spectrum_text
from codes.registry import catalogue
from codes.schemas import (
    DistrictQuerySchema,
    DistrictsSchema,
    SpectrumQuerySchema,
    SpectrumSchema,
)
from service.answers import json_response
from service.queries import query
from service.resource import QUERY_PROBLEMS, Resource, answer, json_content
from service.schemas import CatalogueSchema

norms = Resource("norms", __name__, description="Editions, districts and design spectra.")

_FORMAT = SpectrumQuerySchema().fields["format"]  # it knows the other spellings of `txt`


@norms.operation("GET", "/v1/codes", responses={200: answer("The codes.", CatalogueSchema)})
def list_codes() -> Response:
    """List the installed codes

    With their versions and Kuyuy's. A plugin that could not be loaded is under `broken`, with its
    error; the rest keep working.
    """
    return json_response({"kuyuy": kuyuy_version()} | catalogue())


@norms.operation(
    "GET",
    "/v1/districts",
    parameters=[{"in": "query", "schema": DistrictQuerySchema}],
    query_example={"q": "Miraflores Lima"},
    responses={200: answer("The districts that match.", DistrictsSchema), **QUERY_PROBLEMS},
)
def list_districts() -> Response:
    """Find a district's seismic zone

    Looks districts up by name or by ubigeo. With no parameter, it lists them all.
    """
    return json_response(find_districts(query()))


@norms.operation(
    "GET",
    "/v1/spectra",
    parameters=[{"in": "query", "schema": SpectrumQuerySchema}],
    query_example={"code": "e030-2018", "zone": 4, "soil": "S2", "category": "C", "R": 8},
    responses={
        200: {
            "description": "The spectrum.",
            "content": json_content(SpectrumSchema)
            | {"text/plain": {"schema": {"type": "string"}}},
        },
        **QUERY_PROBLEMS,
    },
)
def get_spectrum() -> Response:
    """Get a design spectrum

    As JSON or, with `format=txt`, as the two columns of text that ETABS loads.
    """
    given = query()
    spectrum = design_spectrum(given)
    if _FORMAT.deserialize(given.get("format") or "json") == "txt":
        return Response(spectrum_text(spectrum), mimetype="text/plain")
    return json_response(spectrum)
