"""File formats, to and from a Network: XCSP 2.1, XCSP3 and RLFAP text."""

from .saving import dumps, save
from .source import Source, load, read_source

__all__ = ["Source", "dumps", "load", "read_source", "save"]
