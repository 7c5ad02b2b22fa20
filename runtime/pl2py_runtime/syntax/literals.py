"""Scanning numbers and quoted text. Each scanner returns a value and where it ends."""

from __future__ import annotations

import re

from ..core.numerals import parse_integer
from .characters import ESCAPES
from .errors import ReadError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.terms import Term

# These are rarely needed, so they are left to `re` to compile and cache.
_FLOAT = r"[0-9]+\.[0-9]+(?:Inf|NaN|[eE][+-]?[0-9]+)?"
_LENIENT_FLOAT = _FLOAT + r"|[0-9]+[eE][+-]?[0-9]+"
_RATIONAL = r"([0-9]+)r([0-9]+)(?!\w)"
_RADIX = r"0([box])"
_LENIENT_RADIX = _RADIX + r"|([1-9][0-9]?)'"
_NUMERIC_ESCAPE = (
    r"(?:x([0-9a-fA-F]+)|([0-7]+))(\\?)|u([0-9a-fA-F]{4})|U([0-9a-fA-F]{8})"
)
_PLAIN_RUN = {mark: re.compile(rf"[^{mark}\\\x00-\x1f\x7f]*") for mark in "'\"`"}

_BASES = {"b": 2, "o": 8, "x": 16}
_DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"
_STANDARD_ESCAPES = {**ESCAPES, "\n": "", **{char: char for char in "\\'\"`"}}
_LENIENT_ESCAPES = {**_STANDARD_ESCAPES, "e": "\x1b", "s": " "}
_MAX_CODE = 0x10FFFF


def scan_number(text: str, start: int, iso: bool) -> tuple[Term, int]:
    """The longest number that begins with the digit at `start`."""
    if found := re.compile(_FLOAT if iso else _LENIENT_FLOAT).match(text, start):
        return _float(found[0], start), found.end()
    if text.startswith("0'", start):
        return _character_code(text, start, iso)
    if found := re.compile(_RADIX if iso else _LENIENT_RADIX).match(text, start):
        base = _BASES.get(found[1]) or int(found[2])
        if 2 <= base <= 36 and (scanned := _integer(text, found.end(), base, iso)):
            return scanned
        if found[1] and not iso:
            message = f"{found[0]} must be followed by digits in base {base}"
            raise ReadError("illegal_number", message, start, found.end())
    if found := re.compile(_RATIONAL).match(text, start):
        return _rational(found), found.end()
    scanned = _integer(text, start, 10, iso)
    assert scanned is not None
    return scanned


def _integer(text: str, start: int, base: int, iso: bool) -> tuple[int, int] | None:
    digits = f"[{_DIGITS[:base]}{_DIGITS[10:base].upper()}]++"
    separator = r"(?:_\s*| )" if base <= 10 else r"_\s*"
    pattern = digits if iso else f"{digits}(?:{separator}{digits})*+"
    found = re.compile(pattern).match(text, start)
    if found is None:
        return None
    return parse_integer("".join(found[0].replace("_", "").split()), base), found.end()


def _float(digits: str, start: int) -> float:
    if digits.endswith(("Inf", "NaN")):
        return float(digits[-3:])
    value = float(digits)
    if value == float("inf"):
        message = "this number is too large for a float"
        raise ReadError("float_overflow", message, start, start + len(digits))
    return value


def _rational(found: re.Match[str]) -> Term:
    from fractions import Fraction

    numerator, denominator = map(parse_integer, found.groups())
    if denominator == 0:
        raise ReadError("illegal_number", "the denominator is zero", *found.span())
    value = Fraction(numerator, denominator)
    return value.numerator if value.denominator == 1 else value


def _character_code(text: str, start: int, iso: bool) -> tuple[int, int]:
    """`0'c`. Where no character follows, the standard reads 0 and then a quoted atom."""
    at = start + 2
    char = text[at : at + 1]
    if char == "\\":
        char, end = _escape(text, at, iso)
        if char:
            return ord(char), end
    elif text.startswith("''", at):
        return ord(char), at + 2
    elif char and not (iso and (char == "'" or char < " ")):
        return ord(char), at + 1
    if iso:
        return 0, start + 1
    raise ReadError("end_of_file", "0' must be followed by a character", start, at)


def scan_quoted(
    text: str, start: int, iso: bool, escapes: bool = True
) -> tuple[str | ReadError, int]:
    """The text between the quotation mark at `start` and its match, or the first error."""
    mark = text[start]
    plain_run = _PLAIN_RUN[mark].match
    parts: list[str] = []
    problem = None
    at = start + 1
    while True:
        run = plain_run(text, at)
        assert run is not None
        parts.append(run[0])
        at = run.end()
        char = text[at : at + 1]
        if char == mark and not text.startswith(mark, at + 1):
            return problem or "".join(parts), at + 1
        if char == "" or (iso and char == "\n"):
            return unclosed_quote(mark, start), at
        if char == "\\" and escapes:
            try:
                char, at = _escape(text, at, iso)
            except ReadError as error:
                problem, at = problem or error, min(error.end, len(text))
        else:
            if iso and not char.isprintable() and problem is None:
                message = f"write the character {char!r} as an escape sequence"
                problem = ReadError("illegal_character", message, at, at + 1)
            at += 2 if char == mark else 1
        parts.append(char)


def unclosed_quote(mark: str, start: int) -> ReadError:
    kind = {"'": "atom", '"': "string", "`": "codes"}[mark]
    message = f"this {mark} is never closed"
    if mark == "'":
        message += " (inside quotes, write an apostrophe as \\')"
    return ReadError(["end_of_file_in_quoted", kind], message, start, start + 1)


def _escape(text: str, start: int, iso: bool) -> tuple[str, int]:
    """What the backslash at `start` stands for: one character or none."""
    letter, end = text[start + 1 : start + 2], start + 2
    if letter == "\r" and text.startswith("\n", end):
        letter, end = "\n", end + 1
    if not iso and letter in ("c", "\n"):
        while text[end : end + 1].isspace() and (letter == "c" or text[end] != "\n"):
            end += 1
        return "", end
    known = _STANDARD_ESCAPES if iso else _LENIENT_ESCAPES
    if letter in known:
        return known[letter], end
    found = re.compile(_NUMERIC_ESCAPE).match(text, start + 1)
    if found is None:
        message = f"\\{letter} is not an escape sequence (write a backslash as \\\\)"
        raise ReadError(["undefined_char_escape", letter], message, start, end)
    hexadecimal, octal, closer, short, long = found.groups()
    if iso and not closer:
        message = "a character's code is written as in \\101\\ or \\x41\\"
        raise ReadError(["undefined_char_escape", letter], message, start, found.end())
    code = int(octal, 8) if octal else int(hexadecimal or short or long, 16)
    if code > _MAX_CODE:
        message = "no character has this code"
        raise ReadError("Illegal character code", message, start, found.end())
    return chr(code), found.end()
