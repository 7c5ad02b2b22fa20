import copy
import pickle
import sys
from fractions import Fraction

import pytest

from pl2py_runtime import Answer, PrologError, PrologHalt, Term, Text, Var

SOURCE = """
class(a).
'odd name'(b).
nest(0, _, leaf) :- !.
nest(N, Shape, T) :- M is N - 1, nest(M, Shape, Inner), wrap(Shape, Inner, T).
wrap(term, X, f(X)).
wrap(list, X, [X]).
wrap(pair, X, X-1).
wrap(dict, X, _{k: X}).
wrap(shared, X, f(X, X)).
"""


@pytest.fixture
def rules(load):
    return load(SOURCE)


def again(value):
    return pickle.loads(pickle.dumps(value))


def test_values():
    x = Var("X")
    term = Term(
        "f", x, Text("s"), [1.5, Fraction(1, 3), None], (1, 2), {"k": Term("g")}
    )
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        back, variable = pickle.loads(pickle.dumps([term, x], protocol))
        assert back == Term("f", variable, *term.args[1:]) and variable.name == "X"
        assert type(back.args[1]) is Text
    assert isinstance(again(Term("-", 1, 2)), tuple)
    assert again(Answer(1, True, [Term("g")])) == Answer(1, True, [Term("g")])


@pytest.mark.parametrize("shape", ["term", "list", "pair", "dict", "shared"])
def test_answers_of_any_depth(rules, shape):
    answer = rules.nest(5000, shape, ...).one()
    for back in again(again(answer)), copy.deepcopy(answer):
        assert Term("answer", back) == Term("answer", answer)


@pytest.mark.parametrize(
    "goal",
    ["_ is 1/0", "nothing", "nest(5000, term, T), throw(T)", "term_to_atom(_, 'a b')"]
    + ["open(no_such_file, read, _)", "throw(time_limit_exceeded)"],
)
def test_errors(rules, goal):
    with pytest.raises(PrologError) as caught:
        rules.prolog.query(goal).first()
    error = caught.value
    error.add_note("in record 7")
    back = again(error)
    assert type(back) is type(error) and str(back) == str(error)
    assert str(back.term) == str(error.term) and back.__notes__ == ["in record 7"]


def test_halt():
    assert again(PrologHalt(3)).status == 3


def test_predicates_go_by_the_name_of_their_module(rules, monkeypatch):
    assert again(rules.class_) is rules.class_ and again(rules.prolog) is rules.prolog
    assert again(rules.prolog.predicate("odd name", 1))(...).one() == "b"
    with rules.class_(...) as answers, pytest.raises(TypeError, match="all()"):
        pickle.dumps(answers)
    monkeypatch.delitem(sys.modules, "rules")
    with pytest.raises(pickle.PicklingError, match="import rules"):
        pickle.dumps(rules.class_)


# What version 0.1 wrote. Every later version has to read these, so never change them.
STORED = {
    "term": (
        b"cpl2py_runtime\n_unpickle\np0\n(I1\nVvtrvlvvuvvdt\np1\n(lp2\nI1\na"
        b"Vg\np3\naI1\naI0\nacpl2py_runtime\nText\np4\n(Vs\np5\ntp6\nRp7\naI1\na"
        b"I1\naF2.5\naI2\naVk\np8\naNaI2\naVf\np9\naI5\natp10\nRp11\n."
    ),
    "answer": (
        b"cpl2py_runtime\nAnswer\np0\n(cpl2py_runtime\n_unpickle\np1\n(I1\n"
        b"Vvvt\np2\n(lp3\nVa\np4\naI1\naV-\np5\naI2\natp6\nRp7\nI01\n(lp8\ntp9\nRp"
        b"10\n."
    ),
    "predicate": (
        b"cpl2py_runtime\n_import_attribute\np0\n(Vrules\np1\nVclass_\np2\n"
        b"tp3\nRp4\n."
    ),
    "handle": (
        b"cpl2py_runtime\n_import_attribute\np0\n(Vrules\np1\nVprolog\np2\n"
        b"tp3\nRp4\n."
    ),
    "odd": (
        b"c__builtin__\ngetattr\np0\n(cpl2py_runtime\n_import_attribute\n"
        b"p1\n(Vrules\np2\nVprolog\np3\ntp4\nRp5\nVpredicate\np6\ntp7\nRp8\n(Vo"
        b"dd name\np9\nI1\ntp10\nRp11\n."
    ),
    "error": (
        b"cpl2py_runtime\nPrologTypeError\np0\n(cpl2py_runtime\n_unpickl"
        b"e\np1\n(I1\nVvvtvt\np2\n(lp3\nVatom\np4\naI1\naVtype_error\np5\naI2\na"
        b"cpl2py_runtime\nVar\np6\n(VContext\np7\ntp8\nRp9\naVerror\np10\naI2"
        b"\natp11\nRp12\nVType error\np13\ntp14\nRp15\n."
    ),
}


def stored_values(rules):
    shared = Term("g", 1)
    return {
        "term": Term("f", shared, shared, [Text("s")], (1, 2.5), {"k": None}),
        "answer": Answer(Term("-", "a", 1), True, []),
        "predicate": rules.class_,
        "handle": rules.prolog,
    }


@pytest.mark.parametrize("name", ["term", "answer", "predicate", "handle"])
def test_stored_pickles_still_load(rules, name):
    assert pickle.loads(STORED[name]) == stored_values(rules)[name]


def test_a_stored_error_and_a_stored_odd_predicate_still_load(rules):
    error = pickle.loads(STORED["error"])
    assert isinstance(error, PrologError) and isinstance(error, TypeError)
    assert str(error) == "Type error" and error.term.args[1].name == "Context"
    assert pickle.loads(STORED["odd"])(...).one() == "b"


def test_a_later_format_is_refused():
    with pytest.raises(pickle.UnpicklingError, match="newer pl2py"):
        pickle.loads(STORED["term"].replace(b"(I1\n", b"(I2\n", 1))
