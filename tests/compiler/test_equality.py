"""Python takes 1, 1.0 and True for one value, and 0.0 and -0.0, and a str and its subclass."""

import pytest

CONSTANTS = ["1", "1.0", "0", "0.0", "-0.0", "a", '"a"', "[]", "'[]'", "@(true)"]
CONSTANTS += ["f(1)", "f(1.0)", "[0.0]", "[-0.0]", '["a"]', "[a]"]
ROWS = list(enumerate(CONSTANTS))
PADDING = [(100 + n, f"pad{n}") for n in range(300)]


def clauses(template, rows=ROWS):
    return "".join(template.format(n=n, c=c) + ".\n" for n, c in rows)


SOURCE = (
    ":- dynamic stored/2.\n"
    + clauses("fact({c}, {n})")
    + clauses("stored({c}, {n})")
    + clauses("big_table({c}, {n})", ROWS + PADDING)
    + clauses("rule({c}, N) :- N is {n}")
    + clauses("committed({c}, N) :- !, N = {n}")
    + clauses("second(_, {c}, {n})")
    + clauses("nested(g([{c}]), {n})")
    + clauses("unified(X, {n}) :- X = {c}")
    + clauses("identical(X, {n}) :- X == {c}")
    + clauses("not_different(X, {n}) :- \\+ X \\= {c}")
    + f"""
    by_second(X, N) :- second(x, X, N).
    by_nested(X, N) :- nested(g([X]), N).
    repeated(X, N) :- fact(Y, N), twins(X, Y).
    twins(X, X).
    compared(X, N) :- fact(Y, N), compare(=, X, Y).
    listed(X, N) :- memberchk(X-N, [{", ".join(f"({c})-{n}" for n, c in ROWS)}]).
    few(1, integer). few(1.0, float).
    zero(0.0, plus). zero(-0.0, minus).
    sum_is_one(A, B) :- 1 is A + B.
    negation_is_zero(A) :- 0.0 is -A.
    constants(f(1), f(1.0), f(0.0), f(-0.0), f(a), f("a")).
    """
)


@pytest.fixture(scope="module")
def rules(build):
    return build(SOURCE)


@pytest.mark.parametrize(
    "name",
    "fact stored big_table rule committed by_second by_nested unified identical"
    " not_different repeated compared listed".split(),
)
def test_each_constant_matches_only_itself(rules, ask, name):
    found = [ask(rules, f"{name}({constant}, N)") for constant in CONSTANTS]
    assert found == [[f"N = {n}"] for n, _ in ROWS]


def test_a_few_keys(rules, ask):
    goal = "few(1, A), few(1.0, B), zero(0.0, C), zero(-0.0, D)"
    assert ask(rules, goal) == ["A = integer, B = float, C = plus, D = minus"]


def test_is_unifies_its_result(rules, ask):
    assert ask(rules, "sum_is_one(0, 1), negation_is_zero(-0.0)") == ["true"]
    assert not ask(rules, "sum_is_one(0.5, 0.5) ; negation_is_zero(0.0)")


def test_hoisted_constants_stay_apart(rules, ask):
    assert ask(rules, "constants(f(A), f(B), f(C), f(D), f(E), f(F))") == [
        'A = 1, B = 1.0, C = 0.0, D = -0.0, E = a, F = "a"'
    ]


@pytest.mark.parametrize("name", ["fact", "stored", "big_table", "rule"])
def test_true_from_python_is_not_one(rules, name):
    found = [getattr(rules, name)(value, ...).all() for value in (1, 1.0, True, False)]
    assert found == [[0], [1], [CONSTANTS.index("@(true)")], []]
