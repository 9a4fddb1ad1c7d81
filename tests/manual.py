"""The manual's pages, and the blocks and commands in them."""

import json
import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
README, DOCS = ROOT / "README.md", ROOT / "docs"
PAGES = [README, *sorted(DOCS.glob("*.md"))]
PLUGINS, SERVICE, OPERATING = (DOCS / f"{name}.md" for name in ("plugins", "service", "operating"))
SETTINGS = set(re.findall(r'"(KUYUY_\w+)"', (ROOT / "workers/settings.py").read_text("utf-8")))
ANALYSED_EXAMPLE = r"^kuyuy analyze examples/[\w-]+\.json( --json)?$"
_FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def blocks(page):
    """Each with its language."""
    return _FENCE.findall(page.read_text("utf-8"))


def prose(page):
    return _FENCE.sub("", page.read_text("utf-8"))


def block_with(page, words):
    (found,) = [text for _, text in blocks(page) if words in text]
    return found


def json_with(page, key):
    return json.loads(block_with(page, f'"{key}":'))


def commands(page):
    """A line for each, with `kuyuy` in place of `python3 run.py`."""
    text = "".join(text for language, text in blocks(page) if language == "sh")
    text = re.sub(r" +# .*", "", text.replace("\\\n", "")).replace("python3 run.py", "kuyuy")
    return [line for line in text.splitlines() if line]


def commands_like(pattern):
    """Of all the pages, each once."""
    return sorted({line for page in PAGES for line in commands(page) if re.search(pattern, line)})
