"""Copies and variable walks hold on terms that are deep, shared or cyclic."""

import inspect
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pl2py_runtime.core.copying import copy_term, is_ground, term_variables
from pl2py_runtime.core.order import is_variant
from pl2py_runtime.core.terms import NIL, Var, deref, make_list
from pl2py_runtime.core.unify import undo, unify
from pl2py_runtime.core.walks import subterms


def bound_to(value):
    variable = Var()
    variable.ref = value
    return variable


def random_graph(random):
    """A term whose parts are shared at random. Late bindings may close cycles."""
    variables = [Var() for _ in range(4)]
    parts = ["a", 1, 2.5, NIL, *variables]

    def part():
        return random.choice(parts if random.random() < 0.5 else parts[-2:])

    for _ in range(random.randrange(1, 40)):
        shapes = ["f", part(), part()], (part(), part()), (1, part()), bound_to(part())
        parts.append(random.choice(shapes))
    compounds = [each for each in parts if type(each) in (list, tuple)]
    for variable in variables:
        if random.random() < 0.6:
            variable.ref = random.choice([*compounds, NIL])
    return parts[-1]


def variables_in(term):
    return list(dict.fromkeys(t for t in subterms(term) if isinstance(t, Var)))


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.randoms(use_true_random=True))
def test_any_graph_is_walked_and_copied(random):
    term, trail = random_graph(random), []
    variables, copy = variables_in(term), copy_term(term)
    assert term_variables(term) == variables
    assert is_ground(term) == (not variables)
    assert is_variant(term, copy)
    assert not set(variables) & set(variables_in(copy))
    assert unify(term, copy, trail)
    undo(trail, 0)


def test_a_copy_keeps_the_sharing_of_compounds_but_is_not_the_original():
    shared = ["f", "a"]
    copy = copy_term(["g", shared, make_list([shared])])
    assert copy[1] is copy[2][0] and copy[1] is not shared


def test_a_copy_of_a_list_outlives_the_bindings_in_it():
    item, tail = bound_to(2), bound_to((3, NIL))
    copy = copy_term((1, (item, tail)))
    item.ref = tail.ref = None
    assert copy == make_list([1, 2, 3])


@pytest.mark.parametrize("double", [lambda t: (t, t), lambda t: ["f", t, t]])
def test_heavy_sharing_is_not_written_out(double):
    term = variable = Var()
    for _ in range(100):
        term = double(term)
    assert term_variables(term) == [variable]
    assert len(term_variables(copy_term(term))) == 1
    variable.ref = "a"
    assert is_ground(term)


@pytest.mark.parametrize("wrap", [lambda t: (t, NIL), lambda t: ["f", t]])
def test_a_deep_term_is_copied_on_a_nearly_full_stack(wrap):
    term = Var()
    for _ in range(5000):
        term = wrap(term)
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(len(inspect.stack(0)) + 50)
    try:
        copy = copy_term(term)
    finally:
        sys.setrecursionlimit(limit)
    assert is_variant(term, copy)


def test_long_cyclic_lists_unify():
    def ring(size):
        end = Var()
        end.ref = make_list([0] * size, end)
        return deref(end)

    assert unify(ring(30_000), ring(15_000), [])
