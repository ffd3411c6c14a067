"""Contracts for import-linter that first add Cython's imports, which it does not see."""

import re
from importlib.util import resolve_name
from pathlib import Path

from importlinter.contracts.acyclic_siblings import AcyclicSiblingsContract
from importlinter.contracts.layers import LayersContract

_CIMPORT = re.compile(
    r"^\s*(?:from (?:cython\.cimports\.(?P<py>\S+) import|(?P<pxd>\S+) cimport) +\(?\s*(?P<names>[\w, ]*)"
    r"|(?:import cython\.cimports\.|cimport )(?P<whole>[\w.]+))",
    re.MULTILINE,
)


def add_cimports(graph):
    """A module's .py and .pxd count as one. The current folder holds the package."""
    paths = [path for pattern in ("*.py", "*.pxd") for path in Path("acsolve/solver").rglob(pattern)]
    modules = {path: ".".join(path.with_suffix("").parts).removesuffix(".__init__") for path in paths}
    known = graph.modules | set(modules.values())
    for path, importer in modules.items():
        text = path.read_text()
        for found in _CIMPORT.finditer(text):
            source = resolve_name(found["py"] or found["pxd"] or found["whole"], ".".join(path.parent.parts))
            names = [f"{source}.{name}" for name in re.findall(r"\w+", found["names"] or "")]
            line = text.count("\n", 0, found.end()) + 1
            for imported in (known.intersection(names) or known & {source}) - {importer}:
                graph.add_import(
                    importer=importer, imported=imported, line_number=line, line_contents=found[0]
                )


class Layers(LayersContract):
    def check(self, graph, verbose):
        add_cimports(graph)
        return super().check(graph, verbose)


class NoCircles(AcyclicSiblingsContract):
    def check(self, graph, verbose):
        add_cimports(graph)
        return super().check(graph, verbose)
