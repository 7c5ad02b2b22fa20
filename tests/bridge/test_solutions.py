import _thread
import gc
import pydoc
import subprocess
import sys
import threading
import time
import traceback
import warnings

import pytest

import pl2py_runtime
from pl2py_runtime import (
    Answer,
    PrologError,
    PrologHalt,
    Solutions,
    Term,
    UndefinedAnswerError,
    Var,
)

SOURCE = """
parent(tom, bob).  parent(tom, liz).  parent(bob, ann).
ancestor(X, Y) :- parent(X, Y).
ancestor(X, Y) :- parent(X, Z), ancestor(Z, Y).
likes(ann, bob).  likes(bob, bob).
age(ann, 7).  age(bob, 30).
size(0).  size(small, 1).
class(a).  len(b).  prolog(c).  'odd name'(1, 2).
nat(0).
nat(N) :- nat(M), N is M + 1.
loop :- loop.
stubborn :- catch(loop, _, stubborn).
:- dynamic log/1.
guarded(X) :- setup_call_cleanup(true, nat(X), assertz(log(closed))).
grows([a|T]) :- ( T = [] ; T = [b] ).
:- meta_predicate twice(0).
twice(G) :- G, G.
"""


@pytest.fixture
def family(load):
    return load(SOURCE)


def test_the_shape_of_an_answer(family):
    assert list(family.ancestor("tom", ...)) == ["bob", "liz", "ann"]
    assert family.parent(..., ...).first() == ("tom", "bob")
    assert family.parent("tom", "bob").all() == [True]
    assert family.parent("tom", "bob") and not family.parent("bob", "tom")


def test_unknowns_count_once_from_left_to_right(family):
    x, y = Var(), Var()
    assert family.likes(x, x).all() == ["bob"] == family.likes(x, x).all()
    same = family.prolog.predicate("=", 2)
    left = Term("f", [y, Term("g", ..., y)], x)
    assert same(left, Term("f", [1, Term("g", 2, 1)], 3)).one() == (1, 2, 3)


def test_first_one_and_all(family):
    assert family.parent("tom", ...).first() == "bob"
    assert family.parent("ann", ...).first(default=None) is None
    assert family.parent(..., "bob").one() == "tom"
    assert family.parent("ann", ...).all() == []
    for ask in Solutions.first, Solutions.one:
        with pytest.raises(LookupError, match="parent/2 has no answer"):
            ask(family.parent("ann", ...))
    with pytest.raises(LookupError, match="more than one"):
        family.nat(...).one()


def test_answers_are_lazy_and_the_truth_value_loses_none(family):
    numbers, others = family.nat(...), family.nat(...)
    assert numbers and numbers
    assert [next(numbers), next(others), next(numbers), next(others)] == [0, 0, 1, 1]
    children = family.parent("tom", ...)
    assert children and children.all() == ["bob", "liz"] and not children


def test_an_answer_is_a_copy(family):
    assert family.grows(...).all() == [["a"], ["a", "b"]]


def _with(answers):
    with answers:
        next(answers)


def _close(answers):
    next(answers)
    answers.close()


@pytest.mark.parametrize("finish", [Solutions.first, _with, _close])
def test_ways_to_close(family, finish):
    answers = family.guarded(...)
    finish(answers)
    assert family.log(...).all() == ["closed"] and answers.all() == []


def test_dropping_closes(family):
    answers = family.guarded(...)
    next(answers)
    assert not family.log(...)
    del answers
    assert family.log(...).all() == ["closed"]


def test_an_error_in_a_cleanup_reaches_close_and_the_others_still_run(family):
    goal = "call_cleanup(call_cleanup(nat(_), throw(inner)), assertz(log(outer)))"
    with pytest.raises(PrologError) as caught:
        family.prolog.query(goal).first()
    assert caught.value.term == "inner" and family.log(...).all() == ["outer"]


def test_a_query_that_is_never_asked_warns(family):
    with pytest.warns(RuntimeWarning, match="parent/2 was never asked") as caught:
        family.parent("tom", ...)
    assert caught[0].filename == __file__
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        family.parent("tom", ...).close()
        bool(family.parent("tom", ...))
    assert not caught


