"""The constraint store and its propagation loop.

Each constrained variable has a `Cell`, which holds its domain and the propagators that
watch it. Whatever changes the store does so through one `Run`, which wakes propagators
until nothing changes, and which is undone as a whole on backtracking.
"""

from __future__ import annotations

from bisect import bisect_right

from ...core.attributes import Attribute, put_attribute
from ...core.careful import relax
from ...core.errors import type_error
from ...core.limits import TICKS, poll
from ...core.terms import AttVar, Var
from ...core.unify import Undo, unify
from .domains import EVERYTHING, INF, SUP, clipped, domain_term, intersection

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any

    from ...core.attributes import Copier
    from ...core.machine import Goal, Machine, Step
    from ...core.terms import Term
    from .domains import Bound, Domain

ATTRIBUTE = "clpfd"

# The changes that a propagator can watch for.
ON_VALUE, ON_BOUNDS, ON_DOMAIN = "on_value", "on_bounds", "on_domain"

# `X #> Y, Y #> X, X #> 0` would raise its bounds for ever. So a domain that stays open
# at the same ends wakes its propagators only in a run's first rounds, and only while its
# bound is modest. They catch up when it closes.
_ROUNDS_FOR_INFINITE = 8
_MAX_GROWING_BOUND = 1 << 4096

_MANY_CELLS = 200  # such a propagator takes long enough to check the limits each time


class Inconsistent(Exception):
    """The constraints have no solution."""


class Cell(Attribute):
    """An integer that is known once `low == high`. `term` is its variable, or itself."""

    __slots__ = ("term", "domain", "low", "high", ON_VALUE, ON_BOUNDS, ON_DOMAIN)

    def __init__(self, term: Term, domain: Domain) -> None:
        self.term, self.domain = term, domain
        self.low: Bound = domain[0]
        self.high: Bound = domain[-1] - 1
        self.on_value: list[Propagator] = []
        self.on_bounds: list[Propagator] = []
        self.on_domain: list[Propagator] = []

    def propagators(self) -> list[Propagator]:
        """Those that are not yet sure to hold, newest first."""
        watchers = dict.fromkeys(self.on_value + self.on_bounds + self.on_domain)
        return [each for each in reversed(watchers) if each.alive]

    def on_binding(self, m: Machine, value: Term, k: Goal) -> Step:
        if type(value) is int:
            if self.low == value == self.high:
                return k
            return k if propagate(m, Run.fix, self, value) else None
        if not isinstance(value, Var):
            raise type_error("integer", value)
        return k if propagate(m, Run.merge, self, value) else None

    def goals(self, m: Machine, variable: Var, shown: set[object]) -> list[Term]:
        propagators = self.propagators()
        goals = [each.goal() for each in propagators if each not in shown]
        goals = [goal for goal in goals if goal is not None]
        shown.update(propagators)
        if self.domain != EVERYTHING or not propagators:
            goals.insert(0, ["in", variable, domain_term(self.domain)])
        return [[":", ATTRIBUTE, goal] for goal in goals]

    def terms(self, seen: set[object]) -> Iterable[Term]:
        fresh = [each for each in self.propagators() if each not in seen]
        seen.update(fresh)
        return [cell.term for each in fresh for cell in each.cells]

    def copy(self, copier: Copier) -> Attribute:
        copy: Cell = copier.shared(self)
        return copy

    def fill_from(self, original: Cell, copier: Copier) -> None:
        Cell.__init__(self, copier.term(original.term), original.domain)
        if self.low != self.high:
            for each in reversed(original.propagators()):
                getattr(self, each.wakes).append(copier.shared(each))


