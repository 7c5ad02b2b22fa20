import enum
import importlib.util
import json
import sys
from collections import OrderedDict, namedtuple
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pl2py_runtime
from pl2py_runtime import Term, Text, Var

SOURCE = """
echo(X, X).
written(X, Text) :- format(atom(Text), '~q', [X]).
nest(0, _, leaf) :- !.
nest(N, Shape, T) :- M is N - 1, nest(M, Shape, Inner), wrap(Shape, Inner, T).
wrap(term, X, f(X)).
wrap(list, X, [X]).
wrap(pair, X, X-1).
doubled(0, leaf) :- !.
doubled(N, f(T, T)) :- M is N - 1, doubled(M, T).
:- dynamic note/1.
"""


@pytest.fixture
def rules(load):
    return load(SOURCE)


@pytest.mark.parametrize(
    "value, written",
    [
        ("tom", "tom"),
        ("Tom", "'Tom'"),
        (Text("tom"), '"tom"'),
        (7, "7"),
        (10**30, "1" + "0" * 30),
        (1.0, "1.0"),
        (Fraction(1, 3), "1r3"),
        ([], "[]"),
        ("[]", "'[]'"),
        ([1, ["a"]], "[1,[a]]"),
        (Term("f", 1, "x"), "f(1,x)"),
        (Term("f"), "f()"),
        (True, "@(true)"),
        (False, "@(false)"),
        (None, "@(none)"),
        (Term("[|]", 1, "rest"), "[1|rest]"),
    ],
)
def test_the_table(rules, value, written):
    assert rules.written(value, ...).one() == written
    back = rules.echo(value, ...).one()
    assert back == value and type(back) is type(value)


@pytest.mark.parametrize("value, written", [(("a", 1), "a-1"), ((1, 2, 3), "-(1,2,3)")])
def test_a_tuple_comes_back_as_a_tuple_and_a_term(rules, value, written):
    assert rules.written(value, ...).one() == written
    back, term = rules.echo(value, ...).one(), Term("-", *value)
    assert isinstance(back, tuple) and isinstance(back, Term)
    assert back == value == term == back and not back != term
    assert hash(back) == hash(value) == hash(term)
    assert (back.name, back.args, str(back)) == ("-", value, written)
    assert json.dumps(back) == json.dumps(value)


def test_a_negation_is_no_tuple_but_a_short_tuple_comes_back_equal(rules):
    negation = rules.echo(Term("-", "x"), ...).one()
    assert not isinstance(negation, tuple)
    assert rules.echo([("x",), ()], ...).one() == [("x",), ()]


def test_dicts(rules):
    value = {"b": [1, {"c": None}], 10: Text("x"), "a": True, 2: {}}
    assert rules.echo(value, ...).one() == value
    assert rules.echo({"a": 1, "b": 2}, {"b": ..., "a": ...}).one() == (2, 1)
    assert rules.prolog.query("get_dict(a, D, V)", D=value).one() == {"V": True}
    assert rules.prolog.query("D = _{z: 1, 3: 2, a: 3}", D={"a": 3, "z": 1, 3: 2})


@pytest.mark.parametrize("value", [object(), {1, 2}, b"x", {(1, 2): 3}, {True: 1}, len])
def test_any_other_object_is_a_handle(rules, value):
    assert rules.echo([value], ...).one()[0] is value
    assert rules.echo(value, value) and not rules.echo(value, object())
    rules.prolog.assertz(Term("note", value))
    assert rules.note(...).one() is value


def test_a_stream_goes_out_and_back(rules):
    stream = rules.prolog.query("current_output(S)").one()["S"]
    assert rules.prolog.query("current_output(S)", S=stream)


def test_subclasses_cross_as_their_base(rules):
    Colour = enum.Enum("Colour", {"RED": "red"}, type=str)
    Level = enum.IntEnum("Level", {"HIGH": 3})
    Point = namedtuple("Point", "x y")
    value = [Colour.RED, Level.HIGH, Point(1, 2), OrderedDict(a=1), Fraction(4, 2)]
    back = rules.echo(value, ...).one()
    assert back == ["red", 3, (1, 2), {"a": 1}, 2]
    assert [type(back[i]) for i in (0, 1, 4)] == [str, int, int]


def test_prolog_tells_apart_what_python_finds_equal(rules):
    for a, b in [(1, 1.0), (1, True), (0, False), ("a", Text("a")), (0.0, -0.0)]:
        assert not rules.echo(a, b) and not rules.echo([a], [b])
    assert Term("f", 1) == Term("f", 1.0)
    assert hash(Term("f", 1)) == hash(Term("f", 1.0))