def test_attributes(family):
    assert family.size(...).one() == 0 and family.size(..., ...).one() == ("small", 1)
    assert family.class_(...).one() == "a" and family.len(...).one() == "b"
    assert "len" not in vars(family) and family.len is family.len
    assert family.prolog.predicate("prolog", 1)(...).one() == "c"
    assert family.prolog.predicate("odd name", 2)(1, ...).one() == 2
    assert {"class_", "prolog", "parent"} <= set(dir(family))
    assert not hasattr(family, "append") and not hasattr(family, "parnet")
    with pytest.raises(TypeError, match="size takes 1 or 2 arguments, not 3"):
        family.size(1, 2, 3)
    with pytest.raises(NameError, match="parent/3"):
        family.prolog.predicate("parent", 3)
    family.prolog.assertz(Term("size", 1, 2, 3))
    assert family.size(1, 2, ...).one() == 3


def test_a_module_shows_only_its_exports(load):
    shop = load(
        ":- module(shop, [price/1]).  price(X) :- cost(X).  price(1, 2).  cost(3).",
        name="shop",
    )
    assert shop.price(...).one() == 3
    assert [name for name in dir(shop) if not name.startswith("_")] == [
        "price",
        "prolog",
    ]
    with pytest.raises(AttributeError, match="cost/1 is not exported"):
        _ = shop.cost
    with pytest.raises(TypeError, match="takes 1 argument,"):
        shop.price(1, 2)
    assert shop.prolog.predicate("cost", 1)(...).one() == 3
    assert shop.prolog.query("cost(X)").one() == {"X": 3}


def test_meta_arguments(family):
    assert family.twice(Term("parent", "bob", ...)).all() == ["ann"]


def test_help(family):
    text = pydoc.render_doc(family.size, renderer=pydoc.plaintext)
    assert "size(*args)" in text and "size/1" in text and "size/2" in text
    assert "Succeeds if" in family.prolog.predicate("forall", 2).__doc__


def test_queries_as_text(family):
    query = family.prolog.query
    assert query("age(Who, Age), Age >= Min", Min=18).all() == [
        {"Who": "bob", "Age": 30}
    ]
    assert query("age(Who, _Age).", Who=...).all() == [{"Who": "ann"}, {"Who": "bob"}]
    assert query("parent(tom, X), !").all() == [{"X": "bob"}]
    assert query("true").all() == [{}]
    assert query("X = D.name", D={"name": "ann"}).one() == {"X": "ann"}
    with pytest.raises(TypeError, match="no variable Mni; it has Age, Min"):
        query("Age >= Min", Mni=18)
    with pytest.raises(SyntaxError):
        query("age(Who")
    with pytest.raises(SyntaxError):
        query("true. halt.")


def test_the_same_text_follows_changes_to_operators_and_flags(family):
    query = family.prolog.query
    assert query('X = 1 - 2 - "a"').one() == {"X": ((1, 2), "a")}
    assert query("op(500, xfy, -), set_prolog_flag(double_quotes, codes)")
    assert query('X = 1 - 2 - "a"').one() == {"X": (1, (2, [97]))}


@pytest.mark.parametrize(
    "goal, ours, natural",
    [
        ("_ is a + 1", "PrologTypeError", TypeError),
        ("_ is 1 / 0", "PrologZeroDivisionError", ZeroDivisionError),
        ("_ is 1.0e308 * 10", "PrologOverflowError", OverflowError),
        ("_ is sqrt(-1)", "PrologEvaluationError", ArithmeticError),
        ("_ is _ + 1", "PrologInstantiationError", ValueError),
        ("throw(error(domain_error(a, b), _))", "PrologDomainError", ValueError),
        ("nothing", "PrologNameError", NameError),
        ("open(no_such_file, read, _)", "PrologFileNotFoundError", FileNotFoundError),
        ("assertz(atom(a))", "PrologPermissionError", PermissionError),
        ("throw(error(resource_error(memory), _))", "PrologResourceError", MemoryError),
        ("term_to_atom(_, 'a b')", "PrologSyntaxError", SyntaxError),
    ],
)
def test_iso_errors(family, goal, ours, natural):
    with pytest.raises(natural) as caught:
        family.prolog.query(goal).first()
    error = caught.value
    assert type(error) is getattr(pl2py_runtime, ours) and isinstance(
        error, PrologError
    )
    assert error.term.name == "error" and not isinstance(error, LookupError)
    shown = "".join(traceback.format_exception(error))
    assert f"pl2py_runtime.{ours}: {error}" in shown
    assert "machine.py" not in shown and "Thrown" not in shown


def test_any_ball(family):
    with pytest.raises(PrologError, match=r"oops\(1") as caught:
        family.prolog.query("throw(oops(1, [a]))").all()
    assert type(caught.value) is PrologError
    assert caught.value.term == Term("oops", 1, ["a"])
    with pytest.raises(PrologError) as caught:
        family.prolog.query("_X = f(_X), throw(_X)").all()
    assert caught.value.term == Term("f", ...)


