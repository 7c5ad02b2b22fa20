"""The quick way for lists of plain values takes those lists, and no others."""

import pytest

from pl2py_runtime.bridge.plain_lists import PLAIN_TYPES, plain_cells, plain_values
from pl2py_runtime.core.terms import NIL, Var, make_list, split_list

SIZES = [1, 63, 64, 65, 66, 67, 319, 320, 321, 700]


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("kind", [int, float, str, lambda n: n % 90 or "x"])
def test_plain_lists_cross_both_ways(size, kind):
    values = [*map(kind, range(size))]
    cells = plain_cells(values, PLAIN_TYPES)
    assert split_list(cells) == (values, NIL)
    assert repr(plain_values(cells)) == repr(values)


@pytest.mark.parametrize("size", SIZES)
def test_other_lists_are_declined(size):
    numbers = [*range(size)]
    assert plain_cells([*numbers, True], PLAIN_TYPES) is None
    ring = Var()
    ring.ref = make_list(numbers, ring)
    more = make_list(range(400))
    for end in (Var(), "ab", ["f", more], (["f", 1], more), (NIL, more), ring):
        assert plain_values(make_list(numbers, end)) is None
