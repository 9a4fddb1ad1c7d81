"""Time histories: the records, their scaled spectra, the peaks and the loops."""

from collections.abc import Iterator, Sequence

from reports.calculation.parts import COLOURS, Cell, Figure, Heading, Number, Part, Table
from reports.calculation.plots import Series, chart
from reports.calculation.sections.subject import AXES, Subject
from reports.calculation.svg import FULL, GREY, HALF, PALETTE
from reports.calculation.voice import Document, Voice


def isolated(subject: Subject) -> Iterator[Part]:
    v, block = subject.v, subject.block
    if not (runs := block.get("time_history")):
        return
    yield Heading(v.say("Time history", "Análisis tiempo-historia"))
    yield from _records(subject)
    header = [v.say("Record", "Registro"), v.say("Bound", "Límite")]
    header += [f"{name} ({v.length})" for name in ("DM", "DTM")]
    header += [f"Vb {axis.upper()} ({v.force})" for axis in AXES]
    rows: list[list[Cell]] = [
        [
            *(_name(v, own["record"], own["simulated"]), v.term(own["bound"])),
            *(
                Number(own[key], v.length_decimals - 1)
                for key in ("displacement", "total_displacement")
            ),
            *(Number(own[axis]["base_shear"], v.force_decimals) for axis in AXES),
        ]
        for own in runs
    ]
    yield Table(v.say("Peaks under each record", "Máximos con cada registro"), header, rows)
    yield peaks_table(
        v,
        v.say("Mean of the records, unreduced", "Promedio de los registros, sin reducir"),
        [
            (f"{axis.upper()}, {v.term(bound).lower()}", block[axis][bound].get("history_mean"))
            for axis in AXES
            for bound in ("lower", "upper")
        ],
    )
    yield _loops(v, runs)


def linear(subject: Subject) -> Iterator[Part]:
    v = subject.v
    if not (history := subject.block.get("linear_history")):
        return
    yield Heading(
        v.say("Linear time history, for information", "Tiempo-historia lineal, informativo")
    )
    yield from _records(subject)
    runs = [(own["record"], own) for own in history["records"]]
    runs.append((v.say("Mean", "Promedio"), history["mean"]))
    yield peaks_table(
        v,
        v.say("Elastic peaks, unreduced", "Máximos elásticos, sin reducir"),
        [(f"{name}, {axis.upper()}", own[axis]) for name, own in runs for axis in AXES],
    )


def peaks_table(v: Voice, caption: str, cases: Sequence[tuple[str, Document | None]]) -> Table:
    header = [v.say("Case", "Caso"), f"V base ({v.force})"]
    header += [f"{name} ({v.length})" for name in ("DM", "DTM", v.say("Top", "Último nivel"))]
    header += [v.say("Largest drift", "Distorsión máx."), v.say("Largest a (g)", "a máx. (g)")]
    rows: list[list[Cell]] = [
        [
            *(name, Number(own["base_shear"], v.force_decimals)),
            *(
                Number(own.get(key), v.length_decimals - 1)
                for key in ("displacement", "total_displacement", "top_displacement")
            ),
            Number(max(filter(None, own["drifts"] or ()), default=None), 5),
            Number(max(own["accelerations"]), 3),
        ]
        for name, own in cases
        if own
    ]
    return Table(caption, header, rows)


def _name(v: Voice, name: str, is_simulated: bool) -> str:
    return name.replace("simulated", v.say("simulated", "simulado")) if is_simulated else name


def _records(subject: Subject) -> Iterator[Part]:
    v = subject.v
    spectra = subject.block.get("record_spectra") or subject.result.get("record_spectra")
    if spectra:
        header = [v.say("Record", "Registro"), v.say("Simulated", "Simulado")]
        header += [v.say("Matched", "Compatible"), v.say("Scale", "Escala")]
        header += [v.say("Duration (s)", "Duración (s)"), v.say("Peak (g)", "Pico (g)")]
        rows: list[list[Cell]] = [
            [
                _name(v, own["name"], own["simulated"]),
                *(v.yes_no(own["simulated"]), v.yes_no(own["matched"])),
                *(Number(own["scale"], 3), Number(own["duration"], 1), Number(own["pga"], 3)),
            ]
            for own in spectra["records"]
        ]
        yield Table(v.say("Pairs of records", "Pares de registros"), header, rows)
        yield _spectra(v, spectra)
    yield subject.checks.table("records", "record-scaling")


def _spectra(v: Voice, spectra: Document) -> Figure:
    def curve(values: Sequence[float]) -> list[tuple[float, float]]:
        return list(zip(spectra["periods"], values, strict=True))

    series = [
        Series(v.say("Each component", "Cada componente"), curve(own[axis]), GREY, "thin")
        for own in spectra["records"]
        for axis in AXES
        if own[axis]
    ]
    series += [
        Series(v.say("Mean SRSS", "Promedio SRSS"), curve(spectra["mean_srss"]), PALETTE[0]),
        Series(v.say("Target", "Espectro objetivo"), curve(spectra["target"]), COLOURS["fail"]),
    ]
    caption = v.say("Spectra of the scaled records.", "Espectros de los registros escalados.")
    return Figure(caption, [chart(series, "T (s)", "Sa (g)", FULL, 190)])


def _loops(v: Voice, runs: Sequence[Document]) -> Figure:
    worst = max(runs, key=lambda own: own["total_displacement"])
    loops = {own["bound"]: own["loop"] for own in runs if own["record"] == worst["record"]}
    pictures = [
        chart(
            [
                Series(
                    v.term(bound),
                    list(zip(loop[f"displacement_{axis}"], loop[f"shear_{axis}"], strict=True)),
                    style="thin",
                )
                for bound, loop in loops.items()
            ],
            f"{v.say('Displacement', 'Desplazamiento')} ({v.length})",
            f"Vb ({v.force})",
            HALF,
            title=f"{v.say('Along', 'Dirección')} {axis.upper()}",
        )
        for axis in AXES
    ]
    name = _name(v, worst["record"], worst["simulated"])
    caption = v.say(
        f"Loops of the isolation system under the record that moves it furthest: {name}.",
        "Lazos de histéresis del sistema de aislamiento con el registro que más lo "
        f"desplaza: {name}.",
    )
    return Figure(caption, pictures, 2)
