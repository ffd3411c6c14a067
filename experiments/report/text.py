"""Names and numbers as text. A name comes from a user's file, so no format may take it for markup."""

import math
import re
import textwrap
import unicodedata
from decimal import Decimal
from functools import lru_cache
from itertools import groupby

# An underscore within a word is no emphasis; www. and a scheme would become links.
_MARKDOWN = re.compile(r"[\\`*\[\]<>|&~$#@]|(?<![^\W_])_|_(?![^\W_])|:(?=\S)|(?<=www)\.", re.IGNORECASE)
_LATEX = {
    **{char: "\\" + char for char in "#$%&_{}"},
    # After the \\ that ends a row these would be its arguments.
    **{char: "{" + char + "}" for char in "[]*"},
    **{
        char: f"\\{command}{{}}"
        for char, command in {
            "\\": "textbackslash",
            "~": "textasciitilde",
            "^": "textasciicircum",
            "<": "textless",
            ">": "textgreater",
            "|": "textbar",
            "`": "textasciigrave",
            "\N{EN DASH}": "textendash",
            "\N{EM DASH}": "textemdash",
            "\N{MULTIPLICATION SIGN}": "texttimes",
            "\N{MICRO SIGN}": "textmu",
            "\N{HORIZONTAL ELLIPSIS}": "dots",
            **dict(zip("ßæÆœŒøØłŁ", ["ss", "ae", "AE", "oe", "OE", "o", "O", "l", "L"], strict=True)),
        }.items()
    },
    '"': r"\texttt{\char34}",
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
_MAX_LISTED = 5
_LIGATURE = re.compile(r"([-',])(?=\1)")


def plain(text: str) -> str:
    """One line, with no character that steers a terminal or is illegal in XML."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else " " if char.isspace() else _code(char) for char in text)


def wrapped(sentences: list[str], width: int) -> list[str]:
    """Lines for a terminal. Each sentence starts a line, and its further lines are indented."""
    return [line for text in sentences for line in textwrap.wrap(plain(text), width, subsequent_indent="  ")]


def listing(names: list[str]) -> str:
    rest = f" and {len(names) - _MAX_LISTED:,} more" if len(names) > _MAX_LISTED else ""
    return ", ".join(names[:_MAX_LISTED]) + rest


def shorten(text: str, width: int) -> str:
    """Cut from the middle, since names tend to differ at their ends."""
    text = plain(text)
    half = (width - 3) // 2
    return text if len(text) <= width else f"{text[:half]}...{text[-half:]}"


@lru_cache(maxsize=4096)
def escape_markdown(text: str) -> str:
    return _MARKDOWN.sub(r"\\\g<0>", plain(text))


@lru_cache(maxsize=4096)
def escape_latex(text: str) -> str:
    """ASCII that any engine sets with its default fonts; what they lack appears as its code point."""
    return _LIGATURE.sub(r"\1{}", "".join(map(_latex_char, unicodedata.normalize("NFC", plain(text)))))


def _latex_char(char: str) -> str:
    if char in _LATEX or char.isascii():
        return _LATEX.get(char, char)
    letter, *marks = list(unicodedata.normalize("NFD", char))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{letter}}}"
    return "{" + _code(char) + "}"


def _code(char: str) -> str:
    return f"(U+{ord(char):04X})"


def number(value: float) -> str:
    """Three significant digits, but every digit before the point."""
    if not math.isfinite(value):
        return str(value)
    return f"{value:,.0f}" if abs(value) >= 100 or value == 0 else f"{Decimal(f'{value:#.3g}'):f}"


def spans(numbers: list[int]) -> str:
    """Rising numbers, such as `1 to 4, 7`."""
    runs = [
        [value for _, value in run] for _, run in groupby(enumerate(numbers), lambda item: item[1] - item[0])
    ]
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)