def test_halt_is_an_ordinary_exception(family):
    with pytest.raises(PrologHalt) as caught:
        family.prolog.query("catch(halt(3), _, true)").first()
    assert caught.value.status == 3 and isinstance(caught.value, Exception)


def test_programs_never_meet(load):
    one, other = load(":- dynamic fact/1.", "one"), load(":- dynamic fact/1.", "other")
    one.prolog.assertz(Term("fact", 1))
    assert one.prolog.query("op(700, xfx, is_a)") and not other.fact(...)
    with pytest.raises(SyntaxError):
        other.prolog.query("X = (a is_a b)")


def test_output_follows_sys_stdout(family, capsys):
    family.prolog.query("write(hello), nl").first()
    assert capsys.readouterr().out == "hello\n"


@pytest.mark.parametrize("name", ["loop", "stubborn"])
def test_within(family, name):
    with pytest.raises(TimeoutError) as caught:
        getattr(family, name)().within(seconds=0.02).first()
    assert isinstance(caught.value, PrologError)
    assert family.parent("tom", ...).within(seconds=60).all() == ["bob", "liz"]


def test_within_covers_all_the_answers_but_not_the_caller(family, monkeypatch):
    with pytest.raises(TimeoutError):
        family.guarded(...).within(seconds=0.02).all()
    assert family.log(...).all() == ["closed"]
    numbers = family.prolog.predicate("between", 3)(0, "inf", ...).within(seconds=60)
    assert next(numbers) == 0
    later = time.monotonic() + 3600
    for module in "bridge.solutions", "core.limits":
        monkeypatch.setattr(f"pl2py_runtime.{module}.monotonic", lambda: later)
    assert [next(numbers) for _ in range(5000)][-1] == 5000


def test_bad_limits(family):
    with family.nat(...) as numbers:
        for seconds in -1, float("nan"):
            with pytest.raises(ValueError, match="time limit"):
                numbers.within(seconds)
        next(numbers)
        with pytest.raises(ValueError, match="before the first answer"):
            numbers.within(1)


def test_ctrl_c_stops_a_query_and_leaves_the_program_usable(family):
    family.prolog.foreign("started", 0)(
        lambda: threading.Timer(0.01, _thread.interrupt_main).start() or True
    )
    with pytest.raises(KeyboardInterrupt):
        family.prolog.query("guarded(_), started, stubborn").first()
    assert family.log(...).all() == ["closed"]
    assert family.ancestor("bob", ...).all() == ["ann"]


def test_a_running_query_cannot_be_asked(family):
    family.prolog.foreign("again", 0)(lambda: next(answers))
    answers = family.prolog.query("again")
    with pytest.raises(ValueError, match="already running"):
        answers.all()


def test_undefined_answers(load):
    game = load("""
        :- table win/1.
        win(X) :- move(X, Y), tnot(win(Y)).
        move(a, b).  move(b, a).  move(c, d).
        """)
    assert game.win("c") and not game.win("d")
    with pytest.raises(UndefinedAnswerError, match="detailed"):
        bool(game.win("a"))
    found = {a.value: a.undefined for a in game.win(...).detailed()}
    assert found == {"a": True, "b": True, "c": False}


def test_remaining_constraints(load):
    rules = load("other(X) :- dif(X, a).")
    x = Var()
    assert rules.other(x).detailed().one() == Answer(x, False, [Term("dif", x, "a")])
    assert rules.other("b").detailed().one() == Answer(True)
    assert rules.other(x).one() is x


def test_abandoned_queries_leave_memory_flat(family):
    def run(count):
        for _ in range(count // 2):
            next(family.ancestor("tom", ...))
            family.parent("bob", ...).all()
        gc.collect()
        return sys.getallocatedblocks()

    before = run(2000)
    assert run(100_000) - before < 500


def test_the_package_loads_its_names_lazily_and_lightly():
    code = """if True:
        import sys, pl2py_runtime as runtime
        assert "pl2py_runtime.bridge.values" not in sys.modules
        assert all(hasattr(runtime, name) for name in runtime.__all__)
        runtime.Solutions[int]
        print(sorted({"typing", "inspect", "enum", "threading", "re"} & set(sys.modules)))
        """
    folder = pl2py_runtime.__path__[0].rpartition("pl2py_runtime")[0]
    command = [sys.executable, "-S", "-OO", "-c", code.replace("assert ", "")]
    for arguments in command, [sys.executable, "-S", "-c", code]:
        done = subprocess.run(arguments, cwd=folder, capture_output=True, text=True)
        assert (done.stdout, done.stderr) == ("[]\n", "")
