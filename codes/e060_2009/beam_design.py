"""Every span of a block: its demands from the analysis, its bars, and how it rates."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from codes.e060_2009 import clauses
from codes.e060_2009.actions import Actions, Effects
from codes.e060_2009.beam_choice import beam_remedy, choose_bars, choose_hoops
from codes.e060_2009.beam_ends import bearings
from codes.e060_2009.beam_ratings import beam_ratings
from codes.e060_2009.beams import BeamDemand, Span, Web
from codes.e060_2009.coverage import section_name, why_not_designed
from codes.e060_2009.ratings import Rated, unrated
from formats.fields import Data
from formats.request.reinforcement import KEYS
from formats.request.schedule import Schedule
from formats.request.sections import webs_of
from formats.units import AREA, FORCE, LENGTH, MOMENT, NUMBER
from solver.arrays import Bools, Floats
from solver.building import Frame
from solver.forces.cuts import M2, M3, V2, P, T
from solver.forces.spans import STATIONS, Spans

LONG_SPAN = 10.0
"""From this clear span on, a beam takes the vertical earthquake."""
_SPAN_OVER_DEPTH = (16.0, 18.5, 21.0)
_CANTILEVER_OVER_DEPTH = 8.0
_BAR_DIAMETERS = 20


@dataclass(kw_only=True, eq=False)
class Beam(Rated):
    span: Span | None = None
    """None where it is not designed."""


def beam_effects(actions: Actions) -> Effects:
    """At the spans' stations, with shears signed along each span."""
    effects, turned = actions.on_frames(actions.spans.places), np.ones((len(actions.spans.sign), 6))
    turned[:, [V2, M2]] = actions.spans.sign[:, None]
    return Effects(
        effects.dead * turned, effects.counted * turned, effects.live * turned, effects.quake
    )


def design_beams(actions: Actions, effects: Effects, schedule: Schedule) -> list[Beam]:
    spans, block = actions.spans, actions.study.block
    if not len(spans.member):
        return []
    ends = actions.structure.mesh.model.xyz[spans.nodes, :2]
    factors = actions.seismic_factors(spans.story, ends, framed=True)
    demands = list(_demands(actions, effects, factors))
    frames = [block.bare.frames[member] for member in spans.member.tolist()]
    ends, stories = ends + block.bare.origin, spans.story.tolist()
    given = [schedule.of_frame(*own) for own in zip(frames, stories, ends, strict=True)]
    reasons = {frame: why_not_designed(frame, block) for frame in set(frames)}
    webs = {
        frame: _web(frame, block.sections[frame.section.ref])
        for frame, why in reasons.items()
        if not why
    }
    bars = list(given)
    for line in _lines(
        spans, [None if own else webs.get(frame) for frame, own in zip(frames, given, strict=True)]
    ):
        chosen = choose_bars(webs[frames[line[0]]], [demands[index] for index in line])
        bars[line[0] : line[-1] + 1] = chosen
    least, greatest = effects.extremes()
    moments = _peaks(
        spans,
        np.column_stack([-least[:, M3], greatest[:, M3], np.maximum(-least, greatest)[:, V2]]),
    )
    strongest, beams = factors.max(axis=0).tolist(), []
    for index, (frame, (start, end), demand) in enumerate(
        zip(frames, ends.round(6).tolist(), demands, strict=True)
    ):
        place = {"start": start, "end": end} | ({"drop": frame.drop[0]} if frame.drop[0] else {})
        beam = Beam(
            type="beam", story=stories[index], place=place, section=section_name(frame), ratings=[]
        )
        hogging, sagging, shear = moments[index]
        beam.figures = {
            "clear_span": (demand.clear, LENGTH),
            "Mu": ({"negative": hogging, "positive": sagging}, MOMENT),
            "Vu": (shear, FORCE),
        }
        if why := reasons[frame]:
            beam.ratings = [unrated("not-designed", why)]
        else:
            _rate(
                beam, webs[frame], demand, bars[index] or {}, bool(given[index]), (hogging, sagging)
            )
            beam.figures["seismic_factor"] = (strongest[index], NUMBER)
        beams.append(beam)
    return beams


def _web(frame: Frame, data: Data) -> Web:
    b, h = webs_of(data)[0]
    return Web(b, h, clauses.Concrete.of(frame.material))


def _rate(
    beam: Beam, web: Web, demand: BeamDemand, bars: Data, given: bool, moments: tuple[float, float]
) -> None:
    web = replace(web, cover=bars["cover"]) if "cover" in bars else web
    beam.span = span = Span(web, demand, bars)
    hoops = bars.get("hoops") or choose_hoops(span)
    beam.ratings = beam_ratings(span, bars.get("hoops") if given else hoops)
    beam.reinforcement = {key: bars[key] for key in KEYS["beam"] if key in bars} | {"hoops": hoops}
    beam.rules, beam.given, beam.steel = demand.rules, given, span.steel(hoops)
    beam.lacks_hoops = given and "hoops" not in bars
    beam.remedy = partial(beam_remedy, web, demand, given)
    top, bottom = (clauses.required_steel(moment, web.b, web.d, web.concrete) for moment in moments)
    beam.figures |= {
        "b": (web.b, LENGTH),
        "h": (web.h, LENGTH),
        "d": (web.d, LENGTH),
        "As_required": ({"top": top, "bottom": bottom}, AREA),
        "As_placed": (
            {"top": [own.area for own in span.top], "bottom": [own.area for own in span.bottom]},
            AREA,
        ),
        "design_shear": (span.shears[0], FORCE),
    }