class Propagator:
    """A constraint. It holds cells only in `cells`, and changes itself only by `Run.assign`.

    When all its cells are known, `propagate` must raise `Inconsistent` unless it holds.
    """

    wakes = ON_BOUNDS
    is_slow = False  # it waits until the quick ones have nothing left to do

    def __init__(self, cells: list[Cell]) -> None:
        self.cells = cells
        self.alive = True
        self.queued_in: Run | None = None

    def propagate(self, run: Run) -> None:
        raise NotImplementedError

    def goal(self) -> Term:
        """The goal that would post it again, or None if another's goal covers it."""
        raise NotImplementedError

    def terms(self) -> list[Term]:
        return [cell.term for cell in self.cells]

    def post_again(self, run: Run, cells: list[Cell]) -> None:
        """Post the same constraint on other cells, some of which may now be one."""
        twin = object.__new__(type(self))
        vars(twin).update(vars(self))
        Propagator.__init__(twin, cells)
        run.post(twin)

    def fill_from(self, original: Propagator, copier: Copier) -> None:
        vars(self).update(vars(original))
        Propagator.__init__(self, [copier.shared(cell) for cell in original.cells])


def constant(value: int) -> Cell:
    return Cell(value, (value, value + 1))


def propagate(m: Machine, action: Callable[..., object], *args: Any) -> bool:
    """Do `action(run, *args)` and all that follows from it. False if that is inconsistent."""
    run = Run(m)
    try:
        action(run, *args)
        run.settle()
    except Inconsistent:
        return False
    if run.fixed:
        _bind(m, run.fixed)
    return True


def _bind(m: Machine, cells: list[Cell]) -> None:
    """Bind the variables of cells that became known. Only other attributes need waking."""
    bound: list[Var] = []
    m.trail.append(Undo(_unbind, bound))
    for cell in cells:
        variable = cell.term
        if type(variable) is not AttVar or cell is not variable.attributes.get(
            ATTRIBUTE
        ):
            continue  # it was bound already, and its hook will compare the values
        if len(variable.attributes) == 1:
            variable.__class__ = Var  # type: ignore[assignment]
            variable.ref = cell.low
            bound.append(variable)
        else:
            unify(variable, cell.low, m.trail)
    relax(m)


def _unbind(variables: list[Var]) -> None:
    for variable in variables:
        variable.ref = None
        variable.__class__ = AttVar


