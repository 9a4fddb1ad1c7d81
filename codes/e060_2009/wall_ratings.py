"""One concrete pier on one story against its meshes, end bars and hoops."""

from codes.e060_2009 import clauses
from codes.e060_2009.actions import PATTERNS
from codes.e060_2009.clauses import PHI_SHEAR, WALLS
from codes.e060_2009.detailing import least_hoop, least_pitch
from codes.e060_2009.ratings import Rating, unrated
from codes.e060_2009.wall_sections import Blade
from codes.e060_2009.walls import (
    MOST_UNTIED,
    THICK_ENOUGH,
    Panel,
    WallDemand,
    hoop_legs,
    widest_hoops,
    widest_mesh,
    widest_ties,
)
from formats.fields import Data
from formats.request.reinforcement import mesh_area, spacings
from formats.units import FORCE, LENGTH


def wall_ratings(panel: Panel, column_hoops: list[Data]) -> list[Rating]:
    """`column_hoops` are those of the columns at its ends."""
    blade, demand = panel.blade, panel.demand
    area, concrete, (along, across) = blade.web_area, blade.concrete, panel.usage
    steel = mesh_area(panel.bars["horizontal"]) * blade.length * concrete.fy
    strength = min(panel.concrete_shear + steel, clauses.most_wall_shear(area, concrete))
    return [
        Rating(
            "wall-interaction",
            "its axial load and moment over its strength",
            float(along.max()),
            1.0,
        ),
        Rating(
            "wall-interaction",
            "its bending out of plane over its strength",
            float(across.max()),
            1.0,
        ),
        Rating("wall-shear", "the shear", panel.shear, PHI_SHEAR * strength, FORCE),
        Rating(
            "wall-shear",
            "the shear out of plane",
            demand.cross_shear,
            PHI_SHEAR * clauses.concrete_shear(blade.length, panel.cross_depth, concrete),
            FORCE,
        ),
        Rating(
            "wall-sliding",
            "the shear on its construction joint",
            panel.shear,
            panel.sliding_strength,
            FORCE,
        ),
        *_size(blade, demand),
        *_steel(panel),
        *_boundary(panel, column_hoops),
        *_ties(panel),
    ]


def _size(blade: Blade, demand: WallDemand) -> list[Rating]:
    bearing = clauses.wall_bearing(blade.elastic[0], demand.height, blade.thickness, blade.concrete)
    return [
        Rating(
            "wall-size",
            "the least thickness",
            max(demand.thinnest, demand.height / 25),
            blade.thickness,
            LENGTH,
        ),
        Rating(
            "wall-size",
            "its gravity load, for its slenderness",
            float(demand.axial[:PATTERNS].max()),
            bearing,
            FORCE,
        ),
        Rating(
            "wall-size",
            "the length below which it should be tied as a column",
            4 * blade.thickness,
            blade.length,
            LENGTH,
            "warning",
        ),
    ]


def _steel(panel: Panel) -> list[Rating]:
    blade, found = panel.blade, []
    for way, least in zip(("horizontal", "vertical"), panel.least_ratios, strict=True):
        mesh = panel.bars[way]
        found += [
            Rating(
                "wall-steel", f"the least {way} ratio", least, mesh_area(mesh) / blade.thickness
            ),
            Rating(
                "wall-steel",
                f"the {way} bars' spacing",
                mesh["spacing"],
                widest_mesh(blade),
                LENGTH,
            ),
            Rating("wall-steel", "layers of bars", panel.least_layers, mesh.get("layers", 2)),
        ]
    if ends := panel.bars.get("ends"):
        rows, pitch = blade.end_rows(ends)
        if rows > 1:
            found.append(
                Rating(
                    "wall-steel",
                    "the least distance between its end bars",
                    least_pitch(ends.each[0].diameter),
                    pitch,
                    LENGTH,
                )
            )
    return found


def _ties(panel: Panel) -> list[Rating]:
    """Of its end bars and of a heavy mesh, and the legs of any hoops that it needs."""
    blade, bars, check = panel.blade, panel.bars, "wall-boundary"
    hoops, tied = bars.get("hoops"), panel.tied_length
    if not tied and not (panel.confined and hoops):
        return []
    ratio = max(panel.vertical_ratio, blade.end_ratio(bars["ends"]) if bars.get("ends") else 0.0)
    untied = Rating(check, "the ratio of vertical bars that may go untied", ratio, MOST_UNTIED)
    is_exempt = panel.demand.is_limited and not panel.confined and untied.status == "pass"
    if is_exempt or blade.bars_in_a_row == 1:  # a single row cannot be tied
        return [untied]
    if not hoops:
        return [unrated(check, "its end bars or its mesh of over 1 % are given without hoops")]
    reach = bars.get("confined_length", blade.end_length(bars["ends"]) if "ends" in bars else 0.0)
    widest = widest_ties(blade, panel.end_bars[0], hoops["bar"].diameter)
    return [
        Rating(check, "the length over which its bars need ties", tied, reach, LENGTH),
        Rating(check, "the ties' spacing", max(spacings(hoops)), widest, LENGTH),
        *(
            Rating(check, f"the number of legs {way}", fewest, legs)
            for way, fewest, legs in zip(
                ("across it", "along it"), panel.fewest_legs(reach), hoop_legs(hoops), strict=True
            )
        ),
    ]


def _boundary(panel: Panel, column_hoops: list[Data]) -> list[Rating]:
    blade, check = panel.blade, "wall-boundary"
    if not panel.confined:
        return [
            Rating(
                check,
                "the length that its ends need confined",
                0.0,
                panel.bars.get("confined_length", 0.0),
                LENGTH,
            )
        ]
    columns = [own for own in blade.end_columns if own]
    reach = (
        min(float(own.outline[:, 0].max() - own.outline[:, 0].min()) for own in columns)
        if len(columns) == 2
        else 0.0
    )
    in_columns = reach >= panel.confined
    thickness = min(own.cage.profile.smaller for own in columns) if in_columns else blade.thickness
    found = [Rating(check, "the thickness of a confined end", THICK_ENOUGH, thickness, LENGTH)]
    if "hoops" in panel.bars and "confined_length" in panel.bars:
        ties, reach, (thin, thick) = (
            [panel.bars["hoops"]],
            panel.bars["confined_length"],
            panel.end_bars,
        )
    elif in_columns and column_hoops:
        diameters = [bar.diameter for own in columns for bar in own.cage.bars.each]
        ties, thin, thick = column_hoops, min(diameters), max(diameters)
    else:
        return [
            *found,
            unrated(
                check,
                "its ends need confining, and it is given without hoops and their confined_length",
            ),
        ]
    return [
        *found,
        Rating(check, "the length that its ends need confined", panel.confined, reach, LENGTH),
        Rating(
            check,
            "the hoops' spacing",
            max(max(spacings(own)) for own in ties),
            widest_hoops(thickness, thin),
            LENGTH,
        ),
        Rating(
            check,
            "the hoops' least diameter",
            least_hoop(thick, WALLS).diameter,
            min(own["bar"].diameter for own in ties),
            LENGTH,
        ),
    ]
