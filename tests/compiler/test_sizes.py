"""Clauses and terms that are too big or too deep for CPython, libcst and black as they are."""

import pickle

import pytest

from support import run


def test_a_clause_of_500_calls(build):
    goals = ", ".join(f"step(X{n}, X{n + 1})" for n in range(500))
    rules = build(f"step(X, Y) :- Y is X + 1.\nchain(X0, X500) :- {goals}.")
    assert [rules.chain(n, ...).one() for n in range(3)] == [500, 501, 502]


def test_a_long_clause_of_choices_and_arithmetic(build):
    goals = ", ".join(f"step(X{n}, Y{n}), X{n + 1} is Y{n} + 1" for n in range(60))
    rules = build(f"step(X, X). step(_, 0).\nchain(X0, X60) :- {goals}.")
    for _ in range(3):
        with rules.chain(0, ...) as found:
            assert [next(found) for _ in range(3)] == [60, 1, 2]


def test_200_chained_conditions(build):
    branches = " ; ".join(f"X < {n} -> Y = {n}" for n in range(200))
    rules = build(f"above(X, Y) :- ( {branches} ; Y = none ).", format=True)
    found = [rules.above(x, ...).one() for x in (-1, 100, 198, 199)]
    assert found == [0, 101, 199, "none"]


def test_200_chained_alternatives(build):
    rules = build(f"digit(X) :- ( {' ; '.join(f'X = {n}' for n in range(200))} ).")
    for _ in range(3):
        assert rules.digit(...).all() == list(range(200))


def test_120_nested_conditions(build):
    body = "Y = inside"
    for n in reversed(range(120)):
        body = f"( X > {n} -> {body} ; Y = {n} )"
    rules = build(f"depth(X, Y) :- {body}.")
    assert [rules.depth(x, ...).one() for x in (0, 119, 120)] == [0, 119, "inside"]


def test_30_nested_generators_and_negations(build):
    bits = ", ".join(f"between(0, 1, B{n}), B{n} > 0" for n in range(30))
    negations = "\\+ " * 30
    rules = build(f"ones(B29) :- {bits}.\nbound(X) :- {negations} ones(X).")
    for _ in range(3):
        assert rules.ones(...).all() == [1]
        assert rules.bound(1) and not rules.bound(0)


def test_a_literal_of_10000_elements(build):
    numbers = list(range(10_000))
    items = ", ".join(map(str, numbers))
    rules = build(f"long({numbers}, a).\nwide(f({items})).", format=True)
    assert rules.long(..., "a").one() == numbers
    assert rules.long(numbers, ...).one() == "a"
    assert list(rules.wide(...).one().args) == numbers


def test_a_long_literal_with_an_open_tail(build):
    numbers = list(range(1000))
    items = ", ".join(map(str, numbers))
    rules = build(f"open(T, L) :- L = [{items} | T].", format=True)
    assert rules.open(["end"], ...).one() == [*numbers, "end"]
    assert rules.open(..., [*numbers, "end"]).one() == ["end"]


def test_300_nested_brackets(build, ask):
    def nest(inner):
        return "s(" * 300 + inner + ")" * 300

    rules = build(
        f"""
        closed({nest("z")}).
        wrap(X, {nest("X")}).
        sum(X, Y) :- Y is {"1 + (" * 300}X{")" * 300}.
        """,
        format=True,
    )
    assert ask(rules, "closed(_T), wrap(X, _T), wrap(X, _U), _T == _U") == ["X = z"]
    assert ask(rules, "sum(1, Y)") == ["Y = 301"]


@pytest.fixture(scope="module")
def deep(build):
    return build("""
        :- dynamic kept/1.
        left(0, T, T) :- !.
        left(N, T0, T) :- M is N - 1, left(M, [T0], T).
        same(X, X).
        identical(X, Y) :- X == Y.
        before(X, Y) :- X @< Y.
        key(a, 1). key(b, 2). key(c, 3). key(d, 4). key([], 5).
        """)


@pytest.mark.parametrize(
    "make", ["left(20000, [], {})", "numlist(1, 20000, {})"], ids=["nested", "long"]
)
def test_deep_terms_are_compared_and_indexed(deep, make):
    terms = f"{make.format('_A')}, {make.format('_B')}"
    tests = """same(_A, _B), identical(_A, _B), \\+ before(_A, _B), \\+ key(_A, _),
        sort([_A, _B], [_]), assertz(kept(_A)), retract(kept(_B))"""
    assert run(deep.unit.program, f"{terms}, {tests}")


def test_a_deep_answer_is_hashed_compared_and_pickled(build):
    rules = build("peano(0, z) :- !.\npeano(N, s(T)) :- M is N - 1, peano(M, T).")
    answer = rules.peano(20_000, ...).one()
    copy = pickle.loads(pickle.dumps(answer))
    assert copy == answer and hash(copy) == hash(answer)
