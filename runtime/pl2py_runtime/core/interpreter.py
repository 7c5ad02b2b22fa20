"""Runs stored clauses on the machine: dynamic and consulted code, and the fall-back for all."""

from __future__ import annotations

from .calling import predicate_goal, solve
from .careful import careful_step
from .modules import Predicate
from .program import View
from .store import WRITE_LOCK
from .terms import Var
from .unify import undo, unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence

    from .clauses import Clause
    from .machine import Goal, Machine, Step, StepFunction
    from .modules import Module
    from .terms import Key, Term
    from .unify import Trail

HOT_AFTER = 40  # this many runs of a clause cost about as much as compiling it


def define(module: Module, key: Key, dynamic: bool = False) -> Predicate:
    """Install an empty predicate that runs from its clauses, in place of any other."""
    predicate = Predicate(module, key)
    predicate.dynamic = dynamic
    predicate.run = interpreted(predicate)
    module.install(predicate)
    return predicate


def ensure_defined(module: Module, key: Key, dynamic: bool = False) -> Predicate:
    with WRITE_LOCK:
        return module.predicates.get(key) or define(module, key, dynamic)


def interpreted(predicate: Predicate) -> StepFunction:
    def run(m: Machine, goal: Goal) -> Step:
        # Written out, because every call of interpreted code passes through here.
        store = predicate._store
        if store is None or type(m.view) is not View:
            store = m.view.store(predicate)
        elif (buckets := store.by_first) is not None:
            key = goal[1]
            while type(key) is Var:
                key = key.ref
            if type(key) is tuple:
                key = tuple
            elif type(key) is list:
                key = key[0], len(key)
            bucket = buckets.get(key)  # a float finds the bucket of an equal integer
            if type(bucket) is list and len(bucket) == 1 and type(key) is not float:
                code = bucket[0].code
                if m.stepper is None or m.stepper is careful_step:
                    if code is not None:
                        return code(m, goal, len(m.choices))
                    return _enter_cold(m, bucket[0], goal, len(m.choices))
        clauses = store.select(goal[1:-1])
        if not clauses:
            if predicate.dynamic and not len(store):
                return _call_successor(m, predicate, goal)
            return None
        if m.stepper is not None and m.stepper is not careful_step:
            if type(clauses) is list and len(clauses) == 1:
                return enter(m, clauses[0], goal, len(m.choices))
            return _try_each(m, clauses, goal)
        if type(clauses) is list and len(clauses) == 1:
            clause = clauses[0]
            if clause.code is not None:
                return clause.code(m, goal, len(m.choices))
            return _enter_cold(m, clause, goal, len(m.choices))
        if not store.unground and not m.program.mutates_terms:
            return _each_fact(m, clauses, goal)
        remaining = iter(clauses)
        for clause in remaining:
            return _try_next(m, (_try_next, clause, remaining, goal, goal[-1]))
        return None

    run.predicate = predicate  # type: ignore[attr-defined]
    return run


def _call_successor(m: Machine, predicate: Predicate, goal: Goal) -> Goal | None:
    """A goal that was made before its predicate was abolished goes by name."""
    module, key = predicate.module, predicate.key
    if module.predicates.get(key) is predicate:
        return None
    return predicate_goal(m, module, key[0], goal[1:-1], goal[-1])


def _try_next(m: Machine, frame: Goal) -> Goal | None:
    """Enter the first clause that matches. The choice is there first, for it to cut."""
    _, clause, remaining, goal, k = frame
    choices, trail = m.choices, m.trail
    barrier, mark = len(choices), len(trail)
    body: Goal | None
    for following in remaining:
        choice = (None, (_try_next, following, remaining, goal, k), mark)
        choices.append(choice)
        if clause.code is not None:
            body = clause.code(m, goal, barrier)
        else:
            body = _enter_cold(m, clause, goal, barrier)
        if body is not None or not choices or choices[-1] is not choice:
            return body
        choices.pop()
        while len(trail) > mark:
            trail.pop().ref = None
        clause = following
    if clause.code is not None:
        return clause.code(m, goal, barrier)  # type: ignore[no-any-return]
    return _enter_cold(m, clause, goal, barrier)


def _each_fact(m: Machine, clauses: Iterable[Clause], goal: Goal) -> Iterator[Goal]:
    trail, k, barrier = m.trail, goal[-1], len(m.choices)
    # A variable goes on the trail once, and then takes each fact's value in turn.
    free: dict[Var, int] = {}
    given = []
    position = 0
    for arg in goal[1:-1]:
        while type(arg) is Var and arg.ref is not None:
            arg = arg.ref
        if type(arg) is Var and arg not in free:
            free[arg] = position
        else:
            given.append((arg, position))
        position += 1
    trail += free
    mark, outputs = len(trail), free.items()
    remaining = iter(clauses)
    clause = next(remaining, None)
    while clause is not None:
        following, own, body = next(remaining, None), clause.args, None
        if clause.is_ground_fact:
            for variable, position in outputs:
                variable.ref = own[position]
            for arg, position in given:
                if arg is not own[position] and not unify(arg, own[position], trail):
                    break
            else:
                body = k
        else:  # another thread has just retracted it
            for variable in free:
                variable.ref = None
            body = enter(m, clause, goal, barrier)
        if following is None:
            return m.last(body)
        if body is not None:
            yield body
        while len(trail) > mark:
            trail.pop().ref = None
        clause = following


def _enter_cold(m: Machine, clause: Clause, goal: Goal, barrier: int) -> Goal | None:
    if clause.is_ground_fact:
        if m.program.mutates_terms:
            return enter(m, clause, goal, barrier)
        return goal[-1] if match_fact(clause.args, goal[1:], m.trail) else None
    clause.uses += 1
    if clause.uses >= HOT_AFTER:
        from functools import partial

        from .hot_clauses import compile_clause

        clause.code = compile_clause(clause) or partial(_enter_uncompiled, clause)
    return enter(m, clause, goal, barrier)


def _enter_uncompiled(
    clause: Clause, m: Machine, goal: Goal, barrier: int
) -> Goal | None:
    return enter(m, clause, goal, barrier)


def _try_each(m: Machine, clauses: Iterable[Clause], goal: Goal) -> Iterator[Goal]:
    """The plain way, in which a stepper sees every goal."""
    trail = m.trail
    mark, barrier = len(trail), len(m.choices)
    remaining = iter(clauses)
    clause = next(remaining, None)
    if clause is None:
        return
    for following in remaining:
        body = enter(m, clause, goal, barrier)
        if body is not None:
            yield body
        undo(trail, mark)
        clause = following
    m.last(enter(m, clause, goal, barrier))


def enter(m: Machine, clause: Clause, goal: Goal, barrier: int) -> Goal | None:
    """Unify the clause's head with the goal, and return the goal for its body."""
    args, body = clause.renamed(m)
    if not match_fact(args, goal[1:], m.trail):
        return None
    k: Goal = goal[-1]
    return k if body == "true" else (solve, body, clause.module, barrier, k)


def match_fact(own: Sequence[Term], args: Sequence[Term], trail: Trail) -> bool:
    """Unify a clause's head arguments with a call's."""
    position = 0
    for value in own:
        arg = args[position]
        position += 1
        if type(arg) is Var and arg.ref is None and type(value) is not Var:
            arg.ref = value
            trail.append(arg)
        elif arg is not value and not unify(value, arg, trail):
            return False
    return True
