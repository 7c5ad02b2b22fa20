"""What acts at build time, and what is kept for the import."""

import pytest

from pl2py.build import library_index
from pl2py.build.naming import module_name
from pl2py.build.sources import load_source, load_text
from pl2py_runtime.syntax import format_term


def directives(loaded):
    return [
        format_term(d.goal, loaded.program, quoted=True, names=d.names)
        for d in loaded.source.directives
    ]


def predicate(loaded, name):
    return next(p for p in loaded.source.predicates if p.key[0] == name)


def rows(loaded, name):
    return [tuple(clause.args) for clause in predicate(loaded, name).clauses]


def test_declarations_act_and_other_directives_wait(capsys):
    loaded = load_text(
        ":- dynamic d/1. :- write(a), op(700, xfx, is_a), write(b). x is_a y.\n"
        ":- initialization(go(X, X)). :- initialization(main, main). :- halt."
    )
    assert not loaded.diagnostics and not loaded.output and not capsys.readouterr().out
    assert directives(loaded) == ["write(a)", "write(b)", "halt", "go(X,X)", "main"]
    assert [d.when for d in loaded.source.directives[-2:]] == ["after_load", "main"]
    assert loaded.source.operators == [(700, "xfx", "is_a")]
    assert predicate(loaded, "d").dynamic


def test_a_goal_that_calls_op_acts_at_build_time():
    loaded = load_text(
        "ops :- forall(member(O, [a, b]), op(700, xfx, O)). :- ops. 1 a 2."
    )
    assert rows(loaded, "a") == [(1, 2)] and directives(loaded) == []


def test_a_goal_with_output_runs_early_only_if_reading_needs_it():
    setup = "setup :- op(700, xfx, a), write(hello). :- setup.\n"
    unneeded, needed = load_text(f"{setup}b."), load_text(f"{setup}1 a 2.")
    assert (directives(unneeded), unneeded.output) == (["setup"], "")
    assert (directives(needed), needed.output, needed.errors) == ([], "hello", [])


def test_an_assert_that_feeds_expansion_acts_once():
    loaded = load_text(
        ":- dynamic count/1. :- assertz(count(0)). :- assertz(other(1)).\n"
        "term_expansion(item(X), item(N, X)) :-\n"
        "    retract(count(M)), N is M + 1, assertz(count(N)).\n"
        "item(a). item(b)."
    )
    assert rows(loaded, "item") == [(1, "a"), (2, "b")] and not loaded.diagnostics
    assert rows(loaded, "count") == [(2,)]
    assert directives(loaded) == ["assertz(other(1))"]


def test_a_global_variable_that_feeds_a_condition_is_set_again_on_import():
    loaded = load_text(":- nb_setval(v, 1). :- if(nb_getval(v, 1)). a. :- endif.")
    assert rows(loaded, "a") == [()] and directives(loaded) == ["nb_setval(v,1)"]


def test_dynamic_clauses_keep_their_order_among_directives():
    loaded = load_text(
        ":- retractall(d(_)). d(1). :- dynamic e/1. e(1). :- write(x). e(2)."
    )
    assert directives(loaded)[1:] == ["assertz(d(1))", "write(x)"]
    assert predicate(loaded, "d").dynamic and rows(loaded, "e") == [(1,), (2,)]


def test_files_are_merged_imported_or_left_for_later(tmp_path):
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub/plain.pl").write_text("\n:- initialization(a).\np(1).")
    (tmp_path / "my-shapes.pl").write_text(":- module(shapes, [s/1, p/1]). s(1). p(2).")
    (tmp_path / "main.pl").write_text(
        ":- use_module('my-shapes'), use_module(library(pairs), [pairs_keys/2]).\n"
        ":- [sub/plain, later]. :- X = computed, consult(X)."
    )
    loaded = load_source(tmp_path / "main.pl")
    assert [source.module for _, source in loaded.sources] == ["shapes", "user"]
    assert [
        (i.python_module, i.library, list(i.names)) for i in loaded.source.imports
    ] == [
        ("my_shapes", None, [("s", 1)]),
        (None, "pairs", [("pairs_keys", 2)]),
    ]
    origin = predicate(loaded, "p").clauses[0].origin
    assert (origin.file, origin.line) == ("sub/plain.pl", 3)
    assert directives(loaded) == ["a", "consult(later)", "X=computed,consult(X)"]
    assert len(loaded.files) == 3 and str(tmp_path / "later.pl") in loaded.absent


def test_the_error_says_when_operators_come_too_late():
    [error] = load_text(":- X = ops, consult(X).\na foo b.").errors
    assert "text.pl:1 loads a file only on import" in error.hint


def test_comments_and_spans_are_kept():
    text = (
        "% Not this.\n\n%! p(+X) is det.\n%   Holds.\n:- dynamic p/1.\np(X) :- q(X).\n"
    )
    loaded = load_text(text)
    assert predicate(loaded, "p").doc == "p(+X) is det.\nHolds."
    body = loaded.texts.clauses[predicate(loaded, "p").clauses[0]].read.span().args[1]
    assert text[body.start : body.end] == "q(X)"


@pytest.mark.parametrize(
    "file, name",
    [
        ("family.pl", "family"),
        ("2 my-rules.PL", "_2_my_rules"),
        ("queue.pl", "queue_"),
        ("class.pl", "class_"),
        ("a.b.pro", "a_b"),
        ("größe", "größe"),
    ],
)
def test_module_names(file, name):
    assert module_name(file) == name


def test_the_library_index_is_current():
    assert library_index.PATH.read_text(encoding="utf-8") == library_index.render()
