"""The marshmallow fields that requests are made of. Each takes its description first."""

import math
import unicodedata
from collections.abc import Collection, Iterator, Mapping
from numbers import Real
from typing import Any, TypeVar

from marshmallow import Schema, ValidationError, fields, missing, pre_load, validates_schema

from formats import reading
from formats.errors import quote, suggestion
from formats.units import LENGTH, NUMBER, Dimension, UnitError, describe, parse_quantity

Value = TypeVar("Value")
Data = dict[str, Any]
Objections = Iterator[tuple[str, str]]
"""Pairs of a key, or "" for the whole object, and what is wrong there."""

LARGEST = 1e15
"""In SI. No building comes near it, and products of such numbers stay finite."""
_MAX_REPORTED_ITEMS = 200
_MESSAGES = {"required": "This is required.", "null": "Must not be null."}


class Record(Schema):
    """An object that refuses unknown keys, and takes null for "left out"."""

    error_messages = {"type": "Must be an object."}  # noqa: RUF012 - as marshmallow declares it

    def objections(self, data: Data, given: Mapping[str, Any]) -> Objections:
        """Faults between fields. `data` lacks the fields that are at fault themselves."""
        yield from ()

    @pre_load
    def _drop_nulls(self, raw: Any, **_: Any) -> Any:
        if not isinstance(raw, Mapping):
            return raw
        return {
            key: value
            for key, value in raw.items()
            if value is not None or key not in self._keys or self._keys[key].required
        }

    @validates_schema(pass_original=True, skip_on_field_errors=False)
    def _raise_objections(self, data: Data, raw: Any, **_: Any) -> None:
        if isinstance(raw, Mapping):
            found: dict[str, list[str]] = {}
            for key, text in self.objections(data, self._drop_nulls(raw)):
                found.setdefault(key or "_schema", []).append(text)
            if found:
                raise ValidationError(found)

    def handle_error(self, error: ValidationError, data: Any, **_: Any) -> None:
        if isinstance(data, Mapping) and isinstance(error.messages, dict):
            unknown = [key for key in data if key not in self._keys]
            for key in unknown:
                error.messages.pop(key, None)
            for key in unknown[:_MAX_REPORTED_ITEMS]:
                error.messages[key] = [f"Unknown key {quote(key)}. {suggestion(key, self._keys)}"]

    def _init_fields(self) -> None:
        super()._init_fields()
        self._keys = {field.data_key or name: field for name, field in self.load_fields.items()}
        self._always = {
            key
            for key, field in self._keys.items()
            if field.required or field.load_default is not missing
        }

    def _deserialize(self, data: Any, *, error_store: Any, **options: Any) -> Any:
        """Skips the fields that are left out, which are most of a member's."""
        is_plain = type(data) is dict and not (options.get("many") or options.get("partial"))
        if not is_plain or not data.keys() <= self._keys.keys():
            return super()._deserialize(data, error_store=error_store, **options)
        loaded = {}
        for key, field in self._keys.items():
            if key in data or key in self._always:
                try:
                    value = field.deserialize(data.get(key, missing), key, data)
                except ValidationError as error:
                    error_store.store_error(error.messages, key)
                else:
                    loaded[field.attribute or field.name] = value
        return loaded


def field_options(description: str, options: Data, **json_schema: Any) -> Data:
    described = {"description": description} if description else {}
    return {"metadata": json_schema | described, "error_messages": _MESSAGES, **options}


class _Plain(fields.Field[Value]):
    """Loads a value directly, since marshmallow's way there costs more than the loading."""

    def deserialize(self, value: Any, attr: Any = None, data: Any = None, **options: Any) -> Any:
        if value is None or value is missing or self.validators:
            return super().deserialize(value, attr, data, **options)
        return self._deserialize(value, attr, data)


