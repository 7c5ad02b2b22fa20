"""What direct code bets with. That code has no effects, so it can give up at any point.

It bets that whatever it looks at is bound. When it is not, or is of a kind that the code
was not made for, it raises `Undecided`, and the call starts again on the general code.
"""

from __future__ import annotations

import sys

from ..core.copying import is_ground
from ..core.current import running
from ..core.keeping import keep
from ..core.limits import TICKS, poll
from ..core.order import compare
from ..core.terms import Var
from ..core.unify import undo, unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

    from ..core.terms import Term
    from ..core.unify import Trail

NUMBERS = frozenset({int, float})

MAX_HOPS = 100_000  # through variables, of which a cyclic term has no end
_MAX_PLAIN_PARTS = 500
_BINDINGS_PER_SWEEP, _MAX_DROPPED = 30_000, 3_000_000


class Undecided(Exception):
    """Direct code cannot answer this call."""


class Ball(Undecided):
    """From throw/1. If no direct code catches it, the general code throws it again."""

    def __init__(self, term: Term) -> None:
        self.term = keep(bound(term))


def attempt(balls: list[Term], function: Callable[..., Term], *args: Term) -> Term:
    """The function's result; or None, with what it threw in `balls`."""
    trail = running.machine.trail
    mark = len(trail)
    try:
        return function(*args)
    except Ball as ball:
        undo(trail, mark)
        balls.append(ball.term)
        return None


def attempt_each(
    balls: list[Term], function: Callable[..., Any], *args: Term
) -> Iterator[Term]:
    """As `attempt`, for a generator."""
    trail = running.machine.trail
    mark = len(trail)
    try:
        yield from function(*args)
    except Ball as ball:
        undo(trail, mark)
        balls.append(ball.term)


def bound(term: Term) -> Term:
    while type(term) is Var:
        term = term.ref
    if term is None:
        raise Undecided
    # Every cyclic list passes through here, so loops over lists need no poll of their own.
    if type(term) is tuple and next(TICKS):
        poll()
    return term


def bind(term: Term, value: Term, trail: Trail) -> bool:
    """`unify` with a value that is no variable, where the term most likely is one."""
    if type(term) is Var and term.ref is None:
        term.ref = value
        trail.append(term)
        return True
    return unify(term, value, trail)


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
    """The term, dereferenced, if it holds no variable."""
    if type(term) is Var:
        term = bound(term)
    if type(term) is list or type(term) is tuple:
        if not _is_plain(term) and not is_ground(term):
            raise Undecided
    return term


def _is_plain(term: Term) -> bool:
    """A quick test for a small compound with no variable in it, bound or not."""
    parts = [term]
    for compound in parts:
        for part in compound:
            kind = type(part)
            if kind is tuple or kind is list:
                parts.append(part)
            elif kind is Var:
                return False
        if len(parts) > _MAX_PLAIN_PARTS:
            return False
    return True


def same(a: Term, b: Term) -> bool:
    """Whether two terms unify, as far as that can be told without binding anything."""
    kind = type(a)
    if (kind is str or kind is int) and kind is type(b):
        return a == b  # type: ignore[no-any-return]
    pending: Any = None
    hops = 0
    while True:
        if a is not b:
            if kind is Var or kind is not type(b):
                while type(a) is Var:
                    a = a.ref
                    hops += 1
                while type(b) is Var:
                    b = b.ref
                if a is None or b is None or hops > MAX_HOPS:
                    raise Undecided
                kind = type(a)
                if kind is not type(b):
                    return False
            if kind is list:
                if a[0] != b[0] or (position := len(a)) != len(b):
                    return False
                while position := position - 1:
                    x = a[position]
                    y = b[position]
                    if x is not y:
                        kind = type(x)
                        if (kind is not int and kind is not str) or kind is not type(y):
                            pending = (x, y, pending)
                        elif x != y:
                            return False
            elif kind is tuple:
                x, a = a
                y, b = b
                if x is not y:
                    kind = type(x)
                    if (kind is not int and kind is not str) or kind is not type(y):
                        pending = (a, b, pending)
                        a, b = x, y
                        continue
                    if x != y:
                        return False
                kind = type(a)
                continue
            elif repr(a) != repr(b) if kind is float else a != b:
                return False
        if pending is None:
            return True
        a, b, pending = pending
        kind = type(a)


def ordered(a: Term, b: Term) -> int:
    """-1, 0 or 1, by the standard order, as far as that does not hang on a variable."""
    hops = 0
    while True:
        kind = type(a)
        if kind is not type(b) or kind is Var:
            if kind is not Var and type(b) is not Var:
                break
            a, b, hops = bound(a), bound(b), hops + 1
            if hops > MAX_HOPS:
                raise Undecided
        elif kind is list:
            if a[0] != b[0] or (last := len(a) - 1) != len(b) - 1 or not last:
                break
            position = 1
            while position < last:
                x, y = a[position], b[position]
                while type(x) is Var and x.ref is not None:
                    x = x.ref
                while type(y) is Var and y.ref is not None:
                    y = y.ref
                if type(x) is type(y) and (type(x) is int or type(x) is str):
                    if x != y:
                        return -1 if x < y else 1
                elif order := ordered(x, y):
                    return order
                position += 1
            a, b = a[last], b[last]
        elif kind is int or kind is str:
            return 0 if a == b else -1 if a < b else 1
        elif kind is tuple:
            if order := ordered(a[0], b[0]):
                return order
            a, b = a[1], b[1]
        else:
            break
    return 0 if a is b else compare(a, b, running.machine.program.iso)


def ordering(a: Term, b: Term) -> str:
    """compare/3."""
    kind = type(a)
    if (kind is str or kind is int) and kind is type(b):
        return "=" if a == b else "<" if a < b else ">"
    return "=><"[ordered(a, b)]


def unifiable(a: Term, b: Term) -> bool:
    trail: list[Var] = []
    try:
        return unify(a, b, trail)
    finally:
        undo(trail, 0)


class LongTrail(Undecided):
    """Only the machine can shorten the trail, so this query does without code that binds."""


def watch_trail() -> None:
    """`poll`, for code that binds. It lets go of the variables that nothing else can see.

    Marks are positions in the trail, so each such entry is replaced and not removed.
    """
    poll()
    m = running.machine
    trail = m.trail
    swept, dropped = m.scratch.get(_Dropped, (0, 0))
    if len(trail) < swept:
        m.scratch[_Dropped] = len(trail), dropped * len(trail) // swept
    if len(trail) - swept < _BINDINGS_PER_SWEEP:
        return
    entry = Var()
    unseen = sys.getrefcount(entry) + 1
    for position in range(swept, len(trail)):
        entry = trail[position]
        if sys.getrefcount(entry) == unseen and type(entry) is Var:
            trail[position] = _DROPPED
            dropped += 1
    m.scratch[_Dropped] = len(trail), dropped
    if dropped > _MAX_DROPPED:
        m.scratch[LongTrail] = True
        raise LongTrail


class _Dropped:
    """Stands in the trail for a variable that is gone."""

    __slots__ = ("ref",)


_DROPPED = _Dropped()
