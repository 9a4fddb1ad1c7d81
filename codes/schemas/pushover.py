"""What ATC-40 adds to a result, for the OpenAPI document."""

from typing import Any, get_args

from marshmallow import fields

from codes.atc_40.damage import STATES
from codes.atc_40.levels import LEVELS, SECTORS
from codes.atc_40.spectrum_method import BEHAVIORS
from codes.schemas.design import PlaceSchema
from codes.schemas.fields import OpenSchema, array, described, flag, mapping, nested, number, text
from solver.pushover.path import Ending


def _pairs(description: str) -> fields.List[Any]:
    return array(description, fields.List(fields.Float()))


def _or_null(description: str, *choices: str) -> fields.String:
    return fields.String(allow_none=True, **described(description, enum=[*choices, None]))


class ObjectiveSchema(OpenSchema):
    name = text("The hazard's.")
    factor = number("Times E.030's elastic spectrum.")
    objective = text("The level to be met.", *LEVELS[:-1])
    level = _or_null("The level that is reached; null where it cannot be told.", *LEVELS)
    objective_met = fields.Boolean(allow_none=True, **described("Null where it cannot be told."))


class PerformancePointSchema(OpenSchema):
    Sd = number("The spectral displacement.")
    Sa = number("The spectral acceleration, in g.")
    displacement = number("Of the roof.")
    base_shear = number("At that displacement.")
    damping = number("Effective, as a fraction of critical.")
    period = number("The secant one, in seconds.")
    SR_A = number("The factor on the spectrum's plateau.")
    SR_V = number("The factor on its falling branches.")
    yield_point = array("Sd and Sa at the knee of the bilinear form to here.", fields.Float())
    ductility = number("Sd over that of the knee.")


class LinearisedSchema(OpenSchema):
    displacement = number("Of the roof; null where the curve ends first.")


class CoefficientsSchema(OpenSchema):
    displacement = number("The roof's target. It may lie past the curve's end.")
    Te = number("The effective period, in seconds.")
    strength_ratio = number("The elastic demand over the yield strength, at least 1.")
    C1 = number("For inelastic displacement.")
    C2 = number("For pinched and degrading loops.")


class PushedStorySchema(OpenSchema):
    name = text("The story's name.")
    drift = number("At the worst point of the plan.")
    inelastic_drift = number("What is left of it after an elastic unloading.")
    center_drift = number("At the centre of mass.")
    shear = number("The story's.")


class DemandSpectraSchema(OpenSchema):
    elastic = _pairs("Sd, and Sa in g, with 5 % damping.")
    reduced = _pairs("The same with the damping at the point, or with none, at the curve's end.")


class HazardOutcomeSchema(ObjectiveSchema):
    status = text(
        "`no_point`: the building collapses first. `inconclusive`: the curve was cut short.",
        *("found", "no_point", "inconclusive"),
    )
    performance_point = nested("Null unless it is found.", PerformancePointSchema, nullable=True)
    demand = nested("The earthquake, to draw beside `capacity_spectrum`.", DemandSpectraSchema)
    capacity_over_demand = number("With no point: the nearest that the curve comes to the demand.")
    sector = _or_null("Vision 2000's; null where it is inconclusive.", *SECTORS)
    fema_440 = nested("A cross-check, by equivalent linearisation.", LinearisedSchema)
    asce_41 = nested("A cross-check, by the coefficient method.", CoefficientsSchema)
    max_drift = number("The largest `drift` at the point. A given curve has none.")
    stories = array("At the point, from the bottom up.", PushedStorySchema)
    hinge_states = mapping("How many of the hinges that have yielded are in each state.")


class YieldedHingeSchema(PlaceSchema):
    type = text("Of its member.", "beam", "column", "wall", "brace", "infill")
    story = text("Its member's.")
    where = text("Along the member, such as `start`, `end`, `foot`, `top` or `span`.")
    mode = text("How it yields.", "flexure", "shear", "axial")
    displacement = number("Of the roof, at the last step before it yields.")
    base_shear = number("At that step.")
    states = array(
        "At each hazard's point, or null: the first limit that it is within. One with no limits "
        "is `yielded`.",
        _or_null("Its state.", *STATES, "yielded"),
    )
    deformations = array(
        "At each hazard's point, or null: its plastic rotation, strain or drift.",
        fields.Float(allow_none=True),
    )


class UltimateSchema(OpenSchema):
    displacement = number("Of the roof.")
    cause = text(
        "Whichever comes first.", "collapse", "end-of-curve", "strength-loss", "hinge-past-CP"
    )


class CurveEndSchema(OpenSchema):
    reason = text("Why the push stopped.", *get_args(Ending))
    collapse = flag("The building ended it. Otherwise it was cut short.")
    message = text("The same in words, with the member at fault.")


class CurveFields(OpenSchema):
    capacity_curve = _pairs("ATC-40: roof displacement and base shear, as magnitudes.")
    capacity_spectrum = _pairs("ATC-40: the same points as Sd and Sa, in g.")
    participation = number("ATC-40: PF1·φroof.")
    mass_ratio = number("ATC-40: α1.")
    peak_shear = number("ATC-40: the largest base shear.")
    yield_point = array(
        "ATC-40: roof displacement and base shear at the knee of the bilinear form to `ultimate`.",
        fields.Float(),
    )
    ultimate = nested("ATC-40: the limit for the ductility and the sectors.", UltimateSchema)
    ductility = number("ATC-40: the ultimate displacement over that at yield.")
    overstrength = number("ATC-40: the peak over E.030's static shear; null with no known system.")
    sectors = mapping("ATC-40: the roof displacement at which each Vision 2000 sector ends.")
    end = nested("ATC-40: absent for a curve that was given.", CurveEndSchema)
    mode_shape = array("ATC-40: the main mode, from the bottom up; 1 at the roof.", fields.Float())
    pattern = array("ATC-40: each floor's share of the base shear.", fields.Float())
    hazards = array("ATC-40: the outcome under each earthquake.", HazardOutcomeSchema)
    hinges = array("ATC-40: those that yield, in the order that they do.", YieldedHingeSchema)


class NegativeCurveSchema(CurveFields):
    period = number("That of the curve's first branch, in seconds.")


class PushedDirectionFields(CurveFields):
    negative = nested(
        "ATC-40: the push in the other sense; null for a curve that was given.",
        NegativeCurveSchema,
        nullable=True,
    )


class PushoverFields(OpenSchema):
    behavior = text("ATC-40: the type of loops that set the damping.", *BEHAVIORS)
    objectives = array("ATC-40: each hazard's worst, over directions and senses.", ObjectiveSchema)
    grid_angle = number("ATC-40: where the grid is turned, the angle of `x`, in degrees.")


class PushoverCheckFields(OpenSchema):
    hazard = text("ATC-40: the earthquake's name.")
    sense = text("ATC-40: that of the worse push.", "+", "-")
