"""Depth and length do no harm."""

import pytest

from pl2py_runtime.core.order import is_variant
from pl2py_runtime.core.program import Program
from pl2py_runtime.syntax import format_clause, format_term, parse_term
from support import answers

DEPTH = 10_000


@pytest.mark.parametrize(
    ("before", "after"),
    [("f(", ")"), ("[", "]"), ("{", "}"), ("", "+a"), ("a,", ""), ("t{k:", "}")]
    + [("a-(", "-a)"), ("a;b->(", ";c)"), ("\\+ (a,", ")")],
)
def test_deep_terms(before, after):
    program, text = Program(), before * DEPTH + "a" + after * DEPTH
    term, _ = parse_term(text, program)
    for written in (format_term(term, program), format_clause([":-", term], program)):
        assert len(written) < 40 * len(text)
        again, _ = parse_term(written, program)
        assert is_variant(again[1] if written.startswith(":-") else again, term)


def test_a_list_of_a_million():
    program, text = Program(), "[" + ",".join(map(str, range(1_000_000))) + "]"
    assert format_term(parse_term(text, program)[0], program) == text


def test_a_huge_integer():
    program, text = Program(), "-1" + "0" * 19_999 + "7"
    number, _ = parse_term(text, program)
    assert number == -(10**20_000) - 7
    assert format_term(number, program) == text


def test_deep_json():
    text = '{"a":[' * DEPTH + "1" + "]}" * DEPTH
    goal = f"atom_json_term('{text}', _T, []), atom_json_term(_A, _T, [])"
    assert answers(goal + ", atom_json_term(_A, _U, []), _T == _U") == ["true"]


@pytest.mark.parametrize(
    ("goal", "text"),
    [
        ("X = f(X)", "@(S_1,[S_1=f(S_1)])"),
        ("X = [a,b|X]", "@(S_1,[S_1=[a,b|S_1]])"),
        ("X = g(_Y), _Y = [_Y]", "@(g(S_1),[S_1=[S_1]])"),
    ],
)
def test_cyclic_terms(goal, text):
    assert answers(goal) == [f"X = {text}"]
