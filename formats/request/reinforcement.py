"""Reinforcement as drawings state it: bars such as "3x5/8 + 2x1/2", hoops and wall meshes."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any

from marshmallow import ValidationError, fields

from formats.fields import (
    Data,
    Flag,
    Items,
    Objections,
    Part,
    Quantity,
    Record,
    Whole,
    field_options,
    point,
)
from formats.request.placed import PlaceSchema
from formats.units import AREA, LENGTH

# The bars sold in Peru: diameter in cm, area in cm².
_SIZES = {"6mm": (0.6, 0.28), "8mm": (0.8, 0.5), "3/8": (0.95, 0.71), "12mm": (1.2, 1.13)}
_SIZES |= {"1/2": (1.27, 1.29), "5/8": (1.59, 1.99), "3/4": (1.91, 2.84), "1": (2.54, 5.1)}
_SIZES |= {"1-3/8": (3.58, 10.06)}
_OTHER_NAMES = {
    "1/4": "6mm",
    "#3": "3/8",
    "#4": "1/2",
    "#5": "5/8",
    "#6": "3/4",
    "#8": "1",
    "13/8": "1-3/8",
}
_GROUP = re.compile(r"(\d{1,3})\s*(?:[x×øφϕ⌀∅*]|(?=#))\s*(.+)")
_MOST_BARS = 400
KEYS = {
    "beam": ("top", "bottom", "slab", "hoops", "cover"),
    "column": ("bars", "positions", "hoops", "spiral", "cover"),
    "wall": ("vertical", "horizontal", "ends", "hoops", "confined_length"),
}
_NEEDED = {"beam": ("top", "bottom"), "column": ("bars",), "wall": ("vertical", "horizontal")}


@dataclass(frozen=True, order=True)
class Bar:
    diameter: float
    area: float
    name: str


BARS = {name: Bar(d / 100, area / 1e4, name) for name, (d, area) in _SIZES.items()}


@dataclass(frozen=True)
class Bars:
    groups: tuple[tuple[int, Bar], ...]

    @cached_property
    def area(self) -> float:
        return sum(count * bar.area for count, bar in self.groups)

    @cached_property
    def each(self) -> tuple[Bar, ...]:
        """The largest first."""
        groups = sorted(self.groups, key=lambda group: group[1], reverse=True)
        return tuple(chain.from_iterable([bar] * count for count, bar in groups))

    @cached_property
    def written(self) -> str:
        """As a request states it: its area, if that is all that was given."""
        return f"{self.area * 1e4:.6g} cm2" if "cm²" in self.groups[0][1].name else str(self)

    def __str__(self) -> str:
        return " + ".join(f"{count}x{bar.name}" for count, bar in self.groups if count)


def spacings(hoops: Data) -> tuple[float, float]:
    """At the ends and in the middle."""
    return hoops["spacing"], hoops.get("middle_spacing") or hoops["spacing"]


def legs_of(hoops: Data) -> tuple[int, int]:
    return hoops.get("legs", 2), hoops.get("cross_legs") or hoops.get("legs", 2)


def web_legs(webs: Sequence[tuple[float, float]], is_round: bool, legs: int, axis: int) -> int:
    """Those that run the whole depth. In an L or a T the others tie the flange."""
    return (
        2 if is_round else max(min(legs, 2), int(legs * webs[axis][0] / webs[1 - axis][1] + 1e-9))
    )


def mesh_area(mesh: Data) -> float:
    """Per length of wall."""
    return mesh.get("layers", 2) * mesh["bar"].area / mesh["spacing"]


def _bar(text: str) -> Bar:
    name = re.sub(r"""[\s"”″'øφϕ⌀∅]|in$|pulg\.?$""", "", text.casefold())
    if (bar := BARS.get(_OTHER_NAMES.get(name, name))) is None:
        raise ValidationError(f"The bar sizes are {', '.join(BARS)}.")
    return bar


class BarSize(fields.Field[Bar]):
    def __init__(self, description: str, **options: Any) -> None:
        super().__init__(**field_options(description, options, type="string", enum=list(BARS)))

    def _deserialize(self, value: Any, attr: Any, data: Any, **_: Any) -> Bar:
        return _bar(str(value)[:50] if isinstance(value, str) or value == 1 else "")


