"""Numbered atoms that a program has not made before."""

from __future__ import annotations

from itertools import count

from ..core.checks import require_bound
from ..core.registry import builtin
from ..core.text import require_text
from ..core.unify import unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..core.machine import Machine
    from ..core.program import Program
    from ..core.terms import Term


def _counters(program: Program) -> dict[str, Iterator[int]]:
    return {}


@builtin("gensym", 2, det=True, library="gensym")
def gensym(m: Machine, base: Term, atom: Term) -> bool:
    """The base followed by its next number, from 1."""
    text = require_text(m, require_bound(base))
    number = next(m.program.state(_counters).setdefault(text, count(1)))
    return unify(atom, f"{text}{number}", m.trail)


@builtin("reset_gensym", 1, det=True, library="gensym")
def reset_base(m: Machine, base: Term) -> bool:
    """Starts the numbers of one base again."""
    m.program.state(_counters).pop(require_text(m, base), None)
    return True


@builtin("reset_gensym", 0, det=True, library="gensym")
def reset_all(m: Machine) -> bool:
    """Starts the numbers of every base again."""
    m.program.state(_counters).clear()
    return True
