"""Numbers as text. Integers may have any number of digits."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from decimal import Decimal

    from ..core.terms import Term

# Python converts at least this much, whatever limit its host has set.
_SAFE_DIGITS = 600
_SAFE_BITS = 1900

_SPECIAL_FLOATS = {"inf": "1.0Inf", "-inf": "-1.0Inf", "nan": "1.5NaN"}


def format_number(number: Term) -> str:
    if type(number) is int:
        return format_integer(number)
    if type(number) is float:
        return format_float(number)
    return f"{format_integer(number.numerator)}r{format_integer(number.denominator)}"


def format_float(number: float) -> str:
    """The shortest text that reads back as this float."""
    text = repr(number)
    if "e" in text:
        digits, exponent = text.split("e")
    elif "n" in text:
        return _SPECIAL_FLOATS[text]
    elif abs(number) >= 1e15 and text.endswith(".0"):
        digits, exponent = f"{number:.15e}".split("e")
        digits = digits.rstrip("0").rstrip(".")
    else:
        return text
    return f"{digits}{'' if '.' in digits else '.0'}e{int(exponent):+}"


def format_integer(number: int) -> str:
    if number.bit_length() <= _SAFE_BITS:
        return str(number)
    # Decimals multiply in less than quadratic time, and print in linear time.
    import decimal

    exact = decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX)
    powers: dict[int, Decimal] = {}

    def convert(part: int, bits: int) -> Decimal:
        if bits <= _SAFE_BITS:
            return decimal.Decimal(part)
        half = bits // 2
        if half not in powers:
            powers[half] = exact.power(2, half)
        high, low = part >> half, part & ((1 << half) - 1)
        return exact.fma(convert(high, bits - half), powers[half], convert(low, half))

    return "-" * (number < 0) + str(convert(abs(number), number.bit_length()))


def parse_integer(digits: str, base: int = 10) -> int:
    if len(digits) <= _SAFE_DIGITS:
        return int(digits, base)
    half = len(digits) // 2
    scale: int = base**half
    return parse_integer(digits[:-half], base) * scale + parse_integer(
        digits[-half:], base
    )
