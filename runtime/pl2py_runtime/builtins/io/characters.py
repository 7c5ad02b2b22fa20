"""Reading and writing one character, code or byte."""

from __future__ import annotations

from ...core.checks import require_bound, require_integer
from ...core.errors import representation_error, type_error
from ...core.limits import require_memory
from ...core.registry import builtin
from ...core.terms import String, Var, deref
from ...core.text import is_code
from ...core.unify import unify
from ...streams import input_stream, output_stream

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term
    from ...streams import InputStream


def require_character(term: Term) -> str:
    """A character, given as an atom, a string or a code."""
    term = require_bound(term)
    if is_code(term):
        return chr(term)
    text = term.text if type(term) is String else term
    if type(text) is not str or len(text) != 1:
        raise type_error("character", term)
    return text


@builtin("nl", 0, det=True, iso=True)
def nl(m: Machine) -> bool:
    """Writes a newline."""
    output_stream(m).write("\n")
    return True


@builtin("nl", 1, det=True, iso=True)
def nl_to(m: Machine, stream: Term) -> bool:
    """Writes a newline to a stream."""
    output_stream(m, stream).write("\n")
    return True


@builtin("put_char", 1, det=True, iso=True)
def put_char(m: Machine, char: Term) -> bool:
    """Writes a character."""
    return put_char_to(m, None, char)


@builtin("put_char", 2, det=True, iso=True)
def put_char_to(m: Machine, stream: Term, char: Term) -> bool:
    """Writes a character to a stream."""
    target, char = output_stream(m, stream), deref(char)
    if type(char) is not str or len(char) != 1:
        if m.program.iso:
            raise type_error("character", require_bound(char))
        char = require_character(char)
    target.write(char)
    return True


@builtin("put_code", 1, det=True, iso=True)
def put_code(m: Machine, code: Term) -> bool:
    """Writes the character with this code."""
    return put_code_to(m, None, code)


@builtin("put_code", 2, det=True, iso=True)
def put_code_to(m: Machine, stream: Term, code: Term) -> bool:
    """Writes the character with this code to a stream."""
    target = output_stream(m, stream)
    if m.program.iso and not is_code(require_integer(code)):
        raise representation_error("character_code")
    target.write(require_character(code))
    return True


@builtin("put_byte", 1, det=True, iso=True)
def put_byte(m: Machine, byte: Term) -> bool:
    """Writes a byte."""
    return put_byte_to(m, None, byte)


@builtin("put_byte", 2, det=True, iso=True)
def put_byte_to(m: Machine, stream: Term, byte: Term) -> bool:
    """Writes a byte to a binary stream."""
    output_stream(m, stream, None)
    byte = require_bound(byte)
    if type(byte) is not int or not 0 <= byte <= 255:
        raise type_error("byte", byte)
    output_stream(m, stream, True).write(chr(byte))
    return True


@builtin("tab", 1, det=True)
def tab(m: Machine, count: Term) -> bool:
    """Writes as many spaces as the expression says."""
    return tab_to(m, None, count)


@builtin("tab", 2, det=True)
def tab_to(m: Machine, stream: Term, count: Term) -> bool:
    """Writes spaces to a stream."""
    target, spaces = output_stream(m, stream), deref(count)
    if type(spaces) is not int:
        from ...arithmetic import evaluate

        spaces = evaluate(spaces)
        if type(spaces) is not int:
            raise type_error("integer_expression", count)
    require_memory(m, spaces)
    target.write(" " * max(spaces, 0))
    return True


@builtin("get_char", 1, det=True, iso=True)
def get_char(m: Machine, char: Term) -> bool:
    """Reads a character, or `end_of_file`."""
    return get_char_from(m, None, char)


@builtin("get_char", 2, det=True, iso=True)
def get_char_from(m: Machine, stream: Term, char: Term) -> bool:
    """Reads a character from a stream."""
    source, char = input_stream(m, stream), _expected_char(m, char)
    return unify(char, source.get_char() or "end_of_file", m.trail)


