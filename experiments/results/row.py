"""A row of results."""

from typing import Any

Row = dict[str, Any]
