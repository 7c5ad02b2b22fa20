"""Reading an answer off the machine, with or without the conditions on it."""

from __future__ import annotations

from ..core.calling import solve_once
from ..core.delays import is_undefined
from ..core.terms import AttVar, Var, deref, make_list
from .outbound import Outbound
from .values import PACKAGE
from .values import Var as PublicVar

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence
    from typing import Any, Generic, TypeVar

    from ..core.machine import Machine
    from ..core.terms import Term

    Value = TypeVar("Value", covariant=True)
else:
    Value = "Value"

    class Generic:
        """What a generic class needs at run time, without the cost of importing `typing`."""

        __slots__ = ()
        __class_getitem__ = classmethod(type(list[int]))


class Answer(Generic[Value]):
    """An answer from `Solutions.detailed`.

    value: what the query would give without `detailed`.
    undefined: it is neither true nor false under the well-founded semantics.
    constraints: the goals that remain on its variables, as copy_term/3 gives them.
    """

    __module__ = PACKAGE
    __match_args__ = ("value", "undefined", "constraints")
    __slots__ = __match_args__

    def __init__(
        self, value: Value, undefined: bool = False, constraints: Sequence[Any] = ()
    ) -> None:
        self.value, self.undefined = value, undefined
        self.constraints = list(constraints)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Answer):
            return NotImplemented
        return self._fields() == other._fields()

    def __repr__(self) -> str:
        return "Answer({!r}, undefined={!r}, constraints={!r})".format(*self._fields())

    def __reduce__(self) -> tuple[Any, ...]:
        return Answer, self._fields()

    def _fields(self) -> tuple[Any, ...]:
        return self.value, self.undefined, self.constraints


def read_answer(
    outbound: Outbound, unknowns: Sequence[Term], names: Sequence[str] | None
) -> Any:
    """A row for a query given as text. For a call: True, the one value, or a tuple."""
    if names is None:
        values = outbound.convert_all(unknowns)
        return values[0] if len(values) == 1 else tuple(values) or True
    for name, term in zip(names, map(deref, unknowns), strict=True):
        if isinstance(term, Var) and term not in outbound.variables:
            outbound.variables[term] = PublicVar(name)
    return dict(zip(names, outbound.convert_all(unknowns), strict=True))


def detailed_answer(
    m: Machine,
    unknowns: Sequence[Term],
    names: Sequence[str] | None,
    given: Mapping[Any, Term] | None,
) -> Answer[Any]:
    undefined = is_undefined(m)
    outbound = Outbound(given)
    value = read_answer(outbound, unknowns, names)
    if AttVar not in map(type, outbound.variables):
        return Answer(value, undefined)
    originals, copies, goals = list(outbound.variables), Var(), Var()
    solve_once(m, [":", "system", ["copy_term", make_list(originals), copies, goals]])
    for original in originals:
        copy, copies = deref(copies)
        outbound.variables[deref(copy)] = outbound.variables[original]
    return Answer(value, undefined, outbound.convert(goals))
