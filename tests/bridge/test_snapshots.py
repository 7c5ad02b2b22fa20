import asyncio
import contextvars
import gc
import random
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from pl2py_runtime import Term, Var

SOURCE = """
:- dynamic item/1, cart/2, tick/1, edge/2.
item(a).  item(b).  item(c).
total(Who, Sum) :- findall(N, cart(Who, N), Ns), sum(Ns, 0, Sum).
sum([], S, S).
sum([N|Ns], S0, S) :- S1 is S0 + N, sum(Ns, S1, S).
drain(N0, N) :- retract(tick(_)), !, N1 is N0 + 1, drain(N1, N).
drain(N, N).
"""


@pytest.fixture
def shop(load):
    return load(SOURCE)


def outside(function, *args):
    """As another thread would do it."""
    return contextvars.Context().run(function, *args)


def item(name):
    return Term("item", name)


def test_changes_are_private_and_gone_at_the_end(shop):
    with pytest.raises(KeyError), shop.prolog.snapshot():
        shop.prolog.asserta(item("first"))
        shop.prolog.assertz(item("last"))
        assert shop.prolog.retract(item("b")) and not shop.prolog.retract(item("b"))
        shop.prolog.add_facts("fresh", [(1,)])
        assert shop.item(...).all() == ["first", "a", "c", "last"]
        assert outside(lambda: shop.item(...).all()) == ["a", "b", "c"]
        raise KeyError
    assert shop.item(...).all() == ["a", "b", "c"] and not shop.fresh(...)


def test_it_sees_the_database_as_it_was(shop):
    with shop.prolog.snapshot():
        outside(shop.prolog.retract, item("b"))
        outside(shop.prolog.retract, item("a"))
        outside(shop.prolog.assertz, item("d"))
        assert shop.item(...).all() == ["a", "b", "c"] and shop.item("b")
        assert shop.prolog.retract(item("a"))
        assert shop.item(...).all() == ["b", "c"]
        goal = "predicate_property(item(_), number_of_clauses(N))"
        assert shop.prolog.query(goal).one() == {"N": 2}
    assert shop.item(...).all() == ["c", "d"]


def test_a_rule_that_was_retracted_outside_still_runs(shop):
    x = Var()
    shop.prolog.assertz(Term(":-", Term("cart", x, 1), item(x)))
    with shop.prolog.snapshot():
        outside(shop.prolog.retractall, Term("cart", ..., ...))
        assert shop.total("a", ...).one() == shop.total("b", ...).one() == 1


def test_a_query_stays_with_its_snapshot_and_so_do_its_callbacks(shop):
    shop.prolog.foreign("seen", 1)(lambda _: (shop.item(...).all(),))
    before = shop.item(...)
    with shop.prolog.snapshot():
        shop.prolog.assertz(item("d"))
        inside, callback = shop.item(...), shop.seen(...)
        assert before.all() == ["a", "b", "c"]
    assert inside.all() == callback.one() == ["a", "b", "c", "d"]


def test_global_variables_and_tables(load):
    graph = load("""
        :- dynamic edge/2.
        :- table path/2.
        path(X, Y) :- edge(X, Y).
        path(X, Y) :- path(X, Z), edge(Z, Y).
        edge(1, 2).
        """)
    query = graph.prolog.query
    assert query("nb_setval(count, 1)")
    with graph.prolog.snapshot():
        assert outside(lambda: query("nb_setval(count, 5)").one()) == {}
        assert query("nb_getval(count, 1), nb_setval(count, 2)")
        graph.prolog.assertz(Term("edge", 2, 3))
        assert sorted(graph.path(1, ...)) == [2, 3]
    assert query("nb_getval(count, 5)") and graph.path(1, ...).all() == [2]


def test_it_leaves_other_programs_alone(shop, load):
    other = load(":- dynamic item/1.", "other")
    with shop.prolog.snapshot():
        shop.prolog.assertz(item("d"))
        other.prolog.assertz(item("kept"))
        with other.prolog.snapshot():
            other.prolog.assertz(item("gone"))
            assert shop.item("d") and other.item(...).all() == ["kept", "gone"]
    assert other.item(...).all() == ["kept"] and not shop.item("d")


@pytest.mark.parametrize("seed", range(6))
def test_nested_snapshots_agree_with_copied_lists(shop, seed):
    """Every view goes on changing after the ones inside it have started."""
    rng = random.Random(seed)
    rows = [(n % 7, n) for n in range(rng.choice([3, 80]))]
    shop.prolog.add_facts("edge", rows)
    views = [(contextvars.Context(), rows)]
    for n in range(100, 700):
        context, model = rng.choice(views)
        key, action = rng.randrange(7), rng.random()
        if action < 0.02:
            views.append((context.copy(), model[:]))
            views[-1][0].run(shop.prolog.snapshot().__enter__)
        elif action < 0.2:
            context.run(shop.prolog.assertz, Term("edge", key, n))
            model.append((key, n))
        elif action < 0.3:
            context.run(shop.prolog.asserta, Term("edge", key, n))
            model.insert(0, (key, n))
        elif action < 0.65:
            match = next((row for row in model if row[0] == key), None)
            assert context.run(shop.prolog.retract, Term("edge", key, ...)) == bool(
                match
            )
            if match:
                model.remove(match)
        elif action < 0.8:
            found = context.run(shop.edge, key, ...).all()
            assert found == [value for k, value in model if k == key]
        else:
            assert context.run(shop.edge, ..., ...).all() == model


