import json
import signal
import subprocess
import sys

import pytest

COMMAND = [sys.executable, "-m", "pl2py"]


@pytest.mark.parametrize(
    "goal, status, complaint",
    [
        ("true", 0, ""),
        ("fail", 1, "the goal failed"),
        ("X is 1 / 0", 2, "zero"),
        ("throw(oops)", 2, "oops"),
        ("halt(7)", 7, ""),
        ("foo(", 2, "syntax error"),
    ],
)
def test_exit_status(goal, status, complaint, pl2py):
    result = pl2py("run", "-g", "write(a)", "-g", goal, "-g", "write(b)")
    assert result.exit_code == status and complaint in result.stderr
    assert result.stdout == ("a" if status else "ab")


def test_main_gets_the_arguments(write, pl2py):
    write("s.pl", ":- initialization(main, main). main(Args) :- print(Args).")
    assert pl2py("run", "s", "--", "x", "-g", "--").stdout == "[x,'-g',--]"


# Each entry is the files to write, and the output of running those named by a digit.
PROGRAMS = {
    "sloppy": (
        {"1": "a(1). a(2 x). b. a(3). :- gone. :- [none]. :- forall(a(X), write(X))."},
        "13",
    ),
    "operators from an earlier file": (
        {
            "1": ":- op(700, xfx, likes).",
            "2": "a likes b. :- X likes Y, write(X likes Y).",
        },
        "a likes b",
    ),
    "a later source replaces": (
        {
            "1": "p(1). show :- forall(p(X), write(X)). :- initialization(show).",
            "2": "p(2). :- initialization(show).",
        },
        "12",
    ),
    "a consulted file replaces": (
        {"1": "p(1). :- p(X), write(X). :- [b]. :- p(X), write(X).", "b": "p(2)."},
        "12",
    ),
    "a file consulted at run time replaces": (
        {
            "1": "p(1). go(F) :- p(X), consult(F), p(Y), write(X-Y). :- go(b).",
            "b": "p(2).",
        },
        "1-2",
    ),
    "a library predicate is replaced later": (
        {"1": "go :- last([1], X), write(X). :- go.", "2": "last(_, 2). :- go."},
        "12",
    ),
    "multifile": (
        {
            "1": ":- multifile p/1. p(1). :- use_module(m). p(3).",
            "m": ":- module(m, []). :- multifile user:p/1. user:p(2).",
            "2": ":- multifile p/1. p(4). :- forall(p(X), write(X)).",
        },
        "1234",
    ),
    "dynamic clauses in a second file": (
        {"1": ":- dynamic d/1.", "2": "d(1). :- forall(d(X), write(X))."},
        "1",
    ),
    "directives around an import": (
        {
            "1": ":- write(a). :- use_module(m). :- write(c).",
            "m": ":- module(m, []). :- write(b).",
        },
        "abc",
    ),
    "a module keeps its operators": (
        {
            "1": ":- module(m, [p/1]). :- op(700, xfx, own). p(a own b).",
            "2": ":- p(X), write(X).",
        },
        "own(a,b)",
    ),
    "expansion that prints": (
        {"1": ":- write(a). term_expansion(x, y) :- write(b). x. :- y, write(c)."},
        "abc",
    ),
    "operators from a computed file": (
        {
            "1": ":- X = b, consult(X). p(1 to 2). :- p(X), write(X).",
            "b": ":- op(9, xfx, to).",
        },
        "1 to 2",
    ),
    "a loaded file is not loaded again": (
        {"1": ":- [b]. :- X = b, ensure_loaded(X).", "b": ":- write(b)."},
        "b",
    ),
    "tabling": (
        {"1": ":- table p/1. p(X) :- p(X). p(1). :- forall(p(X), write(X))."},
        "1",
    ),
    "flags": (
        {"1": ":- set_prolog_flag(double_quotes, chars).", "2": ':- write("a").'},
        "[a]",
    ),
    "saved facts are consulted at run time": (
        {
            "1": ":- dynamic d/1. go :- assertz(d(0)), [db], [db], forall(d(X), write(X)). :- go.",
            "db": ":- dynamic d/1. d(1).",
        },
        "01",
    ),
    "a compiled file is consulted again": (
        {
            "1": ":- [db]. go :- assertz(d(2)), [db], forall((d(X) ; s(X)), write(X)). :- go.",
            "db": ":- dynamic d/1. d(1). s(3).",
        },
        "213",
    ),
    "a later source makes a predicate dynamic": (
        {
            "1": "p(1).",
            "2": ":- dynamic p/1. :- assertz(p(2)), forall(p(X), write(X)).",
        },
        "12",
    ),
    "at_halt": ({"1": ":- at_halt(write(b)), write(a)."}, "ab"),
    "halt in a directive": ({"1": ":- write(a), halt. :- write(b)."}, "a"),
}


