import csv
import sqlite3
import time

import pytest

from pl2py_runtime import PrologError, PrologHalt, Term, Text, Var

SOURCE = """
:- dynamic price/2, vip/1, stock/2.
cheap(Item) :- price(Item, P), P < 5.
available(Item) :- stock(Item, N), N > 0.
any_stock(Item) :- stock(Item, _), !.
rated(Item, R) :- rating(Item, R).
fixed(1).
"""


@pytest.fixture
def shop(load):
    return load(SOURCE)


def test_add_facts_takes_any_rows(shop):
    db = sqlite3.connect(":memory:")
    db.row_factory = sqlite3.Row
    assert (
        shop.prolog.add_facts("price", db.execute("values ('tea', 3), ('jam', 9)")) == 2
    )
    db.close()
    shop.prolog.add_facts("rating", csv.reader(["tea,good"]))
    shop.prolog.add_facts("rating", iter([("jam", [Text("a"), None])]))
    shop.prolog.add_facts("vip", ["ann", ("bob",)])
    assert shop.prolog.add_facts("price", []) == 0
    assert shop.cheap(...).all() == ["tea"] and shop.vip(...).all() == ["ann", "bob"]
    assert shop.rated(..., ...).all() == [("tea", "good"), ("jam", ["a", None])]


def broken_rows():
    yield "tea", 3
    raise OSError("the disk is gone")


RING = []
RING.append(RING)


@pytest.mark.parametrize(
    "rows, error, message",
    [
        ([("tea", 3), ("jam",)], ValueError, "row 2 for price/2 .* 1 instead of 2"),
        ([("tea", 3, 4)], ValueError, "row 1 for price/2 .* 3 instead of 2"),
        ([("tea", 3), "ab"], TypeError, "row 2 .* not str"),
        ([{"item": "tea", "price": 3}], TypeError, "row 1 .* not dict"),
        ("ab", TypeError, "iterable of rows"),
        ([("tea", 3), ("jam", RING)], ValueError, "cyclic list"),
        (broken_rows, OSError, "disk is gone"),
    ],
)
def test_a_failed_add_facts_adds_nothing(shop, rows, error, message):
    with pytest.raises(error, match=message):
        shop.prolog.add_facts("price", rows() if callable(rows) else rows)
    assert not shop.price(..., ...)


def test_static_predicates_are_refused(shop):
    with pytest.raises(PermissionError, match="fixed/1"):
        shop.prolog.add_facts("fixed", [(2,)])
    with pytest.raises(PermissionError, match="fixed/1"):
        shop.prolog.foreign("fixed", 1)(lambda x: True)
    with pytest.raises(PermissionError, match="fixed/1"):
        shop.prolog.assertz(Term("fixed", 2))
    assert shop.fixed(...).all() == [1]


def test_assert_and_retract(shop):
    prolog, x = shop.prolog, Var()
    prolog.assertz(Term("vip", "ann"))
    prolog.asserta(Term("vip", "bob"))
    prolog.assertz(Term(":-", Term("vip", x), Term("fixed", x)))
    assert shop.vip(...).all() == ["bob", "ann", 1]
    assert prolog.retract(Term("vip", ...)) is True
    assert prolog.retract(Term("vip", "bob")) is False
    assert shop.vip(...).all() == ["ann", 1]
    prolog.retractall(Term("vip", ...))
    assert not shop.vip(...)


def test_a_foreign_generator(shop):
    calls = []

    @shop.prolog.foreign("stock", 2)
    def stock(item, count):
        calls.append((item, count))
        yield from [("tea", 2), ["jam", 0], ("oil", 1)]

    assert shop.available(...).all() == ["tea", "oil"] and shop.available("oil")
    assert shop.stock(..., 0).all() == ["jam"]
    assert calls == [(..., ...), ("oil", ...), (..., 0)] and callable(stock)


@pytest.mark.parametrize(
    "result, answers",
    [(True, 1), (False, 0), (None, 0), (("tea", 5), 1), (("jam", 5), 0), ((..., 5), 1)],
)
def test_a_plain_foreign_function(shop, result, answers):
    shop.prolog.foreign("rating", 2)(lambda item, rating: 1 / 0)
    shop.prolog.foreign("rating", 2)(lambda item, rating: result)
    assert len(shop.rated("tea", 5).all()) == answers


def test_a_variable_inside_an_argument_keeps_its_identity(shop):
    shop.prolog.foreign("inside", 2)(lambda term, _: (term, term.args[0]))
    assert shop.prolog.query("inside(f(X), Y), X == Y")


def test_bad_callbacks(shop):
    async def later(item, count):
        return True

    with pytest.raises(TypeError, match="async"):
        shop.prolog.foreign("stock", 2)(later)
    shop.prolog.foreign("stock", 2)(lambda item, count: iter([("tea",)]))
    with pytest.raises(ValueError, match="stock/2 has the wrong length"):
        shop.available(...).all()


@pytest.fixture(params=["stock(I, _)", "py_iter(Feed:'__call__'(a, b), I-_)"])
def feed(request, shop):
    """Runs a goal in which FEED draws on a generator, and lists what the generator did."""
    events, alive = [], []

    def rows():
        try:
            for item in "abc":
                events.append(item)
                yield item, 1
        finally:
            events.append("closed")

    @shop.prolog.foreign("stock", 2)
    def stock(item, count):
        alive.append(rows())  # so that no reference count closes it
        return alive[-1]

    shop.prolog.foreign("mark", 0)(lambda: events.append("mark") or True)

    def ask(goal):
        text = "Feed = Feed, " + goal.replace("FEED", request.param)
        return shop.prolog.query(text, Feed=stock)

    return ask, events


