"""Linear constraints: a weighted sum of cells is equal to, unequal to or at most a constant."""

from __future__ import annotations

from math import gcd

from .domains import (
    INF,
    contains,
    from_intervals,
    intersection,
    intervals,
    negated,
    shifted,
)
from .solver import ON_DOMAIN, ON_VALUE, Inconsistent, Propagator

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from ...core.terms import Term
    from .domains import Bound
    from .solver import Cell, Run

EQUAL, UNEQUAL, AT_MOST = "#=", "#\\=", "#=<"


def holds(total: int, relation: str, limit: int) -> bool:
    if relation == AT_MOST:
        return total <= limit
    return (total == limit) == (relation == EQUAL)


def post_linear(
    run: Run, weights: Iterable[int], cells: Iterable[Cell], relation: str, limit: int
) -> None:
    weights, cells, limit = _simplified(weights, cells, limit)
    divisor = gcd(*weights)
    if not cells or (limit % divisor and relation != AT_MOST):
        if not holds(0, relation, limit):
            raise Inconsistent
        return
    if divisor > 1:
        weights, limit = [weight // divisor for weight in weights], limit // divisor
    if relation == UNEQUAL:
        if weights in ([1, -1], [-1, 1]):
            run.post(Offset(cells if weights[0] == 1 else cells[::-1], limit))
        else:
            run.post(Unequal(weights, cells, limit))
    elif relation == AT_MOST:
        run.post(AtMost(weights, cells, limit))
    elif limit == 0 and weights in ([1, -1], [-1, 1]):
        run.equate(*cells)
    else:
        run.post(Equal(weights, cells, limit))


def _simplified(
    weights: Iterable[int], cells: Iterable[Cell], limit: int
) -> tuple[list[int], list[Cell], int]:
    """The same sum with each unknown cell once, and the known ones moved to the limit."""
    merged: dict[Cell, int] = {}
    for weight, cell in zip(weights, cells, strict=True):
        if cell.low == cell.high:
            limit -= weight * cell.low
        else:
            merged[cell] = merged.get(cell, 0) + weight
    kept = [cell for cell, weight in merged.items() if weight]
    return [merged[cell] for cell in kept], kept, limit


def _extent(weights: list[int], cells: list[Cell]) -> tuple[Bound, Bound]:
    """The least and the greatest that the sum can be."""
    least = greatest = 0
    for weight, cell in zip(weights, cells):  # noqa: B905 (hot)
        if weight > 0:
            least += weight * cell.low
            greatest += weight * cell.high
        else:
            least += weight * cell.high
            greatest += weight * cell.low
    return least, greatest


def _keep_below(
    run: Run, weights: list[int], cells: list[Cell], limit: int, least: Bound
) -> None:
    """Narrow the cells so that the sum, which is at least `least`, can be at most `limit`."""
    if least is INF:
        return _bound_the_unbounded(run, weights, cells, limit)
    slack = limit - least
    if slack < 0:
        raise Inconsistent
    for weight, cell in zip(weights, cells):  # noqa: B905 (hot)
        if weight > 0:
            if weight * (cell.high - cell.low) > slack:
                run.narrow(cell, cell.low, cell.low + slack // weight)
        elif weight * (cell.low - cell.high) > slack:
            run.narrow(cell, cell.high - slack // -weight, cell.high)


def _bound_the_unbounded(
    run: Run, weights: list[int], cells: list[Cell], limit: int
) -> None:
    """If just one term has no least value, the others give it a greatest."""
    unbounded = None
    for weight, cell in zip(weights, cells, strict=True):
        least = weight * (cell.low if weight > 0 else cell.high)
        if least is not INF:
            limit -= least
        elif unbounded is not None:
            return
        else:
            unbounded = weight, cell
    if unbounded is not None:
        weight, cell = unbounded
        if weight > 0:
            run.narrow(cell, high=limit // weight)
        else:
            run.narrow(cell, low=-(limit // -weight))


class _Linear(Propagator):
    relation: str

    def __init__(self, weights: list[int], cells: list[Cell], limit: int) -> None:
        super().__init__(cells)
        self.weights, self.limit = weights, limit

    def post_again(self, run: Run, cells: list[Cell]) -> None:
        post_linear(run, self.weights, cells, self.relation, self.limit)

    def goal(self) -> Term:
        return _linear_goal(self.weights, self.cells, self.relation, self.limit)


class AtMost(_Linear):
    relation = AT_MOST

    def propagate(self, run: Run) -> None:
        least, greatest = _extent(self.weights, self.cells)
        if greatest <= self.limit:
            run.retire(self)
        else:
            _keep_below(run, self.weights, self.cells, self.limit, least)


class Equal(_Linear):
    relation = EQUAL

    def __init__(self, weights: list[int], cells: list[Cell], limit: int) -> None:
        super().__init__(weights, cells, limit)
        self.opposites = [-weight for weight in weights]

    def propagate(self, run: Run) -> None:
        weights, cells, limit = self.weights, self.cells, self.limit
        least, greatest = _extent(weights, cells)
        if least == limit == greatest:
            return run.retire(self)
        _keep_below(run, weights, cells, limit, least)
        if self.queued_in is not None:  # it has just narrowed its own cells
            greatest = _extent(weights, cells)[1]
        _keep_below(run, self.opposites, cells, -limit, -greatest)
        if len(cells) <= 3:
            self._carry_holes(run)

    def _carry_holes(self, run: Run) -> None:
        """Between the last two unknowns, a hole in one domain makes a hole in the other."""
        for cell in self.cells:
            if len(cell.domain) > 2:
                break
        else:
            return
        weights, cells, limit = _simplified(self.weights, self.cells, self.limit)
        if len(cells) == 2:
            _project(run, weights[0], cells[0], weights[1], cells[1], limit)
            _project(run, weights[1], cells[1], weights[0], cells[0], limit)


def _project(run: Run, a: int, x: Cell, b: int, y: Cell, limit: int) -> None:
    """Restrict y to what each interval of x allows, where `a*x + b*y = limit`."""
    if b < 0:
        a, b, limit = -a, -b, -limit
    if b == 1 and abs(a) == 1:
        return run.restrict(y, shifted(x.domain if a < 0 else negated(x.domain), limit))
    ends = (
        sorted((limit - a * low, limit - a * high)) for low, high in intervals(x.domain)
    )
    run.restrict(y, from_intervals((-(-low // b), high // b) for low, high in ends))


class Unequal(_Linear):
    relation = UNEQUAL
    wakes = ON_VALUE

    def propagate(self, run: Run) -> None:
        weights, cells, rest = _simplified(self.weights, self.cells, self.limit)
        if len(cells) > 1:
            return
        run.retire(self)
        if not cells:
            if rest == 0:
                raise Inconsistent
        elif rest % weights[0] == 0:
            run.remove(cells[0], rest // weights[0])


class Offset(_Linear):
    """`X #\\= Y + limit`: the commonest constraint, so it has code of its own."""

    relation = UNEQUAL
    wakes = ON_VALUE

    def __init__(self, cells: list[Cell], limit: int) -> None:
        super().__init__([1, -1], cells, limit)

    def propagate(self, run: Run) -> None:
        x, y = self.cells
        if x.low == x.high:
            run.retire(self)
            run.remove(y, x.low - self.limit)
        elif y.low == y.high:
            run.retire(self)
            run.remove(x, y.low + self.limit)


class Distance(Propagator):
    """`abs(X - Y) #\\= distance`, for a distance above 0."""

    wakes = ON_VALUE

    def __init__(self, cells: list[Cell], distance: int) -> None:
        super().__init__(cells)
        self.distance = distance

    def propagate(self, run: Run) -> None:
        x, y = self.cells
        if x.low != x.high:
            x, y = y, x
        if x.low == x.high or x is y:
            run.retire(self)
            if x is not y:
                run.remove(y, x.low - self.distance)
                run.remove(y, x.low + self.distance)

    def goal(self) -> Term:
        return [UNEQUAL, ["abs", ["-", *self.terms()]], self.distance]


def post_reified(
    run: Run,
    weights: Iterable[int],
    cells: Iterable[Cell],
    relation: str,
    limit: int,
    truth: Cell,
) -> None:
    weights, cells, limit = _simplified(weights, cells, limit)
    run.post(_Reified(weights, [*cells, truth], relation, limit))


class _Reified(Propagator):
    """The last cell is 1 if the linear constraint on the others holds, and else 0."""

    def __init__(
        self, weights: list[int], cells: list[Cell], relation: str, limit: int
    ) -> None:
        super().__init__(cells)
        self.weights, self.relation, self.limit = weights, relation, limit
        if relation != AT_MOST:
            self.wakes = ON_DOMAIN

    def propagate(self, run: Run) -> None:
        truth = self.cells[-1]
        if truth.low == truth.high:
            run.retire(self)
            return self._enforce(run, truth.low == 1)
        verdict = self._verdict()
        if verdict is not None:
            run.retire(self)
            run.fix(truth, int(verdict))

    def _enforce(self, run: Run, wanted: bool) -> None:
        weights, relation, limit = self.weights, self.relation, self.limit
        if not wanted and relation == AT_MOST:
            weights, limit = [-weight for weight in weights], -limit - 1
        elif not wanted:
            relation = EQUAL if relation == UNEQUAL else UNEQUAL
        post_linear(run, weights, self.cells[:-1], relation, limit)

    def _verdict(self) -> bool | None:
        least, greatest = _extent(self.weights, self.cells)
        if self.relation == AT_MOST:
            return (
                True
                if greatest <= self.limit
                else False if least > self.limit else None
            )
        if not least <= self.limit <= greatest or self._falls_in_a_hole():
            return self.relation == UNEQUAL
        return self.relation == EQUAL if least == greatest else None

    def _falls_in_a_hole(self) -> bool:
        weights, cells, rest = _simplified(self.weights, self.cells[:-1], self.limit)
        if len(cells) == 1:
            value, remainder = divmod(rest, weights[0])
            return remainder != 0 or not contains(cells[0].domain, value)
        if weights in ([1, -1], [-1, 1]):
            other = shifted(cells[1].domain, rest * weights[0])
            return not intersection(cells[0].domain, other)
        return False

    def post_again(self, run: Run, cells: list[Cell]) -> None:
        post_reified(
            run, self.weights, cells[:-1], self.relation, self.limit, cells[-1]
        )

    def goal(self) -> Term:
        goal = _linear_goal(self.weights, self.cells[:-1], self.relation, self.limit)
        return ["#<==>", goal, self.cells[-1].term]


def _linear_goal(
    weights: list[int], cells: list[Cell], relation: str, limit: int
) -> Term:
    """The constraint as people write it, with no negative weight on either side."""
    weights, cells, limit = _simplified(weights, cells, limit)
    if relation != AT_MOST and all(weight < 0 for weight in weights):
        weights, limit = [-weight for weight in weights], -limit
    left: list[Term] = []
    right: list[Term] = []
    for weight, cell in zip(weights, cells, strict=True):
        term = cell.term if abs(weight) == 1 else ["*", abs(weight), cell.term]
        (left if weight > 0 else right).append(term)
    if relation == AT_MOST:
        if not left or (weights in ([1, -1], [-1, 1]) and not limit):
            return ["#>=", _sum(right, 0), _sum(left, -limit)]
        if len(left) == 1 or not right:
            return [relation, _sum(left, 0), _sum(right, limit)]
    sides = [_sum(left, max(-limit, 0)), _sum(right, max(limit, 0))]
    if not right:
        sides = [_sum(left, 0), limit]
    elif relation != AT_MOST and (result := _result_side(sides)) is not None:
        # An equation ends in its result, and a disequation starts with it.
        if (result == 0) == (relation == EQUAL):
            sides.reverse()
    return [relation, *sides]


def _result_side(sides: list[Term]) -> int | None:
    """Which side is a lone variable that faces one operation, if either is."""
    for position, side in enumerate(sides):
        other = sides[1 - position]
        if (
            type(side) is not list
            and type(other) is list
            and list not in map(type, other)
        ):
            return position
    return None


def _sum(terms: list[Term], offset: int) -> Term:
    total, *others = [*terms, offset] if offset or not terms else terms
    for term in others:
        total = ["+", total, term]
    return total
