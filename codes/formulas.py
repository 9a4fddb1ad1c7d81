"""A check's formula: the rule in symbols, the numbers put in, and the comparison that holds."""

import math
import re
from functools import cache
from typing import Literal, NamedTuple

from codes.checks import at_least, at_most
from formats.units import Dimension, Units

Sign = Literal["≤", "≥", "<", ">"]
_OPPOSITE: dict[Sign, Sign] = {"≤": ">", "≥": "<", "<": "≥", ">": "≤"}
_FIGURES, _MOST_FIGURES = 4, 12
_OPERAND = re.compile(r"\[([^\]]+)\]")


class Term(NamedTuple):
    """A number in the unit that it is shown in, and what is written before it."""

    value: float
    unit: str = ""
    lead: str = ""

    def text(self, figures: int = _FIGURES) -> str:
        return f"{self.lead}{_digits(self.value, figures)} {self.unit}".rstrip()


def measured(value: float, dimension: Dimension, units: Units) -> Term:
    """From N, m and s."""
    return Term(float(value) / units.size(dimension), units.symbol(dimension))


def named(symbol: str, value: Term | float) -> Term:
    own = _term(value)
    return Term(own.value, own.unit, f"{symbol} = {own.lead}")


def worked(symbol: str, rule: str, result: Term | float, *operands: Term | float) -> Term:
    """`rule` has its operands' symbols in brackets, in their order: "0.7·[b]·[d]". It is written
    once in symbols and once in numbers, so that the two cannot differ. Nothing is computed here:
    `result` is what the check used."""
    in_symbols, in_numbers, raised = _forms(rule)
    texts = []
    for operand, is_raised in zip(map(_term, operands), raised, strict=True):
        text = f"{_digits(operand.value, _FIGURES)} {operand.unit}".rstrip()
        texts.append(f"({text})" if operand.value < 0 or (is_raised and operand.unit) else text)
    own, name = _term(result), f"{symbol} = " if symbol else ""
    return Term(own.value, own.unit, f"{name}{in_symbols} = {in_numbers.format(*texts)} = ")


def symbols_of(rule: str) -> list[str]:
    return list(dict.fromkeys(_OPERAND.findall(rule)))


def compared(left: Term | float, rule: Sign, right: Term | float, holds: bool | None = None) -> str:
    """With the opposite sign where `rule` is broken. Both sides are in one unit."""
    a, b = _term(left), _term(right)
    if holds is None:
        is_within = (at_most if rule in "≤>" else at_least)(a.value, b.value) == "pass"
        holds = is_within == (rule in "≤≥")
    sign, figures = rule if holds else _OPPOSITE[rule], _FIGURES
    if sign in "≤≥" and math.isclose(a.value, b.value, rel_tol=1e-8):
        a = a._replace(value=b.value)  # equal numbers must not round apart
    # A narrow miss must not read as 0.007 > 0.007.
    while sign in "<>" and figures < _MOST_FIGURES:
        if _digits(a.value, figures) != _digits(b.value, figures):
            break
        figures += 1
    return f"{a.text(figures)} {sign} {b.text(figures)}"


def lines(*parts: Term | str) -> str:
    return "\n".join(part if isinstance(part, str) else part.text() for part in parts)


def _term(value: Term | float) -> Term:
    return value if isinstance(value, Term) else Term(float(value))


def _digits(value: float, figures: int) -> str:
    """With no exponent, and no zeros after the last figure."""
    if not math.isfinite(value):
        return "∞"
    if abs(value) < 1e-12:
        return "0"
    text = f"{value:.{max(figures - 1 - math.floor(math.log10(abs(value))), 0)}f}"
    return (text.rstrip("0").rstrip(".") if "." in text else text).replace("-", "−")


@cache
def _forms(rule: str) -> tuple[str, str, list[bool]]:
    """In symbols; as a format for the numbers; and which operands are raised to a power."""
    symbols = symbols_of(rule)
    slots = _OPERAND.sub(lambda found: f"{{{symbols.index(found[1])}}}", rule)
    # A spaced stroke divides, and a close one belongs to a unit.
    in_numbers = re.sub(r"/(?!cm)", " / ", slots).replace("·", " × ")
    return _OPERAND.sub(r"\1", rule), in_numbers, [f"[{own}]²" in rule for own in symbols]
