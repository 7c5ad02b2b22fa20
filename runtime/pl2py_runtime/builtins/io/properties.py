"""What a stream is like, where it stands, and changing both."""

from __future__ import annotations

from ...core.checks import require_atom, require_bound, require_count, require_integer
from ...core.errors import domain_error, permission_error, type_error
from ...core.registry import builtin, unify_each
from ...core.terms import NIL, Var, deref, has_functor, key_of
from ...core.unify import can_unify, unify
from ...streams import (
    InputStream,
    OutputStream,
    Stream,
    Streams,
    any_stream,
    current_streams,
    input_stream,
)
from ...streams.encodings import encoding_named
from .opening import BUFFERINGS, EOF_ACTIONS, NEWLINES, named_stream
from .options import boolean, require_one_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from ...core.machine import Machine
    from ...core.registry import Answers
    from ...core.terms import Term

# Each gives the property's value, or None where a stream does not have it.
_PROPERTIES: dict[str, Callable[[Stream], Term]] = {
    "file_name": lambda s: s.file_name,
    "mode": lambda s: s.mode,
    "position": lambda s: s.position_term(),
    "end_of_stream": lambda s: s.end_state() if isinstance(s, InputStream) else None,
    "eof_action": lambda s: s.eof_action,
    "reposition": lambda s: boolean(s.repositions),
    "type": lambda s: "binary" if s.binary else "text",
    "file_no": lambda s: s.file_number(),
    "buffer": lambda s: s.buffering,
    "encoding": lambda s: s.encoding,
    "bom": lambda s: "true" if s.has_bom else None,
    "newline": lambda s: s.newline,
    "representation_errors": lambda s: s.representation_errors,
    "tty": lambda s: "true" if s.is_terminal() else None,
}
_PROPERTY_KEYS = {
    ("input", 0),
    ("output", 0),
    *((n, 1) for n in ("alias", *_PROPERTIES)),
}
_POSITION_FIELDS = ("char_count", "line_count", "line_position", "byte_count")
_ESCAPE_STYLES = ("error", "prolog", "unicode", "xml")
# Accepted, because programs set them; they change nothing here.
_INERT_ATTRIBUTES = frozenset(
    "buffer_size close_on_abort close_on_exec locale record_position timeout tty "
    "write_errors".split()
)


@builtin("stream_property", 2, iso=True)
def stream_property(m: Machine, stream: Term, property: Term) -> Answers:
    """An open stream has this property, such as `alias(A)`, `mode(M)` or `position(P)`."""
    streams, stream, property = m.program.state(Streams), deref(stream), deref(property)
    chosen = (
        list(streams.open) if isinstance(stream, Var) else [named_stream(m, stream)]
    )
    name = None if isinstance(property, Var) else key_of(property)[0]
    if name is not None and key_of(property) not in _PROPERTY_KEYS:
        if m.program.iso:
            raise domain_error("stream_property", property)
        return False
    rows = [
        (each if isinstance(stream, Var) else stream, found)
        for each in chosen
        for found in _properties(streams, each, name)
        if name is None or can_unify(property, found, m.trail)
    ]
    return unify_each(m, (stream, property), rows)


def _properties(streams: Streams, stream: Stream, wanted: str | None) -> Iterator[Term]:
    for name, value_of in _PROPERTIES.items():
        if wanted in (None, name) and (value := value_of(stream)) is not None:
            yield [name, value]
        if name == "mode":
            yield "input" if isinstance(stream, InputStream) else "output"
            yield from (["alias", alias] for alias in streams.aliases_of(stream))


@builtin("current_stream", 3)
def current_stream(m: Machine, file: Term, mode: Term, stream: Term) -> Answers:
    """An open stream, with its file's name or number and its direction."""
    rows = [
        ["-", _source_of(each), "read" if each.mode == "read" else "write", each]
        for each in list(m.program.state(Streams).open)
    ]
    return unify_each(m, ["-", file, mode, stream], rows)


def _source_of(stream: Stream) -> Term:
    number = stream.file_number()
    return stream.file_name or (NIL if number is None else number)


@builtin("is_stream", 1, det=True)
def is_stream(m: Machine, term: Term) -> bool:
    """The term is an open stream, or an alias of one."""
    term = deref(term)
    if isinstance(term, Stream):
        return not term.closed
    return type(term) is str and term in m.program.state(Streams).aliases


