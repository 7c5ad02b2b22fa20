"""Between atoms and their characters."""

from __future__ import annotations

from ...core.checks import require_atom, require_count, require_integer
from ...core.errors import instantiation_error, type_error
from ...core.registry import builtin
from ...core.terms import Var, deref, make_atom
from ...core.text import (
    is_character,
    is_code,
    not_a_code,
    require_atomic_text,
    require_text,
    spelled_text,
)
from ...core.unify import unify
from .classes import to_lower, to_upper
from .matching import unify_atom, unify_spelling

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term


@builtin("atom_length", 2, det=True, iso=True, pure=True)
def atom_length(m: Machine, atom: Term, length: Term) -> bool:
    """The number of characters in an atom, or in any text."""
    iso = m.program.iso
    strict = iso or m.program.flags["iso"] == "true"
    text = require_atom(atom) if strict else require_text(m, atom)
    if not isinstance(deref(length), Var):
        (require_count if iso else require_integer)(length)
    return unify(length, len(text), m.trail)


@builtin("atom_chars", 2, det=True, iso=True, pure=True)
def atom_chars(m: Machine, atom: Term, chars: Term) -> bool:
    """An atom and the list of its characters."""
    return _atom_spelling(m, deref(atom), chars, str)


@builtin("atom_codes", 2, det=True, iso=True, pure=True)
def atom_codes(m: Machine, atom: Term, codes: Term) -> bool:
    """An atom and the list of its character codes."""
    return _atom_spelling(m, deref(atom), codes, int)


def _atom_spelling(m: Machine, atom: Term, spelling: Term, kind: type) -> bool:
    iso = m.program.iso
    if type(atom) is str:
        return unify_spelling(m, spelling, atom, kind, iso)
    if not isinstance(atom, Var):
        text = require_atom(atom) if iso else require_atomic_text(m, atom, "atom")
        return unify_spelling(m, spelling, text, kind, iso)
    spelled = spelled_text(m, spelling, kind, iso)
    if spelled is None:
        raise instantiation_error()
    return unify(atom, make_atom(spelled, iso), m.trail)


@builtin("char_code", 2, det=True, iso=True, pure=True)
@builtin("atom_char", 2, det=True, pure=True, library="quintus")
def char_code(m: Machine, char: Term, code: Term) -> bool:
    """A character and its code."""
    char, code = deref(char), deref(code)
    known = is_character(char)
    if not known and not isinstance(char, Var):
        raise type_error("character", char)
    if known and isinstance(code, Var):
        return unify(code, ord(char), m.trail)
    if not is_code(require_integer(code)):
        raise not_a_code(m, code)
    return unify(char, chr(code), m.trail)


@builtin("upcase_atom", 2, det=True, pure=True)
def upcase_atom(m: Machine, text: Term, upper: Term) -> bool:
    """The text in upper case, as an atom."""
    return unify_atom(m, upper, to_upper(require_atomic_text(m, text)))


@builtin("downcase_atom", 2, det=True, pure=True)
def downcase_atom(m: Machine, text: Term, lower: Term) -> bool:
    """The text in lower case, as an atom."""
    return unify_atom(m, lower, to_lower(require_atomic_text(m, text)))
