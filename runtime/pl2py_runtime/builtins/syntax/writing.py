"""write/1 and its kin."""

from __future__ import annotations

from ...core.calling import solve_once
from ...core.checks import require_bound, require_integer, require_list
from ...core.errors import Thrown, domain_error, type_error
from ...core.registry import builtin
from ...core.terms import Var, deref, has_functor
from ...core.unify import undo, unify
from ...streams import StringOutput, output_stream, redirect_output
from ...syntax.characters import is_symbol, is_variable_name
from ...syntax.operators import MAX_PRIORITY
from ...syntax.writer import Writer, format_term
from .options import boolean_option, choice_option, named_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ...core.machine import Machine
    from ...core.terms import Term

_WRITER_SWITCHES = (
    "quoted",
    "ignore_ops",
    "numbervars",
    "dotlists",
    "no_lists",
    "brace_terms",
)
_OWN_SWITCHES = ("portray", "portrayed", "fullstop", "nl", "partial", "cycles")
_OPTIONS = frozenset(
    {*_WRITER_SWITCHES, *_OWN_SWITCHES}
    | {"max_depth", "priority", "spacing", "attributes", "variable_names"}
    | {"portray_goal", "module", "character_escapes", "blobs"}
)


@builtin("write", 1, det=True, iso=True)
def write(m: Machine, term: Term) -> bool:
    """Write a term, with operators and without quotes."""
    output_stream(m).write(format_term(term, m.program))
    return True


@builtin("write", 2, det=True, iso=True)
def write_to(m: Machine, stream: Term, term: Term) -> bool:
    """write/1 to a stream."""
    output_stream(m, stream).write(format_term(term, m.program))
    return True


@builtin("writeln", 1, det=True)
def writeln(m: Machine, term: Term) -> bool:
    """write/1, and then a newline."""
    output_stream(m).write(format_term(term, m.program) + "\n")
    return True


@builtin("writeln", 2, det=True)
def writeln_to(m: Machine, stream: Term, term: Term) -> bool:
    """writeln/1 to a stream."""
    output_stream(m, stream).write(format_term(term, m.program) + "\n")
    return True


@builtin("writeq", 1, det=True, iso=True)
def writeq(m: Machine, term: Term) -> bool:
    """Write a term with the quotes that it needs to be read back."""
    return writeq_to(m, None, term)


@builtin("writeq", 2, det=True, iso=True)
def writeq_to(m: Machine, stream: Term, term: Term) -> bool:
    """writeq/1 to a stream."""
    output_stream(m, stream).write(format_term(term, m.program, quoted=True))
    return True


@builtin("print", 1, det=True)
def print_term(m: Machine, term: Term) -> bool:
    """writeq/1, but portray/1 may write any subterm in its own way."""
    return write_term_to(m, None, term, m.program.flags["print_write_options"])


@builtin("print", 2, det=True)
def print_term_to(m: Machine, stream: Term, term: Term) -> bool:
    """print/1 to a stream."""
    return write_term_to(m, stream, term, m.program.flags["print_write_options"])


@builtin("write_canonical", 1, det=True, iso=True)
def write_canonical(m: Machine, term: Term) -> bool:
    """Write a term so that it reads back whatever the operators are."""
    return write_canonical_to(m, None, term)


@builtin("write_canonical", 2, det=True, iso=True)
def write_canonical_to(m: Machine, stream: Term, term: Term) -> bool:
    """write_canonical/1 to a stream."""
    from ...syntax.layout import name_variables

    names = None if m.program.iso else name_variables(term, {})
    writer = Writer(
        m.program, quoted=True, ignore_ops=True, numbervars=False, names=names
    )
    output_stream(m, stream).write(writer.format(term))
    return True


@builtin("display", 1, det=True, library="edinburgh")
def display(m: Machine, term: Term) -> bool:
    """Write a term with its operators and lists as plain compounds."""
    return display_to(m, None, term)


@builtin("display", 2, det=True, library="edinburgh")
def display_to(m: Machine, stream: Term, term: Term) -> bool:
    """display/1 to a stream."""
    writer = Writer(m.program, quoted=True, ignore_ops=True, no_lists=True)
    output_stream(m, stream).write(writer.format(term))
    return True


@builtin("write_term", 2, det=True, iso=True)
def write_term(m: Machine, term: Term, options: Term) -> bool:
    """Write a term as options such as `quoted(true)` and `max_depth(N)` say."""
    return write_term_to(m, None, term, options)


