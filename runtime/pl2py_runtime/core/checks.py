"""Argument checks for built-ins. Each takes a term as it arrives, and dereferences it."""

from __future__ import annotations

from .errors import domain_error, instantiation_error, type_error
from .terms import (
    NIL,
    AttVar,
    Var,
    deref,
    is_callable,
    is_compound,
    is_number,
    split_list,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .terms import Term


def require_bound(term: Term) -> Term:
    while type(term) is Var:
        term = term.ref
    if term is None or type(term) is AttVar:
        raise instantiation_error()
    return term


def require_atom(term: Term) -> str:
    """The atom's text."""
    if type(term) is str or type(term := require_bound(term)) is str:
        return term
    if term is NIL:
        return "[]"
    raise type_error("atom", term)


def require_integer(term: Term) -> int:
    if type(term) is int or type(term := require_bound(term)) is int:
        return term
    raise type_error("integer", term)


def require_count(term: Term) -> int:
    count = require_integer(term)
    if count < 0:
        raise domain_error("not_less_than_zero", count)
    return count


def integer_or_none(term: Term) -> int | None:
    """The integer, or None for a variable."""
    term = deref(term)
    return None if isinstance(term, Var) else require_integer(term)


def require_number(term: Term) -> Term:
    term = require_bound(term)
    if not is_number(term):
        raise type_error("number", term)
    return term


def require_callable(term: Term) -> Term:
    term = require_bound(term)
    if not is_callable(term) and term is not NIL:
        raise type_error("callable", term)
    return term


def require_compound(term: Term) -> Term:
    term = require_bound(term)
    if not is_compound(term):
        raise type_error("compound", term)
    return term


def require_list(term: Term) -> list[Term]:
    """The elements of a proper list, dereferenced."""
    items, end = split_list(term)
    if end is not NIL:
        raise (
            instantiation_error() if isinstance(end, Var) else type_error("list", term)
        )
    for item in items:
        if type(item) is Var:
            return [*map(deref, items)]
    return items


def require_partial_list(term: Term) -> list[Term]:
    """The elements so far of a list that may end in a variable, dereferenced."""
    items, end = split_list(term)
    if end is not NIL and not isinstance(end, Var):
        raise type_error("list", term)
    return [deref(item) for item in items]
