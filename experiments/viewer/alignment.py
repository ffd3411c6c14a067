"""Which steps of two runs to show together: the same node, then the same revision, then the same value."""

import itertools
from collections.abc import Callable, Hashable, Iterator, Sequence
from difflib import SequenceMatcher

from .steps import Step

_Key = Callable[[Step], Hashable]
"""None for a step that goes with the one before it."""
_KEYS: list[_Key] = [
    lambda step: step.text if step.event in ("decision", "refutation", "end") else None,
    lambda step: None if step.event in ("check", "validity", "removal") else step.text,
    lambda step: step.subject,
    lambda step: step.event if step.event == "removal" else None,
]


def moves(first: Sequence[Step], second: Sequence[Step], depth: int = 0) -> Iterator[tuple[bool, bool]]:
    """For each step of the page, whether each run takes one. The run with less work waits for the other."""
    if depth == len(_KEYS) or not (first and second):
        yield from ((bool(one), bool(other)) for one, other in itertools.zip_longest(first, second))
        return
    (keys, parts), (other_keys, other_parts) = _split(first, _KEYS[depth]), _split(second, _KEYS[depth])
    if keys == other_keys:  # as is usual, and the matcher is quadratic
        blocks = [(0, len(keys), 0, len(keys))]
    else:
        blocks = [block[1:] for block in SequenceMatcher(None, keys, other_keys).get_opcodes()]
    for start, end, other_start, other_end in blocks:
        for pair in itertools.zip_longest(parts[start:end], other_parts[other_start:other_end], fillvalue=()):
            yield from moves(*pair, depth + 1)


def _split(steps: Sequence[Step], key_of: _Key) -> tuple[list[Hashable], list[Sequence[Step]]]:
    keys: list[Hashable] = []
    starts: list[int] = []
    for place, key in enumerate(map(key_of, steps)):
        if not keys or (key is not None and key != keys[-1]):
            keys.append(key)
            starts.append(place)
    return keys, [steps[start:end] for start, end in itertools.pairwise([*starts, len(steps)])]
