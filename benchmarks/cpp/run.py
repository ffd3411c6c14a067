"""Solve a binary XCSP 2.1 instance with mac.cpp, and print its counts and search time as JSON.

It has a small reader of its own, so that it shares no fault with acsolve. Give it only files that you trust.
"""

import argparse
import bz2
import json
import re
import struct
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

OPERATORS: dict[str, Callable[..., int]] = {
    "neg": lambda a: -a,
    "abs": abs,
    "add": lambda a, b: a + b,
    "sub": lambda a, b: a - b,
    "mul": lambda a, b: a * b,
    "div": lambda a, b: int(a / b),
    "mod": lambda a, b: a - b * int(a / b),
    "eq": lambda a, b: a == b,
    "ne": lambda a, b: a != b,
    "ge": lambda a, b: a >= b,
    "gt": lambda a, b: a > b,
    "le": lambda a, b: a <= b,
    "lt": lambda a, b: a < b,
    "not": lambda a: not a,
    "and": lambda a, b: a and b,
    "or": lambda a, b: a or b,
}


def _values(text: str) -> Iterator[int]:
    for piece in text.split():
        low, _, high = piece.partition("..")
        yield from range(int(low), int(high or low) + 1)


def _test(definition: ElementTree.Element, arguments: tuple[str, ...]) -> Callable[[int, int], int]:
    """Whether a relation, or a predicate on `x`, `y` and integers, allows a pair."""
    if definition.tag == "relation":
        pairs = {tuple(map(int, pair.split())) for pair in (definition.text or "").split("|")}
        allows = definition.get("semantics") == "supports"
        return lambda x, y: ((x, y) in pairs) == allows
    actual = dict(zip(definition.findtext("parameters", "").split()[1::2], arguments, strict=True))
    body = "".join(definition.findtext("expression/functional", "").split())
    code = re.sub(r"\w+(\()?", lambda word: f"_{word[0]}" if word[1] else actual.get(word[0], word[0]), body)
    return eval(f"lambda x, y: {code}", {f"_{name}": function for name, function in OPERATORS.items()})


def program_input(path: Path) -> bytes:
    """As the end of mac.cpp describes it."""
    content = path.read_bytes()
    root = ElementTree.fromstring(bz2.decompress(content) if content.startswith(b"BZh") else content)
    named = {item.get("name"): tuple(sorted(set(_values(item.text or "")))) for item in root.iter("domain")}
    domains = {item.get("name"): named[item.get("domain")] for item in root.iter("variable")}
    definitions = {item.get("name"): item for tag in ("relation", "predicate") for item in root.iter(tag)}
    index, constraints = {name: place for place, name in enumerate(domains)}, list(root.iter("constraint"))

    @cache
    def matrix(name: str, arguments: tuple[str, ...], xs: tuple[int, ...], ys: tuple[int, ...]) -> bytes:
        holds = _test(definitions[name], arguments)
        return bytes(bool(holds(a, b)) for a in xs for b in ys)

    sizes = [len(domains), len(constraints), *map(len, domains.values())]
    chunks = [struct.pack(f"{len(sizes)}i", *sizes)]
    for constraint in constraints:
        x, y = constraint.attrib["scope"].split()
        words = constraint.findtext("parameters", "").split()
        arguments = tuple({x: "x", y: "y"}.get(word, word) for word in words)
        chunks.append(struct.pack("2i", index[x], index[y]))
        chunks.append(matrix(constraint.attrib["reference"], arguments, domains[x], domains[y]))
    return b"".join(chunks)


@cache
def _built() -> tempfile.TemporaryDirectory[str]:
    folder, source = tempfile.TemporaryDirectory(), Path(__file__).with_name("mac.cpp")
    subprocess.run(["g++", "-O3", "-std=c++17", source, "-o", Path(folder.name, "mac")], check=True)
    return folder


class Yardstick:
    """The C++ program on one instance. The file is read once, so that runs can follow each other."""

    def __init__(self, path: Path) -> None:
        self._program, self._input = Path(_built().name, "mac"), program_input(path)

    def solve(
        self,
        alg: str,
        queue: str = "var-dom",
        var_order: str = "dom/deg",
        residues: int = 0,
        policy: str = "fifo",
        update: str = "static",
    ) -> dict[str, object]:
        command = [self._program, alg, queue, var_order, str(residues), f"{policy}-{update}"]
        return json.loads(subprocess.check_output(command, input=self._input))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path)
    parser.add_argument("--alg", default="ac3rm", choices=["ac3", "ac3r", "ac3rm", "ac2001", "ac3.2"])
    parser.add_argument("--queue", default="var-dom", choices=["arc", "var-fifo", "var-dom"])
    parser.add_argument("--var-order", default="dom/deg", choices=["dom/deg", "dom/ddeg", "dom/wdeg"])
    parser.add_argument("--residues", type=int, default=0, help="a store of this size, for ac3r and ac3rm")
    parser.add_argument("--policy", default="fifo", choices=["fifo", "levelmin"])
    parser.add_argument("--update", default="static", choices=["static", "dynamic"])
    options = vars(parser.parse_args())
    if options["residues"] and options["alg"] not in ("ac3r", "ac3rm"):
        parser.error("--residues is for ac3r and ac3rm")
    print(json.dumps(Yardstick(options.pop("instance")).solve(**options)))


if __name__ == "__main__":
    main()
