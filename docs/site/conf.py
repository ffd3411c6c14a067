"""`make docs`. The site's source is the whole checkout, so links between pages work as plain Markdown too."""

import re
from pathlib import Path

from docutils.nodes import Node
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

import acsolve
from acsolve.cli.common.solver_flags import full_help
from acsolve.solver.options import KEYWORDS

project, release = "acsolve", acsolve.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc"]
root_doc = "README"
include_patterns = ["README.md", "CONTRIBUTING.md", "docs/*.md", "docs/site/api.rst", "results/**.md"]
exclude_patterns = [".*", "build", "results/quick", "results/*-report"]
suppress_warnings = ["toc.not_included"]  # the results' tables are reached from their studies' pages
myst_heading_anchors = 3
smartquotes = False  # it would turn the -- of a flag into a dash

default_role = "code"  # as the docstrings use backticks
autodoc_member_order = "bysource"
autodoc_default_options = {"members": True, "undoc-members": True}
python_use_unqualified_type_names = True
python_maximum_signature_line_length = 100
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"acsolve {release}"
html_show_copyright = html_copy_source = False
html_static_path, html_css_files = ["tables.css"], ["tables.css"]


class SolverOptions(SphinxDirective):
    """Each option with its help, as the commands show it."""

    def run(self) -> list[Node]:
        entries = (f"`{name}`\n   {full_help(option)}\n" for name, option in KEYWORDS.items())
        return self.parse_text_to_nodes("\n".join(entries))


def add_contents(_app: Sphinx, page: str, source: list[str]) -> None:
    """The sidebar follows the README's table of pages."""
    if page == root_doc:
        for part, links in re.findall(r"^\| (\w+) \| (\[.*)", source[0].partition("## Manual")[2], re.M):
            pages = re.findall(r"\]\((.*?)\.md\)", links)
            pages += ["docs/site/api"] * ("docs/python" in pages)
            source[0] += "\n".join(["\n```{toctree}", ":hidden:", f":caption: {part}", *pages, "```\n"])


def add_front_page(app: Sphinx, error: Exception | None) -> None:
    if not error:
        Path(app.outdir, "index.html").write_bytes(Path(app.outdir, f"{root_doc}.html").read_bytes())


def setup(app: Sphinx) -> None:
    app.add_directive("solver-options", SolverOptions)
    app.connect("source-read", add_contents)
    app.connect("build-finished", add_front_page)
