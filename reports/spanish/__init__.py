"""Kuyuy's messages in Spanish.

Messages are written and stored in English, and translated as they are shown, so that a stored
result reads in either language. Each TOML file here maps English templates to Spanish ones:

    "The drift of {story} is {drift:n}." = "La distorsión de {story} es {drift}."

`{name}` is kept as it is, such as a user's text, and `{name:w}` is one word that is kept.
`{name:n}` is a number, with any unit. `{name:t}` is a phrase, or a list of phrases, that has
templates of its own, and `{name:s}` is a whole sentence that has one. `{name:c}` is a list of
checks' ids, whose titles are under "check:ID". What matches no template, such as an outside
plugin's message, stays as it is.
"""

import re
import tomllib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from importlib.resources import files

_SLOT = re.compile(r"\{(\w+)(?::([cnstw]))?\}")
_UNIT = r"[a-zA-Z]{1,5}[²³⁴\d]?"
_NUMBER = re.compile(
    rf"[-+−]?(?:\d[\d,]*(?:\.\d+)?(?:e[-+]?\d+)?|inf)(?: ?(?:%|°|{_UNIT}(?:[·/]{_UNIT})*))?"
)
_SENTENCE_END = re.compile(r"(?<=[.?])(?<!\bart\.)(?<!\beq\.)(\s+)(?=\S)")
_JOINS = {", and ": " y ", ", or ": " o ", "; ": "; ", ", ": ", ", " and ": " y ", " or ": " o "}
_JOIN = re.compile(f"({'|'.join(_JOINS)})")
_WORD = re.compile("[a-z]{2,}")
_ENDS_IN_PREPOSITION = re.compile(r"\b(?:de|a) $", re.IGNORECASE)

_MOST_PARTS = 5
"""How many sentences one template may span, or how many parts of a list one phrase."""
_LONGEST_SENTENCE, _MOST_STEPS, _DEEPEST = 2500, 20_000, 12
"""Bounds on the work for one text, since it may hold a user's."""


@dataclass(frozen=True)
class Template:
    english: str
    spanish: str

    @cached_property
    def literals(self) -> list[str]:
        return _SLOT.split(_folded(self.english))[::3]

    @cached_property
    def slots(self) -> list[tuple[str, str]]:
        """Each one's name and kind."""
        return _SLOT.findall(self.english)

    def may_match(self, text: str, folded: str) -> bool:
        first, *_, last = self.literals
        if not (folded.startswith(first) and folded.endswith(last)):
            return False
        # "story {name}" is a phrase, and must not take any sentence that starts with "Story".
        is_open = first and not last and not self.slots[-1][1]
        if is_open and self.english[0].islower() and text[0].isupper():
            return False
        return all(literal in folded for literal in self.literals)

    def filled(self, values: dict[str, str]) -> str:
        parts, kinds = _SLOT.split(self.spanish), dict(self.slots)
        text = parts[0]
        for name, literal in zip(parts[1::3], parts[3::3], strict=True):
            value = values[name]
            if kinds[name] == "t" and value.startswith("el ") and _ENDS_IN_PREPOSITION.search(text):
                text, value = text[:-1], value[1:]  # "del" and "al"
            text += value + literal
        return text

    def cased(self, spanish: str, english: str) -> str:
        """It takes the capital of the English. A name that starts it keeps its own spelling."""
        slot = _SLOT.match(self.spanish)
        if slot and dict(self.slots)[slot[1]] not in ("t", "c"):
            return spanish
        if english[0].islower() and self.english[0].isupper():
            return _uncapitalised(spanish)
        if english[0].isupper() and (self.english[0].islower() or english.endswith((".", "?"))):
            return spanish[:1].upper() + spanish[1:]
        return spanish


def to_spanish(text: str) -> str:
    return "".join(english if spanish is None else spanish for english, spanish in _read(text))


def untranslated(text: str) -> list[str]:
    """The sentences of it that no template matches."""
    return [english for english, spanish in _read(text) if spanish is None]


@cache
def templates() -> list[Template]:
    """The more that one spells out, the earlier it comes."""
    found = [
        Template(*pair)
        for file in sorted(files(__name__).iterdir(), key=lambda own: own.name)
        if file.name.endswith(".toml")
        for pair in tomllib.loads(file.read_text("utf-8")).items()
    ]
    return sorted(found, key=lambda own: -sum(map(len, own.literals)))


@cache
def _fixed() -> dict[str, Template]:
    """Those with no slots, by their own spelling first, and then by any."""
    found = [own for own in templates() if not own.slots]
    return {own.literals[0]: own for own in found} | {own.english: own for own in found}


@cache
def _by_word() -> dict[str, list[int]]:
    """Each of the others under its longest whole word, so that few need trying on a text."""
    index = defaultdict(list)
    for number, template in enumerate(templates()):
        if template.slots:
            words = re.findall(r"(?<![a-z\0])[a-z]{2,}(?![a-z\0])", "\0".join(template.literals))
            index[max(words, key=len, default="")].append(number)
    return dict(index)