def test_variables(rules):
    x = Var()
    assert rules.echo(Term("f", x), ...).one() == (x, Term("f", x))
    a, b = rules.echo(..., ...).one()
    assert isinstance(a, Var) and a is b
    partial = rules.prolog.query("X = [1, 2|T]").one()
    assert partial["X"] == Term("[|]", 1, Term("[|]", 2, partial["T"]))
    assert str(partial["X"]) == "[1,2|T]"
    assert rules.echo(Term("[|]", 1, [2]), ...).one() == [1, 2]


def test_each_ellipsis_in_a_repeated_list_is_its_own_unknown(rules):
    assert rules.echo([[...] * 2] * 2, [[1, 2], [3, 4]]).one() == (1, 2, 3, 4)


def test_lists_in_an_answer_are_not_aliases(rules):
    grid = rules.prolog.query("_Row = [f(0)], Grid = [_Row, _Row]").one()["Grid"]
    assert grid[0] == grid[1] and grid[0] is not grid[1]


def test_term():
    term = Term("+", Term("*", 2, "X"), [Text("s"), (1, 2), {"k": None}])
    assert eval(repr(term)) == term
    assert str(Term("*", Term("+", 1, "A b"), Var("X"))) == "(1+'A b')*X"
    assert str(Term("f", {"a": 1})) == "f(_{a:1})"
    assert eval(repr(Term("f", 10**5000))) == Term("f", 10**5000)
    assert Term("f", 1) != Term("g", 1) != Term("g", 1, 1) != "g"
    with pytest.raises(TypeError, match="unhashable"):
        hash(term)
    with pytest.raises(AttributeError):
        term.name = "-"
    with pytest.raises(TypeError, match="name is a str"):
        Term(1, 2)
    match term:
        case Term("+", (Term("*", (factor, _)), [_, (a, b), _])):
            assert (factor, a, b) == (2, 1, 2)
        case _:
            pytest.fail("no match")


@pytest.mark.parametrize("shape", ["term", "list", "pair"])
def test_depth_does_no_harm(rules, shape):
    deep, twin = (Term("top", rules.nest(10_000, shape, ...).one()) for _ in "ab")
    assert rules.echo(deep, ...).one() == twin
    assert rules.nest(10_000, shape, deep.args[0])
    assert len(repr(deep)) > 20_000 and len(str(deep)) > 20_000
    if shape != "list":
        assert hash(deep) == hash(twin)


def test_a_term_that_is_exponential_as_a_tree(rules):
    term = rules.doubled(200, ...).one()
    assert rules.echo(term, ...).one() == term


def test_cycles_are_refused(rules):
    ring, knot = [1], {}
    ring.append(Term("f", ring))
    knot["self"] = knot
    with pytest.raises(ValueError, match="cyclic list"):
        rules.echo(ring, ...)
    with pytest.raises(ValueError, match="cyclic dict"):
        rules.echo(knot, ...)
    for goal in ["X = f(X)", "X = [1, 2|X]", "X = [X]", "X = [a|T], T = [b, X]"]:
        with pytest.raises(ValueError, match="cyclic term"):
            rules.prolog.query(goal).first()
    assert repr(ring[1]) == "Term('f', [1, ...])"


def test_any_string_is_only_a_value(rules):
    @settings(derandomize=True, max_examples=100, deadline=None, database=None)
    @given(
        st.text(st.characters()) | st.sampled_from(["[]", "halt", "a'), halt(", "X"])
    )
    def check(text):
        for value in text, Text(text):
            with rules.prolog.snapshot():
                rules.prolog.assertz(Term("note", value))
                rules.prolog.add_facts("note", [(value,)])
                back = rules.note(...).all() + rules.echo(value, ...).all()
            back.append(rules.prolog.query("X = Y", Y=value).one()["X"])
            assert back == [value] * 4 and {type(v) for v in back} == {type(value)}

    check()


def test_the_standard_reading(load):
    rules = load("echo(X, X).", iso=True)
    assert rules.echo("[]", []) and rules.echo(["[]"], [[]])
    assert rules.echo(Term(".", 1, []), [1]) and rules.echo(Term("[|]", 1, []), [1])


def test_values_from_another_copy_of_the_runtime(rules, monkeypatch):
    folder = Path(pl2py_runtime.__file__).parent
    spec = importlib.util.spec_from_file_location("bundled", folder / "__init__.py")
    other = importlib.util.module_from_spec(spec)
    monkeypatch.setitem(sys.modules, "bundled", other)
    spec.loader.exec_module(other)
    assert other.Term is not Term and other.Term.__module__ == "bundled"
    theirs = other.Term("f", other.Text("s"), other.Term("-", 1, 2))
    assert rules.written(theirs, ...).one() == 'f("s",1-2)'
    ours = rules.echo(theirs, ...).one()
    assert type(ours) is Term and ours == theirs == ours and hash(ours) == hash(theirs)
    assert rules.echo(other.Var(), 1).one() == 1
