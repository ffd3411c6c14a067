"""Attributes of a package that are imported on first use, as start-up time counts."""

from collections.abc import Callable, Mapping
from importlib import import_module
from importlib.util import find_spec


def on_demand(package: str, homes: Mapping[str, str]) -> Callable[[str], object]:
    """A `__getattr__` that gives the names in `homes` from their modules, and any submodule, moved or not."""

    def attribute(name: str) -> object:
        if name in homes:
            return getattr(import_module(homes[name], package), name)
        if name.isidentifier() and not name.startswith("_") and find_spec(f"{package}.{name}"):
            return import_module(f"{package}.{name}")
        raise AttributeError(f"module {package!r} has no attribute {name!r}")

    return attribute