def _read(text: str) -> tuple[tuple[str, str | None], ...]:
    return (_remembered if len(text) <= _LONGEST_SENTENCE else _remembered.__wrapped__)(text)


@lru_cache(maxsize=4096)
def _remembered(text: str) -> tuple[tuple[str, str | None], ...]:
    return tuple(_Reader().sentences(text))


class _Reader:
    """Matches one text. Once its steps are spent, nothing more matches."""

    def __init__(self) -> None:
        self._steps, self._depth = _MOST_STEPS, 0
        self._known: dict[str, str | None] = {}

    def sentences(self, text: str) -> Iterator[tuple[str, str | None]]:
        """Each with its Spanish, if any. The spaces between them stand for themselves."""
        parts, start = _SENTENCE_END.split(text), 0
        while start < len(parts):
            # A full stop may also end an abbreviation, or lie within a user's text.
            for end in range(start + 1, min(len(parts) + 1, start + 2 * _MOST_PARTS), 2):
                if (found := self._phrase("".join(parts[start:end]))) is not None:
                    break
            else:
                end, found = start + 1, None
            yield "".join(parts[start:end]), found
            if end < len(parts):
                yield parts[end], parts[end]
            start = end + 1

    def _step(self) -> bool:
        self._steps -= 1
        return self._steps > 0

    def _phrase(self, text: str) -> str | None:
        if len(text) > _LONGEST_SENTENCE or self._depth > _DEEPEST or not self._step():
            return None
        if text not in self._known:
            self._known[text] = None  # no phrase is a part of itself
            self._depth += 1
            self._known[text] = self._matched(text)
            self._depth -= 1
        return self._known[text]

    def _matched(self, text: str) -> str | None:
        folded = _folded(text)
        if fixed := _fixed().get(text) or _fixed().get(folded):
            return fixed.cased(fixed.spanish, text)
        if not (words := set(_WORD.findall(folded))):
            return text
        for number in sorted(n for word in (*words, "") for n in _by_word().get(word, ())):
            template = templates()[number]
            if template.may_match(text, folded):
                values = self._values(template, text, folded, 0, len(template.literals[0]))
                if values is not None:
                    return template.cased(template.filled(values), text)
        return None

    def _values(
        self, template: Template, text: str, folded: str, slot: int, start: int
    ) -> dict[str, str] | None:
        """Of this slot and the later ones, each as short as the rest allows."""
        (name, kind), literal = template.slots[slot], template.literals[slot + 1]
        is_last = slot == len(template.slots) - 1
        end = len(text) - len(literal) if is_last else folded.find(literal, start)
        while end >= start and self._step():
            if (value := self._value(text[start:end], kind)) is not None:
                after = end + len(literal)
                rest = {} if is_last else self._values(template, text, folded, slot + 1, after)
                if rest is not None:
                    return rest | {name: value}
            end = -1 if is_last else folded.find(literal, end + 1)
        return None

    def _value(self, text: str, kind: str) -> str | None:
        if not kind:
            return text
        if kind == "n":
            return text.replace("years", "años") if _NUMBER.fullmatch(text) else None
        if kind == "w":
            return text if text and " " not in text else None
        if kind == "s":
            return self._phrase(text) if text.endswith(".") and _WORD.search(text) else None
        if kind == "c":
            titles = [_fixed().get(f"check:{name}") for name in text.split(", ")]
            known = [_uncapitalised(title.spanish) for title in titles if title]
            return ", ".join(known) if len(known) == len(titles) else None
        return (self._phrase(text) or self._paragraph(text) or self._list(text)) if text else None

    def _paragraph(self, text: str) -> str | None:
        if not _SENTENCE_END.search(text):
            return None
        found = [spanish for _, spanish in self.sentences(text)]
        return None if None in found else "".join(own or "" for own in found)

    def _list(self, text: str) -> str | None:
        """An item may itself hold a comma or an "and"."""
        parts = _JOIN.split(text)
        done = {0: ""}  # the Spanish of all that comes before a part
        for start in range(0, len(parts), 2):
            ends = range(start + 1, min(len(parts) + 1, start + 2 * _MOST_PARTS), 2)
            for end in ends if start in done else ():
                if item := self._phrase("".join(parts[start:end])):
                    join = _JOINS[parts[start - 1]] if start else ""
                    if join == " y " and re.match("h?i(?!e)", item):
                        join = " e "
                    done.setdefault(end + 1, done[start] + join + item)
        return done.get(len(parts) + 1)


def _folded(text: str) -> str:
    """In lower case, and of the same length, which only the Turkish İ would change."""
    return text.replace("İ", "i").lower()


def _uncapitalised(text: str) -> str:
    return text[:1].lower() + text[1:]
