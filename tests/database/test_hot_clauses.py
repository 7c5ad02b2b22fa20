"""Clauses that run often are compiled, and must do just what the interpreter does."""

import cProfile
import pstats

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pl2py_runtime.builtins.database import clauses
from pl2py_runtime.core import interpreter
from support import answers, consult, error_of, run


@pytest.fixture
def hot(monkeypatch):
    monkeypatch.setattr(interpreter, "HOT_AFTER", 1)


def random_term(random, depth=2):
    shape = random.randrange(9 if depth else 6)
    if shape < 4:
        return random.choice("XYZW_")
    if shape < 6:
        return random.choice(["a", "b", "0", "1", "2", "1.0", "[]", '"a"'])
    left, right = random_term(random, depth - 1), random_term(random, depth - 1)
    return [f"f({left})", f"g({left},{right})", f"[{left}|{right}]"][shape - 6]


def random_expression(random, depth=2):
    if not depth or random.random() < 0.4:
        return random.choice(["X", "Y", "Z", "0", "3", "(-7)", "2"])
    operator = random.choice(["+", "-", "*", "//", " mod ", " div ", ">>", "/", "/\\"])
    left, right = (random_expression(random, depth - 1) for _ in range(2))
    return f"({left}{operator}{right})"


def random_goal(random, level, depth=2):
    def goal():
        return random_goal(random, level, depth - 1)

    def term():
        return random_term(random, 1)

    variable = random.choice("XYZW")
    makers = [
        lambda: f"p{random.randrange(level)}({term()},{term()})",
        lambda: f"p{random.randrange(level)}({term()},{term()})",
        lambda: f"call(p0({term()}),{term()})",
        lambda: f"{term()} {random.choice(['=', '=', '==', chr(92) + '='])} {term()}",
        lambda: f"{random.choice(['var', 'nonvar', 'integer', 'atom'])}({term()})",
        lambda: random.choice(["!", "!", "true", "fail", "user:!"]),
        lambda: f"catch({variable} is {random_expression(random)},error(E,_),E=_)",
        lambda: f"p0({variable},_), {term()} is {random_expression(random)}",
        lambda: f"{random_expression(random, 1)} < {random_expression(random, 1)}",
        lambda: f"freeze({variable},{random.choice(['fail', 'note(w)', 'p0(_,_)'])})",
        lambda: f"dif({variable},{term()})",
        lambda: f"note({random.randrange(9)})",
    ]
    if depth:
        makers += [
            lambda: f"({goal()}, {goal()})",
            lambda: f"({goal()} ; {goal()})",
            lambda: f"({goal()} -> {goal()} ; {goal()})",
            lambda: f"({goal()} *-> {goal()} ; {goal()})",
            lambda: f"({goal()} {random.choice(['->', '*->'])} {goal()})",
            lambda: f"\\+ ({goal()})",
        ]
    return random.choice(makers)()


def random_program(random):
    lines = [":- style_check(-singleton).", ":- dynamic noted/1."]
    lines += ["note(X) :- assertz(noted(X)).", "p0(1,a). p0(-5,X). p0(2,f(2))."]
    for level in (1, 2):
        for _ in range(random.randint(1, 3)):
            goals = [random_goal(random, level) for _ in range(random.randint(1, 3))]
            head = f"p{level}({random_term(random)},{random_term(random)})"
            lines.append(f"{head} :- {', '.join(goals)}.")
    return "\n".join(lines)


def outcome(program, goal):
    return answers(
        "catch(findall(_C, (" + goal + ", copy_term_nat(_A-_B, _C), acyclic_term(_C),"
        " numbervars(_C, 0, _)), Found), error(_E, _), functor(_E, Found, _)),"
        " findall(_N, retract(noted(_N)), Notes)",
        program,
    )


