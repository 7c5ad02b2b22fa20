"""Reading many characters at once: strings, lines and whole streams."""

from __future__ import annotations

from ...core.checks import integer_or_none, require_count
from ...core.limits import poll
from ...core.registry import builtin
from ...core.terms import NIL, String
from ...core.text import chars_of, codes_of, require_text
from ...core.unify import unify
from ...streams import input_stream, output_stream

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term

_COPIED_AT_ONCE = 1 << 16


@builtin("read_string", 3, det=True)
def read_string_3(m: Machine, stream: Term, length: Term, string: Term) -> bool:
    """Reads a string of at most this length, or all that is left."""
    source = input_stream(m, stream)
    if integer_or_none(length) is not None:
        return unify(string, String(source.read(require_count(length))), m.trail)
    text = source.read()
    return unify((length, string), (len(text), String(text)), m.trail)


@builtin("read_string", 5, det=True)
def read_string_5(
    m: Machine, stream: Term, separators: Term, pad: Term, found: Term, string: Term
) -> bool:
    """Reads up to one of the separators, gives its code or -1, and strips the padding."""
    source = input_stream(m, stream)
    separators, pad = require_text(m, separators), require_text(m, pad)
    while (char := source.peek()) and char in pad:
        source.skip(1)
    text, code = source.read_through(separators), -1
    if text and text[-1] in separators:
        text, code = text[:-1], ord(text[-1])
    return unify((found, string), (code, String(text.strip(pad))), m.trail)


@builtin("peek_string", 3, det=True)
def peek_string(m: Machine, stream: Term, length: Term, string: Term) -> bool:
    """The next characters of a stream, which stay unread."""
    text = input_stream(m, stream, None).peek(require_count(length))
    return unify(string, String(text), m.trail)


@builtin("fill_buffer", 1, det=True)
def fill_buffer(m: Machine, stream: Term) -> bool:
    """Waits until a stream has input, or has ended."""
    input_stream(m, stream, None).peek()
    return True


@builtin("read_pending_codes", 3, det=True)
def read_pending_codes(m: Machine, stream: Term, codes: Term, tail: Term) -> bool:
    """Reads what a stream has buffered, as a difference list; at the end, as `[]`."""
    return _unify_pending(m, stream, codes, tail, as_codes=True)


@builtin("read_pending_chars", 3, det=True)
def read_pending_chars(m: Machine, stream: Term, chars: Term, tail: Term) -> bool:
    """As read_pending_codes/3, in characters."""
    return _unify_pending(m, stream, chars, tail, as_codes=False)


def _unify_pending(
    m: Machine, stream: Term, items: Term, tail: Term, as_codes: bool
) -> bool:
    text = input_stream(m, stream, None).read_available()
    if not text:
        return unify((items, tail), (NIL, NIL), m.trail)
    pending = codes_of(text, tail) if as_codes else chars_of(text, tail)
    return unify(items, pending, m.trail)


@builtin("copy_stream_data", 2, det=True)
def copy_all(m: Machine, source: Term, sink: Term) -> bool:
    """Copies all that is left of one stream to another."""
    reader, writer = input_stream(m, source, None), output_stream(m, sink, None)
    while text := reader.read_available():
        writer.write(text)
        poll()
    return True


@builtin("copy_stream_data", 3, det=True)
def copy_some(m: Machine, source: Term, sink: Term, length: Term) -> bool:
    """Copies at most this many characters from one stream to another."""
    reader, writer = input_stream(m, source, None), output_stream(m, sink, None)
    left = require_count(length)
    while text := reader.read(min(left, _COPIED_AT_ONCE)):
        writer.write(text)
        left -= len(text)
        poll()
    return True


@builtin("read_line_to_string", 2, det=True, library="readutil")
def read_line_to_string(m: Machine, stream: Term, string: Term) -> bool:
    """Reads a line, without its ending, or `end_of_file`."""
    line = input_stream(m, stream).read_through()
    return unify(string, String(line.strip("\r\n")) if line else "end_of_file", m.trail)


@builtin("read_line_to_codes", 2, det=True, library="readutil")
def read_line_to_codes(m: Machine, stream: Term, codes: Term) -> bool:
    """Reads a line's codes, without its ending, or `end_of_file`."""
    line = input_stream(m, stream).read_through()
    if not line:
        return unify(codes, "end_of_file", m.trail)
    return unify(codes, codes_of(line.removesuffix("\n").removesuffix("\r")), m.trail)


@builtin("read_line_to_codes", 3, det=True, library="readutil")
def read_line_to_open_codes(m: Machine, stream: Term, codes: Term, tail: Term) -> bool:
    """Reads a line, with its ending, as a difference list. The tail is `[]` at the end."""
    line = input_stream(m, stream).read_through()
    if not line.endswith("\n") and not unify(tail, NIL, m.trail):
        return False
    return unify(codes, codes_of(line, tail), m.trail)


@builtin("read_stream_to_codes", 2, det=True, library="readutil")
def read_stream_to_codes(m: Machine, stream: Term, codes: Term) -> bool:
    """Reads all that is left of a stream."""
    return read_stream_to_open_codes(m, stream, codes, NIL)


@builtin("read_stream_to_codes", 3, det=True, library="readutil")
def read_stream_to_open_codes(
    m: Machine, stream: Term, codes: Term, tail: Term
) -> bool:
    """Reads all that is left of a stream, as a difference list."""
    return unify(codes, codes_of(input_stream(m, stream).read(), tail), m.trail)
