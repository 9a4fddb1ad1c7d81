"""The figures of a seismic analysis: modes, irregularities, floors and directions."""

from marshmallow import fields

from codes.schemas.fields import (
    OpenSchema,
    array,
    flag,
    mapping,
    nested,
    number,
    numbers,
    rows,
    text,
)
from codes.schemas.isolation import IsolatedDirectionFields
from codes.schemas.pushover import PushedDirectionFields


class ModeSchema(OpenSchema):
    period = number("In seconds.")
    mass_ratio = mapping("Effective mass over total mass: `x`, `y` and `rz`.")
    shape = rows(
        "E.030's first six: each story's ux, uy and rz at its centre of mass, scaled so that the "
        "largest movement in plan is one unit of length."
    )


class OccurrenceSchema(OpenSchema):
    factor = number("Its Ia or Ip.")
    extreme = flag("It is of the extreme grade.")
    story = text("Where it is.")
    direction = text("`x`, `y`, or null where it has none.")
    measure = text("What `ratio` is.")
    ratio = number("As measured.")
    irregular_if = text("How `ratio` compares with `threshold`.", "<", ">", ">=")
    threshold = number("The edition's limit.")
    source = text("Present where it is found in submitted results.", "submitted")
    case = text("The submitted load case that shows it.")
    model = text("Where both are run.", "with-infill", "without-infill")
    compared_with = text("The story that this one is measured against.")
    member = text("The discontinuous member that takes most shear.")
    eccentricity = number("Between the centres of mass and rigidity, across the direction.")
    at = numbers("The deepest point of a re-entrant corner.")
    shares = array("That corner's size over the plan's, along each axis.", fields.Float())


class IrregularitySchema(OccurrenceSchema):
    type = text("Such as `soft-story` or `torsional`.")
    group = text("The factor that it sets.", "Ia", "Ip")
    clause = text("The norm and its article.")
    occurrences = array("Every occurrence, the worst first.", OccurrenceSchema)


class FloorSchema(OpenSchema):
    name = text("The story's name.")
    height = number("From the floor beneath.")
    elevation = number("Of its floor, above the ground.")
    basement = flag("It is below grade.")
    weight = number("Its seismic weight.")
    vertical_force = number("The vertical earthquake on that weight.")
    center_of_mass = numbers("Without accidental eccentricity.")
    radius_of_gyration = number("About the centre of mass.")
    center_of_rigidity = numbers("Where a force on this floor alone does not turn it.")


class DiaphragmResultSchema(OpenSchema):
    story = text("The story that it is on.")
    name = text("Null for a story's one rigid floor.")
    weight = number("The seismic weight on its own joints.")
    center_of_mass = numbers("Of that weight.")
    radius_of_gyration = number("About that centre.")


class StoryResultSchema(OpenSchema):
    name = text("The story's name.")
    static_force = number("Its share of the static base shear.")
    static_torque = number("That force times the accidental eccentricity; it acts either way.")
    shear = number("For design: each eccentric case scaled by its own factor, then the larger.")
    elastic_shear = number("E.031: as analysed under the maximum earthquake, before R_a.")
    overturning = number("The design moment at the story's foot.")
    acceleration = number(
        "Of the floor's centre of mass, in g: under the design forces, or E.031's unreduced ones."
    )
    stiffness = number("Shear over drift at the centre of mass, under the static forces.")
    drift = number("The amplified drift ratio at the worst point of the plan; never scaled.")
    center_drift = number("The same at the centre of mass.")
    displacement = number("Amplified, at the worst point of the floor.")
    torsion_ratio = number("The edition's measure of torsion, whether or not it counts.")


class DirectionSchema(IsolatedDirectionFields, PushedDirectionFields):
    system = text("Declared, or found from the model.")
    wall_share = number("The concrete walls' share of the base shear.")
    rules = text("E.060: the seismic rules of its beams and columns.", "walls", "frames")
    R0 = number("The system's basic reduction factor.")
    Ia = number("The factor of vertical irregularity.")
    Ip = number("The factor of plan irregularity.")
    R = number("R0·Ia·Ip.")
    design_spectrum = rows("E.030: the points of `elastic_spectrum`, with Sa over this R.")
    period = number(
        "The one used for the static shear, in seconds; E.031: the nominal T_M; ATC-40: that of "
        "the curve's first branch."
    )
    period_method = text("Where it comes from.", "rayleigh", "modal", "height", "given")
    C = number("The amplification factor for the static shear.")
    k = number("The exponent on height in the static forces.")
    top_force = number("The force added at the top, in the 2006 edition.")
    static_base_shear = number("With the floor on C/R.")
    dynamic_base_shear = number("Unscaled: the smaller of the two eccentric cases.")
    minimum_base_shear = number("The least that a modal analysis may give.")
    scale_factor = number(
        "Of the case with the smaller base shear; E.031: the largest on any story. At least 1."
    )
    design_base_shear = number("After scaling, and without the 30 % component.")
    modes_for_90_percent = number("How many modes hold 90 % of the mass.")
    displacement_multiplier = number("On the displacements under the reduced forces.")
    drift_limit = number("The limit on `drift`.")
    max_drift = number("The largest `drift`.")
    top_displacement = number("Amplified, at the worst point of the top floor.")
    max_relative_displacement = number("Amplified, between two floors.")
    setback = number("The least distance to a property line.")
    stories = array("From the bottom up.", StoryResultSchema)


class ModelResultSchema(OpenSchema):
    modes = array("Without accidental eccentricity, longest first.", ModeSchema)
    x = nested("With the earthquake along X.", DirectionSchema)
    y = nested("With the earthquake along Y.", DirectionSchema)
    worst_direction = mapping("The governing `angle`, `story`, `drift` and `limit`, and `stories`.")
