"""consult/1 and its kin, on the habits of real programs."""

import io
import os
import sys
import threading

import pytest

from pl2py_runtime.core import catalog
from pl2py_runtime.loading.diagnostics import Diagnostic
from support import answers, consult, consult_files, error_of, run


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(name, text):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    return write


def test_a_bad_clause_is_reported_and_skipped(capsys):
    program = consult("a(1).\na(2 x).\na(4).\n")
    assert answers("a(X)", program) == ["X = 1", "X = 4"]
    error = capsys.readouterr().err
    assert "user:2:5" in error and "2 | a(2 x)." in error


@pytest.mark.parametrize(
    "text, complaint",
    [
        (":- fail.", "the directive failed: fail"),
        (":- nothing.", "nothing/0"),
        ("X.", "instantiated"),
        ("3 :- true.", "callable"),
        ("a :- 3.", "callable"),
        ("[file].", "a list is not a clause"),
        ("write(_).", "write/1"),
        ("(a, b).", "cannot modify"),
        ("lists:append(a, b, c).", "cannot modify"),
        (":- endif.", ":- endif without :- if"),
        (":- if(true).", ":- if without :- endif"),
        ("p(1) => true. p(2).", "both => rules and ordinary clauses"),
        (":- module(m, [gone/0]).", "m exports gone/0, which is not defined"),
        (":- use_module(library(http/thread_httpd)).", "py_call"),
        (":- use_module(library(clpr)).", "out of scope"),
        ("goal_expansion(f(N), f(s(N))). a :- f(0).", "without end"),
        ("f(X, Y, _Z, Y).", "singleton variable X\n"),
    ],
)
def test_complaints(text, complaint, capsys):
    program = consult(f"first.\n{text}\n")
    assert complaint in capsys.readouterr().err
    assert run(program, "first")


def test_clauses_apart_warn_once_and_none_is_lost(capsys):
    program = consult("a(1). b. a(2). c. a(3).")
    assert len(answers("a(X)", program)) == 3
    assert capsys.readouterr().err.count("not together") == 1


def test_declarations_silence_warnings(capsys):
    consult(":- discontiguous a/1. :- style_check(-singleton). a(X). b. a(2).")
    consult(":- use_module(library(apply_macros)), use_module(library(tabling)).")
    assert capsys.readouterr().err == ""


def test_own_definitions_win_but_libraries_keep_theirs(capsys):
    program = consult("append(_, _, mine). between(_, _, mine). length(_, mine).")
    goal = "append(a, b, X), between(1, 2, Y), length([], Z), append([[1], [2]], L)"
    assert answers(goal, program) == ["X = mine, Y = mine, Z = mine, L = [1,2]"]
    assert capsys.readouterr().err == ""


def test_directives_run_in_order_and_initialization_last(capsys):
    consult(":- initialization(write(c)). :- write(a). ?- write(b).")
    assert capsys.readouterr().out == "abc"


def test_paths_are_taken_from_the_loading_file(write):
    write("sub/part.pl", "part(D) :- here(D).")
    write("sub/facts.pl", "n(2).")
    main = write(
        "sub/main.pl",
        ":- [part]. n(1). :- include(facts). n(3).\n"
        ":- prolog_load_context(directory, D), assertz(here(D)).",
    )
    program = consult_files(main)
    assert answers("findall(N, n(N), L)", program) == ["L = [1,2,3]"]
    assert run(program, f"part('{main.parent}'), source_file(n(_), '{main}')")


def test_files_that_load_or_include_themselves_end(write, capsys):
    program = consult_files(write("a.pl", ":- consult(a). :- include(a). a(1)."))
    assert answers("a(X)", program) == ["X = 1"]
    assert "a.pl includes itself" in capsys.readouterr().err


def test_reconsult_replaces_and_ensure_loaded_does_not(write):
    program = consult_files(write("a.pl", ":- dynamic d/1. a(1). gone. d(1)."))
    write("a.pl", ":- dynamic d/1. a(2). d(2).")
    assert answers("assertz(d(0)), ensure_loaded(a), a(X)", program) == ["X = 1"]
    assert answers("[a], a(X), findall(D, d(D), L)", program) == ["X = 2, L = [0,2]"]
    assert error_of("gone", program) == "existence_error(procedure,gone/0)"


def test_make_reloads_when_an_included_file_changes(write):
    part = write("part.pl", "a(1).")
    program = consult_files(write("a.pl", ":- include(part)."))
    write("part.pl", "a(2).")
    os.utime(part, (1, 1))
    assert answers("make, a(X)", program) == ["X = 2"]


def test_a_later_file_replaces_unless_multifile(write, capsys):
    a = write("a.pl", ":- multifile m/1. m(a). s(a).")
    b = write("b.pl", ":- multifile m/1. m(b). s(b).")
    program = consult_files(a, b, b)
    assert answers("s(X)", program) == ["X = b"]
    assert answers("m(X)", program) == ["X = a", "X = b"]
    assert "this replaces the s/1 of a.pl" in capsys.readouterr().err


def test_user_reads_standard_input_up_to_the_end_mark(monkeypatch):
    monkeypatch.setattr(
        "sys.stdin", io.StringIO("a(1).\na(\n2).\nend_of_file.\nnext.\n")
    )
    goal = "[user], findall(X, a(X), L), read(T)"
    assert answers(goal) == ["L = [1,2], T = next"]


