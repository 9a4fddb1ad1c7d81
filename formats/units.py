"""Units: those of a request's bare numbers, and those written beside a number, as in "30 cm"."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from solver.building import GRAVITY


class Dimension(NamedTuple):
    force: int = 0
    length: int = 0
    time: int = 0


NUMBER = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
AREA = Dimension(length=2)
VOLUME = Dimension(length=3)
INERTIA = Dimension(length=4)
MOMENT = Dimension(1, 1)
FORCE_PER_LENGTH = Dimension(1, -1)
STRESS = Dimension(1, -2)
UNIT_WEIGHT = Dimension(1, -3)
TIME = Dimension(time=1)
SPEED = Dimension(0, 1, -1)

_DESCRIPTIONS = {
    NUMBER: "a pure number",
    FORCE: "a force",
    LENGTH: "a length",
    AREA: "an area",
    INERTIA: "a moment of inertia",
    MOMENT: "a moment",
    FORCE_PER_LENGTH: "a force per length",
    STRESS: "a force per area",
    UNIT_WEIGHT: "a force per volume",
    TIME: "a time",
    SPEED: "a speed",
}

_POUND, _INCH = 0.45359237 * GRAVITY, 0.0254
TONF = 1000 * GRAVITY
KGF_PER_CM2 = GRAVITY * 1e4
FORCES = {"tonf": TONF, "kgf": GRAVITY, "N": 1.0, "kN": 1e3, "MN": 1e6}
FORCES |= {"lbf": _POUND, "kip": 1000 * _POUND}
LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": _INCH, "ft": 12 * _INCH}
# Peruvian practice writes kg and t for the forces, and no request holds a mass.
SPELLINGS = {"kg": "kgf", "lb": "lbf", "kips": "kip"}
SPELLINGS |= dict.fromkeys(("t", "tf", "tn", "tnf", "ton"), "tonf")
_STRESSES = {"Pa": 1.0, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9}
_STRESSES |= {"psi": _POUND / _INCH**2, "ksi": 1000 * _POUND / _INCH**2}
_PURE = {"rad": 1.0, "deg": math.pi / 180, "°": math.pi / 180, "%": 0.01}
_SYMBOLS = {
    symbol.casefold(): (factor, dimension)
    for factors, dimension in (
        (FORCES | {spelling: FORCES[unit] for spelling, unit in SPELLINGS.items()}, FORCE),
        (LENGTHS, LENGTH),
        (_STRESSES, STRESS),
        ({"km": 1000.0}, LENGTH),
        ({"s": 1.0, "seg": 1.0, "sec": 1.0, "h": 3600.0}, TIME),
        (_PURE, NUMBER),
    )
    for symbol, factor in factors.items()
}
_QUANTITY = re.compile(r"([+-]?[\d.,]+(?: \d{3}(?:[.,]\d+)?)*)(e[+-]?\d+)? ?(.*)", re.ASCII)
_FACTOR = re.compile(r" ?([/*·.\-]?) ?([a-z°%]+)\^?([1-4]?)")
_GROUPED = r"[+-]?[1-9]\d{{0,2}}(\{0}\d{{3}})+(\{1}\d+)?"


class UnitError(ValueError):
    """Its message completes a sentence for the user."""


@dataclass(frozen=True)
class Units:
    force: str = "tonf"
    length: str = "m"

    def size(self, dimension: Dimension) -> float:
        """One of these units, in N, m and s."""
        return FORCES[self.force] ** dimension.force * LENGTHS[self.length] ** dimension.length

    def symbol(self, dimension: Dimension) -> str:
        return _symbol(self.force, self.length, dimension)

    def show(self, value: float, dimension: Dimension) -> str:
        """An SI value as text in these units, to four figures."""
        number = float(f"{value / self.size(dimension):.4g}")
        return f"{number:.12g} {self.symbol(dimension)}".strip()


@cache
def _symbol(force: str, length: str, dimension: Dimension) -> str:
    powers = list(zip((force, length, "s"), dimension, strict=True))
    marks = {1: "", 2: "²", 3: "³", 4: "⁴"}
    above = "·".join(name + marks[power] for name, power in powers if power > 0)
    return above + "".join(f"/{name}{marks[-power]}" for name, power in powers if power < 0)


def describe(dimension: Dimension) -> str:
    return _DESCRIPTIONS.get(dimension, "another kind of quantity")


def parse_quantity(text: str, dimension: Dimension) -> tuple[float, float | None]:
    """The number, and its unit's size in SI; None where the text names no unit."""
    plain = unicodedata.normalize("NFKC", text[:100].replace("º", "°")).replace("−", "-")
    match = _QUANTITY.fullmatch(" ".join(plain.casefold().split()))
    if not match or len(text) > 100:
        raise UnitError('Must be a number, or a number and its unit, such as "30 cm".')
    digits, exponent, unit = match.groups()
    try:
        number = float(_decimal(digits.replace(" ", "")) + (exponent or ""))
    except UnitError:
        raise
    except ValueError:
        raise UnitError("The number cannot be read.") from None
    if not unit:
        return number, None
    size, found = _parse_unit(unit)
    if found != dimension:
        raise UnitError(f"Must be {describe(dimension)}, and this is {describe(found)}.")
    return number, size


def _decimal(digits: str) -> str:
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", digits):
        raise UnitError(
            f"The comma may mark decimals or thousands. Write {digits.replace(',', '.')} or "
            f"{digits.replace(',', '')}."
        )
    if digits.count(".") + digits.count(",") > 1:
        for group, point in (",.", ".,"):
            if re.fullmatch(_GROUPED.format(group, point), digits):
                return digits.replace(group, "").replace(point, ".")
    return digits.replace(",", ".")


def _parse_unit(unit: str) -> tuple[float, Dimension]:
    size, powers, position, sign = 1.0, [0, 0, 0], 0, 1
    while position < len(unit):
        match = _FACTOR.match(unit, position)
        if not match or match[2] not in _SYMBOLS:
            known = ", ".join([*FORCES, *LENGTHS, *_STRESSES, "s", "deg"])
            raise UnitError(f"The unit is unknown. Units are made of {known}, as in kgf/cm2.")
        sign = -1 if match[1] == "/" else sign
        factor, dimension = _SYMBOLS[match[2]]
        power = sign * int(match[3] or 1)
        size *= factor**power
        powers = [total + power * own for total, own in zip(powers, dimension, strict=True)]
        position = match.end()
    return size, Dimension(*powers)
