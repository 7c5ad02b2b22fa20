"""Running the goals of a generated module, or of the command line, as loading would."""

from __future__ import annotations

from ..core.calling import solve_once
from ..core.errors import PrologHalt, Thrown
from .diagnostics import Diagnostic
from .session import Context, current_session, describe, show

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.machine import Machine
    from ..core.modules import Module
    from ..core.terms import Term


def run_directive(m: Machine, goal: Term, module: Module, path: str, line: int) -> bool:
    """Run a directive of that file and line. A failure or an error is only reported."""
    context = Context(m, module, path, line)
    context.session.stack.append(context)
    try:
        succeeded = context.run(goal, module)
        context.run_initializations()
    finally:
        context.session.stack.pop()
    return succeeded


def run_main(m: Machine, goal: Term, module: Module | None = None) -> int:
    """The exit status of a script whose main goal this is."""
    try:
        if solve_once(m, goal, module):
            return 0
        status, message = 1, f"the goal failed: {show(m.program, goal)}"
    except PrologHalt as halt:
        return halt.status
    except Thrown as thrown:
        status, message = 2, describe(m, thrown.ball)
    current_session(m).report(m, Diagnostic("error", "main", message))
    return status
