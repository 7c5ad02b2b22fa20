"""Environment variables, the shell, and waiting."""

from __future__ import annotations

import os
import time

from ...arithmetic import evaluate
from ...core.checks import require_bound
from ...core.errors import domain_error, error, type_error
from ...core.flags import set_flag
from ...core.limits import poll
from ...core.registry import builtin
from ...core.terms import has_functor, is_number
from ...core.text import require_text
from ...core.unify import unify
from ...streams import Streams
from ...streams.names import is_system_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term

_LONGEST_NAP = 3600


def _system_text(m: Machine, term: Term, domain: str) -> str:
    text = require_text(m, term)
    if not is_system_text(text):
        raise domain_error(domain, term)
    return text


def _variable_name(m: Machine, term: Term) -> str:
    name = _system_text(m, term, "variable_name")
    if not name or "=" in name:
        raise domain_error("variable_name", term)
    return name


@builtin("getenv", 2, det=True)
def getenv(m: Machine, name: Term, value: Term) -> bool:
    """An environment variable's value. Fails if it is not set."""
    found = os.environ.get(_system_text(m, name, "variable_name"))
    return found is not None and unify(value, found, m.trail)


@builtin("setenv", 2, det=True)
def setenv(m: Machine, name: Term, value: Term) -> bool:
    """Sets an environment variable of the process."""
    os.environ[_variable_name(m, name)] = _system_text(m, value, "variable_value")
    return True


@builtin("unsetenv", 1, det=True)
def unsetenv(m: Machine, name: Term) -> bool:
    """Removes an environment variable of the process."""
    os.environ.pop(_variable_name(m, name), None)
    return True


@builtin("shell", 1, det=True)
def shell_1(m: Machine, command: Term) -> bool:
    """Runs a shell command, and succeeds if its status is 0."""
    return shell(m, command, 0)


@builtin("shell", 2, det=True)
def shell(m: Machine, command: Term, status: Term) -> bool:
    """Runs a shell command, and gives its exit status."""
    import subprocess

    text = _system_text(m, command, "shell_command")
    m.program.state(Streams).flush()
    try:
        code = subprocess.call(text, shell=True)
    except OSError as cause:
        raise error(["shell", "execute", text], cause.strerror) from None
    return unify(status, code, m.trail)


@builtin("sleep", 1, det=True)
def sleep(m: Machine, seconds: Term) -> bool:
    """Waits for a number of seconds. A time limit cuts the wait short."""
    seconds = require_bound(seconds)
    if not is_number(seconds):
        raise type_error("float", seconds)
    m.program.state(Streams).user_output.flush()
    start = time.monotonic()
    while seconds > (waited := time.monotonic() - start):
        nap = float(min(seconds, waited + _LONGEST_NAP)) - waited
        if m.deadline is not None:
            nap = min(nap, m.deadline - time.monotonic())
        time.sleep(max(nap, 0))
        poll()
    return True


@builtin("set_prolog_stack", 2, det=True)
def set_prolog_stack(m: Machine, stack: Term, setting: Term) -> bool:
    """`limit(Bytes)` raises the flag `stack_limit`. Other settings do nothing."""
    if has_functor(setting := require_bound(setting), "limit", 1):
        # Terms are bigger here, so a limit chosen for swipl must not lower ours.
        limit = max(evaluate(setting[1]), m.program.flags["stack_limit"])
        set_flag(m.program, "stack_limit", limit)
    return True
