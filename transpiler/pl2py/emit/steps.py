"""A conjunction as a flat list of steps, and the ways to lay it out as Python blocks.

In every block, running off the end means failure.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ..ir.code import (
    FALSE,
    NONE,
    TRUE,
    Assign,
    Expr,
    For,
    If,
    Name,
    Return,
    Stmt,
    negate,
    reads,
)


@dataclass(frozen=True)
class Guard:
    """Go on only if the test holds."""

    test: Expr


@dataclass(frozen=True)
class Each:
    """Go on once for each item."""

    target: Expr
    source: Expr


@dataclass(frozen=True)
class OnFailure:
    """Run this statement when the later steps have failed."""

    statement: Stmt


Step: TypeAlias = Stmt | Guard | Each | OnFailure

NEVER = Guard(FALSE)


def give_up() -> Stmt:
    return Return(NONE)


def nested(steps: Sequence[Step], last: list[Stmt]) -> list[Stmt]:
    block = list(last)
    for step in reversed(steps):
        if isinstance(step, Guard):
            if step.test == FALSE:
                block = []
            elif step.test != TRUE:
                block = [If(step.test, block)]
        elif isinstance(step, Each):
            block = [For(step.target, step.source, block)]
        elif isinstance(step, OnFailure):
            block.append(step.statement)
        else:
            block.insert(0, step)
    return block


def exiting(steps: list[Step], leave: Stmt) -> list[Stmt]:
    """Steps without loops, as statements that run `leave` on failure and else fall through."""
    block: list[Stmt] = []
    for step in steps:
        assert not isinstance(step, Each | OnFailure)
        if step == NEVER:
            return [*block, leave]
        if not isinstance(step, Guard):
            block.append(step)
        elif step.test != TRUE:
            block.append(If(negate(step.test), [leave]))
    return block


def flagged(steps: list[Step], flag: Name) -> list[Stmt]:
    """Steps without loops, as statements that set `flag` to whether they succeeded."""
    block: list[Stmt] = []
    rest: list[Stmt] | None = None
    for step in reversed(steps):
        assert not isinstance(step, Each | OnFailure)
        if not isinstance(step, Guard):
            block.insert(0, step)
        elif step.test != TRUE:
            if rest is None and flag.id in reads(block):
                block.append(
                    Assign(flag, TRUE)
                )  # what cannot fail has used the flag too
            if rest is None and not block:
                rest = []
            else:
                rest = [If(flag, block)]
            block = (
                rest if step.test == flag else [Assign(flag, step.test, False), *rest]
            )
    return block if rest is not None else [*block, Assign(flag, TRUE)]


def can_fail(steps: list[Step]) -> bool:
    return any(isinstance(s, Guard | Each) and s != Guard(TRUE) for s in steps)
