"""Keys for clause indexes. Terms that unify have the same key, unless one has None."""

from __future__ import annotations

from .terms import AttVar, Var

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable, Iterator, Sequence
    from typing import Any, TypeAlias

    from .terms import Term

    # An argument; an argument and a place inside it; or None and several whole arguments.
    Place: TypeAlias = int | tuple[Any, ...]

FEW_CLAUSES = 4  # these are tried sooner than looked up in one more index
_WORTH_A_WHOLE_INDEX = 12
_MAX_INNER_PLACES = 4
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


def lookups(args: Sequence[Term]) -> Iterator[tuple[Place, Hashable | None, int]]:
    """Places and keys to look a call up by, and the number of clauses that warrants each.

    The one without a key stands for `whole_lookup`, which costs the most.
    """
    compounds, bound = [], 0
    for position, arg in enumerate(args):
        while type(arg) is Var:
            arg = arg.ref
        if type(arg) is str or type(arg) is int:
            yield position, arg, 1
        elif arg is not None and (key := index_key(arg)) is not None:
            yield position, key, 1
            if type(arg) is list or type(arg) is tuple:
                compounds.append((position, arg))
        else:
            continue
        bound += 1
    if compounds or bound > 1:
        yield (), None, _WORTH_A_WHOLE_INDEX
    for position, arg in compounds:
        places = range(1, len(arg)) if type(arg) is list else range(1)
        for inside in places[:_MAX_INNER_PLACES]:
            if (key := inner_key(arg, inside)) is not None:
                yield (position, inside), key, FEW_CLAUSES


def whole_lookup(args: Sequence[Term]) -> tuple[Place, Hashable | None]:
    """The call's ground arguments together, unless that says no more than one top does."""
    place: list[int | None] = [None]
    keys = []
    for position, arg in enumerate(args):
        if (key := whole_key(arg)) is not None:
            place.append(position)
            keys.append(key)
    if len(keys) > 1 or (keys and type(keys[0]) is tuple):
        return tuple(place), tuple(keys)
    return (), None
