"""Sets of integers.

A domain is a flat tuple of half-open intervals in order: `1..3 \\/ 7` is `(1, 4, 7, 8)`.
So a value is in it when an odd number of its edges are at or below that value.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from itertools import chain

from ...core.checks import require_bound
from ...core.errors import domain_error
from ...core.terms import has_functor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any, TypeAlias

    from ...core.terms import Term

    Bound: TypeAlias = Any  # an int, INF or SUP
    Domain: TypeAlias = tuple[Bound, ...]


class _Infinity(float):
    """Unlike a plain float, it can be added to an integer of any size, and 0 times it is 0."""

    __slots__ = ()

    def __neg__(self) -> Bound:
        return INF if self > 0 else SUP

    def __abs__(self) -> Bound:
        return SUP

    def __add__(self, other: Bound) -> Bound:
        return self

    def __rsub__(self, other: Bound) -> Bound:
        return -self

    def __mul__(self, other: Bound) -> Bound:
        return self if other > 0 else -self if other else 0

    def __rfloordiv__(self, other: Bound) -> Bound:
        return -1 if other and (other < 0) == (self > 0) else 0

    __radd__ = __sub__ = __add__
    __rmul__ = __floordiv__ = __mul__


INF: Bound = _Infinity("-inf")
SUP: Bound = _Infinity("inf")
EVERYTHING: Domain = (INF, SUP)


def interval(low: Bound, high: Bound) -> Domain:
    return (low, high + 1) if low <= high and low < SUP and high > INF else ()


def intervals(domain: Domain) -> list[tuple[Bound, Bound]]:
    """The lowest and highest value of each interval."""
    return [(domain[i], domain[i + 1] - 1) for i in range(0, len(domain), 2)]


def from_intervals(pairs: Iterable[tuple[Bound, Bound]]) -> Domain:
    edges: list[Bound] = []
    for low, high in sorted(pairs):
        if low > high:
            continue
        if not edges or low > edges[-1]:
            edges += low, high + 1
        elif high >= edges[-1]:
            edges[-1] = high + 1
    return tuple(edges)


def from_values(members: Iterable[int]) -> Domain:
    edges: list[int] = []
    for value in sorted(members):
        if edges and value <= edges[-1]:
            edges[-1] = value + 1
        else:
            edges += value, value + 1
    return tuple(edges)


def values(domain: Domain) -> Iterable[int]:
    if len(domain) == 2:
        return range(*domain)
    return chain.from_iterable(map(range, domain[::2], domain[1::2]))


def values_downward(domain: Domain) -> Iterator[int]:
    for low, high in reversed(intervals(domain)):
        yield from range(high, low - 1, -1)


def size(domain: Domain) -> Bound:
    if len(domain) == 2:
        return domain[1] - domain[0]
    return sum(domain[1::2]) - sum(domain[::2])


def contains(domain: Domain, value: int) -> bool:
    return bisect_right(domain, value) & 1 == 1


def clipped(domain: Domain, low: Bound, high: Bound) -> Domain:
    if low > high:
        return ()
    end = high + 1
    first, last = bisect_right(domain, low), bisect_left(domain, end)
    edges = domain[first:last]
    if first & 1:
        edges = (low, *edges)
    return (*edges, end) if last & 1 else edges


def intersection(a: Domain, b: Domain) -> Domain:
    if len(a) < len(b):
        a, b = b, a
    edges: list[Bound] = []
    for i in range(0, len(b), 2):
        edges += clipped(a, b[i], b[i + 1] - 1)
    return tuple(edges)


def union(*parts: Domain) -> Domain:
    return from_intervals(pair for part in parts for pair in intervals(part))


def complement(domain: Domain) -> Domain:
    edges = domain[1:] if domain and domain[0] == INF else (INF, *domain)
    return edges[:-1] if edges[-1] == SUP else (*edges, SUP)


def difference(a: Domain, b: Domain) -> Domain:
    return intersection(a, complement(b))


def shifted(domain: Domain, offset: int) -> Domain:
    return tuple([edge + offset for edge in domain])


def negated(domain: Domain) -> Domain:
    return tuple([1 - edge for edge in reversed(domain)])


def parse_domain(term: Term) -> Domain:
    pairs = []
    pending, seen = [term], set()
    while pending:
        part = require_bound(pending.pop())
        if type(part) is int:
            pairs.append((part, part))
        elif has_functor(part, "..", 2):
            low, high = require_bound(part[1]), require_bound(part[2])
            if not (type(low) is int or low == "inf"):
                raise domain_error("clpfd_domain", term)
            if not (type(high) is int or high == "sup"):
                raise domain_error("clpfd_domain", term)
            pairs.append((INF if low == "inf" else low, SUP if high == "sup" else high))
        elif not has_functor(part, "\\/", 2):
            raise domain_error("clpfd_domain", term)
        elif id(part) not in seen:
            seen.add(id(part))
            pending += part[2], part[1]
    return from_intervals(pairs)


def bound_term(bound: Bound) -> Term:
    return bound if type(bound) is int else "sup" if bound > 0 else "inf"


def domain_term(domain: Domain) -> Term:
    pairs = intervals(domain) or [(1, 0)]
    term: Term = None
    for low, high in pairs:
        alone = low == high and len(pairs) > 1
        part = low if alone else ["..", bound_term(low), bound_term(high)]
        term = part if term is None else ["\\/", term, part]
    return term
