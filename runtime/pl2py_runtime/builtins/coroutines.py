"""Goals that wait for their variables: freeze/2, dif/2 and when/2."""

from __future__ import annotations

from ..core.attributes import (
    Attribute,
    delete_attribute,
    get_attribute,
    put_attribute,
    unifier,
)
from ..core.calling import call_goal, qualify
from ..core.checks import require_bound
from ..core.copying import term_variables
from ..core.errors import domain_error
from ..core.registry import control
from ..core.terms import Var, conjunction, deref, operands
from ..core.unify import Undo

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

    from ..core.attributes import Copier
    from ..core.machine import Goal, Machine, Step
    from ..core.terms import Term

_NO_VARIABLES: frozenset[Var] = frozenset()


class _Suspension:
    """A goal that is tried again whenever a variable that it watches is bound."""

    __slots__ = ("first", "second", "watched")
    name: str  # of the predicate, and of the attribute

    def __init__(self, first: Term, second: Term) -> None:
        self.first, self.second = first, second  # the goal's arguments
        self.watched: frozenset[Var] | None = _NO_VARIABLES  # None once it is over

    def resume(self, m: Machine, k: Goal) -> Step:
        raise NotImplementedError

    def residue(self, m: Machine) -> Term:
        """The goal that is left, or None."""
        return [self.name, self.first, qualify(self.second, "user")]

    def wait(self, m: Machine, first: Term, second: Term, on: Iterable[Var]) -> None:
        known, watched = self.watched or _NO_VARIABLES, dict.fromkeys(on)
        for variable in watched:
            if variable not in known:
                self.watch(m, variable)
        self._change(m, first, second, frozenset(watched))

    def watch(self, m: Machine, variable: Var) -> None:
        older = get_attribute(variable, self.name)
        waiting = _Waiting(self, older if type(older) is _Waiting else None)
        put_attribute(m, variable, self.name, waiting)

    def finish(self, m: Machine) -> None:
        """End the wait, and make plain the variables that nothing else waits on."""
        watched = self.watched
        if not watched:
            return
        self._change(m, self.first, self.second, None)
        for variable in watched:
            waiting = get_attribute(variable, self.name)
            if type(waiting) is _Waiting and next(iter(waiting), None) is None:
                delete_attribute(m, variable, self.name)

    def _change(self, m: Machine, *state: Any) -> None:
        m.trail.append(Undo(self._set, self.first, self.second, self.watched))
        self._set(*state)

    def _set(self, first: Term, second: Term, watched: frozenset[Var] | None) -> None:
        self.first, self.second, self.watched = first, second, watched

    def fill_from(self, original: _Suspension, copier: Copier) -> None:
        watched = [v for v in original.watched or () if deref(v) is v]
        first, second = copier.term(original.first), copier.term(original.second)
        self._set(first, second, frozenset(map(copier.term, watched)))


class _Waiting(Attribute):
    """The suspensions of one kind on a variable, as a linked list."""

    __slots__ = ("newest", "older")

    def __init__(self, newest: _Suspension, older: _Waiting | None) -> None:
        self.newest, self.older = newest, older

    def __iter__(self) -> Iterator[_Suspension]:
        """Those that still wait, newest first."""
        link: _Waiting | None = self
        while link is not None:
            if link.newest.watched is not None:
                yield link.newest
            link = link.older

    def on_binding(self, m: Machine, value: Term, k: Goal) -> Step:
        if type(self.newest) is _Dif:  # these call no goal, so they need no frames
            return k if all(each.resume(m, k) for each in self) else None
        for suspension in self:
            k = (_resume, suspension, k)
        return k

    def goals(self, m: Machine, variable: Var, shown: set[object]) -> list[Term]:
        residues = [suspension.residue(m) for suspension in self._not_in(shown)]
        return [goal for goal in residues if goal is not None]

    def terms(self, seen: set[object]) -> Iterable[Term]:
        return [["-", each.first, each.second] for each in self._not_in(seen)]

    def _not_in(self, seen: set[object]) -> list[_Suspension]:
        fresh = [each for each in dict.fromkeys(self) if each not in seen]
        seen.update(fresh)
        return fresh[::-1]

    def copy(self, copier: Copier) -> Attribute:
        copy = None
        for suspension in self._not_in(set()):
            copy = _Waiting(copier.shared(suspension), copy)
        return copy or self


def _resume(m: Machine, goal: Goal) -> Step:
    suspension: _Suspension = goal[1]
    k: Goal = goal[2]
    return k if suspension.watched is None else suspension.resume(m, k)


class _Freeze(_Suspension):
    __slots__ = ()
    name = "freeze"

    def resume(self, m: Machine, k: Goal) -> Step:
        variable = deref(self.first)
        if not isinstance(variable, Var):
            return call_goal(self.second, k)
        self.watch(m, variable)
        return k


