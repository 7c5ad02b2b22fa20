"""Search: giving values to variables, on the machine, so that woken goals run in between."""

from __future__ import annotations

from ...core.attributes import get_attribute
from ...core.checks import require_bound, require_list
from ...core.errors import domain_error, error, instantiation_error, type_error
from ...core.machine import fail
from ...core.registry import control
from ...core.terms import Var, deref, has_functor
from ...core.unify import undo
from .domains import INF, SUP, size, values, values_downward
from .expressions import compare
from .solver import ATTRIBUTE, Cell, Run, propagate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

    from ...core.machine import Goal, Machine, Step
    from ...core.terms import Term

# The variable with the least key is next, and the leftmost of several.
_SELECTIONS: dict[str, Callable[[Cell], Any] | None] = {
    "leftmost": None,
    "ff": lambda cell: size(cell.domain),
    "ffc": lambda cell: (size(cell.domain), -len(cell.propagators())),
    "min": lambda cell: cell.low,
    "max": lambda cell: -cell.high,
}
_OPTION_KINDS = {
    **dict.fromkeys(_SELECTIONS, "selection"),
    **dict.fromkeys(("up", "down"), "order"),
    **dict.fromkeys(("step", "enum", "bisect"), "branching"),
    "upto_ground": "consistency",
}


class _Search:
    """The variables and the strategy. While it minimises, `cost` must get below `best`."""

    def __init__(self, variables: list[Var], options: dict[str, str]) -> None:
        self.variables, self.options = variables, options
        self.key = _SELECTIONS[options.get("selection", "leftmost")]
        self.upward = options.get("order") != "down"
        self.branching = options.get("branching", "step")
        self.cost: Term = None
        self.best: int | None = None


@control("label", 1, library="clpfd")
def label(m: Machine, variables: Term, k: Goal) -> Step:
    """Gives each variable a value, from left to right and upward."""
    return _label, _Search(_require_finite(variables), {}), 0, k


@control("indomain", 1, library="clpfd")
def indomain(m: Machine, variable: Term, k: Goal) -> Step:
    """Gives the variable each of its values in turn, upward."""
    return _label, _Search([_require_finite_one(deref(variable))], {}), 0, k


@control("labeling", 2, library="clpfd")
def labeling(m: Machine, options: Term, variables: Term, k: Goal) -> Step:
    """Gives each variable a value, by a strategy; with `min` or `max`, the best come first."""
    given = require_list(options)
    unknowns = _require_finite(variables)
    chosen: dict[str, str] = {}
    costs = []
    for option in map(require_bound, given):
        if has_functor(option, "min", 1) or has_functor(option, "max", 1):
            costs.append(option[1] if option[0] == "min" else ["-", option[1]])
        elif type(option) is not str or option not in _OPTION_KINDS:
            raise domain_error("labeling_option", option)
        elif (earlier := chosen.get(_OPTION_KINDS[option])) is not None:
            fault = "nonrepeating" if earlier == option else "consistent"
            raise domain_error(f"{fault}_labeling_options", options)
        else:
            chosen[_OPTION_KINDS[option]] = option
    return _by_cost, _Search(unknowns, chosen), costs, k


def _require_finite(variables: Term) -> list[Var]:
    return [_require_finite_one(term) for term in require_list(variables)]


def _require_finite_one(term: Term) -> Term:
    if type(term) is not int:
        if not isinstance(term, Var):
            raise type_error("integer", term)
        _finite_cell(term)
    return term


def _finite_cell(variable: Var) -> Cell:
    cell = get_attribute(variable, ATTRIBUTE)
    if type(cell) is not Cell or cell.low is INF or cell.high is SUP:
        raise error("instantiation_error", "a variable to label needs a finite domain")
    return cell


def _label(m: Machine, goal: Goal) -> Step:
    """`(_label, search, first, k)`: the variables before `first` have their values."""
    search: _Search = goal[1]
    if search.best is not None and not _is_below(search.cost, search.best):
        return goal if compare(m, "#<", search.cost, search.best) else None
    variables, first = search.variables, goal[2]
    while first < len(variables) and type(deref(variables[first])) is int:
        first += 1
    if first == len(variables):
        return goal[3]  # type: ignore[no-any-return]
    if search.key is None:
        cell = _finite_cell(deref(variables[first]))
    else:
        unknown = [v for v in map(deref, variables[first:]) if type(v) is not int]
        cell = min(map(_finite_cell, unknown), key=search.key)
    return _branch(m, search, cell, (_label, search, first, goal[3]))


def _branch(m: Machine, search: _Search, cell: Cell, k: Goal) -> Iterator[Goal]:
    mark = len(m.trail)
    final: tuple[Any, ...]
    if search.branching == "step":
        value = cell.low if search.upward else cell.high
        if propagate(m, Run.fix, cell, value):
            yield k
        final = Run.remove, cell, value
    elif search.branching == "enum":
        last = cell.high if search.upward else cell.low
        for value in (values if search.upward else values_downward)(cell.domain):
            if value != last:
                undo(m.trail, mark)
                yield k if propagate(m, Run.fix, cell, value) else (fail, k)
        final = Run.fix, cell, last
    else:
        total = cell.low + cell.high
        middle = min(total // 2 if total >= 0 else -(-total // 2), cell.high - 1)
        halves = [(INF, middle), (middle + 1, SUP)][:: 1 if search.upward else -1]
        if propagate(m, Run.narrow, cell, *halves[0]):
            yield k
        final = Run.narrow, cell, *halves[1]
    undo(m.trail, mark)
    if propagate(m, *final):
        m.last(k)


def _is_below(cost: Term, best: int) -> bool:
    cost = deref(cost)
    return bool((cost if type(cost) is int else cost.attributes[ATTRIBUTE].high) < best)


def _by_cost(m: Machine, goal: Goal) -> Step:
    """`(_by_cost, search, costs, k)` gives the answers in order of the cost expressions."""
    _, search, costs, k = goal
    if not costs:
        return _label, search, 0, k
    cost = Var()
    if not compare(m, "#=", cost, costs[0]):
        return None
    return _cheapest_first, search, cost, (_by_cost, search, costs[1:], k)


def _cheapest_first(m: Machine, goal: Goal) -> Iterator[Goal]:
    """Find the least cost by branch and bound; give its answers, and then the dearer ones."""
    _, search, cost, k = goal
    mark = len(m.trail)
    trial = _Search(search.variables, search.options)
    trial.cost = cost
    yield _label, trial, 0, (_note_cost, trial, k)
    undo(m.trail, mark)
    if trial.best is None:
        return
    if compare(m, "#=", cost, trial.best):
        yield k
    undo(m.trail, mark)
    if compare(m, "#>", cost, trial.best):
        m.last(goal)


def _note_cost(m: Machine, goal: Goal) -> None:
    trial: _Search = goal[1]
    cost = deref(trial.cost)
    if type(cost) is not int:
        raise instantiation_error()
    trial.best = cost
