"""File formats, to and from a Network: XCSP 2.1 and XCSP3; to read, also RLFAP, CNF, frb and FAPP."""

from .saving import dumps, save
from .source import Source, load, read_source

__all__ = ["Source", "dumps", "load", "read_source", "save"]
