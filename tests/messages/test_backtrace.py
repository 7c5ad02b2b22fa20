"""An uncaught error shows where it arose and who was waiting, however the program runs."""

import gc
import pickle
import traceback
import weakref

import pytest
from click.testing import CliRunner

import pl2py
from pl2py.build.running import load_into
from pl2py.cli import main
from pl2py_runtime import PrologError
from pl2py_runtime.core.errors import Thrown
from pl2py_runtime.core.program import Program
from pl2py_runtime.messages import backtrace
from support import run

SHOP = """\
price(tea, 3).
price(cake, free).
total([], 0).
total([I|Is], T) :-
    cost(I, C),
    total(Is, T0),
    T is T0 + C.
cost(item(N, Q), C) :-
    price(N, P),
    C is P * Q,
    C > 0.
main :-
    total([item(tea, 1), item(cake, 2)], T),
    print(T).
"""
SHOP_CALLERS = [
    "  called from shop.pl:5, in total/2: cost(I, C)",
    "  called from shop.pl:6, in total/2: total(Is, T0)",
    "  called from shop.pl:13, in main/0: total([item(tea, 1), item(cake, 2)], T)",
]

PROGRAM = r"""ok.
ok(_).
inc(X, Y) :- Y is X+1.
first(X) :- second(X).
second(X) :- ok, missing(X).
deep(0) :- !, throw(bottom).
deep(N) :- M is N-1, deep(M), ok(N).
checked(X) :- ok, must_be(integer, X), ok(X).
mapped(L) :- maplist(inc, L, _), ok.
lambda(L) :- maplist([X,Y]>>(Y is X*2), L, _), ok.
two(A, B) :- X is A+1,
    Y is B+1,
    ok(X-Y).
divide(A, B, Z) :- X is A+1,
    Y is X//B,
    Z is Y mod A.
greeting --> [hi],
    name,
    [end].
name --> [X], { atom_length(X, L), L > few }.
:- table t/1.
t(X) :- t(Y), X is Y+a.
t(0).
tabled :- t(X), ok(X).
passed(X) :- catch(inc(X, _), other, true), ok.
collected(L) :- findall(Y, (member(X, L), inc(X, Y)), _), ok.
:- dynamic hot/1.
hot(0) :- !, inc(a, _), ok.
hot(N) :- M is N-1, hot(M), ok(M).
either(X) :- ( X = 1 -> inc(a, _) ; inc(b, _) ).
nested :- format(atom(_), "~@", [inc(a, _)]), ok.
negated(X) :- ok, \+ inc(X, _), ok(X).
every(L) :- forall(member(X, L), inc(X, _)), maplist(ok, L), ok(L).
unbound(G) :- call(G), ok.
'two\nlines'(X) :- inc(X, _), ok.
"""
INC = "at p.pl:3, in inc/2: Y is X+1"
CASES = {
    "first(a)": [
        "at p.pl:5, in second/1: missing(X)",
        "called from p.pl:4, in first/1: second(X)",
    ],
    "deep(5)": [
        "at p.pl:6, in deep/1: throw(bottom)",
        "called from p.pl:7, in deep/1: deep(M) (5 times)",
    ],
    "deep(5000)": [
        "at p.pl:6, in deep/1: throw(bottom)",
        "called from p.pl:7, in deep/1: deep(M) (many times)",
        "...",
        "called from p.pl:7, in deep/1: deep(M) (many times)",
    ],
    "checked(a)": ["at p.pl:8, in checked/1: must_be(integer, X)"],
    "mapped([1,a])": [INC, "called from p.pl:9, in mapped/1: inc"],
    "lambda([1,a])": ["at p.pl:10, in lambda/1: Y is X*2"],
    "two(a, 1)": ["at p.pl:11, in two/2: X is A+1"],
    "two(1, a)": ["at p.pl:12, in two/2: Y is B+1"],
    "divide(1, 0, _)": ["at p.pl:15, in divide/3: Y is X//B"],
    "divide(0, 1, _)": ["at p.pl:16, in divide/3: Z is Y mod A"],
    "phrase(greeting, [hi,x,end])": [
        "at p.pl:20, in name/2: L > few",
        "called from p.pl:18, in greeting/2: name",
    ],
    "tabled": [
        "at p.pl:22, in t/1: X is Y+a",
        "called from p.pl:24, in tabled/0: t(X)",
    ],
    "passed(a)": [INC, "called from p.pl:25, in passed/1: inc(X, _)"],
    "collected([1,a])": [INC, "called from p.pl:26, in collected/1: inc(X, Y)"],
    "hot(100)": [
        INC,
        "called from p.pl:28, in hot/1: inc(a, _)",
        "called from p.pl:29, in hot/1: hot(M) (100 times)",
    ],
    "either(1)": [
        INC,
        "called from p.pl:30, in either/1: inc(a, _)",
        "or p.pl:30, in either/1: inc(b, _)",
    ],
    "nested": [
        INC,
        'called from p.pl:31, in nested/0: format(atom(_), "~@", [inc(a, _)])',
    ],
    "negated(a)": [INC, "called from p.pl:32, in negated/1: inc(X, _)"],
    "every([1,a])": [INC, "called from p.pl:33, in every/1: inc(X, _)"],
    "unbound(inc(a, _))": [INC, "called from p.pl:34, in unbound/1: call(G)"],
    "unbound(_)": ["at p.pl:34, in unbound/1: call(G)"],
    r"'two\nlines'(a)": [INC, r"called from p.pl:35, in 'two\nlines'/1: inc(X, _)"],
    "freeze(_, true), mapped([a])": [INC, "called from p.pl:9, in mapped/1: inc"],
    "assertz((z(X) :- inc(X, _), ok)), z(a)": [
        INC,
        "called from an asserted clause, in z/1: inc(_, _)",
    ],
    "_ is foo + 1": [],
    "call(_)": [],
}
WAYS = {"-O1": {}, "-O0": {"optimize": False}, "--interpret": {"interpret": True}}


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    folder = tmp_path_factory.mktemp("backtraces")
    (folder / "p.pl").write_text(PROGRAM)
    (folder / "shop.pl").write_text(SHOP)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PL2PY_CACHE", str(folder / "cache"))
        patch.chdir(folder)
        yield folder


