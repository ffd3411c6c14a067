"""Whose turn it is: that of the tactics, or that of `lcg`."""

from collections import deque

HEAD_START = 60_000_000
"""Steps that the tactics have to themselves. Most easy networks are thus never encoded."""
_IF_LCG_GAINS, _IF_TACTICS_GAIN, _NEAR_PROOF = 2, 1 / 4, 1 / 2
"""Steps of `lcg` for each step of the tactics. Otherwise it is 1."""


class Shares:
    def __init__(self) -> None:
        self._dived, self._learnt = 0, 0
        self._owed: float = -HEAD_START
        """Steps, to `lcg`."""
        self._gains: deque[tuple[int, int, bool]] = deque()
        """Those of the later half of all work: when, how much, and whether by `lcg`."""
        self._gained = [0, 0]

    def note_gain(self, gain: int, is_lcgs: bool) -> None:
        self._gains.append((self._dived + self._learnt, gain, is_lcgs))
        self._gained[is_lcgs] += gain

    def is_lcgs_turn(self, dived: int, learnt: int, is_near_proof: bool) -> bool:
        """Given the work of each so far."""
        while self._gains and 2 * self._gains[0][0] < dived + learnt:
            _, gain, is_lcgs = self._gains.popleft()
            self._gained[is_lcgs] -= gain
        by_tactics, by_lcg = self._gained
        if by_lcg > 2 * by_tactics:
            share: float = _IF_LCG_GAINS
        elif by_tactics > 2 * by_lcg:
            share = _IF_TACTICS_GAIN
        else:
            share = _NEAR_PROOF if is_near_proof else 1
        self._owed += share * (dived - self._dived) - (learnt - self._learnt)
        self._dived, self._learnt = dived, learnt
        return self._owed > 0
