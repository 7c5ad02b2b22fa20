"""The standard order, variants and sorting agree with each other, at any size."""

from fractions import Fraction
from functools import cmp_to_key

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pl2py_runtime.core.copying import copy_term
from pl2py_runtime.core.errors import Thrown
from pl2py_runtime.core.order import (
    compare,
    identical,
    is_variant,
    sort_terms,
    variant_key,
)
from pl2py_runtime.core.terms import NIL, Blob, String, Var, make_list
from pl2py_runtime.core.walks import is_cyclic

LEAVES = [Var(), Var(), float("nan"), -0.0, 0.0, 0, Fraction(1, 2), 1.0, 1]
LEAVES += [String("a"), Blob(), NIL, "a"]

terms = st.recursive(
    st.sampled_from(LEAVES),
    lambda inner: st.tuples(inner, inner)
    | st.builds(
        lambda f, args: [f, *args], st.sampled_from("fg"), st.lists(inner, max_size=2)
    )
    | st.builds(lambda tail: make_list([0] * 12, tail), inner),
    max_leaves=5,
)
seeded = settings(derandomize=True, max_examples=120, deadline=None, database=None)


def test_values_that_python_holds_equal_are_apart_and_in_order():
    for first, a in enumerate(LEAVES):
        for b in LEAVES[first + 1 :]:
            assert (compare(a, b), compare(b, a)) == (-1, 1)
            assert not identical(a, b)
    assert len({variant_key(leaf) for leaf in LEAVES[1:]}) == len(LEAVES) - 1


def test_the_standard_puts_every_float_first():
    assert compare(1, 2.0) == -1
    assert compare(1, 2.0, iso=True) == 1


SHAPES = [
    lambda term: term,
    lambda term: ["-", 1.5, term],
    lambda term: make_list([String("a")] * 40, term),
]


@seeded
@given(st.lists(terms, max_size=6), st.sampled_from(SHAPES), st.booleans())
def test_sort_keys_agree_with_compare(parts, shape, iso):
    items = [shape(part) for part in parts]
    found = sort_terms(items, iso, unique=False)
    expected = sorted(items, key=cmp_to_key(lambda a, b: compare(a, b, iso)))
    assert list(map(id, found)) == list(map(id, expected))
    distinct = [
        b for a, b in zip([Var(), *found], found, strict=False) if compare(a, b)
    ]
    assert list(map(id, sort_terms(items, iso))) == list(map(id, distinct))


@seeded
@given(terms, terms)
def test_variant_keys_agree_with_is_variant(a, b):
    assert (variant_key(a) == variant_key(b)) == is_variant(a, b)
    assert variant_key(a) == variant_key(copy_term(a))
    assert is_variant(a, copy_term(a))


def nested(leaf):
    for _ in range(11_000):
        leaf = ["f", (leaf, NIL), 0]
    return leaf


def test_deep_terms():
    a, b, c = nested(1), nested(1), nested(2)
    assert identical(a, b) and is_variant(a, b) and compare(a, c) == -1
    assert len({variant_key(a), variant_key(b), variant_key(c)}) == 2
    assert list(map(id, sort_terms([c, a, b]))) == [id(a), id(c)]
    assert not is_cyclic(a)


def test_cyclic_terms():
    a, b = Var(), Var()
    a.ref, b.ref = ("x", a), ("x", ("x", b))
    assert is_cyclic(a) and identical(a, b) and is_variant(a, b)
    assert len(sort_terms([a, b])) == 1
    with pytest.raises(Thrown):
        variant_key(a)


flat_terms = st.sampled_from("ab") | st.builds(
    lambda name, args: [name, *args],
    st.sampled_from("fg"),
    st.lists(st.sampled_from([1, 2, "a", "b"]), max_size=3),
)


@settings(derandomize=True, deadline=None)
@given(st.lists(flat_terms, max_size=6))
def test_flat_compounds_sort_as_compare_has_them(items):
    ordered = sorted(items, key=cmp_to_key(compare))
    assert sort_terms(items, unique=False) == ordered
    assert sort_terms(items) == [
        t for n, t in enumerate(ordered) if t not in ordered[:n]
    ]
