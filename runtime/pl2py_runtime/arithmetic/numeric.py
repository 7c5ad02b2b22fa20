"""What the functions share: the flags, conversions between kinds of number, and errors."""

from __future__ import annotations

from math import inf, nan

from ..core.current import running
from ..core.errors import domain_error, evaluation_error, type_error
from ..core.limits import require_memory
from ..core.terms import indicator

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeAlias

    from ..core.errors import Thrown
    from ..core.terms import Key, Term

    Number: TypeAlias = Any  # int, float, or a Fraction that is not whole


def flag(name: str) -> Term:
    """The running program's flag; None if it has no such flag, or none is running."""
    m = running.machine
    return None if m is None else m.program.flags.get(name)


def is_strict() -> bool:
    """Whether the running program was built with `--iso`."""
    m = running.machine
    return m is not None and m.program.iso


def follows_iso() -> bool:
    """Whether `--iso` or the flag `iso` asks that `/` give a float."""
    m = running.machine
    return m is not None and (m.program.iso or m.program.flags["iso"] == "true")


def raised_by(key: Key, thrown: Thrown) -> Thrown:
    """Name the function in the error's context."""
    thrown.ball[2][1] = indicator(key)
    return thrown


def overflow(result: float = inf) -> float:
    """Raise, unless the flag lets the infinite result through. So do the next two."""
    if flag("float_overflow") == "infinity":
        return result
    raise evaluation_error("float_overflow")


def undefined() -> float:
    if flag("float_undefined") == "nan":
        return nan
    raise evaluation_error("undefined")


def pole(key: Key, result: float) -> float:
    if flag("float_zero_div") == "infinity":
        return result
    raise zero_divisor(key)


def zero_divisor(key: Key) -> Thrown:
    return raised_by(key, evaluation_error("zero_divisor"))


def finite(result: float) -> float:
    if -inf < result < inf:
        return result
    return overflow(result) if result == result else undefined()


def as_float(x: Number) -> float:
    try:
        return float(x)
    except OverflowError:
        return overflow(inf if x > 0 else -inf)


def ratio(numerator: Number, denominator: Number) -> Number:
    from fractions import Fraction

    return normalised(Fraction(numerator, denominator))


def normalised(x: Number) -> Number:
    """An exact number, as an int if it is whole."""
    return x.numerator if x.denominator == 1 else x


def not_integer(key: Key, *numbers: Number) -> Thrown:
    """The error for the first of the numbers that is not an integer."""
    culprit = next(x for x in numbers if type(x) is not int)
    return raised_by(key, type_error("integer", culprit))


def require_at_least(key: Key, least: int, x: Number) -> None:
    """Check for an integer of at least 0, or at least 1."""
    if type(x) is not int:
        raise not_integer(key, x)
    if x < least:
        domain = "not_less_than_one" if least else "not_less_than_zero"
        raise raised_by(key, domain_error(domain, x))


def require_exact(key: Key, x: Number) -> Number:
    if type(x) is float:
        raise raised_by(key, type_error("rational", x))
    return x


def require_bits(bits: int) -> None:
    """Refuse a result of this size before computing it."""
    if running.machine is not None:
        require_memory(running.machine, bits // 8)
    elif bits > 1 << 33:
        raise MemoryError
