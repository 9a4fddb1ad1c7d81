"""Records, put into the entry of a request that will use them."""

import json
from collections.abc import Iterator
from typing import Any

from formats.accelerograms.files import RecordSet
from formats.documents import MAX_DOCUMENT_BYTES
from formats.errors import Fault, InputError
from formats.etabs.imported import Imported
from formats.request.records import MAX_RECORDS

ISOLATION = "e031-2019"
_ROOM = 0.9 * MAX_DOCUMENT_BYTES
"""The rest is for the printed request's indentation, and for what is still to be added."""


def with_records(base: Imported, found: RecordSet, fixed_base: bool) -> Imported:
    """Into the E.031 entry; or else, with `fixed_base`, into an E.030 one; or else a new one."""
    codes, names = base.codes()
    warnings = [*base.warnings, *found.warnings, *_left_out(found)]
    takers = [i for i, name in enumerate(names) if name == ISOLATION]
    takers.sort(key=lambda index: not _runs_histories(codes[index]))
    if takers and not _runs_histories(codes[takers[0]]):
        detail = "Records apply only to the time-history method. Set it, or leave `method` out."
        raise InputError([Fault(f"/codes/{takers[0]}/method", detail)])
    if fixed_base and not takers:
        takers = [i for i, name in enumerate(names) if name.startswith("e030-")]
    index = takers[0] if takers else len(codes)
    if not takers:
        codes.append(ISOLATION)
        detail = "This entry holds the records. It needs a `building` with its `isolation`."
        warnings.append(Fault(f"/codes/{index}", detail))
    elif len(takers) > 1:
        warnings.append(Fault(f"/codes/{index}", "The records are added to this entry alone."))
    entry = codes[index] if isinstance(codes[index], dict) else {"id": codes[index]}
    earlier, records = entry.get("records") or [], [own.record() for own in found.records]
    if not isinstance(earlier, list) or len(earlier) + len(records) > MAX_RECORDS:
        detail = f"Must be a list of at most {MAX_RECORDS} records, with the {len(records)} added."
        raise InputError([Fault(f"/codes/{index}/records", detail)])
    codes[index] = entry | {"records": earlier + records}
    request = base.request | {"codes": codes}
    _refuse_unwritable(request)
    return Imported(request, tuple(warnings))


def _runs_histories(entry: Any) -> bool:
    method = entry.get("method") if isinstance(entry, dict) else None
    return method is None or "history" in str(method).casefold()


def _left_out(found: RecordSet) -> Iterator[Fault]:
    for own in found.records:
        if vertical := own.components.get("z"):
            detail = f"The vertical component ({vertical.label}) is set aside."
            yield Fault(vertical.place, detail)
        if "y" not in own.components:
            detail = "This record has one horizontal component, so it does not count as a pair."
            yield Fault(own.first.place, detail)


def _refuse_unwritable(request: dict[str, Any]) -> None:
    try:
        size = len(json.dumps(request, allow_nan=False))
    except ValueError:
        raise InputError([Fault("", "The request holds a number that is not finite.")]) from None
    if size > _ROOM:
        detail = (
            f"With these records the request takes {size / 2**20:.1f} MiB, and there is room for "
            f"{_ROOM / 2**20:.1f}. Give fewer records, or trim their quiet ends."
        )
        raise InputError([Fault("", detail)])