class Run:
    """One round of changes to the store. It is its own entry on the trail."""

    __slots__ = (
        "m",
        "fixed",
        "_quick",
        "_slow",
        "_old_domains",
        "_old_fields",
        "_retired",
        "_extended",
        "_rounds",
    )

    def __init__(self, m: Machine) -> None:
        self.m = m
        self.fixed: list[Cell] = []
        self._quick: list[Propagator] = []
        self._slow: list[Propagator] = []
        self._old_domains: dict[Cell, Domain] = {}
        self._old_fields: list[tuple[object, str, object]] = []
        self._retired: list[Propagator] = []
        self._extended: list[list[Propagator]] = []
        self._rounds = 0
        m.trail.append(self)

    def _undo(self, _: None) -> None:
        for cell, domain in self._old_domains.items():
            cell.domain, cell.low, cell.high = domain, domain[0], domain[-1] - 1
        for propagator in self._retired:
            propagator.alive = True
        for watchers in self._extended:
            watchers.pop()
        for owner, name, value in reversed(self._old_fields):
            setattr(owner, name, value)

    ref = property(fset=_undo)

    def settle(self) -> None:
        """Run the woken propagators, and those that they wake, in turn."""
        while self._quick or self._slow:
            self._rounds += 1
            if self._quick:
                batch, self._quick = self._quick, []
            else:
                batch = [self._slow.pop(0)]
                poll()
            for propagator in batch:
                if next(TICKS) or len(propagator.cells) > _MANY_CELLS:
                    poll()
                propagator.queued_in = None
                if propagator.alive:
                    propagator.propagate(self)

    def cell(self, term: Term) -> Cell:
        """The cell of an integer or a variable, which is made if there is none."""
        while type(term) is Var and term.ref is not None:
            term = term.ref
        if type(term) is int:
            return constant(term)
        cell = term.attributes.get(ATTRIBUTE) if type(term) is AttVar else None
        if type(cell) is not Cell:
            if not isinstance(term, Var):
                raise type_error("integer", term)
            cell = Cell(term, EVERYTHING)
            put_attribute(self.m, term, ATTRIBUTE, cell)
        return cell

    def cells(self, terms: Iterable[Term]) -> list[Cell]:
        return [self.cell(term) for term in terms]

    def post(self, propagator: Propagator) -> None:
        for cell in propagator.cells:
            if cell.low != cell.high:
                watchers = getattr(cell, propagator.wakes)
                watchers.append(propagator)
                self._extended.append(watchers)
        self._wake([propagator])

    def retire(self, propagator: Propagator) -> None:
        """Drop a propagator that is sure to hold, or that another has replaced."""
        propagator.alive = False
        self._retired.append(propagator)

    def assign(self, owner: object, name: str, value: object) -> None:
        self._old_fields.append((owner, name, getattr(owner, name)))
        setattr(owner, name, value)

    def fix(self, cell: Cell, value: int) -> None:
        if not bisect_right(cell.domain, value) & 1:
            raise Inconsistent
        if cell.low != cell.high:
            self._update(cell, (value, value + 1))

    def narrow(self, cell: Cell, low: Bound = INF, high: Bound = SUP) -> None:
        if low > cell.low or high < cell.high:
            self._update(cell, clipped(cell.domain, low, high))

    def restrict(self, cell: Cell, allowed: Domain) -> None:
        domain = intersection(cell.domain, allowed)
        if domain != cell.domain:
            self._update(cell, domain)

    def remove(self, cell: Cell, value: int) -> None:
        domain = cell.domain
        end = bisect_right(domain, value)
        if end & 1:
            below = (
                domain[: end - 1]
                if domain[end - 1] == value
                else (*domain[:end], value)
            )
            value += 1
            above = (
                domain[end + 1 :] if domain[end] == value else (value, *domain[end:])
            )
            self._update(cell, below + above)

    def equate(self, a: Cell, b: Cell) -> None:
        """Make two cells one, by unifying their variables. Its hook does the merging."""
        self.restrict(a, b.domain)
        self.restrict(b, a.domain)
        if a.low != a.high and not unify(a.term, b.term, self.m.trail):
            raise Inconsistent

    def merge(self, cell: Cell, variable: Var) -> None:
        """Hand a cell's domain and constraints to the variable that its own was bound to."""
        heir = self.cell(variable)
        self.restrict(heir, cell.domain)
        propagators = cell.propagators()
        for propagator in reversed(propagators):
            self.retire(propagator)
            cells = [heir if each is cell else each for each in propagator.cells]
            propagator.post_again(self, cells)

    def _update(self, cell: Cell, domain: Domain) -> None:
        if not domain:
            raise Inconsistent
        self._old_domains.setdefault(cell, cell.domain)
        cell.domain = domain
        low, high = domain[0], domain[-1] - 1
        old_low, old_high = cell.low, cell.high
        cell.low, cell.high = low, high
        if low == high:
            self.fixed.append(cell)
            self._wake(cell.on_value)
        elif low is INF or high is SUP:
            same_ends = (low is INF, high is SUP) == (old_low is INF, old_high is SUP)
            if same_ends and self._is_running_away(min(abs(low), abs(high))):
                return
        if cell.on_bounds and (low != old_low or high != old_high):
            self._wake(cell.on_bounds)
        if cell.on_domain:
            self._wake(cell.on_domain)

    def _is_running_away(self, bound: Bound) -> bool:
        is_huge = _MAX_GROWING_BOUND < bound < SUP
        return self._rounds > (1 if is_huge else _ROUNDS_FOR_INFINITE)

    def _wake(self, watchers: list[Propagator]) -> None:
        for propagator in watchers:
            if propagator.alive and propagator.queued_in is not self:
                propagator.queued_in = self
                (self._slow if propagator.is_slow else self._quick).append(propagator)
