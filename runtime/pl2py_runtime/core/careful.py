"""The slow way to step, for what compiled code takes no account of.

Compiled code assumes that no variable has attributes and that nothing was redefined.
Once that ends, the machine runs each compiled function from its clause text instead.
"""

from __future__ import annotations

from .calling import call_goal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .machine import Goal, Machine, Step


def be_careful(m: Machine) -> None:
    """Only a `@control` built-in may call this: compiled code runs on after the others."""
    if m.stepper is None:
        m.stepper = careful_step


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
            hook = ["attr_unify_hook", attribute, value]
            goal = call_goal(hook, goal, m.program.module(name))
    m.woken.clear()
    return goal
