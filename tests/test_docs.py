"""The manual says what the product does: its links, names and examples."""

import ast
import json
import re
import subprocess
import sys
import time
import tomllib
from itertools import pairwise
from pathlib import Path

import pytest
import yaml

import kuyuy
from kuyuy.cli import main
from kuyuy.plugin import E030_2006, E030_2016, E030_2018, E030_2026
from tests.service.document import SPECIFICATION
from tests.service.running import environment_with
from workers.jobs import Cause
from workers.webhooks import signature

ROOT = Path(__file__).resolve().parents[1]
README, DOCS = ROOT / "README.md", ROOT / "docs"
PAGES = [README, *sorted(DOCS.glob("*.md"))]
PLUGINS, ARTICLES = DOCS / "plugins.md", DOCS / "e030-articles.md"
SERVICE, OPERATING = DOCS / "service.md", DOCS / "operating.md"
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
LINK = re.compile(r"\]\(([^)\s]+)\)")
EDITIONS = (E030_2006, E030_2016, E030_2018, E030_2026)


def blocks(page):
    return FENCE.findall(page.read_text("utf-8"))


def prose(page):
    return FENCE.sub("", page.read_text("utf-8"))


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def table_rows(page, heading):
    """The cells of the tables under a heading, without their heads."""
    section = prose(page).split(f"# {heading}\n")[1].split("\n#")[0]
    tables = re.findall(r"^\|[-|]+\|\n((?:\|.*\n)+)", section, re.MULTILINE)
    lines = "".join(tables).splitlines()
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]


def scripts(page):
    """Each Python block that is followed by what it prints."""
    return [
        (code, output)
        for (language, code), (following, output) in pairwise(blocks(page))
        if (language, following) == ("python", "text")
    ]


