"""From a message term to its lines, as print_message_lines/3 takes them, and on to text."""

from __future__ import annotations

from ..core.calling import solve_once
from ..core.checks import require_bound, require_list
from ..core.copying import copy_term
from ..core.errors import Thrown
from ..core.machine import Machine
from ..core.terms import NIL, String, Var, deref, has_functor, make_list
from ..core.unify import undo
from ..streams import StringOutput
from ..streams.formatting import formatted, write_formatted
from .errors import formal_sentence, in_context, show

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.program import Program
    from ..core.terms import Term
    from ..streams import OutputStream

_PHRASES = {
    "time_limit_exceeded": "Time limit exceeded",
    "inference_limit_exceeded": "Inference limit exceeded",
    "$aborted": "Execution aborted",
}


def describe(ball: Term, program: Program) -> str:
    """A readable sentence for a ball that nothing caught. It never raises one itself."""
    m, message = Machine(program), ["unhandled_exception", ball]
    try:
        return text_of(m, message)
    except Thrown:
        return f"Unhandled exception: {show(ball, program)}"


def text_of(m: Machine, message: Term) -> str:
    return _text(m, lines_of(m, message))


def lines_of(m: Machine, message: Term) -> list[Term]:
    """The program's own wording, from prolog:message//1, or else ours."""
    message = deref(message)
    lines = _known_lines(m, message)
    if lines is not None:
        return lines
    if has_functor(message, "unhandled_exception", 1):
        ball = deref(message[1])
        shown = show(ball, m.program)
        return _known_lines(m, ball) or _plain(f"Unhandled exception: {shown}")
    return _plain(f"Unknown message: {show(message, m.program)}")


def _known_lines(m: Machine, message: Term) -> list[Term] | None:
    if isinstance(message, Var):
        return None
    lines = _from_grammar(m, "message", message)
    if lines is not None:
        return lines
    if has_functor(message, "format", 2):
        return [["-", message[1], message[2]]]
    if has_functor(message, "message_lines", 1):
        return require_list(message[1])
    if has_functor(message, "error", 2):
        return _error_lines(m, deref(message[1]), deref(message[2]))
    if has_functor(message, "goal_failed", 2):
        return _plain(f"Goal failed: {show(message[1], m.program)}")
    if type(message) is str and message in _PHRASES:
        return _plain(_PHRASES[message])
    return None


def _error_lines(m: Machine, formal: Term, context: Term) -> list[Term] | None:
    if isinstance(formal, Var):
        return None
    lines = _from_grammar(m, "error_message", formal)
    if lines is not None:
        sentence = _text(m, lines)
    elif has_functor(formal, "format", 2):
        sentence = formatted(m, formal[1], formal[2])
    else:
        sentence = formal_sentence(formal, m.program)
    return _plain(in_context(sentence, context, m.program))


def _from_grammar(m: Machine, name: str, message: Term) -> list[Term] | None:
    hooks = m.program.modules.get("prolog")
    if hooks is None or (name, 3) not in hooks.predicates:
        return None
    lines, mark = Var(), len(m.trail)
    if not solve_once(m, [name, message, lines, NIL], hooks):
        return None
    found = require_list(copy_term(lines))
    undo(m.trail, mark)
    return found


def _plain(text: str) -> list[Term]:
    lines: list[Term] = []
    for line in text.split("\n"):
        lines += ["-", "~w", make_list([String(line)])], "nl"
    return lines[:-1]


def _text(m: Machine, lines: list[Term]) -> str:
    out = StringOutput()
    render(m, out, "", [*lines, "flush"])
    return out.text()


def render(m: Machine, out: OutputStream, prefix: str, lines: list[Term]) -> None:
    """Write the lines, each after the prefix. A last `flush` leaves the last one open."""
    if lines and deref(lines[-1]) == "nl":
        lines = lines[:-1]  # the last line is ended anyway
    if not lines or lines[0] != "at_same_line":
        out.write(prefix)
    for line in map(require_bound, lines):
        if line == "nl":
            out.write(f"\n{prefix}")
        elif line == "full_stop":
            out.write(".")
        elif has_functor(line, "-", 2):
            write_formatted(m, out, line[1], line[2])
        elif has_functor(line, "ansi", 3) or has_functor(line, "ansi", 4):
            write_formatted(m, out, line[2], line[3])
        elif has_functor(line, "url", 1) or has_functor(line, "url", 2):
            write_formatted(m, out, "~w", make_list([line[-1]]))
        elif type(line) is not list and line not in ("flush", "at_same_line"):
            write_formatted(m, out, line, NIL)
    if not lines or lines[-1] != "flush":
        out.write("\n")
    out.flush()