@builtin("set_stream", 2, det=True)
def set_stream(m: Machine, stream: Term, attribute: Term) -> bool:
    """Sets a stream's `alias`, `encoding`, `type`, `buffer`, `newline`, `eof_action` and so on."""
    target, attribute = any_stream(m, stream), require_bound(attribute)
    if type(attribute) is not list or len(attribute) != 2:
        raise type_error("stream_attribute", attribute)
    name, value = attribute
    if name == "alias":
        _set_alias(m, target, require_atom(value))
    elif name == "encoding":
        target.set_encoding(encoding_named(require_atom(value)))
        target.binary = target.encoding == "octet"
    elif name == "type":
        target.binary = require_one_of(value, ("text", "binary"), "type") == "binary"
        target.set_encoding("octet" if target.binary else "utf8")
    elif name == "buffer":
        target.buffering = require_one_of(value, BUFFERINGS, name)
    elif name == "eof_action":
        target.eof_action = require_one_of(value, EOF_ACTIONS, name)
    elif name == "newline":
        target.set_newline(require_one_of(value, NEWLINES, name))
    elif name == "representation_errors":
        target.representation_errors = require_one_of(value, _ESCAPE_STYLES, name)
    elif name == "file_name":
        target.file_name = require_atom(value)
    elif name == "line_position":
        target.set_line_position(require_count(value))
    elif name not in _INERT_ATTRIBUTES:
        raise domain_error("stream_attribute", attribute)
    return True


def _set_alias(m: Machine, stream: Stream, alias: str) -> None:
    if alias in ("user_input", "current_input") and not isinstance(stream, InputStream):
        raise permission_error("input", "stream", stream)
    is_for_output = alias in ("user_output", "user_error", "current_output")
    if is_for_output and not isinstance(stream, OutputStream):
        raise permission_error("output", "stream", stream)
    if alias in ("current_input", "current_output"):
        setattr(current_streams(m), alias.removeprefix("current_"), stream)
    else:
        m.program.state(Streams).aliases[alias] = stream


@builtin("at_end_of_stream", 0, det=True, iso=True)
def at_end_of_input(m: Machine) -> bool:
    """The current input has nothing more to read."""
    return at_end_of_stream(m, None)


@builtin("at_end_of_stream", 1, det=True, iso=True)
def at_end_of_stream(m: Machine, stream: Term) -> bool:
    """The stream has nothing more to read."""
    return not input_stream(m, stream, None).peek()


@builtin("set_stream_position", 2, det=True, iso=True)
def set_stream_position(m: Machine, stream: Term, position: Term) -> bool:
    """Moves a stream to a position that stream_property/2 gave."""
    target = any_stream(m, stream)
    target.move_to(*_position_counts(position))
    return True


def _position_counts(position: Term) -> list[int]:
    position = require_bound(position)
    if has_functor(position, "$stream_position", 4):
        counts = [deref(count) for count in position[1:]]
        if all(type(count) is int and count >= 0 for count in counts):
            return counts
    raise domain_error("stream_position", position)


@builtin("stream_position_data", 3)
def stream_position_data(
    m: Machine, field: Term, position: Term, data: Term
) -> Answers:
    """A position's `char_count`, `line_count`, `line_position` or `byte_count`."""
    rows = zip(_POSITION_FIELDS, _position_counts(position), strict=True)
    matching = [row for row in rows if can_unify(field, row[0], m.trail)]
    return unify_each(m, (field, data), matching)


@builtin("seek", 4, det=True)
def seek(m: Machine, stream: Term, offset: Term, origin: Term, place: Term) -> bool:
    """Moves a stream by a number of bytes from `bof`, `current` or `eof`."""
    target, offset = any_stream(m, stream), require_integer(offset)
    origin = require_one_of(origin, ("bof", "current", "eof"), "seek_method")
    if origin != "bof":
        offset += target.size() if origin == "eof" else target.byte_count
    if offset < 0:
        raise domain_error("position", offset)
    if origin != "current" or offset != target.byte_count:
        target.move_to(offset, 1, 0, offset)
    return unify(place, offset, m.trail)


@builtin("set_end_of_stream", 1, det=True)
def set_end_of_stream(m: Machine, stream: Term) -> bool:
    """Cuts off a file at the place that its output stream has reached."""
    from ...streams.files import FileOutput

    target = any_stream(m, stream)
    if not isinstance(target, FileOutput):
        raise permission_error("set_end_of_stream", "stream", stream)
    target.truncate()
    return True


@builtin("line_count", 2, det=True)
def line_count(m: Machine, stream: Term, count: Term) -> bool:
    """The number of the line that a stream is on, from 1."""
    return unify(count, any_stream(m, stream).line_count, m.trail)


@builtin("line_position", 2, det=True)
def line_position(m: Machine, stream: Term, column: Term) -> bool:
    """The column that a stream is at, from 0."""
    return unify(column, any_stream(m, stream).line_position, m.trail)


@builtin("character_count", 2, det=True)
def character_count(m: Machine, stream: Term, count: Term) -> bool:
    """How many characters a stream has read or written."""
    return unify(count, any_stream(m, stream).char_count, m.trail)


@builtin("byte_count", 2, det=True)
def byte_count(m: Machine, stream: Term, count: Term) -> bool:
    """How many bytes a stream has read or written."""
    return unify(count, any_stream(m, stream).byte_count, m.trail)
