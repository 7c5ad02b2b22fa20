"""Calls from one direct function to another."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias

from pl2py_runtime.core.terms import Var

from ...ir.code import Expr, Name, apply
from ...ir.goals import Procedure, arguments
from ..context import Context
from ..steps import Step
from .patterns import (
    Input,
    NotDirect,
    Output,
    Pattern,
    Slot,
    Structure,
    Version,
    leaves,
    letters,
)
from .primitives import each_received, received_unless_none
from .state import State

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

VersionFinder: TypeAlias = Callable[[Procedure, Pattern], Version]

_MAX_EXTRA_LEAVES = 12  # in the structures of one pattern


@dataclass
class Site:
    """A call, sorted into what goes in and what comes out."""

    version: Version
    inputs: list[Term]
    outputs: list[Var]

    def expression(self, state: State) -> Expr:
        return apply(
            name_of(state.context, self.version), *map(state.expression, self.inputs)
        )

    def steps(self, state: State) -> list[Step]:
        version, call = self.version, self.expression(state)
        if version.has_many:
            return each_received(state, self.outputs, call, version.outputs)
        return received_unless_none(
            state, self.outputs, call, version.outputs, version.never_fails
        )


def name_of(context: Context, version: Version) -> Name:
    return context.name_for(
        version, f"{version.procedure.stem}_{letters(version.pattern) or 'holds'}"
    )


def find_site(
    state: State,
    find: VersionFinder,
    procedure: Procedure,
    args: Sequence[Term],
    read_later: Sequence[Term],
) -> Site:
    """An output that nothing reads need not be bound, so a version without it may do."""
    unbound = state.unbound_in(args)
    for read in (unbound, state.unbound_in(read_later)):
        inputs: list[Term] = []
        numbers: dict[Var, int] = {}
        pattern = tuple(_slot(state, arg, inputs, numbers, read) for arg in args)
        if len(list(leaves(pattern))) > len(args) + _MAX_EXTRA_LEAVES:
            break
        version = find(procedure, pattern)
        if version.is_possible:
            return Site(
                version, inputs, [variable for variable in numbers if variable in read]
            )
    raise NotDirect


def _slot(
    state: State,
    term: Term,
    inputs: list[Term],
    numbers: dict[Var, int],
    read: Sequence[Var],
) -> Slot:
    term = state.top(term)
    if type(term) is Var:
        return Output(numbers.setdefault(term, len(numbers)), term in read)
    if state.is_known(term):
        inputs.append(term)
        return Input()
    parts = tuple(_slot(state, arg, inputs, numbers, read) for arg in arguments(term))
    return Structure(term[0] if type(term) is list else None, parts)
