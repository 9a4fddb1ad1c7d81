"""What importing files and reading accelerograms answer."""

from marshmallow import fields

from codes.schemas.fields import (
    OpenSchema,
    array,
    mapping,
    number,
    text,
)
from codes.schemas.result import WarningSchema


class ImportedSchema(OpenSchema):
    """A request, as far as the files fill it."""

    units = mapping("Of every bare number.")
    building = mapping("The model, or the stories that the tables name.")
    submitted = mapping("The results that the tables hold.")
    codes = array("The entries that hold `records` or pushover curves.", fields.Raw())
    warnings = array("What was assumed, left out or is still to be given.", WarningSchema)


class RecordComponentSchema(OpenSchema):
    axis = text("Where an analysis applies it; z is set aside.", "x", "y", "z")
    label = text("What the file calls it.")
    unit = text("That in which the file was read.")
    samples = number("How many there are.")
    duration = number("In seconds.")
    pga = number("The peak acceleration, in g.")
    psa = array("The pseudo-acceleration at each period, in g.", fields.Float())


class AccelerogramSchema(OpenSchema):
    name = text("As an import names it.")
    dt = number("The step, in seconds.")
    components = array("Up to two horizontal ones and a vertical one.", RecordComponentSchema)


class RecordSpectraSchema(OpenSchema):
    damping = number("As a fraction of critical.")
    periods = array("In seconds.", fields.Float())
    records = array("In the order of the files.", AccelerogramSchema)
    warnings = array("What was assumed or left out, by file and line.", WarningSchema)
