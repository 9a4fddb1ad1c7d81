"""An isolated structure under E.031: its procedure, its bearings, and what isolating it gains."""

from collections.abc import Iterator

from reports.calculation.drawings import Spot, plan
from reports.calculation.parts import COLOURS, Cell, Figure, Heading, Number, Paragraph, Part, Table
from reports.calculation.plots import Series
from reports.calculation.sections import irregularities, records
from reports.calculation.sections.profiles import profile, stepped
from reports.calculation.sections.subject import AXES, Subject, by_direction, by_story
from reports.calculation.svg import FULL, GREY, PALETTE
from reports.calculation.voice import Document, Voice
from reports.labels import with_unit
from reports.text import number

_PRINTED_MODES = 6


def parts(subject: Subject) -> Iterator[Part]:
    yield from _structure(subject)
    yield from _procedure(subject)
    yield from _static(subject)
    yield from _dynamic(subject)
    yield from records.isolated(subject)
    yield from _superstructure(subject)
    yield from _bearings(subject)
    yield from _against_fixed_base(subject)


def summary_table(v: Voice, block: Document) -> Table:
    force, length = v.force_decimals, v.length_decimals - 1
    rows = [
        (v.say("Structural system", "Sistema estructural"), "system", None),
        ("Ra", "R_a", None),
        (v.say("Isolated period (s)", "Periodo aislado (s)"), "period", 3),
        (
            f"{v.say('Total displacement', 'Desplazamiento total')}, DTM ({v.length})",
            "total",
            length,
        ),
        (
            f"{v.say('Shear on the bearings', 'Cortante en los aisladores')} ({v.force})",
            "bearings_shear",
            force,
        ),
        (
            f"{v.say('Design shear above them', 'Cortante de diseño sobre ellos')} ({v.force})",
            "design_base_shear",
            force,
        ),
        (v.say("Largest drift", "Distorsión máxima"), "max_drift", 5),
    ]
    figures = {axis: {**block[axis], "total": block["total_displacement"]} for axis in AXES}
    return by_direction(v, v.say("Isolation", "Aislamiento"), figures, rows)


def _structure(subject: Subject) -> Iterator[Part]:
    v, block = subject.v, subject.block
    yield Heading(v.say("Weight, system and regularity", "Peso, sistema y regularidad"))
    whole, above = (
        f"{number(block[key], v.force_decimals)} {v.force}"
        for key in ("weight", "superstructure_weight")
    )
    yield Paragraph(
        v.say(
            f"The bearings carry P = {whole}, of which Ps = {above} is above the base level.",
            f"Los aisladores cargan P = {whole}, de los que Ps = {above} están sobre el nivel de "
            "base.",
        )
    )
    rows = [
        (v.say("System", "Sistema"), "system", None),
        ("R0", "R0", None),
        (v.say("Reduction factor, Ra", "Coeficiente de reducción, Ra"), "R_a", None),
        (v.say("Period on a fixed base (s)", "Periodo con base fija (s)"), "T_f", 3),
        (v.say("Isolated period (s)", "Periodo aislado (s)"), "period", 3),
    ]
    yield by_direction(v, v.say("The superstructure", "La superestructura"), block, rows)
    yield irregularities.found_table(v, block)
    yield subject.checks.table("weight", "system", "system-allowed", *irregularities.CHECKS)


def _procedure(subject: Subject) -> Iterator[Part]:
    v = subject.v
    yield Heading(v.say("Procedure of analysis", "Procedimiento de análisis"))
    rows: list[list[Cell]] = [
        [
            own["article"],
            v.tell(own["text"]),
            v.say("Unknown", "No se sabe") if own["met"] is None else v.yes_no(own["met"]),
        ]
        for own in subject.block["conditions"]
    ]
    header = [v.say("Article", "Artículo"), v.say("Condition", "Condición"), v.say("Met", "Se da")]
    caption = v.say(
        "Conditions for the simpler procedures", "Condiciones para los procedimientos más simples"
    )
    yield Table(caption, header, rows, (10, 76, 14))
    yield subject.checks.table("procedure")


