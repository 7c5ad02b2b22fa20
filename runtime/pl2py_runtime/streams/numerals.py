"""Numbers as format/2 writes them."""

from __future__ import annotations

from ..core.numerals import number_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.terms import Term

_DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"
_POWER_OF_TWO_FORMATS = {2: "b", 8: "o", 16: "x"}


def grouped(digits: str, size: int, separator: str) -> str:
    if not separator or size <= 0:
        return digits
    first = len(digits) % size or size
    rest = (digits[start : start + size] for start in range(first, len(digits), size))
    return separator.join((digits[:first], *rest))


def scaled(number: int, places: int, separator: str = "", group: int = 3) -> str:
    """The integer with a decimal point before its last `places` digits."""
    sign, digits = "-" * (number < 0), number_text(abs(number))
    if not places:
        return sign + grouped(digits, group, separator)
    digits = digits.rjust(places + 1, "0")
    return f"{sign}{grouped(digits[:-places], group, separator)}.{digits[-places:]}"


def fixed(number: Term, places: int) -> str:
    """Exact for integers and rationals, whose halves round away from zero."""
    if type(number) is float:
        return f"{number:.{places}f}"
    size, unit = abs(number.numerator) * 10**places, number.denominator
    return ("-" if number < 0 else "") + scaled((2 * size + unit) // (2 * unit), places)


def floating(number: Term, places: int, style: str) -> str:
    """As C's printf does with `%e` or `%g`."""
    try:
        return format(float(number), f".{places}{style}")
    except OverflowError:
        from decimal import Decimal

        return format(Decimal(int(number)), f".{places}{style}")


def in_radix(number: int, radix: int) -> str:
    if radix in _POWER_OF_TWO_FORMATS:
        return format(number, _POWER_OF_TWO_FORMATS[radix])
    rest = abs(number)
    digits: list[str] = []
    while rest or not digits:
        rest, digit = divmod(rest, radix)
        digits.append(_DIGITS[digit])
    return "-" * (number < 0) + "".join(reversed(digits))
