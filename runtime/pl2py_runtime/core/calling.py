"""From a goal as a term to a goal that the machine runs."""

from __future__ import annotations

import sys

from .checks import require_atom, require_callable
from .clauses import is_control, prepare_body
from .errors import Thrown, type_error, unknown_procedure
from .machine import DONE, FAIL, cut, fail, soft_cut
from .terms import NIL, Var, deref, has_functor, make_list
from .unify import undo

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from .machine import Goal, Machine, Step
    from .modules import Module, Predicate
    from .terms import Key, Term

_CONSTRUCTS = frozenset({",", ";", "|", "->", "*->", ":"})
_MAX_QUALIFIERS = 1_000_000  # only a cyclic term has more


def strip_module(
    m: Machine, term: Term, module: Module | None = None
) -> tuple[Module, Term]:
    """The innermost module of `M:Term`, and the term, dereferenced. The default is `user`."""
    hops = 0
    while True:
        while type(term) is Var and term.ref is not None:
            term = term.ref
        if type(term) is not list or term[0] != ":" or len(term) != 3:
            break
        name = term[1] if type(term[1]) is str else deref(term[1])
        if type(name) is not str:
            break
        module, term, hops = m.program.module(name), term[2], hops + 1
        if hops > _MAX_QUALIFIERS:
            raise type_error("acyclic_term", term)
    return module or m.program.user, term


def qualify(term: Term, module: str) -> Term:
    term = deref(term)
    return term if has_functor(term, ":", 2) else [":", module, term]


def call(m: Machine, goal: Goal) -> Step:
    """`(call, Closure, *extra, module, k)` is call/N. A module of None is `user`."""
    # Written out, because programs that treat goals as data live here.
    module, term, k = goal[-2] or m.program.user, goal[1], goal[-1]
    while type(term) is Var and term.ref is not None:
        term = term.ref
    if type(term) is list and term[0] == ":":
        module, term = strip_module(m, term, module)
    if len(goal) > 4:
        if type(term) is str:
            term = [term, *goal[2:-2]]
        elif type(term) is list:
            term = [*term, *goal[2:-2]]
        else:
            term = ["[|]", *term] if type(require_callable(term)) is tuple else [term]
            term += goal[2:-2]
    if type(term) is not list or term[0] in _CONSTRUCTS:
        if is_control(term):
            return solve, prepare_body(term), module, len(m.choices), k
        return solve(m, (solve, term, module, len(m.choices), k))
    arity = len(term) - 1
    key = term[0], arity
    predicate = module.predicates.get(key) or module.provided.get(key)
    if predicate is None or predicate.qualified:
        return predicate_goal(m, module, term[0], term[1:], k)
    if arity == 2:
        return predicate.run, term[1], term[2], k
    if arity == 3:
        return predicate.run, term[1], term[2], term[3], k
    return predicate.run, *term[1:], k


def call_goal(term: Term, k: Goal, module: Module | None = None) -> Goal:
    """The goal that calls `term`, opaque to cut, and goes on with `k`."""
    return call, term, module, k


def solve(m: Machine, goal: Goal) -> Step:
    """`(solve, Body, module, barrier, k)` runs a prepared body. A cut goes to `barrier`."""
    _, term, module, barrier, k = goal
    while True:
        while type(term) is Var and term.ref is not None:
            term = term.ref
        if type(term) is str:
            if term == "!":
                return cut, barrier, k
            return k if term == "true" else predicate_goal(m, module, term, (), k)
        if type(term) is not list:
            consult = require_callable(term) is not NIL
            return predicate_goal(m, module, "consult", (term,), k) if consult else k
        name = term[0]
        if len(term) != 3:
            return predicate_goal(m, module, name, term[1:], k)
        if name == ",":
            term, k = term[1], (solve, term[2], module, barrier, k)
        elif name == ";":
            left = deref(term[1])
            local = m.push_alternative((solve, term[2], module, barrier, k))
            if has_functor(left, "->", 2) or has_functor(left, "*->", 2):
                commit = cut if left[0] == "->" else soft_cut
                k = (commit, local, (solve, left[2], module, barrier, k))
                term, barrier = left[1], local + 1
            else:
                term = left
        elif name == "->" or name == "*->":
            k = (solve, term[2], module, barrier, k)
            term, barrier = term[1], len(m.choices)
            if name == "->":
                k = (cut, barrier, k)
        elif name == ":":
            module, term = m.program.module(require_atom(term[1])), prepare_body(
                term[2]
            )
            if has_functor(term, "call", 1):
                return call, term[1], module, k
        else:
            return predicate_goal(m, module, name, term[1:], k)


def predicate_goal(
    m: Machine, module: Module, name: Term, args: Sequence[Term], k: Goal
) -> Goal:
    key = (name, len(args))
    predicate = (
        module.predicates.get(key)
        or module.provided.get(key)
        or module.resolve(key, m.program)
    )
    if predicate is None:
        return unknown_goal(m, module, key, args, k)
    if predicate.qualified:
        args = qualify_arguments(m, module, predicate, args)
    return predicate.run, *args, k


def qualify_arguments(
    m: Machine, module: Module, predicate: Predicate, args: Sequence[Term]
) -> Sequence[Term]:
    if predicate.builtin is not None and module is m.program.user:
        return args
    args = list(args)
    for position in predicate.qualified:
        args[position] = qualify(args[position], module.name)
    return args


def unknown_goal(
    m: Machine, module: Module, key: Key, args: Sequence[Term], k: Goal
) -> Goal:
    if key[0] == "call" and args:  # call/N has no highest arity
        return call, *args, module, k
    if key == (".", 2) or key == ("[|]", 2):
        return predicate_goal(m, module, "consult", (make_list(args[:1], args[1]),), k)
    action = m.program.flags["unknown"]
    if action == "error":
        raise unknown_procedure(key, module.name)
    if action == "warning":
        print(f"warning: unknown predicate {key[0]}/{key[1]}", file=sys.stderr)
    return fail, k


def solutions(m: Machine, term: Term, module: Module | None = None) -> Iterator[None]:
    """Run a goal from Python, in the middle of a step, and yield at each answer.

    This nests on Python's stack. Where Prolog may recurse through it, use `@control`.
    Leaving the loop early keeps the bindings.
    """
    child = m.nested()
    try:
        found = child.run(call_goal(term, DONE, module))
        while found:
            m.stepper = child.stepper
            yield
            found = child.run(FAIL)
        undo(m.trail, child.trail_base)
    except Thrown as thrown:
        child.unwinding = thrown
        raise
    finally:
        child.close()


def solve_once(m: Machine, term: Term, module: Module | None = None) -> bool:
    """once/1 from Python. See `solutions`."""
    answers = solutions(m, term, module)
    try:
        return next(answers, False) is None
    finally:
        answers.close()  # type: ignore[attr-defined]
