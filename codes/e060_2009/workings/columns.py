"""The formulas of a column's ratings, with those of its joints."""

import math
from collections.abc import Callable

import numpy as np

from codes.e060_2009 import clauses
from codes.e060_2009.clauses import FRAMES
from codes.e060_2009.columns import Shaft, confinement, core_width
from codes.e060_2009.workings import terms
from codes.e060_2009.workings.terms import Sheet, at_least, cm, cm2, sectional, stress
from codes.formulas import worked
from formats.fields import Data
from formats.request.reinforcement import legs_of, spacings
from formats.units import INERTIA

Hooped = tuple[Shaft, Data | None]


def _axis(sheet: Sheet) -> int:
    return int(sheet.rating.what.endswith("width"))


def _interaction(column: Hooped, sheet: Sheet) -> str:
    shaft = column[0]
    worst = np.unravel_index(shaft.usage.argmax(), shaft.usage.shape)
    axial, moments = float(shaft.demand.axial[worst]), shaft.moments[worst]
    parts = map(sheet.moment, np.abs(moments))
    Mu = worked("Mu", "√([M3]² + [M2]²)", sheet.moment(math.hypot(*moments)), *parts)
    return terms.interaction(sheet, shaft.cage.surfaces[1], axial, moments, Mu)


def _slenderness(column: Hooped, sheet: Sheet) -> str:
    length = column[0].demand.unbraced
    radius = cm(length / sheet.rating.demand)
    return sheet.at_most(worked("", "[Lu]/[r]", sheet.demand, cm(length), radius))


def _buckling(column: Hooped, sheet: Sheet) -> str:
    demand, E = column[0].demand, stress(column[0].cage.profile.concrete.E)
    operands = E, sectional(sheet.rating.terms[0], INERTIA), demand.sustained, cm(demand.unbraced)
    rule = "0.75·π²·0.4·[Ec]·[Ig]/((1 + [βd])·[Lu]²)"
    return sheet.at_most("Pu", worked("0.75·Pc", rule, sheet.capacity, *operands))


def _least_steel(column: Hooped, sheet: Sheet) -> str:
    gross, rule = cm2(column[0].cage.profile.shape.area), f"{clauses.COLUMN_STEEL[0]}·[Ag]"
    return sheet.at_least("As", worked("As,min", rule, sheet.demand, gross))


def _most_steel(column: Hooped, sheet: Sheet) -> str:
    gross, rule = cm2(column[0].cage.profile.shape.area), f"{clauses.COLUMN_STEEL[1]}·[Ag]"
    return sheet.at_most("As", worked("As,max", rule, sheet.capacity, gross))


def _pitch(column: Hooped, sheet: Sheet) -> str:
    bar = cm(column[0].cage.bars.each[0].diameter)
    return sheet.at_least("sb", worked("", "[db] + max(1.5·[db], 4 cm)", sheet.demand, bar))


def _side(column: Hooped, sheet: Sheet) -> str:
    profile = column[0].cage.profile
    depth = profile.larger if len(profile.shape.outline) == 4 else min(h for _, h in profile.webs)
    return sheet.at_least("b", worked("", "max(25 cm, [h]/4)", sheet.demand, cm(depth)))


def _shear(column: Hooped, sheet: Sheet) -> str:
    (shaft, hoops), axis, profile = column, _axis(sheet), column[0].cage.profile
    section = profile.concrete, profile.webs[axis][0], profile.depths[axis]
    axial = shaft.demand.seismic_axial[0] / profile.shape.area
    Vc = terms.concrete_shear(sheet, shaft.concrete_shears[axis], *section, axial)
    if not hoops:
        return terms.greatest_shear(sheet, Vc, *section)
    area = profile.web_legs(legs_of(hoops)[axis], axis) * hoops["bar"].area
    return terms.hooped_shear(sheet, Vc, *section, area, max(spacings(hoops)))


