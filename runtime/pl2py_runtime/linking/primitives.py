"""The commonest built-ins as direct code calls them: values in, and a value out."""

from __future__ import annotations

from itertools import chain, repeat, starmap

from ..core.current import running
from ..core.limits import poll
from ..core.order import sort_terms
from ..core.terms import NIL, Var, deref, list_functor, make_list, split_list
from ..core.unify import unify
from .speculation import MAX_HOPS, Undecided, bound, same

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from ..core.terms import Term
    from ..core.unify import Trail

_UNPOLLED_INTEGERS = 256
_MAX_FRESH_VARIABLES = 100_000  # the built-in checks the memory limit for more


def arg_of(position: int, term: Term) -> Term:
    """arg/3 on a dereferenced term; None if it has no such argument."""
    if type(term) is list and position >= 0:
        return term[position] if 0 < position < len(term) else None
    if type(term) is not tuple or position < 0:
        raise Undecided
    return term[position - 1] if 0 < position <= 2 else None


def key_of(term: Term) -> object:
    """The index key of an atom, an integer or a compound; None for any other term."""
    if type(term) is Var:
        term = bound(term)
    if type(term) is list:
        return term[0], len(term)
    return term if type(term) is str or type(term) is int else None


def key_of_first(items: Term) -> object:
    if type(items) is Var:
        items = bound(items)
    return key_of(items[0]) if type(items) is tuple else None


def functor_of(term: Term) -> tuple[Term, int]:
    if type(term) is list:
        if len(term) == 1:
            raise Undecided
        return term[0], len(term) - 1
    if type(term) is tuple:
        return list_functor(running.machine.program.iso), 2
    return term, 0


def skeleton(name: Term, arity: int) -> Term:
    """functor/3 on an unbound term."""
    if type(name) is not str or name == "[|]" or name == ".":
        name = bound(name)
        if not arity and type(name) is not list and type(name) is not tuple:
            return name
        if type(name) is not str:
            raise Undecided
        if arity == 2 and name == list_functor(running.machine.program.iso):
            return Var(), Var()
    if arity == 2:
        return [name, Var(), Var()]
    if arity == 1:
        return [name, Var()]
    if arity == 3:
        return [name, Var(), Var(), Var()]
    if not 0 <= arity < _MAX_FRESH_VARIABLES:
        raise Undecided
    return [name, *starmap(Var, repeat((), arity))] if arity else name


def univ(term: Term) -> Term:
    """=../2 on a dereferenced term."""
    is_usual = type(term) is list and len(term) > 1
    return make_list(term if is_usual else parts_of(term))


def parts_of(term: Term) -> list[Term]:
    """The name and the arguments of a dereferenced term."""
    if type(term) is tuple:
        return [list_functor(running.machine.program.iso), *term]
    if type(term) is not list:
        return [term]
    if len(term) == 1:
        raise Undecided
    return term


def chars_of(atom: str) -> Term:
    return make_list(atom)


def codes_of(atom: str) -> Term:
    return make_list(list(map(ord, atom)))


def length_of(cell: Term) -> int:
    length = 0
    while type(cell) is tuple:
        length, cell = length + 1, cell[1]
    if cell is not NIL:
        items, end = split_list(cell)
        if end is not NIL:
            raise Undecided
        length += len(items)
    return length


def fresh_list(length: int) -> Term:
    if not 0 <= length < _MAX_FRESH_VARIABLES:
        raise Undecided
    items: Term = NIL
    for _ in range(length):
        items = (Var(), items)
    return items


def item_at(skipped: int, cell: Term) -> Term:
    """The element after so many others; None if there is none."""
    if skipped > MAX_HOPS:
        raise Undecided
    while skipped >= 0:
        if type(cell) is tuple:
            if not skipped:
                return cell[0]
            cell = cell[1]
            skipped -= 1
        elif type(cell) is Var:
            cell = bound(cell)
        else:
            break
    return None


def is_member(wanted: Term, cell: Term) -> bool:
    """memberchk/2."""
    if type(wanted) is Var:
        wanted = bound(wanted)
    kind = type(wanted)
    is_simple, hops = kind is str or kind is int, 0
    while True:
        while type(cell) is tuple:
            item, cell = cell
            if is_simple and type(item) is kind:
                if item == wanted:
                    return True
            elif same(item, wanted):
                return True
        if cell is NIL:
            return False
        if type(cell) is not Var or hops > MAX_HOPS:
            raise Undecided
        cell, hops = bound(cell), hops + 1


def each_member(wanted: Term, cell: Term, trail: Trail) -> Iterator[None]:
    """member/2, for an element that may hold variables. Most misses differ in their name."""
    while type(wanted) is Var and wanted.ref is not None:
        wanted = wanted.ref
    name, mark = wanted[0] if type(wanted) is list else None, len(trail)
    while True:
        while type(cell) is tuple:
            item, cell = cell
            if name is None or type(item) is not list or item[0] == name:
                if unify(wanted, item, trail):
                    yield None
                while len(trail) > mark:
                    trail.pop().ref = None
        if type(cell) is not Var:
            return
        cell = bound(cell)


def is_proper_list(term: Term) -> bool:
    end = split_list(term)[1]
    if type(end) is Var:
        raise Undecided
    return end is NIL


def integers(first: int, last: int | None) -> Iterable[int]:
    """between/3. A long run polls as it goes."""
    if last is not None and last - first < _UNPOLLED_INTEGERS:
        return range(first, last + 1)
    return chain.from_iterable(_polled_ranges(first, last))


def _polled_ranges(first: int, last: int | None) -> Iterator[range]:
    while last is None or first <= last:
        poll()
        end = first + _UNPOLLED_INTEGERS
        yield range(first, end if last is None else min(end, last + 1))
        first = end


def make_set(items: list[Term]) -> Term:
    return make_list(sort_terms(items, running.machine.program.iso, unique=True))


def extreme(name: str, numbers: list[Term]) -> Term:
    """The `max` or `min` of some numbers."""
    from ..builtins.lists import fold_numbers

    return fold_numbers(name, numbers[0], numbers[1:])


def witnessed(name: str, pairs: list[tuple[Term, Term]]) -> Term:
    """`max(Number, Witness)` or `min(...)` for the first of the best pairs."""
    return [name, *(max if name == "max" else min)(pairs, key=lambda pair: pair[0])]


def if_atomic(term: Term) -> Term:
    """The term, if it is an atom or an integer and so can be looked up; otherwise None."""
    term = deref(term)
    return term if type(term) is str or type(term) is int else None
