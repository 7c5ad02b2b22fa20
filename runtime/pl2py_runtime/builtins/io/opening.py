"""Opening, choosing, flushing and closing streams."""

from __future__ import annotations

from ...core.checks import require_atom, require_bound, require_list
from ...core.errors import Thrown, domain_error, permission_error, uninstantiation_error
from ...core.registry import builtin
from ...core.terms import NIL, Var, deref, is_atom
from ...core.text import require_text
from ...core.unify import unify
from ...streams import (
    OutputStream,
    Stream,
    Streams,
    StringInput,
    any_stream,
    current_streams,
    input_stream,
    output_stream,
)
from ...streams.encodings import encoding_named
from ...streams.names import require_path
from .options import read_options, require_boolean, require_one_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping

    from ...core.machine import Machine
    from ...core.terms import Term

EOF_ACTIONS = ("eof_code", "error", "reset")
BUFFERINGS = ("full", "line", "false")
NEWLINES = ("posix", "dos", "detect")

_BOOLEANS = ("true", "false")
# The values of each option that the standard knows; None is any atom.
_STANDARD_OPEN_OPTIONS = {
    "type": ("text", "binary"),
    "reposition": _BOOLEANS,
    "eof_action": EOF_ACTIONS,
    "alias": None,
    "encoding": None,
    "bom": _BOOLEANS,
}


def _check_strictly(
    options: Term, known: Mapping[str, tuple[str, ...] | None], domain: str
) -> None:
    for option in map(require_bound, require_list(options)):
        if type(option) is not list or len(option) != 2 or option[0] not in known:
            raise domain_error(domain, option)
        value, allowed = require_bound(option[1]), known[option[0]]
        if not (is_atom(value) if allowed is None else value in allowed):
            raise domain_error(domain, option)


def open_stream(m: Machine, path: str, mode: str, options: dict[str, Term]) -> Stream:
    """A stream on a file, which the program can see. Bad options leave the file alone."""
    from ...streams.files import open_file

    streams, get = m.program.state(Streams), options.get
    kind = require_bound(get("type", "text"))
    if kind not in ("text", "binary"):
        raise domain_error("stream_option", ["type", kind])
    binary = kind == "binary"
    default_encoding = "octet" if binary else m.program.flags.get("encoding", "utf8")
    encoding = encoding_named(require_atom(get("encoding", default_encoding)))
    detects_bom = mode == "read" and not binary and encoding != "octet"
    bom = require_boolean(options["bom"]) if "bom" in options else detects_bom
    settings = (
        require_one_of(get("eof_action", "eof_code"), EOF_ACTIONS, "eof_action"),
        require_one_of(get("buffer", "full"), BUFFERINGS, "buffer"),
        require_one_of(get("newline", "posix"), NEWLINES, "newline"),
    )
    repositions = require_boolean(get("reposition", "false"))
    alias = require_atom(options["alias"]) if "alias" in options else None
    if alias in streams.aliases:
        raise permission_error("open", "source_sink", ["alias", alias])
    stream = open_file(path, mode, encoding, bom)
    if repositions and not stream.repositions:
        stream.close()
        raise permission_error("open", "source_sink", ["reposition", "true"])
    stream.binary = binary
    stream.eof_action, stream.buffering, stream.newline = settings
    streams.add(stream, alias)
    return stream


@builtin("open", 3, det=True, iso=True)
def open_3(m: Machine, file: Term, mode: Term, stream: Term) -> bool:
    """Opens a file to `read`, `write`, `append` or `update`."""
    return open_4(m, file, mode, stream, NIL)


