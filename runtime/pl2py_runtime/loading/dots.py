"""Functional notation: each `Dict.key` becomes a variable, and a call of '.'/3 before it."""

from __future__ import annotations

from ..core import catalog
from ..core.copying import term_variables
from ..core.errors import permission_error
from ..core.terms import Var, conjunction, deref, has_functor, make_list
from ..syntax.dicts import DOT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.terms import Term

_CONTROL = (",", ";", "|", "->", "*->")


def expand_dots(clause: Term) -> Term:
    """The clause or directive without dots. `Dict.name(...) := Value` defines a function."""
    clause = deref(clause)
    if has_functor(clause, ":-", 1) or has_functor(clause, "?-", 1):
        return [clause[0], expand_goal_dots(clause[1])]
    is_rule = has_functor(clause, ":-", 2) or has_functor(clause, "=>", 2)
    neck, head, body = clause if is_rule else (":-", clause, None)
    head = deref(head)
    if has_functor(head, DOT, 2):
        message = "a full stop must be followed by a space or a newline"
        raise permission_error("define", "procedure", ["/", ".", 2], message)
    before: list[Term] = []
    after: list[Term] = []
    if _is_function_head(head):
        _, owner, function = deref(head[1])
        head = [*deref(function), owner, _extract(head[2], after)]
    elif neck == "=>" and has_functor(head, ",", 2):
        head = [",", _extract(head[1], before), expand_goal_dots(head[2])]
    else:
        head = _extract(head, before)
    goals = before + ([expand_goal_dots(body)] if is_rule else []) + after
    return [neck, head, conjunction(goals)] if goals else head


def _is_function_head(head: Term) -> bool:
    if not has_functor(head, ":=", 2) or not has_functor(deref(head[1]), DOT, 2):
        return False
    return type(deref(deref(head[1])[2])) is list


def expand_goal_dots(body: Term) -> Term:
    """The goal with each dot evaluated just before the innermost goal that holds it."""
    root = ["body", body]
    pending = [(root, 1)]
    while pending:
        parent, position = pending.pop()
        goal = deref(parent[position])
        if type(goal) is list:
            calls: list[Term] = []
            goal = _without_dots(goal, calls, pending)
            if position == 1 and has_functor(parent, ",", 2):  # keep the body flat
                parent[:] = conjunction([*calls, goal, parent[2]])
            else:
                parent[position] = conjunction([*calls, goal])
    return root[1]


def _quantified(goal: Term) -> Term:
    """A goal of bagof/3, which must not group its answers by the new variables."""
    own = set(term_variables(goal))
    goal = expand_goal_dots(goal)
    added = [variable for variable in term_variables(goal) if variable not in own]
    return ["^", make_list(added), goal] if added else goal


def _without_dots(
    goal: Term, calls: list[Term], pending: list[tuple[Term, int]]
) -> Term:
    """A copy of the goal. The goals among its arguments are left in `pending`."""
    if has_functor(goal, DOT, 2):
        return ["call", _extract(goal, calls)]
    goal, specs = goal[:], _meta_arguments(goal)
    for position in range(1, len(goal)):
        spec, arg = specs.get(position), deref(goal[position])
        if spec == "^":
            goal[position] = _quantified(arg)
        elif spec == 0:
            pending.append((goal, position))
        elif has_functor(arg, ">>", 2):
            goal[position] = arg = arg[:]
            pending.append((arg, 2))
        else:
            goal[position] = _extract(arg, calls)
    return goal


def _meta_arguments(goal: Term) -> dict[int, Term]:
    key = goal[0], len(goal) - 1
    if key[1] == 2 and key[0] in (*_CONTROL, ":", "^"):
        return {1: 0, 2: 0} if key[0] in _CONTROL else {2: 0}
    known = catalog.find_builtin(key) or catalog.find_autoloaded(key)
    return dict(enumerate(known.meta, 1)) if known else {}


def _extract(term: Term, calls: list[Term]) -> Term:
    """The term with a variable for each dot. `calls` gains their goals, innermost first."""
    done: list[Term] = []
    pending = [term]
    while pending:
        term = pending.pop()
        if term is None:  # the parts of the compound below it are done
            term = pending.pop()
            parts = done[-len(term) :]
            del done[-len(term) :]
            if has_functor(term, DOT, 2):
                calls.append([".", parts[1], parts[2], Var()])
                done.append(calls[-1][3])
            else:
                done.append(type(term)(parts))
        elif type(term := deref(term)) is list or type(term) is tuple:
            pending += (term, None, *reversed(term))
        else:
            done.append(term)
    return done[0]
