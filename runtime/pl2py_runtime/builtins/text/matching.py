"""Handing text back. An argument that is already bound may be any text that reads the same."""

from __future__ import annotations

from ...core.terms import NIL, AttVar, String, Var
from ...core.text import chars_of, codes_of, spelled_text, text_of
from ...core.unify import undo, unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term


def unify_atom(m: Machine, term: Term, text: str) -> bool:
    atom = NIL if text == "[]" and m.program.iso else text
    return unify(term, atom, m.trail) or text_of(m, term) == text


def unify_string(m: Machine, term: Term, text: str) -> bool:
    return unify(term, String(text), m.trail) or text_of(m, term) == text


def unify_spelling(m: Machine, term: Term, text: str, kind: type, strict: bool) -> bool:
    """Unify with the characters (`kind` is str) or the codes (int) of the text."""
    mark = len(m.trail)
    if unify(term, chars_of(text) if kind is str else codes_of(text), m.trail):
        return True
    undo(m.trail, mark)
    return spelled_text(m, term, kind, strict) == text


def is_unbound(term: Term) -> bool:
    while type(term) is Var:
        term = term.ref
    return term is None or type(term) is AttVar
