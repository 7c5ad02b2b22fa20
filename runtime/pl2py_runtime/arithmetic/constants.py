"""The functions of no arguments, and random numbers."""

from __future__ import annotations

import math
import sys
import time

from ..core.current import running
from .numeric import require_at_least

TYPE_CHECKING = False
if TYPE_CHECKING:
    from random import Random

    from ..core.program import Program
    from .numeric import Number


def pi() -> float:
    return math.pi


def euler() -> float:
    return math.e


def infinity() -> float:
    return math.inf


def not_a_number() -> float:
    return math.nan


def epsilon() -> float:
    return sys.float_info.epsilon


def max_integer() -> int:
    return (1 << 63) - 1


def min_integer() -> int:
    return -(1 << 63)


def max_tagged_integer() -> int:
    return (1 << 56) - 1


def min_tagged_integer() -> int:
    return -(1 << 56)


def cpu_time() -> float:
    return time.process_time()


def real_time() -> int:
    return int(time.time())


def random_source(program: Program) -> Random:
    """A program's own generator is `program.state(random_source)`."""
    from random import Random

    return Random()


def random_below(limit: Number) -> int:
    if type(limit) is float and limit.is_integer():
        limit = int(limit)
    require_at_least(("random", 1), 1, limit)
    return running.machine.program.state(random_source).randrange(limit)


def random_float() -> float:
    """Strictly between 0 and 1."""
    return running.machine.program.state(random_source).random() or 0.5
