"""Collecting a goal's answers: findall/3, bagof/3 and their kin."""

from __future__ import annotations

from ..core.calling import call, call_goal, strip_module
from ..core.checks import require_callable, require_count, require_partial_list
from ..core.clauses import is_control, prepare_body
from ..core.copying import term_variables
from ..core.facts import instances
from ..core.keeping import keep
from ..core.machine import fail, only_collects
from ..core.order import sort_terms, variant_key
from ..core.registry import control
from ..core.terms import NIL, Var, deref, has_functor, make_list
from ..core.unify import undo, unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable, Iterator, Sequence

    from ..core.facts import Row
    from ..core.machine import Goal, Machine, Step
    from ..core.terms import Term


@control("findall", 3, iso=True, meta="?,0,-")
def findall(m: Machine, template: Term, goal: Term, results: Term, k: Goal) -> Step:
    """The list of the template's instances, one for each answer of the goal."""
    if m.program.iso:
        _check_arguments(m, goal, results)
    found: list[Term] = []
    m.choices.append((None, (_deliver, found, results, NIL, k), len(m.trail)))
    return call, goal, None, (collect, found, template, k)


@control("findall", 4, meta="?,0,-,?")
def findall_with_tail(
    m: Machine, template: Term, goal: Term, results: Term, tail: Term, k: Goal
) -> Step:
    """As findall/3, with a list that ends in the given tail."""
    found: list[Term] = []
    m.push_alternative((_deliver, found, results, tail, k))
    return call, goal, None, (collect, found, template, k)


def _check_arguments(m: Machine, goal: Term, results: Term) -> None:
    prepare_body(require_callable(strip_module(m, goal)[1]))
    require_partial_list(results)


@only_collects
def collect(m: Machine, frame: Goal) -> None:
    """`(collect, found, Template, k)` adds a copy of the template to `found`, and fails."""
    term = frame[2]
    while type(term) is Var and term.ref is not None:
        term = term.ref
    frame[1].append(term if type(term) is int or type(term) is str else keep(term))


def _collect_rows(frame: Goal, rows: Sequence[Row], columns: dict[Var, int]) -> bool:
    found = instances(frame[2], rows, columns)
    if found is not None:
        frame[1].extend(found)
    return found is not None


collect.takes_rows = _collect_rows  # type: ignore[attr-defined]


def _deliver(m: Machine, frame: Goal) -> Step:
    _, found, results, tail, k = frame
    return k if unify(results, make_list(found, tail), m.trail) else None


@control("findnsols", 4, meta="+,?,0,-")
def findnsols(
    m: Machine, count: Term, template: Term, goal: Term, results: Term, k: Goal
) -> Step:
    """As findall/3, for so many answers at a time; backtracking gives the next ones."""
    return findnsols_with_tail(m, count, template, goal, results, NIL, k)


class _Chunks:
    def __init__(self, size: Term, height: int) -> None:
        self.size, self.height = size, height
        self.found: list[Term] = []

    def is_full(self) -> bool:
        size = self.size[1] if has_functor(self.size, "count", 1) else self.size
        return len(self.found) >= require_count(size)


@control("findnsols", 5, meta="+,?,0,-,?")
def findnsols_with_tail(
    m: Machine,
    count: Term,
    template: Term,
    goal: Term,
    results: Term,
    tail: Term,
    k: Goal,
) -> Step:
    """As findnsols/4, with lists that end in the given tail."""
    chunks = _Chunks(deref(count), len(m.choices) + 1)
    if chunks.is_full():
        return k if unify(results, tail, m.trail) else None
    template, goal = keep(["-", template, goal])[1:]  # a chunk binds none of these
    m.push_alternative((_deliver_last_chunk, chunks, results, tail, k))
    return call_goal(goal, (_collect_chunk, chunks, template, results, tail, k))


def _collect_chunk(m: Machine, frame: Goal) -> Step:
    _, chunks, template, results, tail, k = frame
    chunks.found.append(keep(template))
    if not chunks.is_full():
        return None
    found, chunks.found = chunks.found, []
    if len(m.choices) == chunks.height:
        m.choices.pop()
    return _deliver, found, results, tail, k


def _deliver_last_chunk(m: Machine, frame: Goal) -> Step:
    return _deliver, frame[1].found, *frame[2:]


@control("bagof", 3, iso=True, meta="?,^,-")
def bagof(m: Machine, template: Term, goal: Term, results: Term, k: Goal) -> Step:
    """As findall/3, for each binding of the goal's free variables. It fails on none."""
    return _collect_bags(m, template, goal, results, False, k)


@control("setof", 3, iso=True, meta="?,^,-")
def setof(m: Machine, template: Term, goal: Term, results: Term, k: Goal) -> Step:
    """As bagof/3, with each list sorted and free of duplicates."""
    return _collect_bags(m, template, goal, results, True, k)


def _collect_bags(
    m: Machine, template: Term, goal: Term, results: Term, is_set: bool, k: Goal
) -> Step:
    hidden = ["-", template]
    module, goal = strip_module(m, goal)
    while has_functor(goal, "^", 2):
        hidden.append(goal[1])
        module, goal = strip_module(m, goal[2], module)
    if m.program.iso:
        _check_arguments(m, goal, results)
    if is_control(goal):
        hidden += _hidden_inside(prepare_body(goal))
    bound = set(term_variables(hidden))
    free = [variable for variable in term_variables(goal) if variable not in bound]
    found: list[Term] = []
    if free:
        m.push_alternative((_deliver_bags, found, ["v", *free], results, is_set, k))
        template = ["v", *free, template]
    else:
        m.push_alternative((_deliver_bag, found, results, is_set, k))
    return call, goal, module, (collect, found, template, k)


def _hidden_inside(body: Term) -> list[Term]:
    """The left sides of the `^` goals among the control constructs of a body."""
    hidden, pending = [], [body]
    while pending:
        goal = pending.pop()
        if is_control(goal):
            pending += goal[1:]
        elif has_functor(goal, "^", 2):
            hidden.append(goal[1])
    return hidden


def _deliver_bag(m: Machine, frame: Goal) -> Step:
    _, found, results, is_set, k = frame
    if is_set and len(found) > 1:
        found = sort_terms(found, iso=m.program.iso, unique=True)
    return k if found and unify(results, make_list(found), m.trail) else None


def _deliver_bags(m: Machine, frame: Goal) -> Iterator[Goal]:
    _, found, witness, results, is_set, k = frame
    # Rows whose witnesses are variants make one bag, and then share those variables.
    bags: dict[Hashable, tuple[Term, list[Term]]] = {}
    trail = m.trail
    for row in found:
        item = row.pop()
        key: Hashable
        for value in row:
            if type(value) is not str and type(value) is not int:
                key, is_atomic = (variant_key(row),), False
                break
        else:
            key, is_atomic = tuple(row), True
        bag = bags.get(key)
        if bag is None:
            bags[key] = (row, [item])
            continue
        if not is_atomic:
            unify(row, bag[0], trail)
        bag[1].append(item)
    by_witness = {id(first): items for first, items in bags.values()}
    witnesses = sort_terms([first for first, _ in bags.values()], m.program.iso, False)
    mark = len(trail)
    for first in witnesses:
        following: Goal = (_deliver_bag, by_witness[id(first)], results, is_set, k)
        if not unify(witness, first, trail):
            following = (fail, k)
        if first is witnesses[-1]:
            return m.last(following)
        yield following
        undo(trail, mark)


# A table that is still being filled cannot be waited for through these frames.
collect.is_sealed = _collect_chunk.is_sealed = True  # type: ignore[attr-defined]
