"""Fixtures that any test may use."""

import gc
import os
import re
import signal
import sys
from pathlib import Path

import pytest

# Before numpy loads. The tests run one process a core, and BLAS's threads would fight over them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from benchmarks.opensees import load_opensees
from codes import pipeline
from reports.spanish import untranslated

LONG_FILES = ("tests/service/", "tests/test_installation", "tests/test_plugins", "tests/test_doc_")
TEXT_KEYS = {
    "message",
    "advice",
    "needs",
    "rule",
    "scope",
    "measure",
    "slip",
    "omitted",
    "note",
    "text",
}
FIGURE = re.compile(r"\d[\d.]*")


def pytest_configure():
    # The tests start many processes, and without bytecode each would compile all its imports.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    sys.dont_write_bytecode = False
    # A shell's background job ignores Ctrl-C, and so would the commands that the tests interrupt.
    if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_collection_modifyitems(items):
    """The long files first, so that short ones are left to keep every process busy to the end."""
    items.sort(key=lambda item: not item.nodeid.startswith(LONG_FILES))
    gc.freeze()  # what has been collected lives to the end, so no collection need visit it


def texts_of(value, key=""):
    if isinstance(value, str):
        yield from [value] * (key in TEXT_KEYS)
    elif isinstance(value, dict):
        for name, item in value.items():
            if name not in ("members", "reinforcement"):  # the longest lists, with no prose
                yield from texts_of(item, name)
    elif isinstance(value, list) and value and isinstance(value[0], str | dict):
        for item in value:
            yield from texts_of(item, key)


@pytest.fixture(scope="session", autouse=True)
def lacking_spanish():
    """Collects what the built-in codes' results say that reports/spanish cannot translate."""
    lacking, known, make_result = set(), set(), pipeline._result

    def watched(plugin, findings, stated):
        result = make_result(plugin, findings, stated)
        if type(plugin).__module__.startswith("codes."):
            titles = (f"check:{check.id}" for check in findings.checks)
            for text in {*texts_of(result), *findings.assumptions, *titles}:
                # Texts that differ only in their figures are tried once.
                if (shape := FIGURE.sub("0", text)) not in known:
                    lacking.update(sentences := untranslated(text))
                    known.update(() if sentences else [shape])
        return result

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pipeline, "_result", watched)
        yield lacking


@pytest.fixture(autouse=True)
def _results_read_in_spanish(lacking_spanish):
    yield
    found = sorted(lacking_spanish)
    lacking_spanish.clear()
    assert not found, "Add templates to reports/spanish for:\n" + "\n".join(found)


@pytest.fixture(scope="session")
def real_files() -> Path:
    """Other people's ETABS files, which are not ours to publish."""
    folder = os.environ.get("KUYUY_REAL_FILES")
    if not folder:
        pytest.skip("KUYUY_REAL_FILES does not name a folder with etabs-models/ and etabs-tables/")
    return Path(folder)


@pytest.fixture(scope="session")
def ops():
    return load_opensees() or pytest.skip("needs openseespylinux, libblas3 and liblapack3")
