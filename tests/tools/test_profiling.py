"""`pl2py.profile`: exact counts, in bounded memory, without changing any answer."""

import pstats
import sys
import threading
import time

import pytest

import pl2py
from pl2py_runtime import PrologError, Var

PROGRAM = r"""app([], L, L).
app([H|T], L, [H|R]) :- app(T, L, R).
nrev([], []).
nrev([H|T], R) :- nrev(T, RT), app(RT, [H], R).
colour(red). colour(green). colour(blue).
either(X) :- ( X = 1 ; X = 2 ).
sign(N, S) :- ( N < 0 -> S = minus ; S = plus ).
guarded(N, small) :- N < 10, !.
guarded(_, big).
loop(0) :- !.
loop(N) :- M is N-1, loop(M).
turns(0) :- !, nap.
turns(N) :- M is N-1, turns(M).
depth(0) :- !.
depth(N) :- M is N-1, depth(M), M >= 0.
inc(X, Y) :- Y is X+1.
outer :- middle.
middle :- nap, nap.
:- table path/2.
path(X, Y) :- path(X, Z), edge(Z, Y).
path(X, Y) :- edge(X, Y).
edge(a, b). edge(b, c). edge(c, a). edge(c, d).
'odd\nname\e[31m\x202E\'.
"""