class Quantity(_Plain[float]):
    """A number in the request's units, or text with its own unit. Loads in SI.

    Limits are in SI. With none given it must be above zero.
    """

    def __init__(
        self,
        description: str,
        dimension: Dimension = NUMBER,
        *,
        least: float | None = None,
        most: float = LARGEST,
        **options: Any,
    ) -> None:
        self.dimension, self.least, self.most = dimension, least, most
        kind = f" ({describe(dimension).split(' ', 1)[1]})" if any(dimension) else ""
        forms = [{"type": "number"}, {"type": "string"}]
        described = description and f"{description.removesuffix('.')}{kind}."
        super().__init__(**field_options(described, options, oneOf=forms))

    def _deserialize(self, value: Any, attr: Any, data: Any, **_: Any) -> float:
        number, size = self._read(value)
        units = reading.current().units
        if size is None and units is None and any(self.dimension[:2]):
            self._require_sign(number)
            return number
        number *= size or (units.size(self.dimension) if units else 1.0)
        self._require_sign(number)
        least = 1 / LARGEST if self.least is None else self.least
        if least <= number <= self.most:
            return number
        for broken, words, limit in (
            (number < least - 1e-12 * abs(least), "at least", least),
            (number > self.most * (1 + 1e-12), "at most", self.most),
        ):
            if broken:
                shown = units.show(limit, self.dimension) if units else f"{limit:g} (SI)"
                raise ValidationError(f"Must be {words} {shown}.")
        return number

    def _read(self, value: Any) -> tuple[float, float | None]:
        size = None
        if isinstance(value, str):
            try:
                value, size = parse_quantity(value, self.dimension)
            except UnitError as error:
                raise ValidationError(str(error)) from None
        elif isinstance(value, bool) or not isinstance(value, float | int | Real):
            raise ValidationError(f"Must be {describe(self.dimension)}.")
        if not abs(value) < 1e300:
            raise ValidationError("Must be a finite number.")
        return float(value), size

    def _require_sign(self, number: float) -> None:
        if number <= 0 and (self.least is None or self.least > 0):
            raise ValidationError("Must be greater than zero.")
        if number < 0 and self.least == 0:
            raise ValidationError("Must not be negative.")


class Angle(Quantity):
    """Loads in degrees."""

    def _deserialize(self, value: Any, attr: Any, data: Any, **_: Any) -> float:
        number, size = self._read(value)
        return (number if size is None else math.degrees(number * size)) % 360


class Whole(Quantity):
    def __init__(self, description: str, *, most: int, **options: Any) -> None:
        super().__init__(description, least=1, most=most, **options)
        described = {"description": description} if description else {}
        self.metadata = {"type": "integer", "minimum": 1, "maximum": most, **described}

    def _deserialize(self, value: Any, attr: Any, data: Any, **_: Any) -> int:
        number = super()._deserialize(value, attr, data)
        if not number.is_integer():
            raise ValidationError("Must be a whole number.")
        return int(number)


class Text(_Plain[str]):
    def __init__(self, description: str, *, longest: int = 200, **options: Any) -> None:
        self.longest = longest
        super().__init__(**field_options(description, options, type="string", maxLength=longest))

    def _deserialize(self, value: Any, attr: Any, data: Any, **_: Any) -> str:
        text = as_text(value)
        if text is None:
            raise ValidationError("Must be text.")
        if len(text) > self.longest:
            raise ValidationError(f"Must be at most {self.longest} characters long.")
        return text


class Name(Text):
    """The name of a material, section, story or block that the request defines."""

    def __init__(self, description: str, kind: str, **options: Any) -> None:
        self.kind = kind
        super().__init__(description, **options)

    def _deserialize(self, value: Any, attr: Any, data: Any, **_: Any) -> str:
        name = super()._deserialize(value, attr, data)
        names = reading.current().names.get(self.kind)
        if names is None or name in names:
            return name
        alike = [known for known in names if known.casefold() == name.casefold()]
        if len(alike) != 1:
            raise ValidationError(f"There is no such {self.kind}. {suggestion(name, names)}")
        return alike[0]


class Choice(fields.Field[str]):
    """One of a few words, in any letter case."""

    def __init__(
        self,
        description: str,
        choices: Collection[str],
        spellings: Mapping[str, str] | None = None,
        **options: Any,
    ) -> None:
        self.choices = choices
        self._lookup = {
            spelling.casefold(): choice
            for spelling, choice in (
                {word: word for word in choices} | {**(spellings or {})}
            ).items()
            if choice in choices
        }
        super().__init__(**field_options(description, options, type="string", enum=list(choices)))

    def _deserialize(self, value: Any, attr: Any, data: Any, **_: Any) -> str:
        word = (as_text(value) or "").casefold().replace("_", "-").replace(" ", "-")
        if word not in self._lookup:
            raise ValidationError(f"Must be one of: {', '.join(self.choices)}.")
        return self._lookup[word]


class Flag(fields.Field[bool]):
    def __init__(self, description: str, **options: Any) -> None:
        super().__init__(**field_options(description, options, type="boolean"))

    def _deserialize(self, value: Any, attr: Any, data: Any, **_: Any) -> bool:
        if not isinstance(value, bool):
            raise ValidationError("Must be true or false.")
        return value


class Part(fields.Nested):
    def __init__(self, description: str, record: type[Schema], **options: Any) -> None:
        super().__init__(record, **field_options(description, options))

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        try:
            return self.schema.load(value)
        except ValidationError as error:
            # Without the valid part, which marshmallow would pass on as if it were whole.
            raise ValidationError(error.messages) from None