def _lines(spans: Spans, webs: list[Web | None]) -> Iterator[list[int]]:
    """Runs of spans that follow one another and have the same section."""
    line: list[int] = []
    nodes, rank = spans.nodes.tolist(), spans.rank.tolist()
    for index, web in enumerate(webs):
        if line and not (
            web == webs[index - 1] and rank[index] and nodes[index][0] == nodes[index - 1][1]
        ):
            yield line
            line = []
        if web:
            line.append(index)
    if line:
        yield line


def _peaks(
    spans: Spans, values: Floats, where: Bools | None = None, floor: float = 0.0
) -> list[list[float]]:
    """Each span's greatest of (stations, n) values."""
    values = values if where is None else np.where(where, values, floor)
    return (np.maximum.reduceat(values, spans.first[:-1]).clip(floor) + 0.0).tolist()


def _demands(actions: Actions, effects: Effects, factors: Floats) -> Iterator[BeamDemand]:
    spans, model, frames = (
        actions.spans,
        actions.structure.mesh.model,
        actions.study.building.frames,
    )
    own, clear = spans.station_span, spans.clear
    ends = np.column_stack([spans.first[:-1], spans.first[1:] - 1])
    # An end that no column or wall holds, and that its neighbours do not lift, is a free tip.
    lift = effects.dead[ends, V2] * (1, -1)
    sagging = np.maximum.reduceat(effects.dead[:, M3], ends[:, 0])
    hogging = np.maximum.reduceat(-effects.dead[:, M3], ends[:, 0])
    tips = ~spans.framed & (lift <= 0.02 * np.abs(lift).max(axis=1, keepdims=True))
    cantilever = tips.any(axis=1) & (sagging < 0.25 * hogging)
    hinges = spans.framed & ~cantilever[:, None]
    design = actions.for_design(effects, factors[:, own], (cantilever | (clear >= LONG_SPAN))[own])
    least, greatest = design.extremes()
    largest = np.maximum(-least, greatest)

    from_face = spans.position - spans.faces[own, 0]
    fraction = (from_face / clear[own])[:, None]
    zones = (fraction >= np.array([0, 0.249, 0.749])) & (fraction <= np.array([0.251, 0.751, 1]))
    depth = np.array([frame.section.shape.depth for frame in frames])[spans.member]
    reach = np.minimum(2 * depth, clear / 2) - clear / (STATIONS - 1)
    parts = np.column_stack([own >= 0, np.minimum(from_face, clear[own] - from_face) >= reach[own]])
    gravity = clauses.beside_earthquake(effects.dead, effects.live[:1])
    simple = gravity[:, :, V2] - (np.diff(gravity[:, ends, M3])[:, :, 0] / clear)[:, own]
    simple_shears = [
        _peaks(spans, (sign * simple).max(axis=0)[:, None], parts, -1e30) for sign in (-1, 1)
    ]

    # Torque is needed for equilibrium at a kink, and where a cantilever has no span behind it.
    continuous = np.bincount(spans.nodes.ravel(), minlength=len(model.xyz))[spans.nodes] > 1
    in_line = np.column_stack([spans.rank > 0, np.append(spans.rank[1:] > 0, False)])
    hung = cantilever & ~spans.framed.any(axis=1) & ~in_line.any(axis=1)
    kinked = (~spans.framed & continuous & ~in_line & (model.uses[spans.nodes] == 2)).any(axis=1)
    redistributes = ~kinked & ~np.isin(spans.story, spans.story[hung])
    length = np.linalg.norm(np.diff(model.xyz[spans.nodes], axis=1)[:, 0], axis=1)
    slenderest = np.where(
        cantilever,
        _CANTILEVER_OVER_DEPTH,
        np.take(_SPAN_OVER_DEPTH, (spans.framed | in_line).sum(axis=1)),
    )
    into = np.column_stack([spans.faces[:, 0], length - spans.faces[:, 1]])
    column_depth = np.where(hinges & (into > 1e-3), 2 * into, np.inf).min(axis=1)
    axes = actions.axis_of(np.diff(model.xyz[spans.nodes, :2], axis=1)[:, 0]).tolist()
    widths, walled = bearings(actions)
    couples = (hinges & walled).all(axis=1).tolist()
    rules = [
        clauses.FRAMES if coupling else actions.rule_sets[axis] if seismic else None
        for axis, seismic, coupling in zip(axes, hinges.any(axis=1).tolist(), couples, strict=True)
    ]
    rows = zip(
        clear.tolist(),
        _peaks(spans, -least[:, M3, None], zones),
        _peaks(spans, greatest[:, M3, None], zones),
        _peaks(spans, largest[:, V2, None], parts),
        _peaks(spans, design.largest(clauses.SHEAR_CAP)[:, V2, None], parts),
        (
            [(-low, high) for low, high in zip(*pair, strict=True)]
            for pair in zip(*simple_shears, strict=True)
        ),
        (torque for (torque,) in _peaks(spans, largest[:, T, None])),
        redistributes.tolist(),
        map(tuple, _peaks(spans, np.column_stack([greatest[:, P], -least[:, P]]))),
        map(tuple, hinges.tolist()),
        rules,
        (np.minimum(length, clear + depth) / slenderest).tolist(),
        (column_depth / _BAR_DIAMETERS + 1e-9).tolist(),
        np.where(hinges, widths, np.inf).min(axis=1).tolist(),
        couples,
        strict=True,
    )
    return (BeamDemand(*row) for row in rows)
