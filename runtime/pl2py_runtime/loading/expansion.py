"""term_expansion/2 and goal_expansion/2: a program's own rewriting of what is read."""

from __future__ import annotations

from ..core.calling import solve_once
from ..core.errors import resource_error
from ..core.order import identical, variant_key
from ..core.terms import NIL, Var, deref, has_functor, is_callable, split_list
from .dcg import translate_rule

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeAlias

    from ..core.machine import Machine
    from ..core.modules import Module
    from ..core.terms import Key, Term

    Hooks: TypeAlias = list[tuple[Module, Key]]
    # The goals that led to this one, each after a hash that spares most comparisons.
    Rewritten: TypeAlias = tuple[tuple[int, Term], ...]

TERM_HOOKS = (("term_expansion", 4), ("term_expansion", 2))
GOAL_HOOKS = (("goal_expansion", 4), ("goal_expansion", 2))

_MAX_REWRITES = 1_000  # of one goal
_MAX_GOALS = 1_000_000  # only a cyclic body has more


def find_hooks(m: Machine, module: Module, keys: tuple[Key, ...]) -> Hooks:
    """The hooks that apply to a module's text: its own, its base's, then those of `user`."""
    owners = dict.fromkeys((module, module.base or module, m.program.user))
    return [(owner, key) for owner in owners for key in keys if key in owner.predicates]


def expand_term(
    m: Machine, term: Term, module: Module, tight: bool = False
) -> list[Term]:
    """The clauses and directives that a term stands for."""
    terms = [deref(term)]
    for hook in find_hooks(m, module, TERM_HOOKS):
        terms = [new for old in terms for new in _rewrite_term(m, hook, old)]
    terms = [
        _translated(clause, tight)
        for term in terms
        for clause in _record_clauses(m, term, module) or [term]
    ]
    if find_hooks(m, module, GOAL_HOOKS):
        terms = [_expand_bodies(m, term, module) for term in terms]
    return terms


def _record_clauses(m: Machine, term: Term, module: Module) -> list[Term] | None:
    """What the `:- record` of library(record) defines."""
    if not has_functor(term, ":-", 1) or not has_functor(deref(term[1]), "record", 1):
        return None
    declaration, clauses = module.resolve(("record", 1), m.program), Var()
    if declaration is None or not declaration.module.is_library:
        return None
    solve_once(m, ["record_clauses", deref(term[1])[1], clauses], declaration.module)
    return [deref(clause) for clause in split_list(clauses)[0]]


def _translated(term: Term, tight: bool) -> Term:
    if has_functor(term, ":", 2) and has_functor(deref(term[2]), "-->", 2):
        return [":", term[1], translate_rule(deref(term[2]), tight)]
    return translate_rule(term, tight) if has_functor(term, "-->", 2) else term


def _rewrite_term(m: Machine, hook: tuple[Module, Key], term: Term) -> list[Term]:
    result = None if isinstance(term, Var) else _call_hook(m, hook, term)
    if result is None:
        return [term]
    items, end = split_list(result)
    return [deref(item) for item in items] if end is NIL else [result]


def _call_hook(m: Machine, hook: tuple[Module, Key], term: Term) -> Term | None:
    owner, (name, arity) = hook
    result = Var()
    args = (term, result) if arity == 2 else (term, Var(), result, Var())
    return deref(result) if solve_once(m, [name, *args], owner) else None


def _expand_bodies(m: Machine, term: Term, module: Module) -> Term:
    if type(term) is list and term[0] in (":-", "?-", "=>") and len(term) in (2, 3):
        return [*term[:-1], expand_goal(m, term[-1], module)]
    return term


def expand_goal(m: Machine, body: Term, module: Module) -> Term:
    """The body with every goal in it rewritten until no hook applies."""
    hooks = find_hooks(m, module, GOAL_HOOKS)
    if not hooks:
        return body
    root = ["body", body]
    # A goal is not rewritten inside its own expansion, so each place lists those around it.
    pending: list[tuple[Term, int, int, tuple[Term, ...]]] = [(root, 1, 0, ())]
    for _ in range(_MAX_GOALS):
        if not pending:
            return root[1]
        parent, position, extra, around = pending.pop()
        goal = deref(parent[position])
        if extra:
            parent[position] = _expand_closure(m, hooks, goal, extra)
            continue
        goal, around = _rewrite_goal(m, hooks, goal, around)
        if type(goal) is list:
            goal = goal[:]
            inner = reversed(_goal_arguments(m, goal, module))
            pending += ((goal, place, more, around) for place, more in inner)
        parent[position] = goal
    raise resource_error("goal_expansion", "the expansion of this body does not end")


def _rewrite_goal(
    m: Machine, hooks: Hooks, goal: Term, around: Rewritten
) -> tuple[Term, Rewritten]:
    while is_callable(goal):
        shape = hash(variant_key(goal))
        if any(shape == seen and identical(goal, outer) for seen, outer in around):
            break
        results = (_call_hook(m, hook, goal) for hook in hooks)
        result = next((found for found in results if found is not None), None)
        if result is None:
            break
        if len(around) == _MAX_REWRITES:
            raise resource_error("goal_expansion", "a goal is rewritten without end")
        goal, around = result, (*around, (shape, goal))
    return goal, around


def _expand_closure(m: Machine, hooks: Hooks, closure: Term, extra: int) -> Term:
    """The closure's expansion, if that still ends in the arguments that a call adds."""
    if type(closure) is not str and type(closure) is not list:
        return closure
    added = [Var() for _ in range(extra)]
    goal = [closure, *added] if type(closure) is str else [*closure, *added]
    goal = _rewrite_goal(m, hooks, goal, ())[0]
    if type(goal) is not list or [deref(arg) for arg in goal[-extra:]] != added:
        return closure
    return goal[0] if len(goal) == extra + 1 else goal[:-extra]


def _goal_arguments(m: Machine, goal: Term, module: Module) -> list[tuple[int, int]]:
    """The positions that hold goals, each with the number of arguments that it lacks."""
    if has_functor(goal, ":", 2):
        return [(2, 0)]
    predicate = module.resolve((goal[0], len(goal) - 1), m.program)
    return [
        (position, 0 if spec == "^" else spec)
        for position, spec in enumerate(predicate.meta if predicate else (), 1)
        if type(spec) is int or spec == "^"
    ]
