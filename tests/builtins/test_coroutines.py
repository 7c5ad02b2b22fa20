"""What tests/swipl cannot show: when the machine is careful, and sizes past Python's stack."""

import pytest

from pl2py_runtime.core.calling import call_goal
from pl2py_runtime.core.machine import DONE, Machine
from pl2py_runtime.syntax import parse_term
from support import answers, consult, error_of, run

PROGRAM = """
:- use_module(library(clpfd)).

nest(0, Term, Term) :- !.
nest(N, Inner, Term) :- M is N - 1, nest(M, s(Inner), Term).

total([], Sum, Sum).
total([X|Xs], Before, Sum) :- total(Xs, Before + X, Sum).

relay([_]).
relay([X, Y|Rest]) :- freeze(X, Y = X), relay([Y|Rest]).

count_up([_]).
count_up([X, Y|Rest]) :- Y #= X + 1, count_up([Y|Rest]).
"""


@pytest.fixture
def program():
    return consult(PROGRAM)


def ends_careful(program, text):
    m = Machine(program)
    assert m.run(call_goal(parse_term(text, program)[0], DONE))
    return m.stepper is not None


@pytest.mark.parametrize(
    "text",
    [
        "dif(a, b)",
        "dif(f(_), g(_))",
        "freeze(a, true)",
        "when(ground(a), true)",
        "X #= 1 + 2, 7 #= Y + X, Y #> 0, Y in 1..9, label([Y])",
        "(freeze(_, true), fail ; true)",
        "\\+ \\+ dif(_, a)",
        "catch((dif(_, a), throw(ball)), ball, true)",
        "freeze(X, true), X = 1",
        "dif(X, Y), X = 1, Y = 2",
        "dif(f(X, _), f(1, 2)), X = 2",
        "put_attr(X, a, 1), del_attr(X, a)",
        "[X, Y] ins 1..3, X * X #> Y, label([X, Y])",
        "findall(X, (X in 1..3, label([X])), _)",
        "(call_cleanup(true, freeze(_, true)), fail ; true)",
    ],
)
def test_compiled_code_runs_when_no_attribute_is_left(program, text):
    assert not ends_careful(program, text)


@pytest.mark.parametrize(
    "text",
    [
        "freeze(_, true)",
        "freeze(_, true), freeze(Y, true), Y = 1",
        "freeze(X, true), (X = 1, fail ; true)",
        "freeze(X, true), \\+ \\+ X = 1",
        "freeze(X, true), catch((X = 1, throw(ball)), ball, true)",
        "freeze(X, freeze(_, true)), X = 1",
        "X in 1..3, forall(label([X]), true)",
        "findall(X, freeze(X, true), _)",
        "call_cleanup(true, freeze(_, true))",
        "T = f(a), (freeze(X, true), nb_setarg(1, T, X), fail ; true)",
    ],
)
def test_the_machine_stays_careful_while_one_is(program, text):
    assert ends_careful(program, text)


def test_a_global_variable_keeps_its_constraints_for_a_later_query(program):
    assert run(program, "X in 1..3, nb_setval(kept, X)")
    assert answers("nb_getval(kept, X), member(X, [0, 2, 4])", program) == ["X = 2"]


@pytest.mark.parametrize(
    "text",
    [
        "nest(20000, X, A), nest(20000, Y, B), dif(A, B), X = 1, \\+ Y = 1",
        "length(L, 5000), relay(L), L = [1|_], last(L, Last), Last == 1",
        "length(L, 5000), relay(L), L = [X|_], copy_term(X, _, Goals), length(Goals, 4999)",
        "length(L, 3000), count_up(L), L = [X|_], copy_term(X-L, 1-C), last(C, N), N == 3000",
        "length(L, 5000), total(L, 0, Sum), L ins 0..1, Sum #= 5000, ground(L)",
    ],
)
def test_long_and_deep_terms(program, text):
    assert run(program, text)


def test_cyclic_terms(program):
    assert run(program, "X = f(X, A), Y = f(Y, B), dif(X, Y), A = 1, \\+ B = 1")
    assert run(program, "X = f(X, A), when(ground(X), B = woke), A = 1, B == woke")
    for text in ["E = E + 1, _ #= E", "F = (F #\\/ _), F", "C = (C, C), when(C, true)"]:
        assert run(
            program, f"catch(({text}, fail), error(domain_error(_, _), _), true)"
        )


def test_a_condition_may_hold_one_part_twice(program):
    text = "C = (nonvar(X), nonvar(Y)), when((C ; C), Z = woke), X-Y = 1-2, Z == woke"
    assert run(program, text)


@pytest.mark.parametrize(
    "endless",
    [
        "[X, Y] ins 0..1000000000000, X #> Y, Y #> X",
        "length(L, 14), L ins 1..13, all_different(L), label(L)",
    ],
)
def test_a_time_limit_stops_propagation_and_search(program, endless):
    text = f"call_with_time_limit(0.05, ({endless}))"
    assert error_of(text, program).startswith("time_limit_exceeded")


def test_a_power_past_the_memory_limit_is_refused(program):
    assert error_of("_ #= 7 ^ 10 ^ 15", program).startswith("resource_error")
    assert run(program, "[X, Y] ins 2..1000000000000, _ #= X ^ Y")


def test_a_program_keeps_its_own_definitions():
    program = consult("""
        :- use_module(library(clpfd)).
        label(mine).
        sum(A, B, C) :- C is A + B.
        transpose(mine, too).
    """)
    text = (
        "label(A), sum(1, 2, B), transpose(_, C), D in 1..2, labeling([down], [D]), !"
    )
    assert answers(text, program) == ["A = mine, B = 3, C = too, D = 2"]


def test_clpfd_needs_an_import():
    assert error_of("label([])") == "existence_error(procedure,label/1)"


def test_bounds_catch_up_when_an_infinite_domain_closes(program):
    text = "length(L, 40), count_up(L), L = [X|_], last(L, Y), X #> 0, X #> 9, Y #< 50"
    assert run(program, f"{text}, X == 10")
