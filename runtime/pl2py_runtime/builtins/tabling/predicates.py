"""The predicates of tabling and of the well-founded semantics."""

from __future__ import annotations

from ...core.calling import call_goal, solve, strip_module
from ...core.checks import require_atom
from ...core.copying import term_variables
from ...core.database import clause_holder, qualified_indicator, split_head
from ...core.errors import permission_error, uninstantiation_error, unknown_procedure
from ...core.modules import SYSTEM, Predicate
from ...core.registry import builtin, control, unify_each
from ...core.terms import Blob, Var, conjunction, deref, make_list
from ...core.unify import can_unify, unify
from .evaluation import (
    call_table,
    delay,
    deny_answers,
    evaluation_of,
    give_answers,
    listed,
)
from .tables import NEGATED, Shelf, Table, Tables
from .variants import flatten, unflatten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ...core.machine import Goal, Machine, Step
    from ...core.registry import Answers
    from ...core.terms import Term
    from .tables import Literal

# `undefined :- tnot(undefined).`, ready made.
_UNDEFINED = Table(Predicate(SYSTEM, ("undefined", 0)), ())
_UNDEFINED.rows.append(())
_UNDEFINED.conditions[0] = [[(_UNDEFINED, NEGATED)]]


class _TableReference(Blob):
    __slots__ = ()
    kind = "table"


def _worker(m: Machine, goal: Term) -> tuple[Predicate, Sequence[Term]]:
    module, key, args = split_head(m, goal)
    worker = module.predicates.get(key)
    if worker is None:
        raise unknown_procedure(key, module.name)
    return worker, args


@control("$tabled", 1, meta="0")
def tabled(m: Machine, goal: Term, k: Goal) -> Step:
    """Calls a goal through its table. `:- table` writes these calls."""
    if type(goal) is list:
        worker = m.program.user.predicates.get((goal[0], len(goal) - 1))
        if worker is not None:
            return call_table(m, worker, goal[1:], give_answers, k)
    return call_table(m, *_worker(m, goal), give_answers, k)


@control("$tabled", 2, meta="0,+")
def tabled_with_modes(m: Machine, goal: Term, modes: Term, k: Goal) -> Step:
    """Calls a goal through its mode-directed table. `:- table` writes these calls."""
    from .modes import Aggregation

    worker, given = _worker(m, goal)
    args, outputs = list(given), {}
    for position, mode in enumerate(deref(modes)[1:]):
        if mode == "index":
            continue
        arg = deref(args[position])
        if not isinstance(arg, Var):
            raise uninstantiation_error(arg)
        others = ["others", *args[:position], *args[position + 1 :]]
        if type(arg) is not Var or arg in term_variables(others):
            args[position] = Var()
            k = (solve, ["=", arg, args[position]], SYSTEM, 0, k)
        outputs[deref(args[position])] = mode
    return call_table(
        m,
        worker,
        args,
        give_answers,
        k,
        lambda variables: Aggregation(worker.module, outputs, variables),
    )


def _tabled_worker(m: Machine, goal: Term) -> tuple[Predicate | None, Sequence[Term]]:
    module, key, args = split_head(m, goal)
    predicate = module.resolve(key, m.program)
    if predicate is None or "tabled" not in predicate.properties:
        return None, args
    return clause_holder(predicate), args


@control("tnot", 1, meta="0")
def tnot(m: Machine, goal: Term, k: Goal) -> Step:
    """Negates a tabled goal. It is undefined if the goal's truth rests on its own negation."""
    worker, args = _tabled_worker(m, goal)
    if worker is not None and "moded" not in worker.properties:
        return call_table(m, worker, args, deny_answers, k)
    module, key, _ = split_head(m, goal)
    if module.resolve(key, m.program) is None:
        raise unknown_procedure(key, module.name)
    if key == ("undefined", 0):
        return deny_answers(m, (deny_answers, _UNDEFINED, (), k))
    kind = "non_tabled_procedure" if worker is None else "mode_directed_procedure"
    raise permission_error("tnot", kind, qualified_indicator(module, key))


_CALL = Predicate(SYSTEM, ("call", 1))
_CALL.run = lambda m, goal: call_goal(goal[1], goal[2])


@control("not_exists", 1, meta="0")
def not_exists(m: Machine, goal: Term, k: Goal) -> Step:
    """As tnot/1, for any goal."""
    return call_table(m, _CALL, [goal], deny_answers, k)


