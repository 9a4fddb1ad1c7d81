"""One analysis of a scheme, and what it says must change."""

from dataclasses import dataclass

from codes.pipeline import analyze
from codes.presizing.basis import Basis
from codes.presizing.draft import Draft
from codes.presizing.scheme import NoRoomError, Scheme
from formats.errors import InputError
from formats.fields import Data
from formats.request.surroundings import AXES

_FALLS_WITH_STIFFNESS = ("drift", "drift-worst-direction", "drift-mesh", "stability")
_CURABLE = (*_FALLS_WITH_STIFFNESS, "irregularity-restrictions", "system-allowed")
_OF_THE_SITE = ("site", "site-period", "isolation")


@dataclass(frozen=True, eq=False)
class Trial:
    scheme: Scheme
    request: Data
    result: Data
    warnings: list[Data]

    def checks(self, *statuses: str) -> list[Data]:
        """Of the checks that share an id and a direction, only the worst."""
        found = [check for check in self.result["checks"] if check["status"] in statuses]
        return list({(c["id"], c.get("direction")): c for c in sorted(found, key=excess)}.values())

    @property
    def hopeless(self) -> list[Data]:
        """Failures that larger members do not cure. They lessen overturning only by raising R."""
        fixed = _OF_THE_SITE if self.result["irregularities"] else (*_OF_THE_SITE, "overturning")
        return [check for check in self.checks("fail") if check["id"] in fixed]

    def complaint(self, axis: int) -> Data | None:
        """The worst check that stiffer members along this axis may cure."""
        own = [
            check
            for check in self.checks("fail", "not_evaluated")
            if check["id"] in _CURABLE and check.get("direction", AXES[axis]) == AXES[axis]
        ]
        return max(own, key=excess, default=None)

    def repeats(self, earlier: "Trial") -> bool:
        """Only an irregularity in height is left, and larger members did not move it."""
        complaints = [self.complaint(axis) for axis in (0, 1)]
        return (
            all(check and check["id"] == "irregularity-restrictions" for check in complaints)
            and complaints == [earlier.complaint(axis) for axis in (0, 1)]
            # Torsion stops counting once the drift is small, however steady its ratio is.
            and all(own["type"] != "torsional" for own in self.result["irregularities"])
        )


def try_scheme(basis: Basis, scheme: Scheme) -> Trial:
    request = Draft(basis, scheme).request()
    try:
        document = analyze(request)
    except InputError as error:
        # Its pointers are into a request that the user never saw.
        raise NoRoomError(f"The model cannot be analysed: {error.faults[0].detail}") from None
    return Trial(scheme, request, document["results"][0], document["warnings"])


def excess(check: Data) -> float:
    """How many times its limit a drift is; 1 for any other check."""
    return check["value"] / check["limit"] if check["id"] in _FALLS_WITH_STIFFNESS else 1.0


def statement(check: Data) -> str:
    needs = f" It needs {check['needs']}." if "needs" in check else ""
    return f"{check['message']}{needs} ({check['clause']})"


def statement_with_advice(check: Data) -> str:
    return f"{statement(check)} {check.get('advice', '')}".strip()
