"""The functions that take every kind of number."""

from __future__ import annotations

from math import copysign, inf

from .comparison import equal, less
from .numeric import (
    as_float,
    finite,
    flag,
    follows_iso,
    is_strict,
    normalised,
    overflow,
    pole,
    ratio,
    require_exact,
    undefined,
    zero_divisor,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .numeric import Number

_DIVIDE = ("/", 2)


def _checked(result: Number) -> Number:
    return finite(result) if type(result) is float else normalised(result)


# These three repeat themselves, so that the common results cost no further call.
def add(x: Number, y: Number) -> Number:
    try:
        result = x + y
    except OverflowError:
        result = as_float(x) + as_float(y)
    if type(result) is int or (type(result) is float and -inf < result < inf):
        return result
    return _checked(result)


def subtract(x: Number, y: Number) -> Number:
    try:
        result = x - y
    except OverflowError:
        result = as_float(x) - as_float(y)
    if type(result) is int or (type(result) is float and -inf < result < inf):
        return result
    return _checked(result)


def multiply(x: Number, y: Number) -> Number:
    try:
        result = x * y
    except OverflowError:
        result = as_float(x) * as_float(y)
    if type(result) is int or (type(result) is float and -inf < result < inf):
        return result
    return _checked(result)


def divide(x: Number, y: Number) -> Number:
    if not y:
        return _divide_by_zero(x, y)
    if type(x) is int and type(y) is int:
        if x % y == 0:
            if not follows_iso():
                return x // y
        elif flag("prefer_rationals") == "true" and not follows_iso():
            return ratio(x, y)
    try:
        result = x / y
    except ZeroDivisionError:  # a rational too small for a float
        return _divide_by_zero(x, float(y))
    except OverflowError:
        if abs(x) < abs(y):
            return as_float(x) / as_float(y)
        return overflow(inf if (x > 0) == (y > 0) else -inf)
    if type(result) is float and -inf < result < inf:
        return result
    return _checked(result)


def _divide_by_zero(x: Number, y: Number) -> float:
    if type(x) is not float and type(y) is not float:
        raise zero_divisor(_DIVIDE)
    if x != x or (not x and not is_strict()):
        return undefined()
    return pole(_DIVIDE, copysign(inf, y) if x > 0 else -copysign(inf, y))


def rational_divide(x: Number, y: Number) -> Number:
    key = ("rdiv", 2)
    require_exact(key, x)
    if not require_exact(key, y):
        raise zero_divisor(key)
    return ratio(x, y)


def negate(x: Number) -> Number:
    return -x


def identity(x: Number) -> Number:
    return x


def absolute(x: Number) -> Number:
    return abs(x)


def sign(x: Number) -> Number:
    direction = (x > 0) - (x < 0)
    if type(x) is not float:
        return direction
    return float(direction) if x == x else x


def successor(x: Number) -> Number:
    return add(x, 1)


def maximum(x: Number, y: Number) -> Number:
    if type(x) is int and type(y) is int:
        return y if x < y else x
    if equal(x, y):
        if _is_minus_zero(x) or _is_minus_zero(y):
            return y if _is_minus_zero(x) else x
        return x if type(x) is float else y
    return y if x != x or less(x, y) else x


def minimum(x: Number, y: Number) -> Number:
    if type(x) is int and type(y) is int:
        return x if x < y else y
    if equal(x, y):
        return x if type(x) is float and not _is_minus_zero(y) else y
    return y if x != x or less(y, x) else x


def _is_minus_zero(x: Number) -> bool:
    return type(x) is float and not x and copysign(1, x) < 0


def numerator(x: Number) -> Number:
    return require_exact(("numerator", 1), x).numerator


def denominator(x: Number) -> Number:
    return require_exact(("denominator", 1), x).denominator
