"""The clause store, against a plain list of clauses."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pl2py_runtime.core.clauses import make_clause
from pl2py_runtime.core.copying import copy_term
from pl2py_runtime.core.modules import Module
from pl2py_runtime.core.store import ClauseStore
from pl2py_runtime.core.terms import NIL, String, Var, make_list
from pl2py_runtime.core.unify import can_unify

MODULE = Module("user")


def fact(*args):
    return make_clause(args, "true", MODULE)


def store_of(rows):
    return ClauseStore(fact(*row) for row in rows)


def unifies(clause, args):
    return can_unify(copy_term(["-", *clause.args]), ["-", *args], [])


def random_term(random, openness, depth=2):
    if random.random() < openness:
        return Var()
    shape = random.randrange(5 if depth else 2)
    if shape < 2:
        return random.choice([0, 1, 1.0, 0.0, -0.0, "a", "f", String("a"), NIL])
    parts = [random_term(random, openness, depth - 1) for _ in range(2)]
    return [["f", parts[0]], ["f", *parts], tuple(parts)][shape - 2]


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.randoms(use_true_random=True), st.sampled_from([0, 0.02, 0.2]))
def test_a_call_sees_the_matching_clauses_of_its_start(random, openness):
    store, model, calls = ClauseStore(), [], []
    for step in range(400):
        action = random.random() + (0.35 if step > 250 else 0)
        if action < 0.55:
            clause = fact(*(random_term(random, openness) for _ in range(2)))
            first = random.random() < 0.3
            store.add(clause, first)
            model.insert(0 if first else len(model), clause)
        elif action < 0.75:
            args = [random_term(random, 0.25) for _ in range(2)]
            expected = [clause for clause in model if unifies(clause, args)]
            calls.append((args, store.select(args), expected))
        elif model:
            clause = model.pop(random.choice([0, -1, random.randrange(len(model))]))
            assert store.erase(clause)
            assert not store.erase(clause)
        assert len(store) == len(model)
    assert list(store.clauses()) == model
    assert store.unground == sum(not clause.is_ground_fact for clause in model)
    for args, selected, expected in calls:
        assert [clause for clause in selected if unifies(clause, args)] == expected


@pytest.mark.parametrize(
    ("row", "call"),
    [
        (lambda n: (n, "a"), (500, Var())),
        (lambda n: ("a", "b", n), ("a", Var(), 500)),
        (lambda n: (n // 40, n % 40), (7, 7)),
        (lambda n: (["at", "a", n],), (["at", Var(), 500],)),
        (lambda n: ((n, Var()),), ((500, Var()),)),
        (
            lambda n: (make_list([0, 0, 0, ["s", n]]),),
            (make_list([0, 0, 0, ["s", 5]]),),
        ),
    ],
    ids=["first", "last", "two together", "inside", "next token", "deep inside"],
)
def test_an_index_finds_the_one_clause(row, call):
    assert len(list(store_of(map(row, range(1600))).select(call))) == 1


@pytest.mark.parametrize("first", [False, True], ids=["queue", "stack"])
def test_taking_from_the_front_passes_no_erased_clause(first):
    class Watched(type(fact())):
        looks = 0

        def __getattribute__(self, name):
            Watched.looks += name == "died"
            return super().__getattribute__(name)

    store = ClauseStore()
    for n in range(6000):
        store.add(Watched((n,), "true", MODULE, True), first)
        if n >= 3000:
            store.erase(next(iter(store.select([Var()]))))
    assert Watched.looks < 10 * 6000


def test_clearing_tells_the_listeners_and_spares_running_calls():
    store, heard = store_of((n,) for n in range(100)), []
    running = store.select([Var()])
    store.select([5])
    store.listeners.append(heard.append)
    store.clear()
    assert (len(store), list(store.select([5]))) == (0, [])
    assert len(heard) == len(list(running)) == 100
