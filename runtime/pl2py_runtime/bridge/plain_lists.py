"""Lists of values that are terms as they are. Long ones cross several cells at a step."""

from __future__ import annotations

from itertools import islice

from ..core.terms import NIL, make_list, split_list

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.terms import Term

# The types whose values are terms as they are. The standard's '[]' is not.
PLAIN_TYPES = frozenset({int, float, str})
PLAIN_ISO_TYPES = frozenset({int, float})

_SHORT = 64


def plain_cells(values: list[Term], plain: frozenset[type]) -> Term | None:
    """The list as a term, if all its values are of these types."""
    if len(values) <= _SHORT:
        return make_list(values) if plain.issuperset(map(type, values)) else None
    if not _all_among(values, plain):
        return None
    cells: Term = NIL
    backwards = reversed(values)
    for value in islice(backwards, len(values) % 4):
        cells = (value, cells)
    for d, c, b, a in zip(backwards, backwards, backwards, backwards, strict=True):
        cells = (a, (b, (c, (d, cells))))
    return cells


def plain_values(cells: Term) -> list[Term] | None:
    """The elements, if the term is a proper list of atoms, integers and floats."""
    values: list[Term] = []
    for _ in range(_SHORT):
        if type(cells) is not tuple:
            return values if cells is NIL else None
        value, cells = cells
        if type(value) not in PLAIN_TYPES:
            return None
        values.append(value)
    if type(value) is not str:
        cells = _take_numbers(cells, type(value), values)
    rest, end = split_list(cells)
    if end is not NIL or not _all_among(rest, PLAIN_TYPES):
        return None
    values += rest
    return values


def _all_among(values: list[Term], types: frozenset[type]) -> bool:
    kinds = [*map(type, values)]
    # Counting is quicker than hashing, and most lists hold one type.
    if kinds and kinds.count(kinds[0]) == len(kinds):
        return kinds[0] in types
    return types.issuperset(kinds)


def _take_numbers(cells: Term, kind: type, values: list[Term]) -> Term:
    """Add leading numbers of this type to `values`, and return what is left."""
    while True:
        block: list[Term] = []
        rest = cells
        try:
            for _ in range(_SHORT):
                a, (b, (c, (d, rest))) = rest
                block += a, b, c, d
        except (TypeError, ValueError):
            return cells
        # Had anything but a cell been unpacked, its name or a letter would be in the block.
        if [*map(type, block)].count(kind) != len(block):
            return cells
        values += block
        cells = rest
