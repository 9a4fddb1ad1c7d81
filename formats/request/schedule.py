"""The reinforcement of a building's members: by place, or else by section or wall."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from formats.fields import Data
from formats.request.blocks import Block
from formats.request.reinforcement import KEYS, Bar, Bars
from formats.units import LENGTH, Units
from solver.arrays import Floats, cross
from solver.building import Frame, Wall

_NEAR = 0.02
_WRITTEN_AS = {"start": "from", "end": "to"}
_LENGTHS = (
    "cover",
    "confined_length",
    "spacing",
    "middle_spacing",
    "drop",
    "at",
    "from",
    "to",
    "positions",
)


class Schedule:
    def __init__(self, block: Block, entries: Sequence[Data] | None = None) -> None:
        """`entries` take the place of the block's own. Of two for one member, the later counts."""
        self._block = block
        self.entries = block.data.get("reinforcement", ()) if entries is None else entries
        self.used: set[int] = set()
        numbers = {story.name: index for index, story in enumerate(block.bare.stories)}
        listed = defaultdict(list)
        for index, entry in enumerate(self.entries):
            for name in entry.get("stories", numbers):
                listed[entry["type"], numbers[name]].append(index)
        self._places = {
            key: (own, np.array([_place(self.entries[i]) for i in own]))
            for key, own in listed.items()
        }

    def of_frame(self, frame: Frame, story: int, ends: Floats | None = None) -> Data | None:
        """`ends` are those of a beam's span, from which its bars' zones are counted."""
        if placed := self.placed_on(frame, story, ends):
            return placed
        own = self._block.sections.get(frame.section.ref, {}).get("reinforcement", {})
        return own if KEYS.get(frame.kind, ("",))[0] in own else None

    def of_wall(self, wall: Wall, story: int, ends: Floats | None = None) -> Data | None:
        ends = np.array([wall.start, wall.end]) if ends is None else ends
        own = self._block.data["walls"][int(wall.ref.rsplit("/", 1)[1])].get("reinforcement", {})
        return self.placed("wall", story, ends) or (own if "vertical" in own else None)

    def placed_on(self, frame: Frame, story: int, ends: Floats | None = None) -> Data | None:
        ends = np.array([frame.start, frame.end]) if ends is None else ends
        return self.placed(frame.kind, story, ends, (frame.drop[0] or 0.0) * (frame.kind == "beam"))

    def placed(self, kind: str, story: int, ends: Floats, drop: float = 0.0) -> Data | None:
        """An entry covers what has its middle on the entry's line, and runs along it."""
        if (kind, story) not in self._places:
            return None
        indices, places = self._places[kind, story]
        span, offset = places[:, 2:4] - places[:, :2], ends.mean(axis=0) - places[:, :2]
        fraction = ((offset * span).sum(axis=1) / (span**2).sum(axis=1).clip(1e-12)).clip(0, 1)
        covers = np.hypot(*(offset - span * fraction[:, None]).T) <= _NEAR
        covers &= np.abs(cross(span, ends[1] - ends[0])) <= 2 * _NEAR * np.hypot(*span.T) + 1e-12
        found = np.flatnonzero(covers & (np.abs(places[:, 4] - drop) <= _NEAR))
        if not len(found):
            return None
        self.used.update(indices[index] for index in found)
        entry = self.entries[indices[found[-1]]]
        if kind == "beam" and span[found[-1]] @ (ends[1] - ends[0]) < 0:
            return entry | {key: entry[key][::-1] for key in ("top", "bottom") if key in entry}
        return entry


def _place(entry: Data) -> tuple[float, ...]:
    start, end = (entry.get(key) or entry["at"] for key in ("start", "end"))
    return (*start, *end, entry.get("drop", 0.0))


def describe_place(place: Data, units: Units) -> str:
    size, points = (
        units.size(LENGTH),
        [place[key] for key in ("at", "start", "end") if key in place],
    )
    where = " to ".join(
        f"({round(x / size, 3) + 0:g}, {round(y / size, 3) + 0:g})" for x, y in points
    )
    return f"{'at' if len(points) == 1 else 'from'} {where}"


def written(value: Any, units: Units, key: str = "") -> Any:
    """Reinforcement as a request states it."""
    if isinstance(value, Bars):
        return value.written
    if isinstance(value, Bar):
        return value.name
    if isinstance(value, dict):
        return {
            (own := _WRITTEN_AS.get(name) or name): written(item, units, own)
            for name, item in value.items()
        }
    if isinstance(value, list | tuple):
        return [written(item, units, key) for item in value]
    return float(f"{value / units.size(LENGTH):.12g}") if key in _LENGTHS else value


def merged(entries: Iterable[Data]) -> list[Data]:
    """Written entries that differ only in their stories, as one."""
    found: dict[str, Data] = {}
    for entry in entries:
        first = found.setdefault(repr(entry | {"stories": None}), entry | {"stories": []})
        first["stories"] += entry["stories"]
    return list(found.values())