@settings(derandomize=True, deadline=None, max_examples=120)
@given(st.randoms(use_true_random=True))
def test_random_programs_do_the_same_compiled(random):
    text = random_program(random)
    setups = [
        "true",
        "_A = _B",
        "_A = 2",
        "_A = [_|a], _B = f(_)",
        "freeze(_A, note(a))",
    ]
    goals = [f"{setup}, p{level}(_A, _B)" for setup in setups for level in (1, 2)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(interpreter, "HOT_AFTER", 10**9)
        program = consult(text)
        expected = [outcome(program, goal) for goal in goals]
        patch.setattr(interpreter, "HOT_AFTER", 1)
        for _ in range(2):
            assert [outcome(program, goal) for goal in goals] == expected, text


def test_a_clause_is_compiled_once_it_has_run_often():
    program = consult("down(0) :- !.\ndown(N) :- M is N - 1, down(M).")
    last = list(program.user.predicates["down", 1].store.clauses())[-1]
    assert run(program, "down(3)") and last.code is None
    assert run(program, "down(100)") and last.code.__code__.co_name == "enter_down_1"


def test_a_woken_goal_runs_before_the_cut(hot):
    program = consult("p(a, first) :- !.\np(_, second).")
    for _ in range(3):
        assert answers("freeze(_X, fail), p(_X, Which)", program) == ["Which = second"]


def test_calls_follow_redefinition(hot):
    program = consult("first(X) :- last([old], X).")
    for _ in range(3):
        assert answers("first(X)", program) == ["X = old"]
    assert answers("assertz(last(_, new)), first(X)", program) == ["X = new"]
    assert answers("first(X)", program) == ["X = new"]
    assert answers("abolish(last/2), first(X)", program) == ["X = old"]


def test_an_unknown_predicate_may_come_later(hot):
    program = consult("ask(X) :- later(X).")
    for _ in range(3):
        assert error_of("ask(_)", program) == "existence_error(procedure,later/1)"
    assert answers("assertz(later(1)), ask(X)", program) == ["X = 1"]


def test_goal_arguments_keep_their_module(hot):
    program = consult(
        "m:own(1).\n"
        "m:(all(L) :- findall(X, own(X), L), assertz(seen(L)), retract(seen(_)))."
    )
    for _ in range(3):
        assert answers("m:all(L)", program) == ["L = [1]"]
    assert answers("current_predicate(user:seen/1)", program) == []


def test_a_ground_term_survives_setarg(hot):
    program = consult("new(C) :- C = count(0), true.")
    for _ in range(3):
        assert run(program, "new(C), arg(1, C, 0)")
    for _ in range(3):
        assert run(program, "new(C), arg(1, C, 0), nb_setarg(1, C, 1)")


def test_atoms_stay_text(hot):
    program = consult(r"""'a"\n\'b'(X) :- X = 'raise SystemExit\n#'(_).""")
    for _ in range(3):
        goal = r"""'a"\n\'b'(_T), functor(_T, Name, 1)"""
        assert answers(goal, program) == [r"Name = 'raise SystemExit\n#'"]


@pytest.mark.parametrize(
    "clause",
    [
        "big(X) :- " + "X = 1, " * 500 + "true.",
        "big(1) :- _ = " + "f(" * 500 + "_" + ")" * 500 + ".",
        "big(1) :- _ = [" + "_," * 3000 + "_].",
        "big(X) :- " + "X == 0 -> true ; " * 200 + "X = 1.",
    ],
    ids=["long", "deep", "wide", "branching"],
)
def test_huge_clauses_still_run(hot, clause):
    program = consult(clause)
    for _ in range(3):
        assert answers("big(X)", program) == ["X = 1"]


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.randoms(use_true_random=True))
def test_clause_finds_the_same_with_compiled_matchers(random):
    program = consult(random_program(random))
    setups = ["true", "_A = _B", "_A = [_|a]", "_B = (_, _)", "freeze(_A, note(a))"]
    goals = [f"{s}, clause(p{n}(_A, _), _B)" for s in setups for n in (0, 1, 2)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(clauses, "HOT_AFTER", 10**9)
        expected = [outcome(program, goal) for goal in goals]
        patch.setattr(clauses, "HOT_AFTER", 1)
        for _ in range(2):
            assert [outcome(program, goal) for goal in goals] == expected
    stored = program.user.predicates["p1", 2].store.clauses()
    assert all(clause.matcher or clause.is_ground_fact for clause in stored)


def test_clause_reads_a_clause_that_is_too_big_to_compile():
    program = consult(f"big(X) :- other({'f(' * 60}X{')' * 60}).")
    assert run(program, "forall(between(1, 60, N), (clause(big(N), B), ground(B)))")


def test_python_profilers_see_the_names_of_stored_predicates():
    facts = " ".join(f"link({n})." for n in range(9))
    program = consult(f"{facts} walk :- link(_), fail. walk.")
    profile = cProfile.Profile()
    assert profile.runcall(run, program, "walk")
    names = {name for _, _, name in pstats.Stats(profile).stats}
    assert {"run_link_1", "facts_link_1", "run_walk_0", "retry_walk_0"} <= names
