"""Runs stored clauses on the machine: dynamic and consulted code, and the fall-back for all."""

from __future__ import annotations

from .calling import predicate_goal, solve
from .careful import careful_step
from .facts import collect_rows, match_fact, split_arguments
from .indexing import FEW_CLAUSES
from .keeping import unshared
from .modules import Predicate
from .program import View
from .store import WRITE_LOCK
from .terms import NIL, Var
from .unify import undo, unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from types import CodeType
    from typing import Any

    from .clauses import Clause
    from .machine import Goal, Machine, Step, StepFunction
    from .modules import Module
    from .terms import Key

__all__ = ["define", "ensure_defined", "enter", "interpreted", "match_fact"]

HOT_AFTER = 24  # this many runs of a clause cost about as much as compiling it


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
    module, name = predicate.module, predicate.key
    try_next: Any = None
    each_fact: Any = None

    def run(m: Machine, goal: Goal) -> Step:
        # Written out, because every call of interpreted code passes through here.
        nonlocal try_next, each_fact
        store = predicate._store
        clauses: Any = None
        if store is None or type(m.view) is not View:
            store = m.view.store(predicate)
        elif (index := store.by_first) is not None:
            key = goal[1]
            while type(key) is Var:
                key = key.ref
            if type(key) is str or type(key) is int or key is NIL:
                clauses = index.buckets.get(key, index.unkeyed)
            elif type(key) is tuple:
                clauses = index.buckets.get(tuple, index.unkeyed)
            elif type(key) is list:
                clauses = index.buckets.get((key[0], len(key)), index.unkeyed)
        if type(clauses) is not list or (
            len(clauses) > 1 and (len(clauses) > FEW_CLAUSES or not store.unground)
        ):
            clauses = store.select(goal[1:-1])
            if not clauses and module.predicates.get(name) is not predicate:
                return _call_successor(m, predicate, goal)
        if not clauses:
            return None
        if type(clauses) is not list or len(clauses) > 1:
            if m.stepper is not None and m.stepper is not careful_step:
                return _try_each(m, clauses, goal)
            if type(clauses) is not list or len(clauses) > FEW_CLAUSES:
                if not store.unground:
                    each_fact = each_fact or _named(_each_fact, "facts", name)
                    return _call_facts(m, clauses, goal, each_fact)
            remaining = iter(clauses)
            clause = next(remaining, None)
            if clause is None:
                return None
            try_next = try_next or _named(_try_next, "retry", name)
            return try_next(m, (try_next, clause, remaining, goal, goal[-1]))  # type: ignore[no-any-return]
        clause = clauses[0]
        if not clause.is_ground_fact or m.program.mutates_terms:
            if m.stepper is not None and m.stepper is not careful_step:
                return enter(m, clause, goal, len(m.choices))
            if clause.code is None:
                return _enter_cold(m, clause, goal, len(m.choices))
            return clause.code(m, goal, len(m.choices))  # type: ignore[no-any-return]
        position = 0
        for value in clause.args:
            position += 1
            arg = goal[position]
            while type(arg) is Var:
                if arg.ref is None:
                    arg.ref = value
                    m.trail.append(arg)
                    break
                arg = arg.ref
            else:
                if arg is value or (type(arg) is type(value) is int and arg == value):
                    continue
                if not unify(value, arg, m.trail):
                    return None
        return goal[-1]  # type: ignore[no-any-return]

    run.__code__ = _named_code(run, "run", name)
    run.predicate = predicate  # type: ignore[attr-defined]
    return run


def _named_code(function: Any, role: str, key: Key) -> CodeType:
    """Python's profilers go by the name of a function's code."""
    label = f"{role}_{key[0]}_{key[1]}"
    code: CodeType = function.__code__
    return code.replace(co_name=label, co_qualname=label)


def _named(function: Any, role: str, key: Key) -> Any:
    """A predicate's own copy of a function of this module."""
    return type(function)(_named_code(function, role, key), globals())


def _call_successor(m: Machine, predicate: Predicate, goal: Goal) -> Goal | None:
    """A goal that was made before its predicate was abolished goes by name."""
    module, key = predicate.module, predicate.key
    if not predicate.dynamic or len(m.view.store(predicate)):
        return None
    return predicate_goal(m, module, key[0], goal[1:-1], goal[-1])


def _try_next(m: Machine, frame: Goal) -> Goal | None:
    """Enter the first clause that matches. The choice is there first, for it to cut."""
    retry, clause, remaining, goal, k = frame
    choices, trail = m.choices, m.trail
    barrier, mark = len(choices), len(trail)
    body: Goal | None
    for following in remaining:
        if clause.is_ground_fact and not m.program.mutates_terms:
            if match_fact(clause.args, goal[1:], trail):
                choices.append((None, (retry, following, remaining, goal, k), mark))
                return k  # type: ignore[no-any-return]
        else:
            choice = (None, (retry, following, remaining, goal, k), mark)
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


def _call_facts(
    m: Machine, clauses: Iterable[Clause], goal: Goal, each_fact: StepFunction
) -> Goal | None:
    """Many calls are cut after one answer, so the first is found without a generator."""
    k: Goal = goal[-1]
    if hasattr(k[0], "takes_rows"):
        clauses = list(clauses)
        rows = [clause.args for clause in clauses if clause.is_ground_fact]
        if len(rows) == len(clauses) and collect_rows(m, rows, goal):
            return None
    remaining = iter(clauses)
    for clause in remaining:
        m.choices.append((None, (each_fact, remaining, goal, k), len(m.trail)))
        return _enter_cold(m, clause, goal, len(m.choices) - 1)
    return None


def _each_fact(m: Machine, frame: Goal) -> Iterator[Goal]:
    _, remaining, goal, k = frame
    trail, program, barrier = m.trail, m.program, len(m.choices)
    # A variable goes on the trail once, and then takes each fact's value in turn.
    free, given = split_arguments(goal)
    trail += free
    mark, outputs = len(trail), tuple(free.items())
    clause = next(remaining, None)
    while clause is not None:
        following, body = next(remaining, None), None
        if clause.is_ground_fact:
            own = unshared(clause.args) if program.mutates_terms else clause.args
            for variable, position in outputs:
                variable.ref = own[position]
            for arg, position in given:
                value = own[position]
                if arg is value:
                    continue
                if type(arg) is type(value) and (type(arg) is int or type(arg) is str):
                    if arg != value:
                        break
                elif not unify(arg, value, trail):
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

        owner = getattr(goal[0], "predicate", None) or getattr(goal[0], "defines", None)
        label = f"{owner.key[0]}_{owner.key[1]}" if owner else "stored_clause"
        code = compile_clause(clause, label)
        clause.code = code or partial(_enter_uncompiled, clause)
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