@pytest.mark.parametrize("name", PROGRAMS)
def test_compiled_cached_and_consulted_runs_agree(name, write, pl2py):
    files, expected = PROGRAMS[name]
    for stem, text in files.items():
        write(f"{stem}.pl", text)
    sources = [f"{stem}.pl" for stem in files if stem.isdigit()]
    first, cached = pl2py("run", *sources), pl2py("run", *sources)
    consulted = pl2py("run", "--interpret", *sources)
    assert first.stdout == cached.stdout == consulted.stdout == expected
    assert bool(first.stderr) == bool(consulted.stderr)
    assert first.stderr == cached.stderr and first.exit_code == 0


def test_the_cache_follows_the_files(write, pl2py):
    write("main.pl", ":- include(part). :- [later]. :- a(X), write(X).")
    write("part.pl", "a(1).")
    assert pl2py("run", "main.pl").stdout == "1"
    write("part.pl", "a(2).")
    assert pl2py("run", "main.pl").stdout == "2"
    write("later.pl", ":- write(later).")
    assert pl2py("run", "main.pl").stdout == "later2"


def test_a_damaged_or_unwritable_cache_does_no_harm(write, pl2py, folder, monkeypatch):
    source = write("a.pl", ":- write(a).")
    pl2py("run", "a.pl")
    [entry] = (folder.parent / "cache").iterdir()
    entry.write_bytes(entry.read_bytes()[:-9])
    assert pl2py("run", "a.pl").output == "a"
    monkeypatch.setenv("PL2PY_CACHE", str(source / "cache"))
    assert pl2py("run", "a.pl").output == "a"


def test_a_cached_run_does_not_import_the_compiler(write, pl2py):
    write("a.pl", "a(X) :- write(ok).")
    pl2py("run", "a.pl")
    command = [
        sys.executable,
        "-X",
        "importtime",
        *COMMAND[1:],
        "run",
        "a.pl",
        "-g",
        "a(1)",
    ]
    result = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert result.stdout == "ok" and "singleton variable X" in result.stderr
    assert "libcst" not in result.stderr and "black" not in result.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
@pytest.mark.parametrize("ending, status", [("interrupt", 130), ("close", 141)])
def test_interrupts_and_broken_pipes_are_quiet(ending, status, folder):
    with subprocess.Popen(
        [*COMMAND, "query", "between(1, inf, X)"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stdout.readline() == b"X = 1\n"
        if ending == "close":
            process.stdout.close()
        else:
            process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=60)[1] == b""
    assert process.returncode == status


@pytest.mark.parametrize(
    "goal, lines",
    [
        ("age(X, Y)", ["X = bob, Y = 3", "X = 'Ann Lee', Y = 4"]),
        ("age(bob, _Age).", ["true"]),
        ("X = Y, Z = f(Y, _, (a :- b))", ["X = Y, Z = f(Y,_A,(a:-b))"]),
        ("dif(X, a)", ["dif(X,a)"]),
        ("X = f(X), Y = [1|Y]", ["X = f(X), Y = [1|Y]"]),
        ("X = _{a: 1}.a", ["X = 1"]),
        ("write(hi), X = (-)", ["hi", "X = (-)"]),
        ("age(eve, _)", []),
    ],
)
def test_query(goal, lines, write, pl2py):
    write("ages.pl", "age(bob, 3). age('Ann Lee', 4).")
    result = pl2py("query", "ages.pl", goal)
    assert result.stdout.splitlines() == lines and result.exit_code == (not lines)


def test_query_as_json(pl2py):
    goal = 'repeat, A = [\'"\', "s", 1.5, _, []], B = f(@(true)), C = _{k: 1}, D is inf'
    lines = pl2py("query", goal, "--json", "--limit", "2").stdout.splitlines()
    expected = {
        "A": ['"', "s", 1.5, None, []],
        "B": {"functor": "f", "args": [True]},
        "C": {"k": 1},
        "D": "1.0Inf",
    }
    assert list(map(json.loads, lines)) == [expected] * 2


def test_iso_and_encoding(write, pl2py):
    write("a.pl", 'a("я").'.encode("cp1251"))
    result = pl2py("query", "--iso", "--encoding", "cp1251", "a.pl", "a(X)")
    assert result.stdout == "X = [1103]\n"
