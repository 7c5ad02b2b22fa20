"""What tests/swipl cannot check: sizes, --iso, and functions that swipl 9.0 lacks."""

import pytest

from pl2py_runtime.arithmetic import FUNCTIONS, IMPURE, MODE_DEPENDENT, evaluate
from pl2py_runtime.core.errors import Thrown
from pl2py_runtime.core.program import Program
from support import answers, consult, error_of


def test_linked_functions_have_distinct_names():
    functions = set(FUNCTIONS.values())
    assert len({function.__name__ for function in functions}) == len(functions)
    assert IMPURE | MODE_DEPENDENT <= FUNCTIONS.keys()


@pytest.mark.parametrize("nest", [lambda t: ["+", t, 1], lambda t: ["+", 1, t]])
def test_a_deep_expression(nest):
    term = 0
    for _ in range(30_000):
        term = nest(term)
    assert evaluate(term) == 30_000


@pytest.mark.parametrize("cycle", ["X + 1", "X * X", "-X", "roundtoward(X, to_zero)"])
def test_a_cyclic_expression_is_an_error(cycle):
    goal = f"X = {cycle}, catch(_ is X, error(type_error(Kind, _), _), true)"
    assert answers(goal.replace("X", "_X")) == ["Kind = expression"]


@pytest.mark.parametrize(
    "expression",
    ["2**(10**12)", "7^(10**30)", "1r3**(10**12)", "1<<(10**12)", "1>> -(10**30)"],
)
def test_a_huge_result_is_refused(expression):
    assert error_of(f"X is {expression}") == "resource_error(memory)"


@pytest.mark.parametrize("term", [["+", "a", "b"], ["*", "a", 3], ["**", -8, 0.5]])
def test_what_python_would_compute_is_an_error(term):
    with pytest.raises(Thrown):
        evaluate(term)


@pytest.mark.parametrize(
    ("expression", "default", "strict"),
    [
        ("2**4", "16", "16.0"),
        ("6/2", "3", "3.0"),
        ("2^4", "16", "16"),
        ("2.0**0", "1", "1.0"),
        ("round(-2.5)", "-3", "-2"),
    ],
)
def test_results_that_depend_on_the_mode(expression, default, strict):
    assert answers(f"X is {expression}") == [f"X = {default}"]
    assert answers(f"X is {expression}", Program(iso=True)) == [f"X = {strict}"]


@pytest.mark.parametrize(
    ("expression", "error"),
    [
        ("2^(-1)", "type_error(float,2)"),
        ("log(0)", "evaluation_error(undefined)"),
        ("atan2(0, 0)", "evaluation_error(undefined)"),
        ("float_integer_part(1)", "type_error(float,1)"),
        ("[]", "type_error(evaluable,[]/0)"),
    ],
)
def test_errors_under_iso(expression, error):
    assert error_of(f"X is {expression}", Program(iso=True)) == error


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("log2(8)", "3.0"),
        ("log(2, 8)", "3.0"),
        ("succ(1)", "2"),
        ("trunc(-1.5)", "-1"),
        ("acot(0)", "1.5707963267948966"),
        ("round(cot(pi/4))", "1"),
        ("max_integer", "9223372036854775807"),
    ],
)
def test_further_functions(expression, value):
    assert answers(f"X is {expression}") == [f"X = {value}"]


def test_every_function_answers_odd_numbers_with_a_number_or_a_ball():
    program = consult("""
        odd(X) :- member(E, [0, -1, 3, 0.0, -0.0, -2.5, 1.0e308, inf, nan, -1r3,
                             10**400, 1 rdiv 10**400]),
                  X is E.
        misbehaves(F) :- F =.. [_|Args], maplist(odd, Args),
                         catch(X is F, error(_, _), X = 0), \\+ number(X).
    """)
    for name, arity in FUNCTIONS:
        if 0 < arity < 3:
            name = name.replace("\\", "\\\\")
            goal = f"functor(F, '{name}', {arity}), misbehaves(F)"
            assert answers(goal, program) == []


def test_a_seed_or_a_state_repeats_the_random_numbers():
    draw = "is random(1000000) + random_float"
    assert answers(f"set_random(seed(7)), _A {draw}, set_random(seed(7)), _A {draw}")
    assert answers(
        f"random_property(state(_S)), _A {draw}, set_random(state(_S)), _A {draw},"
        f" \\+ _A {draw}"
    )


def test_a_program_defines_a_function_for_itself():
    program = consult(":- arithmetic_function(twice/1).  twice(X, Y) :- Y is 2 * X.")
    assert answers("X is 1 + twice(twice(1 + 2))", program) == ["X = 13"]
    assert error_of("X is twice(1)") == "type_error(evaluable,twice/1)"