def _static(subject: Subject) -> Iterator[Part]:
    v, block = subject.v, subject.block
    yield Heading(v.say("Static procedure", "Procedimiento estático"))
    force, length = (v.force, v.force_decimals), (v.length, v.length_decimals - 1)
    quantities = [
        (v.say("Displacement, DM", "Desplazamiento, DM"), "D_M", *length),
        (v.say("Effective period, TM", "Periodo efectivo, TM"), "T_M", "s", 3),
        (
            v.say("Effective stiffness, kM", "Rigidez efectiva, kM"),
            "k_M",
            f"{v.force}/{v.length}",
            None,
        ),
        (v.say("Effective damping, βM", "Amortiguamiento efectivo, βM"), "beta_M", "", 3),
        (v.say("Damping factor, BM", "Factor de amortiguamiento, BM"), "B_M", "", 3),
        ("SaM", "SaM", "g", 3),
        (v.say("Eccentricity, e", "Excentricidad, e"), "eccentricity", v.length, v.size_decimals),
        (v.say("Factor for torsion", "Factor por torsión"), "torsion_factor", "", 3),
        (v.say("Total displacement, DTM", "Desplazamiento total, DTM"), "D_TM", *length),
        (v.say("Shear on the bearings, Vb", "Cortante en los aisladores, Vb"), "V_b", *force),
        (v.say("Unreduced shear, Vst", "Cortante no reducido, Vst"), "V_st", *force),
        ("Vs = Vst/Ra", "V_s", *force),
        (v.say("Force on the base level, F1", "Fuerza en el nivel de base, F1"), "F_1", *force),
        (v.say("Exponent on height, k", "Exponente de la altura, k"), "k", "", 3),
    ]
    cases = [(axis, bound) for axis in AXES for bound in ("lower", "nominal", "upper")]
    rows: list[list[Cell]] = [
        [
            with_unit(label, unit),
            *(Number(block[axis].get(bound, {}).get(key), decimals) for axis, bound in cases),
        ]
        for label, key, unit, decimals in quantities
    ]
    caption = v.say(
        "The maximum earthquake, by the bound of the devices' properties",
        "Sismo máximo, según el límite de las propiedades de los aisladores",
    )
    yield Table(caption, ["", *(_case(v, *own) for own in cases)], rows)
    yield subject.checks.table("restoring-force", "convergence", "activation", "shear-exponent")


def _case(v: Voice, axis: str, bound: str) -> str:
    return f"{axis.upper()}, {v.term(bound).lower()}"


def _dynamic(subject: Subject) -> Iterator[Part]:
    v, block = subject.v, subject.block
    yield Heading(v.say("Modes and spectral response", "Modos y respuesta espectral"))
    header = [v.say("Bound", "Límite"), v.say("Mode", "Modo"), "T (s)", "β"]
    header += [f"{v.say('Mass', 'Masa')} {name} (%)" for name in ("X", "Y", "RZ")]
    rows: list[list[Cell]] = [
        [
            *(v.term(bound), Number(index, 0), Number(own["period"], 3)),
            Number(own["damping"], 3),
            *(Number(100 * own["mass_ratio"][key], 2) for key in (*AXES, "rz")),
        ]
        for bound, modes in (block["isolated_modes"] or {}).items()
        for index, own in enumerate(modes[:_PRINTED_MODES], 1)
    ]
    yield Table(v.say("The first isolated modes", "Primeros modos aislados"), header, rows)
    yield records.peaks_table(
        v,
        v.say("Peaks by the spectrum, unreduced", "Máximos por el espectro, sin reducir"),
        [
            (_case(v, axis, bound), block[axis][bound].get("spectrum"))
            for axis in AXES
            for bound in ("lower", "upper")
        ],
    )


def _superstructure(subject: Subject) -> Iterator[Part]:
    v, block, digits = subject.v, subject.block, subject.v.force_decimals
    yield Heading(v.say("Design forces and drifts", "Fuerzas de diseño y distorsiones"))
    labels = {
        "bearings_shear": v.say(
            "On the bearings and below", "En los aisladores y la subestructura"
        ),
        "V_s": v.say("Static, with its minimums", "Estático, con sus mínimos"),
        "design_base_shear": v.say("For the superstructure", "Para la superestructura"),
    }
    rows = [(f"{label} ({v.force})", key, digits) for key, label in labels.items()]
    yield by_direction(v, v.say("Design shears", "Cortantes de diseño"), block, rows)
    columns = [
        (f"F {{}} ({v.force})", "static_force", digits),
        (f"V {{}} ({v.force})", "shear", digits),
        (f"{v.say('Drift', 'Distorsión')} {{}}", "drift", 5),
        ("a {} (g)", "acceleration", 3),
    ]
    caption = v.say(
        "Static forces, design shears, drifts and accelerations",
        "Fuerzas estáticas, cortantes de diseño, distorsiones y aceleraciones",
    )
    yield by_story(v, caption, block, columns)
    yield subject.checks.table("minimum-shear", "drift", "drift-mesh", "overturning", "wind")


