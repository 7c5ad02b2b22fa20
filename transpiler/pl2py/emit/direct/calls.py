"""Calls from one direct function to another."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias

from pl2py_runtime.core.terms import Var

from ...ir.code import Apply, Expr, Name, apply
from ...ir.goals import Procedure, arguments
from ..context import Context
from ..names import TRAIL
from ..steps import Step
from .patterns import (
    Input,
    NotDirect,
    Output,
    Pattern,
    Slot,
    Structure,
    Version,
    letters,
)
from .results import Result, each_received, received_unless_none
from .state import State

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

# It gives a version for the pattern, or for a flat one that takes the same calls.
VersionFinder: TypeAlias = Callable[[Procedure, Pattern], Version]


@dataclass
class Site:
    """A call, sorted into what goes in and what comes out."""

    version: Version
    inputs: list[Term]
    outputs: list[Var]

    def expression(self, state: State) -> Apply:
        values = [*map(state.expression, self.inputs), *[TRAIL] * self.version.binds]
        return apply(name_of(state.context, self.version), *values)

    def note_in(self, caller: Version, state: State, loops: bool = False) -> None:
        caller.calls.append((self.version, [state.kind(term) for term in self.inputs]))
        caller.calls_itself |= self.version is caller and not loops

    def note_success(self, state: State) -> None:
        left_open = self.version.left_open
        filled = [term for n, term in enumerate(self.inputs) if n not in left_open]
        state.close(
            *filled, *state.known.skeletons.intersection(state.values_in(self.inputs))
        )

    def steps(self, state: State, wrapped: Expr | None = None) -> list[Step]:
        """`wrapped` is the call inside another, which may fail where it would not."""
        version, call = self.version, wrapped or self.expression(state)
        steps = state.about_to_bind() if version.binds else []
        self.note_success(state)
        results = [
            Result(output, version.outputs[number], version.openness[number])
            for number, output in enumerate(self.outputs)
        ]
        if version.has_many:
            return steps + each_received(state, results, call, binds=version.binds)
        return steps + received_unless_none(
            state, results, call, version.never_fails and not wrapped
        )


def name_of(context: Context, version: Version) -> Name:
    wanted = f"{version.procedure.stem}_{letters(version.pattern) or 'holds'}"
    return context.name_for(version, wanted)


def find_site(
    state: State,
    find: VersionFinder,
    procedure: Procedure,
    args: Sequence[Term],
    read_later: Sequence[Term],
    steps: list[Step],
) -> Site:
    """`steps` gains the code that makes the variables which go in as part of a value."""
    read = {
        *state.unbound_in(read_later),
        *(t for t in map(state.top, args) if type(t) is Var),
    }
    numbers: dict[Var, int] = {}
    version = find(procedure, tuple(_slot(state, arg, numbers, read) for arg in args))
    if not version.is_possible:
        raise NotDirect
    site = Site(version, [], [])
    for slot, arg in zip(version.pattern, args, strict=True):
        _sort_out(state, site, slot, arg)
    steps += state.make_real(*site.inputs)
    return site


def _slot(state: State, term: Term, numbers: dict[Var, int], read: set[Var]) -> Slot:
    term = state.top(term)
    if type(term) is Var:
        return Output(numbers.setdefault(term, len(numbers)), term in read)
    if state.is_known(term):
        return state.openness(term)
    parts = tuple(_slot(state, arg, numbers, read) for arg in arguments(term))
    return Structure(term[0] if type(term) is list else None, parts)


def _sort_out(state: State, site: Site, slot: Slot, term: Term) -> None:
    term = state.top(term)
    if isinstance(slot, Input):
        site.inputs.append(term)
    elif isinstance(slot, Structure):
        for part, arg in zip(slot.parts, arguments(term), strict=True):
            _sort_out(state, site, part, arg)
    elif slot.is_read and term not in site.outputs:
        site.outputs.append(term)
