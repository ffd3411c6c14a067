"""A report's sections as files, and as text for a terminal."""

import base64
import re
import textwrap
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

import jinja2
from tqdm import tqdm

from .contents import Section
from .style import render
from .table import Table
from .text import escape_latex, escape_markdown, plain

MAX_DOCUMENT_ROWS = 500
MAX_TERMINAL_ROWS = 20

_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader(__package__, ""),
    autoescape=jinja2.select_autoescape(["html.j2"]),
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)
_TEMPLATES.filters |= {"markdown": escape_markdown, "latex": escape_latex, "plain": plain}


@dataclass(frozen=True)
class _Image:
    stem: str
    caption: str
    base64: str


def files(title: str, sections: list[Section]) -> dict[str, bytes]:
    """The content of each file, by its path within the report's folder."""
    made: dict[str, bytes] = {}
    stems: set[str] = set()

    def shown(section: Section) -> Iterator[Table | _Image]:
        for name, item in section.items.items():
            stem = _stem(section.title, name, stems)
            if isinstance(item, Table):
                for suffix, text in (("md", item.markdown), ("csv", item.csv), ("tex", item.latex)):
                    made[f"tables/{stem}.{suffix}"] = text().encode()
                yield item.head(MAX_DOCUMENT_ROWS)
            elif figure := item.draw():
                made.update({f"figures/{stem}.{kind}": render(figure, kind) for kind in ("svg", "pdf")})
                yield _Image(stem, item.caption, base64.b64encode(made[f"figures/{stem}.svg"]).decode())

    progress = tqdm(sections, "drawing", unit="section", leave=False, disable=None)
    contents = [(section, list(shown(section))) for section in progress]
    for name in ("report.html", "report.md", "report.tex"):
        made[name] = _TEMPLATES.get_template(f"{name}.j2").render(title=title, contents=contents).encode()
    return made


def summary(sections: list[Section], width: int = 110) -> str:
    blocks = []
    for section in sections:
        if not section.folded:
            blocks.append(textwrap.fill(plain(" ".join([f"{section.title}:", *section.notes])), width) + "\n")
        for name in section.summary:
            if isinstance(table := section.items.get(name), Table):
                blocks.append(table.head(MAX_TERMINAL_ROWS).text(width))
    return "\n".join(blocks)


def _stem(title: str, name: str, taken: set[str]) -> str:
    """A new file name that is safe on any file system, in a link and in LaTeX."""

    def slug(text: str) -> str:
        letters = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().lower()
        return "-".join(re.findall(r"[a-z0-9]+", letters))

    base = f"{slug(title)[:80]}-{slug(name)[-80:]}"
    stem = next(stem for n in count(1) if (stem := base if n == 1 else f"{base}-{n}") not in taken)
    taken.add(stem)
    return stem
