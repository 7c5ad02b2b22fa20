"""Keys for clause indexes. Terms that unify have the same key, unless one has None."""

from __future__ import annotations

from .terms import AttVar, Var

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable

    from .terms import Term

_WHOLE_KEY_NODES = 160


def index_key(term: Term) -> Hashable | None:
    """A key from the term's top; None for a variable."""
    while type(term) is Var and term.ref is not None:
        term = term.ref
    kind = type(term)
    if kind is str or kind is int:
        return term  # type: ignore[no-any-return]
    if kind is list:
        return term[0], len(term)
    if kind is tuple:
        return tuple
    if kind is Var or kind is AttVar:
        return None
    return (float, repr(term)) if kind is float else term


def inner_key(term: Term, inside: int) -> Hashable | None:
    """A key from the top and one argument of a compound. Place 0 is a list's head."""
    while type(term) is Var and term.ref is not None:
        term = term.ref
    top = index_key(term)
    if type(term) is (list if inside else tuple) and inside < len(term):
        key = index_key(term[inside])
        return None if key is None else (top, key)
    return top


def whole_key(term: Term) -> Hashable | None:
    """A key from the term's first nodes; None if one of them is a variable."""
    if type(term) is str or type(term) is int:
        return term
    keys: list[Hashable] = []
    pending = [term]
    while pending and len(keys) < _WHOLE_KEY_NODES:
        term = pending.pop()
        while type(term) is Var and term.ref is not None:
            term = term.ref
        kind = type(term)
        if kind is str or kind is int:
            keys.append(term)
        elif kind is tuple:
            keys.append(None)
            pending += term[1], term[0]
        elif kind is list:
            keys.append(term[0])
            pending += term[_WHOLE_KEY_NODES:0:-1]
        elif kind is Var or kind is AttVar:
            return None
        else:
            keys.append(index_key(term))
    return keys[0] if len(keys) == 1 else tuple(keys)
