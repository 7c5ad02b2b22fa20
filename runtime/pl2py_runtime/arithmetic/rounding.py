"""Conversions between floats, rationals and integers."""

from __future__ import annotations

import math
from math import inf

from ..core.errors import evaluation_error, type_error
from .numeric import as_float, finite, is_strict, raised_by, ratio

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .numeric import Number


def _is_unroundable(x: Number) -> bool:
    """Whether `x` is infinite or not a number, which only the standard refuses."""
    if -inf < x < inf:
        return False
    if is_strict():
        raise evaluation_error("undefined")
    return True


def to_float(x: Number) -> float:
    return finite(as_float(x))


def floor(x: Number) -> Number:
    return x if _is_unroundable(x) else math.floor(x)


def ceiling(x: Number) -> Number:
    return x if _is_unroundable(x) else math.ceil(x)


def truncate(x: Number) -> Number:
    return x if _is_unroundable(x) else math.trunc(x)


def to_integer(x: Number) -> Number:
    """The nearest integer, with halves away from zero."""
    if _is_unroundable(x):
        return x
    whole = math.trunc(x)
    if abs(x - whole) < 0.5:
        return whole
    return whole + 1 if x > 0 else whole - 1


def round_nearest(x: Number) -> Number:
    if x < 0 and x % 1 == 0.5 and is_strict():
        return math.ceil(x)  # the standard rounds halves up
    return to_integer(x)


def _require_float_in_iso(name: str, x: Number) -> None:
    if is_strict():
        raise raised_by((name, 1), type_error("float", x))


def integer_part(x: Number) -> Number:
    if type(x) is float:
        return math.modf(x)[1]
    _require_float_in_iso("float_integer_part", x)
    return math.trunc(x)


def fractional_part(x: Number) -> Number:
    if type(x) is float:
        return math.modf(x)[0]
    _require_float_in_iso("float_fractional_part", x)
    return x - math.trunc(x)


def to_rational(x: Number) -> Number:
    if type(x) is not float:
        return x
    if not math.isfinite(x):
        cause = "rational_overflow" if x == x else "undefined"
        raise evaluation_error(cause)
    return ratio(*x.as_integer_ratio())


def rationalize(x: Number) -> Number:
    """The first convergent of a float's continued fraction that rounds back to it."""
    exact = to_rational(x)
    if type(x) is not float:
        return exact
    top, bottom = exact.numerator, exact.denominator
    p, q, earlier_p, earlier_q = 1, 0, 0, 1
    while not q or p / q != x:
        whole, rest = divmod(top, bottom)
        p, q, earlier_p, earlier_q = whole * p + earlier_p, whole * q + earlier_q, p, q
        top, bottom = bottom, rest
    return ratio(p, q)
