"""The parts of library(random) that draw straight from the program's generator."""

from __future__ import annotations

from ..arithmetic.constants import random_float, random_source
from ..core.checks import require_bound, require_integer, require_list
from ..core.errors import type_error
from ..core.limits import require_memory
from ..core.registry import builtin
from ..core.terms import Var, deref, has_functor, make_list
from ..core.unify import unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.machine import Machine
    from ..core.terms import Term

_BYTES_PER_DRAW = 200


@builtin("random", 1, det=True, library="random")
def random(m: Machine, number: Term) -> bool:
    """A float between 0 and 1, both excluded."""
    return unify(number, random_float(), m.trail)


@builtin("random_between", 3, det=True, library="random")
def random_between(m: Machine, low: Term, high: Term, number: Term) -> bool:
    """An integer from the first to the second. Fails if there is none."""
    low, high = require_integer(low), require_integer(high)
    source = m.program.state(random_source)
    return low <= high and unify(number, source.randint(low, high), m.trail)


@builtin("random_member", 2, det=True, library="random")
def random_member(m: Machine, element: Term, elements: Term) -> bool:
    """An element of the list. Fails on the empty list."""
    items = require_list(elements)
    source = m.program.state(random_source)
    return bool(items) and unify(element, source.choice(items), m.trail)


@builtin("random_permutation", 2, det=True, library="random")
def random_permutation(m: Machine, known: Term, shuffled: Term) -> bool:
    """The list in a random order. Either list may be the known one."""
    if isinstance(deref(known), Var):
        known, shuffled = shuffled, known
    items = require_list(known)
    m.program.state(random_source).shuffle(items)
    return unify(shuffled, make_list(items), m.trail)


@builtin("randseq", 3, det=True, library="random")
def randseq(m: Machine, count: Term, limit: Term, numbers: Term) -> bool:
    """That many different integers from 1 to the limit, in a random order."""
    count, limit = require_integer(count), require_integer(limit)
    if count < 0:
        raise type_error("nonneg", count)
    if count > limit:
        return False
    require_memory(m, count * _BYTES_PER_DRAW)
    source = m.program.state(random_source)
    # A shuffle of 1..limit that stores only the places it has disturbed.
    moved: dict[int, int] = {}
    drawn = []
    for place in range(1, count + 1):
        chosen = source.randint(place, limit)
        drawn.append(moved.get(chosen, chosen))
        moved[chosen] = moved.get(place, place)
    return unify(numbers, make_list(drawn), m.trail)


@builtin("getrand", 1, det=True, library="random")
def getrand(m: Machine, state: Term) -> bool:
    """The generator's state, for setrand/1."""
    words = m.program.state(random_source).getstate()[1]
    return unify(state, ["random_state", make_list(words)], m.trail)


@builtin("setrand", 1, det=True, library="random")
def setrand(m: Machine, state: Term) -> bool:
    """Restores a state from getrand/1. An integer or `rand(X, Y, Z)` is taken as a seed."""
    state, source = require_bound(state), m.program.state(random_source)
    if has_functor(state, "random_state", 1):
        words = tuple(require_integer(word) for word in require_list(state[1]))
        try:
            source.setstate((source.VERSION, words, None))
        except (ValueError, OverflowError):
            raise type_error("random_state", state) from None
    elif has_functor(state, "rand", 3):
        source.seed(" ".join(hex(require_integer(part)) for part in state[1:]))
    elif type(state) is int:
        source.seed(state)
    else:
        raise type_error("random_state", state)
    return True
