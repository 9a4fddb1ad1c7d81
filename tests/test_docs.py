"""The manual says what the product does: its links, names and tables."""

import ast
import re

import pytest

from kuyuy.cli import main
from kuyuy.plugin import E030_2006, E030_2016, E030_2018, E030_2026
from tests.manual import DOCS, OPERATING, PAGES, SERVICE, SETTINGS, prose
from tests.service.document import SPECIFICATION
from workers.jobs import Cause

ARTICLES = DOCS / "e030-articles.md"
LINK = re.compile(r"\]\(([^)\s]+)\)")
EDITIONS = (E030_2006, E030_2016, E030_2018, E030_2026)


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def table_rows(page, heading):
    """The cells of the tables under a heading, without their heads."""
    section = prose(page).split(f"# {heading}\n")[1].split("\n#")[0]
    tables = re.findall(r"^\|[-|]+\|\n((?:\|.*\n)+)", section, re.MULTILINE)
    lines = "".join(tables).splitlines()
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]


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
def test_the_commands_and_flags_that_it_names_exist(page, capsys):
    for command, rest in re.findall(r"`kuyuy ((?:keys )?[a-z]+)([^`]*)`", prose(page)):
        with pytest.raises(SystemExit, match="0"):
            main([*command.split(), "--help"])
        known = re.findall(r"--[\w-]+", capsys.readouterr().out)
        assert set(re.findall(r"--[\w-]+", rest)) <= set(known), command


def test_the_manuals_routes_and_causes_are_the_services():
    paths = SPECIFICATION["paths"]
    routes = re.findall(r"`(GET|POST|DELETE) (/v1[^`?]*)", prose(SERVICE))
    assert routes
    assert [path for method, path in routes if method.lower() not in paths.get(path, ())] == []
    assert [cause for cause in Cause if f"| `{cause}` |" not in prose(SERVICE)] == []


def test_the_manual_has_every_setting():
    shown = {row[0].strip("`") for row in table_rows(OPERATING, "Settings")}
    assert {name for name in shown if not name.startswith("--")} == SETTINGS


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
