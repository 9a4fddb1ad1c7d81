"""What E.060 adds to a result, for the OpenAPI document."""

from marshmallow import fields

from codes.checks import STATUSES
from codes.schemas.fields import (
    OpenSchema,
    array,
    described,
    flag,
    mapping,
    nested,
    number,
    numbers,
    rows,
    text,
)


class PlaceSchema(OpenSchema):
    at = numbers("A column's axis.")
    start = fields.List(fields.Float(), data_key="from", **described("A span's or a pier's start."))
    end = fields.List(fields.Float(), data_key="to", **described("Its end."))


class MemberSchema(PlaceSchema):
    """A beam's span, a column on one story, or a wall's pier. Compression is positive here."""

    type = text("What it is.", "beam", "column", "wall")
    story = text("Its story.")
    drop = number("How far a beam is below its floor.")
    section = text("The name of its section.")
    status = text("The worst of its checks.", *STATUSES)
    ratio = number("Demand over capacity, the largest among its checks of strength.")
    ratios = mapping("The same for each check, by id, those of detailing included.")
    rules = text("Its seismic rules; absent where it is no part of a frame.", "walls", "frames")
    given = flag("Its reinforcement came with the request.")
    reinforcement = mapping("As a request states it.")
    Pu = mapping("The envelope's `least` and `greatest` axial load.")
    Mu = mapping(
        "The envelope, as magnitudes: a beam's `negative` and `positive`, or `M3` and `M2`."
    )
    Vu = fields.Raw(**described("The envelope's shear: a beam's, or `V2` and `V3`."))
    seismic_factor = number("What design adds to its earthquake. Pu, Mu and Vu are without it.")
    design_shear = fields.Raw(**described("By capacity design, in the form of `Vu`."))
    clear_span = number("Between the faces of its supports.")
    b = number("The width of a beam's web.")
    h = number("Its depth.")
    d = number("Its effective depth, with one layer of bars.")
    As_required = mapping("`top` and `bottom`, for `Mu` alone; null where no steel is enough.")
    As_placed = fields.Raw(**described("A column's; or a beam's `top` and `bottom`, by zone."))
    steel_ratio = number("A column's bars over its area.")
    end_zone = number("How far a column's closer hoops run from each end.")
    governing_load = number("The axial load of the combination nearest to its strength.")
    governing_moments = mapping("That combination's `M3` and `M2`, with slenderness.")
    length = number("A pier's, along the wall.")
    thickness = number("A pier's.")
    shear_amplification = number("Mn over Mua at the wall's base, where it applies; at most R.")
    neutral_axis = number("Its depth under the greatest seismic load.")
    boundary_length = number("How far from each edge it must be confined.")
    Ve = number("Masonry: the shear of the moderate earthquake.")
    Vm = number("Masonry: the shear that cracks it.")
    alpha = number("Masonry: the slenderness factor in Vm.")
    axial_stress = number("Masonry: under dead and live load.")
    forces = mapping(
        "If asked for: `stations`, and P, V2, V3, T, M2 and M3 there for `dead`, `live`, "
        "`seismic_x`, `seismic_y`, `least` and `greatest`. Tension and sagging are positive."
    )


class SupportReactionSchema(PlaceSchema):
    """Unfactored, on the structure, at the middle of a column's or a pier's foot."""

    level = number("Its height above the base.")
    dead = mapping("Fx, Fy, Fz, Mx, My and Mz.")
    live = mapping("The same, unreduced.")
    seismic_x = mapping("The same under the design earthquake, as magnitudes.")
    seismic_y = mapping("The same along Y.")


class QuantitiesSchema(OpenSchema):
    story = text("Absent in the totals.")
    kind = text("Absent in the totals.", "column", "beam", "brace", "wall", "slab")
    concrete = number("Volume.")
    formwork = number("Area.")
    steel = number("Weight.")
    masonry = number("Area of wall.")
    cost = number("At the entry's `prices`.")


class TakeOffSchema(OpenSchema):
    totals = nested("Of all the rows.", QuantitiesSchema)
    rows = array("By story and kind of member.", QuantitiesSchema)
    omitted = array("What they leave out.", fields.String())


class InteractionCurveSchema(OpenSchema):
    """Pairs of M and P, with no moment about the other axis. Compression is positive."""

    axis = text("The moment. A wall's M3 is in its plane.", "M3", "M2")
    nominal = rows("The strength, as a closed curve.")
    design = rows("The same times φ, with the cap on axial load.")
    demands = rows("Up to 40 factored loads, the governing one first.")


class InteractionSchema(OpenSchema):
    member = number("Its index in `members`.")
    curves = array("About each axis.", InteractionCurveSchema)
    outline = rows("The section's corners, on its axes 2 and 3.")
    bars = rows("A column's: each one's position on those axes, and its diameter.")


class DesignFields(OpenSchema):
    reactions = mapping("E.060: the total vertical `dead` and `live` reaction, unreduced.")
    supports = array("E.060: the reactions of each footing.", SupportReactionSchema)
    largest_forces = mapping("E.060: the envelope's largest, by kind of member and of force.")
    members = array("E.060: beams, then columns, then walls.", MemberSchema)
    interaction = array(
        "E.060: the worst member of each column section and size of wall. Up to 12, worst first.",
        InteractionSchema,
    )
    reinforcement = array("E.060: ready to paste as `building.reinforcement`.", fields.Dict())
    take_off = nested("E.060: quantities.", TakeOffSchema)


class MemberCheckFields(OpenSchema):
    member = number("E.060: the worst member's index in `members`.")
    rule = text("E.060: what is compared.")
    section = text("E.060: that member's section.")
    count = number("E.060: how many members of the story the check stands for.")
    demand = number("E.060: that member's. `value` is it over the capacity.")
    capacity = number("E.060: that member's.")
