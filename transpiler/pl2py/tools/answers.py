"""An answer to a query, as a line of text or of JSON."""

from __future__ import annotations

import contextlib
import json
import math
from itertools import count
from typing import TYPE_CHECKING, Any

from pl2py_runtime.core.calling import solve_once
from pl2py_runtime.core.copying import term_variables
from pl2py_runtime.core.delays import is_undefined
from pl2py_runtime.core.observer import plain_stepper
from pl2py_runtime.core.terms import (
    DICT,
    NIL,
    AttVar,
    String,
    Var,
    deref,
    has_functor,
    name_and_args,
    split_list,
)
from pl2py_runtime.core.unify import undo
from pl2py_runtime.core.walks import is_cyclic
from pl2py_runtime.syntax import format_number, format_term
from pl2py_runtime.syntax.cycles import cycle_entries
from pl2py_runtime.syntax.writer import variable_name

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from pl2py_runtime.bridge.proofs import Proof
    from pl2py_runtime.core.machine import Machine
    from pl2py_runtime.core.terms import Term

RIGHT_OF_EQUALS = 699
IN_A_CONJUNCTION = 999
_CONSTANTS = {"true": "true", "false": "false", "none": "null"}


class Answer:
    """The values, their remaining constraints, and the names of the variables in them."""

    def __init__(self, m: Machine, variables: dict[str, Var]) -> None:
        self._program, self._taken = m.program, set(variables)
        self.is_undefined = is_undefined(m)
        self.values = {name: deref(variable) for name, variable in variables.items()}
        self.constraints: list[Term] = []
        everything = ["values", *self.values.values()]
        if any(type(variable) is AttVar for variable in term_variables(everything)):
            copy, goals = Var(), Var()
            solve_once(m, [":", "system", ["copy_term", everything, copy, goals]])
            self.values = dict(zip(variables, map(deref, deref(copy)[1:]), strict=True))
            self.constraints = [_unqualified(goal) for goal in split_list(goals)[0]]
        self.names = {v: name for name, v in self.values.items() if isinstance(v, Var)}

    def hide_private(self) -> None:
        """Leave out the variables whose names start with `_`."""
        self.values = {n: v for n, v in self.values.items() if not n.startswith("_")}
        self.names |= {v: n for n, v in self.values.items() if isinstance(v, Var)}

    def name_cycles(self) -> None:
        """Write `X = f(X)`: cut each cycle where it comes back, and name that place."""
        everything = ["values", *self.values.values()]
        if not is_cyclic(everything):
            return
        entries = {id(entry): entry for entry in cycle_entries(everything)}
        places = {key: Var() for key in entries}
        for name, value in self.values.items():
            if id(value) in places:
                self.names.setdefault(places[id(value)], name)
        spare = (n for i in count(1) if (n := f"_S{i}") not in self._taken)
        for key, place in places.items():
            if place not in self.names:
                self.names[place] = name = next(spare)
                self.values[name] = entries[key]
        self.values = {n: _cut_at(places, value) for n, value in self.values.items()}

    def name_the_rest(self) -> None:
        """Call the variables that have no name `_A`, `_B`, ..."""
        fresh = (n for i in count() if (n := f"_{variable_name(i)}") not in self._taken)
        for variable in term_variables(self.everything()):
            if variable not in self.names:
                self.names[variable] = next(fresh)

    def everything(self) -> Term:
        return ["all", *self.values.values(), *self.constraints]

    def text(self, term: Term, priority: int = IN_A_CONJUNCTION) -> str:
        return format_term(
            term,
            self._program,
            quoted=True,
            names=self.names,
            priority=priority,
            operand=priority == RIGHT_OF_EQUALS,
        )


@contextlib.contextmanager
def looking_at_answer(m: Machine) -> Iterator[None]:
    """Goals that run in here leave no binding, and no tracer or proof sees them."""
    mark, stepper = len(m.trail), m.stepper
    m.stepper = stepper and plain_stepper(m.program)
    try:
        yield
    finally:
        undo(m.trail, mark)
        m.stepper = stepper


def answer_text(m: Machine, variables: dict[str, Var]) -> str:
    """`X = bob, Y = 3`, or `true`. A variable whose name starts with `_` is left out."""
    with looking_at_answer(m):
        answer = Answer(m, variables)
        answer.hide_private()
        answer.name_cycles()
        answer.name_the_rest()
        parts = [
            f"{name} = {answer.text(value, RIGHT_OF_EQUALS)}"
            for name, value in answer.values.items()
            if not isinstance(value, Var) or answer.names[value] != name
        ]
        parts += map(answer.text, answer.constraints)
    if answer.is_undefined:
        parts.append("undefined")
    return ", ".join(parts) or "true"


