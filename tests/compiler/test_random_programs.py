"""Optimised, -O0 and interpreted runs agree on answers, their order, effects and errors."""

import contextlib
import io
import re
from itertools import count, islice
from random import Random
from unittest.mock import patch

import pytest

from compiling import ENGINES
from pl2py_runtime.core.calling import solutions
from pl2py_runtime.core.careful import careful_step
from pl2py_runtime.core.errors import Thrown
from pl2py_runtime.core.machine import Machine
from pl2py_runtime.core.terms import deref, has_functor
from pl2py_runtime.linking import entries
from pl2py_runtime.syntax import format_term, parse_term
from random_programs import Writer

NOTE = ":- style_check(-singleton).\nnote(Term) :- writeq(Term), nl.\n"
QUERIES, MAX_ANSWERS, MAX_STEPS = 25, 30, 3000


class TooLong(Exception):
    pass


def limited_stepper():
    steps = count()

    def step(m, goal):
        if next(steps) > MAX_STEPS:
            raise TooLong
        return careful_step(m, goal)

    return step


def shown(term, program):
    numbers = {}
    text = term if type(term) is str else format_term(term, program, quoted=True)
    return re.sub(
        r"_G?\d+", lambda v: f"_{numbers.setdefault(v[0], len(numbers))}", text
    )


def outcome(program, query, stepper=None):
    goal, _ = parse_term(
        f"retractall(noted(_)), assertz(noted(1)), assertz(noted(a)), {query}", program
    )
    m, events, printed = Machine(program), [], io.StringIO()
    m.stepper = stepper
    with contextlib.redirect_stdout(printed):
        try:
            for _ in islice(solutions(m, goal), MAX_ANSWERS):
                events.append(shown(goal[2][2][2], program))
                print("answer")
        except Thrown as thrown:
            ball = deref(thrown.ball)
            events.append(
                shown(ball[1] if has_functor(ball, "error", 2) else ball, program)
            )
    return events, [shown(line, program) for line in printed.getvalue().splitlines()]


def never_back_off():
    """Most calls here make direct code give up, and it would soon not be tried at all."""
    return patch.object(entries._Site, "back_off", lambda site: None)


def check(random):
    writer = Writer(random)
    text = NOTE + writer.program()
    programs = {name: load(text) for name, load in ENGINES.items()}
    oracle = programs.pop("interpreted")
    for _ in range(QUERIES):
        query = writer.query()
        try:
            expected = outcome(oracle, query, limited_stepper())
        except TooLong:
            continue
        for name, program in programs.items():
            assert outcome(program, query) == expected, f"{name}: {query}\n{text}"


@pytest.mark.parametrize("seed", range(40))
def test_every_engine_agrees(seed):
    with never_back_off():
        check(Random(seed))
