"""The review of somebody else's results."""

from marshmallow import fields

from codes.e030.review.discrepancy import EFFECTS
from codes.schemas.fields import (
    OpenSchema,
    array,
    described,
    flag,
    nested,
    number,
    text,
)


class DiscrepancySchema(OpenSchema):
    id = text("The key of the claim, or what is in doubt.")
    clause = text("The norm and its article.")
    effect = text(
        "`fails`: it is unsafe, and a check that rests on it fails. `doubtful`: the data "
        "contradict themselves. `clears`: the right value passes where the author's does not.",
        *EFFECTS,
    )
    message = text("The discrepancy in words.")
    direction = text("The direction.", "x", "y")
    story = text("Where it is largest.")
    case = text("The submitted load case.")
    claimed = fields.Raw(**described("The author's value."))
    recomputed = fields.Raw(**described("The right one."))
    slip = text("The likely cause.")
    follows_from = array(
        "It is right by the author's figures, of which these are not.", fields.String()
    )
    checks = array("The checks that it fails, clears or keeps from passing.", fields.String())
    values = array("Each `story` or `period` that differs: `claimed`, `recomputed`.", fields.Dict())


class ReviewedDirectionSchema(OpenSchema):
    R = number("The right one.")
    submitted_R = number("The one that the submitted analysis is taken to have run with.")
    period = number("For the static shear: the author's, if the norm allows it.")
    C = number("The amplification factor at that period.")
    static_base_shear = number("With the right R.")
    dynamic_base_shear = number("As submitted, without its scale factor.")
    minimum_base_shear = number("The least that the design may use.")
    scale_factor = number("What brings the submitted modal forces up to that.")
    drift_case = text("The load case that the drift is judged on.")
    max_drift = number("The largest of its drifts, amplified.")
    stories = array("Each one's `name`, `static_force` and `drift`.", fields.Dict())


class ReviewSchema(OpenSchema):
    code = text("The edition that the submission follows.")
    claims_reviewed = flag("False under any other edition, which only makes its checks.")
    base = text("Where the weight and the static forces start.", "grade", "foundation")
    weight = number("The seismic weight above that.")
    Ia = number("The lower of what is found and what is declared.")
    Ip = number("The lower of what is found and what is declared.")
    x = nested("Along X.", ReviewedDirectionSchema)
    y = nested("Along Y.", ReviewedDirectionSchema)
    discrepancies = array("Causes before consequences, the gravest first.", DiscrepancySchema)
    agreed = array("The `id` and `direction` of each value that is right.", fields.Dict())
    unchecked = array("Those that cannot be worked out, and what each `needs`.", fields.Dict())
    against_model = array(
        "Each `submitted` period, weight, shear and drift, that of the `model`, and their `ratio`.",
        fields.Dict(),
    )
