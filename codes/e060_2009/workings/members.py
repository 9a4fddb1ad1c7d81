"""From a rating to its formula."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from codes.e060_2009.beam_design import Beam
from codes.e060_2009.column_lines import Column
from codes.e060_2009.ratings import Rated, Rating
from codes.e060_2009.wall_design import WallPier
from codes.e060_2009.workings import beams, columns, masonry, walls
from codes.e060_2009.workings.terms import Sheet
from formats.units import Units

Subject = TypeVar("Subject")


def member_formula(member: Rated, rating: Rating, units: Units) -> str:
    sheet, hoops = Sheet(rating, units), (member.reinforcement or {}).get("hoops", {})
    if isinstance(member, Beam) and member.span:
        return _written(beams.WORKINGS, (member.span, hoops), sheet)
    if isinstance(member, Column) and member.shaft:
        column: columns.Hooped = member.shaft, None if member.lacks_hoops else hoops
        return _written(columns.WORKINGS, column, sheet)
    assert isinstance(member, WallPier)
    if member.panel:
        return _written(walls.WORKINGS, member.panel, sheet)
    return _written(masonry.WORKINGS, member.pier, sheet)


def _written(
    workings: Mapping[str, Callable[[Subject, Sheet], str]], subject: Subject, sheet: Sheet
) -> str:
    """By the first key that the rating's `what` starts with, or else as demand and capacity."""
    for start, working in workings.items():
        if sheet.rating.what.startswith(start):
            return working(subject, sheet)
    return sheet.at_most("D", "C")
