"""How far a cut and a catch/3 reach, and what Python's generators and constants must not leak."""

import pytest

from pl2py_runtime import PrologError

# A body, and its answers for X when a second clause gives `last`.
BODIES = [
    ("n(X), !", [1]),
    ("call((n(X), !))", [1, "last"]),
    ("n(X), call(!)", [1, 2, 3, "last"]),
    ("G = !, n(X), G", [1, 2, 3, "last"]),
    ("n(X), \\+ (!, fail)", [1, 2, 3, "last"]),
    ("n(X), \\+ (n(Y), !, Y = X)", [2, 3, "last"]),
    ("catch((n(X), !), _, true)", [1, "last"]),
    ("catch(throw(a), a, (n(X), !))", [1, "last"]),
    ("findall(Y, (n(Y), !), X)", [[1], "last"]),
    ("n(X), forall(n(_), !)", [1, 2, 3, "last"]),
    ("n(X), once(!)", [1, 2, 3, "last"]),
    ("( n(Y), !, Y > 1 -> X = then ; X = else )", ["else", "last"]),
    ("( n(X), ! *-> true ; X = else )", [1, "last"]),
    ("( n(X) *-> true ; X = else )", [1, 2, 3, "last"]),
    ("n(X), ( X > 1 -> ! ; true )", [1, 2]),
    ("n(X), ( X < 2 -> true ; ! )", [1, 2]),
    ("( n(X) *-> X > 1, ! ; true )", [2]),
    ("( n(X), ! ; X = other )", [1]),
    ("( X = first ; n(X), ! ; X = other )", ["first", 1]),
    ("catch((catch(n(_), _, X = inner), throw(a)), a, X = outer)", ["outer", "last"]),
    ("catch((n(X), X > 1, throw(b(X))), b(Y), (var(X), X = Y))", [2, "last"]),
    ("catch((n(X), (X > 1 -> throw(a) ; true)), a, X = again)", [1, "again", "last"]),
    ("catch((n(Y), X is 1 // (2 - Y)), _, X = again), X \\== 1", ["again", "last"]),
]


@pytest.fixture(scope="module")
def bodies(build):
    clauses = (
        f"p{n}(X) :- {body}.\np{n}(last).\n" for n, (body, _) in enumerate(BODIES)
    )
    return build("n(1). n(2). n(3).\n" + "".join(clauses))


@pytest.mark.parametrize("n", range(len(BODIES)), ids=[body for body, _ in BODIES])
def test_the_reach_of_cut_and_catch(bodies, n):
    for _ in range(3):
        assert getattr(bodies, f"p{n}")(...).all() == BODIES[n][1]


def test_a_catch_that_has_exited_lets_a_ball_pass(build):
    rules = build("p :- catch(member(_, [1, 2]), _, true), throw(late).")
    with pytest.raises(PrologError) as raised:
        rules.p().first()
    assert raised.value.term == "late"


@pytest.mark.parametrize(
    "change",
    [
        "setarg(1, C, M)",
        "nb_setarg(1, C, M)",
        "G =.. [nb_setarg, 1, C, M], call(G)",
        "atom_concat(nb_, setarg, Name), call(Name, 1, C, M)",
    ],
)
def test_a_constant_survives_setarg(build, ask, change):
    rules = build(f"""
        bump(C) :- arg(1, C, N), M is N + 1, {change}.
        start(count(0)).
        in_body(N) :- C = count(0), bump(C), bump(C), C = count(N).
        in_fact(N) :- start(C), bump(C), arg(1, C, N).
        inside(N) :- T = f([count(0)]), T = f([C]), bump(C), T = f([count(N)]).
        apart(N) :- start(C), start(D), bump(C), arg(1, D, N).
        """)
    goal = "in_body(A), in_fact(B), inside(C), apart(D), start(E)"
    assert ask(rules, goal) == ["A = 2, B = 1, C = 1, D = 0, E = count(0)"]


def test_a_lambda_changes_a_ground_term_from_outside(build, ask):
    rules = build("""
        add(N, Total) :- arg(1, Total, Old), New is Old + N, nb_setarg(1, Total, New).
        alone(T) :- T = t(0), maplist([N]>>add(N, T), [1, 2, 3]).
        with_others(T) :- T = t(0), maplist([N]>>(add(N, T), Each = N), [1, 2]), var(Each).
        """)
    assert ask(rules, "alone(A), with_others(B)") == ["A = t(6), B = t(3)"]


def test_a_lambda_changes_a_hash_table_from_outside(build, ask):
    rules = build(
        "size(N) :- ht_new(T), maplist([K]>>ht_put(T, K, 1), [a, b]), ht_size(T, N)."
    )
    assert ask(rules, "size(N)") == ["N = 2"]


def test_a_constant_survives_setarg_in_a_query(build, ask):
    rules = build("start(count(0)).\nwrapped(X, f(X, count(0))).")
    goal = "start(_C), wrapped(a, f(_, _D)), _C = count(A), _D = count(B)"
    change = "nb_setarg(1, _C, 5), nb_setarg(1, _D, 5)"
    assert ask(rules, f"{goal}, {change}") == ["A = 0, B = 0"]


CALLBACKS = "n(1). n(2). n(3).\np(X) :- n(X), hook(X).\np(last)."


def test_a_callback_that_closes_its_own_query(build):
    rules = build(CALLBACKS)
    rules.prolog.foreign("hook", 1)(lambda x: query.close())
    query = rules.p(...)
    with pytest.raises(ValueError, match="running"):
        query.all()
    assert rules.n(...).all() == [1, 2, 3]


def test_a_cut_closes_a_generator_that_asks_a_query_as_it_ends(build):
    rules, seen = build("n(1). n(2).\np(X) :- feed(X), X > 1, !."), []

    @rules.prolog.foreign("feed", 1)
    def feed(_):
        try:
            yield from [(1,), (2,), (3,)]
        finally:
            seen.extend(rules.n(...))

    assert rules.p(...).all() == [2]
    assert seen == [1, 2]


def test_stop_iteration_from_a_callback_is_no_failure(build):
    rules = build(CALLBACKS)
    rules.prolog.foreign("hook", 1)(lambda x: next(iter(())))
    with pytest.raises(RuntimeError) as raised:
        rules.p(...).all()
    assert isinstance(raised.value.__cause__, StopIteration)
