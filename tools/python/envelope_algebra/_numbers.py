"""Exact numbers, to and from the library's text."""

from __future__ import annotations

import re
from decimal import Decimal
from fractions import Fraction
from typing import Union

# An int over GF(p), a Fraction over Q, and text such as "q + 1" for what lies in neither.
Scalar = Union[int, Fraction, str]
Matrix = list[list[Scalar]]


def read_integer(text: str) -> int:
    """Unlike int, this takes any number of digits."""
    return int(Decimal(text))


def print_rational(number: object) -> str:
    if isinstance(number, (int, Fraction)):
        return f"{Decimal(number.numerator)}/{Decimal(number.denominator)}"
    return str(number)


def read_scalar(text: str, characteristic: int) -> Scalar:
    rational = re.fullmatch(r"(-?\d+)(?:/(\d+))?", text)
    if not rational:
        return text
    numerator, denominator = read_integer(rational[1]), read_integer(rational[2] or "1")
    if characteristic == 0:
        return Fraction(numerator, denominator)
    return numerator * pow(denominator, -1, characteristic) % characteristic