@pytest.fixture
def rules(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.getbasetemp() / "profiled"
    folder.mkdir(exist_ok=True)
    monkeypatch.chdir(folder)
    monkeypatch.setenv("PL2PY_CACHE", str(folder / "cache"))
    (folder / "rules.pl").write_text(PROGRAM)
    return pl2py.load("rules.pl")


def figures(rules, goal):
    with pl2py.profile(rules) as profile:
        rules.prolog.query(goal).all()
    return {each.name: each for each in profile.predicates}


def test_naive_reverse_of_30_is_496_inferences(rules):
    with pl2py.profile(rules) as profile:
        assert rules.nrev(list(range(30)), ...).one() == list(range(29, -1, -1))
    found = {each.name: each for each in profile.predicates}
    assert profile.inferences == 496
    assert found["app/3"].callers == {"app/3": 435, "nrev/2": 30}
    assert found["nrev/2"].callers == {"nrev/2": 30, "<query>": 1}
    assert (found["nrev/2"].file, found["nrev/2"].line) == ("rules.pl", 3)
    assert str(profile).startswith("496 inferences in ")


@pytest.mark.parametrize(
    "goal, name, calls, redos, choices_left",
    [
        ("colour(_)", "colour/1", 1, 2, 2),
        ("once(colour(_))", "colour/1", 1, 0, 1),
        ("colour(green)", "colour/1", 1, 0, 0),
        ("colour(_), colour(_)", "colour/1", 4, 8, 8),
        ("either(_)", "either/1", 1, 1, 1),
        ("sign(1, _), sign(-1, _)", "sign/2", 2, 0, 0),
        ("guarded(50, _), guarded(5, _)", "guarded/2", 2, 0, 0),
        ("between(1, 5, _)", "between/3", 1, 4, 4),
        ("member(_, [a,b,c])", "member/2", 1, 2, 2),
        ("catch(colour(_), _, true)", "catch/3", 1, 0, 0),
        ("catch(inc(a, _), _, true), inc(1, _)", "inc/2", 2, 0, 0),
        ("G = inc(1), call(G, _)", "is/2", 1, 0, 0),
        ("path(a, _)", "path/2", 2, 3, 3),
        ("freeze(X, inc(X, _)), X = 1", "inc/2", 1, 0, 0),
    ],
)
def test_counts(rules, goal, name, calls, redos, choices_left):
    found = figures(rules, goal)[name]
    assert (found.calls, found.redos, found.choices_left) == (
        calls,
        redos,
        choices_left,
    )


def test_a_library_is_one_call_but_shows_what_it_calls_back(rules):
    found = figures(rules, "numlist(1, 5, L), call(maplist, inc, L, _)")
    assert {name: each.callers for name, each in found.items()} == {
        "numlist/3": {"<query>": 1},
        "maplist/3": {"<query>": 1},
        "inc/2": {"maplist/3": 5},
        "is/2": {"inc/2": 5},
    }


def test_total_time_goes_through_last_calls_and_leaves_out_the_host(rules):
    inside = []

    @rules.prolog.foreign("nap", 0)
    def nap():
        started = time.perf_counter()
        time.sleep(0.005)
        inside.append(time.perf_counter() - started)
        return True

    with pl2py.profile(rules.prolog) as profile:
        started = time.perf_counter()
        assert rules.outer()
        whole = time.perf_counter() - started
        time.sleep(0.005)
    found = {each.name: each for each in profile.predicates}
    times = [found[name].total_time for name in ("nap/0", "middle/0", "outer/0")]
    assert sum(inside) <= times[0] < times[1] < times[2] <= profile.time + 1e-9 < whole


@pytest.mark.parametrize(
    "goal",
    [
        "app(X, Y, [1,2,3])",
        "setof(Y, path(a, Y), L)",
        "( colour(X) *-> X \\== red ; X = none )",
        "catch((colour(X), X == green, throw(f(X))), f(Y), true)",
        "setup_call_cleanup(true, colour(X), Done = yes), nonvar(Done)",
        "dif(X, red), colour(X)",
        "findall(S, (between(1, 99, N), dif(S, small), guarded(N, S)), L)",
        "numlist(1, 99, Ns), maplist(guarded, Ns, Sizes), nrev(Sizes, L)",
        "call_with_depth_limit(nrev([1,2,3], X), 20, Depth)",
        "call_with_inference_limit(loop(100), 20, Result)",
        "findall(X-Y, limit(2, (either(X), \\+ colour(X), colour(Y))), L)",
    ],
)
def test_the_answers_are_the_same(rules, goal):
    def answers():
        return [
            {name: value for name, value in row.items() if not isinstance(value, Var)}
            for row in rules.prolog.query(goal)
        ]

    expected = answers()
    with pl2py.profile(rules):
        assert answers() == expected != []


def test_a_loop_keeps_nothing_of_its_turns(rules):
    blocks = []

    @rules.prolog.foreign("nap", 0)
    def nap():
        blocks.append(sys.getallocatedblocks())
        return True

    figures(rules, "nap, turns(40000)")
    assert blocks[1] - blocks[0] < 40_000


def test_deep_recursion(rules):
    assert figures(rules, "depth(20000)")["depth/1"].calls == 20_001


def test_pstats_has_prolog_entries_and_callers(rules, tmp_path):
    with pl2py.profile(rules) as profile:
        rules.nrev([1, 2, 3], ...).one()
    profile.dump_stats(tmp_path / "out.prof")
    stats = pstats.Stats(str(tmp_path / "out.prof")).stats
    app, nrev = ("rules.pl", 1, "app/3"), ("rules.pl", 3, "nrev/2")
    outermost, calls, own, total, callers = stats[app]
    assert (outermost, calls, own) == (3, 6, pytest.approx(total))
    assert {caller: each[0] for caller, each in callers.items()} == {app: 3, nrev: 3}
    assert stats[nrev][3] == pytest.approx(stats[nrev][2] + total)


def test_a_name_stays_on_its_line(rules):
    with pl2py.profile(rules) as profile:
        assert rules.prolog.predicate("odd\nname\x1b[31m\u202e", 0)()
    assert all(line.isprintable() for line in str(profile).split("\n"))
    assert r"'odd\nname" in str(profile)


def test_only_the_block_and_its_thread_count(rules):
    with pytest.raises(PrologError), pl2py.profile(rules) as profile:
        colours = rules.colour(...)
        assert next(colours) == "red"
        other = threading.Thread(target=lambda: rules.loop(5).first())
        other.start()
        other.join()
        rules.inc("a", ...).first()
    assert list(colours) == ["green", "blue"] and rules.loop(5)
    found = {each.name: (each.calls, each.redos) for each in profile.predicates}
    assert found == {"colour/1": (1, 0), "inc/2": (1, 0), "is/2": (1, 0)}
    assert rules.prolog._program.stepper is None


def test_misuse_is_named(rules):
    with pytest.raises(TypeError, match=r"as in profile\(rules\)"):
        pl2py.profile()
    with pytest.raises(TypeError, match="generated module or its prolog, not str"):
        pl2py.profile("rules.pl")
    with pytest.raises(TypeError, match="not <module 'time'"):
        pl2py.profile(time)
    with pl2py.profile(rules) as profile, pytest.raises(RuntimeError, match="already"):
        pl2py.profile(rules).__enter__()
    with pytest.raises(ValueError, match="sort is one of own, total"):
        profile.report(sort="name")