class _Dif(_Suspension):
    __slots__ = ()
    name = "dif"

    def resume(self, m: Machine, k: Goal) -> Step:
        a, b = deref(self.first), deref(self.second)
        if type(a) is not str and type(a) is not int:
            a, b = b, a
        if type(a) is str or type(a) is int:  # the common case needs no unifier
            if not isinstance(b, Var):
                return None if type(a) is type(b) and a == b else k
            if not self.watched or b not in self.watched:
                self.wait(m, b, a, [b])
            return k
        bindings = unifier(self.first, self.second, m.trail)
        if bindings is None:
            self.finish(m)
        elif bindings:
            # The first time, keep the terms as written: they order the remaining goal.
            sides = _sides(bindings) if self.watched else (self.first, self.second)
            self.wait(m, *sides, _variables_in(bindings))
        else:
            return None
        return k

    def residue(self, m: Machine) -> Term:
        bindings = unifier(self.first, self.second, m.trail)
        if not bindings:
            return None
        written = term_variables(["-", self.first, self.second])
        places = {variable: place for place, variable in enumerate(written)}
        return ["dif", *_sides(sorted(bindings, key=lambda pair: places[pair[0]]))]


def _sides(bindings: list[tuple[Var, Term]]) -> tuple[Term, Term]:
    """Two terms whose unifier this is."""
    if len(bindings) == 1:
        variable, value = bindings[0]
        # Unification binds the younger of two attributed variables: keep the written order.
        in_order = not isinstance(value, Var) or variable.serial < value.serial
        return (variable, value) if in_order else (value, variable)
    variables, values = zip(*bindings, strict=True)
    return ["f", *variables], ["f", *values]


def _variables_in(bindings: list[tuple[Var, Term]]) -> list[Var]:
    """The variables, one of which must be bound before the unifier can shrink."""
    return [side for pair in bindings for side in pair if isinstance(side, Var)]


class _When(_Suspension):
    __slots__ = ()
    name = "when"

    def resume(self, m: Machine, k: Goal) -> Step:
        triggers: list[Var] = []
        condition = _unmet(m, self.first, triggers)
        if condition is None:
            self.finish(m)
            return call_goal(self.second, k)
        self.wait(m, condition, self.second, triggers)
        return k


def _unmet(m: Machine, condition: Term, triggers: list[Var]) -> Term:
    """What is left of a condition, or None if it holds. Adds the variables to watch."""
    condition = deref(condition)
    if condition[0] == ",":
        parts = [_unmet(m, part, triggers) for part in operands(condition, ",")]
        parts = [part for part in parts if part is not None]
        return conjunction(parts) if parts else None
    if condition[0] == ";":
        parts = [_unmet(m, part, triggers) for part in operands(condition, ";")]
        return None if None in parts else condition
    if condition[0] == "?=":
        variables = _variables_in(unifier(condition[1], condition[2], m.trail) or [])
    elif condition[0] == "ground":
        variables = term_variables(condition[1], 1)
    else:
        argument = deref(condition[1])
        variables = [argument] if isinstance(argument, Var) else []
    triggers += variables
    return condition if variables else None


def _require_condition(condition: Term) -> None:
    pending = [(condition, False)]
    entered: set[int] = set()  # the connectives around this part: one again is a cycle
    while pending:
        part, is_leaving = pending.pop()
        part = require_bound(part)
        key = (part[0], len(part) - 1) if type(part) is list else None
        if is_leaving:
            entered.remove(id(part))
        elif key in ((",", 2), (";", 2)) and id(part) not in entered:
            entered.add(id(part))
            pending += (part, True), (part[2], False), (part[1], False)
        elif key not in (("nonvar", 1), ("ground", 1), ("?=", 2)):
            raise domain_error("when_condition", condition)


@control("freeze", 2, meta="?,0")
def freeze(m: Machine, variable: Term, goal: Term, k: Goal) -> Step:
    """Calls the goal as soon as the variable is bound."""
    return _Freeze(variable, goal).resume(m, k)


@control("dif", 2, library="dif")
def dif(m: Machine, left: Term, right: Term, k: Goal) -> Step:
    """The terms differ. Whatever makes them identical later fails."""
    return _Dif(left, right).resume(m, k)


@control("when", 2, meta="+,0", library="when")
def when(m: Machine, condition: Term, goal: Term, k: Goal) -> Step:
    """Calls the goal once a condition of `nonvar/1`, `ground/1`, `?=/2`, `,` and `;` holds."""
    _require_condition(condition)
    return _When(condition, goal).resume(m, k)