class Items(_Plain[Any], fields.List[Any]):
    def __init__(
        self,
        description: str,
        item: fields.Field[Any] | type[Schema],
        *,
        fewest: int = 0,
        most: int = 20_000,
        **options: Any,
    ) -> None:
        self.fewest, self.most = fewest, most
        inner = item if isinstance(item, fields.Field) else Part("", item)
        super().__init__(
            inner, **field_options(description, options, minItems=fewest, maxItems=most)
        )

    def _deserialize(self, value: Any, attr: Any, data: Any, **_: Any) -> Any:
        if not isinstance(value, list | tuple):
            raise ValidationError("Must be a list.")
        if self.fewest == self.most != len(value):
            raise ValidationError(f"Must have exactly {self.most} items, and has {len(value)}.")
        if len(value) < self.fewest:
            raise ValidationError(
                f"Must have at least {self.fewest} item{'s' * (self.fewest > 1)}."
            )
        if len(value) > self.most:
            raise ValidationError(f"Must have at most {self.most:,} items, and has {len(value):,}.")
        return tuple(_load_each(self.inner, enumerate(value)).values())


class Definitions(fields.Dict):
    """An object whose keys are names that the user chose."""

    def __init__(
        self, description: str, item: fields.Field[Any] | type[Schema], **options: Any
    ) -> None:
        values = item if isinstance(item, fields.Field) else Part("", item)
        super().__init__(values=values, **field_options(description, options))

    def _deserialize(self, value: Any, attr: Any, data: Any, **_: Any) -> Any:
        if not isinstance(value, Mapping):
            raise ValidationError("Must be an object, with each name as a key.")
        if len(value) > 5000:
            raise ValidationError(f"Must have at most 5,000 names, and has {len(value):,}.")
        if len({as_text(name) for name in value}) < len(value):
            raise ValidationError("Two names differ only in their spaces or the way of an accent.")
        assert self.value_field
        return _load_each(self.value_field, iter(value.items()))


class ByName(Definitions):
    """An object whose keys are names that the request defines elsewhere."""

    def __init__(
        self, description: str, kind: str, item: fields.Field[Any], **options: Any
    ) -> None:
        self._name = Name("", kind)
        super().__init__(description, item, **options)

    def _deserialize(self, value: Any, attr: Any, data: Any, **_: Any) -> Any:
        loaded = super()._deserialize(value, attr, data)
        names = _load_each(self._name, ((key, key) for key in loaded))
        if len(set(names.values())) < len(names):
            raise ValidationError("Two keys name the same thing.")
        return {names[key]: item for key, item in loaded.items()}


class Either(fields.Field[Any]):
    """A short form, or an object with the details."""

    def __init__(
        self, description: str, short: fields.Field[Any], record: type[Schema], **options: Any
    ) -> None:
        self.short, self.full = short, Part("", record)
        keys = {field.data_key or key: field.metadata for key, field in record().fields.items()}
        forms = [short.metadata, {"type": "object", "properties": keys}]
        super().__init__(**field_options(description, options, oneOf=forms))

    def _deserialize(self, value: Any, attr: Any, data: Any, **_: Any) -> Any:
        return (self.full if isinstance(value, Mapping) else self.short).deserialize(value)


def point(description: str, **options: Any) -> Items:
    coordinate = Quantity("", LENGTH, least=-2e7, most=2e7)  # room for UTM coordinates
    return Items(description, coordinate, fewest=2, most=2, **options)


def as_text(value: Any) -> str | None:
    """Text as it is compared. A whole number is accepted, since stories are often named so."""
    if isinstance(value, int) and not isinstance(value, bool) and abs(value) < LARGEST:
        return str(value)
    return unicodedata.normalize("NFC", value).strip() if isinstance(value, str) else None


def _count(messages: Any) -> int:
    return sum(map(_count, messages.values())) if isinstance(messages, dict) else 1


def _load_each(field: fields.Field[Any], items: Iterator[tuple[Any, Any]]) -> dict[Any, Any]:
    loaded, errors, faults = {}, {}, 0
    for key, item in items:
        try:
            loaded[key] = field.deserialize(item)
        except ValidationError as error:
            errors[key] = error.messages
            # Lists nest, so counting items alone would let their faults multiply.
            faults += _count(error.messages)
            if len(errors) == _MAX_REPORTED_ITEMS or faults > 5 * _MAX_REPORTED_ITEMS:
                errors["_schema"] = [f"Reading stopped after {len(errors)} faulty items."]
                break
    if errors:
        raise ValidationError(errors)
    return loaded
