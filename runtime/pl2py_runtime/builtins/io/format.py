"""format/1,2,3 and their kin."""

from __future__ import annotations

from ...core.calling import strip_module
from ...core.checks import require_callable
from ...core.errors import domain_error
from ...core.registry import builtin, unify_each
from ...core.terms import NIL, String, Var, deref, key_of
from ...core.unify import unify
from ...streams import StringOutput, output_stream
from ...streams.formatting import CustomDirectives, formatted, write_formatted
from .capture import is_text_sink, unify_sink
from .characters import require_character

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.registry import Answers
    from ...core.terms import Term


@builtin("format", 1, det=True)
def format_1(m: Machine, template: Term) -> bool:
    """format/2 with no arguments."""
    return write_formatted(m, output_stream(m), template, NIL)


@builtin("format", 2, det=True, meta="+,:")
def format_2(m: Machine, template: Term, args: Term) -> bool:
    """Writes a template, in which each `~` directive stands for an argument or for layout."""
    return write_formatted(m, output_stream(m), template, args)


@builtin("format", 3, det=True, meta="+,+,:")
def format_3(m: Machine, sink: Term, template: Term, args: Term) -> bool:
    """format/2 to a stream, or to `atom(A)`, `string(S)`, `codes(Cs)` or `chars(Cs)`."""
    sink = deref(sink)
    if not is_text_sink(sink):
        return write_formatted(m, output_stream(m, sink), template, args)
    out = StringOutput()
    return write_formatted(m, out, template, args) and unify_sink(m, sink, out.text())


@builtin("sformat", 2, det=True, library="backcomp")
@builtin("sformat", 3, det=True, library="backcomp")
def sformat(m: Machine, string: Term, template: Term, args: Term = NIL) -> bool:
    """format/2 to a string."""
    return unify(string, String(formatted(m, template, args)), m.trail)


@builtin("format_atom", 3, det=True, library="backcomp")
def format_atom(m: Machine, atom: Term, template: Term, args: Term) -> bool:
    """format/2 to an atom."""
    return format_3(m, ["atom", atom], template, args)


@builtin("format_predicate", 2, det=True, meta="+,:")
def format_predicate(m: Machine, letter: Term, head: Term) -> bool:
    """Adds a directive. The predicate gets its count, or `default`, and then its arguments."""
    module, head = strip_module(m, head)
    name, arity = key_of(require_callable(head))
    if not arity:
        raise domain_error("format_predicate", head, "it needs at least one argument")
    m.program.state(CustomDirectives)[require_character(letter)] = module, name, arity
    return True


@builtin("current_format_predicate", 2, meta="?,:")
def current_format_predicate(m: Machine, code: Term, head: Term) -> Answers:
    """A directive that format_predicate/2 added."""
    rows = [
        (ord(letter), [name, *(Var() for _ in range(arity))])
        for letter, (_, name, arity) in m.program.state(CustomDirectives).items()
    ]
    return unify_each(m, (code, strip_module(m, head)[1]), rows)