def printed_by(code, **environment):
    done = subprocess.run(
        [sys.executable, "-c", code],
        cwd=ROOT,
        env=environment_with({"PYTHONUTF8": 1, "OPENBLAS_NUM_THREADS": 1} | environment),
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def defines(path, dotted_name):
    body = ast.parse(path.read_text("utf-8")).body
    for name in dotted_name.split("."):
        found = [node for node in body if getattr(node, "name", None) == name]
        if not found:
            return False
        body = found[0].body
    return True


def article_numbers(cell):
    """Reads "1–3, 4.5.1, Annex 1" as 1, 2, 3 and 4.5.1."""
    numbers = set()
    for part in re.findall(r"[\d.]+(?:–[\d.]+)?", cell.partition("Annex")[0]):
        first, _, last = part.partition("–")
        stem, dot, start = first.rpartition(".")
        stop = int((last or first).rpartition(".")[2])
        numbers |= {f"{stem}{dot}{number}" for number in range(int(start), stop + 1)}
    return numbers


each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


@each_page
def test_links_resolve(page):
    for link in LINK.findall(prose(page)):
        if "://" not in link:
            path, _, anchor = link.partition("#")
            target = page.parent / path if path else page
            assert target.exists(), link
            assert not anchor or anchor in anchors(target), link


@each_page
def test_json_is_valid_and_whole_requests_run_without_warnings(page):
    for document in (json.loads(text) for language, text in blocks(page) if language == "json"):
        if isinstance(document, dict) and {"building", "codes"} <= document.keys():
            result = kuyuy.analyze(document)
            assert (result["verdict"], result["warnings"]) == ("pass", [])


@pytest.mark.parametrize(
    ("code", "output"),
    [
        pytest.param(*script, id=page.name)
        for page in PAGES
        if page != PLUGINS
        for script in scripts(page)
    ],
)
def test_python_examples_print_what_is_shown(code, output):
    assert printed_by(code) == output


def test_the_example_package_works_as_a_plugin(tmp_path):
    (_, project), (_, module), *_ = blocks(PLUGINS)
    points = tomllib.loads(project)["project"]["entry-points"]["kuyuy.codes"]
    (tmp_path / "house_rules.py").write_text(module, "utf-8")
    record = tmp_path / "house_rules-1.0.dist-info"
    record.mkdir()
    (record / "METADATA").write_text("Metadata-Version: 2.1\nName: house-rules\nVersion: 1.0\n")
    lines = ["[kuyuy.codes]", *(f"{name} = {target}" for name, target in points.items())]
    (record / "entry_points.txt").write_text("\n".join(lines))
    ((code, output),) = scripts(PLUGINS)
    assert printed_by(code, PYTHONPATH=str(tmp_path)) == output


def test_the_readme_shows_real_output(capsys):
    (_, commands), (_, shown), *_ = blocks(README)
    _, _, command, file = commands.splitlines()[0].split()
    assert main([command, str(ROOT / file)]) == 0
    printed = capsys.readouterr().out.splitlines()
    assert [line for line in shown.splitlines() if line not in printed] == []


def test_the_manuals_routes_and_causes_are_the_services():
    paths = SPECIFICATION["paths"]
    routes = re.findall(r"`(GET|POST|DELETE) (/v1[^`?]*)", prose(SERVICE))
    assert routes
    assert [path for method, path in routes if method.lower() not in paths.get(path, ())] == []
    assert [cause for cause in Cause if f"| `{cause}` |" not in prose(SERVICE)] == []


def test_the_manual_and_compose_have_every_setting():
    settings = set(re.findall(r'"(KUYUY_\w+)"', (ROOT / "workers/settings.py").read_text("utf-8")))
    shown = {row[0].strip("`") for row in table_rows(OPERATING, "Settings")}
    assert {name for name in shown if not name.startswith("--")} == settings
    services = yaml.safe_load((ROOT / "compose.yaml").read_text("utf-8"))["services"]
    assert settings <= services["api"]["environment"].keys() & services["worker"]["environment"]


def test_the_image_is_built_from_every_package():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    kept = re.findall("^!(.*)", (ROOT / ".dockerignore").read_text("utf-8"), re.MULTILINE)
    wheel = project["tool"]["hatch"]["build"]["targets"]["wheel"]
    assert {*wheel["packages"], *wheel["force-include"]} <= set(kept)


def test_the_manuals_check_of_a_webhook_accepts_only_what_kuyuy_signed():
    (code,) = [text for _, text in blocks(SERVICE) if "def is_genuine" in text]
    exec(code, names := {})

    def is_genuine(body=b"{}", secret="whsec_a2V5", age=0):
        moment = int(time.time()) - age
        signed = signature(secret, "id", moment, b"{}")
        headers = {
            "webhook-id": "id",
            "webhook-timestamp": str(moment),
            "webhook-signature": signed,
        }
        return names["is_genuine"]("whsec_a2V5", headers, body)

    assert is_genuine()
    assert not any([is_genuine(b"[]"), is_genuine(secret="whsec_b3Ry"), is_genuine(age=600)])
    assert not names["is_genuine"]("whsec_a2V5", {}, b"{}")


def test_the_table_of_systems_has_each_editions_r0():
    rows = table_rows(DOCS / "e030.md", "Systems")
    for column, edition in enumerate(EDITIONS, 1):
        shown = {row[0].split("`")[1]: float(row[column]) for row in rows if row[column]}
        assert shown == {name: system.R0 for name, system in edition.systems.items()}


def test_every_function_and_test_in_the_article_map_exists():
    named = re.findall(r"\[`([\w.]+)`\]\(([^)]+\.py)\)", prose(ARTICLES))
    assert len(named) == prose(ARTICLES).count(".py)")
    assert [(name, path) for name, path in named if not defines(DOCS / path, name)] == []


@pytest.mark.parametrize("edition", EDITIONS, ids=lambda edition: edition.id)
def test_the_article_map_has_code_and_a_test_for_every_article_that_is_cited(edition):
    mapped = set()
    for row in table_rows(ARTICLES, "Covered"):
        assert ".py)" in row[5], row[0]
        assert "[`test_" in row[6], row[0]
        mapped |= article_numbers(row[1 + EDITIONS.index(edition)])
    for topic, (article, _) in edition.articles.items():
        assert any(f"{article}.".startswith(f"{number}.") for number in mapped), topic


@pytest.mark.parametrize(("column", "last"), [(1, 29), (3, 53), (4, 74)])
def test_the_article_map_leaves_no_article_out(column, last):
    rows = table_rows(ARTICLES, "Covered") + table_rows(ARTICLES, "Not covered")
    found = {int(number.split(".")[0]) for row in rows for number in article_numbers(row[column])}
    assert found == set(range(1, last + 1))
