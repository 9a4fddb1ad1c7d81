"""One column on one story against its bars and hoops."""

from codes.e060_2009 import clauses
from codes.e060_2009.clauses import FRAMES, PHI_SHEAR
from codes.e060_2009.columns import (
    ALONG,
    Shaft,
    confinement,
    fewest_legs,
)
from codes.e060_2009.detailing import least_hoop, least_pitch
from codes.e060_2009.ratings import Rating, unrated
from formats.fields import Data
from formats.request.reinforcement import legs_of, spacings
from formats.units import AREA, FORCE, LENGTH


def column_ratings(shaft: Shaft, hoops: Data | None, whole_height: bool = False) -> list[Rating]:
    cage, profile = shaft.cage, shaft.cage.profile
    least, most = (share * profile.shape.area for share in clauses.COLUMN_STEEL)
    found = [
        Rating(
            "column-interaction",
            "its axial load and moments over its strength",
            float(shaft.usage.max()),
            1.0,
        ),
        Rating("column-steel", "the least steel", least, cage.bars.area, AREA),
        Rating("column-steel", "the most steel", cage.bars.area, most, AREA),
        Rating(
            "column-steel",
            "the least distance between bars",
            least_pitch(cage.bars.each[0].diameter),
            cage.pitches[0],
            LENGTH,
        ),
    ]
    if cage.spiral:
        count = len(cage.bars.each)
        found.append(Rating("column-steel", "the bars in a spiral", clauses.SPIRAL_BARS, count))
    if shaft.demand.detailing is FRAMES:
        found.append(
            Rating(
                "column-size",
                "the least side",
                max(
                    0.25,
                    min(h for _, h in profile.webs) / 4,
                    profile.larger / 4 * (len(profile.shape.outline) == 4),
                ),
                profile.smaller,
                LENGTH,
            )
        )
    for axis, ((b, _), d) in enumerate(zip(profile.webs, profile.depths, strict=True)):
        ever = shaft.concrete_shears[axis] + clauses.most_hoop_shear(b, d, profile.concrete)
        strength = shaft.shear_strength(hoops, axis) if hoops else ever
        found.append(
            Rating(
                "column-shear",
                f"the shear {ALONG[axis]}",
                shaft.shears[axis],
                PHI_SHEAR * strength,
                FORCE,
            )
        )
    if not hoops:
        return [*found, unrated("column-shear", "its bars are given without hoops")]
    return found + _hoop_ratings(shaft, hoops, whole_height)


def _hoop_ratings(shaft: Shaft, hoops: Data, whole_height: bool) -> list[Rating]:
    cage, rules, bar = shaft.cage, shaft.demand.detailing, hoops["bar"]
    (ends, middle), limits = spacings(hoops), shaft.most_spacings(bar.diameter, whole_height)
    check, profile = "column-confinement", cage.profile
    found = [
        Rating(check, "the hoops' spacing at its ends", ends, limits[0], LENGTH),
        Rating(check, "the hoops' spacing in its middle", middle, limits[1], LENGTH),
        Rating(
            check,
            "the hoops' least diameter",
            least_hoop(cage.bars.each[0].diameter, rules).diameter,
            bar.diameter,
            LENGTH,
        ),
    ]
    confined = max(ends, middle) if limits[0] == limits[1] else ends
    for axis, legs in enumerate((2, 2) if profile.is_round else legs_of(hoops)):
        needed = confinement(cage, axis, bar.diameter, rules) * confined
        needed = max(needed, clauses.least_hoops(profile.webs[axis][0], profile.concrete) * middle)
        found.append(
            Rating(check, f"the area of legs {ALONG[axis]}", needed, legs * bar.area, AREA)
        )
        found.append(
            Rating(
                check,
                f"the number of legs {ALONG[axis]}",
                fewest_legs(cage, axis, bar.diameter, rules),
                legs,
            )
        )
    return found