@builtin("peek_char", 1, det=True, iso=True)
def peek_char(m: Machine, char: Term) -> bool:
    """The next character, which stays unread."""
    return peek_char_from(m, None, char)


@builtin("peek_char", 2, det=True, iso=True)
def peek_char_from(m: Machine, stream: Term, char: Term) -> bool:
    """The next character of a stream, which stays unread."""
    source, char = _peeked_stream(m, stream, False), _expected_char(m, char)
    return unify(char, source.peek() or "end_of_file", m.trail)


@builtin("get_code", 1, det=True, iso=True)
def get_code(m: Machine, code: Term) -> bool:
    """Reads a character's code, or -1 at the end."""
    return get_code_from(m, None, code)


@builtin("get_code", 2, det=True, iso=True)
def get_code_from(m: Machine, stream: Term, code: Term) -> bool:
    """Reads a character's code from a stream."""
    source, code = input_stream(m, stream), _expected_code(m, code)
    return unify_code(m, code, source.get_char())


@builtin("peek_code", 1, det=True, iso=True)
def peek_code(m: Machine, code: Term) -> bool:
    """The code of the next character, which stays unread."""
    return peek_code_from(m, None, code)


@builtin("peek_code", 2, det=True, iso=True)
def peek_code_from(m: Machine, stream: Term, code: Term) -> bool:
    """The code of a stream's next character, which stays unread."""
    source, code = _peeked_stream(m, stream, False), _expected_code(m, code)
    return unify_code(m, code, source.peek())


@builtin("get_byte", 1, det=True, iso=True)
def get_byte(m: Machine, byte: Term) -> bool:
    """Reads a byte, or -1 at the end."""
    return get_byte_from(m, None, byte)


@builtin("get_byte", 2, det=True, iso=True)
def get_byte_from(m: Machine, stream: Term, byte: Term) -> bool:
    """Reads a byte from a binary stream."""
    byte = _expected_byte(byte)
    return unify_code(m, byte, input_stream(m, stream, True).get_char())


@builtin("peek_byte", 1, det=True, iso=True)
def peek_byte(m: Machine, byte: Term) -> bool:
    """The next byte, which stays unread."""
    return peek_byte_from(m, None, byte)


@builtin("peek_byte", 2, det=True, iso=True)
def peek_byte_from(m: Machine, stream: Term, byte: Term) -> bool:
    """The next byte of a binary stream, which stays unread."""
    byte = _expected_byte(byte)
    return unify_code(m, byte, _peeked_stream(m, stream, True).peek())


def unify_code(m: Machine, code: Term, char: str) -> bool:
    """Unify with the character's code, or with -1 for the "" that ends a stream."""
    return unify(code, ord(char) if char else -1, m.trail)


def _peeked_stream(m: Machine, stream: Term, binary: bool) -> InputStream:
    """Only the standard makes it an error to peek past the end."""
    if not m.program.iso and (source := input_stream(m, stream, None)).past_end:
        return source
    return input_stream(m, stream, binary)


def _expected_char(m: Machine, char: Term) -> Term:
    char = deref(char)
    if isinstance(char, Var) or char == "end_of_file":
        return char
    if m.program.iso and (type(char) is not str or len(char) != 1):
        raise type_error("in_character", char)
    if char != -1:
        require_character(char)
    return char


def _expected_code(m: Machine, code: Term) -> Term:
    code = deref(code)
    if isinstance(code, Var) or is_code(code) or (type(code) is int and code == -1):
        return code
    if m.program.iso:
        require_integer(code)
        raise representation_error("in_character_code")
    if code != "end_of_file":
        require_character(code)
    return code


def _expected_byte(byte: Term) -> Term:
    byte = deref(byte)
    if isinstance(byte, Var) or (type(byte) is int and -1 <= byte <= 255):
        return byte
    raise type_error("in_byte", byte)