@pytest.mark.parametrize(
    "goal", ["FEED, !, mark", "once(FEED), mark", "catch((FEED, throw(x)), x, mark)"]
)
def test_a_cut_or_an_error_closes_the_feed_at_once(feed, goal):
    ask, events = feed
    assert ask(goal) and events == ["a", "closed", "mark"]


def test_close_and_uncaught_errors_close_the_feed(feed):
    ask, events = feed
    answers = ask("FEED")
    assert next(answers) == {"I": "a"} and events == ["a"]
    answers.close()
    with pytest.raises(PrologError):
        ask("FEED, throw(x)").first()
    with pytest.raises(PrologHalt):
        ask("FEED, halt").first()
    assert events == ["a", "closed"] * 3


def test_a_python_exception_is_caught_in_prolog_or_arrives_itself(shop):
    original = KeyError("tea")

    @shop.prolog.foreign("boom", 0)
    def boom():
        raise original

    row = shop.prolog.query("catch(boom, error(python_error(Type, E), _), true)").one()
    assert row == {"Type": "KeyError", "E": original}
    for goal in "boom", "catch(boom, E, throw(E))", "findall(x, \\+ boom, _)":
        with pytest.raises(KeyError) as caught:
            shop.prolog.query(goal).all()
        assert caught.value is original and original.__context__ is None


def test_stop_iteration_does_not_pass_for_failure(shop):
    def rows(item, count):
        yield next(iter([]))

    for function in rows, lambda item, count: next(iter([])):
        shop.prolog.foreign("stock", 2)(function)
        with pytest.raises(RuntimeError) as caught:
            list(shop.available(...))
        assert isinstance(caught.value.__cause__, StopIteration)


def test_a_ball_crosses_a_callback(shop):
    shop.prolog.foreign("inner", 0)(lambda: bool(shop.prolog.query("throw(ball(1))")))
    assert shop.prolog.query("catch(inner, ball(X), true)").one() == {"X": 1}

    @shop.prolog.foreign("refuse", 0)
    def refuse():
        raise PrologError(Term("refused", "tea"))

    assert shop.prolog.query("catch(refuse, refused(X), true)").one() == {"X": "tea"}


def test_within_reaches_into_callbacks(shop):
    def endless(item, count):
        while True:
            yield "jam", 0

    shop.prolog.foreign("stock", 2)(endless)
    shop.prolog.foreign("inner", 0)(lambda: bool(shop.prolog.query("repeat, fail")))
    shop.prolog.foreign("slow", 0)(lambda: time.sleep(0.03) or True)
    for goal in "stock(tea, _)", "inner", "slow", "py_call(itertools:count(), _)":
        with pytest.raises(TimeoutError):
            shop.prolog.query(goal).within(seconds=0.02).first()


@pytest.mark.parametrize(
    "call, value",
    [
        ("math:sqrt(16)", 4.0),
        ("math:pi", 3.141592653589793),
        ("os:path:basename('a/b')", "b"),
        ("'os.path':basename(\"a/b\")", "b"),
        ("len([a, b])", 2),
        ("sorted([1, 3, 2], reverse = @(true))", [3, 2, 1]),
        ("str(abc):upper()", "ABC"),
        ("divmod(7, 2)", (3, 1)),
        ("range(1, 4)", [1, 2, 3]),
        ("zip([1], [a])", [(1, "a")]),
        ("len(eval(range(5)))", 5),
        ("repr(-(1))", "(1,)"),
        ("repr(#(f(x)))", "'f(x)'"),
        ("repr(prolog(eval(x)))", "Term('eval', 'x')"),
        ("json:dumps({a: 1, b: [py({}), @(none)]})", '{"a": 1, "b": [{}, null]}'),
        ("json:loads('{\"a\": true}')", {"a": True}),
        ("set(py_set([1, 1]))", Term("py_set", [1])),
    ],
)
def test_py_call(shop, call, value):
    assert shop.prolog.query(f"py_call({call}, X)").one() == {"X": value}


def test_py_call_on_objects(shop):
    query = shop.prolog.query
    goal = """py_call(types:'SimpleNamespace'(), Box), py_is_object(Box),
              py_call(Box:size = 3), py_call(Box:size, Size)"""
    row = query(goal).one()
    assert row["Size"] == row["Box"].size == 3
    goal = "py_call(list(), L, [py_object(true)]), py_call(L:append(1))"
    assert query(goal).one() == {"L": [1]}
    assert [row["X"] for row in query("py_iter(range(3), X)")] == [0, 1, 2]
    assert query("py_iter(itertools:count(), X), X > 5").first() == {"X": 6}


@pytest.mark.parametrize(
    "goal, error",
    [
        ("py_call(int(x))", ValueError),
        ("py_call(no_such_module:f())", ModuleNotFoundError),
        ("py_call(math:nothing)", AttributeError),
        ("py_iter(abs(1), _)", TypeError),
        ("py_call(_)", PrologError),
        ("py_call(abs(_))", PrologError),
        ("py_call(1:real)", PrologError),
        ("py_call(abs(1), _, [fast])", PrologError),
    ],
)
def test_py_call_errors(shop, goal, error):
    with pytest.raises(error):
        shop.prolog.query(goal).first()
    assert shop.prolog.query(f"catch(({goal}, fail), error(_, _), true)")
