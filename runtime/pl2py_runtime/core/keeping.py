"""Copies of terms that are to outlive backtracking, made quickly when they are small."""

from __future__ import annotations

from .copying import copy_term
from .current import running
from .terms import AttVar, Var

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .terms import Term

# Deeper and longer terms may be cyclic or share their parts, which `copy_term` minds.
_MAX_DEPTH = 5
_MAX_ARITY = 24
_MAX_ITEMS = range(24)


def small_copy(
    term: Term, renamed: dict[Var, Term] | None, depth: int = _MAX_DEPTH
) -> Term:
    """A copy of a dereferenced compound, or None if it is big or holds an AttVar.

    `renamed` is as for `copy_term`. Without it, a variable also makes the result None.
    """
    if type(term) is list:
        if len(term) > _MAX_ARITY:
            return None
        items = term[:]
    else:
        items = []
        for _ in _MAX_ITEMS:
            item, term = term
            items.append(item)
            while type(term) is Var and term.ref is not None:
                term = term.ref
            if type(term) is not tuple:
                break
        else:
            return None
        items.append(term)
        term = None
    position = -1
    for item in items:
        position += 1
        kind = type(item)
        if kind is str or kind is int:
            continue
        while kind is Var and item.ref is not None:
            item = item.ref
            kind = type(item)
        if kind is list or kind is tuple:
            item = small_copy(item, renamed, depth - 1) if depth > 1 else None
            if item is None:
                return None
        elif kind is Var and renamed is not None:
            item = renamed.get(item) or renamed.setdefault(item, Var())
        elif kind is Var or kind is AttVar:
            return None
        items[position] = item
    if term is not None:
        return items
    term = items.pop()
    for item in reversed(items):
        term = (item, term)
    return term


def keep(term: Term) -> Term:
    """A copy with fresh variables, which have copies of the old ones' attributes."""
    while type(term) is Var and term.ref is not None:
        term = term.ref
    kind = type(term)
    renamed: dict[Var, Term] = {}
    if kind is list or kind is tuple:
        copy = small_copy(term, renamed)
        if copy is not None:
            return copy
    elif kind is not Var and kind is not AttVar:
        return term
    copy = copy_term(term, renamed)
    if AttVar in map(type, renamed):
        from .attributes import copy_attributes

        copy_attributes(running.machine, renamed)
    return copy


def unshared(values: Sequence[Term]) -> Sequence[Term]:
    """Stored ground terms that setarg/3 may change without harm to the store."""
    for value in values:
        if type(value) is list or type(value) is tuple:
            return keep(["values", *values])[1:]  # type: ignore[no-any-return]
    return values
