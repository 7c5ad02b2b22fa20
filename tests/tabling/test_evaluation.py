"""Depth, interruptions, threads and reloading."""

import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from pl2py_runtime.core.calling import call_goal
from pl2py_runtime.core.delays import is_undefined
from pl2py_runtime.core.machine import DONE, FAIL, Machine
from pl2py_runtime.core.terms import Var
from support import answers, consult, consult_files, error_of, run

RING = """
:- table reach/2.
reach(X, Y) :- next(X, Y).
reach(X, Y) :- next(X, Z), reach(Z, Y), check(Y).
next(X, Y) :- Y is (X + 1) mod 20.
:- dynamic check/1.
"""
COUNT = "aggregate_all(count, reach(0, _), N)"


def steps_of(program, goal):
    m = Machine(program)
    assert m.run(call_goal(goal, DONE))
    return m.polls


@pytest.mark.parametrize(
    "clauses",
    [
        "chain(N, X) :- chain(N, Y), Y < N, X is Y + 1.\nchain(_, 0).\n"
        "go(N) :- chain(N, X), X == N.",
        "chain(0, end).\nchain(N, X) :- N > 0, M is N - 1, chain(M, X).\n"
        "go(N) :- chain(N, end).",
        "chain(0, _).\nchain(I, N) :- J is (I + 1) mod N, tnot(chain(J, N)).\n"
        "go(N) :- ignore(chain(1, N)).",
    ],
    ids=["left", "right", "negated"],
)
def test_a_long_chain_takes_linear_work_and_no_python_stack(clauses):
    nodes = 20_000 if "tnot" in clauses else 100_000
    short, long = (
        steps_of(consult(f":- table chain/2.\n{clauses}"), ["go", length])
        for length in (nodes // 10, nodes)
    )
    assert long <= 11 * (short + 1)


def test_a_long_cycle_through_negation_is_undefined():
    program = consult(":- table w/1.\nw(I) :- J is (I + 1) mod 5000, tnot(w(J)).")
    assert answers("call_delays(w(0), D)", program) == ["D = w(0)"]


@pytest.mark.parametrize(
    ("interruption", "ball"),
    [("throw(stop)", "stop"), ("repeat, fail", "time_limit_exceeded")],
)
def test_an_interrupted_table_is_filled_again(interruption, ball):
    program = consult(f"{RING}check(7) :- {interruption}.\ncheck(_).")
    limited = "call_with_time_limit(0.05, reach(0, _))"
    assert error_of(limited, program) == ball
    mended = f"catch({limited}, _, true), once(retract((check(7) :- _))), {COUNT}"
    assert answers(mended, program) == ["N = 20"]


def test_a_ball_that_is_caught_inside_a_table_drops_only_the_inner_ones():
    program = consult(
        ":- table outer/1, inner/1.\n"
        "outer(X) :- catch(inner(X), stop, X = caught).\nouter(1).\n"
        "inner(X) :- outer(X).\ninner(_) :- throw(stop)."
    )
    assert sorted(answers("outer(X)", program)) == ["X = 1", "X = caught"]
    assert error_of("inner(_)", program) == "stop"


def test_a_query_that_stops_early_leaves_a_complete_table():
    program = consult(f"{RING}check(_).")
    assert run(program, "reach(0, _)")
    assert answers(COUNT, program) == ["N = 20"]


def test_threads_never_see_an_unfinished_table():
    program = consult(f"{RING}check(_).")
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            goals = [COUNT, COUNT, f"abolish_all_tables, {COUNT}"] * 12
            found = list(pool.map(lambda goal: answers(goal, program), goals))
    finally:
        sys.setswitchinterval(interval)
    assert found == [["N = 20"]] * len(goals)


def test_abolishing_inside_a_table_spoils_nothing():
    program = consult(f"{RING}check(_) :- abolish_all_tables.")
    assert answers(COUNT, program) == ["N = 20"]


def test_collecting_a_tables_own_answers_is_an_error():
    program = consult(":- table all/1.\nall(L) :- findall(X, all(X), L).")
    assert error_of("all(_)", program).startswith(
        "permission_error(collect,incomplete_table,all("
    )


def test_the_machine_tells_an_undefined_answer_from_a_true_one():
    m = Machine(consult(":- table p/1.\np(1) :- undefined.\np(2)."))
    assert m.run(call_goal(["p", Var()], DONE)) and is_undefined(m)
    assert m.run(FAIL) and not is_undefined(m)


def test_an_unrelated_change_keeps_an_incremental_table():
    program = consult(
        ":- dynamic (near/1, far/1) as incremental.\n:- table t/1 as incremental.\n"
        "t(X) :- flag(runs, N, N + 1), near(X)."
    )
    assert run(
        program, "assertz(near(1)), t(_), assertz(far(1)), t(_), flag(runs, 1, 1)"
    )


def test_loading_a_file_again_forgets_its_tables(tmp_path):
    path = tmp_path / "rules.pl"
    path.write_text(":- table t/1.\nt(old).")
    program = consult_files(path)
    assert answers("t(X)", program) == ["X = old"]
    path.write_text(":- table t/1.\nt(new).")
    assert answers(f"consult('{path.as_posix()}'), t(X)", program) == ["X = new"]


@pytest.mark.parametrize(
    "declarations",
    [
        ":- table t/1 as dynamic.\nt(1).",
        ":- dynamic t/1.\n:- table t/1.\nt(1).",
        ":- table t/1.\n:- dynamic t/1.\nt(1).",
        ":- dynamic t/1.\nt(1).\n:- table t/1.",
    ],
)
def test_a_tabled_predicate_may_be_dynamic(declarations):
    goal = "assertz((t(_X) :- t(_X))), assertz(t(2)), t(X)"
    assert answers(goal, consult(declarations)) == ["X = 1", "X = 2"]


def test_tables_in_modules_are_apart():
    program = consult(":- table a:t/1, b:t/1.\na:t(1).\nb:t(2).\nb:(t(X) :- t(X)).")
    assert answers("a:t(X), b:t(Y)", program) == ["X = 1, Y = 2"]


def test_an_answer_survives_setarg():
    program = consult(":- table t/1.\nt(c(0)).")
    assert answers("t(_C), nb_setarg(1, _C, 1), t(X)", program) == ["X = c(0)"]


def test_constraints_wait_with_a_suspended_call():
    program = consult(
        ":- table n/1.\nn(0).\nn(X) :- dif(X, 3), n(Y), Y < 9, X is Y + 1."
    )
    assert answers("n(X)", program) == ["X = 0", "X = 1", "X = 2"]


@pytest.mark.parametrize(
    ("goal", "error"),
    [("freeze(X, true), t(X)", "free_of_attvar"), ("X = f(X), t(X)", "acyclic_term")],
)
def test_calls_that_cannot_be_tabled(goal, error):
    caught = f"\\+ \\+ catch(({goal}, fail), error(type_error({error}, _), _), true)"
    assert run(consult(":- table t/1.\nt(_)."), caught)