@builtin("write_term", 3, det=True, iso=True)
def write_term_to(m: Machine, stream: Term, term: Term, options: Term) -> bool:
    """write_term/2 to a stream."""
    output = output_stream(m, stream)
    output.write(text_with_options(m, term, options))
    return True


@builtin("write_length", 3, det=True)
def write_length(m: Machine, term: Term, length: Term, options: Term) -> bool:
    """How many characters write_term/2 would write. It fails past `max_length(N)`."""
    size = len(text_with_options(m, term, options))
    limits = named_options(m, options, "write_option", _OPTIONS | {"max_length"})
    if any(name == "max_length" and size > require_integer(n) for name, n in limits):
        return False
    return unify(length, size, m.trail)


def text_with_options(m: Machine, term: Term, options: Term, **defaults: Any) -> str:
    """What write_term/2 writes. `defaults` are arguments of the Writer."""
    settings: dict[str, Any] = {"numbervars": False, **defaults}
    switches: dict[str, bool] = {}
    given = named_options(m, options, "write_option", _OPTIONS)
    for name, value in given:
        if name in _WRITER_SWITCHES:
            settings[name] = boolean_option(m, "write_option", name, value)
        elif name in _OWN_SWITCHES:
            switches[name] = boolean_option(m, "write_option", name, value)
        elif name == "portray_goal":
            settings["portray"] = _portrayer(m, require_bound(value), options)
        else:
            settings.update(_writer_setting(m, name, value))
    if switches.get("portray") or switches.get("portrayed"):
        settings.setdefault("portray", portray_hook(m))
        settings["numbervars"] |= "numbervars" not in dict(given)
    if not m.program.iso:
        settings.setdefault("brace_terms", True)
    settings.setdefault("attributes", m.program.flags["write_attributes"])
    settings["operand"] = settings.get("priority", MAX_PRIORITY) < 999
    text = Writer(m.program, **settings).format(term)
    if switches.get("fullstop"):
        text += " ." if text and is_symbol(text[-1]) else "."
        return text + ("\n" if switches.get("nl") else " ")
    return text + "\n" if switches.get("nl") else text


def _writer_setting(m: Machine, name: str, value: Term) -> dict[str, Any]:
    if name == "max_depth":
        return {name: require_integer(value)}
    if name == "priority":
        if not 0 <= require_integer(value) <= MAX_PRIORITY:
            raise domain_error("operator_priority", value)
        return {name: value}
    if name == "spacing":
        choice = choice_option(name, value, ("standard", "next_argument"))
        return {name: choice == "next_argument"}
    if name == "attributes":
        return {
            name: choice_option(name, value, ("ignore", "dots", "write", "portray"))
        }
    if name == "variable_names":
        return {"names": given_names(m, value)}
    return {}


def given_names(m: Machine, bindings: Term) -> dict[Var, str]:
    """The value of the option `variable_names([Name = Variable, ...])`."""
    names: dict[Var, str] = {}
    try:
        for binding in require_list(bindings):
            if not has_functor(require_bound(binding), "=", 2):
                raise type_error("variable_assignment", binding)
            name, variable = require_bound(binding[1]), deref(binding[2])
            if type(name) is not str:
                raise type_error("atom", name)
            if not m.program.iso and not is_variable_name(name):
                raise domain_error("variable_name", name)
            if isinstance(variable, Var):
                names.setdefault(variable, name)
    except Thrown as thrown:
        if m.program.iso and thrown.ball[1] != "instantiation_error":
            raise domain_error("write_option", ["variable_names", bindings]) from None
        raise
    return names


def portray_hook(m: Machine) -> Callable[[Term], str | None] | None:
    """The program's portray/1 as the Writer wants it, if it has one."""
    if m.program.user.visible(("portray", 1)) is None:
        return None
    return _portrayer(m, "portray")


def _portrayer(m: Machine, hook: Term, *extra: Term) -> Callable[[Term], str | None]:
    def portray(term: Term) -> str | None:
        output, mark = StringOutput(), len(m.trail)
        restore = redirect_output(m, output)
        try:
            succeeded = solve_once(m, ["call", hook, term, *extra])
        finally:
            restore()
        undo(m.trail, mark)
        return output.text() if succeeded else None

    return portray
