"""is/2, the comparisons of numbers, and the relations between integers."""

from __future__ import annotations

from itertools import count

from ..arithmetic import comparison, evaluate
from ..core.checks import integer_or_none, require_count, require_integer
from ..core.errors import instantiation_error
from ..core.registry import LAST, builtin
from ..core.terms import Var, deref
from ..core.unify import unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..core.machine import Machine
    from ..core.registry import Answers
    from ..core.terms import Term
    from ..core.unify import Trail


@builtin("is", 2, det=True, iso=True)
def is_(m: Machine, result: Term, expression: Term) -> bool:
    """Unifies the left side with the value of the expression."""
    value = evaluate(expression)
    if type(result) is Var and result.ref is None:
        result.ref = value
        m.trail.append(result)
        return True
    return unify(result, value, m.trail)


@builtin("=:=", 2, det=True, iso=True)
def equal(m: Machine, left: Term, right: Term) -> bool:
    """The two expressions have equal values."""
    return comparison.equal(evaluate(left), evaluate(right))


@builtin("=\\=", 2, det=True, iso=True)
def not_equal(m: Machine, left: Term, right: Term) -> bool:
    """The two expressions have different values."""
    return not comparison.equal(evaluate(left), evaluate(right))


@builtin("<", 2, det=True, iso=True)
def less(m: Machine, left: Term, right: Term) -> bool:
    """The left value is less than the right."""
    return comparison.less(evaluate(left), evaluate(right))


@builtin(">", 2, det=True, iso=True)
def greater(m: Machine, left: Term, right: Term) -> bool:
    """The left value is greater than the right."""
    x = evaluate(left)
    return comparison.less(evaluate(right), x)


@builtin("=<", 2, det=True, iso=True)
def less_or_equal(m: Machine, left: Term, right: Term) -> bool:
    """The left value is at most the right."""
    return comparison.less_or_equal(evaluate(left), evaluate(right))


@builtin(">=", 2, det=True, iso=True)
def greater_or_equal(m: Machine, left: Term, right: Term) -> bool:
    """The left value is at least the right."""
    x = evaluate(left)
    return comparison.less_or_equal(evaluate(right), x)


@builtin("succ", 2, det=True, pure=True)
def succ(m: Machine, before: Term, after: Term) -> bool:
    """The second natural number follows the first. Either may be unbound."""
    before, after = deref(before), deref(after)
    if isinstance(before, Var):
        return require_count(after) > 0 and unify(before, after - 1, m.trail)
    if type(before) is not int or before < 0:
        require_count(before)
    if isinstance(after, Var):
        return unify(after, before + 1, m.trail)
    return bool(require_count(after) == before + 1)


@builtin("plus", 3, det=True, pure=True)
def plus(m: Machine, left: Term, right: Term, total: Term) -> bool:
    """The third integer is the sum of the other two. Any one may be unbound."""
    x, y, z = integer_or_none(left), integer_or_none(right), integer_or_none(total)
    if x is not None and y is not None:
        return unify(total, x + y, m.trail)
    if x is not None and z is not None:
        return unify(right, z - x, m.trail)
    if y is not None and z is not None:
        return unify(left, z - y, m.trail)
    raise instantiation_error()


@builtin("between", 3, pure=True)
def between(m: Machine, low: Term, high: Term, value: Term) -> Answers:
    """Each integer from the low bound to the high one, which may be `inf`."""
    first, high, value = require_integer(low), deref(high), deref(value)
    last = None if high in ("inf", "infinite") else require_integer(high)
    if not isinstance(value, Var):
        return first <= require_integer(value) and (last is None or value <= last)
    if last is not None and first >= last:
        return first == last and unify(value, first, m.trail)
    return _count_up(value, first, last, m.trail)


def _count_up(value: Var, first: int, last: int | None, trail: Trail) -> Iterator[int]:
    for number in count(first) if last is None else range(first, last):
        if type(value) is Var:
            value.ref = number
            trail.append(value)
            yield True
        else:
            yield unify(value, number, trail)
    yield unify(value, last, trail) and LAST
