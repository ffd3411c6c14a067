"""The line of an XML element. libxml2 keeps it in 16 bits, and beyond that gives the line of nearby text."""

import re
from collections.abc import Iterator
from functools import cached_property

from lxml import etree

_LAST_KEPT = 65_534
_MARKUP = re.compile(
    rb"""<(?:!--.*?-->|!\[CDATA\[.*?]]>|\?.*?\?>|([^/!?])(?:[^>"']++|"[^"]*+"|'[^']*+')*+>)""", re.DOTALL
)


class Lines:
    """As in libxml2, an element's line is that on which its start tag ends."""

    def __init__(self, root: etree._Element, data: bytes) -> None:
        self._root = root
        self._data = data if data.count(b"\n") >= _LAST_KEPT else b""

    def of(self, node: etree._Element) -> int:
        if not self._data or (node.text and "\n" not in node.text and self._text_follows_tags):
            return node.sourceline  # type: ignore[return-value]
        return self._counted[node]

    @cached_property
    def _text_follows_tags(self) -> bool:
        """Then text of one line is on its element's line, which spares most long files the counting."""
        return b"><!" not in self._data and b"><?" not in self._data

    @cached_property
    def _counted(self) -> dict[etree._Element, int]:
        return dict(zip(self._root.iter(etree.Element), self._of_start_tags(), strict=False))

    def _of_start_tags(self) -> Iterator[int]:
        line, counted = 1, 0
        for markup in _MARKUP.finditer(self._data):
            if markup[1]:
                line += self._data.count(b"\n", counted, markup.end())
                counted = markup.end()
                yield line
