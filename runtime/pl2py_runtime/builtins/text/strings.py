"""Between strings and other text."""

from __future__ import annotations

from ...core.checks import require_count, require_integer
from ...core.errors import domain_error, instantiation_error, type_error
from ...core.registry import builtin, unify_each
from ...core.terms import String, deref, is_number
from ...core.text import require_atomic_text, require_text, spelled_text
from ...core.unify import unify
from .classes import to_lower, to_upper
from .matching import is_unbound, unify_atom, unify_spelling, unify_string

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.registry import Answers
    from ...core.terms import Term


@builtin("atom_string", 2, det=True, pure=True)
def atom_string(m: Machine, atom: Term, string: Term) -> bool:
    """An atom and the string with the same text."""
    if is_unbound(atom):
        return unify_atom(m, atom, require_text(m, string, "string"))
    return unify_string(m, string, require_text(m, atom, "atom"))


@builtin("string_to_atom", 2, det=True, pure=True, library="backcomp")
def string_to_atom(m: Machine, string: Term, atom: Term) -> bool:
    """As atom_string/2, with its arguments the other way round."""
    return atom_string(m, atom, string)


@builtin("text_to_string", 2, det=True, pure=True)
def text_to_string(m: Machine, text: Term, string: Term) -> bool:
    """An atom, string, or list of characters or codes, as a string."""
    return unify_string(m, string, require_unnumbered_text(m, text))


def require_unnumbered_text(m: Machine, term: Term) -> str:
    if is_number(deref(term)):
        raise type_error("text", term)
    return require_text(m, term)


@builtin("string_length", 2, det=True, pure=True)
@builtin("text_length", 2, det=True, pure=True, library="strings")
def string_length(m: Machine, text: Term, length: Term) -> bool:
    """The number of characters in any text."""
    size = len(require_text(m, text))
    return unify(length, size, m.trail) or require_integer(length) == size


@builtin("string_chars", 2, det=True, pure=True)
def string_chars(m: Machine, string: Term, chars: Term) -> bool:
    """A string and the list of its characters."""
    return _string_spelling(m, string, chars, str)


@builtin("string_codes", 2, det=True, pure=True)
def string_codes(m: Machine, string: Term, codes: Term) -> bool:
    """A string and the list of its character codes."""
    return _string_spelling(m, string, codes, int)


@builtin("string_to_list", 2, det=True, pure=True, library="backcomp")
def string_to_list(m: Machine, string: Term, codes: Term) -> bool:
    """The old name of string_codes/2."""
    return string_codes(m, string, codes)


def _string_spelling(m: Machine, string: Term, spelling: Term, kind: type) -> bool:
    if not is_unbound(string):
        return unify_spelling(m, spelling, require_text(m, string), kind, False)
    text = spelled_text(m, spelling, kind, strict=False)
    if text is None:
        raise instantiation_error()
    return unify(string, String(text), m.trail)


@builtin("string_code", 3, pure=True)
def string_code(m: Machine, index: Term, string: Term, code: Term) -> Answers:
    """The code at an index, counted from 1; or each in turn. Fails outside the text."""
    text = require_text(m, string)
    if is_unbound(index):
        return unify_each(m, (index, code), enumerate(map(ord, text), 1))
    place = require_count(index)
    return 0 < place <= len(text) and unify(code, ord(text[place - 1]), m.trail)


@builtin("get_string_code", 3, det=True, pure=True)
def get_string_code(m: Machine, index: Term, string: Term, code: Term) -> bool:
    """The code at an index, counted from 1. Outside the text it is a domain error."""
    text, place = require_text(m, string), require_integer(index)
    if not 0 < place <= len(text):
        raise domain_error(["range", 1, len(text)], place)
    return unify(code, ord(text[place - 1]), m.trail)


@builtin("string_upper", 2, det=True, pure=True)
def string_upper(m: Machine, text: Term, upper: Term) -> bool:
    """The text in upper case, as a string."""
    return unify_string(m, upper, to_upper(require_atomic_text(m, text)))


@builtin("string_lower", 2, det=True, pure=True)
def string_lower(m: Machine, text: Term, lower: Term) -> bool:
    """The text in lower case, as a string."""
    return unify_string(m, lower, to_lower(require_atomic_text(m, text)))


@builtin("collation_key", 2, det=True)
def collation_key(m: Machine, text: Term, key: Term) -> bool:
    """A string whose standard order is the text's order in the process's locale."""
    from locale import strxfrm

    return unify_string(m, key, strxfrm(require_text(m, text).replace("\0", "")))
