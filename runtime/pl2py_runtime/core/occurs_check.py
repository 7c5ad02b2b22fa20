"""Unification that makes no cyclic terms: on request, or everywhere under the flag."""

from __future__ import annotations

from .careful import be_careful, careful_step
from .errors import error
from .terms import Var
from .unify import Undo, unify
from .walks import occurs_in_own_value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .machine import Goal, Machine, Step
    from .terms import Term
    from .unify import Trail

# A trail entry: the bindings below it have been checked.
_CHECKED = Undo(lambda: None)


def unify_with_occurs_check(a: Term, b: Term, trail: Trail) -> bool:
    mark = len(trail)
    return unify(a, b, trail) and _circular_binding(trail[mark:]) is None


def _circular_binding(entries: Trail) -> Var | None:
    for entry in reversed(entries):
        # That of an attributed variable is an action on it.
        variable = entry.args[0] if type(entry) is Undo and entry.args else entry
        if type(variable) is Var and type(variable.ref) in (list, tuple):
            if occurs_in_own_value(variable):
                return variable
    return None


def follow_occurs_check_flag(m: Machine) -> None:
    """Call this, from a `@control` built-in, after the flag `occurs_check` was set."""
    if m.program.flags["occurs_check"] != "false":
        be_careful(m)
        # Any other stepper observes the query, and looks at the flag by itself.
        if m.stepper is careful_step:
            m.stepper = checking_step
        if m.program.stepper in (None, careful_step):
            m.program.stepper = checking_step
        m.trail.append(_CHECKED)
    elif m.program.stepper is checking_step:
        m.program.stepper = careful_step
        if m.stepper is checking_step:
            m.stepper = careful_step


def checking_step(m: Machine, goal: Goal) -> Step:
    """Look at what the step before bound, and then take this one."""
    trail, action = m.trail, m.program.flags["occurs_check"]
    start = len(trail)
    while start and trail[start - 1] is not _CHECKED:
        start -= 1
    if start < len(trail):
        variable = None if action == "false" else _circular_binding(trail[start:])
        if variable is not None:
            if action == "error":
                value, variable.ref = variable.ref, None
                raise error(["occurs_check", variable, value])
            return None
        trail.append(_CHECKED)
    return careful_step(m, goal)
