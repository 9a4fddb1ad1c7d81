"""The report's language and units."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from formats.units import Units
from reports.calculation.parts import Mark
from reports.labels import unit_of
from reports.language import check_title, translated
from reports.text import number

Document = Mapping[str, Any]

_STATUSES = {
    "pass": ("Passes", "Cumple"),
    "fail": ("Fails", "No cumple"),
    "warning": ("Warning", "Advertencia"),
    "not_evaluated": ("Not checked", "No verificado"),
    "not_applicable": ("Does not apply", "No aplica"),
    "incomplete": ("Incomplete", "Incompleto"),
}
_TERMS = {
    "rc-frame": "Concrete frames",
    "rc-dual": "Concrete, dual",
    "rc-walls": "Concrete walls",
    "rc-limited-ductility": "Limited-ductility walls",
    "lower": "Lower bound",
    "upper": "Upper bound",
    "library": "Rolled",
    "properties": "By properties",
    "rooftop": "On the roof",
    "sign": "Sign or tower",
    **{
        f"steel-{kind}": f"Steel {kind.upper()}"
        for kind in ("smf", "imf", "omf", "scbf", "ocbf", "ebf")
    },
}


@dataclass(frozen=True)
class Voice:
    language: str
    force: str
    length: str

    def say(self, english: str, spanish: str) -> str:
        return spanish if self.language == "es" else english

    def tell(self, message: str) -> str:
        """A text of the result's, which is stored in English."""
        return translated(message, self.language)

    def term(self, name: str) -> str:
        """An id such as `rc-frame`, in words."""
        words = self.tell(name)
        words = (
            words if words != name else _TERMS.get(name, name.replace("-", " ").replace("_", " "))
        )
        return words[:1].upper() + words[1:]

    def code(self, name: str) -> str:
        """A code's id as the norm writes it."""
        return re.sub(r"\be(0\d\d)-", r"E.\1-", name).replace("atc-40", "ATC-40")

    def clause(self, cited: str) -> str:
        return self.say(cited, cited.replace("annex", "anexo").replace(" and ", " y "))

    def title(self, check_id: str) -> str:
        return check_title(check_id, self.language)

    def mark(self, status: str) -> Mark:
        return Mark(status, self.say(*_STATUSES[status]))

    def yes_no(self, value: bool) -> str:
        return self.say("Yes", "Sí") if value else "No"

    def point(self, at: Any) -> str | None:
        return at and f"({', '.join(number(round(own, 3) + 0.0) for own in at)})"

    def span(self, member: Document) -> str:
        return (
            self.point(member.get("at"))
            or f"{self.point(member['from'])} – {self.point(member['to'])}"
        )

    def unit_of(self, key: str) -> str:
        return unit_of(key, Units(self.force, self.length))

    @property
    def story(self) -> str:
        return self.say("Story", "Piso")

    @property
    def moment(self) -> str:
        return f"{self.force}·{self.length}"

    @property
    def stress(self) -> str:
        return f"{self.force}/{self.length}²"

    @property
    def force_decimals(self) -> int:
        return {"N": 0, "kgf": 0, "lbf": 0, "kN": 1, "MN": 3}.get(self.force, 2)

    @property
    def length_decimals(self) -> int:
        """Those that show a tenth of a millimetre; two fewer suit a building's own sizes."""
        return {"mm": 1, "cm": 2, "in": 3}.get(self.length, 4)

    @property
    def size_decimals(self) -> int:
        return max(self.length_decimals - 2, 0)
