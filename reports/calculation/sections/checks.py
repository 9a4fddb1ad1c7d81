"""Checks as tables. Sections take those that they explain, and what none takes is listed last."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from codes.checks import STATUSES
from reports.calculation.parts import Cell, Detail, Heading, Number, Part, Table
from reports.calculation.voice import Document, Voice
from reports.text import number

WORST_FIRST = STATUSES[::-1]
_WORDED, _BY_STORY = 4, ("drift", "drift-worst-direction", "stability", "sway")
"""In a longer run of one of these checks, each story shows only its formula."""


class Checks:
    def __init__(self, v: Voice, checks: Sequence[Document], taken: set[int] | None = None) -> None:
        self.v, self.all, self._taken = v, checks, set() if taken is None else taken
        self._spans_blocks = taken is None

    def of_block(self, name: str | None) -> "Checks":
        return Checks(self.v, [own for own in self.all if own.get("block") == name], self._taken)

    def along(self, axis: str) -> "Checks":
        return Checks(
            self.v, [own for own in self.all if own.get("direction") == axis], self._taken
        )

    def ids_starting(self, *prefixes: str) -> set[str]:
        return {own["id"] for own in self.all if own["id"].startswith(prefixes)}

    def table(self, *ids: str, caption: str = "") -> Table:
        """Of the checks with these ids that no earlier table has shown."""
        found = [own for own in self.all if own["id"] in ids and id(own) not in self._taken]
        self._taken.update(map(id, found))
        v, groups = self.v, defaultdict(list)
        for check in found:
            groups[check["id"]].append(check)
        header = [
            v.say("Check", "Verificación"),
            v.say("Working", "Desarrollo"),
            v.say("Result", "Resultado"),
        ]
        rows = [row for group in groups.values() for row in self._rows(group)]
        return Table(
            caption, header, rows, (27, 59, 14), is_numbered=bool(caption), is_in_workbook=False
        )

    def rest(self, is_alone: bool) -> Iterator[Part]:
        table = self.table(*self.ids_starting(""))
        if table.rows:
            v = self.v
            yield Heading(
                v.say("Checks", "Verificaciones")
                if is_alone
                else v.say("Other checks", "Otras verificaciones")
            )
            yield table

    def whole_table(self, code: str) -> Table:
        v = self.v
        header = [
            *(
                "Id",
                v.say("Check", "Verificación"),
                v.say("Place", "Ubicación"),
                v.say("Clause", "Artículo"),
            ),
            *(v.say("Result", "Resultado"), v.say("Value", "Valor"), v.say("Limit", "Límite")),
            *(v.say("Message", "Mensaje"), v.say("Formula", "Fórmula"), v.say("Note", "Nota")),
        ]
        rows: list[list[Cell]] = [
            [
                *(
                    own["id"],
                    v.title(own["id"]),
                    place(v, own, with_block=True),
                    cited(v, own),
                    v.mark(own["status"]),
                ),
                *(Number(own.get("value")), Number(own.get("limit")), v.tell(own["message"])),
                *(own.get("formula", "").replace("\n", "; "), note(v, own)),
            ]
            for own in self.all
        ]
        return Table(f"{v.say('Checks', 'Verificaciones')} {code}", header, rows, is_printed=False)

    def _rows(self, group: list[Document]) -> Iterator[list[Cell]]:
        """Of the members that meet a rule in the same way, the worst stands for the rest."""
        v, is_of_members = self.v, "count" in group[0] and "rule" in group[0]
        runs = gathered(group) if is_of_members else [[own] for own in group]
        worst, clause = {id(worst_of(own)) for own in gathered(group)}, None
        for run in runs:
            check = worst_of(run)
            formula = check.get("formula") or _compared(v, check)
            is_routine = check["id"] in _BY_STORY and {"story", "formula"} <= check.keys()
            is_worded = len(runs) <= _WORDED or id(check) in worst or not is_routine
            words = f"{v.tell(check['message'])} {others(v, run)}".strip() if is_worded else ""
            is_new, clause = check["clause"] != clause, check["clause"]
            name = ", ".join(
                filter(None, (v.title(check["id"]), place(v, check, self._spans_blocks)))
            )
            yield [
                Detail(name, note=cited(v, check) * is_new),
                Detail(words, formula, note(v, check) if is_worded else ""),
                v.mark(check["status"]),
            ]


def gathered(checks: Iterable[Document]) -> list[list[Document]]:
    """Those that differ only in their story or their member, together, and the worst first."""
    groups = defaultdict(list)
    for check in checks:
        keys = (
            "id",
            "status",
            "required",
            "block",
            "direction",
            "model",
            "source",
            "hazard",
            *("rule", "section") * (check["status"] != "pass"),
        )
        groups[tuple(str(check.get(key)) for key in keys)].append(check)
    return sorted(groups.values(), key=lambda own: WORST_FIRST.index(own[0]["status"]))


def worst_of(run: Sequence[Document]) -> Document:
    """Of checks with one status: the nearest to its limit if they pass, and else the furthest.
    That holds whether the limit is a least or a most."""

    def gap(check: Document) -> float:
        value, limit = abs(check.get("value") or 0), abs(check.get("limit") or 0)
        return abs(value - limit) / limit if limit else value

    measured = [own for own in run if own.get("value") is not None] or run
    return (min if run[0]["status"] == "pass" else max)(measured, key=gap)


def others(v: Voice, run: Sequence[Document]) -> str:
    if (count := sum(own["count"] if "count" in own and "rule" in own else 1 for own in run)) < 2:
        return ""
    if run[0]["status"] == "not_evaluated":
        return ""
    if "rule" in run[0]:
        return v.say(
            f"It is the worst of {count} members.", f"Es el más desfavorable de {count} elementos."
        )
    return v.say(f"It is the worst of {count} cases.", f"Es el más desfavorable de {count} casos.")


def place(v: Voice, check: Document, with_block: bool = False) -> str:
    model = check.get("model")
    parts = (
        check.get("block") if with_block else None,
        str(check.get("direction", "")).upper(),
        check.get("story"),
        v.term(model).lower() if model in ("with-infill", "without-infill") else None,
        v.say("as submitted", "según lo presentado") if "source" in check else None,
    )
    return ", ".join(str(own) for own in parts if own)


def cited(v: Voice, check: Document) -> str:
    table = f", {v.say('table', 'tabla')} {check['table']}" if "table" in check else ""
    doubt = v.say(" (not confirmed in its text)", " (sin cotejar con su texto)") * bool(
        check.get("unverified")
    )
    return f"{v.clause(check['clause'])}{table}{doubt}"


def note(v: Voice, check: Document) -> str:
    needs = f"{v.say('Needs', 'Requiere')}: {v.tell(check['needs'])}." if "needs" in check else ""
    apart = v.say("The verdict does not cover it.", "Queda fuera del alcance del resultado.")
    return " ".join(
        filter(None, (v.tell(check.get("advice", "")), needs, apart * is_uncovered(check)))
    )


def is_uncovered(check: Document) -> bool:
    return bool(check["status"] == "not_evaluated" and not check["required"])


def _compared(v: Voice, check: Document) -> str:
    """For a check with no formula of its own, such as an outside plugin's."""
    if "value" not in check or "limit" not in check:
        return ""
    value, limit = number(check["value"]), number(check["limit"])
    return v.say(f"Value {value}; limit {limit}", f"Valor {value}; límite {limit}")
