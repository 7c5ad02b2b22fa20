"""A thrown ball, and the one place where ISO error terms are made."""

from __future__ import annotations

from .copying import copy_term
from .terms import Var, indicator

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .machine import Goal
    from .terms import Key, Term


class Thrown(Exception):
    """A ball on its way to catch/3. The bridge turns an uncaught one into PrologError."""

    def __init__(self, ball: Term) -> None:
        self.ball = copy_term(ball)
        self.goal: Goal | None = None  # the goal that was running; the machine sets it


class PrologHalt(Exception):
    """Raised by halt/0,1. Prolog never ends its host: `status` is what it asked for."""

    def __init__(self, status: int = 0) -> None:
        super().__init__(status)
        self.status = status


def error(formal: Term, message: str | None = None) -> Thrown:
    """`error(Formal, context(_, Message))`. The machine fills in the built-in's name."""
    return Thrown(["error", formal, ["context", Var(), message or Var()]])


def instantiation_error() -> Thrown:
    return error("instantiation_error")


def uninstantiation_error(culprit: Term) -> Thrown:
    return error(["uninstantiation_error", culprit])


def type_error(expected: Term, culprit: Term, message: str | None = None) -> Thrown:
    return error(["type_error", expected, culprit], message)


def domain_error(domain: Term, culprit: Term, message: str | None = None) -> Thrown:
    return error(["domain_error", domain, culprit], message)


def existence_error(kind: Term, culprit: Term, message: str | None = None) -> Thrown:
    return error(["existence_error", kind, culprit], message)


def permission_error(
    action: str, kind: str, culprit: Term, message: str | None = None
) -> Thrown:
    return error(["permission_error", action, kind, culprit], message)


def representation_error(limit: str, message: str | None = None) -> Thrown:
    return error(["representation_error", limit], message)


def evaluation_error(cause: str) -> Thrown:
    return error(["evaluation_error", cause])


def resource_error(resource: str, message: str | None = None) -> Thrown:
    return error(["resource_error", resource], message)


def syntax_error(cause: Term) -> Thrown:
    return error(["syntax_error", cause])


def unknown_procedure(key: Key, module: str = "user") -> Thrown:
    culprit = indicator(key) if module == "user" else [":", module, indicator(key)]
    return Thrown(["error", ["existence_error", "procedure", culprit], culprit])
