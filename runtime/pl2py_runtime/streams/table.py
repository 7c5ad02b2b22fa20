"""A program's open streams, their aliases, and the current input and output."""

from __future__ import annotations

from _thread import _local

from ..core.errors import (
    Thrown,
    domain_error,
    existence_error,
    instantiation_error,
    permission_error,
)
from ..core.terms import Var, deref
from .base import Stream
from .encodings import BYTE_ENCODINGS
from .input import InputStream
from .output import OutputStream
from .standard import StandardError, StandardInput, StandardOutput

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..core.machine import Machine
    from ..core.program import Program
    from ..core.terms import Term


class Current:
    """The current input and output, and those that seen/0 and told/0 go back to."""

    __slots__ = ("input", "output", "earlier_inputs", "earlier_outputs")

    def __init__(self, input: InputStream, output: OutputStream) -> None:
        self.input, self.output = input, output
        self.earlier_inputs: list[InputStream] = []
        self.earlier_outputs: list[OutputStream] = []


class Streams:
    """`program.state(Streams)`."""

    def __init__(self, program: Program) -> None:
        output = StandardOutput(program.iso)
        self.standard_input = StandardInput(output)
        self._standard: dict[str, Stream] = {
            "user_input": self.standard_input,
            "user_output": output,
            "user_error": StandardError(output, program.iso),
        }
        self.aliases = dict(self._standard)
        self.open = dict.fromkeys(self._standard.values())  # an ordered set
        self._threads = _local()

    @property
    def user_input(self) -> InputStream:
        return self.aliases["user_input"]  # type: ignore[return-value]

    @property
    def user_output(self) -> OutputStream:
        return self.aliases["user_output"]  # type: ignore[return-value]

    @property
    def user_error(self) -> OutputStream:
        return self.aliases["user_error"]  # type: ignore[return-value]

    def current(self) -> Current:
        """This thread's choice of streams. It lasts from one query to the next."""
        if not hasattr(self._threads, "current"):
            self._threads.current = Current(self.user_input, self.user_output)
        return self._threads.current  # type: ignore[no-any-return]

    def add(self, stream: Stream, alias: str | None = None) -> None:
        self.open[stream] = None
        if alias is not None:
            self.aliases[alias] = stream

    def aliases_of(self, stream: Stream) -> list[str]:
        return [name for name, named in list(self.aliases.items()) if named is stream]

    def is_standard(self, stream: Stream) -> bool:
        return stream in self._standard.values()

    def close(self, stream: Stream) -> None:
        """Close and forget the stream. A standard one is only flushed."""
        if not self.is_standard(stream):
            self.open.pop(stream, None)
            for name in self.aliases_of(stream):
                if name in self._standard:
                    self.aliases[name] = self._standard[name]
                else:
                    del self.aliases[name]
        stream.close()

    def flush(self) -> None:
        """Flush all that can be flushed."""
        for stream in list(self.open):
            if isinstance(stream, OutputStream):
                try:
                    stream.flush()
                except Thrown:
                    continue  # its owner hears of it on the next write or on closing


def current_streams(m: Machine) -> Current:
    current: Current | None = m.scratch.get(Current)
    if current is None:
        current = m.scratch[Current] = m.program.state(Streams).current()
    if current.input.closed:
        current.input = m.program.state(Streams).user_input
    if current.output.closed:
        current.output = m.program.state(Streams).user_output
    return current


def redirect_output(m: Machine, stream: OutputStream) -> Callable[[], None]:
    """Send this query's output, and no other's, to `stream` until the result is called."""
    outer = current_streams(m)
    inner = m.scratch[Current] = Current(outer.input, stream)
    inner.earlier_inputs = outer.earlier_inputs

    def restore() -> None:
        outer.input = inner.input
        m.scratch[Current] = outer

    return restore


def any_stream(m: Machine, term: Term) -> Stream:
    """The open stream that a handle or an alias stands for."""
    term = deref(term)
    if isinstance(term, Stream):
        if term.closed:
            raise existence_error("stream", term, "already closed")
        return term
    if type(term) is not str:
        if isinstance(term, Var):
            raise instantiation_error()
        raise domain_error("stream_or_alias", term)
    stream = m.program.state(Streams).aliases.get(term)
    if stream is not None:
        return stream
    if term == "current_input":
        return current_streams(m).input
    if term == "current_output":
        return current_streams(m).output
    raise existence_error("stream", term)


def output_stream(
    m: Machine, term: Term = None, binary: bool | None = False
) -> OutputStream:
    """The stream to write to: the one named, or the current one.

    `binary` says whether bytes or text will be written; None is for neither.
    """
    stream: Stream
    if term is None:
        current = m.scratch.get(Current)
        if current is None or current.output.closed:
            current = current_streams(m)
        stream = current.output
    elif (term := deref(term)) == "user":
        stream = m.program.state(Streams).user_output
    else:
        stream = any_stream(m, term)
    if not isinstance(stream, OutputStream):
        raise permission_error("output", "stream", term)
    if stream.binary is not binary and binary is not None:
        _check_type(m, stream, "output", term)
    return stream


def input_stream(
    m: Machine, term: Term = None, binary: bool | None = False
) -> InputStream:
    """The stream to read from: the one named, or the current one.

    `binary` says whether bytes or text will be read; None is for neither.
    """
    stream: Stream
    if term is None:
        stream = current_streams(m).input
    elif (term := deref(term)) == "user":
        stream = m.program.state(Streams).user_input
    else:
        stream = any_stream(m, term)
    if not isinstance(stream, InputStream):
        raise permission_error("input", "stream", term)
    if type(stream) is StandardInput:
        stream.follow_host()
    if binary is not None:
        if stream.binary is not binary:
            _check_type(m, stream, "input", term)
        if stream.past_end:
            stream.refuse_reading_past_end(term or stream)
    return stream


def _check_type(m: Machine, stream: Stream, direction: str, term: Term) -> None:
    """Refuse text on a binary stream, or the reverse, unless the dialect lets it pass."""
    flags = m.program.flags
    check = "true" if flags["iso"] == "true" else flags.get("stream_type_check")
    if check == "false":
        return
    if check != "true" and (stream.binary or stream.encoding in BYTE_ENCODINGS):
        return
    if term is None:
        term = stream if m.program.iso else f"current_{direction}"
    kind = "binary_stream" if stream.binary else "text_stream"
    raise permission_error(direction, kind, term)
