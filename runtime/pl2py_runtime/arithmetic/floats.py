"""The functions whose results are floats."""

from __future__ import annotations

import math
from math import inf

from .numeric import as_float, finite, flag, is_strict, overflow, undefined

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .numeric import Number


def _apply(function: Callable[[float], float], x: Number) -> float:
    try:
        result = function(x)
    except ValueError:
        return overflow() if math.isinf(x) else undefined()
    except OverflowError:
        return overflow()
    except ZeroDivisionError:
        return undefined()
    return result if -inf < result < inf else finite(result)


def _logarithm(function: Callable[[float], float], x: Number) -> float:
    if x:
        return _apply(function, x)
    if is_strict():
        return undefined()
    return _infinite(-inf)


def _infinite(result: float) -> float:
    """The value at a pole, which either of two flags lets through."""
    if flag("float_zero_div") == "infinity":
        return result
    return overflow(result)


def log(x: Number) -> float:
    return _logarithm(math.log, x)


def log2(x: Number) -> float:
    return _logarithm(math.log2, x)


def log10(x: Number) -> float:
    return _logarithm(math.log10, x)


def log_to_base(base: Number, x: Number) -> float:
    return undefined() if base == 1 else log(x) / log(base)


def atan2(y: Number, x: Number) -> float:
    if not y and not x and is_strict():
        return undefined()
    return finite(math.atan2(as_float(y), as_float(x)))


def atanh(x: Number) -> float:
    return _infinite(x * inf) if abs(x) == 1 else _apply(math.atanh, x)


def lgamma(x: Number) -> float:
    if x <= 0 and x % 1 == 0:
        return _infinite(inf)
    return _apply(math.lgamma, x)


def cot(x: Number) -> float:
    return _apply(lambda angle: 1 / math.tan(angle), x)


def acot(x: Number) -> float:
    return atan(1 / x) if x else math.copysign(math.pi / 2, x)


def acoth(x: Number) -> float:
    return _apply(lambda value: math.atanh(1 / value), x)


def copysign(x: Number, y: Number) -> Number:
    negative = math.copysign(1, y) < 0 if type(y) is float else y < 0
    return -abs(x) if negative else abs(x)


def next_toward(x: Number, y: Number) -> float:
    return finite(math.nextafter(as_float(x), as_float(y)))


def sqrt(x: Number) -> float:
    return _apply(math.sqrt, x)


def exp(x: Number) -> float:
    return _apply(math.exp, x)


def sin(x: Number) -> float:
    return _apply(math.sin, x)


def cos(x: Number) -> float:
    return _apply(math.cos, x)


def tan(x: Number) -> float:
    return _apply(math.tan, x)


def asin(x: Number) -> float:
    return _apply(math.asin, x)


def acos(x: Number) -> float:
    return _apply(math.acos, x)


def atan(x: Number) -> float:
    return _apply(math.atan, x)


def sinh(x: Number) -> float:
    return _apply(math.sinh, x)


def cosh(x: Number) -> float:
    return _apply(math.cosh, x)


def tanh(x: Number) -> float:
    return _apply(math.tanh, x)


def asinh(x: Number) -> float:
    return _apply(math.asinh, x)


def acosh(x: Number) -> float:
    return _apply(math.acosh, x)


def erf(x: Number) -> float:
    return _apply(math.erf, x)


def erfc(x: Number) -> float:
    return _apply(math.erfc, x)
