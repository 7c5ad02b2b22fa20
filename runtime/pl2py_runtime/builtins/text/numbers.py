"""Between numbers and text."""

from __future__ import annotations

from ...core.checks import require_atom, require_number
from ...core.errors import instantiation_error, syntax_error
from ...core.numerals import number_text
from ...core.registry import builtin
from ...core.terms import String, Var, deref, make_atom
from ...core.text import chars_of, codes_of, require_atomic_text, spelled_text
from ...core.unify import unify
from .matching import is_unbound, unify_spelling

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term

_SHORT_INTEGER = 19


def _parse(m: Machine, text: str) -> Term | None:
    """The number that the text is, with nothing around it."""
    if len(text) < _SHORT_INTEGER and text.isdigit() and text.isascii():
        return int(text)
    if not text or text[0] not in "0123456789+-":
        return None
    return _parse_after_layout(m, text)


def _parse_after_layout(m: Machine, text: str) -> Term | None:
    from ...syntax import parse_number  # the reader is too big to load unasked

    return parse_number(text, m.program.iso)


@builtin("number_chars", 2, det=True, iso=True, pure=True)
def number_chars(m: Machine, number: Term, chars: Term) -> bool:
    """A number and its characters. Text that is no number is a syntax error."""
    return _number_spelling(m, deref(number), chars, str)


@builtin("number_codes", 2, det=True, iso=True, pure=True)
def number_codes(m: Machine, number: Term, codes: Term) -> bool:
    """A number and its character codes. Text that is no number is a syntax error."""
    return _number_spelling(m, deref(number), codes, int)


def _number_spelling(m: Machine, number: Term, spelling: Term, kind: type) -> bool:
    if not isinstance(number, Var):
        require_number(number)
    text = spelled_text(m, spelling, kind, m.program.iso)
    if text is None:
        spell = chars_of if kind is str else codes_of
        return unify(spelling, spell(number_text(require_number(number))), m.trail)
    value = _parse(m, text.lstrip(" \t\n\r\f\v"))
    if value is None and m.program.iso:
        value = _parse_after_layout(m, text)
    if value is None:
        raise syntax_error("illegal_number")
    return unify(number, value, m.trail)


@builtin("atom_number", 2, det=True, pure=True)
def atom_number(m: Machine, atom: Term, number: Term) -> bool:
    """An atom or string, and the number that it reads as. Fails if it is none."""
    atom = deref(atom)
    if isinstance(atom, Var):
        return unify(atom, number_text(require_number(number)), m.trail)
    value = _parse(m, atom.text if type(atom) is String else require_atom(atom))
    return value is not None and unify(number, value, m.trail)


@builtin("number_string", 2, det=True, pure=True)
def number_string(m: Machine, number: Term, string: Term) -> bool:
    """A string, and the number that it reads as. Fails if it is none."""
    text = spelled_text(m, string, int, strict=False)
    if text is None:
        return unify(string, String(number_text(require_number(number))), m.trail)
    value = _parse(m, text)
    return value is not None and unify(number, value, m.trail)


@builtin("name", 2, det=True, pure=True)
def name(m: Machine, constant: Term, codes: Term) -> bool:
    """A constant and its codes. Codes that read as a number give the number."""
    if not is_unbound(constant):
        return unify_spelling(m, codes, require_atomic_text(m, constant), int, False)
    text = spelled_text(m, codes, int, strict=False)
    if text is None:
        raise instantiation_error()
    value = _parse(m, text)
    found = make_atom(text, m.program.iso) if value is None else value
    return unify(constant, found, m.trail)
