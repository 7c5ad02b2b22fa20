"""Common built-ins on their commonest arguments, without variables or the trail.

Each takes the inputs of one mode, and gives what the built-in's function in `pure.py` would.
For any other arguments it gives `UNUSUAL`, and the built-in decides.
"""

from __future__ import annotations

from ..core.current import running
from ..core.order import sort_by, sort_terms
from ..core.terms import NIL, String, Var, deref, make_list, split_list
from ..core.text import chars_of, codes_of, list_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar

    from ..core.terms import Term

    Shortcut = TypeVar("Shortcut", bound=Callable[..., Any])

UNUSUAL: Any = object()
SHORTCUTS: dict[tuple[str, str], Callable[..., Any]] = {}  # by name and modes

_SHORT_NUMERAL = 19
_SMALL_INTEGER = 10**_SHORT_NUMERAL
_NIL_TEXT = "[]"  # which atom this spells depends on the dialect


def _shortcut(names: str, modes: str) -> Callable[[Shortcut], Shortcut]:
    def declare(function: Shortcut) -> Shortcut:
        SHORTCUTS.update({(name, modes): function for name in names.split()})
        return function

    return declare


@_shortcut("sum_list sumlist", "io")
def _sum(cell: Term) -> Term:
    total = 0
    while type(cell) is tuple:
        item, cell = cell
        while type(item) is Var:
            item = item.ref
        if type(item) is not int:
            return UNUSUAL
        total += item
    return total if cell is NIL else UNUSUAL


@_shortcut("sum_list sumlist", "ii")
def _has_sum(cell: Term, expected: Term) -> Term:
    total, expected = _sum(cell), deref(expected)
    return total == expected if type(total) is type(expected) is int else UNUSUAL


@_shortcut("length", "ii")
def _has_length(cell: Term, length: Term) -> Term:
    if type(length) is not int or length < 0:
        return UNUSUAL
    while type(cell) is tuple:
        length, cell = length - 1, cell[1]
    return not length if cell is NIL else UNUSUAL


def _sorted(cell: Term, unique: bool) -> Term:
    items, end = split_list(cell)
    if end is not NIL or Var in map(type, items):
        return UNUSUAL
    return make_list(sort_terms(items, running.machine.program.iso, unique))


@_shortcut("sort", "io")
def _sort(cell: Term) -> Term:
    return _sorted(cell, True)


@_shortcut("msort", "io")
def _msort(cell: Term) -> Term:
    return _sorted(cell, False)


@_shortcut("keysort", "io")
def _keysort(cell: Term) -> Term:
    pairs, keys = [], []
    while type(cell) is tuple:
        pair, cell = cell
        if type(pair) is not list or len(pair) != 3 or pair[0] != "-":
            return UNUSUAL
        pairs.append(pair)
        keys.append(pair[1])
    if cell is not NIL:
        return UNUSUAL
    return make_list(sort_by(pairs, keys, running.machine.program.iso))


@_shortcut("=..", "oi")
def _compound(cell: Term) -> Term:
    parts = []
    while type(cell) is tuple:
        part, cell = cell
        parts.append(part)
    if cell is not NIL or not parts:
        return UNUSUAL
    name = parts[0]
    if len(parts) == 1:
        return name if type(name) is str or type(name) is int else UNUSUAL
    return UNUSUAL if type(name) is not str or name == "[|]" or name == "." else parts


@_shortcut("compound_name_arguments", "ioo")
def _name_and_arguments(term: Term) -> Term:
    return (term[0], make_list(term[1:])) if type(term) is list else UNUSUAL


def _spelled(cell: Term, kind: type) -> str | None:
    if type(cell) is tuple and type(cell[0]) is kind:
        return list_text(cell)
    return None


def _atom(text: str | None) -> Term:
    return UNUSUAL if text is None or text == _NIL_TEXT else text


def _natural(text: Term) -> Term:
    is_short = type(text) is str and len(text) < _SHORT_NUMERAL
    return int(text) if is_short and text.isdigit() and text.isascii() else UNUSUAL


