"""The operations that are not linear. Each propagator's last cell is the result."""

from __future__ import annotations

from operator import and_, or_, xor

from ...arithmetic import evaluate
from .domains import (
    INF,
    SUP,
    clipped,
    contains,
    from_values,
    interval,
    negated,
    size,
    union,
    values,
)
from .linear import EQUAL, post_linear
from .solver import ON_DOMAIN, Inconsistent, Propagator

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ...core.terms import Term
    from .domains import Bound
    from .solver import Cell, Run

_MAX_TRIED_VALUES = 64
_MAX_BOUND_BITS = 1 << 16  # a power that is larger is not worked out just to be a bound


class Function(Propagator):
    def __init__(self, operation: Operation, cells: list[Cell]) -> None:
        super().__init__(cells)
        self.operation = operation

    def propagate(self, run: Run) -> None:
        *arguments, result = self.cells
        known = [cell.low for cell in arguments if cell.low == cell.high]
        if len(known) < len(arguments):
            return self.narrow(run)
        value = self.operation.apply(*known)
        if value is None:
            raise Inconsistent
        run.retire(self)
        run.fix(result, value)

    def narrow(self, run: Run) -> None:
        """With one argument unknown and few values left for it, try them all."""
        *arguments, result = self.cells
        unknown = {cell for cell in arguments if cell.low != cell.high}
        if (
            len(unknown) != 1
            or size((free := unknown.pop()).domain) > _MAX_TRIED_VALUES
        ):
            return
        if self.operation.grows and max(-self.cells[1].low, self.cells[1].high) > 1024:
            return
        outcomes = {}
        for value in values(free.domain):
            trial = [value if cell is free else cell.low for cell in arguments]
            outcome = self.operation.apply(*trial)
            if outcome is not None and contains(result.domain, outcome):
                outcomes[value] = outcome
        run.restrict(free, from_values(outcomes))
        run.narrow(result, min(outcomes.values()), max(outcomes.values()))

    def goal(self) -> Term:
        *arguments, result = self.terms()
        return [EQUAL, [self.operation.name, *arguments], result]


class Operation:
    """`apply` gives None where it is undefined, which only a `partial` one can be."""

    def __init__(
        self,
        name: str,
        apply: Callable[..., int | None],
        propagator: type[Function] = Function,
        *,
        partial: bool = False,
        grows: bool = False,  # exponentially, with its second argument
    ) -> None:
        self.name, self.apply, self.propagator = name, apply, propagator
        self.partial, self.grows = partial, grows

    def post(self, run: Run, cells: list[Cell]) -> None:
        run.post(self.propagator(self, cells))


def _signed_parts(cell: Cell) -> list[tuple[int, Bound, Bound]]:
    """The sign, and the least and greatest magnitude, of the values on each side of 0."""
    parts = []
    if cell.low < 0:
        below = clipped(cell.domain, INF, -1)
        parts.append((-1, 1 - below[-1], -cell.low))
    if cell.high > 0:
        parts.append((1, clipped(cell.domain, 1, SUP)[0], cell.high))
    return parts


def _scaled(sign: int, low: Bound, high: Bound) -> tuple[Bound, Bound]:
    return (low, high) if sign > 0 else (-high, -low)


def _narrow_to_hull(run: Run, cell: Cell, ranges: list[tuple[Bound, Bound]]) -> None:
    edges = [e for low, high in ranges for e in clipped(cell.domain, low, high)]
    if not edges:
        raise Inconsistent
    run.narrow(cell, min(edges), max(edges) - 1)


def _floor(a: Bound, b: Bound) -> Bound:
    return a // b


