"""The overloads of a predicate: what an answer is depends on where the `...` stand."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations

from pl2py_runtime.bridge.pldoc import Argument

from .stub_types import ANY, OBJECT, Crossing, Type, crossing_for, union

_ELLIPSIS, _VAR, _BOOL = Type("EllipsisType"), Type("Var"), Type("bool")
# With more arguments that may be unknown, only the call with all of them unknown is typed.
_MAX_COMBINED = 4


@dataclass(frozen=True)
class Signature:
    parameters: dict[str, Type]
    answer: Type


def signatures(arguments: list[Argument]) -> list[Signature]:
    """In the order in which a type checker must try them."""
    crossings = {each.name: crossing_for(each.type) for each in arguments}
    outputs = [each.name for each in arguments if not each.is_input]
    general = _general(crossings, outputs)
    if not outputs:
        return [Signature(general.parameters, _BOOL)]
    if all(crossings[name].answer == ANY for name in outputs):
        return [general]
    fewest = 0 if len(outputs) <= _MAX_COMBINED else len(outputs)
    calls = [
        _exact(crossings, outputs, unknowns)
        for count in range(len(outputs), fewest - 1, -1)
        for unknowns in combinations(outputs, count)
    ]
    exact = [signature for signature in calls if signature is not None]
    if len(outputs) == 1 and crossings[outputs[0]].is_atomic:
        return exact  # they cover every call
    return [*exact, general]


def _exact(
    crossings: dict[str, Crossing], outputs: list[str], unknowns: tuple[str, ...]
) -> Signature | None:
    """For a call with `...` at just these arguments; None if others could hide more."""
    if not all(crossings[name].is_atomic for name in outputs if name not in unknowns):
        return None
    # Two Vars may be the same one, and would then count once.
    unknown = union(_ELLIPSIS, _VAR) if len(unknowns) == 1 else _ELLIPSIS
    parameters = {
        name: unknown if name in unknowns else crossing.given
        for name, crossing in crossings.items()
    }
    answers = tuple(crossings[name].answer for name in unknowns)
    if len(answers) > 1:
        return Signature(parameters, Type("tuple", answers))
    return Signature(parameters, answers[0] if answers else _BOOL)


def _general(crossings: dict[str, Crossing], outputs: list[str]) -> Signature:
    parameters = {
        name: _with_unknowns(crossing.given) if name in outputs else crossing.given
        for name, crossing in crossings.items()
    }
    return Signature(parameters, ANY)


def _with_unknowns(given: Type) -> Type:
    """The type of a value that is unknown, or has unknowns inside."""
    members = given.arguments if given.name == "|" else (given,)
    loose = (
        Type(member.name, (ANY,) * len(member.arguments))
        for member in members
        if isinstance(member, Type)
    )
    return OBJECT if given == OBJECT else union(*loose, _ELLIPSIS, _VAR)
