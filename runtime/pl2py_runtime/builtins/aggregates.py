"""aggregate_all/3, which keeps a running result instead of a list of answers."""

from __future__ import annotations

from ..core.calling import call_goal
from ..core.facts import instances
from ..core.keeping import keep
from ..core.machine import fail, only_collects
from ..core.order import sort_terms
from ..core.registry import control
from ..core.terms import deref, key_of, make_list
from ..core.unify import unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from ..core.facts import Row
    from ..core.machine import Goal, Machine, Step
    from ..core.terms import Key, Term, Var


def _evaluate(expression: Term) -> Term:
    from ..arithmetic import evaluate

    return evaluate(expression)


class _Tally:
    """The result so far of one template. It is None while there is none."""

    def __init__(self, template: Term) -> None:
        self.template = template
        self.value: Term = None

    def add(self) -> None:
        """Take in the template's current bindings."""
        raise NotImplementedError

    def add_all(self, items: list[Term]) -> bool:
        """Take in ground values at once. False if they must come one by one."""
        return False

    def result(self, m: Machine) -> Term:
        return self.value


class _Sum(_Tally):
    def __init__(self, template: Term) -> None:
        super().__init__(["sum", 1] if template == "count" else template)
        self.value = 0

    def add(self) -> None:
        item = deref(self.template[1])
        if type(item) is int and type(self.value) is int:
            self.value += item
        else:
            self.value = _evaluate(["+", self.value, item])

    def add_all(self, items: list[Term]) -> bool:
        if type(self.value) is not int or any(type(item) is not int for item in items):
            return False
        self.value += sum(items)
        return True


class _Extreme(_Tally):
    def add(self) -> None:
        operator, item, best = self.template[0], deref(self.template[1]), self.value
        if type(item) is not int or type(best) is not int:
            self.value = _evaluate(item if best is None else [operator, best, item])
        elif item > best if operator == "max" else item < best:
            self.value = item


class _Witnessed(_Tally):
    def add(self) -> None:
        operator, item, witness = self.template
        item, best = _evaluate(item), self.value
        if best is None or (item > best[1] if operator == "max" else item < best[1]):
            self.value = [operator, item, keep(witness)]


class _Collection(_Tally):
    def __init__(self, template: Term) -> None:
        super().__init__(template)
        self.items: list[Term] = []

    def add(self) -> None:
        self.items.append(keep(self.template[1]))

    def add_all(self, items: list[Term]) -> bool:
        self.items += items
        return True

    def result(self, m: Machine) -> Term:
        if self.template[0] == "set":
            return make_list(sort_terms(self.items, m.program.iso, unique=True))
        return make_list(self.items)


_TALLIES: dict[Key, Callable[[Term], _Tally]] = {
    ("count", 0): _Sum,
    ("sum", 1): _Sum,
    ("max", 1): _Extreme,
    ("min", 1): _Extreme,
    ("max", 2): _Witnessed,
    ("min", 2): _Witnessed,
    ("bag", 1): _Collection,
    ("set", 1): _Collection,
}


@control("aggregate_all", 3, meta="?,0,-", library="aggregate")
def aggregate_all(m: Machine, template: Term, goal: Term, out: Term, k: Goal) -> Step:
    """Sums up all answers by `count`, `sum(E)`, `max(E)`, `min(E)`, `max(E,W)`, `min(E,W)`, `bag(T)`, `set(T)` or a compound of these."""
    template = deref(template)
    make_tally = _TALLIES.get(key_of(template))
    if make_tally is None:
        general = ["aggregate_answers", template, [":", "user", goal], out]
        return call_goal(general, k, m.program.module("aggregate"))
    tally = make_tally(template)
    m.push_alternative((_finish, tally, out, k))
    return call_goal(goal, (_add, tally, (fail, k)))


@only_collects
def _add(m: Machine, frame: Goal) -> None:
    frame[1].add()


def _add_rows(frame: Goal, rows: Sequence[Row], columns: dict[Var, int]) -> bool:
    tally: _Tally = frame[1]
    if type(tally).add_all is _Tally.add_all:
        return False
    items = instances(tally.template[1], rows, columns)
    return items is not None and tally.add_all(list(items))


_add.takes_rows = _add_rows  # type: ignore[attr-defined]
# A tabled call cannot wait under it: the total would lack the later answers.
_add.is_sealed = True  # type: ignore[attr-defined]


def _finish(m: Machine, frame: Goal) -> Step:
    _, tally, out, k = frame
    result = tally.result(m)
    return k if result is not None and unify(out, result, m.trail) else None
