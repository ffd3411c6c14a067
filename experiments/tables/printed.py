"""A study's printed.yaml: the paper's figures, as it prints them."""

import re
from dataclasses import dataclass

from acsolve.experiments.planning.yaml_document import Value

from .study_values import keys_of, labelled

_FIGURE = re.compile(r"(\d[\d,]*(?:\.\d+)?)([KM]?)")
_FACTORS = {"": 1, "K": 1e3, "M": 1e6}


@dataclass(frozen=True)
class Printed:
    citation: str
    tables: dict[str, dict[str, list[str]]]
    """The cells of each table's lines, by the line's labels."""


def read_printed(document: Value) -> Printed:
    keys = keys_of(document, ("citation", "tables"))
    tables = {
        name: {label: _cells(line) for label, line in labelled(lines).items()}
        for name, lines in labelled(keys["tables"]).items()
    }
    return Printed(keys["citation"].text(), tables)


def value_of(cell: str, measure: str) -> float:
    """In our units, where memory is in MB."""
    figure = _FIGURE.fullmatch(cell)
    assert figure
    value = float(figure[1].replace(",", "")) * _FACTORS[figure[2]]
    return value / 1e6 if measure == "peak_memory" else value


def _cells(line: Value) -> list[str]:
    cells = line.text().split()
    for cell in cells:
        if not _FIGURE.fullmatch(cell):
            raise line.error(f"{cell!r} is no figure; write them as 0.35, 4,367, 990K or 18M")
    return cells