@builtin("open", 4, det=True, iso=True)
def open_4(m: Machine, file: Term, mode: Term, stream: Term, options: Term) -> bool:
    """As open/3, with `type`, `alias`, `encoding`, `bom`, `eof_action`, `buffer` and `newline`."""
    file, modes = require_bound(file), ["read", "write", "append"]
    if m.program.iso:
        _check_strictly(options, _STANDARD_OPEN_OPTIONS, "stream_option")
        if type(file) is not str and type(file) is not tuple:
            raise domain_error("source_sink", file)
    else:
        modes.append("update")
    settings, mode = read_options(options), require_one_of(mode, modes, "io_mode")
    if not isinstance(deref(stream), Var):
        raise uninstantiation_error(stream)
    return unify(stream, open_stream(m, require_path(m, file), mode, settings), m.trail)


@builtin("open_string", 2, det=True)
def open_string(m: Machine, text: Term, stream: Term) -> bool:
    """Opens a stream that reads from a text."""
    source = StringInput(require_text(m, text))
    m.program.state(Streams).add(source)
    return unify(stream, source, m.trail)


@builtin("open_null_stream", 1, det=True)
def open_null_stream(m: Machine, stream: Term) -> bool:
    """Opens a stream that discards what is written to it."""
    sink = OutputStream()
    m.program.state(Streams).add(sink)
    return unify(stream, sink, m.trail)


@builtin("close", 1, det=True, iso=True)
def close_1(m: Machine, stream: Term) -> bool:
    """Closes a stream."""
    m.program.state(Streams).close(any_stream(m, stream))
    return True


@builtin("close", 2, det=True, iso=True)
def close_2(m: Machine, stream: Term, options: Term) -> bool:
    """Closes a stream. With `force(true)`, a failure to write it out is ignored."""
    require_bound(stream)
    if m.program.iso:
        _check_strictly(options, {"force": _BOOLEANS}, "close_option")
    forced = require_boolean(read_options(options).get("force", "false"))
    target = any_stream(m, stream)
    try:
        m.program.state(Streams).close(target)
    except Thrown:
        if not forced:
            raise
    return True


@builtin("current_input", 1, det=True, iso=True)
def current_input(m: Machine, stream: Term) -> bool:
    """The stream that predicates without a stream argument read from."""
    return _unify_stream(m, stream, current_streams(m).input)


@builtin("current_output", 1, det=True, iso=True)
def current_output(m: Machine, stream: Term) -> bool:
    """The stream that predicates without a stream argument write to."""
    return _unify_stream(m, stream, current_streams(m).output)


def _unify_stream(m: Machine, term: Term, stream: Stream) -> bool:
    term = deref(term)
    if isinstance(term, Var):
        return unify(term, stream, m.trail)
    return named_stream(m, term) is stream


def named_stream(m: Machine, term: Term) -> Stream:
    """As `any_stream`, for the predicates where the standard allows no alias."""
    if m.program.iso and (not isinstance(term, Stream) or term.closed):
        if type(term) is not str or term not in m.program.state(Streams).aliases:
            raise domain_error("stream", term)
    return any_stream(m, term)


@builtin("set_input", 1, det=True, iso=True)
def set_input(m: Machine, stream: Term) -> bool:
    """Makes a stream this thread's current input."""
    current_streams(m).input = input_stream(m, stream, None)
    return True


@builtin("set_output", 1, det=True, iso=True)
def set_output(m: Machine, stream: Term) -> bool:
    """Makes a stream this thread's current output."""
    current_streams(m).output = output_stream(m, stream, None)
    return True


@builtin("flush_output", 0, det=True, iso=True)
@builtin("flush", 0, det=True, library="backcomp")
def flush_output_0(m: Machine) -> bool:
    """Writes out what the current output has buffered."""
    return flush_output(m, None)


@builtin("flush_output", 1, det=True, iso=True)
def flush_output(m: Machine, stream: Term) -> bool:
    """Writes out what a stream has buffered."""
    output_stream(m, stream, None).flush()
    return True


@builtin("ttyflush", 0, det=True)
def ttyflush(m: Machine) -> bool:
    """Writes out what `user_output` has buffered."""
    return flush_output(m, "user_output")
