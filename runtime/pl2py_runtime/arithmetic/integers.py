"""The functions that take only integers."""

from __future__ import annotations

import math

from .numeric import not_integer, require_at_least, require_bits, zero_divisor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.errors import Thrown
    from .numeric import Number

_UNCHECKED_SHIFT = 4096


def _bad_division(name: str, x: Number, y: Number) -> Thrown:
    if type(x) is int and type(y) is int:
        return zero_divisor((name, 2))
    return not_integer((name, 2), x, y)


def int_divide(x: Number, y: Number) -> int:
    if type(x) is int and type(y) is int and y:
        return x // y if (x < 0) == (y < 0) else -(-x // y)
    raise _bad_division("//", x, y)


def floor_divide(x: Number, y: Number) -> int:
    if type(x) is int and type(y) is int and y:
        return x // y
    raise _bad_division("div", x, y)


def modulo(x: Number, y: Number) -> int:
    if type(x) is int and type(y) is int and y:
        return x % y
    raise _bad_division("mod", x, y)


def remainder(x: Number, y: Number) -> int:
    if type(x) is int and type(y) is int and y:
        return x % y if (x < 0) == (y < 0) else -(-x % y)
    raise _bad_division("rem", x, y)


def bit_and(x: Number, y: Number) -> int:
    if type(x) is int and type(y) is int:
        return x & y
    raise not_integer(("/\\", 2), x, y)


def bit_or(x: Number, y: Number) -> int:
    if type(x) is int and type(y) is int:
        return x | y
    raise not_integer(("\\/", 2), x, y)


def bit_xor(x: Number, y: Number) -> int:
    if type(x) is int and type(y) is int:
        return x ^ y
    raise not_integer(("xor", 2), x, y)


def bit_not(x: Number) -> int:
    if type(x) is int:
        return ~x
    raise not_integer(("\\", 1), x)


def shift_left(x: Number, y: Number) -> int:
    if type(x) is not int or type(y) is not int:
        raise not_integer(("<<", 2), x, y)
    if y > _UNCHECKED_SHIFT and x:
        require_bits(y)
    return x << y if y >= 0 else x >> -y


def shift_right(x: Number, y: Number) -> int:
    if type(x) is not int or type(y) is not int:
        raise not_integer((">>", 2), x, y)
    return x >> y if y >= 0 else shift_left(x, -y)


def gcd(x: Number, y: Number) -> int:
    if type(x) is int and type(y) is int:
        return math.gcd(x, y)
    raise not_integer(("gcd", 2), x, y)


def lcm(x: Number, y: Number) -> int:
    if type(x) is int and type(y) is int:
        return math.lcm(x, y)
    raise not_integer(("lcm", 2), x, y)


def highest_bit(x: Number) -> Number:
    require_at_least(("msb", 1), 1, x)
    return x.bit_length() - 1


def lowest_bit(x: Number) -> Number:
    require_at_least(("lsb", 1), 1, x)
    return (x & -x).bit_length() - 1


def count_bits(x: Number) -> Number:
    require_at_least(("popcount", 1), 0, x)
    return x.bit_count()


def get_bit(x: Number, place: Number) -> Number:
    require_at_least(("getbit", 2), 0, x)
    require_at_least(("getbit", 2), 0, place)
    return x >> place & 1


def modular_power(base: Number, exponent: Number, modulus: Number) -> Number:
    require_at_least(("powm", 3), 0, base)
    require_at_least(("powm", 3), 0, exponent)
    require_at_least(("powm", 3), 1, modulus)
    return pow(base, exponent, modulus)


def integer_root(x: int, degree: int) -> int:
    """The root, rounded towards zero."""
    if x < 0:
        return -integer_root(-x, degree)
    if degree == 2:
        return math.isqrt(x)
    if degree >= x.bit_length():
        return min(x, 1)
    root = 1 << -(-x.bit_length() // degree)  # Newton's method, from above
    while (
        better := ((degree - 1) * root + x // root ** (degree - 1)) // degree
    ) < root:
        root = better
    return root
