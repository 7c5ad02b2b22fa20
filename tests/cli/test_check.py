import json
from pathlib import Path

import pytest

import pl2py_runtime.library

ROOT = Path(__file__).resolve().parents[2]
FACTS = "parent(tom, bob).\nman(tom).\nmarried(tom).\n"


@pytest.fixture
def findings(write, pl2py):
    """The code of each finding, with the text that it underlines."""

    def findings(text, *options):
        lines = write("p.pl", FACTS + text + "\n").read_text().splitlines()
        return [
            (f["code"], lines[f["line"] - 1][f["column"] - 1 : f["end_column"] - 1])
            for f in json.loads(pl2py("check", "--json", "p.pl", *options).stdout)
        ]

    return findings


MISTAKES = {
    "singleton": [
        ("p(X, Lost) :- man(X).", "Lost"),
        ("p :- ( man(X) -> true ; writeln(X) ).", "X"),
    ],
    "unknown-predicate": [
        ("p(X) :- man(X), parnet(X, _).", "parnet(X, _)"),
        ("p(X) :- parent(X, _), parent(X).", "parent(X)"),
        ("p(L) :- findall(X, (man(X), \\+ old(X)), L).", "old(X)"),
        ("p(L) :- setof(X, Y^boss(X, Y), L).", "boss(X, Y)"),
        ("p(L) :- maplist(older(1), L).", "older(1)"),
        ("p(L) :- maplist([X]>>old(X), L).", "old(X)"),
        ("p --> [a], noun(1).", "noun(1)"),
        ("p --> [a], { old(1) }.", "old(1)"),
        ("p(L) :- phrase(([a], noun), L).", "noun"),
        ("p(X), man(X) => old(X).", "old(X)"),
        (":- initialization(mian).", "mian"),
        (":- initialization(main).", "main"),
        (":- table p/1.\np(X) :- old(X).", "old(X)"),
        ("p(L) :- label(L).", "label(L)"),
        ("p :- lists:nothing(1).", "nothing(1)"),
        ("add(F) :- assertz(F).\np :- old(1).", "old(1)"),
        ("p :- consult(later), parnet(_, _).", "parnet(_, _)"),
    ],
    "discontiguous": [("man(bob).", "man(bob).")],
    "redefined-library": [
        ("append([], L, L).", "append([], L, L)"),
        ("between(a, b, c).", "between(a, b, c)"),
        (":- use_module(library(ugraphs)).\nedges(a, b).", "edges(a, b)"),
    ],
    "unreachable": [
        ("p(_) :- !, fail.\np(a).", "p(a)"),
        ("p(f(X), X) :- write(x), !.\np(f(1), 1) :- man(_).", "p(f(1), 1)"),
        ("p(_) => true.\np(_) => fail.", "p(_)"),
        ("p --> !.\np --> [a].", "p"),
    ],
    "left-recursion": [
        ("p(X, Y) :- parent(X, Y).\np(X, Y) :- p(X, Z), parent(Z, Y).", "p(X, Z)"),
        ("p(a, b).\np(X, Y) :- p(Y, X).", "p(Y, X)"),
        ("p(X, Y) :- parent(X, Y) ; p(X, Z), p(Z, Y).", "p(X, Z)"),
        ("p(X) :- q(X).\nq(Y) :- p(Y).", "q(X)"),
        ("p :- p.", "p"),
        ("e --> [n].\ne --> e, [+], e.", "e"),
        ("e(n) --> [n].\ne(V) --> e(A), [+], { V is A + 1 }.", "e(A)"),
        ("e(A+n) --> e(A), [+,n].\ne(n) --> [n].\ngo(L) :- phrase(e(_), L).", "e(A)"),
    ],
    "floundering": [
        ("p(Y) :- \\+ married(X), parent(X, Y).", "\\+ married(X)"),
        ("p(Y) :- ( not(married(X)) -> Y = X ; true ).", "not(married(X))"),
        ("p(X) :- \\+ married(X), man(X).", "\\+ married(X)"),
        ("p(X, Y) :- X \\= Y, parent(P, X), parent(P, Y).", "X \\= Y"),
        (
            "p(X) :- \\+ married(X), man(X).\nq(L) :- findall(X, p(X), L).",
            "\\+ married(X)",
        ),
    ],
}


@pytest.mark.parametrize(
    "code, text, culprit",
    [(code, *case) for code, cases in MISTAKES.items() for case in cases],
)
def test_a_mistake_is_underlined(code, text, culprit, findings):
    assert findings(text) == [(code, culprit)]


