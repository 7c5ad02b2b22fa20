"""Exceptions on their way across: balls to Python, and Python exceptions to Prolog."""

from __future__ import annotations

from ..core.errors import PrologHalt, Thrown, error
from ..core.terms import deref, has_functor
from .exceptions import PrologError, class_for
from .inbound import Inbound, PythonObject
from .outbound import Outbound

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.machine import Machine
    from ..core.program import Program
    from ..core.terms import Term


class _BallOutbound(Outbound):
    """A ball has to arrive even if it is cyclic."""

    __slots__ = ()

    def cycle(self) -> Any:
        return ...


def exception_for(thrown: Thrown, m: Machine) -> BaseException:
    """What the caller gets for a ball that nothing caught. `m` is not closed yet."""
    from ..messages import describe

    if isinstance(thrown.__cause__, PrologError):
        return thrown.__cause__
    original = _python_exception_in(thrown.ball)
    if isinstance(original, (StopIteration, StopAsyncIteration)):
        # It would end the caller's loop, as if there were no more answers.
        replacement = RuntimeError(f"a callback raised {type(original).__name__}")
        replacement.__cause__ = original
        return replacement
    if original is not None:
        return original
    ball = _BallOutbound().convert(thrown.ball)
    program = m.program
    failure = class_for(ball)(ball, describe(thrown.ball, program))
    if isinstance(failure, MemoryError):  # the frames must not outlive this call
        failure._backtrace = _backtrace(thrown, program)
    else:
        failure._backtrace = lambda: _backtrace(thrown, program)
    return failure


def _backtrace(thrown: Thrown, program: Program) -> str:
    from ..messages.backtrace import backtrace_lines

    return "".join(f"\n{line}" for line in backtrace_lines(thrown, program))


def thrown_for(exception: Exception, m: Machine) -> Exception:
    """What the machine is to see of an exception from a callback."""
    if isinstance(exception, (Thrown, PrologHalt)):
        return exception
    if isinstance(exception, PrologError):
        thrown = Thrown(Inbound(m.program.iso).convert(exception.term))
    else:
        formal = ["python_error", type(exception).__name__, PythonObject(exception)]
        thrown = error(formal, _text_of(exception))
    thrown.__cause__ = exception
    return thrown


def _text_of(exception: Exception) -> str | None:
    try:
        return str(exception)
    except Exception:  # a broken __str__ must not hide the exception itself
        return None


def _python_exception_in(ball: Term) -> Exception | None:
    if not has_functor(ball := deref(ball), "error", 2):
        return None
    if not has_functor(formal := deref(ball[1]), "python_error", 2):
        return None
    handle = deref(formal[2])
    if type(handle) is PythonObject and isinstance(handle.value, Exception):
        return handle.value
    return None