@pytest.fixture(scope="module", params=WAYS)
def program(request, sources):
    load_into(program := Program(), ["p.pl"], **WAYS[request.param])
    return program


def command(*args):
    return CliRunner().invoke(main, args, catch_exceptions=False)


def error_of(solutions):
    with pytest.raises(PrologError) as caught:
        solutions.first()
    return caught.value


@pytest.mark.parametrize("goal", CASES)
def test_the_goal_and_its_callers(program, goal):
    with pytest.raises(Thrown) as caught:
        run(program, goal)
    lines = backtrace.backtrace_lines(caught.value, program)
    assert [line.strip() for line in lines] == CASES[goal]


@pytest.mark.parametrize("way", WAYS)
def test_the_command_line_underlines_the_goal(sources, way):
    for _ in ("compiled", "cached"):
        result = command("run", "shop.pl", way, "-g", "main")
        sentence, *rest = result.stderr.splitlines()
        assert result.exit_code == 2
        assert sentence.endswith("free/0 is not an arithmetic function (evaluable)")
        assert rest == [
            "  --> shop.pl:10:5",
            "10 |     C is P * Q,",
            "   |     ^^^^^^^^^^ in cost/2",
            *SHOP_CALLERS,
        ]


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("when, status", [("", 0), (", main", 2)])
def test_an_initialization_goal_has_its_backtrace(sources, way, when, status):
    (sources / "script.pl").write_text(f"{SHOP}:- initialization(main{when}).\n")
    result = command("run", "script.pl", way)
    callers = [line.replace("shop.pl", "script.pl") for line in SHOP_CALLERS]
    directive = [] if when else ["  called from script.pl:15, a directive"]
    assert result.exit_code == status
    assert result.stderr.splitlines()[4:] == callers + directive


def test_python_gets_the_place_and_none_of_the_machine(sources):
    error = error_of(pl2py.load("shop.pl").main())
    expected = [error.args[0], "  at shop.pl:10, in cost/2: C is P * Q", *SHOP_CALLERS]
    assert str(error).splitlines() == expected
    assert str(pickle.loads(pickle.dumps(error))) == str(error)
    shown = "".join(traceback.format_exception(error))
    assert shown.endswith(f"{error}\n")
    assert "machine.py" not in shown and "Thrown" not in shown


def test_a_module_file_has_its_backtrace(sources):
    shop = pl2py.loads(f":- module(shop, [main/0]). {SHOP}")
    for query in (shop.main(), shop.prolog.query("main")):
        _, origin, *_, outermost = str(error_of(query)).splitlines()
        assert origin == "  at <string>:8, in shop:cost/2: C is P*Q"
        assert outermost.startswith("  called from <string>:12, in shop:main/0: total(")


def test_an_error_in_a_later_answer_has_its_place(sources):
    rules = pl2py.loads("p(1).\np(X) :- q(X).\nq(X) :- atom_length(X, _).")
    answers = rules.p(...)
    assert next(answers) == 1
    assert "at <string>:3, in q/1: atom_length(X, _)" in str(error_of(answers))


def test_a_syntax_error_has_its_place_in_a_traceback(sources):
    rules = pl2py.loads("parse(T) :- term_to_atom(T, 'a b'), print(T).")
    shown = "".join(traceback.format_exception(error_of(rules.parse(...))))
    assert ":1, in parse/1: term_to_atom(T, 'a b')" in shown


@pytest.mark.parametrize("source", [None, "% Rewritten since the build.\n\n\n'"])
def test_without_its_source_a_module_gives_the_clause(tmp_path, monkeypatch, source):
    monkeypatch.chdir(tmp_path)
    (path := tmp_path / "shop.pl").write_text(SHOP)
    assert command("build", str(path)).exit_code == 0
    path.write_text(source) if source else path.unlink()
    namespace = {"__name__": "shop", "__file__": str(tmp_path / "shop.py")}
    exec((tmp_path / "shop.py").read_text(), namespace)
    lines = str(error_of(namespace["__getattr__"]("main")())).splitlines()
    assert lines[1].endswith("shop.pl:8, in cost/2: C is P*Q")
    assert lines[2].endswith("shop.pl:4, in total/2: cost(I, C)")


def test_an_error_that_is_caught_gets_no_backtrace(sources, monkeypatch):
    monkeypatch.delattr(backtrace, "_Backtrace")
    shop = pl2py.load("shop.pl")
    assert error_of(shop.main()).term.name == "error"
    assert shop.prolog.query("catch(main, _, true)")


def test_runaway_recursion_is_placed_and_then_let_go(sources):
    class Marker:
        pass

    rules, marker = pl2py.loads("grow(X) :- grow(X), print(X)."), Marker()
    rules.prolog.query("set_prolog_flag(stack_limit, 5000000)").first()
    watched = weakref.ref(marker)
    error = error_of(rules.grow(marker)).with_traceback(None)
    del marker
    gc.collect()
    assert "in grow/1: grow(X) (many times)" in str(error)
    assert watched() is None


def test_a_time_limit_names_the_loop(sources):
    rules = pl2py.loads("spin(0) :- !.\nspin(N) :- M is N-1, spin(M).")
    assert "in spin/1" in str(error_of(rules.spin(-1).within(0.02)))
