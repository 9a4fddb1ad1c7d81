"""A building as engineers describe it, story by story, in N and m.

`stories` on a member are indices from the bottom. A story is its top floor and the height beneath.
`ref` is the caller's name for an object and comes back in errors.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np

from solver.arrays import Floats
from solver.geometry import Point
from solver.shapes import Shape

GRAVITY = 9.80665
LIVE_LOAD_USES = ("floor", "roof", "storage", "tank")
END_FORCES = ("axial", "torsion", "m2", "m3")

Vector = tuple[float, float, float]
ByPattern = tuple[tuple[str, float], ...]


@dataclass(frozen=True)
class Material:
    ref: str
    kind: str
    E: float
    G: float
    poisson: float
    unit_weight: float
    strength: float | None
    """f'c of concrete, f'm of masonry, fy of steel."""
    unit_mass: float | None = None
    """As a weight per volume, where it differs from `unit_weight`."""
    bar_yield: float = 0.0
    shear_strength: float | None = None
    """Of masonry."""

    def density(self, as_mass: bool) -> float:
        return self.unit_mass if as_mass and self.unit_mass is not None else self.unit_weight


@dataclass(frozen=True)
class FrameModifiers:
    area: float = 1.0
    shear2: float = 1.0
    shear3: float = 1.0
    torsion: float = 1.0
    i22: float = 1.0
    i33: float = 1.0
    weight: float = 1.0
    mass: float = 1.0
    """Acts only on a mass source's `self_mass`, as `weight` does on every other weight."""


@dataclass(frozen=True)
class ShellModifiers:
    """f is membrane action and m plate bending. In a wall, axis 1 is horizontal."""

    f11: float = 1.0
    f22: float = 1.0
    f12: float = 1.0
    m11: float = 1.0
    m22: float = 1.0
    m12: float = 1.0
    weight: float = 1.0
    mass: float = 1.0


@dataclass(frozen=True, eq=False)
class Section:
    ref: str
    shape: Shape
    material: Material
    modifiers: FrameModifiers = field(default_factory=FrameModifiers)


@dataclass(frozen=True)
class Story:
    ref: str
    name: str
    height: float
    basement: bool = False
    roof: bool = False
    weight: float | None = None
    center_of_mass: Point | None = None
    radius_of_gyration: float | None = None
    stiffness: tuple[float, float] | None = None
    rigid: bool = True
    """One rigid diaphragm holds its floor, unless the building names others there."""


@dataclass(frozen=True, eq=False)
class Frame:
    ref: str
    kind: Literal["column", "beam", "brace"]
    start: Point
    end: Point
    stories: tuple[int, ...]
    section: Section
    drop: tuple[float | None, float | None]
    """How far each end is below the story's top floor; None is the floor beneath."""
    angle: float = 0.0
    releases: tuple[frozenset[str], frozenset[str]] = (frozenset(), frozenset())
    rigid_zone: float = 0.0
    end_offsets: tuple[float, float] | None = None
    modifiers: FrameModifiers = field(default_factory=FrameModifiers)
    springs: tuple[tuple[float, ...], tuple[float, ...]] | None = None
    """At each end, a stiffness for each of `END_FORCES`; infinite where the joint is rigid."""
    insertion: Point = (0.0, 0.0)
    """From the line drawn to the section's centroid, along axes 2 and 3."""
    offsets: tuple[Vector, Vector] | None = None
    """Rigid arms from its joints to its ends, along X, Y and Z."""
    passes: tuple[bool, bool] = (False, False)
    """At this end it runs on into another story, and the floor there does not hold it."""
    weighs_whole: bool = False
    """A beam that weighs from axis to axis, and not by its clear length."""

    @property
    def material(self) -> Material:
        return self.section.material

    def modifier(self, name: str) -> float:
        """The section's modifier and the member's own multiply."""
        return getattr(self.section.modifiers, name) * getattr(self.modifiers, name)


@dataclass(frozen=True)
class Opening:
    offset: float
    width: float
    sill: float
    height: float


@dataclass(frozen=True, eq=False)
class Wall:
    ref: str
    start: Point
    end: Point
    stories: tuple[int, ...]
    thickness: float
    material: Material
    openings: tuple[Opening, ...] = ()
    modifiers: ShellModifiers = field(default_factory=ShellModifiers)
    kind: Literal["wall"] = "wall"


Member = Frame | Wall


@dataclass(frozen=True)
class Plate:
    """What a slab is made of."""

    thickness: float
    material: Material
    model: Literal["membrane", "shell", "thin-shell"]
    modifiers: ShellModifiers = field(default_factory=ShellModifiers)
    angle: float = 0.0
    """Of its axis 1, from X."""
    weighs: bool = False

    def own(self, as_mass: bool) -> float:
        """Its weight per area, if that is added to the slab's loads."""
        modifier = self.modifiers.mass if as_mass else self.modifiers.weight
        return self.weighs * self.thickness * self.material.density(as_mass) * modifier


@dataclass(frozen=True, eq=False)
class Slab:
    ref: str
    outline: tuple[Point, ...]
    openings: tuple[tuple[Point, ...], ...]
    stories: tuple[int, ...]
    dead: float | None
    """All of it: the plate's own weight and the dead patterns are included."""
    live: float | None
    use: str | None
    roof_live: float = 0.0
    """The part of `live` that is a roof's, whatever the `use`."""
    patterns: ByPattern = ()
    plate: Plate | None = None
    meshed: bool = True
    """If not, it is cut only where members cross it."""
    drop: float = 0.0
    span: float | None = None
    """Degrees from X to the span of a one-way slab; None where it spans two ways."""
    concrete: float | None = None
    """Volume per area; None where that is unknown."""


