"""How an option is declared, and how a value for it is checked."""

import os
from collections.abc import Callable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from numbers import Integral, Real
from pathlib import Path
from typing import Literal, get_args, get_origin

from acsolve.solver.common.errors import InputError, unknown
from acsolve.solver.plugins.loading import Plugin

from .methods import Number
from .named_values import NamedValues
from .plugin_options import by_name, number_for, propagator_for
from .registry import ALGORITHMS, ALIASES

OptionValue = str | int | float | bool | Plugin | NamedValues[Plugin | str] | NamedValues[Number] | None
OptionValues = Mapping[str, OptionValue]
"""By name, for code that treats all options alike."""

Topic = Literal[
    "Algorithm",
    "Residues",
    "Propagation",
    "Conditions",
    "maxRPC",
    "Checks",
    "Search",
    "Learning",
    "Chance",
    "Limits",
    "Debugging",
]


@dataclass(frozen=True)
class Option:
    """`default` may be a function of the values of the options declared before this one.

    An algorithm's entry in the registry may override it.
    """

    topic: Topic
    help: str
    default: OptionValue | Callable[[OptionValues], OptionValue] = None
    _: KW_ONLY
    search_only: bool = False
    needs: tuple[str, Callable[[OptionValues], bool]] | None = None
    minimum: int = 1
    """Of a whole number."""
    above: int = 0
    """What any other number must exceed."""
    maximum: int = 2**62
    choices: tuple[str, ...] = ()
    pair: str = ""
    """If it is given as a name with a value, any number of times: how the help shows that."""
    flag: str = ""
    """If that is not its name."""
    # `declared_in` takes the rest from the field, and the choices too if its type lists them.
    name: str = ""
    kind: type = str
    takes_file: bool = False

    @property
    def own_flag(self) -> str:
        return self.flag or "--" + self.name.replace("_", "-")

    def default_beside(self, values: OptionValues) -> OptionValue:
        algorithm = ALGORITHMS.get(str(values.get("alg")))
        if algorithm and self.name in algorithm.defaults:
            return algorithm.defaults[self.name]
        return self.default(values) if callable(self.default) else self.default

    def convert(self, value: object, folder: Path = Path()) -> OptionValue:
        """The checked, canonical form of a value. A Python file is looked for from `folder`."""
        if self.takes_file and (plugin := Plugin.given_as(value, self.name, folder)):
            return plugin
        if self.name == "replay":
            if not isinstance(value, str | os.PathLike) or not os.fspath(value):
                raise InputError(
                    f"replay must be the path of a trace, or baseline in a config; not {value!r:.80}"
                )
            return os.fspath(value)
        if self.name == "propagator":
            pairs = by_name(self.name, value).items()
            return NamedValues({kind: propagator_for(kind, item, folder) for kind, item in pairs})
        if self.name == "params":
            return NamedValues(
                {name: number_for(name, item) for name, item in by_name(self.name, value).items()}
            )
        if self.choices:
            choice = str(value).lower()
            choice = ALIASES.get(choice, choice) if self.name == "alg" else choice
            if choice not in self.choices:
                raise unknown("algorithm" if self.name == "alg" else self.name, value, self.choices)
            return choice
        if self.kind is bool:
            if not isinstance(value, bool):
                raise InputError(f"{self.name} must be true or false, not {value!r}")
            return value
        if self.kind is int:
            return whole_number(self.name, value, self.minimum, self.maximum)
        is_nan = value != value
        if isinstance(value, bool) or not isinstance(value, Real) or is_nan or value <= self.above:
            raise InputError(f"{self.name} must be a number above {self.above}, not {value!r}")
        if not value <= self.maximum:
            raise InputError(f"{self.name} must be at most {self.maximum}, not {value!r}")
        return float(value)


def whole_number(name: str, value: object, minimum: int = 1, maximum: int = Option.maximum) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < minimum:
        raise InputError(f"{name} must be a whole number of at least {minimum}, not {value!r}")
    if int(value) > maximum:
        raise InputError(f"{name} must be at most {maximum}, not {value!r}")
    return int(value)


def declared_in(declaration: type) -> Iterator[Option]:
    """The options of a class whose fields are `Annotated[type | None, Option(...)]`."""
    for name, annotation in declaration.__annotations__.items():
        union, option = get_args(annotation)
        first, *others = get_args(union)
        kind, choices = (str, get_args(first)) if get_origin(first) is Literal else (first, option.choices)
        yield replace(option, name=name, kind=kind, choices=choices, takes_file=Plugin in others)
