"""The choice of the reader for one file of plain text."""

import re

from acsolve.solver.model.network import Network

from .cnf import read_cnf
from .common.decoding import decode
from .fapp import read_fapp
from .frb import read_frb

_READERS = {"cnf": read_cnf, "frb": read_frb, "fapp": read_fapp}
_FIRST_LINE = re.compile(
    r"""(?: \s++ | \#.*+ | (?!c[ied]\s+\d)c.*+ )*+  # blanks and comments
    (?: (?P<cnf> p\s+\w*nf\b | (?:h|\d++)(?:[ \t]++-?\d++)+?(?<=[ \t]0)[ \t]*+(?:\n|\Z) )
    | (?P<frb> \d+\s+\d+\s*: ) | (?P<fapp> (?:dm|tr|c[ied]|level)\s+\d ) )""",
    re.IGNORECASE | re.VERBOSE,
)
_ENDING = re.compile(
    r"\.(?:(?P<cnf>[wxq]?cnf|q?dimacs)|(?P<frb>csp)|(?P<fapp>in))(?:\.(?:bz2|gz|xz|lzma))?$", re.IGNORECASE
)


def read_text(name: str, path: str, data: bytes) -> tuple[str, Network] | None:
    """The format and the network, or None if it is in none of these formats.

    Where the first line tells nothing the file's ending decides, so that a reader can say what is wrong.
    """
    text = decode(data, path)
    match = _FIRST_LINE.match(text) or (not text.lstrip().startswith("<") and _ENDING.search(path))
    if not (match and match.lastgroup):
        return None
    return match.lastgroup, _READERS[match.lastgroup](name, path, text)