@dataclass(frozen=True, eq=False)
class Load:
    """A force per length from `start` to `end`, or a force where the two are one point."""

    ref: str
    start: Point
    end: Point
    stories: tuple[int, ...]
    dead: float
    live: float
    use: str | None
    roof_live: float = 0.0
    patterns: ByPattern = ()


@dataclass(frozen=True)
class LoadMix:
    """Factors on the weights of a building, which add up."""

    self_weight: float = 0.0
    self_mass: float = 0.0
    dead: float = 0.0
    live: float = 0.0
    patterns: ByPattern = ()
    vertical: bool = False
    """As a mass, it also moves up and down."""

    def of(self, load: Slab | Load) -> float:
        plate = load.plate if isinstance(load, Slab) else None
        weight, mass = (plate.own(False), plate.own(True)) if plate else (0.0, 0.0)
        factors = dict(self.patterns)
        return (
            self.self_weight * weight
            + self.self_mass * mass
            + self.dead * ((load.dead or 0.0) - weight)
            + self.live * (load.live or 0.0)
            + sum(factors.get(name, 0.0) * value for name, value in load.patterns)
        )


@dataclass(frozen=True)
class Diaphragm:
    """On each of its stories, it ties the joints within its outlines and at its points."""

    ref: str
    name: str
    stories: tuple[int, ...]
    drop: float = 0.0
    outlines: tuple[tuple[Point, ...], ...] = ()
    points: tuple[Point, ...] = ()
    excluded: tuple[Point, ...] = ()


@dataclass(frozen=True)
class Support:
    ref: str
    stiffness: tuple[float, ...]
    """Along and about X, Y and Z; infinite where held. Along a line it is the whole footing's."""
    place: tuple[Point, Point] | None = None
    """A line, or a point twice; None is everywhere that no other support covers."""
    stories: tuple[int, ...] = ()
    """The floors that it holds; with none, it is at the base."""
    drop: float = 0.0


@dataclass(frozen=True, eq=False)
class Building:
    ref: str
    stories: tuple[Story, ...]
    frames: tuple[Frame, ...] = ()
    walls: tuple[Wall, ...] = ()
    slabs: tuple[Slab, ...] = ()
    loads: tuple[Load, ...] = ()
    supports: tuple[Support, ...] = ()
    mesh_size: float | None = None
    landings: tuple[Slab, ...] = ()
    """Slabs below their story's floor, which are no part of its plan."""
    diaphragms: tuple[Diaphragm, ...] = ()
    slab_mesh_size: float = 1.25
    lumped_mass: bool = False
    mass_source: LoadMix | None = None
    p_delta: LoadMix | None = None
    halved_shells: bool = False
    """Each of its walls' shells is cut in two both ways, to show the error of the mesh."""

    @cached_property
    def is_lumped(self) -> bool:
        """Its mass is put on its joints, because it asks for that or three freedoms a floor
        cannot describe it."""
        return not self.is_story_model and any(
            (
                self.lumped_mass,
                self.mass_source,
                self.p_delta,
                self.landings,
                self.diaphragms,
                not all(story.rigid for story in self.stories),
                any(support.stories for support in self.supports),
                any(slab.plate and slab.plate.model != "membrane" for slab in self.slabs),
            )
        )

    @cached_property
    def all_slabs(self) -> tuple[Slab, ...]:
        return (*self.slabs, *self.landings)

    @property
    def is_story_model(self) -> bool:
        return not self.frames and not self.walls

    @cached_property
    def members(self) -> tuple[Member, ...]:
        return (*self.frames, *self.walls)

    @cached_property
    def grade(self) -> int:
        """The first story above the ground."""
        return sum(story.basement for story in self.stories)

    @cached_property
    def elevations(self) -> Floats:
        """Of each floor above the ground; zero in the basements."""
        return np.maximum(self.levels[1:] - self.levels[self.grade], 0.0)

    @cached_property
    def heights(self) -> Floats:
        return np.array([story.height for story in self.stories])

    @cached_property
    def levels(self) -> Floats:
        """Elevations of the base and of each floor."""
        return np.concatenate([[0.0], np.cumsum(self.heights)])

    @cached_property
    def origin(self) -> Floats:
        """The middle of the plan. Working from here keeps survey coordinates accurate."""
        members: list[Member] = [*self.frames, *self.walls]
        points = [point for member in members for point in (member.start, member.end)]
        points = points or [point for slab in self.slabs for point in slab.outline] or [(0, 0)]
        return (np.min(points, axis=0) + np.max(points, axis=0)) / 2

    def is_roof(self, story: int) -> bool:
        return self.stories[story].roof or story == len(self.stories) - 1

    def live_by_use(self, load: Slab | Load, story: int) -> dict[str, float]:
        shares = dict.fromkeys(LIVE_LOAD_USES, 0.0)
        shares[load.use or ("roof" if self.is_roof(story) else "floor")] = (
            load.live or 0.0
        ) - load.roof_live
        shares["roof"] += load.roof_live
        return shares

    def story_names(self, stories: Iterable[int]) -> str:
        names = [self.stories[story].name for story in sorted(set(stories))]
        if len(names) > 4:
            names[2:-1] = ["..."]
        return ("story " if len(names) == 1 else "stories ") + ", ".join(names)
