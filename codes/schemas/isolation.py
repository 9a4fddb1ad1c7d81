"""What E.031 and time histories add to a result, for the OpenAPI document."""

from marshmallow import fields

from codes.checks import STATUSES
from codes.e031_2019.devices import BOUNDS
from codes.e031_2019.options import METHODS
from codes.schemas.fields import (
    OpenSchema,
    array,
    described,
    flag,
    mapping,
    nested,
    number,
    numbers,
    text,
)


class PeaksSchema(OpenSchema):
    """Along one axis, elastic and unreduced. Lists run over the stories, from the bottom up."""

    period = number("In `fixed_base`, the fundamental period.")
    base_shear = number("On the bearings, or at a fixed base.")
    top_displacement = number("Of the top floor's centre of mass, from the ground.")
    shears = numbers("Of each story.")
    drifts = numbers("Ratios, at the worst point of each story; null with no stiffness.")
    accelerations = numbers("Of each floor's centre of mass, in g.")
    base_acceleration = number("Of the base level, in g.")
    displacement = number("The vector peak of the base level's centre of mass, along any axis.")
    total_displacement = number("The same at the worst bearing or corner.")


class BoundSchema(OpenSchema):
    """The static procedure with one set of properties, before the minimums of art. 21.3."""

    D_M = number("The displacement of the centre of rigidity, eq. 6.")
    T_M = number("The effective period, eq. 7.")
    k_M = number("The effective stiffness, eq. 3.")
    beta_M = number("The effective damping as a fraction, eq. 4.")
    B_M = number("The damping factor, table 5.")
    SaM = number("The maximum earthquake's spectrum at T_M, in g.")
    V_b = number("The shear on the bearings, eq. 10.")
    V_st = number("The unreduced shear above the base level, eq. 12.")
    V_s = number("V_st over R_a, eq. 11.")
    F_1 = number("The force on the base level, eq. 13.")
    k = number("The exponent on height, eq. 15.")
    forces = numbers("V_s shared among the floors, eq. 14.")
    shears = numbers("The story shears of those forces.")
    eccentricity = number("Real and accidental, across the direction.")
    P_T = number("The ratio of the translational period to the torsional one, eq. 9.")
    torsion_factor = number("The bracket of eq. 8, at the worst bearing.")
    D_TM = number("The total displacement there, and at least 1.15 D_M.")
    D_M_reduced = number("D'_M, eq. 16.")
    spectrum = nested("By the spectrum procedure, where it is run.", PeaksSchema)
    history_mean = nested("The mean of the records, each at its worst.", PeaksSchema)


class IsolatedDirectionFields(OpenSchema):
    R_a = number("E.031: 3/8 of R0, from 1 to 2.")
    T_f = number("E.031: the period on a fixed base.")
    lower = nested("E.031: with the devices' lower bounds.", BoundSchema)
    upper = nested("E.031: with their upper bounds.", BoundSchema)
    nominal = nested("E.031: with their nominal properties, for information.", BoundSchema)
    D_TM = number("E.031: the static total displacement, in the worse bound.")
    V_s = number("E.031: the static design shear in the worse bound, with its minimums.")
    V_s_minimums = mapping("E.031: those of art. 21.3: `fixed_base`, `wind` and `activation`.")
    bearings_shear = number("E.031: for the design of the bearings and all below them.")
    overturning = number("E.031: the unreduced moment on the bearings.")
    base_acceleration = number("E.031: of the base level, in g.")


class ConditionSchema(OpenSchema):
    article = text("Of E.031.")
    met = fields.Boolean(allow_none=True, **described("Null where it cannot be told."))
    only_static = flag("The spectrum procedure does not need it.")
    text = text("What it asks for.")


class BearingResultSchema(OpenSchema):
    name = text("As given, or its number.")
    at = numbers("Where it is.")
    device = text("Its device.")
    Qd = number("Nominal; in a friction device, under its average load.")
    kd = number("Nominal; in a pendulum, under its average load.")
    Dy = number("Null in a linear device.")
    average_load = number("Dead load and half of the live.")
    max_load = number("By art. 12.2.")
    min_load = number("By art. 12.2; negative in tension.")
    displacement = number("Its total displacement, for design.")
    usage = mapping("By check, its demand over its limit.")
    status = text("The worst of its checks.", *STATUSES)


class AlongAxesSchema(OpenSchema):
    x = nested("Along X.", PeaksSchema)
    y = nested("Along Y.", PeaksSchema)


class FixedBaseSchema(AlongAxesSchema):
    method = text("How it was analysed.", "spectrum", "time-history")


class LoopSchema(OpenSchema):
    time = numbers("Seconds; the samples are spaced along the curve, and hold its peaks.")
    displacement_x = numbers("Of the base level's centre of mass.")
    displacement_y = numbers("Of the base level's centre of mass.")
    shear_x = numbers("On all the bearings.")
    shear_y = numbers("On all the bearings.")


class LinearRunSchema(AlongAxesSchema):
    record = text("Its name.")


class IsolatedRunSchema(LinearRunSchema):
    bound = text("Of the devices' properties.", *BOUNDS)
    simulated = flag("The record is no real earthquake.")
    displacement = number("The vector peak of the base level's centre of mass.")
    total_displacement = number("The same at the worst bearing or corner.")
    loop = nested("The isolation system's hysteresis.", LoopSchema)


class LinearHistorySchema(OpenSchema):
    spectrum_share = number("The least share of the spectrum that the records' mean reaches.")
    records = array("The peaks under each.", LinearRunSchema)
    mean = nested("Of those peaks.", AlongAxesSchema)


class ScaledRecordSchema(OpenSchema):
    name = text("As given, or its number.")
    simulated = flag("It is no real earthquake.")
    matched = flag("It is scaled as a spectrum-compatible record.")
    scale = number("The factor on both components.")
    duration = number("In seconds.")
    pga = number("The peak acceleration as scaled, in g.")
    x = numbers("The spectrum of its X component as scaled, in g.")
    y = numbers("The same of its Y component.")


class ScaledSpectraSchema(OpenSchema):
    periods = numbers("In seconds.")
    target = numbers("The spectrum that they are scaled to, in g.")
    mean_srss = numbers("The mean of the pairs' SRSS spectra, in g.")
    records = array("The given ones, and then any simulated.", ScaledRecordSchema)


class IsolatedFields(OpenSchema):
    least_method = text("E.031: the least procedure that the norm allows.", *METHODS)
    conditions = array("E.031: those of art. 17, which decide that.", ConditionSchema)
    superstructure_weight = number("E.031: P_s.")
    center_of_mass = numbers("E.031: of everything above the bearings.")
    grid_angle = number("E.031: degrees from the X that was drawn to the X of the figures.")
    total_displacement = number("E.031: for design, at the worst bearing or corner.")
    isolated_modes = mapping("E.031: by bound, each mode's `period`, `damping` and `mass_ratio`.")
    bearings = array("E.031: in the request's order.", BearingResultSchema)
    proposed_bearings = array("E.031: with `presize`, each one's `at` and `device`.", fields.Dict())
    fixed_base = nested(
        "E.031: the same building on the ground, elastic, under the same earthquake.",
        FixedBaseSchema,
        nullable=True,
    )
    time_history = array(
        "E.031: each record in each bound, as given and with the masses in place.",
        IsolatedRunSchema,
    )
    record_spectra = nested("Of the records of a time history.", ScaledSpectraSchema)
    linear_history = nested("E.030 with `records`: for information.", LinearHistorySchema)
