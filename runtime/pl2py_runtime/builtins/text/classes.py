"""Classes of characters, and their case, whatever the locale."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_NO_BREAK_SPACES = "\xa0\u2007\u202f"


def to_upper(text: str) -> str:
    """Character for character, so that ß stays as it is."""
    if text.isascii():
        return text.upper()
    return "".join(c.upper() if len(c.upper()) == 1 else c for c in text)


def to_lower(text: str) -> str:
    return text.lower() if text.isascii() else "".join(c.lower()[0] for c in text)


def _category(c: str) -> str:
    from unicodedata import category

    return category(c)


def _is_alpha(c: str) -> bool:
    return c.isalpha() or (c > "\x7f" and _category(c) in ("Nd", "Nl", "Mc"))


def _is_alnum(c: str) -> bool:
    return "0" <= c <= "9" or _is_alpha(c)


def _is_space(c: str) -> bool:
    if c < "\xff":
        return c in " \t\n\v\f\r"
    return c.isspace() and c not in _NO_BREAK_SPACES


def _is_control(c: str) -> bool:
    return c < " " or "\x7f" <= c < "\xa0" or c in "\u2028\u2029"


def _is_print(c: str) -> bool:
    return not _is_control(c) and (c < "\xff" or _category(c) != "Cn")


def _is_graph(c: str) -> bool:
    return _is_print(c) and not _is_space(c)


def _is_symbol(c: str) -> bool:
    return c in "#$&*+-./:<=>?@\\^~" or (c > "\x7f" and _category(c)[0] in "SP")


CLASSES: dict[str, Callable[[str], bool]] = {
    "alnum": _is_alnum,
    "alpha": _is_alpha,
    "csym": lambda c: c == "_" or _is_alnum(c),
    "csymf": lambda c: c == "_" or _is_alpha(c),
    "prolog_var_start": lambda c: c == "_" or c.isupper(),
    "prolog_atom_start": lambda c: c.isalpha() and not c.isupper(),
    "prolog_identifier_continue": lambda c: f"a{c}".isidentifier(),
    "prolog_symbol": _is_symbol,
    "decimal": str.isdecimal,
    "ascii": str.isascii,
    "white": " \t".__contains__,
    "cntrl": _is_control,
    "digit": "0123456789".__contains__,
    "print": _is_print,
    "graph": _is_graph,
    "space": _is_space,
    "upper": str.isupper,
    "lower": str.islower,
    "punct": lambda c: _is_graph(c) and not _is_alnum(c),
    "end_of_line": "\n\v\f\r".__contains__,
    "newline": "\n".__contains__,
    "period": ".?!".__contains__,
    "quote": "'\"`".__contains__,
}

# The last code in each class that stops early, which saves a walk through all of Unicode.
LAST_CODES = {"space": 0x3000, "cntrl": 0x2029} | dict.fromkeys(
    "ascii white digit xdigit end_of_line newline period quote paren".split(), 0x7F
)
