"""A query given as text, with values for some of its variables."""

from __future__ import annotations

from operator import attrgetter

from ..core.clauses import prepare_body
from ..core.copying import copy_term, term_variables
from ..loading.dots import expand_goal_dots
from ..syntax import parse_term
from ..syntax.dialect import Dialect
from .inbound import Inbound

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping
    from typing import Any

    from ..core.machine import Machine
    from ..core.program import Program
    from ..core.terms import Term, Var

_MAX_REMEMBERED = 256
_MAX_REMEMBERED_LENGTH = 2000
_settings = attrgetter(*Dialect.__slots__)


class _ParsedQueries:
    """Recent texts, as terms. A program asks the same few with ever new parameters."""

    def __init__(self, program: Program) -> None:
        self._by_text: dict[str, tuple[object, list[str], Term]] = {}

    def fresh(self, program: Program, text: str) -> tuple[Term, dict[str, Var]]:
        settings = _settings(Dialect(program))
        entry = self._by_text.get(text)
        if entry is None or entry[0] != settings:
            goal, variables = parse_term(text, program)
            goal = prepare_body(expand_goal_dots(goal))
            entry = settings, list(variables), ["query", goal, *variables.values()]
            if len(self._by_text) >= _MAX_REMEMBERED:
                self._by_text = {}
            if len(text) <= _MAX_REMEMBERED_LENGTH:
                self._by_text[text] = entry
        _, goal, *copies = copy_term(entry[2])
        return goal, dict(zip(entry[1], copies, strict=True))


def read_query(
    m: Machine, text: str, parameters: Mapping[str, object]
) -> tuple[Term, dict[str, Var], dict[Any, Var]]:
    """The goal, the variables that an answer shows, and the caller's own Vars."""
    goal, variables = m.program.state(_ParsedQueries).fresh(m.program, text)
    shown = {name: v for name, v in variables.items() if not name.startswith("_")}
    inbound = Inbound(m.program.iso)
    for name, value in parameters.items():
        if name not in variables:
            known = ", ".join(variables) or "none"
            raise TypeError(f"the query has no variable {name}; it has {known}")
        variables[name].ref = term = inbound.convert(value)
        if not inbound.unknowns or set(inbound.unknowns).isdisjoint(
            term_variables(term)
        ):
            shown.pop(name, None)
    return goal, shown, inbound.variables
