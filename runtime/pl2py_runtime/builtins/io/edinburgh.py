"""Edinburgh I/O, which names files instead of streams, and the terminal's prompts."""

from __future__ import annotations

from ...core.checks import require_bound
from ...core.registry import builtin
from ...core.text import require_text
from ...core.unify import unify
from ...streams import Stream, Streams, current_streams, input_stream, output_stream
from ...streams.keys import read_key
from ...streams.names import require_path
from .characters import get_code_from, put_code_to, require_character, unify_code
from .opening import open_stream

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.program import Program
    from ...core.terms import Term


class _OpenedByName(dict[tuple[str, bool], Stream]):
    """The files that see/1 and tell/1 opened, by name and by whether they are read."""

    def __init__(self, program: Program) -> None:
        super().__init__()


def _stream_for(m: Machine, source: Term, mode: str) -> Term:
    source = require_bound(source)
    aliases = m.program.state(Streams).aliases
    if isinstance(source, Stream) or (type(source) is str and source in aliases):
        return source
    if source == "user":
        return source
    opened, path = m.program.state(_OpenedByName), require_path(m, source)
    stream = opened.get((path, mode == "read"))
    if stream is None or stream.closed:
        stream = opened[path, mode == "read"] = open_stream(m, path, mode, {})
    return stream


@builtin("see", 1, det=True)
def see(m: Machine, source: Term) -> bool:
    """Makes a file, a stream or `user` the current input."""
    stream = input_stream(m, _stream_for(m, source, "read"), None)
    current = current_streams(m)
    _remember(current.earlier_inputs, current.input, stream)
    current.input = stream
    return True


@builtin("tell", 1, det=True)
def tell(m: Machine, sink: Term) -> bool:
    """Makes a file, a stream or `user` the current output."""
    return _send_output(m, _stream_for(m, sink, "write"))


@builtin("append", 1, det=True)
def append(m: Machine, sink: Term) -> bool:
    """As tell/1, but adds to the end of the file."""
    return _send_output(m, _stream_for(m, sink, "append"))


def _send_output(m: Machine, sink: Term) -> bool:
    stream, current = output_stream(m, sink, None), current_streams(m)
    _remember(current.earlier_outputs, current.output, stream)
    current.output = stream
    return True


def _remember(earlier: list[Term], old: Stream, new: Stream) -> None:
    """Keep `old` to go back to. Switching to and fro does not make the list grow."""
    if old is not new:
        earlier[:] = [s for s in earlier if s is not old and not s.closed] + [old]


def _latest_open(earlier: list[Term], default: Stream) -> Term:
    while earlier:
        if not (stream := earlier.pop()).closed:
            return stream
    return default


@builtin("seen", 0, det=True)
def seen(m: Machine) -> bool:
    """Closes the current input, and goes back to the one before."""
    streams, current = m.program.state(Streams), current_streams(m)
    streams.close(current.input)
    current.input = _latest_open(current.earlier_inputs, streams.user_input)
    return True


@builtin("told", 0, det=True)
def told(m: Machine) -> bool:
    """Closes the current output, and goes back to the one before."""
    streams, current = m.program.state(Streams), current_streams(m)
    streams.close(current.output)
    current.output = _latest_open(current.earlier_outputs, streams.user_output)
    return True


@builtin("seeing", 1, det=True)
def seeing(m: Machine, source: Term) -> bool:
    """The current input: `user`, or a stream."""
    stream = current_streams(m).input
    is_user = stream is m.program.state(Streams).user_input
    return unify(source, "user" if is_user else stream, m.trail)


@builtin("telling", 1, det=True)
def telling(m: Machine, sink: Term) -> bool:
    """The current output: `user`, or a stream."""
    stream = current_streams(m).output
    is_user = stream is m.program.state(Streams).user_output
    return unify(sink, "user" if is_user else stream, m.trail)


@builtin("get0", 1, det=True)
def get0(m: Machine, code: Term) -> bool:
    """The same as get_code/1."""
    return get_code_from(m, None, code)


@builtin("get0", 2, det=True)
def get0_from(m: Machine, stream: Term, code: Term) -> bool:
    """The same as get_code/2."""
    return get_code_from(m, stream, code)


@builtin("get", 1, det=True)
def get(m: Machine, code: Term) -> bool:
    """Reads the code of the next character that is not blank, or -1."""
    return get_from(m, None, code)


@builtin("get", 2, det=True)
def get_from(m: Machine, stream: Term, code: Term) -> bool:
    """Reads the code of a stream's next character that is not blank, or -1."""
    source = input_stream(m, stream)
    while (char := source.get_char()) and (char <= " " or char.isspace()):
        pass
    return unify_code(m, code, char)


@builtin("put", 1, det=True)
def put(m: Machine, char: Term) -> bool:
    """Writes a character, given as itself or as its code."""
    return put_to(m, None, char)


@builtin("put", 2, det=True)
def put_to(m: Machine, stream: Term, char: Term) -> bool:
    """Writes a character, given as itself or as its code, to a stream."""
    return put_code_to(m, stream, ord(require_character(char)))


@builtin("skip", 1, det=True)
def skip(m: Machine, char: Term) -> bool:
    """Reads up to and including this character."""
    return skip_in(m, None, char)


@builtin("skip", 2, det=True)
def skip_in(m: Machine, stream: Term, char: Term) -> bool:
    """Reads a stream up to and including this character."""
    input_stream(m, stream).read_through(require_character(char))
    return True


@builtin("prompt", 2, det=True)
def prompt(m: Machine, old: Term, new: Term) -> bool:
    """Gets and sets what is shown when a terminal is asked for a line."""
    terminal = m.program.state(Streams).standard_input
    if not unify(old, terminal.prompt, m.trail):
        return False
    terminal.prompt = require_text(m, new)
    return True


@builtin("prompt1", 1, det=True)
def prompt1(m: Machine, text: Term) -> bool:
    """Sets the prompt for the next line only."""
    m.program.state(Streams).standard_input.next_prompt = require_text(m, text)
    return True


@builtin("get_single_char", 1, det=True)
def get_single_char(m: Machine, code: Term) -> bool:
    """Reads one key without waiting for Enter; off a terminal, a line's first character."""
    source = input_stream(m, "user_input")
    m.program.state(Streams).user_output.flush()
    # What read/1 left of the last line is no key press.
    if source.is_terminal() and not source.peek(source.buffered()).strip():
        source.skip(source.buffered())
        return unify_code(m, code, read_key())
    line = source.read_through()
    return unify_code(m, code, line.lstrip(" \t")[:1])
