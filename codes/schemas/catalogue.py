"""The answers that need no analysis of the user's: codes, districts, spectra and pre-sizing."""

from marshmallow import fields

from codes.checks import VERDICTS
from codes.schemas.fields import (
    OpenSchema,
    array,
    described,
    mapping,
    text,
)


class PresizingSchema(OpenSchema):
    code = text("The edition that it was sized for.")
    verdict = text("That of `request`; `fail` where there is none.", *VERDICTS)
    reasons = array("Why it is not a pass.", fields.String())
    request = fields.Dict(allow_none=True, **described("Ready to analyse; null for a `fail`."))
    sizes = array("Each `member`, its first `size` and the `rule` that gave it.", fields.Dict())
    enlargements = array("Each `change` in order, with its `reason`.", fields.Dict())
    assumptions = array("What the brief left out.", fields.String())
    cautions = array("The request's irregularities and warnings.", fields.String())
    x = mapping("The `system`, `R`, `period`, `max_drift` and `drift_limit` along X.")
    y = mapping("The same along Y.")
    scope = text("What a pass does not cover.")


class CodeSchema(OpenSchema):
    id = text("As a request names it.")
    title = text("Its name.")
    version = text("Its plugin's version.")
    options = array("The keys that its entry may have.", fields.String())


class CatalogueSchema(OpenSchema):
    codes = array("The codes that can be run.", CodeSchema)
    broken = array("Plugins that failed to load: each one's `id` and `error`.", fields.Dict())


class DistrictSchema(OpenSchema):
    ubigeo = text("Its INEI code.")
    district = text("Its name.")
    province = text("Its province.")
    department = text("Its department.")
    zones = mapping("By edition; null where that edition's map is not available.")
    note = text("Any doubt about its zone.")


class DistrictsSchema(OpenSchema):
    districts = array("Those that match.", DistrictSchema)
    attribution = text("The sources of the list.")


class SpectrumSchema(OpenSchema):
    code = text("The edition.")
    zone = fields.Integer(**described("The seismic zone."))
    soil = text("The soil profile.")
    direction = text("Of the earthquake.", "horizontal", "vertical")
    parameters = mapping("Z, U, S, Tp, TL and R.")
    clause = text("The norm and its article.")
    warnings = array("What is doubtful or unchecked about the site.", fields.String())
    points = array("Pairs of a period (s) and Sa (g).", fields.List(fields.Float()))
