"""Terms as text: atoms, strings, numbers, and lists of characters or codes."""

from __future__ import annotations

from .errors import instantiation_error, representation_error, type_error
from .numerals import number_text
from .terms import NIL, String, Var, deref, is_number, split_list

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .errors import Thrown
    from .machine import Machine
    from .terms import Term

MAX_CODE = 0x10FFFF


def is_code(term: Term) -> bool:
    """Whether the term is the code of a character. Surrogates are none."""
    return type(term) is int and (0 <= term < 0xD800 or 0xDFFF < term <= MAX_CODE)


def is_character(term: Term) -> bool:
    return type(term) is str and len(term) == 1


def chars_of(text: str, tail: Term = NIL) -> Term:
    for character in reversed(text):
        tail = (character, tail)
    return tail


def codes_of(text: str, tail: Term = NIL) -> Term:
    for code in map(ord, reversed(text)):
        tail = (code, tail)
    return tail


def atomic_text(m: Machine, term: Term) -> str | None:
    """The text of an atom, a string or a number."""
    while type(term) is Var and term.ref is not None:
        term = term.ref
    if type(term) is str:
        return term
    if type(term) is String:
        return term.text
    if type(term) is int:
        return number_text(term)
    if term is NIL:
        return "[]" if m.program.iso else None
    return number_text(term) if is_number(term) else None


def list_text(term: Term) -> str | None:
    """The text of a proper list of characters, or of codes."""
    items, end = split_list(term)
    if end is not NIL:
        return None
    kinds = set(map(type, items))
    if Var in kinds:
        items = [*map(deref, items)]
        kinds = set(map(type, items))
    if kinds == {int}:
        try:
            return bytes(items).decode("latin-1")
        except ValueError:
            return "".join(map(chr, items)) if all(map(is_code, items)) else None
    if kinds <= {str}:
        text = "".join(items)
        if len(text) == len(items) and all(items):
            return text
    return None


def text_of(m: Machine, term: Term) -> str | None:
    """The text of an atom, string, number or list. The empty list is the empty text."""
    term = deref(term)
    if type(term) is tuple or term is NIL:
        return list_text(term)
    return atomic_text(m, term)


def require_text(m: Machine, term: Term, expected: str = "text") -> str:
    """As `text_of`. Its type error names `expected`."""
    while type(term) is Var and term.ref is not None:
        term = term.ref
    if type(term) is str:
        return term
    if type(term) is String:
        return term.text
    text = text_of(m, term)
    if text is not None:
        return text
    items, end = split_list(term)
    if any(isinstance(deref(part), Var) for part in (end, *items)):
        raise instantiation_error()
    raise type_error(expected, term)


def require_atomic_text(m: Machine, term: Term, expected: str = "atomic") -> str:
    """As `atomic_text`. Its type error names `expected`."""
    text = atomic_text(m, term)
    if text is None:
        unbound = isinstance(deref(term), Var)
        raise instantiation_error() if unbound else type_error(expected, term)
    return text


def spelled_text(m: Machine, term: Term, kind: type, strict: bool) -> str | None:
    """The text that a list spells, or None if parts of it are still unbound.

    If `strict`, the elements must be of `kind`, str or int. If not, either will do, or a string.
    """
    term = deref(term)
    if type(term) is String and not strict:
        return term.text
    text = list_text(term)
    if text is not None and not (strict and text and type(deref(term[0])) is not kind):
        return text
    items, end = split_list(term)
    if end is not NIL and not isinstance(end, Var):
        raise type_error("list", term)
    bound = [item for item in map(deref, items) if not isinstance(item, Var)]
    if not strict:
        kind = str if bound and is_character(bound[0]) else int
    for item in bound:
        if kind is str and not is_character(item):
            raise type_error("character", item)
        if kind is int and not is_code(item):
            raise not_a_code(m, item)
    return None


def not_a_code(m: Machine, term: Term) -> Thrown:
    if m.program.iso:
        return representation_error("character_code")
    return type_error("character_code", term)
