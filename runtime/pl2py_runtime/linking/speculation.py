"""Helpers for direct code, which takes values, returns values and changes nothing.

It bets that whatever it looks at is bound. When it is not, or is of a kind that the code
was not made for, it raises `Undecided`, and the call starts again on the general code.
"""

from __future__ import annotations

from itertools import chain

from ..core.copying import is_ground
from ..core.current import running
from ..core.limits import TICKS, poll
from ..core.registry import LAST
from ..core.terms import NIL, Var, deref, list_functor, split_list
from ..core.unify import undo

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence
    from typing import Any

    from ..core.modules import Module
    from ..core.terms import Key, Term

NUMBERS = frozenset({int, float})

_UNPOLLED_INTEGERS = 256
_MAX_COMPARED_VARIABLES = 1_000_000  # a cyclic term has no end of them


class Undecided(Exception):
    """Direct code cannot answer this call."""


def bound(term: Term) -> Term:
    # Every cyclic list passes through here, so loops over lists need no poll of their own.
    if next(TICKS):
        poll()
    while type(term) is Var:
        term = term.ref
    if term is None:
        raise Undecided
    return term


def integer(term: Term) -> Term:
    while type(term) is Var:
        term = term.ref
    if type(term) is not int:
        raise Undecided
    return term


def number(term: Term) -> Term:
    while type(term) is Var:
        term = term.ref
    if type(term) not in NUMBERS:
        raise Undecided
    return term


def finite(value: Term) -> Term:
    """Python lets a float overflow, where Prolog raises an error."""
    if type(value) is float and value - value:
        raise Undecided
    return value


def computed(value: Term) -> Term:
    """The result of an arithmetic function, which may be a rational."""
    if type(value) not in NUMBERS:
        raise Undecided
    return value


def ground(term: Term) -> Term:
    if type(term) is int or type(term) is str:
        return term
    if not is_ground(term):
        raise Undecided
    return deref(term)


def same(a: Term, b: Term) -> bool:
    """Whether two terms unify, as far as that can be told without binding anything."""
    if type(a) is type(b) and (type(a) is str or type(a) is int):
        return a == b  # type: ignore[no-any-return]
    pending: Any = None
    hops = 0
    while True:
        if a is not b:
            while type(a) is Var:
                a = a.ref
                hops += 1
            while type(b) is Var:
                b = b.ref
            if a is None or b is None or hops > _MAX_COMPARED_VARIABLES:
                raise Undecided
            kind = type(a)
            if kind is not type(b):
                return False
            if kind is tuple:
                pending = (a[1], b[1], pending)
                a, b = a[0], b[0]
                continue
            if kind is list:
                if len(a) != len(b) or a[0] != b[0]:
                    return False
                for position in range(len(a) - 1, 0, -1):
                    pending = (a[position], b[position], pending)
            elif repr(a) != repr(b) if kind is float else a != b:
                return False
        if pending is None:
            return True
        a, b, pending = pending


def ordered(a: Term, b: Term) -> int:
    """Negative, zero or positive, by the standard order."""
    if type(a) is type(b) and (type(a) is str or type(a) is int):
        return -1 if a < b else a != b  # type: ignore[no-any-return]
    from ..core.order import compare

    return compare(ground(a), ground(b), running.machine.program.iso)


def arg_of(position: int, term: Term) -> Term:
    """arg/3 on a dereferenced term; None if it has no such argument."""
    if type(term) is list and position >= 0:
        return term[position] if 0 < position < len(term) else None
    if type(term) is not tuple or position < 0:
        raise Undecided
    return term[position - 1] if 0 < position <= 2 else None


def functor_of(term: Term) -> tuple[Term, int]:
    if type(term) is list:
        if len(term) == 1:
            raise Undecided
        return term[0], len(term) - 1
    if type(term) is tuple:
        return list_functor(running.machine.program.iso), 2
    return term, 0


def length_of(term: Term) -> int:
    items, end = split_list(term)
    if end is not NIL:
        raise Undecided
    return len(items)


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


def pure_function(builtin: Callable[..., Any], modes: str) -> Callable[..., Any]:
    """The built-in as direct code calls it. In `modes`, `i` is an input and `o` an output."""
    outputs = [position for position, mode in enumerate(modes) if mode == "o"]

    def function(*inputs: Term) -> Any:
        m = running.machine
        args = list(map(ground, inputs))
        for position in outputs:
            args.insert(position, Var())
        mark = len(m.trail)
        try:
            answer = builtin(m, *args)
            if type(answer) is not bool:
                answer = _only_answer(answer, m.trail, mark)
            if not answer or not outputs:
                return answer or (None if outputs else False)
        finally:
            del m.trail[mark:]  # only the variables made here were bound
        if len(outputs) == 1:
            return deref(args[outputs[0]])
        return tuple(deref(args[position]) for position in outputs)

    return function


def _only_answer(answers: Iterator[int], trail: list[Any], mark: int) -> bool:
    for answer in answers:
        if answer == LAST:
            return True
        if answer:
            raise Undecided
        undo(trail, mark)
    return False


_UNKNOWN = Var()


def stored_rows(
    find_module: Callable[[], Module], key: Key
) -> Callable[..., Iterator[Sequence[Term]]]:
    """A function from arguments, None for an unknown one, to the ground facts that match."""

    def rows(*args: Term) -> Iterator[Sequence[Term]]:
        m = running.machine
        predicate = find_module().resolve(key, m.program)
        if predicate is None or not predicate.dynamic or m.program.mutates_terms:
            raise Undecided
        store = m.view.store(predicate)
        if store.unground:
            raise Undecided
        for clause in store.select([_UNKNOWN if arg is None else arg for arg in args]):
            row = clause.args
            position = 0
            for arg in args:
                if arg is not None and arg is not row[position]:
                    if not same(arg, row[position]):
                        break
                position += 1
            else:
                yield row

    return rows
