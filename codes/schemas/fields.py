"""Described fields, of which the answers' schemas are made."""

from typing import Any

from marshmallow import Schema, fields


def described(description: str, **options: Any) -> dict[str, Any]:
    return {"metadata": {"description": description, **options}}


def number(description: str) -> fields.Float:
    return fields.Float(allow_none=True, **described(description))


def text(description: str, *choices: str) -> fields.String:
    if choices:
        return fields.String(**described(description, enum=list(choices)))
    return fields.String(allow_none=True, **described(description))


def flag(description: str) -> fields.Boolean:
    return fields.Boolean(**described(description))


def mapping(description: str) -> fields.Dict:
    return fields.Dict(**described(description))


def array(description: str, item: fields.Field[Any] | type[Schema]) -> fields.List[Any]:
    inner = item if isinstance(item, fields.Field) else fields.Nested(item)
    return fields.List(inner, **described(description))


def rows(description: str) -> fields.List[Any]:
    return array(description, fields.List(fields.Float()))


def numbers(description: str) -> fields.List[Any]:
    return fields.List(fields.Float(), allow_none=True, **described(description))


def nested(description: str, schema: type[Schema], nullable: bool = False) -> fields.Nested:
    return fields.Nested(schema, allow_none=nullable, **described(description))


class OpenSchema(Schema):
    """Plugins, and later releases, add fields."""

    class Meta:
        unknown = "include"
