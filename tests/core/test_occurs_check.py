"""The occurs_check flag reaches every unification."""

import pytest

from support import answers, consult, error_of, run

CLAUSES = """
    wraps(X, f(X)).
    kind(X, f(X), cyclic) :- !.
    kind(_, _, finite).
"""


def program_with(value):
    program = consult(CLAUSES)
    assert run(program, f"set_prolog_flag(occurs_check, {value})")
    return program


@pytest.mark.parametrize(
    "goal", ["X = f(X)", "wraps(X, X)", "f(X, Y) = f(Y, [X])", "arg(1, f(g(X)), X)"]
)
def test_a_cycle_is_made_fails_or_raises(goal):
    assert run(program_with("false"), goal)
    assert not run(program_with("true"), goal)
    assert error_of(goal, program_with("error")).startswith("occurs_check(_")


def test_the_check_comes_before_a_cut_or_a_test():
    program = program_with("true")
    assert answers("kind(_X, _X, Kind)", program) == ["Kind = finite"]
    assert answers("( _X = f(_X) -> A = yes ; A = no )", program) == ["A = no"]
    assert run(program, "X \\= f(X)")


def test_it_holds_from_the_next_goal_until_it_is_turned_off():
    on, off = (f"set_prolog_flag(occurs_check, {value})" for value in ("true", "false"))
    assert run(consult(), f"A = f(A), {on}, \\+ B = f(B), {off}, C = f(C)")
