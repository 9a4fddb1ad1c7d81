"""One concrete pier on one story: what it must resist, and what its reinforcement gives."""

from dataclasses import dataclass
from functools import cached_property

from codes.e060_2009 import clauses
from codes.e060_2009.actions import PATTERNS
from codes.e060_2009.clauses import PHI_SHEAR
from codes.e060_2009.detailing import held_bars, legs_across
from codes.e060_2009.wall_sections import Blade, WallCage, wall_cage
from formats.fields import Data
from formats.request.reinforcement import mesh_area
from solver.arrays import Floats

THICK_ENOUGH, TWO_LAYERS = 0.15, 0.2
_WIDEST_MESH, _WIDEST_HOOPS = 0.4, 0.25
MOST_UNTIED = 0.01
"""The ratio of vertical steel that may go without ties."""


@dataclass(frozen=True, eq=False)
class WallDemand:
    axial: Floats
    """(combinations, cuts). Compression is positive."""
    moments: Floats
    """(combinations, cuts, 2): M3, in its plane, and M2."""
    dead: float
    analysis_shear: float
    cross_shear: float
    """Less what its columns can take."""
    height: float
    aspects: tuple[float, float]
    """Height over length: of the whole wall, and the lesser of that and the pier's own."""
    thinnest: float
    is_limited: bool = False
    """Of a building of limited-ductility walls."""

    @cached_property
    def seismic_axial(self) -> tuple[float, float]:
        return float(self.axial[PATTERNS:].min()), float(self.axial[PATTERNS:].max())


@dataclass(frozen=True)
class Panel:
    """A pier with its reinforcement."""

    blade: Blade
    demand: WallDemand
    bars: Data
    amplification: float = 1.0
    confined: float = 0.0
    """How far from each edge it must be confined."""

    @cached_property
    def cage(self) -> WallCage:
        vertical = self.bars["vertical"]
        return wall_cage(
            self.blade, mesh_area(vertical), vertical.get("layers", 2), self.bars.get("ends")
        )

    @cached_property
    def usage(self) -> tuple[Floats, Floats]:
        return self.cage.usage(self.demand.axial, self.demand.moments)

    @property
    def shear(self) -> float:
        return self.demand.analysis_shear * self.amplification

    @property
    def concrete_shear(self) -> float:
        stress = self.demand.seismic_axial[0] / self.blade.elastic[0]
        return clauses.wall_concrete_shear(
            self.blade.web_area, self.demand.aspects[0], self.blade.concrete, stress
        )

    @property
    def cross_depth(self) -> float:
        """Effective, out of its plane."""
        return self.blade.thickness * (0.5 if self.cage.layers == 1 else 0.8)

    @property
    def least_ratios(self) -> tuple[float, float]:
        """Horizontal, with what the shear needs, and vertical."""
        area, concrete = self.blade.web_area, self.blade.concrete
        nominal = min(self.shear / PHI_SHEAR, clauses.most_wall_shear(area, concrete))
        needed = (nominal - self.concrete_shear) / (concrete.fy * area)
        least, vertical = clauses.least_wall_ratios(
            self.shear, area, self.demand.aspects[1], needed, concrete
        )
        return max(least, needed), vertical

    @property
    def least_layers(self) -> int:
        heavy = self.shear > clauses.concrete_shear(
            self.blade.thickness, self.blade.length, self.blade.concrete
        )
        return 2 if heavy or round(self.blade.thickness, 6) >= TWO_LAYERS else 1

    @property
    def sliding_strength(self) -> float:
        """Only the steel that is spread along its web counts."""
        steel = mesh_area(self.bars["vertical"]) * self.blade.length
        return clauses.sliding_strength(self.demand.dead, steel, self.blade.concrete)

    @property
    def sliding_ratio(self) -> float:
        """The vertical mesh that its joint needs, under a shear that its section can take."""
        area, concrete = self.blade.web_area, self.blade.concrete
        shear = min(self.shear, PHI_SHEAR * clauses.most_wall_shear(area, concrete))
        return clauses.sliding_steel(shear, self.demand.dead, concrete) / area

    @property
    def vertical_ratio(self) -> float:
        return mesh_area(self.bars["vertical"]) / self.blade.thickness

    @property
    def tied_length(self) -> float:
        """How far from each edge its vertical bars need ties, confined or not."""
        if self.vertical_ratio > MOST_UNTIED + 1e-9:
            return self.blade.length / 2
        return self.blade.end_length(ends) if (ends := self.bars.get("ends")) else 0.0

    def fewest_legs(self, reach: float) -> tuple[int, int]:
        """Across its thickness and along it, in hoops that reach this far from an edge."""
        blade, held = self.blade, 2
        if ends := self.bars.get("ends"):
            rows, pitch = blade.end_rows(ends)
            held = held_bars([row * pitch for row in range(rows)], self.end_bars[0])
        across = max(legs_across(reach - clauses.COVER), held)
        along = legs_across(blade.thickness - 2 * clauses.COVER)
        return across, max(along, blade.bars_in_a_row // 2 + 1)

    @property
    def end_bars(self) -> tuple[float, float]:
        """The least and the greatest diameter that its hoops hold."""
        bars = self.bars["ends"].each if self.bars.get("ends") else (self.bars["vertical"]["bar"],)
        return bars[-1].diameter, bars[0].diameter

    def steel(self) -> float:
        blade, bars = self.blade, self.bars
        area = self.cage.own_steel + mesh_area(bars["horizontal"]) * blade.length
        if hoops := bars.get("hoops"):
            across, along = hoop_legs(hoops)
            around = along * bars.get("confined_length", 0.0) + across * blade.thickness
            area += 2 * around * hoops["bar"].area / hoops["spacing"]
        return area * self.demand.height


def widest_mesh(blade: Blade) -> float:
    return min(3 * blade.thickness, _WIDEST_MESH)


def widest_hoops(thickness: float, bar: float) -> float:
    return min(10 * bar, thickness, _WIDEST_HOOPS)


def widest_ties(blade: Blade, bar: float, hoop: float) -> float:
    return min(clauses.tie_spacing(bar, hoop, blade.thickness), _WIDEST_HOOPS)


def hoop_legs(hoops: Data) -> tuple[int, int]:
    return hoops.get("legs", 2), hoops.get("cross_legs", 2)
