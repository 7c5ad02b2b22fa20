"""`**` and `^`."""

from __future__ import annotations

import math

from ..core.errors import type_error
from .integers import integer_root
from .numeric import (
    as_float,
    finite,
    flag,
    is_strict,
    normalised,
    overflow,
    pole,
    raised_by,
    ratio,
    require_bits,
    undefined,
    zero_divisor,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.terms import Key
    from .numeric import Number

_POWER, _CARET = ("**", 2), ("^", 2)
_UNCHECKED_BITS = 4096


def power(x: Number, y: Number) -> Number:
    if is_strict():
        return _float_power(_POWER, x, y)
    return _power(_POWER, x, y)


def caret_power(x: Number, y: Number) -> Number:
    return _power(_CARET, x, y)


def _power(key: Key, x: Number, y: Number) -> Number:
    if type(x) is float or type(y) is float:
        if (not y or (x == 1 and type(x) is int)) and not is_strict():
            return 1
        return _float_power(key, x, y)
    if type(y) is not int:
        return _root_power(key, x, y)
    if y < 0:
        return _negative_power(key, x, y)
    if type(x) is int:
        return _int_power(x, y)
    require_bits(max(x.numerator.bit_length(), x.denominator.bit_length()) * y)
    return normalised(x**y)


def _int_power(x: int, y: int) -> Number:
    if x.bit_length() * y > _UNCHECKED_BITS:
        if -1 <= x <= 1:
            return x if y % 2 else abs(x)
        require_bits((abs(x) - 1).bit_length() * y)
        if x == 2:
            return 1 << y
    return x**y


def _negative_power(key: Key, x: Number, y: int) -> Number:
    if not x:
        return _zero_to_negative(key, x)
    if type(x) is int and x != 1 and x != -1:
        if is_strict():
            raise raised_by(key, type_error("float", x))
        if flag("prefer_rationals") != "true":
            return _float_power(key, x, y)
    return ratio(1, _power(key, x, -y))


def _zero_to_negative(key: Key, x: Number) -> float:
    if is_strict():
        return undefined()
    if type(x) is int:
        raise zero_divisor(key)
    return pole(key, math.inf)


def _root_power(key: Key, x: Number, y: Number) -> Number:
    """An exact base to a rational power, which is exact if the root is."""
    degree = y.denominator
    if x < 0:
        if degree % 2 == 0:
            return undefined()
        return _root_power(key, -x, y) * (-1 if y.numerator % 2 else 1)
    root = ratio(integer_root(x.numerator, degree), integer_root(x.denominator, degree))
    if root**degree == x:
        return _power(key, root, y.numerator)
    return _float_power(key, x, y)


def _float_power(key: Key, x: Number, y: Number) -> float:
    if not x and y < 0:
        return _zero_to_negative(key, x)
    try:
        return finite(math.pow(as_float(x), as_float(y)))
    except ValueError:
        return undefined()
    except OverflowError:
        return overflow(-math.inf if x < 0 and y % 2 else math.inf)
