"""print_message/2 and its kin."""

from __future__ import annotations

from ..core.calling import solve_once
from ..core.checks import require_bound, require_list
from ..core.errors import Thrown
from ..core.registry import builtin
from ..core.terms import NIL, String, deref, has_functor, key_of, make_list
from ..core.text import codes_of
from ..core.unify import undo, unify
from ..messages import describe, lines_of, render, text_of
from ..messages.errors import show
from ..streams import output_stream
from ..streams.formatting import formatted

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.machine import Machine
    from ..core.terms import Term

_PREFIXES = {
    "error": "ERROR: ",
    "warning": "Warning: ",
    "informational": "% ",
    "information": "% ",
    "debug": "% ",
}
_ONLY_WHEN_VERBOSE = ("informational", "banner")


class _InHook:
    """In a query's scratch while message_hook/3 runs, so that it may print messages."""


@builtin("print_message", 2, det=True)
def print_message(m: Machine, kind: Term, message: Term) -> bool:
    """Words a term with prolog:message//1, and prints it unless message_hook/3 takes it."""
    kind = require_bound(kind)
    lines = lines_of(m, message)
    if _hook_takes(m, message, kind, lines) or kind == "silent":
        return True
    if kind in _ONLY_WHEN_VERBOSE and m.program.flags.get("verbose") != "normal":
        return True
    out = output_stream(m, "user_error")
    if out.line_position and lines[:1] != ["at_same_line"]:
        out.write("\n")
    try:
        render(m, out, _prefix_for(kind), lines)
    except Thrown as thrown:
        cause = describe(thrown.ball, m.program)
        out.write(f"[cannot print {show(message, m.program)}: {cause}]\n")
    return True


def _hook_takes(m: Machine, message: Term, kind: Term, lines: list[Term]) -> bool:
    if m.program.user.visible(("message_hook", 3)) is None or _InHook in m.scratch:
        return False
    mark, m.scratch[_InHook] = len(m.trail), True
    try:
        taken = solve_once(m, ["message_hook", message, kind, make_list(lines)])
    finally:
        del m.scratch[_InHook]
    undo(m.trail, mark)
    return taken


def _prefix_for(kind: Term) -> str:
    return _PREFIXES.get(key_of(deref(kind))[0], "")


@builtin("print_message_lines", 3, det=True)
def print_message_lines(m: Machine, stream: Term, prefix: Term, lines: Term) -> bool:
    """Writes a message's lines, each after a prefix, which may be `kind(Kind)`."""
    out, prefix = output_stream(m, stream), deref(prefix)
    if has_functor(prefix, "kind", 1):
        text = _prefix_for(prefix[1])
    elif has_functor(prefix, "-", 2):
        text = formatted(m, prefix[1], prefix[2])
    else:
        text = formatted(m, prefix, NIL)
    render(m, out, text, require_list(lines))
    return True


@builtin("translate_message", 3, det=True)
def translate_message(m: Machine, message: Term, lines: Term, tail: Term) -> bool:
    """The grammar rule that gives the lines of a message term."""
    return unify(lines, make_list(lines_of(m, message), tail), m.trail)


@builtin("message_to_string", 2, det=True)
def message_to_string(m: Machine, message: Term, string: Term) -> bool:
    """The text of a message term, such as an error."""
    return unify(string, String(text_of(m, message)), m.trail)


@builtin("message_to_codes", 3, det=True, library="backcomp")
def message_to_codes(m: Machine, kind: Term, message: Term, codes: Term) -> bool:
    """The text of a message term, which is the second argument, as codes."""
    return unify(codes, codes_of(text_of(m, message)), m.trail)
