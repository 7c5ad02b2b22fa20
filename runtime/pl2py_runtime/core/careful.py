"""The slow way to step, for what compiled code takes no account of.

Compiled code assumes that no variable has attributes and that nothing was redefined.
While that is not so, the machine runs each compiled function from its clause text instead.
"""

from __future__ import annotations

from .calling import call_goal
from .current import running
from .terms import AttVar, Var, deref
from .unify import Undo

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .machine import Goal, Machine, Step
    from .terms import Term


class _Caution:
    """Why a query is careful. Its nested machines share this."""

    __slots__ = ("variables", "owner", "lasting")

    def __init__(self) -> None:
        # A linked list, newest first. Some have been bound since.
        self.variables: Any = None
        # The machine that turned careful for their sake, and so may turn back.
        self.owner: Machine | None = None
        self.lasting = False


def _caution(m: Machine) -> _Caution:
    caution: _Caution | None = m.scratch.get(_Caution)
    if caution is None:
        caution = m.scratch[_Caution] = _Caution()
    return caution


def be_careful(m: Machine) -> None:
    """Be careful for the rest of the query.

    Only a `@control` built-in may call this: compiled code runs on after the others.
    """
    _caution(m).lasting = True
    if m.stepper is None:
        m.stepper = careful_step


def make_attributed(m: Machine, variable: Var, attributes: dict[str, Term]) -> None:
    """Give a plain variable its first attributes, and be careful while it has any."""
    caution = _caution(m)
    if m.stepper is None:
        m.trail.append(Undo(_undo_entry, m, caution, caution.owner))
        m.stepper, caution.owner = careful_step, m
    m.trail.append(Undo(_make_plain, variable, caution, caution.variables))
    caution.variables = (variable, caution.variables)
    variable.attributes = attributes
    variable.__class__ = AttVar


def _make_plain(variable: Var, caution: _Caution, older: Any) -> None:
    variable.__class__ = Var
    caution.variables = older


def _undo_entry(m: Machine, caution: _Caution, former_owner: Machine | None) -> None:
    caution.owner = former_owner
    # A nested machine hands its stepper on to the one that is backtracking now.
    for machine in (m, running.machine):
        if machine and machine.trail is m.trail and _may_relax(machine, caution):
            machine.stepper = None


def _may_relax(m: Machine, caution: _Caution) -> bool:
    return m.stepper is careful_step and not (caution.lasting or m.program.stepper)


def relax(m: Machine) -> None:
    """Go back to compiled code if the last attributed variable has just been bound."""
    caution = _caution(m)
    variables = caution.variables
    while variables is not None and type(variables[0]) is not AttVar:
        variables = variables[1]
    if variables is not caution.variables:
        m.trail.append(Undo(setattr, caution, "variables", caution.variables))
        caution.variables = variables
    if variables or m.woken or caution.owner is not m:
        return
    if _may_relax(m, caution):
        m.stepper = None
        m.trail.append(Undo(_undo_relaxing, m))


def _undo_relaxing(m: Machine) -> None:
    if m.stepper is None:
        m.stepper = careful_step


def attributed_so_far(m: Machine) -> list[Var]:
    """The variables that this query gave attributes and that still have them, oldest first."""
    found = []
    variables = _caution(m).variables
    while variables is not None:
        variable, variables = variables
        if type(variable) is AttVar:
            found.append(variable)
    return list(dict.fromkeys(reversed(found)))


def careful_step(m: Machine, goal: Goal) -> Step:
    if m.woken:
        return wake(m, goal)
    function: Any = goal[0]
    step: Step = getattr(function, "interpreted", function)(m, goal)
    return step


def wake(m: Machine, goal: Goal) -> Goal:
    """The hooks of the variables that were just bound, and then `goal`."""
    for attributes, value in reversed(m.woken):
        for name, attribute in reversed(attributes.items()):
            if hasattr(attribute, "on_binding"):
                goal = (_run_python_hook, attribute, value, goal)
            else:
                hook = ["attr_unify_hook", attribute, value]
                goal = call_goal(hook, goal, m.program.module(name))
    m.woken.clear()
    relax(m)
    return goal


def _run_python_hook(m: Machine, goal: Goal) -> Step:
    _, attribute, value, k = goal
    step: Step = attribute.on_binding(m, deref(value), k)
    return step
