"""Unification and the trail."""

from __future__ import annotations

from .current import running
from .terms import AttVar, Var

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeAlias

    from .terms import Term

    Trail: TypeAlias = list[Any]

# Pairs of compounds that a unification visits before it starts to look for cycles.
_UNWATCHED_PAIRS = 20_000


class Undo:
    """A trail entry that runs `action(*args)` on backtracking.

    It does so when its `ref` is reset, so that `undo` need not tell it from a variable.
    """

    __slots__ = ("action", "args")

    def __init__(self, action: Callable[..., object], *args: object) -> None:
        self.action = action
        self.args = args

    def _run(self, _: None) -> None:
        self.action(*self.args)

    ref = property(fset=_run)


def undo(trail: Trail, mark: int) -> None:
    while len(trail) > mark:
        trail.pop().ref = None


def unify(a: Term, b: Term, trail: Trail) -> bool:
    """Make two terms equal. After a failure the caller undoes what was bound."""
    # Written out in one function, because it is the hottest code there is.
    pending: Any = None
    seen: Any = None
    visits = 0
    while True:
        while type(b) is Var and b.ref is not None:
            b = b.ref
        kind = type(a)
        while kind is Var and a.ref is not None:
            a = a.ref
            kind = type(a)
        if a is b:
            pass
        elif kind is Var:
            a.ref = b
            trail.append(a)
        elif kind is not type(b):
            if type(b) is Var:
                b.ref = a
                trail.append(b)
            elif kind is AttVar:
                _bind_attributed(a, b, trail)
            elif type(b) is AttVar:
                _bind_attributed(b, a, trail)
            else:
                return False
        elif kind is str:
            if a != b:
                return False
        elif kind is list or kind is tuple:
            position = len(a)
            if kind is tuple:
                first = 0
            elif a[0] == b[0] and position == len(b):
                first = 1
            else:
                return False
            visits += 1
            if visits >= _UNWATCHED_PAIRS:
                if seen is None:
                    seen = set()
                if (id(a), id(b)) in seen:
                    b = a
                    continue
                seen.add((id(a), id(b)))
            elif kind is tuple:
                while a[0] is b[0] and type(a[1]) is tuple and type(b[1]) is tuple:
                    a, b = a[1], b[1]
                    visits += 1
                if type(a[0]) is list:
                    pending = (a[1], b[1], pending)
                    a, b = a[0], b[0]
                    continue
            while position > first:
                position -= 1
                x = a[position]
                y = b[position]
                if x is y:
                    continue
                kind = type(x)
                if kind is Var:
                    if x.ref is None:
                        while type(y) is Var and y.ref is not None:
                            y = y.ref
                        if x is not y:
                            x.ref = y
                            trail.append(x)
                        continue
                    x = x.ref
                    kind = type(x)
                if type(y) is Var:
                    if y.ref is not None:
                        y = y.ref
                    elif kind is not Var:
                        y.ref = x
                        trail.append(y)
                        continue
                if kind is not type(y) or (kind is not str and kind is not int):
                    pending = (x, y, pending)
                elif x != y:
                    return False
        elif kind is AttVar:
            if a.serial < b.serial:
                a, b = b, a
            _bind_attributed(a, b, trail)
        elif a != b or (kind is float and not a):
            # Python has NaN unequal to itself and 0.0 equal to -0.0; Prolog has neither.
            if kind is not float or repr(a) != repr(b):
                return False
        if pending is None:
            return True
        a, b, pending = pending


def unify_atom(term: Term, atom: Term, trail: Trail) -> bool:
    """`unify` with an atom or NIL, for compiled code, which never meets an AttVar."""
    while type(term) is Var:
        if term.ref is None:
            term.ref = atom
            trail.append(term)
            return True
        term = term.ref
    return term == atom  # type: ignore[no-any-return]


def unify_integer(term: Term, integer: int, trail: Trail) -> bool:
    """As `unify_atom`. Python's 1.0 equals 1, so the type counts too."""
    while type(term) is Var:
        if term.ref is None:
            term.ref = integer
            trail.append(term)
            return True
        term = term.ref
    return type(term) is int and term == integer


def can_unify(a: Term, b: Term, trail: Trail) -> bool:
    mark = len(trail)
    unified = unify(a, b, trail)
    undo(trail, mark)
    return unified


def _bind_attributed(variable: Var, value: Term, trail: Trail) -> None:
    """Bind the variable, and queue its hooks to run before the machine's next step."""
    woken = running.machine.woken
    woken.append((variable.attributes, value))
    variable.__class__ = Var
    variable.ref = value
    trail.append(Undo(_unbind_attributed, variable, woken))


def _unbind_attributed(variable: Var, woken: list[Any]) -> None:
    variable.ref = None
    variable.__class__ = AttVar
    woken.clear()
