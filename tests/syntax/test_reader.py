"""Clauses, their places in the text, and what a syntax error says."""

import io

import pytest

from pl2py_runtime.core.program import Program
from pl2py_runtime.core.terms import NIL
from pl2py_runtime.syntax import format_term, parse_number, parse_term
from pl2py_runtime.syntax.errors import ReadError, line_and_column
from pl2py_runtime.syntax.reader import Reader
from support import answers, error_of, run


def read_all(text, iso=False):
    """Each clause as text, and each error as its line, column and message."""
    program, found = Program(iso), []
    reader = Reader(text, program)
    while True:
        try:
            clause = reader.read()
        except ReadError as error:
            found.append((*line_and_column(text, error.start), error.message))
            continue
        if clause is None:
            return found
        found.append(format_term(clause.term, program, quoted=True))


def test_a_clause_knows_its_text():
    text = "a.\n%! doc\n/* more */\np(X, _Y) :-\n    (q([X, Z]) ; r).\n"
    _, clause = Reader(text, Program())
    assert (clause.line, text[clause.start], text[clause.end - 1]) == (4, "p", ".")
    assert list(clause.variables) == ["X", "_Y", "Z"]
    assert clause.singletons == ["_Y", "Z"]
    assert clause.variable_offsets()["Z"] == [text.index("Z")]
    assert [comment for _, comment in clause.comments()] == ["%! doc", "/* more */"]
    head, body = clause.span().args
    second_item = body.args[0].args[0].args[1].args[0]
    shown = [text[span.start : span.end] for span in (head, body, second_item)]
    assert shown == ["p(X, _Y)", "q([X, Z]) ; r", "Z"]


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("a(1)\nb(2).\n", (1, 4), "missing full stop"),
        ("a :- b\n    c.\n", (1, 6), "missing comma or full stop"),
        ("a :- b\n:- c.\n", (1, 6), "missing full stop"),
        ("a(1)", (1, 4), "missing full stop"),
        ("a :- b,\nc :- d.\n", (2, 3), "missing its full stop"),
        ("a(“b”).\n", (1, 3), "curly quote"),
        ("a(it’s).\n", (1, 5), "curly quote"),
        ("/* open\na.\n", (1, 1), "comment is never closed"),
        ('a("b).\n', (1, 3), "never closed"),
        ("a(b, [c.\n", (1, 6), "`[` is never closed"),
        ("a(b)).\n", (1, 5), "no `(` to close"),
        ("a (b).\n", (1, 3), "remove the space"),
        ("Likes(a).\n", (1, 6), "is a variable"),
        ("a :- 1 <= 2.\n", (1, 8), "write `=<`"),
        ("a :- X #= 2.\n", (1, 8), "library(clpfd)"),
        ("a :- b, .\n", (1, 9), "expected a term after `,`"),
        ("a('c:\\dir').\n", (1, 6), "write a backslash as"),
        ("a(\u200b).\n", (1, 3), "zero width space"),
        ("a :- b = c = d.\n", (1, 12), "priority clash"),
    ],
)
def test_an_error_names_its_cause(text, place, cause):
    [(line, column, message)] = read_all(text)
    assert (line, column) == place
    assert cause in message


@pytest.mark.parametrize("iso", [False, True])
def test_one_run_reports_every_error(iso):
    text = "a.\nb(.\nc('open).\nd('x').\ne f.\ng('\\q').\nh.\n"
    found = [item[0] if type(item) is tuple else item for item in read_all(text, iso)]
    assert found == ["a", 2, 3, "d(x)", 5, 6, "h"]


def test_plain_facts_in_a_long_source_read_as_any_others():
    facts = "f(a, -1,2.5, 'B, c', '', is, '[]').\nf(1.0e3).\ng(0'a).\nh(a) :- b.\n"
    for iso in (False, True):
        assert read_all(facts * 200, iso) == read_all(facts, iso) * 200
    lines = [clause.line for clause in Reader(facts * 200, Program())]
    assert lines == list(range(1, 801))


@pytest.mark.parametrize(
    "text",
    [r"'\e'", "1e9", "1_000", "f()", "- = -", "'a\nb'", "_{a: 1}", "f(a :- b)", "2'1"],
)
def test_the_standard_refuses_the_extensions(text):
    parse_term(text, Program())
    with pytest.raises(ReadError):
        parse_term(text, Program(iso=True))


def test_lists_and_text_by_the_standard():
    term, _ = parse_term("f('.'(a, '[]'), \"a\", - 1)", Program(iso=True))
    assert term == ["f", ("a", NIL), (97, NIL), -1]


@pytest.mark.parametrize(
    ("text", "number"),
    [("12", 12), (" -0x1f", -31), ("+2.5e1", 25.0), ("0'a", 97)]
    + [(text, None) for text in ("", "-", "1 ", "1.", "a", "- 1", "٣")],
)
def test_parse_number(text, number):
    assert parse_number(text, False) == number


def test_characters_are_converted_outside_quotes():
    program = Program()
    run(program, "char_conversion(a, b), set_prolog_flag(char_conversion, true)")
    assert parse_term("f(a, 'a', 0'a)", program)[0] == ["f", "b", "a", 97]


def test_read_asks_for_no_line_beyond_its_clause(monkeypatch):
    typed = io.StringIO("f('a. \nb', % c.\n 1). rest\nuntouched.\n")
    monkeypatch.setattr("sys.stdin", typed)
    assert answers("read(X), get_char(C)") == ["X = f('a. \\nb',1), C = ' '"]
    assert typed.read() == "untouched.\n"


def test_the_standard_refuses_unknown_options():
    program = Program(iso=True)
    assert (
        error_of("write_term(a, [b(c)])", program) == "domain_error(write_option,b(c))"
    )
    assert error_of("read_term(_, [b(c)])", program) == "domain_error(read_option,b(c))"
