"""Comparing numbers. Beside a float, an exact number is rounded to a float first."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .numeric import Number


def _alike(x: Number, y: Number) -> tuple[Number, Number]:
    if type(x) is float or type(y) is float:
        try:
            return float(x), float(y)
        except OverflowError:
            pass
    return x, y


def equal(x: Number, y: Number) -> bool:
    if type(x) is not type(y):
        x, y = _alike(x, y)
    return x == y  # type: ignore[no-any-return]


def not_equal(x: Number, y: Number) -> bool:
    return not equal(x, y)


def less(x: Number, y: Number) -> bool:
    if type(x) is not type(y):
        x, y = _alike(x, y)
    return x < y  # type: ignore[no-any-return]


def greater(x: Number, y: Number) -> bool:
    return less(y, x)


def less_or_equal(x: Number, y: Number) -> bool:
    if type(x) is not type(y):
        x, y = _alike(x, y)
    return x <= y  # type: ignore[no-any-return]


def greater_or_equal(x: Number, y: Number) -> bool:
    return less_or_equal(y, x)


COMPARISONS: dict[str, Callable[[Number, Number], bool]] = {
    "=:=": equal,
    "=\\=": not_equal,
    "<": less,
    ">": greater,
    "=<": less_or_equal,
    ">=": greater_or_equal,
}
