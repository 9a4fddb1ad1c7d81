"""A member's demands against its capacities, and the checks that sum them up story by story."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from codes.checks import STATUSES, Check, Clause, Status
from codes.e060_2009.clauses import FRAMES, RuleSet
from formats.fields import Data
from formats.request.schedule import describe_place
from formats.units import AREA, NUMBER, Dimension, Units

NORM, MASONRY_NORM = "E.060-2009", "E.070-2006"
_LARGEST_RATIO = 999.0
_FITS = 1 + 1e-9
_ARTICLES = {
    # Where there are two, the first is under the walls' rules and the second under the frames'.
    "beam-flexure": ("10.2",),
    "beam-steel": ("10.3.4, 10.5, 21.4.4", "10.3.4, 10.5, 21.5.2"),
    "beam-shear": ("11.5, 21.4.3", "11.5, 21.5.4"),
    "beam-hoops": ("11.5.5, 21.4.4", "11.5.5, 21.5.3"),
    "beam-size": ("10.1", "21.5.1, 21.9.9"),
    "beam-deflection": ("9.6.2",),
    "column-interaction": ("10.3.6, 10.12",),
    "column-slenderness": ("10.11.5, 10.12.3",),
    "column-steel": ("10.9, 21.4.5", "10.9, 21.6.3"),
    "column-shear": ("11.5, 21.4.3", "11.5, 21.6.5"),
    "column-confinement": ("21.4.5", "21.6.4"),
    "column-size": ("21.6.1",),
    "strong-column": ("21.6.2",),
    "joint-shear": ("21.7.4",),
    "joint-bars": ("21.7.2.4",),
    "wall-interaction": ("21.9.6",),
    "wall-shear": ("11.10, 21.9.5",),
    "wall-sliding": ("21.9.8",),
    "wall-steel": ("11.10.7, 21.9.4",),
    "wall-boundary": ("21.9.4.4, 21.9.7, 21.10.2.8",),
    "wall-size": ("14.5.2, 21.9.3",),
    "not-designed": ("1.1",),
    "masonry-thickness": ("19.1a",),
    "masonry-axial": ("19.1b",),
    "masonry-columns": ("20.1",),
    "masonry-cracking": ("26.2",),
    "masonry-confinement": ("27",),
}
_STRENGTHS = ("flexure", "shear", "interaction", "sliding", "axial", "cracking")


class Rating(NamedTuple):
    check: str
    what: str
    demand: float
    capacity: float
    dimension: Dimension = NUMBER
    if_exceeded: Status = "fail"
    terms: tuple[float, ...] = ()
    """What its formula shows that its member does not hold."""

    @property
    def ratio(self) -> float:
        if self.capacity * _LARGEST_RATIO > self.demand:
            return max(self.demand / self.capacity, 0.0) if self.capacity > 0 else 0.0
        return 0.0 if self.demand <= 0 else _LARGEST_RATIO

    @property
    def status(self) -> Status:
        return "pass" if self.demand <= self.capacity * _FITS else self.if_exceeded


def unrated(check: str, why: str) -> Rating:
    return Rating(check, why, 1.0, 0.0, if_exceeded="not_evaluated")


def passes(ratings: Iterable[Rating]) -> bool:
    return all(rating.status != "fail" for rating in ratings)


@dataclass(kw_only=True, eq=False)
class Rated:
    """A beam's span, a column on one story, or a pier."""

    type: str
    story: int
    place: Data
    """`at`, or `start` and `end`, as the request places it."""
    section: str
    ratings: list[Rating]
    rules: RuleSet | None = None
    reinforcement: Data | None = None
    given: bool = False
    lacks_hoops: bool = False
    """A beam or a column whose bars were given without hoops. `reinforcement` has chosen ones."""
    steel: float = 0.0
    """Its volume, without laps or hooks."""
    remedy: Callable[[Units], str | None] = lambda _: None
    figures: dict[str, tuple[object, Dimension]] = field(default_factory=dict)

    @cached_property
    def worst(self) -> dict[str, tuple[int, float, Rating]]:
        """By check: the rank of its status, its ratio, and the rating that gives them."""
        found: dict[str, tuple[int, float, Rating]] = {}
        for rating in self.ratings:
            own = STATUSES.index(rating.status), rating.ratio, rating
            if rating.check not in found or own[:2] > found[rating.check][:2]:
                found[rating.check] = own
        return found

    @property
    def status(self) -> Status:
        return STATUSES[max(rank for rank, *_ in self.worst.values())]

    @cached_property
    def ratios(self) -> dict[str, float]:
        unknown = STATUSES.index("not_evaluated")
        return {check: ratio for check, (rank, ratio, _) in self.worst.items() if rank != unknown}

    @property
    def strength_ratio(self) -> float | None:
        return max(
            (r for check, r in self.ratios.items() if check.endswith(_STRENGTHS)), default=None
        )

    def describe(self, units: Units) -> str:
        return f"{self.type} {describe_place(self.place, units)}"


def clause_of(check: str, rules: RuleSet | None) -> Clause:
    norm = MASONRY_NORM if check.startswith("masonry") else NORM
    return Clause(norm, _ARTICLES[check][-1 if rules is FRAMES else 0])


def _shown(value: float, dimension: Dimension, units: Units) -> str:
    """Steel is read in cm², even in a building that is drawn in metres."""
    return (
        replace(units, length="cm") if dimension == AREA and units.length == "m" else units
    ).show(value, dimension)


def member_checks(
    members: Sequence[Rated],
    names: Sequence[str],
    units: Units,
    formula: Callable[[Rated, Rating, Units], str],
) -> Iterator[Check]:
    """One for each rule and story, from its worst member. What does not pass is also told apart
    by section, since each has its own remedy."""
    groups = defaultdict(list)
    for index, member in enumerate(members):
        for check, (rank, ratio, rating) in member.worst.items():
            apart = () if STATUSES[rank] == "pass" else (member.section, rating.what)
            groups[list(_ARTICLES).index(check), member.story, rank, apart].append((ratio, -index))
    for (order, story, rank, _), group in sorted(groups.items()):
        ratio, index = max(group)
        member, check, status = members[-index], list(_ARTICLES)[order], STATUSES[rank]
        rating, clause = member.worst[check][2], clause_of(check, member.rules)
        where = f"{member.describe(units).capitalize()} on {names[story]}"
        details: Data = {"member": -index, "rule": rating.what, "count": len(group)}
        details |= {"section": member.section} if member.type != "wall" else {}
        if status == "not_evaluated":
            needs = "its hoops" if "hoops" in rating.what else "a design made elsewhere"
            needs = "its confining columns" if check == "masonry-columns" else needs
            yield Check(
                check,
                clause,
                status,
                f"{where}: {rating.what}.",
                check != "masonry-confinement",
                story=names[story],
                needs=needs,
                details=details,
            )
            continue
        size = units.size(rating.dimension)
        demand, capacity = (_shown(value, rating.dimension, units) for value in rating[2:4])
        yield Check(
            check,
            clause,
            status,
            f"{where}: {rating.what}, {demand} against {capacity}.",
            story=names[story],
            value=ratio,
            limit=1.0,
            formula=formula(member, rating, units),
            advice=None if status == "pass" else member.remedy(units),
            details=details | {"demand": rating.demand / size, "capacity": rating.capacity / size},
        )
