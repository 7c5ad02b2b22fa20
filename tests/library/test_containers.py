"""The trees, sets and heaps against Python's own containers, on random input."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support import answers, consult

PROGRAM = """
edit(assoc, put(K, V), A, B) :- put_assoc(K, A, V, B), is_assoc(B).
edit(assoc, del(K), A, B) :- ( del_assoc(K, A, _, B) -> is_assoc(B) ; B = A ).
edit(rbtree, put(K, V), A, B) :- rb_insert(A, K, V, B), is_rbtree(B).
edit(rbtree, del(K), A, B) :- ( rb_delete(A, K, B) -> is_rbtree(B) ; B = A ).

edited(assoc, Start, Edits, Pairs) :-
    list_to_assoc(Start, A), is_assoc(A), foldl(edit(assoc), Edits, A, B), assoc_to_list(B, Pairs).
edited(rbtree, Start, Edits, Pairs) :-
    list_to_rbtree(Start, A), is_rbtree(A), foldl(edit(rbtree), Edits, A, B), rb_visit(B, Pairs).
"""
keys = st.integers(0, 24)
quick = settings(derandomize=True, deadline=None, max_examples=15)


def prolog(items):
    return f"[{','.join(map(str, items))}]"


@pytest.mark.parametrize("kind", ["assoc", "rbtree"])
@quick
@given(st.sets(keys), st.lists(st.tuples(st.booleans(), keys), min_size=8, max_size=16))
def test_trees_stay_balanced_and_act_as_a_dict(kind, start, edits):
    model = dict.fromkeys(start, "old")
    for is_put, key in edits:
        model.update({key: "new"}) if is_put else model.pop(key, None)
    first = prolog(f"{key}-old" for key in start)
    steps = prolog(f"put({key},new)" if put else f"del({key})" for put, key in edits)
    expected = prolog(f"{key}-{value}" for key, value in sorted(model.items()))
    goal = f"edited({kind}, {first}, {steps}, L)"
    assert answers(goal, consult(PROGRAM)) == [f"L = {expected}"]


@quick
@given(st.sets(keys), st.sets(keys))
def test_ordered_sets_act_as_sets(a, b):
    both = f"{prolog(sorted(a))}, {prolog(sorted(b))}"
    results = {
        "union": a | b,
        "intersection": a & b,
        "subtract": a - b,
        "symdiff": a ^ b,
    }
    for name, expected in results.items():
        assert answers(f"ord_{name}({both}, S)") == [f"S = {prolog(sorted(expected))}"]
    assert bool(answers(f"ord_subset({both})")) == (a <= b)
    assert bool(answers(f"ord_disjoint({both})")) == a.isdisjoint(b)


@quick
@given(st.lists(keys))
def test_a_heap_sorts(priorities):
    pairs = prolog(f"{priority}-x" for priority in priorities)
    goal = f"list_to_heap({pairs}, _H), is_heap(_H), heap_to_list(_H, _P), pairs_keys(_P, L)"
    assert answers(goal) == [f"L = {prolog(sorted(priorities))}"]
