"""What an import gives."""

from dataclasses import dataclass
from typing import Any

from formats.errors import Fault, InputError


@dataclass(frozen=True)
class Imported:
    request: dict[str, Any]
    """An ordinary request, as far as the files fill it."""
    warnings: tuple[Fault, ...] = ()
    """Each points at a file and its line or cell, or into the request."""

    def document(self) -> dict[str, Any]:
        """The request with its warnings, which an analysis accepts as it is."""
        return {**self.request, "warnings": [vars(warning) for warning in self.warnings]}

    def codes(self) -> tuple[list[Any], list[str]]:
        """A copy of the request's `codes`, which nothing has validated yet, and their ids."""
        if not isinstance(codes := self.request.get("codes") or [], list):
            raise InputError([Fault("/codes", "Must be a list.")])
        ids = (own.get("id") if isinstance(own, dict) else own for own in codes)
        return list(codes), [str(own).strip().casefold() for own in ids]
