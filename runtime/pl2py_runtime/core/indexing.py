"""Keys for clause indexes. Terms that unify have the same key, unless one has None."""

from __future__ import annotations

from itertools import chain

from .terms import AttVar, Var

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable, Iterable, Iterator, Sequence
    from typing import Any, TypeAlias

    from .terms import Term

    # An argument; an argument and a place inside it; or None and several whole arguments.
    Place: TypeAlias = int | tuple[Any, ...]

FEW_CLAUSES = 4  # these are tried sooner than looked up in one more index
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
    while type(term) is Var and term.ref is not None:
        term = term.ref
    keys: list[Hashable] = []
    if type(term) is list and 1 < len(term) <= _WHOLE_KEY_NODES:
        # What the walk below gives for a compound of atoms and integers.
        for part in term:
            while type(part) is Var:
                part = part.ref
            if type(part) is not str and type(part) is not int:
                if part is None:
                    return None
                keys.clear()
                break
            keys.append(part)
        else:
            return tuple(keys)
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


def key_at(place: Place, args: Sequence[Term]) -> Hashable | None:
    if type(place) is int:
        arg = args[place]
        if type(arg) is list:
            return arg[0], len(arg)
        return arg if type(arg) is str or type(arg) is int else index_key(arg)
    assert type(place) is tuple
    if place[0] is not None:
        return inner_key(args[place[0]], place[1])
    keys = []
    for position in place[1:]:
        key = args[position]
        while type(key) is Var:
            key = key.ref
        if key is None:
            return None
        if type(key) is not str and type(key) is not int:
            key = whole_key(key)
            if key is None:
                return None
        keys.append(key)
    return tuple(keys)


def narrower_lookups(
    args: Sequence[Term], try_whole: bool
) -> Iterable[tuple[Place, Hashable]]:
    """Places and keys to try when the arguments' tops leave many clauses.

    First come the ground arguments together, and then what is inside each compound.
    """
    place: list[int | None] = [None]
    keys: list[Hashable] = []
    compounds = []
    position = -1
    for arg in args:
        position += 1
        while type(arg) is Var:
            arg = arg.ref
        if type(arg) is list or type(arg) is tuple:
            for part in arg[1:] if type(arg) is list else arg[:1]:
                if type(part) is not Var or part.ref is not None:
                    compounds.append((position, arg))
                    break
            else:
                continue
        if type(arg) is not str and type(arg) is not int:
            if arg is None or not try_whole or (arg := whole_key(arg)) is None:
                continue
        place.append(position)
        keys.append(arg)
    # One atomic key would say no more than its argument's own index.
    if try_whole and (len(keys) > 1 or (keys and type(keys[0]) is tuple)):
        whole = [(tuple(place), tuple(keys))]
        return chain(whole, _inner_lookups(compounds)) if compounds else whole
    return _inner_lookups(compounds) if compounds else ()


def _inner_lookups(
    compounds: list[tuple[int, Term]],
) -> Iterator[tuple[Place, Hashable]]:
    for position, arg in compounds:
        places = range(1, len(arg)) if type(arg) is list else range(1)
        for inside in places[:_MAX_INNER_PLACES]:
            if (key := inner_key(arg, inside)) is not None:
                yield (position, inside), key
