"""Calling the lambda expressions of library(yall)."""

from __future__ import annotations

from ..core.calling import call, qualify, strip_module
from ..core.checks import require_bound, require_list
from ..core.copying import copy_term, is_ground, term_variables
from ..core.errors import domain_error, type_error
from ..core.machine import fail
from ..core.registry import control
from ..core.terms import Var, deref, has_functor, is_compound
from ..core.unify import Undo, unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.machine import Goal, Machine, Step
    from ..core.terms import Term

_MAX_ARGUMENTS = 7
_MAX_OUTLINE_DEPTH = 40
_MAX_OUTLINE_COMPOUNDS = 200
_MAX_REMEMBERED = 16


class _Outline:
    """A lambda's body, with a stand-in variable for each ground compound inside it.

    A lambda is copied at every call. This keeps the data that it mentions out of the copy.
    """

    def __init__(self, body: Term) -> None:
        self.body = body  # keeps its id from being reused
        self.ground: dict[Var, Term] = {}
        self._budget = _MAX_OUTLINE_COMPOUNDS
        self.term = self._trace(body, _MAX_OUTLINE_DEPTH)

    def _trace(self, term: Term, depth: int) -> Term:
        term = deref(term)
        if not is_compound(term):
            return term
        if is_ground(term):
            stand_in = Var()
            self.ground[stand_in] = term
            return stand_in
        self._budget -= 1
        if type(term) is tuple or self._budget < 0 or not depth:
            return term
        return [term[0], *[self._trace(arg, depth - 1) for arg in term[1:]]]


def _outline_of(m: Machine, body: Term) -> _Outline:
    outlines: dict[int, _Outline] = m.scratch.setdefault(_Outline, {})
    outline = outlines.get(id(body))
    if outline is None:
        if len(outlines) == _MAX_REMEMBERED:
            outlines.clear()
        outline = outlines[id(body)] = _Outline(body)
        # What is ground now may not be after backtracking.
        m.trail.append(Undo(outlines.pop, id(body), None))
    return outline


def _shared_variables(free: Term) -> dict[Var, Term]:
    free = require_bound(free)
    if free != "{}" and not has_functor(free, "{}", 1):
        raise type_error("lambda_free", free)
    return {variable: variable for variable in term_variables(free)}


def _fresh_body(m: Machine, body: Term, renamed: dict[Var, Term]) -> Term:
    module, body = strip_module(m, body)
    if type(body) is list:
        outline = _outline_of(m, body)
        renamed.update(outline.ground)
        body = outline.term
    body = copy_term(body, renamed)
    return body if module is m.program.user else [":", module.name, body]


def call_lambda(m: Machine, head: Term, body: Term, *rest: Term) -> Step:
    """Calls a copy of `Params>>Body` or `{Shared}/Params>>Body`, with the parameters bound."""
    *args, k = rest
    written = head = deref(head)
    renamed: dict[Var, Term] = {}
    if has_functor(head, "/", 2):
        renamed, head = _shared_variables(head[1]), head[2]
    parameters = require_list(head)
    if len(parameters) > len(args):
        raise domain_error("lambda_parameters", [">>", written, qualify(body, "user")])
    for parameter, arg in zip(parameters, args, strict=False):
        if isinstance(parameter, Var) and parameter not in renamed:
            renamed[parameter] = arg
        elif not unify(copy_term(parameter, renamed), arg, m.trail):
            return fail, k
    return call, _fresh_body(m, body, renamed), *args[len(parameters) :], None, k


def call_sharing(m: Machine, free: Term, body: Term, *rest: Term) -> Goal:
    """Calls a copy of `{Shared}/Goal`, in which only the shared variables are not fresh."""
    return (
        call,
        _fresh_body(m, body, _shared_variables(free)),
        *rest[:-1],
        None,
        rest[-1],
    )


for _count in range(_MAX_ARGUMENTS + 1):
    _extra = ",?" * _count
    _body = ":" if _count else "0"
    control(">>", _count + 2, meta=f"?,{_body}{_extra}", library="yall")(call_lambda)
    control("/", _count + 2, meta=f"?,{_count}{_extra}", library="yall")(call_sharing)