@_shortcut("atom_codes", "oi")
def _atom_of_codes(codes: Term) -> Term:
    return _atom(_spelled(codes, int))


@_shortcut("atom_chars", "oi")
def _atom_of_chars(chars: Term) -> Term:
    return _atom(_spelled(chars, str))


@_shortcut("number_codes", "oi")
def _number_of_codes(codes: Term) -> Term:
    return _natural(_spelled(codes, int))


@_shortcut("number_chars", "oi")
def _number_of_chars(chars: Term) -> Term:
    return _natural(_spelled(chars, str))


_shortcut("atom_number", "io")(_natural)


@_shortcut("string_codes string_chars", "oi")
def _string_of(cell: Term) -> Term:
    text = list_text(cell)
    return UNUSUAL if text is None else String(text)


@_shortcut("string_codes", "io")
def _codes(string: Term) -> Term:
    return codes_of(string.text) if type(string) is String else UNUSUAL


@_shortcut("string_chars", "io")
def _chars(string: Term) -> Term:
    return chars_of(string.text) if type(string) is String else UNUSUAL


@_shortcut("string_length", "io")
def _string_length(string: Term) -> Term:
    return len(string.text) if type(string) is String else UNUSUAL


@_shortcut("atom_string", "io")
def _string_of_atom(atom: Term) -> Term:
    return String(atom) if type(atom) is str else UNUSUAL


@_shortcut("atom_string", "oi")
def _atom_of_string(string: Term) -> Term:
    return _atom(string.text) if type(string) is String else UNUSUAL


@_shortcut("string_concat", "iio")
def _joined_strings(left: Term, right: Term) -> Term:
    are_strings = type(left) is String and type(right) is String
    return String(left.text + right.text) if are_strings else UNUSUAL


@_shortcut("atom_concat", "iio")
def _joined_atoms(left: Term, right: Term) -> Term:
    return _atom(left + right) if type(left) is str and type(right) is str else UNUSUAL


@_shortcut("atom_concat", "ioi")
def _without_prefix(prefix: Term, whole: Term) -> Term:
    if type(prefix) is not str or type(whole) is not str:
        return UNUSUAL
    return _atom(whole[len(prefix) :]) if whole.startswith(prefix) else None


@_shortcut("atom_concat", "oii")
def _without_suffix(suffix: Term, whole: Term) -> Term:
    if type(suffix) is not str or type(whole) is not str:
        return UNUSUAL
    return _atom(whole.removesuffix(suffix)) if whole.endswith(suffix) else None


@_shortcut("atomic_list_concat", "io")
@_shortcut("atomic_list_concat", "iio")
def _joined(cell: Term, separator: Term = "") -> Term:
    texts = []
    while type(cell) is tuple:
        item, cell = cell
        if type(item) is int and -_SMALL_INTEGER < item < _SMALL_INTEGER:
            item = str(item)
        elif type(item) is not str:
            return UNUSUAL
        texts.append(item)
    if cell is not NIL or type(separator) is not str:
        return UNUSUAL
    return _atom(separator.join(texts))


def _third_size_and_part(atom: Term, first: Term, second: Term, missing: int) -> Term:
    """sub_atom/5 with two of Before, Length and After. `missing` places the third."""
    if type(atom) is not str or not (type(first) is type(second) is int):
        return UNUSUAL
    if first < 0 or second < 0:
        return UNUSUAL
    third = len(atom) - first - second
    if third < 0:
        return None
    sizes = [first, second]
    sizes.insert(missing, third)
    part = atom[sizes[0] : sizes[0] + sizes[1]]
    return UNUSUAL if part == _NIL_TEXT else (third, part)


_shortcut("sub_atom", "ioiio")(lambda atom, a, b: _third_size_and_part(atom, a, b, 0))
_shortcut("sub_atom", "iioio")(lambda atom, a, b: _third_size_and_part(atom, a, b, 1))
_shortcut("sub_atom", "iiioo")(lambda atom, a, b: _third_size_and_part(atom, a, b, 2))
