"""A query given as text, with values for some of its variables."""

from __future__ import annotations

from ..core.clauses import prepare_body
from ..core.copying import term_variables
from ..syntax import parse_term
from .inbound import Inbound

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping
    from typing import Any

    from ..core.machine import Machine
    from ..core.modules import Module
    from ..core.terms import Term, Var


def read_query(
    m: Machine, module: Module, text: str, parameters: Mapping[str, object]
) -> tuple[Term, dict[str, Var], dict[Any, Var]]:
    """The goal, the variables that an answer shows, and the caller's own Vars."""
    goal, variables = parse_term(text, m.program)
    goal = prepare_body(goal)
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
