"""A module runs from its clause text when its code no longer applies."""

import importlib
import re
import sys

import pytest

from compiling import code_of, module_from
from pl2py_runtime.linking import FORMAT

SOURCE = """
    :- op(700, xfx, likes).
    :- set_prolog_flag(double_quotes, codes).
    :- use_module(library(dcg/basics)).
    :- dynamic seen/1.
    :- table path/2.
    :- initialization(assertz(seen(start))).
    seen(source).
    ann likes "ab".
    edge(a, b). edge(b, c). edge(c, a).
    path(X, Y) :- path(X, Z), edge(Z, Y).
    path(X, Y) :- edge(X, Y).
    size([], 0).
    size([_|T], N) :- size(T, M), N is M + 1.
    sign(X, S) :- ( X < 0 -> S = minus ; X > 0, ! , S = plus ; S = zero ).
    pair(A-B) --> integer(A), ",", integer(B).
""" + "".join(f"square({n}, {n * n}, [f(1.5), 'A b']).\n" for n in range(300))
ANSWERS = {
    "seen(X)": ["X = source", "X = start"],
    "X likes Y": ["X = ann, Y = [97,98]"],
    "setof(_Y, path(a, _Y), L)": ["L = [a,b,c]"],
    "size([a, b], N)": ["N = 2"],
    "sign(-1, A), sign(1, B), sign(0, C)": ["A = minus, B = plus, C = zero"],
    'phrase(pair(P), "1,2")': ["P = 1-2"],
    "square(N, 144, L)": ["N = 12, L = [f(1.5),'A b']"],
}


def with_format(code, number):
    code, count = re.subn(rf"(open_unit\(\s*){FORMAT},", rf"\g<1>{number},", code)
    assert count == 1
    return code


@pytest.fixture(scope="module")
def code(optimize):
    return code_of(SOURCE, optimize=optimize)


@pytest.mark.parametrize("number", [FORMAT, FORMAT - 1, FORMAT + 1000])
def test_any_format_gives_the_same_answers(code, ask, number):
    rules = module_from(with_format(code, number))
    assert {goal: ask(rules, goal) for goal in ANSWERS} == ANSWERS
    assert rules.size([1, 2, 3], ...).one() == 3


def test_another_format_runs_no_code_and_needs_no_helper(code, ask):
    def rename(call):
        return re.sub(
            r'"[^"]*"', lambda names: re.sub(r"\w+", r"gone_\g<0>", names[0]), call[0]
        )

    code, helpers = re.subn(r"unit\.helpers\([^)]*\)", rename, with_format(code, 999))
    code, bodies = re.subn(r"(?m)^def .*:\n", r"\g<0>    raise SystemExit\n", code)
    code, links = re.subn(r"\blinker\.(\w+)", r"linker.gone_\1", code)
    assert helpers and bodies and links
    rules = module_from(code.replace("globals(),", "globals(), new_option=1,", 1))
    assert {goal: ask(rules, goal) for goal in ANSWERS} == ANSWERS


PRICES = """
    rate(2).
    price(X, Y) :- rate(R), Y is X * R.
    prices([], []).
    prices([X|Xs], [Y|Ys]) :- price(X, Y), prices(Xs, Ys).
    total(Xs, T) :- prices(Xs, Ys), sum_list(Ys, T).
    change(File, A, B) :- total([1], A), consult(File), total([1], B).
"""


@pytest.mark.parametrize(
    "text, totals",
    [
        ("rate(10).", [30]),
        ("rate(1). rate(10).", [3, 21, 12, 30]),
        ("price(X, X).", [3]),
        ("sum_list(_, mine).", ["mine"]),
        (":- dynamic rate/1.\nrate(5).", [15]),
    ],
)
def test_consult_replaces_a_predicate_in_its_callers(build, tmp_path, text, totals):
    rules, untouched = build(PRICES), build(PRICES)
    (path := tmp_path / "new.pl").write_text(text)
    for _ in range(3):
        assert rules.total([1, 2], ...).all() == [6]
    rules.prolog.query("consult(File)", File=str(path)).one()
    for _ in range(3):
        assert rules.total([1, 2], ...).all() == totals
    assert untouched.total([1, 2], ...).all() == [6]


def test_consult_in_the_middle_of_a_clause(build, tmp_path):
    (path := tmp_path / "new.pl").write_text("rate(10).")
    assert build(PRICES).change(str(path), ..., ...).all() == [(2, 10)]


def test_reload(optimize, tmp_path, monkeypatch):
    def write(text):
        code = code_of(text, optimize=optimize)
        (tmp_path / "reloaded.py").write_text(code, encoding="utf-8")

    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    write(":- dynamic seen/1.\nold(1).\nn(1). n(2).\np(X) :- n(Y), X is Y + 1.")
    rules = importlib.import_module("reloaded")
    try:
        rules.prolog.add_facts("seen", ["a"])
        assert (rules.p(...).all(), rules.old(...).all()) == ([2, 3], [1])
        write(":- dynamic seen/1.\nn(5).\np(X) :- n(Y), X is Y * 10.")
        importlib.reload(rules)
        assert (rules.p(...).all(), rules.seen(...).all()) == ([50], [])
        assert not hasattr(rules, "old")
    finally:
        del sys.modules["reloaded"]