@builtin("undefined", 0, det=True, library="wfs")
def undefined(m: Machine) -> bool:
    """Is neither true nor false."""
    delay(m, (_UNDEFINED, 0))
    return True


@control("call_delays", 2, meta="0,-", library="wfs")
def call_delays(m: Machine, goal: Term, condition: Term, k: Goal) -> Step:
    """Calls the goal. The condition is `true`, or the undefined goals that it rests on."""
    return _watching_delays(m, goal, _condition, condition, k)


@control("call_residual_program", 2, meta="0,-", library="wfs")
def call_residual_program(m: Machine, goal: Term, clauses: Term, k: Goal) -> Step:
    """Calls the goal, and gives the clauses that leave its answer undefined."""
    return _watching_delays(m, goal, _residual_program, clauses, k)


def _watching_delays(
    m: Machine, goal: Term, describe: object, result: Term, k: Goal
) -> Step:
    delays = evaluation_of(m).delays
    before = _Earlier(delays.literals)
    delays.set(None, m.trail)
    return call_goal(goal, (_report_delays, before, describe, result, k))


class _Earlier:
    """Keeps a linked list in a frame from being taken for a term."""

    def __init__(self, literals: object) -> None:
        self.literals = literals


def _report_delays(m: Machine, frame: Goal) -> Step:
    _, before, describe, result, k = frame
    delays = evaluation_of(m).delays
    literals, joined = listed(delays.literals), before.literals
    for literal in reversed(literals):
        joined = (literal, joined)
    delays.set(joined, m.trail)
    return k if unify(result, describe(literals), m.trail) else None


def _condition(literals: list[Literal]) -> Term:
    return conjunction(
        [
            ["tnot", table.goal()] if position == NEGATED else table.goal(position)
            for table, position in literals
            if position == NEGATED or table.rows[position] is not None
        ]
    )


def _residual_program(literals: list[Literal]) -> Term:
    clauses, seen = [], set()
    atoms = literals[::-1]
    for table, position in atoms:
        for place in table.conditions if position == NEGATED else [position]:
            if (table, place) not in seen:
                seen.add((table, place))
                for body in table.conditions.get(place, ()):
                    clauses.append([":-", table.goal(place), _condition(body[::-1])])
                    atoms += reversed(body)
    return make_list(clauses)


@builtin("abolish_all_tables", 0, det=True)
@builtin("abolish_private_tables", 0, det=True)
@builtin("abolish_shared_tables", 0, det=True)
def abolish_all_tables(m: Machine) -> bool:
    """Forgets every table."""
    m.view.state(Tables).clear()
    return True


@builtin("abolish_module_tables", 1, det=True)
def abolish_module_tables(m: Machine, name: Term) -> bool:
    """Forgets the tables of a module's predicates."""
    name, shelves = require_atom(name), m.view.state(Tables).shelves
    for worker in list(shelves):
        if worker.module.name == name:
            shelves.pop(worker, None)
    return True


@builtin("abolish_table_subgoals", 1, det=True, meta=":")
def abolish_table_subgoals(m: Machine, goal: Term) -> bool:
    """Forgets the tables of the calls that unify with the goal."""
    worker, args = _tabled_worker(m, goal)
    shelves = m.view.state(Tables).shelves
    if worker is not None and (old := shelves.get(worker)) is not None:
        kept = Shelf(old.dates)
        for variant, table in list(old.tables.items()):
            if not can_unify(["-", *args], ["-", *unflatten(variant)], m.trail):
                kept.tables[variant] = table
        shelves[worker] = kept
    return True


@builtin("current_table", 2, meta=":,-")
def current_table(m: Machine, goal: Term, reference: Term) -> Answers:
    """Succeeds if this very call has a complete table. A variable stands for each call."""
    module, plain = strip_module(m, goal)
    tables = m.view.state(Tables)
    if isinstance(plain, Var):
        pairs = [
            ["-", strip_module(m, table.goal())[1], _TableReference()]
            for worker in list(tables.shelves)
            if worker.module is module
            for table in list(tables.shelf(m, worker).tables.values())
        ]
        return unify_each(m, ["-", plain, reference], pairs)
    worker, args = _tabled_worker(m, goal)
    if worker is None or flatten(args)[0] not in tables.shelf(m, worker).tables:
        return False
    return unify(reference, _TableReference(), m.trail)
