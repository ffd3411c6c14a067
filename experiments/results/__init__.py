"""The results file: its rows and columns, the variants that they describe, and reading and writing it."""

from typing import TYPE_CHECKING

from acsolve.lazy import on_demand

from .columns import COLUMNS, COUNT_COLUMNS, OPTION_COLUMNS

if TYPE_CHECKING:
    from .reading import read_results
else:  # workers import this package, and must stay free of pandas
    __getattr__ = on_demand(__name__, {"read_results": ".reading"})

__all__ = ["COLUMNS", "COUNT_COLUMNS", "OPTION_COLUMNS", "read_results"]
