"""The Python exceptions for uncaught balls. Each ISO class has one."""

from __future__ import annotations

from .values import PACKAGE, functor_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


class PrologError(Exception):
    """A ball that no catch/3 took. `term` is the ball.

    `args[0]` is the error as a sentence, and `str()` adds its place and the waiting calls.
    Raised in a callback, it throws its term in Prolog.
    """

    __module__ = PACKAGE
    # Worked out when it is first read, so that catching the error costs nothing.
    _backtrace: str | Callable[[], str] = ""

    def __init__(self, term: Any, message: str | None = None) -> None:
        self.term = term
        self.args = (str(term) if message is None else message,)

    @property
    def msg(self) -> str:
        """The sentence, and under it where the error arose. SyntaxError has this name."""
        if not isinstance(self._backtrace, str):
            self._backtrace = self._backtrace()
        return f"{self.args[0] if self.args else ''}{self._backtrace}"

    def __init_subclass__(cls) -> None:
        if cls.__module__ == __name__:
            cls.__module__ = PACKAGE

    def __str__(self) -> str:
        return self.msg

    def __reduce__(self) -> tuple[Any, ...]:
        state: dict[str, Any] = {"_backtrace": self.msg[len(self.args[0]) :]}
        if hasattr(self, "__notes__"):
            state["__notes__"] = self.__notes__
        return type(self), (self.term, self.args[0]), state


class PrologInstantiationError(PrologError, ValueError):
    """`instantiation_error`: an argument is unbound where a value is needed."""


class PrologUninstantiationError(PrologError, ValueError):
    """`uninstantiation_error/1`: an argument is bound where a variable is needed."""


class PrologTypeError(PrologError, TypeError):
    """`type_error/2`."""


class PrologDomainError(PrologError, ValueError):
    """`domain_error/2`: the type is right, and the value is not."""


class PrologExistenceError(PrologError):
    """`existence_error/2`. It is no LookupError, which would pass for "no answer"."""


class PrologNameError(PrologExistenceError, NameError):
    """`existence_error(procedure, _)`: an unknown predicate."""


class PrologFileNotFoundError(PrologExistenceError, FileNotFoundError):
    """`existence_error/2` of a file or a directory."""


class PrologPermissionError(PrologError, PermissionError):
    """`permission_error/3`."""


class PrologRepresentationError(PrologError, ValueError):
    """`representation_error/1`: a value is past a limit of the system."""


class PrologEvaluationError(PrologError, ArithmeticError):
    """`evaluation_error/1`."""


class PrologZeroDivisionError(PrologEvaluationError, ZeroDivisionError):
    """`evaluation_error(zero_divisor)`."""


class PrologOverflowError(PrologEvaluationError, OverflowError):
    """`evaluation_error(float_overflow)`."""


class PrologResourceError(PrologError, MemoryError):
    """`resource_error/1`, as from runaway recursion."""


class PrologSyntaxError(PrologError, SyntaxError):  # type: ignore[override]
    """`syntax_error/1`."""


class PrologTimeoutError(PrologError, TimeoutError):
    """`time_limit_exceeded`, from `within` or call_with_time_limit/2."""


class UndefinedAnswerError(PrologError):
    """An answer that is neither true nor false. `Solutions.detailed` gives such answers."""


# By the name of the error's formal term, alone or with its first argument.
_CLASSES: dict[tuple[str, ...], type[PrologError]] = {
    ("instantiation_error",): PrologInstantiationError,
    ("uninstantiation_error",): PrologUninstantiationError,
    ("type_error",): PrologTypeError,
    ("domain_error",): PrologDomainError,
    ("existence_error",): PrologExistenceError,
    ("existence_error", "procedure"): PrologNameError,
    ("existence_error", "source_sink"): PrologFileNotFoundError,
    ("existence_error", "file"): PrologFileNotFoundError,
    ("existence_error", "directory"): PrologFileNotFoundError,
    ("permission_error",): PrologPermissionError,
    ("representation_error",): PrologRepresentationError,
    ("evaluation_error",): PrologEvaluationError,
    ("evaluation_error", "zero_divisor"): PrologZeroDivisionError,
    ("evaluation_error", "float_overflow"): PrologOverflowError,
    ("evaluation_error", "int_overflow"): PrologOverflowError,
    ("resource_error",): PrologResourceError,
    ("syntax_error",): PrologSyntaxError,
}


def class_for(ball: Any) -> type[PrologError]:
    name, args = _parts(ball)
    if name == "time_limit_exceeded":
        return PrologTimeoutError
    if name != "error" or len(args) != 2:
        return PrologError
    name, args = _parts(args[0])
    detail = args[0] if args and type(args[0]) is str else ""
    return _CLASSES.get((name, detail)) or _CLASSES.get((name,), PrologError)


def _parts(value: Any) -> tuple[str, tuple[Any, ...]]:
    return functor_of(value) or (value if type(value) is str else "", ())
