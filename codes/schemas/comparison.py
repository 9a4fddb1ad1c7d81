"""Editions or alternatives side by side."""

from marshmallow import fields

from codes.schemas.fields import (
    OpenSchema,
    array,
    flag,
    mapping,
    text,
)


class ComparedSchema(OpenSchema):
    id = text("A figure's key, or a check's id.")
    direction = text("`x`, `y` or null.")
    block = text("The block, or null.")
    causes = array(
        "Each `provision` that differs and bears on it, with its `values` and `clauses`.",
        fields.Dict(),
    )


class ComparedFigureSchema(ComparedSchema):
    values = array("One for each column.", fields.Raw(allow_none=True))
    differs = flag("Whether they differ.")


class ChangedCheckSchema(ComparedSchema):
    statuses = array("The worst in each column.", fields.String(allow_none=True))
    clauses = array("One for each column.", fields.String(allow_none=True))


class ComparisonSchema(OpenSchema):
    columns = array("Each one's `name`, `code` and `verdict`.", fields.Dict())
    figures = array("Parameters, shears and drifts.", ComparedFigureSchema)
    changed_checks = array("The checks whose outcome differs.", ChangedCheckSchema)


class AlternativesSchema(ComparisonSchema):
    units = mapping("Those of the first alternative.")
