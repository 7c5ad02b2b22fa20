"""An answer as the toplevel prints it, which is how swipl does."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from pl2py_runtime.builtins.syntax.writing import text_with_options
from pl2py_runtime.core.calling import solve_once
from pl2py_runtime.core.order import identical
from pl2py_runtime.core.terms import Var, deref, make_list, split_list

from .answers import IN_A_CONJUNCTION, RIGHT_OF_EQUALS, Answer, looking_at_answer

if TYPE_CHECKING:
    from pl2py_runtime.core.machine import Machine
    from pl2py_runtime.core.terms import Term

_IN_FULL = make_list([["quoted", "true"], ["spacing", "next_argument"]])


def toplevel_text(m: Machine, variables: dict[str, Var], in_full: bool = False) -> str:
    """The bindings and then the constraints, one on each line, with no full stop."""
    options = _IN_FULL if in_full else m.program.flags["answer_write_options"]

    def text(term: Term, priority: int) -> str:
        return text_with_options(
            m, term, options, names=answer.names, priority=priority
        )

    with looking_at_answer(m):
        answer = Answer(m, variables)
        aliases = _merge_equal_values(answer)
        answer.name_cycles()
        answer.names = dict.fromkeys(_singletons(m, answer), "_") | answer.names
        answer.name_the_rest()
        lines: list[str] = []
        for name, value in answer.values.items():
            parts = [f"{a} = {b}" for a, b in pairwise(aliases.get(name, ()))]
            if not isinstance(value, Var):
                parts.append(f"{name} = {text(value, RIGHT_OF_EQUALS)}")
            if parts:
                lines.append(", ".join(parts))
        lines += (text(goal, IN_A_CONJUNCTION) for goal in answer.constraints)
    if answer.is_undefined:
        lines.append("undefined")
    return ",\n".join(lines) or "true"


def _merge_equal_values(answer: Answer) -> dict[str, list[str]]:
    """Keep each value once, under the last of its names. The result has them all."""
    groups: list[tuple[Term, list[str]]] = []
    for name, value in answer.values.items():
        for other, names in groups:
            if identical(value, other):
                names.append(name)
                break
        else:
            groups.append((value, [name]))
    answer.values = {names[-1]: value for value, names in groups}
    return {names[-1]: names for _, names in groups}


def _singletons(m: Machine, answer: Answer) -> list[Var]:
    found = Var()
    solve_once(m, [":", "system", ["term_singletons", answer.everything(), found]])
    return [deref(variable) for variable in split_list(found)[0]]
