"""From text to tokens.

A token is `(kind, value, start, end)`. Punctuation is its own kind, and so is the
quotation mark of a string. The other kinds are named here.
"""

from __future__ import annotations

import re

from .characters import CURLY_QUOTES, is_alphanumeric, is_symbol, starts_variable
from .errors import ReadError
from .literals import scan_number, scan_quoted

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeAlias

    from .dialect import Dialect

    Token: TypeAlias = tuple[str, Any, int, int]

NAME = "name"
QUOTED = "'"  # a name in quotes
VARIABLE = "variable"
NUMBER = "number"
END = "end"  # the full stop
END_OF_TEXT = "end of text"
ERROR = "error"  # its value is a ReadError

COMMENT = r"%[^\n]*+|/\*(?s:.*?)\*/"
LAYOUT = rf"(?:[\s\ufeff]++|{COMMENT})*+"

# It takes the common tokens, and leaves the others to `_scan_rare`.
_TOKEN = re.compile(
    LAYOUT + r"""(?:
      ([(),\[\]{}|])
    | ([a-z]\w*+(?![^\0-\x7f]) | [!;]
       | (?!/\*|\.(?:[\s%]|\Z)) [-+*/\\^<>=~:.?@\#&$]++ (?![^\0-\x7f]))
    | ([A-Z_]\w*+(?![^\0-\x7f]))
    | ([0-9]{1,18}+(?![\w']|[. ][0-9]))
    | (\.(?=[\s%]|\Z))
    | ())""",
    re.VERBOSE,
)
_PUNCTUATION, _NAME, _VARIABLE, _INTEGER, _END = range(1, 6)


def scan_clause(text: str, at: int, dialect: Dialect, raw: str = "") -> list[Token]:
    """The tokens from `at` through the next full stop, or through the end of the text.

    `raw` is the text before char_conversion/2, which does not apply inside quotes.
    """
    tokens: list[Token] = []
    add = tokens.append
    match: Any = _TOKEN.match
    while True:
        found = match(text, at)
        group = found.lastindex
        start, at = found.span(group)
        if group == _PUNCTUATION:
            add((text[start], None, start, at))
        elif group == _NAME:
            add((NAME, found[group], start, at))
        elif group == _VARIABLE:
            name = found[group]
            is_atom = dialect.var_prefix and name[0] != "_"
            add((NAME if is_atom else VARIABLE, name, start, at))
        elif group == _INTEGER:
            add((NUMBER, int(found[group]), start, at))
        elif group == _END or start == len(text):
            add((END if group == _END else END_OF_TEXT, None, start, at))
            return tokens
        else:
            verbatim = raw and raw[start] == text[start] and raw[start] in "'\"`0"
            try:
                kind, value, at = _scan_rare(raw if verbatim else text, start, dialect)
            except ReadError as error:
                kind, value, at = ERROR, error, min(error.end, len(text))
            add((kind, value, start, at))


def _scan_rare(text: str, start: int, dialect: Dialect) -> tuple[str, Any, int]:
    char = text[start]
    if char in "'\"`":
        value, end = scan_quoted(text, start, dialect.iso, dialect.escapes)
        return char if type(value) is str else ERROR, value, end
    if "0" <= char <= "9":
        return NUMBER, *scan_number(text, start, dialect.iso)
    if text.startswith("/*", start):
        cause, message = "end_of_file_in_block_comment", "this comment is never closed"
        return ERROR, ReadError(cause, message, start, start + 2), len(text)
    if char.isalpha() or char == "_":
        belongs = is_alphanumeric
    elif is_symbol(char):
        belongs = is_symbol
    else:
        raise _illegal_character(char, start)
    end = start + 1
    while end < len(text) and belongs(text[end]):
        end += 1
    return VARIABLE if starts_variable(char) else NAME, text[start:end], end


def _illegal_character(char: str, start: int) -> ReadError:
    if char in CURLY_QUOTES:
        straight = "'" if char in CURLY_QUOTES[:3] else '"'
        message = f"{char} is a curly quote, as word processors make; write {straight}"
    else:
        from unicodedata import name

        known_as = name(char, "a control character").lower()
        message = f"the character U+{ord(char):04X} ({known_as}) must be in quotes"
    return ReadError("illegal_character", message, start, start + 1)
