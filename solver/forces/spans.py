"""Beams as spans from support to support, however they were drawn and divided."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Bools, Floats, Ints, components, sum_by
from solver.forces.cuts import Places, element_starts
from solver.forces.gravity import Gravity
from solver.statics import Solution

STATIONS = 17
_BESIDE = 1e-4
"""Where a force jumps, it is read this far to each side."""
_SHORTEST = 0.05


@dataclass(frozen=True)
class Spans:
    member: Ints
    """The first of those that make it up."""
    story: Ints
    nodes: Ints
    """(spans, 2)"""
    faces: Floats
    """(spans, 2): from its start to the two ends of its clear length."""
    framed: Bools
    """(spans, 2): it passes moment to a column or a wall there."""
    rank: Ints
    """Its place along its line of spans."""
    bay: Ints
    """As `rank`, but counting only supports, and not hinges or changes of section."""
    carrier: Ints
    """The span that its load reaches a column or a wall through; itself, unless a beam holds it."""
    of_element: Ints
    """Each frame element's span, or -1."""
    first: Ints
    """Where its stations start, and then where the last span's end."""
    position: Floats
    """Of each station, from its span's start."""
    sign: Floats
    """-1 where the station's member runs against its span."""
    places: Places

    @property
    def clear(self) -> Floats:
        return self.faces[:, 1] - self.faces[:, 0]

    @property
    def station_span(self) -> Ints:
        return np.repeat(np.arange(len(self.member)), np.diff(self.first))


def beam_spans(gravity: Gravity, dead: Solution) -> Spans:
    """A span ends at a column, a wall, a change of section, or a beam that holds it up."""
    structure = gravity.structure
    mesh, frames = structure.mesh, structure.building.frames
    model = mesh.model
    is_beam = np.array([frame.kind == "beam" for frame in frames], bool)[mesh.frames.member]
    beams = np.flatnonzero(is_beam & ~model.along_walls(model.frames.nodes))
    upright = mesh.supported.copy()
    upright[np.append(model.frames.nodes[~is_beam], model.shells.nodes)] = True

    chord = np.diff(model.xyz[model.frames.nodes[beams], :2], axis=1)[:, 0]
    heading = np.degrees(np.arctan2(chord[:, 1], chord[:, 0]))
    backwards = (heading + 45.5) % 360 >= 180
    ends = np.where(backwards[:, None], [1, 0], [0, 1])
    nodes = model.frames.nodes[beams[:, None], ends]
    line = nodes * 90 + (heading / 2).round().astype(np.intp)[:, None] % 90
    _, before, after = np.intersect1d(line[:, 1], line[:, 0], return_indices=True)
    joint = nodes[before, 1]
    lift = dead.frame_forces(beams)[np.arange(len(beams))[:, None], ends, 2]
    released = model.frames.releases[beams[:, None], ends, 3]
    sections = np.unique([id(frame.section) for frame in frames], return_inverse=True)[1]
    section = sections[mesh.frames.member[beams]]
    carried = (lift[before, 1] > 0) & (lift[after, 0] > 0) & (model.uses[joint] > 2)
    supported = upright[joint] | carried
    parts = supported | (section[before] != section[after])
    parts |= released[before, 1] | released[after, 0]
    pairs = np.column_stack([before, after])
    span, chain = components(len(beams), pairs[~parts]), components(len(beams), pairs)
    bay = components(len(beams), pairs[~supported])

    length = np.linalg.norm(chord, axis=1)
    way = chord / length[:, None] * np.where(backwards, -1, 1)[:, None]
    along = (model.xyz[nodes[:, 0], :2] * way[np.unique(chain, return_index=True)[1]][chain]).sum(
        axis=1
    )
    zones = gravity.zones[beams[:, None], ends]
    keep = (sum_by(span, length - zones.sum(axis=1)) > _SHORTEST)[span]
    order = np.flatnonzero(keep)[np.lexsort((along[keep], chain[keep]))]
    beams, nodes, length, zones = beams[order], nodes[order], length[order], zones[order]
    backwards, released, span, chain = backwards[order], released[order], span[order], chain[order]
    bay, lift = np.cumsum(np.diff(bay[order], prepend=-1) != 0), lift[order]
    starts = np.diff(span, prepend=-1) != 0
    span, first = np.cumsum(starts) - 1, np.flatnonzero(starts)
    last = np.append(first, len(beams))[1:] - 1
    reached = np.cumsum(length) - length
    faces = np.column_stack([sum_by(span, zones[:, 0]), sum_by(span, length - zones[:, 1])])
    of_element = np.full(len(is_beam), -1)
    of_element[beams] = span

    # Stations are placed along one line that runs through every span in turn.
    even = (
        reached[first, None]
        + faces[:, :1]
        + _BESIDE
        + (np.diff(faces) - 2 * _BESIDE) * np.linspace(0, 1, STATIONS)
    )
    slot = np.full(len(is_beam), -1)
    slot[beams] = np.arange(len(beams))
    pointed = np.flatnonzero(gravity.is_point & (slot[gravity.element] >= 0))
    loaded, at = slot[gravity.element[pointed]], gravity.reach[pointed, 0]
    jumps = np.append(
        reached[~starts], reached[loaded] + np.where(backwards[loaded], length[loaded] - at, at)
    )
    jumps = np.unique(jumps.round(6))
    marks = np.sort(np.concatenate([even.ravel(), jumps - _BESIDE, jumps + _BESIDE]))
    own = (np.searchsorted(reached, marks, "right") - 1).clip(0)
    position = marks - reached[first[span[own]]]
    clear = (position > faces[span[own], 0]) & (position < faces[span[own], 1])
    marks, own, position = marks[clear], own[clear], position[clear]
    into = np.where(backwards[own], reached[own] + length[own] - marks, marks - reached[own])
    element = beams[own]
    span_nodes = np.column_stack([nodes[first, 0], nodes[last, 1]])
    line_start = np.searchsorted(chain[first], chain[first])
    return Spans(
        mesh.frames.member[beams[first]],
        mesh.frames.story[beams[first]],
        span_nodes,
        faces,
        upright[span_nodes] & ~np.column_stack([released[first, 0], released[last, 1]]),
        np.arange(len(first)) - line_start,
        bay[first] - bay[first][line_start],
        _carriers(nodes, lift, span, chain, upright),
        of_element,
        np.searchsorted(span[own], np.arange(len(first) + 1)),
        position,
        np.where(backwards[own], -1.0, 1.0),
        Places(
            mesh.frames.member[element],
            mesh.frames.story[element],
            element_starts(structure)[element] + into,
        ),
    )


def _carriers(nodes: Ints, lift: Floats, span: Ints, chain: Ints, upright: Bools) -> Ints:
    """By span. `lift` is what the joints exert upwards on the two ends of each element."""
    pressed, hardest_last = np.full(len(upright), -1), np.argsort(-lift.ravel())
    pressed[nodes.ravel()[hardest_last]] = hardest_last // 2
    is_end = np.column_stack([np.diff(span, prepend=-1), np.diff(span, append=-1)]) != 0
    rests = is_end & (lift > 0) & ~upright[nodes] & (chain[pressed[nodes]] != chain[:, None])
    carrier = np.arange(span.max(initial=-1) + 1)
    carrier[span[np.nonzero(rests)[0]]] = span[pressed[nodes[rests]]]
    return carrier[carrier]
