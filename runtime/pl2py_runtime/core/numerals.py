"""Numbers as text, and back. Python's own str() and int() stop at 4,300 digits."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .terms import Term

# Below the lowest limit that a host can set.
_SAFE_DIGITS = 600
_SAFE_BITS = 1990


def number_text(number: Term) -> str:
    """The number as write/1 shows it."""
    if type(number) is int:
        return integer_text(number)
    if type(number) is float:
        return float_text(number)
    return f"{integer_text(number.numerator)}r{integer_text(number.denominator)}"


def float_text(number: float) -> str:
    """The shortest text that reads back as the same float."""
    text = repr(number)
    if "e" in text:
        mantissa, _, exponent = text.partition("e")
        point = "" if "." in mantissa else ".0"
        return f"{mantissa}{point}e{int(exponent):+}"
    if "n" in text:
        return "1.5NaN" if text == "nan" else text.replace("inf", "1.0Inf")
    if abs(number) >= 1e15 and text.endswith(".0"):
        digits = text[:-2].lstrip("-")
        sign = "-" if number < 0 else ""
        return f"{sign}{digits[0]}.{digits[1:].rstrip('0') or '0'}e+15"
    return text


def integer_text(number: int) -> str:
    if number.bit_length() <= _SAFE_BITS:
        return str(number)
    # Decimal multiplies in less than quadratic time, and prints without a limit.
    import decimal

    exact = decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX)
    powers: dict[int, decimal.Decimal] = {}

    def convert(part: int, bits: int) -> decimal.Decimal:
        if bits <= _SAFE_BITS:
            return decimal.Decimal(part)
        half = bits // 2
        if half not in powers:
            powers[half] = exact.power(2, half)
        high = exact.multiply(convert(part >> half, bits - half), powers[half])
        return exact.add(high, convert(part & ((1 << half) - 1), half))

    sign = "-" if number < 0 else ""
    return sign + str(convert(abs(number), number.bit_length()))


def parse_integer(digits: str, base: int = 10) -> int:
    """The value of digits that the caller has checked. They have no sign."""
    if len(digits) <= _SAFE_DIGITS:
        return int(digits, base)
    half = len(digits) // 2
    scale: int = base**half
    high, low = digits[:-half], digits[-half:]
    return parse_integer(high, base) * scale + parse_integer(low, base)