def _bearings(subject: Subject) -> Iterator[Part]:
    v, block = subject.v, subject.block
    yield Heading(v.say("Bearings", "Aisladores"))
    bearings = block["bearings"]
    placed = [own for own in bearings if own.get("at")]
    if placed and (geometry := subject.geometry):
        spots = [Spot(own["at"], COLOURS[own["status"]], 4) for own in placed]
        picture = plan(subject.document["model"], geometry, 0, "", v.length, spots, FULL, 210)
        caption = v.say(
            "The bearings, each in the colour of its result.",
            "Los aisladores, cada uno con el color de su resultado.",
        )
        yield Figure(caption, [picture])
    device = v.say("Device", "Dispositivo")
    if "proposed_bearings" in block:
        yield Paragraph(
            v.say(
                "Kuyuy proposed these devices. Their maker must confirm and test them.",
                "Kuyuy propuso estos dispositivos. El fabricante debe confirmarlos y ensayarlos.",
            )
        )
    nominal = ((own["device"], own["Qd"], own["kd"], own["Dy"]) for own in bearings)
    # A pendulum's depend on its load, which may differ by rounding error alone.
    kinds = {tuple(map(number, own)): own for own in nominal}.values()
    yield Table(
        v.say("Nominal properties", "Propiedades nominales"),
        [device, f"Qd ({v.force})", f"kd ({v.force}/{v.length})", f"Dy ({v.length})"],
        [[name, *map(Number, values)] for name, *values in kinds],
    )
    header = [v.say("No.", "N.°"), f"X, Y ({v.length})", device]
    loads = (v.say("mean", "media"), v.say("most", "máx."), v.say("least", "mín."))
    header += [f"P {name} ({v.force})" for name in loads]
    header += [f"DTM ({v.length})", v.say("Usage", "Uso"), v.say("Result", "Resultado")]
    rows: list[list[Cell]] = [
        [
            *(own["name"], v.point(own.get("at")), own["device"]),
            *(Number(own[f"{key}_load"], v.force_decimals) for key in ("average", "max", "min")),
            Number(own["displacement"], v.length_decimals - 1),
            Number(max(filter(None, own["usage"].values()), default=None), 2),
            v.mark(own["status"]),
        ]
        for own in bearings
    ]
    caption = v.say(
        "Bearings: loads, displacement, and the largest demand over its limit",
        "Aisladores: cargas, desplazamiento y mayor razón de demanda a límite",
    )
    yield Table(caption, header, rows)
    yield subject.checks.table(
        *("layout", "presize", "bounds", "minimum-displacement", "moat", "uplift", "rocking"),
        *("shear-strain", "total-strain", *subject.checks.ids_starting("bearing-")),
    )


def _against_fixed_base(subject: Subject) -> Iterator[Part]:
    v, block = subject.v, subject.block
    if not (fixed := block.get("fixed_base")) or not subject.modelled:
        return
    yield Heading(v.say("Against a fixed base", "Comparación con la base fija"))
    tops = [0.0, *(own["level"] for own in subject.modelled["stories"])]
    levels = tops[-len(block["x"]["stories"]) - 1 :]
    names = (v.say("Isolated", "Aislada"), v.say("Fixed base", "Base fija"))
    pictures = []
    for label, key, fixed_key in (
        (v.say("Drift", "Distorsión"), "drift", "drifts"),
        (f"V ({v.force})", "elastic_shear", "shears"),
    ):
        for axis in AXES:
            both = ([own[key] for own in block[axis]["stories"]], fixed[axis][fixed_key] or [None])
            series = [
                Series(name, list(stepped(values, levels)), colour)
                for name, values, colour in zip(names, both, (PALETTE[0], GREY), strict=True)
                if None not in values
            ]
            limit = block[axis]["drift_limit"] if key == "drift" else None
            pictures += profile(v, axis, label, series, limit, 160)
    caption = v.say(
        "The same building, elastic and under the same earthquake, with and without isolation.",
        "El mismo edificio, elástico y con el mismo sismo, con aislamiento y sin él.",
    )
    yield Figure(caption, pictures, 2)
