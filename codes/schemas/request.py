"""A request with the options of every installed code, and an example of one."""

from collections import defaultdict
from copy import copy
from typing import Any

from marshmallow import Schema

from codes.registry import installed
from formats.fields import Items, Text
from formats.request.document import MAX_ENTRIES, EntrySchema, RequestSchema

EXAMPLE_REQUEST: dict[str, Any] = {
    "project": {"name": "Two-story house"},
    "units": {"force": "tonf", "length": "m"},
    "site": {"district": "Miraflores", "province": "Lima", "vs30": 600},
    "category": "C",
    "building": {
        "materials": {"C210": {"type": "concrete", "fc": "210 kgf/cm2"}},
        "sections": {
            "COL": {"shape": "rectangle", "b": 0.45, "h": 0.45, "material": "C210"},
            "BEAM": {"shape": "rectangle", "b": "30 cm", "h": "50 cm", "material": "C210"},
        },
        "stories": [{"name": "N1", "height": 2.8}, {"name": "N2", "height": 2.6}],
        "columns": [{"at": [x, y], "section": "COL"} for x in (0, 4, 8) for y in (0, 5)],
        "beams": [
            *({"from": [0, y], "to": [8, y], "section": "BEAM"} for y in (0, 5)),
            *({"from": [x, 0], "to": [x, 5], "section": "BEAM"} for x in (0, 4, 8)),
        ],
        "slabs": [{"outline": [[0, 0], [8, 0], [8, 5], [0, 5]], "dead": 0.5, "live": 0.2}],
    },
    "codes": [{"id": "e030-2026"}],
}


def _shared_option(by_code: dict[str, Any]) -> Any:
    """One key of several codes: it has all of their choices, and says what it means in each."""
    meanings = defaultdict(list)
    for code, field in by_code.items():
        meanings[field.metadata.get("description", "")].append(code)
    merged = copy([*by_code.values()][-1])
    merged.metadata = dict(merged.metadata)
    if len(meanings) > 1:
        told = (f"In {', '.join(codes)}: {meaning}" for meaning, codes in meanings.items())
        merged.metadata["description"] = " ".join(told)
    if "enum" in merged.metadata:
        choices = (own for field in by_code.values() for own in field.metadata.get("enum", ()))
        merged.metadata["enum"] = list(dict.fromkeys(choices))
    return merged


def request_schema() -> type[Schema]:
    """The request, with the options of every installed code."""
    by_key: dict[str, dict[str, Any]] = defaultdict(dict)
    for plugin in installed().plugins.values():
        for key, field in plugin.options._declared_fields.items():
            by_key[key][plugin.id] = field
    options = {key: _shared_option(by_code) for key, by_code in by_key.items()}
    options["id"] = Text("The code.", required=True)
    options["id"].metadata = {**options["id"].metadata, "enum": list(installed().plugins)}
    entry = type("CodeEntrySchema", (EntrySchema,), options)
    description = RequestSchema._declared_fields["codes"].metadata["description"]
    codes = Items(description, entry, fewest=1, most=MAX_ENTRIES, required=True)
    return type("AnalysisRequestSchema", (RequestSchema,), {"codes": codes})
