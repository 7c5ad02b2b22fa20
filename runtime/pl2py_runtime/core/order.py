"""The standard order of terms, identity, variants and sorting."""

from __future__ import annotations

from itertools import chain

from .current import running
from .errors import type_error
from .terms import NIL, AttVar, Blob, Reserved, String, Var, deref, list_functor
from .walks import is_cyclic

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from .terms import Term

_VARIABLE, _NAN, _ISO_FLOAT, _NUMBER, _STRING, _BLOB, _RESERVED, _ATOM, _COMPOUND = (
    range(9)
)

# Compounds that a walk visits before it starts to look for cycles.
_UNWATCHED_VISITS = 20_000
# How much of a term its sort key spells out. The rest is compared only on a tie.
_SORT_KEY_COMPOUNDS = 12
_COLUMN_COMPOUNDS = 32
_FLAT = frozenset({int, str})


def compare(a: Term, b: Term, iso: bool = False) -> int:
    """-1, 0 or 1, as `a` comes before, with or after `b`."""
    # Written out in one function: balanced trees and ordered sets spend their time here.
    pending: Any = None
    visits = 0
    while True:
        while type(a) is Var and a.ref is not None:
            a = a.ref
        while type(b) is Var and b.ref is not None:
            b = b.ref
        kind = type(a)
        if a is b:
            pass
        elif kind is not type(b):
            return _compare_tops(a, b, iso) or (-1 if kind is list else 1)
        elif kind is int or kind is str:
            if a != b:
                return -1 if a < b else 1
        elif kind is list or kind is tuple:
            visits += 1
            if visits >= _UNWATCHED_VISITS:
                if visits == _UNWATCHED_VISITS:
                    seen = set()
                if (id(a), id(b)) in seen:
                    b = a
                    continue
                seen.add((id(a), id(b)))
            if kind is tuple:
                pending = (a[1], b[1], pending)
                a, b = a[0], b[0]
                continue
            position = len(a) - 1
            if len(a) != len(b) or a[0] != b[0]:
                return _compare_tops(a, b, iso)
            if position:
                while position > 1:
                    pending = (a[position], b[position], pending)
                    position -= 1
                a, b = a[1], b[1]
                continue
        elif order := _compare_tops(a, b, iso):
            return order
        if pending is None:
            return 0
        a, b, pending = pending


def _compare_tops(a: Term, b: Term, iso: bool) -> int:
    x, y = _top_key(a, iso), _top_key(b, iso)
    if x == y or (x[0] == _BLOB and a == b):
        return 0
    return -1 if x < y else 1


def _top_key(term: Term, iso: bool) -> tuple[Any, ...]:
    """What orders a term, leaving its arguments aside."""
    kind = type(term)
    if kind is str:
        return _ATOM, term
    if kind is int:
        return _NUMBER, term, 1
    if kind is list:
        name = term[0]
        return _COMPOUND, len(term), name if type(name) is str else f"\0{name}"
    if kind is tuple:
        return _COMPOUND, 3, list_functor(iso)
    if kind is float:
        if term != term:
            return (_NAN,)
        tie = -1 if not term and repr(term) == "-0.0" else 0
        return _ISO_FLOAT if iso else _NUMBER, term, tie
    if kind is Reserved:
        return _ATOM if iso else _RESERVED, term.text
    if kind is String:
        return _STRING, term.text
    if kind is Var or kind is AttVar:
        return _VARIABLE, term.serial
    if isinstance(term, Blob):
        return _BLOB, hash(term), id(term)
    return _NUMBER, term, 1


def identical(a: Term, b: Term) -> bool:
    """==/2."""
    while type(a) is Var and a.ref is not None:
        a = a.ref
    while type(b) is Var and b.ref is not None:
        b = b.ref
    if a is b:
        return True
    kind = type(a)
    if kind is not type(b) or kind is Var:
        return False
    if kind is str or kind is int:
        return a == b  # type: ignore[no-any-return]
    return not compare(a, b)


def is_variant(a: Term, b: Term) -> bool:
    """Whether renaming the variables of one term gives the other."""
    forward: dict[Var, Var] = {}
    backward: dict[Var, Var] = {}
    seen: set[tuple[int, int]] = set()
    pending = [(a, b)]
    while pending:
        a, b = pending.pop()
        a, b = deref(a), deref(b)
        kind = type(a)
        if kind is not type(b):
            return False
        if kind is list or kind is tuple:
            if len(a) != len(b):
                return False
            if (id(a), id(b)) not in seen:
                seen.add((id(a), id(b)))
                pending += zip(a, b, strict=True)
        elif kind is Var or kind is AttVar:
            if forward.setdefault(a, b) is not b or backward.setdefault(b, a) is not a:
                return False
        elif not identical(a, b):
            return False
    return True


def variant_key(term: Term) -> tuple[Any, ...]:
    """A flat, hashable value that two terms share exactly when they are variants."""
    key: list[Any] = []
    numbers: dict[Var, tuple[int]] = {}
    pending = [term]
    visits = 0
    while pending:
        part = pending.pop()
        while type(part) is Var and part.ref is not None:
            part = part.ref
        kind = type(part)
        if kind is str or kind is int:
            key.append(part)
        elif kind is list or kind is tuple:
            if kind is list:
                key.append((part[0], len(part)))
                pending += part[:0:-1]
            else:
                key.append(None)
                pending += part[1], part[0]
            visits += 1
            if visits == _UNWATCHED_VISITS and is_cyclic(term):
                raise type_error("acyclic_term", term)
        elif kind is Var or kind is AttVar:
            key.append(numbers.setdefault(part, (len(numbers),)))
        else:
            key.append((part.hex(),) if kind is float else part)
    return tuple(key)


