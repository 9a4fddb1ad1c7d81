"""Charts of a figure story by story, over a structure's height."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from reports.calculation.parts import COLOURS
from reports.calculation.plots import Series, chart
from reports.calculation.sections.subject import AXES, Subject, models
from reports.calculation.svg import HALF, PALETTE
from reports.calculation.voice import Voice
from reports.text import number


def profile(
    v: Voice, axis: str, label: str, series: Sequence[Series], limit: float | None, height: float
) -> list[str]:
    """One picture, or none where there is no series."""
    if not series:
        return []
    if limit:
        name, top = f"{v.say('Limit', 'Límite')} {number(limit)}", series[0].points[-1][1]
        series = [*series, Series(name, [(limit, 0), (limit, top)], COLOURS["fail"], "dashed")]
    up, title = f"{v.say('Height', 'Altura')} ({v.length})", v.say("Along", "Dirección")
    return [chart(series, label, up, HALF, height, title=f"{title} {axis.upper()}")]


def model_profiles(subject: Subject, key: str, label: str, limit: str = "") -> list[str]:
    """Under E.030, along each axis, with and without the infill."""
    levels = [0.0, *accumulate(own["height"] for own in subject.block["stories"])]
    pictures = []
    for axis in AXES:
        series = [
            Series(
                suffix.removeprefix(", ").capitalize() or label * bool(limit),
                list(stepped(values, levels)),
                colour,
            )
            for (suffix, model), colour in zip(models(subject), PALETTE, strict=False)
            if None not in (values := [own[key] for own in model[axis]["stories"]])
        ]
        pictures += profile(subject.v, axis, label, series, subject.block[axis].get(limit), 200)
    return pictures


def stepped(values: Sequence[float], levels: Sequence[float]) -> Iterator[tuple[float, float]]:
    """Each story's value over its own height. `levels` starts with the base."""
    for value, low, high in zip(values, levels, levels[1:], strict=False):
        yield from ((value, low), (value, high))