class BarGroup(fields.Field[Any]):
    """Bars, or just their area. With `zones`, a list gives a span's start, middle and end."""

    def __init__(self, description: str, zones: bool = False, **options: Any) -> None:
        self._zones, self._area = zones, Quantity("", AREA, least=1e-5, most=0.2)
        forms: list[Data] = [{"type": "string"}, {"type": "number"}]
        forms += [{"type": "array", "items": {"oneOf": list(forms)}}] * zones
        super().__init__(**field_options(description, options, oneOf=forms))

    def _deserialize(self, value: Any, attr: Any, data: Any, **_: Any) -> Any:
        if not self._zones:
            return self._bars(value)
        if isinstance(value, list | tuple) and len(value) != 3:
            raise ValidationError("Give one group of bars, or three: start, middle and end.")
        return tuple(map(self._bars, value if isinstance(value, list | tuple) else [value] * 3))

    def _bars(self, value: Any) -> Bars:
        parts = value[:200].casefold().split("+") if isinstance(value, str) else []
        if matches := [m for part in parts if (m := _GROUP.fullmatch(part.strip()))]:
            groups = tuple((int(match[1]), _bar(match[2])) for match in matches)
            if len(matches) == len(parts) and 0 < sum(n for n, _ in groups) <= _MOST_BARS:
                return Bars(groups)
        try:
            area = self._area.deserialize(value)
        except ValidationError:
            raise ValidationError('Must be bars, such as "3x5/8 + 2x1/2", or their area.') from None
        usual = BARS["5/8"]
        count = min(max(2 * round(area / usual.area / 2), 2 if self._zones else 4), _MOST_BARS)
        return Bars(((count, Bar(usual.diameter, area / count, f"{area / count * 1e4:.4g} cm²")),))


def _spacing(description: str, **options: Any) -> Quantity:
    return Quantity(description, LENGTH, least=0.02, most=1, **options)


class HoopsSchema(Record):
    bar = BarSize("Their size.", required=True)
    spacing = _spacing("At the member's ends", required=True)
    middle_spacing = _spacing("Between its end zones; by default the same")
    legs = Whole("Along the depth, or across a wall at each end; by default 2.", most=200)
    cross_legs = Whole(
        "Along a column's width, by default as many; along a wall, by default 2.", most=40
    )


class MeshSchema(Record):
    bar = BarSize("Their size.", required=True)
    spacing = _spacing("Between them", required=True)
    layers = Whole("By default 2.", most=4)


class ReinforcementSchema(Record):
    top = BarGroup("A beam's top bars.", zones=True)
    bottom = BarGroup("A beam's bottom bars.", zones=True)
    slab = BarGroup("The slab's bars that work with a beam's top ones, against its columns.")
    bars = BarGroup("A column's bars: the largest go to its corners, and the rest along its sides.")
    positions = Items(
        "Instead, where each bar lies on axes 2 and 3, the largest first.",
        point(""),
        most=_MOST_BARS,
    )
    spiral = Flag("A round column's hoops are a spiral.")
    hoops = Part("In a wall, those that tie or confine its ends.", HoopsSchema)
    cover = Quantity("To the hoops; by default 4 cm", LENGTH, least=0.01, most=0.15)
    vertical = Part("A wall's vertical bars.", MeshSchema)
    horizontal = Part("A wall's horizontal bars.", MeshSchema)
    ends = BarGroup("The further vertical bars at each end of a wall.")
    confined_length = Quantity("How far a wall's hoops reach from each end", LENGTH, most=20)

    def objections(self, data: Data, given: Mapping[str, Any]) -> Objections:
        own = [key for key in given if key in ReinforcementSchema._declared_fields]
        kinds = (
            [data["type"]]
            if "type" in data
            else [k for k in KEYS if given.keys() & set(_NEEDED[k])]
        )
        if not kinds and "type" not in given:
            yield (
                "",
                "Give top and bottom (a beam), bars (a column), or vertical and horizontal.",
            )
        for kind in kinds:
            yield from ((key, f"A {kind} needs this.") for key in _NEEDED[kind] if key not in given)
        for key in own if kinds else ():
            if not any(key in KEYS[kind] for kind in kinds):
                yield key, f"A {kinds[0]} does not take this."
        if (
            "positions" in data
            and "bars" in data
            and len(data["positions"]) != len(data["bars"].each)
        ):
            yield "positions", f"There are {len(data['bars'].each)} bars."
        if "bars" in data and len(data["bars"].each) < 4:
            yield "bars", "A column needs at least four bars."


class PlacedSchema(PlaceSchema, ReinforcementSchema):
    def objections(self, data: Data, given: Mapping[str, Any]) -> Objections:
        yield from ReinforcementSchema.objections(self, data, given)
        yield from PlaceSchema.objections(self, data, given)