def _ceiling(a: Bound, b: Bound) -> Bound:
    return -(-a // b)


def _truncated(a: Bound, b: Bound) -> Bound:
    return a // b if (a < 0) == (b < 0) else -(-a // b)


class _Product(Function):
    def narrow(self, run: Run) -> None:
        x, y, z = self.cells
        if x is y:
            run.retire(self)
            return OPERATIONS["^", 2].post(run, [x, run.cell(2), z])
        if y.low == y.high:
            x, y = y, x
        if x.low == x.high:
            run.retire(self)
            return post_linear(run, [x.low, -1], [y, z], EQUAL, 0)
        corners = x.low * y.low, x.low * y.high, x.high * y.low, x.high * y.high
        run.narrow(z, min(corners), max(corners))
        may_be_zero = contains(z.domain, 0)
        if not may_be_zero:
            run.remove(x, 0)
            run.remove(y, 0)
        for factor, other in ((x, y), (y, x)):
            if not (may_be_zero and contains(other.domain, 0)):
                _narrow_to_hull(run, factor, _exact_quotients(z, other))


def _exact_quotients(product: Cell, factor: Cell) -> list[tuple[Bound, Bound]]:
    ranges = []
    for sign, least, most in _signed_parts(factor):
        low, high = _scaled(sign, product.low, product.high)
        low = _ceiling(low, least if low < 0 else most)
        ranges.append((low, _floor(high, least if high > 0 else most)))
    return ranges


class _Quotient(Function):
    """`//` and `div`. Turning both signs makes the divisor positive and changes nothing."""

    def narrow(self, run: Run) -> None:
        x, y, z = self.cells
        run.remove(y, 0)
        if x is y:
            run.retire(self)
            return run.fix(z, 1)
        divide = _floor if self.operation.name == "div" else _truncated
        quotients = []
        for sign, least, most in _signed_parts(y):
            low, high = _scaled(sign, x.low, x.high)
            low = divide(low, least if low < 0 else most)
            quotients.append((low, divide(high, least if high >= 0 else most)))
        _narrow_to_hull(run, z, quotients)
        parts = _signed_parts(y)
        dividends = [_scaled(sign, *self._dividends(*ends)) for sign, *ends in parts]
        if y.low == y.high and z.low == z.high:
            run.retire(self)
        _narrow_to_hull(run, x, dividends)
        if x.low >= 0 and y.low > 0 and z.low >= 0:
            run.narrow(y, x.low // (z.high + 1) + 1, x.high // z.low if z.low else SUP)
        elif z.low > 0 or z.high < -1:
            largest = max(-x.low, x.high)
            run.narrow(y, -largest, largest)
        if y.low != y.high:
            super().narrow(run)

    def _dividends(self, least: Bound, most: Bound) -> tuple[Bound, Bound]:
        z, floors = self.cells[2], self.operation.name == "div"
        if floors or z.low > 0:
            low = z.low * (least if z.low > 0 else most)
        else:
            low = (z.low - 1) * most + 1
        if floors or z.high >= 0:
            return low, (z.high + 1) * (most if z.high >= 0 else least) - 1
        return low, z.high * least


class _Remainder(Function):
    """`mod` has the divisor's sign, and `rem` the dividend's."""

    def narrow(self, run: Run) -> None:
        x, y, z = self.cells
        run.remove(y, 0)
        if self.operation.name == "mod":
            run.narrow(z, min(0, y.low + 1), max(0, y.high - 1))
            if x.low >= 0 and y.low > 0:
                run.narrow(z, high=x.high)
            if z.low > 0:
                run.narrow(y, low=z.low + 1)
            elif z.high < 0:
                run.narrow(y, high=z.high - 1)
        else:
            largest = max(-y.low, y.high) - 1
            run.narrow(z, max(min(x.low, 0), -largest), min(max(x.high, 0), largest))
            run.narrow(x, z.low if z.low > 0 else INF, z.high if z.high < 0 else SUP)
        if y.low == y.high:
            self._narrow_by_period(run)
        else:
            super().narrow(run)

    def _narrow_by_period(self, run: Run) -> None:
        """Move the dividend's bounds to values whose remainder is within the result's."""
        x, y, z = self.cells
        period = abs(y.low)
        if self.operation.name == "rem" and x.low < 0 < x.high:
            return
        residue = self.operation.apply
        if x.low is not INF and not z.low <= residue(x.low, y.low) <= z.high:
            run.narrow(x, low=x.low + (z.low - x.low) % period)
        if x.high is not SUP and not z.low <= residue(x.high, y.low) <= z.high:
            run.narrow(x, high=x.high - (x.high - z.high) % period)
        if x.high - x.low < period:
            first: Bound = residue(x.low, y.low)
            last: Bound = residue(x.high, y.low)
            if first <= last:
                run.narrow(z, first, last)


class _Absolute(Function):
    wakes = ON_DOMAIN

    def narrow(self, run: Run) -> None:
        x, z = self.cells
        run.restrict(z, clipped(union(x.domain, negated(x.domain)), 0, SUP))
        run.restrict(x, union(z.domain, negated(z.domain)))
        if z.low == z.high:
            run.retire(self)

    def goal(self) -> Term:
        return [EQUAL, *super().goal()[:0:-1]]


class _Extreme(Function):
    """`max`, and `min` as its mirror image."""

    def narrow(self, run: Run) -> None:
        x, y, z = self.cells
        sign = 1 if self.operation.name == "max" else -1
        x_low, x_high = _scaled(sign, x.low, x.high)
        y_low, y_high = _scaled(sign, y.low, y.high)
        run.narrow(z, *_scaled(sign, max(x_low, y_low), max(x_high, y_high)))
        z_low, z_high = _scaled(sign, z.low, z.high)
        run.narrow(x, *_scaled(sign, INF, z_high))
        run.narrow(y, *_scaled(sign, INF, z_high))
        if x is y or y_high < z_low or y_high <= x_low:
            run.retire(self)
            run.equate(z, x)
        elif x_high < z_low or x_high <= y_low:
            run.retire(self)
            run.equate(z, y)

    def goal(self) -> Term:
        return [EQUAL, *super().goal()[:0:-1]]


class _Power(Function):
    def narrow(self, run: Run) -> None:
        x, y, z = self.cells
        if y.low == y.high:
            return self._narrow_by_exponent(run, y.low)
        if not contains(x.domain, 1) and not contains(x.domain, -1):
            run.narrow(y, low=0)
        largest = _power_bound(max(-x.low, x.high, 1), max(y.high, 0), SUP)
        run.narrow(z, -largest if x.low < 0 else 0, largest)
        if x.low >= 1:
            run.narrow(z, low=_power_bound(x.low, max(y.low, 0), 1))
            if x.high is not SUP and x.high > 1 and z.low > 1:
                run.narrow(y, low=_logarithm(z.low - 1, x.high) + 1)
        reach = max(-z.low, z.high, 1)
        if reach is not SUP:
            if x.low >= 2 or x.high <= -2:
                run.narrow(y, high=_logarithm(reach, min(abs(x.low), abs(x.high))))
            if y.low >= 1 or not contains(z.domain, 1):
                root = _root(reach, max(y.low, 1))
                run.narrow(x, -root, root)
        super().narrow(run)

    def _narrow_by_exponent(self, run: Run, exponent: int) -> None:
        x, _, z = self.cells
        if exponent < 0:
            run.restrict(x, from_values((-1, 1)))
            exponent = exponent % 2
        if exponent < 2:
            run.retire(self)
            return run.equate(z, x if exponent else run.cell(1))
        if exponent % 2:
            low = -_power_bound(-x.low, exponent, SUP) if x.low < 0 else None
            high = _power_bound(x.high, exponent, SUP) if x.high > 0 else None
            low = _power_bound(x.low, exponent, 1) if low is None else low
            high = -_power_bound(-x.high, exponent, 1) if high is None else high
            run.narrow(z, low, high)
            return run.narrow(x, -_root(-z.low, exponent), _root(z.high, exponent))
        least = 0 if contains(x.domain, 0) else min(p[1] for p in _signed_parts(x))
        most = _power_bound(max(-x.low, x.high), exponent, SUP)
        run.narrow(z, _power_bound(least, exponent, 1), most)
        if z.low == z.high:
            run.retire(self)
        roots = interval(_root(z.low - 1, exponent) + 1, _root(z.high, exponent))
        run.restrict(x, union(roots, negated(roots)))


def _power_bound(base: Bound, exponent: Bound, if_huge: Bound) -> Bound:
    """A power of two numbers that are not negative."""
    if exponent == 0 or base < 2:
        return base if exponent else 1
    if base is SUP or exponent * base.bit_length() > _MAX_BOUND_BITS:
        return if_huge
    return base**exponent


def _root(number: Bound, degree: int) -> Bound:
    """The greatest integer whose power is at most the number; -1 just below an even one's 0."""
    if type(number) is not int or abs(number) < 2:
        return number
    if number < 0:
        return -_root(-number - 1, degree) - 1
    if degree >= number.bit_length():
        return 1
    root = 1 << -(-number.bit_length() // degree)
    while (
        better := ((degree - 1) * root + number // root ** (degree - 1)) // degree
    ) < root:
        root = better
    return root


def _logarithm(number: int, base: int) -> int:
    exponent: int = (number.bit_length() - 1) // base.bit_length()
    power = base ** (exponent + 1)
    while power <= number:
        exponent, power = exponent + 1, power * base
    return exponent


def _power(base: int, exponent: int) -> int | None:
    if abs(base) == 1:
        return base if exponent % 2 else 1
    return evaluate(["^", base, exponent]) if exponent >= 0 else None


def _shift(number: int, places: int) -> int | None:
    return evaluate(["<<", number, places]) if places > 0 else number >> -places


def _dividing(
    name: str, divide: Callable[[int, int], int | None], kind: type[Function]
) -> Operation:
    return Operation(name, lambda a, b: divide(a, b) if b else None, kind, partial=True)


def _on_positive(name: str, apply: Callable[[int], int]) -> Operation:
    return Operation(name, lambda a: apply(a) if a > 0 else None, partial=True)


_UNARY = (
    Operation("abs", abs, _Absolute),
    Operation("popcount", int.bit_count),
    _on_positive("msb", lambda a: a.bit_length() - 1),
    _on_positive("lsb", lambda a: (a & -a).bit_length() - 1),
)
_BINARY = (
    Operation("*", int.__mul__, _Product),
    Operation("min", min, _Extreme),
    Operation("max", max, _Extreme),
    Operation("^", _power, _Power, partial=True, grows=True),
    _dividing("//", _truncated, _Quotient),
    _dividing("div", _floor, _Quotient),
    _dividing("mod", int.__mod__, _Remainder),
    _dividing("rem", lambda a, b: a - b * _truncated(a, b), _Remainder),
    _dividing("rdiv", lambda a, b: None if a % b else a // b, Function),
    Operation("<<", _shift, grows=True),
    Operation(">>", lambda a, b: _shift(a, -b), grows=True),
    Operation("/\\", and_),
    Operation("\\/", or_),
    Operation("xor", xor),
)
OPERATIONS = {(each.name, 1): each for each in _UNARY} | {
    (each.name, 2): each for each in _BINARY
}
