"""Attributed variables, and the goals that stand for their attributes."""

from __future__ import annotations

from ..core.attributes import (
    Attribute,
    attributed_variables,
    delete_attribute,
    get_attribute,
    put_attribute,
    set_attributes,
)
from ..core.calling import call_goal, solve_once
from ..core.careful import attributed_so_far
from ..core.checks import require_atom, require_bound, require_list
from ..core.copying import copy_term, term_variables
from ..core.errors import type_error, uninstantiation_error
from ..core.registry import builtin, control
from ..core.terms import NIL, AttVar, Var, conjunction, deref, has_functor, make_list
from ..core.unify import undo, unify
from .terms.variables import shared_parts

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from ..core.machine import Goal, Machine, Step
    from ..core.terms import Term


def _require_variable(term: Term) -> Var:
    term = deref(term)
    if not isinstance(term, Var):
        raise uninstantiation_error(term)
    return term


@builtin("attvar", 1, det=True)
def attvar(m: Machine, term: Term) -> bool:
    """The term is a variable with attributes."""
    return type(deref(term)) is AttVar


@control("put_attr", 3)
def put_attr(m: Machine, variable: Term, module: Term, value: Term, k: Goal) -> Step:
    """Sets the variable's attribute for a module, until backtracking."""
    put_attribute(m, _require_variable(variable), require_atom(module), deref(value))
    return k


@builtin("get_attr", 3, det=True)
def get_attr(m: Machine, variable: Term, module: Term, value: Term) -> bool:
    """The variable has this attribute for the module."""
    variable = deref(variable)
    if type(variable) is not AttVar:
        return False
    found = get_attribute(variable, require_atom(module))
    return found is not None and unify(value, found, m.trail)


@builtin("del_attr", 2, det=True)
def del_attr(m: Machine, variable: Term, module: Term) -> bool:
    """Removes the variable's attribute for a module, if it has one."""
    delete_attribute(m, deref(variable), require_atom(module))
    return True


@control("put_attrs", 2)
def put_attrs(m: Machine, variable: Term, chain: Term, k: Goal) -> Step:
    """Replaces all the attributes with those of `att(Module, Value, More)`."""
    attributes: dict[str, Term] = {}
    seen = set()
    while (chain := require_bound(chain)) is not NIL:
        if not has_functor(chain, "att", 3) or id(chain) in seen:
            raise type_error("attributes", chain)
        seen.add(id(chain))
        attributes.setdefault(require_atom(chain[1]), deref(chain[2]))
        chain = chain[3]
    set_attributes(m, _require_variable(variable), attributes)
    return k


@builtin("get_attrs", 2, det=True)
def get_attrs(m: Machine, variable: Term, chain: Term) -> bool:
    """All the variable's attributes, as `att(Module, Value, More)`."""
    variable = deref(variable)
    if type(variable) is not AttVar:
        return False
    found: Term = NIL
    for name, value in reversed(variable.attributes.items()):
        found = ["att", name, value, found]
    return unify(chain, found, m.trail)


@builtin("del_attrs", 1, det=True)
def del_attrs(m: Machine, variable: Term) -> bool:
    """Removes all the variable's attributes."""
    set_attributes(m, deref(variable), {})
    return True


@builtin("term_attvars", 2, det=True)
def term_attvars(m: Machine, term: Term, variables: Term) -> bool:
    """The attributed variables in a term, and in their attributes."""
    return unify(variables, make_list(attributed_variables(term)), m.trail)


@builtin("copy_term", 3, det=True)
def copy_term_with_goals(m: Machine, term: Term, copy: Term, goals: Term) -> bool:
    """A copy without attributes, and the goals that would put them back."""
    mark = len(m.trail)
    found = make_list(_residual_goals(m, attributed_variables(term)))
    # Goals may rest on bindings that are about to be undone, so those are copied whole.
    shared = shared_parts(m, term) if found is NIL else None
    copies = copy_term(["-", term, found], None, shared)
    undo(m.trail, mark)  # attribute_goals//1 may change attributes as it goes
    return unify(["-", copy, goals], copies, m.trail)


@builtin("frozen", 2, det=True)
def frozen(m: Machine, term: Term, goal: Term) -> bool:
    """The goals that wait on the term's variables, as a conjunction."""
    variables = attributed_variables(term)
    mark = len(m.trail)
    goals = conjunction(_residual_goals(m, variables))
    goals = copy_term(goals, {v: v for v in term_variables(goals)})
    undo(m.trail, mark)
    return unify(goal, goals, m.trail)


def _residual_goals(m: Machine, variables: Iterable[Var]) -> list[Term]:
    goals: list[Term] = []
    shown: set[object] = set()
    for variable in variables:
        for name in variable.attributes:
            value = get_attribute(variable, name)
            if isinstance(value, Attribute):
                goals += value.goals(m, variable, shown)
            elif value is not None:
                goals += _goals_from_prolog(m, variable, name, value)
    return goals


def _goals_from_prolog(m: Machine, variable: Var, name: str, value: Term) -> list[Term]:
    module, goals = m.program.module(name), Var()
    hook = ["attribute_goals", variable, goals, NIL]
    if module.visible(("attribute_goals", 3)) and solve_once(m, hook, module):
        return require_list(goals)
    return [["put_attr", variable, name, value]]


@control("call_residue_vars", 2, meta="0,-")
def call_residue_vars(m: Machine, goal: Term, variables: Term, k: Goal) -> Step:
    """Calls the goal, and lists the variables that it left with new attributes."""
    before = {variable: variable.attributes for variable in attributed_so_far(m)}
    return call_goal(goal, (_list_residue, before, variables, k))


def _list_residue(m: Machine, goal: Goal) -> Step:
    _, before, variables, k = goal
    residue = [v for v in attributed_so_far(m) if before.get(v) is not v.attributes]
    return k if unify(variables, make_list(residue), m.trail) else None