@pytest.mark.parametrize(
    "text",
    [
        "p(X) :- ( man(Y) -> X = Y ; parent(Y, Y) ).",
        ":- style_check(-singleton).\np :- ( man(X) ; married(X) ).",
        "p :- assertz(seen(1)).\nq :- seen(_).",
        "p :- dynamic(seen/1), seen(_).",
        "p :- current_predicate(hook/0), hook.",
        "add(F) :- assertz(F).\np :- add(old(1)), old(_).",
        "p :- consult(later), from_there(_).",
        ":- set_prolog_flag(unknown, fail).\np :- nothing.",
        "p(G, M) :- call(G, 1, 2, 3, 4, 5, 6, 7, 8), M:G, phrase(M:G, []).",
        "p(L) :- foldl([X, A]>>plus(X, A), L, 0, _).",
        ":- use_module(library(clpfd)).\np(X) :- X #> 1, label([X]).",
        ":- use_module(library(dcg/basics)).\np --> blanks, call(digits, _).",
        "main.\nedges(a, b).\nsum(1, 2, 3).\npartition([], _, [], []).",
        "append([], L, L).  % pl2py: allow redefined-library",
        "p(X, X) :- !.\np(_, _).",
        "p(X) :- man(X), !.\np(_).",
        "p(1) :- !.\np(1.0).",
        "p(_) => true.",
        ":- dynamic p/1.\np(_) :- !.\np(a).",
        ":- table p/2.\np(X, Y) :- p(X, Z), parent(Z, Y).",
        "p([], 0).\np([_|T], N) :- p(T, M), N is M + 1.",
        "nat(0).\nnat(N) :- nat(M), N is M + 1.",
        "again.\nagain :- again.",
        ":- initialization(main, main).\nmain(_).",
        "p(X, Y) :- X @< Y, !.\np(X, Y) :- p(Y, X).",
        "t(nil) --> [].\nt(n(L, R)) --> t(L), [x], t(R).\ngo(T, L) :- phrase(t(T), L).",
        "p(X) :- man(X), \\+ married(X).",
        "p(Y) :- \\+ ( man(X), married(X) ), parent(X, Y).",
        "p(X) :- \\+ parent(X, Y), \\+ parent(Y, X).",
        "p(L) :- \\+ married(X), findall(X, man(X), L).",
        "p(Y) :- ( \\+ parent(X, X) -> Y = 1 ; parent(X, X) ).",
        "p(X, S, T) :- \\+ member(X, S), append(S, [X], T).",
        "p(X) :- \\+ married(X), man(X).\nq :- p(tom).",
        "%! p(+Who) is semidet.\np(X) :- \\+ married(X), man(X).",
    ],
)
def test_an_idiom_gets_no_warning(text, findings):
    assert findings(text) == []


def test_our_own_programs_are_clean(pl2py):
    libraries = Path(pl2py_runtime.library.__file__).parent
    tests = (ROOT / "examples").glob("*.plt")
    result = pl2py(
        "check", "--strict", *map(str, (ROOT / "examples", libraries, *tests))
    )
    assert (result.exit_code, result.stderr) == (0, "")


def test_the_shape_of_a_warning_and_the_exit_status(write, pl2py, folder):
    write("family.pl", f"{FACTS}ancestor(X, Y) :- parnet(X, Z), ancestor(Z, Y).\n")
    result = pl2py("check", "family")
    assert result.exit_code == 0 and result.stdout == ""
    assert result.stderr == (
        "warning: unknown predicate parnet/2\n"
        " --> family.pl:4:19\n"
        "4 | ancestor(X, Y) :- parnet(X, Z), ancestor(Z, Y).\n"
        "  |                   ^^^^^^^^^^^^ did you mean parent/2?\n"
    )
    assert pl2py("check", "--strict", "family.pl").exit_code == 1
    assert [path.name for path in folder.iterdir()] == ["family.pl"]


def test_an_error_is_not_followed_by_its_echoes(findings, pl2py):
    assert findings("old(a b).\np :- old(_).") == [("syntax", "b")]
    assert pl2py("check", "p.pl").exit_code == 1
    assert [code for code, _ in findings(":- [gone].\np :- old(_).")] == []
    assert [c for c, _ in findings(":- use_module(gone).\np :- old.")] == ["exception"]


def test_nothing_runs(write, pl2py, folder):
    write("p.pl", ":- open(made, write, S), close(S), writeln(ran), halt(3).\n")
    result = pl2py("check", "p.pl")
    assert (result.exit_code, result.output) == (0, "")
    assert not (folder / "made").exists()


def test_a_missing_source_is_a_finding(pl2py):
    result = pl2py("check", "--json", "gone.pl")
    (finding,) = json.loads(result.stdout)
    assert result.exit_code == 1 and finding["message"] == "gone.pl does not exist"


def test_atoms_stay_text(write, pl2py):
    write("p.pl", "p :- 'a\"\\n\\e[31m'.\n")
    (finding,) = json.loads(pl2py("check", "--json", "p.pl").stdout)
    assert finding["message"].startswith("unknown predicate 'a\"\\n")
    assert "\x1b" not in pl2py("check", "p.pl").stderr


def test_several_sources(write, pl2py):
    write("a.pl", ":- op(700, xfx, likes).\nmain :- helper.\n")
    write("b.pl", "helper.\nmain.\n")
    write("c.pl", "ann likes tea.\n")
    assert "helper/0" in pl2py("check", "a.pl").stderr
    assert pl2py("check", "a.pl", "b.pl").stderr == ""
    assert pl2py("check", "a.pl", "c.pl").exit_code == 1
    assert pl2py("check", "--together", "a.pl", "c.pl").exit_code == 0
    write("all.pl", ":- [a, c].\nhelper.\n")
    assert pl2py("check", ".").stderr == ""


def test_a_private_predicate_of_another_module(write, pl2py):
    write("shapes.pl", ":- module(shapes, []).\narea(1).\nhook :- user:mine.\n")
    write("p.pl", ":- use_module(shapes).\np :- area(_), shapes:area(_).\n")
    (finding,) = json.loads(pl2py("check", "--json", "p.pl").stdout)
    assert finding["hint"].startswith("module shapes has it")


def test_long_clauses_and_deep_terms(findings):
    body = ", ".join(f"\\+ man(X{n}), \\+ married(X{n})" for n in range(500))
    deep = "f(" * 3000 + "a" + ")" * 3000
    assert findings(f"p :- {body}.\nq({deep}) :- !.\nq({deep}).")[0][0] == "unreachable"