class _Whole:
    """Ends a sort key that was cut short, and breaks ties by comparing the terms."""

    __slots__ = ("term", "iso")

    def __init__(self, term: Term, iso: bool) -> None:
        self.term, self.iso = term, iso

    def __eq__(self, other: Any) -> bool:
        return not compare(self.term, other.term, self.iso)

    def __lt__(self, other: _Whole) -> bool:
        return compare(self.term, other.term, self.iso) < 0


def _sort_key(term: Term, iso: bool = False) -> list[Any]:
    """A flat value that Python orders as the standard order has the term."""
    key: list[Any] = []
    pending = [term]
    compounds = 0
    while pending:
        part = pending.pop()
        while type(part) is Var and part.ref is not None:
            part = part.ref
        kind = type(part)
        if kind is int:
            key += _NUMBER, part, 1
        elif kind is str:
            key += _ATOM, part
        elif kind is list or kind is tuple:
            if compounds == _SORT_KEY_COMPOUNDS:
                key += _COMPOUND, _Whole(term, iso)
                break
            compounds += 1
            if kind is tuple:
                key += _COMPOUND, 3, "." if iso else "[|]"
                pending += part[1], part[0]
            else:
                name = part[0]
                key += _COMPOUND, len(part), name if type(name) is str else f"\0{name}"
                pending += part[:0:-1]
        elif part is not NIL and isinstance(part, Blob):
            key += _BLOB, _Whole(term, iso)
            break
        else:
            key += _top_key(part, iso)
    return key


def _sort_keys(terms: Sequence[Term], iso: bool) -> Sequence[Any]:
    """Keys for all the terms. While they share a shape, it is taken apart a column at a time."""
    columns: list[Sequence[Any]] = []
    pending = [terms]
    compounds = 0
    while pending:
        column = pending.pop()
        kinds = set(map(type, column))
        if Var in kinds:
            column = [*map(deref, column)]
            kinds = set(map(type, column))
        kind = kinds.pop() if len(kinds) == 1 else None
        if kind is int or kind is str or (kind is float and _are_ordinary(column)):
            columns.append(column)
        elif kind is String:
            columns.append([string.text for string in column])
        elif kind is Reserved and len(set(column)) == 1:
            pass
        elif compounds < _COLUMN_COMPOUNDS and _share_functor(kind, column):
            compounds += 1
            for place in reversed(range(0 if kind is tuple else 1, len(column[0]))):
                pending.append([term[place] for term in column])
        else:
            columns.append([_sort_key(term, iso) for term in column])
    if len(columns) == 1:
        return columns[0]
    return [*zip(*columns, strict=True)] if columns else [0] * len(terms)


def _are_ordinary(floats: Sequence[float]) -> bool:
    """Whether none is a zero or not a number, the two that Python orders in its own way."""
    total = sum(floats)
    return total == total and all(floats)


def _share_functor(kind: type | None, terms: Sequence[Term]) -> bool:
    if kind is list:
        return len({(term[0], len(term)) for term in terms}) == 1
    return kind is tuple


def sort_terms(
    terms: Sequence[Term], iso: bool = False, unique: bool = True
) -> list[Term]:
    """The terms in standard order: as sort/2 has them, or as msort/2 if not `unique`."""
    if len(terms) < 2:
        return list(terms)
    kinds = set(map(type, terms))
    if kinds == {int} or kinds == {str}:
        return sorted(set(terms) if unique else terms)
    if kinds == {list} or kinds == {list, str}:
        compounds = [term for term in terms if type(term) is list]
        if (ordered := _sort_flat(compounds, unique)) is not None:
            if str not in kinds:
                return ordered
            atoms = [term for term in terms if type(term) is str]
            return sorted(set(atoms) if unique else atoms) + ordered
    return sort_by(terms, terms, iso, unique)


def _sort_flat(compounds: list[Term], unique: bool) -> list[Term] | None:
    """Python itself can order compounds of atoms and integers. None for any others."""
    kinds = set(map(type, chain.from_iterable(compounds)))
    if Var in kinds and kinds - {Var} <= _FLAT and _may_copy():
        # The result lasts no longer than the bindings, and is quicker to use without them.
        compounds = [[*map(deref, c)] if Var in map(type, c) else c for c in compounds]
        kinds = set(map(type, chain.from_iterable(compounds)))
    if not kinds <= _FLAT:
        return None
    try:
        compounds.sort()
    except TypeError:  # an atom met an integer
        return None
    compounds.sort(key=len)
    if not unique:
        return compounds
    kept, previous = [], None
    for compound in compounds:
        if compound != previous:
            kept.append(compound)
            previous = compound
    return kept


def _may_copy() -> bool:
    """Only setarg/3 can tell a term from its copy."""
    m = running.machine
    return m is not None and not m.program.mutates_terms


def sort_by(
    items: Sequence[Any],
    terms: Sequence[Term],
    iso: bool = False,
    unique: bool = False,
    descending: bool = False,
) -> list[Any]:
    """The items, ordered by the term at the same place. Ties keep their order, or their first."""
    if len(items) < 2:
        return list(items)
    keys = _sort_keys(terms, iso)
    places = sorted(range(len(keys)), key=keys.__getitem__, reverse=descending)
    if not unique:
        return [items[place] for place in places]
    kept, previous = [], None
    for place in places:
        if keys[place] != previous:
            kept.append(items[place])
            previous = keys[place]
    return kept
