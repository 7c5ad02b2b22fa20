"""Running the goals of a generated module, or of the command line, as loading would."""

from __future__ import annotations

from ..core.calling import solve_once
from ..core.errors import PrologHalt, Thrown
from .diagnostics import Diagnostic
from .session import Context, Files, current_session, show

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
    finally:
        context.session.stack.pop()
    context.run_initializations()
    return succeeded


def run_goal(m: Machine, goal: Term, module: Module | None = None) -> bool:
    """Run the goal once, and say so if it fails."""
    if solve_once(m, goal, module):
        return True
    _report(m, f"the goal failed: {show(m.program, goal)}")
    return False


def run_main(m: Machine, goal: Term, module: Module | None = None) -> int:
    """The exit status of a script whose main goal this is."""
    try:
        return 0 if run_goal(m, goal, module) else 1
    except PrologHalt as halt:
        return halt.status
    except Thrown as thrown:
        _report_uncaught(m, thrown)
        return 2
    finally:
        run_halt_hooks(m)


def run_halt_hooks(m: Machine) -> None:
    """Run the goals of at_halt/1. None of them can change the exit status."""
    hooks = m.program.state(Files).at_halt
    while hooks:
        try:
            run_goal(m, *hooks.pop())
        except PrologHalt:
            continue
        except Thrown as thrown:
            _report_uncaught(m, thrown)


def _report(m: Machine, message: str) -> None:
    current_session(m).report(m, Diagnostic("error", "goal", message))


def _report_uncaught(m: Machine, thrown: Thrown) -> None:
    from ..messages.backtrace import uncaught

    current_session(m).report(m, uncaught(thrown, m.program))
