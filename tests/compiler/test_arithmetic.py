"""Inline arithmetic is Prolog's, wherever Python's operators mean something else."""

import pytest

from support import run

# An expression, the values of X and Y, and its result or its error.
CASES = [
    ("X + Y", "a", "b", "type_error(evaluable,a/0)"),
    ("X * Y", "a", "3", "type_error(evaluable,a/0)"),
    ("X * Y", "3", "a", "type_error(evaluable,a/0)"),
    ("X * Y", '"a"', "3", "291"),
    ("X * Y", "f(1)", "2", "type_error(evaluable,f/1)"),
    ("X + Y", "[1]", "[2]", "3"),
    ("X + Y", "1+2", "2*3", "9"),
    ("X + Y", "_", "1", "instantiation_error"),
    ("X mod Y", "'%d'", "3", "type_error(evaluable,'%d'/0)"),
    ("X // Y", "-7", "2", "-3"),
    ("X // Y", "7", "-2", "-3"),
    ("X // Y", "-7", "-2", "3"),
    ("X // Y", "7.0", "2", "type_error(integer,7.0)"),
    ("X // Y", "7", "0", "evaluation_error(zero_divisor)"),
    ("X div Y", "-7", "2", "-4"),
    ("X rem Y", "-7", "2", "-1"),
    ("X rem Y", "7", "-2", "1"),
    ("X mod Y", "-7", "2", "1"),
    ("X mod Y", "7", "-2", "-1"),
    ("X mod Y", "7.5", "2", "type_error(integer,7.5)"),
    ("X mod Y", "7", "0", "evaluation_error(zero_divisor)"),
    ("X / Y", "6", "2", "3"),
    ("X / Y", "7", "2", "3.5"),
    ("X / Y", "1", "0", "evaluation_error(zero_divisor)"),
    ("X << Y", "8", "-1", "4"),
    ("X >> Y", "8", "-1", "16"),
    ("round(X) + Y", "2.5", "0", "3"),
    ("round(X) + Y", "-0.5", "0", "-1"),
    ("integer(X) + Y", "4.5", "0", "5"),
    ("X ** Y", "-8", "0.5", "evaluation_error(undefined)"),
    ("X ** Y", "-8.0", "0.5", "evaluation_error(undefined)"),
    ("X ^ Y", "2", "-1", "0.5"),
    ("sqrt(X) + Y", "-1", "0", "evaluation_error(undefined)"),
    ("X * Y", "1.0e308", "10", "evaluation_error(float_overflow)"),
    ("X + Y", "1.0e308", "1.0e308", "evaluation_error(float_overflow)"),
    ("X / Y", "1.0e308", "0.1", "evaluation_error(float_overflow)"),
    ("X ** Y", "10.0", "400", "evaluation_error(float_overflow)"),
    ("1 / (X * Y)", "1.0e308", "10.0", "evaluation_error(float_overflow)"),
    ("min(X * Y, 1)", "1.0e308", "10.0", "evaluation_error(float_overflow)"),
    ("X * Y", "1" + "0" * 400, "1.0", "evaluation_error(float_overflow)"),
]
EXPRESSIONS = list(dict.fromkeys(case[0] for case in CASES))
FLOATS = "half(X, Y) :- Y is X * 0.5.\n"


def caught(goal):
    return f"catch(({goal}), error(R, _), true)"


@pytest.fixture(scope="module", params=["", FLOATS], ids=["integers", "floats"])
def rules(request, build):
    """The compiler bets on floats only in a program that has some."""
    text = request.param
    for n, expression in enumerate(EXPRESSIONS):
        text += f"value{n}(X, Y, R) :- R is {expression}.\n"
        text += f"equals{n}(X, Y, R) :- {expression} =:= R.\n"
    for n, (expression, x, y, _) in enumerate(CASES):
        if "." not in x + y or request.param:
            text += f"known{n}(R) :- X = {x}, Y = {y}, R is {expression}.\n"
    return build(text)


def test_results_and_errors(rules, ask):
    for number, (expression, x, y, result) in enumerate(CASES):
        n = EXPRESSIONS.index(expression)
        goals = [f"value{n}({x}, {y}, R)"]
        if "error" in result:
            goals.append(f"equals{n}({x}, {y}, 0)")
        else:
            goals.append(f"equals{n}({x}, {y}, {result}), R = {result}")
        if hasattr(rules, f"known{number}"):
            goals.append(f"known{number}(R)")
        for goal in goals:
            assert ask(rules, caught(goal)) == [f"R = {result}"], (expression, goal)


def test_atoms_are_not_compared_as_text(build, ask):
    rules = build("less(X, Y) :- X < Y.\nsame(X, Y) :- X =:= Y.")
    for goal in ("less(a, b)", "same(a, a)"):
        assert ask(rules, caught(goal)) == ["R = type_error(evaluable,a/0)"]
    assert ask(rules, "less(e, pi), \\+ less(pi, e), same(1, 1.0)") == ["true"]


def test_integers_of_more_than_4300_digits(build):
    digits = "7" * 5000
    rules = build(
        f"""
        big({digits}, plus). big(-{digits}, minus).
        above(X, Y) :- X < {digits}, Y is X + {digits}.
        folded(X) :- X is 10 ** 5000.
        """,
        format=True,
    )
    big = 7 * (10**5000 - 1) // 9
    assert rules.big(-big, ...).all() == ["minus"]
    assert rules.big(..., "plus").one() - big == 0
    assert rules.above(1, ...).one() - big == 1
    assert rules.folded(...).one() - 10**5000 == 0
    goal = "clause(big(X, plus), true), number_codes(X, C), length(C, 5000)"
    assert run(rules.unit.program, goal + ", number_codes(Y, C), big(Y, plus)")
