"""The pickled form of terms. It is flat, so that depth does no harm.

A pickle calls `_unpickle(1, codes, operands)` of the package. Every later runtime must
read that. Each code is a step of a stack machine, and takes its operands in turn:

    v  value        push the value, which pickle itself deals with
    t  name, count  replace that many values with a Term
    u  count        ... with a tuple
    l  count        ... with a list
    d  count        ... with a dict; they are its keys and values in turn
    r  number       push again the container that was made as that number, from 0
"""

from __future__ import annotations

import sys

from .values import PACKAGE, kind_of, make_term

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

FORMAT = 1

# Pickle recurses through lists and dicts. At each such depth an answer has one of the
# subclasses below instead, which takes over from there.
DEEP_EVERY = 64


class DeepList(list):  # type: ignore[type-arg]
    __slots__ = ()

    def __reduce__(self) -> tuple[Any, ...]:
        return reduce_value(self)


class DeepDict(dict):  # type: ignore[type-arg]
    __slots__ = ()

    def __reduce__(self) -> tuple[Any, ...]:
        return reduce_value(self)


def reduce_value(root: object) -> tuple[Any, ...]:
    codes: list[str] = []
    operands: list[Any] = []
    numbers: dict[int, int | None] = {}  # None while a container is being written
    path: list[tuple[Any, Iterator[Any], tuple[Any, ...]]] = [(None, iter([root]), ())]
    made = 0
    while True:
        for value in path[-1][1]:
            if id(value) in numbers:
                if numbers[id(value)] is None:
                    raise ValueError("a cyclic value cannot be pickled as a term")
                codes.append("r")
                operands.append(numbers[id(value)])
            elif (container := _take_apart(value)) is None:
                codes.append("v")
                operands.append(value)
            else:
                numbers[id(value)] = None
                path.append((value, iter(container[0]), container[1]))
                break
        else:
            value, _, step = path.pop()
            if not path:
                break
            codes.append(step[0])
            operands += step[1:]
            numbers[id(value)] = made
            made += 1
    return sys.modules[PACKAGE]._unpickle, (FORMAT, "".join(codes), operands)


def _take_apart(value: Any) -> tuple[Iterable[Any], tuple[Any, ...]] | None:
    """A container's parts, and the step that puts them together."""
    kind = type(value)
    if kind is list or kind is DeepList:
        return value, ("l", len(value))
    if kind is tuple:
        return value, ("u", len(value))
    if kind is dict or kind is DeepDict:
        return [part for pair in value.items() for part in pair], ("d", 2 * len(value))
    if kind_of(value) == "term":
        return value.args, ("t", value.name, len(value.args))
    return None


def restore_value(version: int, *data: Any) -> Any:
    if version != FORMAT:
        from pickle import UnpicklingError

        raise UnpicklingError(f"a term in pickle format {version} needs a newer pl2py")
    codes, operands = data[0], iter(data[1])
    stack: list[Any] = []
    heights: list[int] = []  # of the values on the stack
    made: list[tuple[Any, int]] = []
    for code in codes:
        if code == "v":
            value, height = next(operands), 0
        elif code == "r":
            value, height = made[next(operands)]
        else:
            name = next(operands) if code == "t" else ""
            start = len(stack) - next(operands)
            height = max(heights[start:], default=0) + 1
            value = _put_together(code, name, stack[start:], height >= DEEP_EVERY)
            del stack[start:], heights[start:]
            made.append((value, height))
        stack.append(value)
        heights.append(height)
    return stack[0]


def _put_together(code: str, name: str, parts: list[Any], deep: bool) -> Any:
    if code == "t":
        return make_term(name, tuple(parts))
    if code == "u":
        return tuple(parts)
    if code == "l":
        return DeepList(parts) if deep else parts
    pairs = zip(parts[::2], parts[1::2], strict=True)
    return DeepDict(pairs) if deep else dict(pairs)