def _spacing(column: Hooped, sheet: Sheet) -> str:
    """The limit is written out where it is that of the seismic rules, and not of shear."""
    (shaft, hoops), profile = column, column[0].cage.profile
    assert hoops
    bar, hoop, d = shaft.cage.bars.each[-1].diameter, hoops["bar"].diameter, min(profile.depths)
    rules, operands = shaft.demand.detailing, [cm(bar), cm(profile.smaller)]
    ends, middle = clauses.column_spacings(bar, hoop, profile.smaller, d, rules)
    if sheet.rating.capacity == ends:
        rule = "min(6·[db], [b]/3, 10 cm)" if rules is FRAMES else "min(8·[db], [b]/2, 10 cm)"
    elif sheet.rating.capacity == middle:
        bars, most = (10, 25) if rules is FRAMES else (16, 30)
        rule = f"min({bars}·[db], [b], 48·[dv], [d]/2, {most} cm)"
        operands += [cm(hoop), cm(d)]
    else:
        return sheet.at_most("s", "smax")
    return sheet.at_most("s", worked("smax", rule, sheet.capacity, *operands))


def _legs(column: Hooped, sheet: Sheet) -> str:
    (shaft, hoops), axis, profile = column, _axis(sheet), column[0].cage.profile
    assert hoops
    concrete, b, hoop = profile.concrete, profile.webs[axis][0], hoops["bar"].diameter
    fy, middle = stress(concrete.fy), spacings(hoops)[1]
    if sheet.rating.demand == clauses.least_hoops(b, concrete) * middle:
        rule = "max(0.2·[√f'c], 3.5 kgf/cm²)·[b]·[s]/[fy]"
        least = worked("Av,min", rule, sheet.demand, stress(concrete.root), cm(b), cm(middle), fy)
        return sheet.at_least("Av", least)
    spacing = sheet.rating.demand / confinement(shaft.cage, axis, hoop, shaft.demand.detailing)
    rule, width = "max(0.3·([Ag]/[Ach] − 1), 0.09)·[s]·[bc]", core_width(profile, axis, hoop)
    if profile.is_round:
        rule, width = "max(0.45·([Ag]/[Ach] − 1), 0.12)·[s]·[Dc]/2", width + hoop
    areas, fc = (cm2(profile.shape.area), cm2(profile.core_area)), stress(concrete.fc)
    least = worked("", f"{rule}·[f'c]/[fy]", sheet.demand, *areas, cm(spacing), cm(width), fc, fy)
    return sheet.at_least("Ash", least)


def _strong_column(_: Hooped, sheet: Sheet) -> str:
    beams = sheet.moment(sheet.rating.demand / clauses.STRONG_COLUMN)
    return sheet.at_least(
        "ΣMnc", worked("", f"{clauses.STRONG_COLUMN}·[ΣMnv]", sheet.demand, beams)
    )


def _joint_shear(column: Hooped, sheet: Sheet) -> str:
    (factor, area, *forces), concrete = sheet.rating.terms, column[0].cage.profile.concrete
    rule = f"{clauses.PROBABLE}·([ΣAs·fy] − [ΣMn/H])"
    Vu = worked("Vu", rule, sheet.demand, *map(sheet.force, forces))
    rule = f"0.85·{factor:g}·[√f'c]·[Aj]"
    strength = worked("φVn", rule, sheet.capacity, stress(concrete.root), cm2(area))
    return sheet.at_least(strength, "Vu", Vu)


def _joint_bars(_: Hooped, sheet: Sheet) -> str:
    return sheet.at_least("h", worked("", "20·[db]", sheet.demand, cm(sheet.rating.terms[0])))


WORKINGS: dict[str, Callable[[Hooped, Sheet], str]] = {
    "its axial load and moments": _interaction,
    "its slenderness": _slenderness,
    "its load over what buckles it": _buckling,
    "the least steel": _least_steel,
    "the most steel": _most_steel,
    "the least distance between bars": _pitch,
    "the bars in a spiral": at_least("nb"),
    "the least side": _side,
    "the shear along": _shear,
    "the hoops' spacing": _spacing,
    "the hoops' least diameter": at_least("dv", "dv,min"),
    "the area of legs": _legs,
    "the number of legs": at_least("nv", "nv,min"),
    "1.2 times the beams' strength": _strong_column,
    "the shear in the joint": _joint_shear,
    "the depth that the beams' bars need": _joint_bars,
}
