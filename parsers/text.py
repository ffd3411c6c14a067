"""Text in the encodings that editors save it in."""

import codecs

from ..solver.errors import InputError

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


def decode(data: bytes, name: str, fallback: str = "cp1252") -> str:
    """The text of the file `name`, without a byte-order mark and with LF line ends.

    Unmarked text that is not UTF-8 or UTF-16 is read in the `fallback` encoding or, failing that, Latin-1.
    """
    encoding = _evident_encoding(data)
    if encoding:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            raise InputError(f"{name}: byte {error.start + 1} is not valid {encoding.upper()}") from None
    else:
        text = _first_that_fits(data, ("utf-8", fallback))
    # Joining files leaves marks in the middle, and DOS ends a file with Ctrl-Z.
    text = text.replace("\ufeff", "").rstrip("\0\x1a")
    if "\0" in text:
        raise InputError(f"{name}: this is not a text file")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    zeros = [byte == 0 for byte in data[:4]]
    if zeros in ([True, False, True, False], [False, True, False, True]):
        return "utf-16-be" if zeros[0] else "utf-16-le"
    return None


def _first_that_fits(data: bytes, encodings: tuple[str, ...]) -> str:
    for encoding in encodings:
        try:
            return data.decode(encoding)
        except (UnicodeError, LookupError):
            continue
    return data.decode("latin-1")
