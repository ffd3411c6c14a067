"""The ways in which people save a text."""

import bz2
import gzip
import lzma

PACKERS = {
    "bz2": bz2.compress,
    "gz": gzip.compress,
    "xz": lzma.compress,
    "lzma": lambda data: lzma.compress(data, lzma.FORMAT_ALONE),
}
SAVED_AS = {
    "plain": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "latin-1": lambda text: text.encode("latin-1"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "blank first line": lambda text: f"\n {text}".encode(),
    "ctrl-z": lambda text: f"{text}\x1a".encode(),
    **{name: lambda text, pack=pack: pack(text.encode()) for name, pack in PACKERS.items()},
}
