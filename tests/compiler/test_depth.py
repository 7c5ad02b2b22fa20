"""Recursion and loops are limited by memory alone, and can always be stopped."""

import gc
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest

from compiling import code_of, module_of
from pl2py_runtime.core.calling import call_goal
from pl2py_runtime.core.machine import DONE, Machine
from pl2py_runtime.core.terms import Var

RECURSIONS = """
    plain(0, 0) :- !.
    plain(N, D) :- M is N - 1, plain(M, E), D is E + 1.
    negated(0, 0) :- !.
    negated(N, N) :- M is N - 1, \\+ \\+ negated(M, M).
    collected(0, 0) :- !.
    collected(N, D) :- M is N - 1, findall(E, collected(M, E), [F]), D is F + 1.
    guarded(0, 0) :- !.
    guarded(N, D) :- M is N - 1, catch(guarded(M, E), none, true), D is E + 1.
    condition(0, 0) :- !.
    condition(N, D) :- M is N - 1, ( condition(M, E) -> D is E + 1 ; D = none ).
    called(0, 0) :- !.
    called(N, D) :- M is N - 1, G = called(M), call(G, E), D is E + 1.
    every(0, 0) :- !.
    every(N, N) :- M is N - 1, forall(true, every(M, M)).
    open(N, D) :- N > 0, M is N - 1, open(M, E), D is E + 1.
    open(_, 0).
    thrown(N, D) :- catch(sink(N, 0), bottom(D), true).
    sink(0, D) :- throw(bottom(D)).
    sink(N, D) :- M is N - 1, E is D + 1, catch(sink(M, E), other, true), fail.
"""
KINDS = "plain negated collected guarded condition called every open thrown".split()


@pytest.fixture(scope="module")
def recursions(build):
    return build(RECURSIONS)


@pytest.mark.parametrize("kind", KINDS)
def test_far_past_pythons_limit(recursions, kind):
    depths = [5, 5, 20_000, 5]
    assert [getattr(recursions, kind)(n, ...).first() for n in depths] == depths


def test_a_million_deep_through_negation_findall_and_catch():
    rules = module_of("""
        down(0, 0) :- !.
        down(N, D) :- M is N - 1, Way is N mod 8, through(Way, M, E), D is E + 1.
        through(0, N, N) :- !, \\+ \\+ down(N, N).
        through(1, N, D) :- !, findall(E, down(N, E), [D]).
        through(2, N, D) :- !, catch(down(N, D), none, true).
        through(_, N, D) :- down(N, D).
        """)
    assert rules.down(10**6, ...).all() == [10**6]


@pytest.mark.parametrize("kind", KINDS)
def test_from_a_python_stack_that_is_nearly_full(recursions, kind):
    def with_room(frames):
        """Goes down to the limit, comes back up by `frames`, and asks from there."""
        try:
            left, answer = with_room(frames)
        except RecursionError:
            return frames, None
        return left - 1, predicate(300, ...).first() if left == 0 else answer

    predicate = getattr(recursions, kind)
    assert predicate(3, ...).first() == 3  # loads what the query needs
    assert [with_room(frames)[1] for frames in (200, 60, 30)] == [300] * 3


LOOP = """
    loop(0) :- !.
    loop(N) :- fresh(T), fill(T, N), M is N - 1, loop(M).
    fresh(f(_, _)).
    fill(f(N, [N]), N).
    main(N) :- catch(loop(N), _, fail).
"""


@pytest.mark.parametrize("effect", ["true", "nb_setval(last, N)"])
def test_a_deterministic_loop_in_catch_keeps_no_trail_and_no_choices(build, effect):
    rules = build(LOOP.replace("fill(T, N),", f"fill(T, N), {effect},"))
    m, steps = Machine(rules.unit.program), 100_000
    assert m.run(call_goal(["main", steps], DONE))
    assert not m.choices
    kept = sum(type(entry) is Var for entry in m.trail)
    assert kept < steps / 2  # each step binds two variables


def run_script(tmp_path, code, script):
    (tmp_path / "rules.py").write_text(code, encoding="utf-8")
    command = [sys.executable, "-c", script]
    return subprocess.check_output(command, cwd=tmp_path, text=True, timeout=60).split()


RUNAWAYS = """
    :- initialization(set_prolog_flag(stack_limit, 10 000 000)).
    frames(N) :- M is N + 1, frames(M), M > 0.
    term(T) :- T \\== done, term([T|T]).
    choices(N) :- choices(N).
    choices(_).
    output([x|T]) :- output(T).
    answers(L) :- findall(N, between(1, inf, N), L).
    outcome(G, E) :- catch(G, error(E, _), true).
"""


@pytest.mark.parametrize(
    "goal", ["frames(0)", "term(a)", "choices(0)", "output(_)", "answers(_)"]
)
def test_a_runaway_is_a_resource_error(optimize, goal, tmp_path):
    # In a new process: this one has free memory, which a query can fill unseen.
    script = f"""if True:
        import rules
        held_by_the_host = b"x" * 50_000_000
        print(rules.prolog.query("outcome({goal}, E)").one()["E"])
        print(rules.prolog.query("numlist(1, 20000, _L), last(_L, X)").one()["X"])
    """
    printed = run_script(tmp_path, code_of(RUNAWAYS, optimize=optimize), script)
    assert printed == ["resource_error(memory)", "20000"]


ENDLESS = """
    count(N, N) :- !.
    count(N, Last) :- M is N + 1, count(M, Last).
    ping(N) :- N =\\= 0, pong(N).
    pong(N) :- ping(N).
    fib(N, F) :- ( N < 2 -> F = N ; A is N-1, B is N-2, fib(A, G), fib(B, H), F is G+H ).
    search(Last) :- between(1, Last, N), N < 0.
    walk([_|T]) :- walk(T).
    stubborn :- catch(count(1, 0), _, true), stubborn.
"""


@contextmanager
def ctrl_c_soon():
    """Python's own handler, on a timer of CPU time.

    It repeats, because Python drops an exception that is raised in a finaliser.
    """
    before = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    hooks, gc.callbacks[:] = gc.callbacks[:], []  # Hypothesis's would swallow it too
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.03, 2)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
        gc.callbacks[:] = hooks


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a signal timer")
def test_ctrl_c_stops_any_query(build):
    rules = build(ENDLESS)
    goals = ["count(1, 0)", "ping(1)", "fib(99, _)", "search(1000000000000)"]
    goals += ["L = [a|L], walk(L)", "stubborn", "repeat, fail"]
    gc.collect()  # so that no finaliser is due
    for goal in goals * 2:
        query = rules.prolog.query(goal)
        with pytest.raises(KeyboardInterrupt), ctrl_c_soon():
            query.first()
        assert rules.fib(10, ...).all() == [55]
        assert rules.count(1, 5000)
