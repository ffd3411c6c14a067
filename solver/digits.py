"""Counts of any length as text, and back.

`str` and `int` refuse more than 4,300 digits, as their time is quadratic. Taking a number by halves is not.
"""

import decimal
from decimal import Decimal

_SHORT = 600  # digits, or bits


def to_digits(count: int) -> str:
    if count.bit_length() <= _SHORT:
        return str(count)
    with decimal.localcontext(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX):
        return f"{_as_decimal(count):f}"


def from_digits(text: str) -> int:
    if len(text) <= _SHORT:
        return int(text)
    half = len(text) // 2
    return int(from_digits(text[:-half]) * 10**half + from_digits(text[-half:]))


def _as_decimal(count: int) -> Decimal:
    if count.bit_length() <= _SHORT:
        return Decimal(count)
    half = count.bit_length() // 2
    return _as_decimal(count >> half) * Decimal(2) ** half + _as_decimal(count & ((1 << half) - 1))
