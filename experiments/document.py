"""A YAML file whose values know their line, and take their type from the key that they are given for.

YAML's own guesses would make `no` a flag, `010` the number 8 and `1e3` a text, and would drop a repeated key.
"""

import os
import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

import yaml

from ..parsers.text import decode
from ..solver.errors import InputError, unknown

MAX_AXIS = 1_000_000

_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_NUMBER = r"[+-]?(?:\d{1,30}(?:\.\d{1,30})?|\.\d{1,30})(?:[eE][+-]?\d{1,2})?"
_RANGE = re.compile(rf"({_NUMBER}) *\.\. *({_NUMBER})(?: +step +({_NUMBER}))?")
_TYPOGRAPHY = str.maketrans({"\xa0": " ", "\u202f": " ", "\u200b": "", "\u2026": ".."})
_CURLY_QUOTES = "\u2018\u2019\u201c\u201d\u201e"


class _PlacedError(InputError):
    """Its message has a place already."""


@dataclass(frozen=True)
class Value:
    path: Path
    node: yaml.Node

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Give an InputError from within this value's place."""
        try:
            yield
        except _PlacedError:
            raise
        except InputError as error:
            raise self.error(str(error)) from None

    def error(self, message: object) -> InputError:
        return _PlacedError(f"{self.path}, line {self.node.start_mark.line + 1}: {message}")

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.node, yaml.MappingNode)

    @property
    def is_null(self) -> bool:
        return self.node.tag.endswith(":null")

    def mapping(self, known: Collection[str] | None = None) -> dict[str, "Value"]:
        """Keys may be written in any letter case, and with hyphens, as the flags are."""
        if self.is_null:
            return {}
        if not isinstance(self.node, yaml.MappingNode):
            raise self.error("expected keys with values here, such as {alg: ac3}")
        merged: dict[str, Value] = {}
        own: dict[str, Value] = {}
        for key_node, value_node in self.node.value:
            key, value = Value(self.path, key_node), Value(self.path, value_node)
            name = key.text().lower().replace("-", "_")
            if name == "<<":
                for other in value.items():
                    merged = other.mapping(known) | merged
            elif name in own:
                raise key.error(f"{name} is given twice; put its values in one list")
            elif name.isdecimal() or ":" in name:
                raise key.error(
                    f"{name!r} is no key; write `key: value`, lists as [1, 2] and decimals as 0.5"
                )
            elif known is not None and name not in known:
                raise key.error(unknown("key", key.text(), known))
            else:
                own[name] = value
        return merged | own

    def items(self) -> list["Value"]:
        """The members of a list; any other value stands for a list of itself."""
        if not isinstance(self.node, yaml.SequenceNode):
            return [self]
        if not self.node.value:
            raise self.error("the list is empty")
        return [Value(self.path, node) for node in self.node.value]

    def text(self) -> str:
        if not isinstance(self.node, yaml.ScalarNode):
            raise self.error("expected a single value here")
        text: str = self.node.value.strip()
        if not text:
            raise self.error("a value is missing")
        if text[0] in _CURLY_QUOTES:
            raise self.error(f"{text} has curly quotes; use straight ones")
        return text

    def file(self) -> Path:
        """A path from the document's folder, also one written for Windows."""
        return self.path.parent / os.path.expanduser(self.text().replace("\\", "/"))

    def scalar(self, kind: type) -> Any:
        """A value of this kind if it is written as one, else the text, for the caller to refuse."""
        text = self.text()
        if kind is bool:
            return _FLAGS.get(text.lower(), text)
        digits = text.replace("_", "")
        return _number(Decimal(digits)) if kind is not str and re.fullmatch(_NUMBER, digits) else text

    def axis(self, kind: type) -> list[Any]:
        """The values of a list, a range or a single value; None for null, which asks for the default."""
        values: list[Any] = []
        for item in self.items():
            if item.is_null and item.text():
                values.append(None)
            elif kind in (int, float) and (bounds := _RANGE.fullmatch(item.text())):
                values += item._range(bounds)
            else:
                values.append(item.scalar(kind))
        return values

    def plain(self) -> Any:
        """The value as YAML reads it, but a time such as 48:00:00 stays text."""
        if isinstance(self.node, yaml.ScalarNode) and ":" in self.node.value:
            return self.node.value
        try:
            return yaml.SafeLoader("").construct_document(self.node)
        except (yaml.YAMLError, ValueError) as error:
            raise self.error(getattr(error, "problem", error)) from None

    def _range(self, bounds: re.Match[str]) -> list[int | float]:
        first, last, step = (Decimal(number or 1) for number in bounds.groups())
        if not bounds[3] and (first != int(first) or last != int(last)):
            raise self.error(f"the range {self.text()} needs a step, as in 0.1..0.9 step 0.2")
        if last < first or step <= 0:
            raise self.error(f"the range {self.text()} is empty")
        if last - first >= MAX_AXIS * step:
            raise self.error(f"the range {self.text()} has more than {MAX_AXIS:,} values")
        return [_number(first + index * step) for index in range(int((last - first) / step) + 1)]


def filled(label: str, values: Mapping[str, object], kind: str) -> str:
    """The label with the value of d in place of {d}."""

    def value(field: re.Match[str]) -> str:
        if field[1] not in values:
            raise unknown(kind, field[1], values)
        return str(values[field[1]])

    return re.sub(r"\{(\w+)\}", value, label)


def _number(exact: Decimal) -> int | float:
    return int(exact) if exact == int(exact) else float(exact)


def read_document(path: Path) -> Value:
    try:
        return parse_document(decode(path.read_bytes(), str(path)), path)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None


def parse_document(text: str, path: Path) -> Value:
    # Tabs are harmless after a line's indentation, but PyYAML refuses them there too.
    lines = (re.sub(r"(?<=\S)[ \t]*\t|^\s+$", " ", line) for line in text.translate(_TYPOGRAPHY).splitlines())
    try:
        node = yaml.compose("\n".join(lines), yaml.SafeLoader)
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(path, error) from None
    except yaml.YAMLError:
        raise InputError(
            f"{path}: not a YAML config: it holds control characters; save it as UTF-8"
        ) from None
    except RecursionError:
        raise InputError(f"{path}: its lists are nested too deeply") from None
    if not isinstance(node, yaml.MappingNode):
        raise InputError(f"{path}: not a sweep config: it needs the keys instances and runs")
    return Value(path, node)


def _syntax_error(path: Path, error: yaml.MarkedYAMLError) -> InputError:
    place = f"{path}, line {error.problem_mark.line + 1}" if error.problem_mark else str(path)
    if "'\\t'" in str(error.problem):
        return InputError(f"{place}: YAML is indented with spaces, not tabs")
    if "alias" in f"{error.context} {error.problem}":
        return InputError(f'{place}: {error.problem}; put a pattern that starts with * in quotes: "*.xml"')
    if "'?'" in str(error.problem):
        return InputError(f'{place}: within brackets or braces, put a pattern with ? in quotes: "a?.xml"')
    opened = f" ({error.context} from line {error.context_mark.line + 1})" if error.context_mark else ""
    return InputError(f"{place}: not valid YAML: {error.problem}{opened}")
