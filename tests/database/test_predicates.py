"""What the stored answers of swipl cannot show: depth, threads and the strict mode."""

import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from compiling import program_of
from pl2py_runtime.core.program import Program
from support import answers, consult, error_of, run


@pytest.fixture
def busy_threads():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    with ThreadPoolExecutor(4) as pool:
        yield pool
    sys.setswitchinterval(interval)


@pytest.mark.parametrize("collect", ["findall", "bagof", "setof"])
def test_recursion_through_collecting_needs_no_python_stack(collect):
    program = consult(
        "depth(0, 0) :- !.\n"
        f"depth(N, D) :- M is N - 1, {collect}(E, depth(M, E), [F]), D is F + 1."
    )
    assert answers("depth(10000, D)", program) == ["D = 10000"]


def test_threads_lose_no_update_and_take_no_clause_twice(busy_threads):
    program = consult(
        ":- dynamic job/2, done/2.\n"
        "work(T) :- forall(between(1, 400, N), assertz(job(T, N))),\n"
        "    forall(between(1, 400, _), (take, flag(jobs, C, C + 1))).\n"
        "take :- retract(job(A, B)), !, assertz(done(A, B)), done(A, B).\n"
        "take :- take.\n"
    )
    goals = [f"work({thread})" for thread in range(4)]
    assert all(busy_threads.map(lambda goal: run(program, goal), goals))
    count = "setof(_A-_B, done(_A, _B), _Set), length(_Set, N), flag(jobs, N, N)"
    assert answers(count, program) == ["N = 1600"]


def test_with_mutex_makes_a_goal_atomic(busy_threads):
    program = consult(
        ":- dynamic count/1.\ncount(0).\n"
        "bump :- with_mutex(count, (retract(count(N)), M is N + 1, assertz(count(M))))."
    )
    goals = ["forall(between(1, 300, _), bump)"] * 4
    assert all(busy_threads.map(lambda goal: run(program, goal), goals))
    assert answers("count(N)", program) == ["N = 1200"]


def test_programs_share_nothing():
    one, other = Program(), Program()
    assert run(one, "assertz(a), recordz(k, v), nb_setval(g, 1), flag(f, _, 1)")
    assert run(other, "\\+ current_predicate(a/0), \\+ recorded(k, _)")
    assert run(other, "\\+ nb_current(g, _), flag(f, 0, 0)")


def test_a_backtrackable_variable_ends_with_its_query():
    program = Program()
    assert run(program, "nb_setval(v, lasting), b_setval(v, passing)")
    assert answers("b_getval(v, V)", program) == ["V = lasting"]


def test_setarg_leaves_stored_terms_alone():
    goal = "assertz(kept(c(0))), kept(_C), setarg(1, _C, 5), clause(kept(After), true)"
    assert answers(goal) == ["After = c(0)"]


def test_deep_long_and_cyclic_terms_can_be_stored():
    program = consult("nest(0, z) :- !.\nnest(N, s(T)) :- M is N - 1, nest(M, T).")
    for make in ("nest(10000, T)", "numlist(1, 50000, T)", "T = f(T)", "T = [a|T]"):
        assert run(
            program,
            f"{make}, forall(between(1, 20, N), assertz(held(s(N)))), assertz(held(T)),"
            "held(T), findall(T, true, [Copy]), Copy == T, retract(held(T))",
        )


def test_a_single_sided_rule_can_be_asserted():
    program = Program()
    assert run(
        program, "assertz((sign(N, S), N > 0 => S = plus)), assertz((is_a(a) => true))"
    )
    assert answers("sign(1, S)", program) == ["S = plus"]
    assert answers("is_a(_)", program) == []


def test_static_code_can_be_abolished_or_made_dynamic():
    program = consult("gone(1).\nopened(1).")
    assert error_of("abolish(gone/1), gone(_)", program).startswith("existence_error")
    goal = "dynamic(opened/1), assertz(opened(2)), opened(X)"
    assert answers(goal, program) == ["X = 1", "X = 2"]


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("clause(fixed(_), _)", "permission_error(access,private_procedure,fixed/1)"),
        ("abolish(fixed/1)", "permission_error(modify,static_procedure,fixed/1)"),
        ("dynamic(fixed/1)", "permission_error(modify,static_procedure,fixed/1)"),
        ("findall(_, true, no)", "type_error(list,no)"),
        ("set_prolog_flag(mine, 1)", "domain_error(prolog_flag,mine)"),
        ("set_prolog_flag(unknown, 1)", "domain_error(flag_value,unknown+1)"),
    ],
)
def test_the_strict_mode_has_the_standard_errors(goal, error):
    assert error_of(goal, consult("fixed(1).", iso=True)) == error


def test_constraints_outlast_a_depth_limit():
    assert answers("call_with_depth_limit(dif(_X, a), 50, _), _X = a") == []


def test_time_reports_on_standard_error(capsys):
    assert run(Program(), "time(true)")
    captured = capsys.readouterr()
    assert captured.out == "" and " CPU in " in captured.err


def test_the_compilers_own_predicates_are_not_listed(capsys):
    program = program_of("'$own'. go(L) :- maplist([X]>>(X > 1, X < 5), L).")
    assert len(program.user.predicates) > 2
    for goal in (
        "current_predicate(_N/_)",
        "current_predicate(_N, _)",
        "predicate_property(_H, defined), functor(_H, _N, _)",
    ):
        names = f"findall(_N, ({goal}), _Names), sort(_Names, Names)"
        assert answers(names, program) == ["Names = ['$own',go]"]
    assert run(program, "listing") and "$" not in capsys.readouterr().out


@pytest.mark.parametrize("module", ["user", "other"])
def test_a_call_follows_a_name_from_the_library_to_the_program_and_back(module):
    program, goal = consult(), f"call({module}:last, [old], X)"
    assert answers(goal, program) == ["X = old"]
    assert run(program, "assertz(last(_, new))")
    assert answers(goal, program) == ["X = new"]
    assert run(program, "abolish(last/2)")
    assert answers(goal, program) == ["X = old"]
    assert run(program, "assertz(mine:last(_, imported)), mine:export(last/2)")
    assert run(program, "import(mine:last/2)")
    assert answers(goal, program) == ["X = imported"]
