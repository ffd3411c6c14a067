"""Solutions as the solver competitions print them."""

import math
from collections.abc import Mapping
from itertools import chain, groupby

from acsolve.solver.model.network import Network

from .common.cell_names import cell_names


def format_solution(
    network: Network,
    solution: Mapping[str, int | str],
    format: str,
    cost: int | None = None,
    is_optimum: bool = False,
    shapes: Mapping[str, tuple[int, ...]] = {},
) -> str:
    """The text after `v `: an <instantiation> for XCSP3, otherwise the values in order of declaration.

    `shapes` are those of the instance's arrays.
    """
    if format != "xcsp3":
        return " ".join(str(solution[variable.name]) for variable in network.variables)
    names, cells = _listed(network, shapes)
    values = " ".join(str(solution.get(name, "*")) for name in cells)
    head = f'type="{"optimum" if is_optimum else "solution"}"' + ("" if cost is None else f' cost="{cost}"')
    body = f"<list> {' '.join(names)} </list> <values> {values} </values>"
    return f"<instantiation {head}> {body} </instantiation>"


def format_literals(solution: Mapping[str, int | str]) -> str:
    """As SAT solvers print it."""
    literals = (number if value else -number for number, value in enumerate(solution.values(), 1))
    return " ".join(map(str, [*literals, 0]))


def _listed(network: Network, shapes: Mapping[str, tuple[int, ...]]) -> tuple[list[str], list[str]]:
    """The words of the <list>, and the cells that they stand for.

    PyCSP3 may write a hole of its array as a variable in no constraint, and then fails on that cell's name.
    So an array that may have holes is named as a whole.
    """
    parts = [*network.posted, *filter(None, [network.objective])] if shapes else []
    used = set(chain.from_iterable(part.scope for part in parts))
    names: list[str] = []
    cells: list[str] = []
    for array, group in groupby(network.variables, lambda variable: variable.name.partition("[")[0]):
        members, shape = list(group), shapes.get(array)
        if shape and (len(members) < math.prod(shape) or not used.issuperset(members)):
            names.append(array + "[]" * len(shape))
            cells += cell_names(array, map(range, shape))
        else:
            names += (own := [variable.name for variable in members])
            cells += own
    return names, cells
