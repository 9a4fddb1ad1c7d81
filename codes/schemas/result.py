"""The result document, with its checks."""

from marshmallow import fields

from codes.checks import STATUSES, VERDICTS
from codes.schemas.comparison import ComparisonSchema
from codes.schemas.design import DesignFields, MemberCheckFields
from codes.schemas.fields import (
    OpenSchema,
    array,
    described,
    flag,
    mapping,
    nested,
    number,
    rows,
    text,
)
from codes.schemas.isolation import IsolatedFields
from codes.schemas.pushover import PushoverCheckFields, PushoverFields
from codes.schemas.review import ReviewSchema
from codes.schemas.seismic import (
    DiaphragmResultSchema,
    FloorSchema,
    IrregularitySchema,
    ModelResultSchema,
)


class WarningSchema(OpenSchema):
    pointer = text("Where in the request, as a JSON pointer.")
    detail = text("Why the value is doubted.")


class CheckSchema(MemberCheckFields, PushoverCheckFields):
    id = text("What is checked.")
    title = text("The same in words, where the API is asked for a language.")
    clause = text("The norm and its article.")
    table = text("The norm's table.")
    unverified = flag("The clause's values are not confirmed in the norm's text.")
    block = text("In a building of blocks, which one.")
    model = text("Where both are run.", "with-infill", "without-infill")
    source = text("Present where it is made on submitted results.", "submitted")
    direction = text("The direction.", "x", "y")
    story = text("The story.")
    required = flag("If it is not evaluated, the verdict is `incomplete`.")
    status = text("Its outcome.", *STATUSES)
    value = number("What was found.")
    limit = number("What it is held against.")
    message = text("The outcome in words.")
    formula = text("The rule in symbols, with the numbers put in.")
    advice = text("What governs, and by how much.")
    needs = text("The input that would settle a check that is not evaluated.")
    angle = number("Of the worst direction of the earthquake, in degrees.")
    blocks = array("The two blocks beside a joint.", fields.String())
    height = number("The level at which a joint is checked.")
    bearing = text("The bearing that governs.")
    bearings = array("The bearings that fail, or that cannot be judged.", fields.String())
    columns = array("Where the short columns stand, in plan.", fields.List(fields.Float()))
    lines = array("The frames or walls with too much shear: `at`, `share`, `story`.", fields.Dict())


class StructureResultSchema(ModelResultSchema, IsolatedFields, DesignFields, PushoverFields):
    verdict = text(
        "`fail` if a check fails; else `incomplete` if a required one was not evaluated.", *VERDICTS
    )
    method = text(
        "Of analysis: E.030 has the first two, and E.031 the last three.",
        *("modal", "static", "spectrum", "time-history"),
    )
    combination = text("Of the modes.")
    static_method_allowed = flag("Whether the norm allows the static method.")
    height = number("Above the ground.")
    weight = number("The seismic weight P, above grade; E.031: above the bearings.")
    total_weight = number("With the basements.")
    stories = array("From the bottom up.", FloorSchema)
    diaphragms = array("The rigid ones, where mass is lumped at joints.", DiaphragmResultSchema)
    regular = flag("Whether it was analysed as regular.")
    rounds = array("The Ia and Ip assumed in each round, until they settled.", fields.Dict())
    irregularities = array("One for each type found.", IrregularitySchema)
    without_infill = nested("The model without its infill, where both are run.", ModelResultSchema)
    vertical = mapping("The vertical earthquake: its `coefficient` on weight, and its `force`.")
    minimum_gap = number("The least seismic joint at the building's height.")
    nonstructural = mapping(
        "Force `coefficients` by story, and the forces on the `elements` given."
    )
    drawings = mapping("What the structural drawings must state.")
    review = nested("Of the request's `submitted`.", ReviewSchema)


class BlockResultSchema(StructureResultSchema):
    name = text("The block's name.")


class ProvisionSchema(OpenSchema):
    id = text("What the code prescribes.")
    value = fields.Raw(allow_none=True, **described("Its value for this building."))
    clause = text("The norm and its article.")
    affects = array("The figures and checks that it bears on.", fields.String())
    direction = text("`x`, `y` or null.")
    block = text("The block, or null.")


class CodeResultSchema(StructureResultSchema):
    seismic = text("E.060: the edition of E.030 whose earthquake is designed for.")
    code = text("The code's id.")
    title = text("Its name.")
    version = text("Its plugin's version.")
    spectrum = text("E.031 and ATC-40: the edition of E.030 that gave the site and the systems.")
    category = text("The category that governs.")
    site = mapping("The `zone`, the `soil`, and the district and measurements if any.")
    parameters = mapping("Z, U, S, Tp and TL.")
    elastic_spectrum = rows("E.030: pairs of a period (s) and Sa (g), with U and with R = 1.")
    blocks = array("In a building of blocks, the figures are here, by block.", BlockResultSchema)
    unverified = array("The clauses that are not confirmed in the norm's text.", fields.Dict())
    checks = array("The verdict is made of these.", CheckSchema)
    provisions = array("The values that the code prescribed.", ProvisionSchema)
    assumptions = array("What was taken for granted.", fields.String())
    scope = text("What a pass does not cover.")


class ResultSchema(OpenSchema):
    kuyuy = text("The version that made it.")
    input_sha256 = text("Of the request, as JSON in UTF-8 with sorted keys and no spaces.")
    project = mapping("As the request gave it.")
    units = mapping("Of every figure.")
    verdict = text("The worst of the results'.", *VERDICTS)
    warnings = array("Values that are legal but implausible.", WarningSchema)
    results = array("In the order of `codes`.", CodeResultSchema)
    model = mapping("The `materials`, the `sections` and each of the `blocks`, for drawing them.")
    comparison = nested("Where there are several codes.", ComparisonSchema)