def test_load_files_from_a_stream():
    load = 'open_string("a({0}).", _S{0}), load_files(id, [stream(_S{0})])'
    first, second = load.format(1), load.format(2)
    assert answers(f"{first}, {second}, a(X)") == ["X = 2"]


SHAPES = """
:- module(shapes, [area/2, side//1, each/2, op(700, xfx, has)]).
:- op(200, xfy, private).
:- set_prolog_flag(double_quotes, codes).
:- meta_predicate each(1, ?).
area(square(S), A) :- squared(S, A).
squared(S, A) :- A is S * S.
side(S) --> [S].
each(G, L) :- maplist(G, L).
user:from_shapes(A) :- squared(3, A).
"""


def test_a_module_shows_only_its_exports(write):
    write("shapes.pl", SHAPES)
    program = consult(':- use_module(shapes). small(1). x has "y".')
    goal = "area(square(2), A), phrase(side(S), [1]), each(small, [1]), x has Y"
    assert answers(goal, program) == ['A = 4, S = 1, Y = "y"']
    assert answers("from_shapes(A), shapes:squared(2, B)", program) == ["A = 9, B = 4"]
    assert error_of("squared(2, _)", program).startswith("existence_error")
    assert not run(program, "current_op(_, _, private)")


def test_import_lists(write):
    write("shapes.pl", SHAPES)
    renamed = consult(":- use_module(shapes, [area/2 as size]).")
    assert run(renamed, "size(square(1), 1), \\+ current_op(_, _, has)")
    assert error_of("area(_, _)", renamed).startswith("existence_error")
    rest = consult(":- use_module(shapes, except([area/2])).")
    assert run(rest, "side(1, [1], []), current_op(_, _, has)")
    assert error_of("area(_, _)", rest).startswith("existence_error")


def test_reexport_and_search_paths(write):
    write("lib/shapes.pl", SHAPES)
    write("lib/all.pl", ":- module(all, []). :- reexport(shapes).")
    program = consult("file_search_path(mine, lib). :- use_module(mine(all)). a has b.")
    assert run(program, "area(square(2), 4), has(a, b)")


def test_modules_may_import_each_other(write):
    write(
        "even.pl", ":- module(even, [e/1]). :- use_module(odd). e(0). e(s(N)) :- o(N)."
    )
    write("odd.pl", ":- module(odd, [o/1]). :- use_module(even). o(s(N)) :- e(N).")
    assert run(consult(":- use_module(even)."), "e(s(s(0)))")


def test_conflicts_between_modules(write, capsys):
    write("a.pl", ":- module(a, [p/1]). p(a).")
    write("b.pl", ":- module(b, [p/1]). p(b).")
    write("c.pl", ":- module(a, []).")
    program = consult(":- use_module(a). :- use_module(b). :- use_module(c).")
    assert answers("p(X)", program) == ["X = a"]
    error = capsys.readouterr().err
    assert "already imported from a" in error and "already loaded from a.pl" in error


def test_a_module_may_have_a_library_name(write):
    write("lists.pl", ":- module(lists, [last/2]). last(_, mine).")
    assert answers("last([1], X)", consult(":- use_module(lists).")) == ["X = mine"]
    assert answers("last([1], X)") == ["X = 1"]


def test_threads_share_one_load_of_a_library(monkeypatch):
    from pl2py_runtime import library

    monkeypatch.setattr(library, "_loaded", {})
    monkeypatch.setattr(catalog, "libraries", {})
    # Its compiled module has to run again, here and in later tests.
    compiled = f"{library.__name__}.compiled.heaps"
    monkeypatch.setitem(sys.modules, compiled, None)
    del sys.modules[compiled]
    found = []

    def find():
        module = library.find_library("heaps")
        found.append((module, all(map(module.visible, module.exports))))

    threads = [threading.Thread(target=find) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert found == [(catalog.libraries["heaps"], True)] * 4


def test_a_long_grammar_body_needs_no_deep_stack():
    body = ", ".join(["x"] * 3000)
    assert run(consult(f"x --> [x]. g --> {body}."), "phrase(g, L), length(L, 3000)")


def test_rendering():
    line = "ancestor(X, Y) :- parnet(X, Z), ancestor(Z, Y)."
    message, hint = "unknown predicate parnet/2", "did you mean parent/2?"
    found = Diagnostic("warning", "", message, "family.pl", 12, 19, 12, line, hint)
    assert str(found).splitlines() == [
        "warning: unknown predicate parnet/2",
        "  --> family.pl:12:19",
        f"12 | {line}",
        "   |                   ^^^^^^^^^^^^ did you mean parent/2?",
    ]


@pytest.mark.parametrize("before", ["\t", "\x1b[2J", "x" * 5000])
def test_the_underline_stays_under_the_culprit(before):
    found = Diagnostic("error", "", "", "f.pl", 1, len(before) + 1, 3, f"{before}bad")
    *_, line, marks = str(found).splitlines()
    assert line.isprintable() and len(line) < 200
    assert line.index("bad") == marks.index("^^^")