def test_a_call_in_a_snapshot_has_the_logical_update_view(shop):
    shop.prolog.add_facts("tick", [(n,) for n in range(100)])
    with shop.prolog.snapshot():
        shop.prolog.retract(Term("tick", 50))
        ticks = shop.tick(...)
        assert next(ticks) == 0
        shop.prolog.retractall(Term("tick", ...))
        shop.prolog.assertz(Term("tick", 100))
        assert ticks.all() == [n for n in range(1, 100) if n != 50]


def count_calls(function):
    """A measure of work that does not depend on the clock."""
    events = []
    sys.setprofile(lambda *event: events.append(None))
    try:
        function()
    finally:
        sys.setprofile(None)
    return len(events)


def test_work_does_not_grow_with_the_table(shop):
    shop.prolog.add_facts("edge", [(n, -n) for n in range(20_000)])

    def visit():
        with shop.prolog.snapshot(), shop.prolog.snapshot():
            shop.prolog.retract(Term("edge", 7, ...))
            shop.prolog.assertz(Term("edge", "new", -9))
            assert shop.edge(..., -9).all() == [9, "new"] and not shop.edge(7, ...)

    visit()  # builds the indexes
    assert count_calls(visit) < 2000


def test_emptying_a_queue_takes_linear_work(shop):
    shop.prolog.add_facts("tick", [(n,) for n in range(2000)])
    with shop.prolog.snapshot():
        assert count_calls(lambda: shop.drain(0, 2000).one()) < 2000 * 300
        assert not shop.tick(...)
    assert len(shop.tick(...).all()) == 2000


def test_snapshots_leave_memory_flat(shop):
    def run(count):
        for n in range(count):
            with shop.prolog.snapshot():
                shop.prolog.assertz(item(n))
                next(shop.item(...))
        gc.collect()
        return sys.getallocatedblocks()

    before = run(500)
    assert run(3000) - before < 500


def check_a_cart(shop, who, amount):
    """Yields wherever another task may run."""
    with shop.prolog.snapshot():
        ticks = shop.tick(...).all()
        assert ticks == list(range(len(ticks)))
        shop.prolog.add_facts("cart", [(who, amount), (who, 1)])
        yield
        assert shop.prolog.retract(item("a"))
        assert shop.cart(..., ...).all() == [(who, amount), (who, 1)]
        yield
        assert shop.total(who, ...).one() == amount + 1
        assert shop.item(...).all() == ["b", "c"] and shop.tick(...).all() == ticks


@pytest.fixture
def busy_shop(shop):
    """Another thread asserts meanwhile. No update may be lost, and no cart may leak."""
    stop, done = threading.Event(), []

    def write():
        while len(done) < 60 and not stop.wait(0.001):
            shop.prolog.assertz(Term("tick", len(done)))
            done.append(len(done))
        while not stop.wait(0.001):
            shop.prolog.assertz(Term("edge", 1, 1))
            assert shop.prolog.retract(Term("edge", 1, 1))

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-4)
    with ThreadPoolExecutor(1) as pool:
        writer = pool.submit(write)
        yield shop
        stop.set()
    sys.setswitchinterval(interval)
    writer.result()
    assert done and shop.tick(...).all() == done
    assert not shop.cart(..., ...) and shop.item(...).all() == ["a", "b", "c"]


def test_eight_threads(busy_shop):
    def work(who):
        return sum(len(list(check_a_cart(busy_shop, who, n))) for n in range(100))

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(work, range(8))) == [200] * 8


def test_interleaved_tasks(busy_shop):
    async def work(who):
        for amount in range(10):
            for _ in check_a_cart(busy_shop, who, amount):
                await asyncio.sleep(0)

    async def main():
        await asyncio.gather(*map(work, range(50)))

    asyncio.run(main())


def test_child_tasks_inherit_it(shop):
    async def child():
        shop.prolog.assertz(item("child"))
        return shop.item(...).all()

    async def main():
        with shop.prolog.snapshot():
            shop.prolog.retractall(item(...))
            assert await asyncio.create_task(child()) == ["child"]
            assert shop.item("child")

    asyncio.run(main())
    assert shop.item(...).all() == ["a", "b", "c"]


def test_threads_that_assert_and_retract_lose_nothing(shop):
    def work(who):
        for n in range(200):
            shop.prolog.assertz(Term("cart", who, n))
        return sum(shop.prolog.retract(Term("cart", ..., ...)) for _ in range(100))

    with ThreadPoolExecutor(8) as pool:
        assert sum(pool.map(work, range(8))) == 800
    assert len(set(shop.cart(..., ...))) == 800
