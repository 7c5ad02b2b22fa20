"""Output that ends up in a term: with_output_to/2, and the sinks of format/3."""

from __future__ import annotations

from ...core.calling import call_goal
from ...core.errors import type_error
from ...core.machine import cut
from ...core.registry import control
from ...core.terms import NIL, String, deref, make_atom
from ...core.text import chars_of, codes_of
from ...core.unify import unify
from ...streams import StringOutput, output_stream, redirect_output
from ..cleanup import with_cleanup

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Goal, Machine, Step
    from ...core.terms import Term
    from ...streams import OutputStream

_SINK_ARITIES = {"atom": (1,), "string": (1,), "codes": (1, 2), "chars": (1, 2)}


def is_text_sink(sink: Term) -> bool:
    """Whether this dereferenced term is one such as `atom(A)`, rather than a stream."""
    if type(sink) is not list:
        return False
    if len(sink) - 1 not in _SINK_ARITIES.get(sink[0], ()):
        raise type_error("output", sink)
    return True


def unify_sink(m: Machine, sink: Term, text: str) -> bool:
    kind, tail = sink[0], sink[2] if len(sink) == 3 else NIL
    if kind == "atom":
        value = make_atom(text, m.program.iso)
    elif kind == "string":
        value = String(text)
    else:
        value = chars_of(text, tail) if kind == "chars" else codes_of(text, tail)
    return unify(sink[1], value, m.trail)


def call_redirected(m: Machine, stream: OutputStream, goal: Term, k: Goal) -> Goal:
    """once/1 with `stream` as the current output."""
    restore = redirect_output(m, stream)
    finish = with_cleanup(m, lambda reason: restore(), k)
    return call_goal(goal, (cut, len(m.choices), finish))


@control("with_output_to", 2, meta="?,0")
def with_output_to(m: Machine, sink: Term, goal: Term, k: Goal) -> Step:
    """Runs a goal once, with its output to `atom(A)`, `string(S)`, `codes(Cs)` or `chars(Cs)`."""
    sink = deref(sink)
    if not is_text_sink(sink):
        return call_redirected(m, output_stream(m, sink), goal, k)
    capture = StringOutput()
    return call_redirected(m, capture, goal, (_deliver, sink, capture, k))


def _deliver(m: Machine, frame: Goal) -> Step:
    _, sink, capture, k = frame
    capture.close()
    return k if unify_sink(m, sink, capture.text()) else None