def answer_json(
    m: Machine, variables: dict[str, Var], proof: Proof | None = None
) -> str:
    """An object with each variable's value. Its other members are in lower case."""
    with looking_at_answer(m):
        answer = Answer(m, variables)
        answer.hide_private()
        answer.name_the_rest()
        members = [
            f"{_string(name)}: {_json(value, answer, m.program.iso)}"
            for name, value in answer.values.items()
        ]
        if answer.constraints:
            goals = ", ".join(_string(answer.text(goal)) for goal in answer.constraints)
            members.append(f'"constraints": [{goals}]')
    if answer.is_undefined:
        members.append('"undefined": true')
    if proof is not None:
        members.append(f'"proof": {_proof_json(proof)}')
    return f"{{{', '.join(members)}}}"


def _proof_json(proof: Proof) -> str:
    """`json.dumps` would recurse, and a proof is as deep as the program went."""
    written: list[str] = []
    pending: list[Any] = [proof.as_dict()]
    while pending:
        step = pending.pop()
        if type(step) is str:
            written.append(step)
            continue
        children = step.pop("children")
        written.append(f'{json.dumps(step)[:-1]}, "children": [')
        separated = [part for child in children for part in (", ", child)][1:]
        pending += ["]}", *reversed(separated)]
    return "".join(written)


def _cut_at(places: dict[int, Var], term: Term) -> Term:
    """A copy in which each of these compounds, by its id, is a variable; but for the top."""
    root = Var()
    pending = [(root, term)]
    while pending:
        hole, part = pending.pop()
        is_compound = type(part) is list or type(part) is tuple
        if hole is not root and id(part) in places:
            hole.ref = places[id(part)]
        elif is_compound:
            name, args = ([part[0]], part[1:]) if type(part) is list else ([], part)
            holes = [Var() for _ in args]
            hole.ref = type(part)([*name, *holes])
            pending += zip(holes, map(deref, args), strict=True)
        else:
            hole.ref = part
    return deref(root)


def _unqualified(goal: Term) -> Term:
    """A constraint as one would type it."""
    goal = deref(goal)
    if has_functor(goal, ":", 2):
        goal = deref(goal[2])
    if has_functor(goal, "freeze", 2) or has_functor(goal, "when", 2):
        delayed = deref(goal[2])
        if has_functor(delayed, ":", 2) and deref(delayed[1]) == "user":
            return [goal[0], goal[1], delayed[2]]
    return goal


class _Verbatim:
    """JSON text among the terms that wait to be written."""

    def __init__(self, text: str) -> None:
        self.text = text


def _json(term: Term, answer: Answer, iso: bool) -> str:
    if is_cyclic(term):
        return _string(answer.text(term))
    written, pending = [], [term]
    while pending:
        term = deref(pending.pop())
        if type(term) is _Verbatim:
            written.append(term.text)
        elif has_functor(term, "@", 1) and str(name := deref(term[1])) in _CONSTANTS:
            written.append(_CONSTANTS[name])
        elif type(term) is list or type(term) is tuple:
            pending += reversed(_pieces(term, iso))
        else:
            written.append(_scalar(term, answer))
    return "".join(written)


def _pieces(term: Term, iso: bool) -> list[Term]:
    """A compound as punctuation, with the terms inside it still to be written."""
    if type(term) is tuple:
        items, end = split_list(term)
        if end is NIL:
            return _enclosed("[", (("", item) for item in items), "]")
        opening = f'{{"functor": {_string(name_and_args(term, iso)[0])}, "args": ['
        cells = (
            x for item in items for x in (_Verbatim(opening), item, _Verbatim(", "))
        )
        return [*cells, end, _Verbatim("]}" * len(items))]
    if term[0] is DICT:
        keys = (f"{_string(str(deref(key)))}: " for key in term[2::2])
        return _enclosed("{", zip(keys, term[3::2], strict=True), "}")
    opening = f'{{"functor": {_string(str(term[0]))}, "args": ['
    return _enclosed(opening, (("", arg) for arg in term[1:]), "]}")


def _enclosed(
    opening: str, members: Iterable[tuple[str, Term]], closing: str
) -> list[Term]:
    pieces: list[Term] = [_Verbatim(opening)]
    for label, value in members:
        pieces += _Verbatim(f", {label}" if len(pieces) > 1 else label), value
    return [*pieces, _Verbatim(closing)]


def _scalar(term: Term, answer: Answer) -> str:
    if isinstance(term, Var):
        return "null"
    if term is NIL:
        return "[]"
    if type(term) is int:
        return format_number(term)
    if type(term) is float and math.isfinite(term):
        return repr(term)
    if type(term) is String:
        return _string(term.text)
    return _string(term if type(term) is str else answer.text(term))


def _string(text: str) -> str:
    return json.dumps(text)
