"""A folder of requests, and what `kuyuy batch` leaves in it."""

import csv
import json

from codes.schemas import EXAMPLE_REQUEST
from kuyuy.cli import main
from tests.service.clients import named
from tests.service.running import PATIENCE_SECONDS

FAULTY = EXAMPLE_REQUEST | {"category": "Z"}


def put(folder, name, request=None, encoding="utf-8"):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(json.dumps(request or named(name), ensure_ascii=False), encoding)


def summary(folder, column="status"):
    with (folder / "results/summary.csv").open(encoding="utf-8-sig", newline="") as stream:
        return {row["file"]: row[column] for row in csv.DictReader(stream)}


def results(folder):
    """Each file, with what changes if it is written again."""
    return {
        path.name: (path.stat().st_ino, path.stat().st_mtime_ns)
        for path in folder.rglob("*.result.*")
    }


def rounded(text):
    """A figure's last digits may differ from one analysis to another."""
    return json.loads(text, parse_float=lambda digits: round(float(digits) + 1e-7 / 3, 3))


def batch(*arguments):
    return main(["batch", *map(str, arguments)])


def ended(command):
    return command.process.wait(PATIENCE_SECONDS)
