"""Text as bytes, and in Base64."""

from __future__ import annotations

from base64 import b64decode, b64encode

from ...core.checks import require_atom, require_integer, require_list
from ...core.errors import representation_error, syntax_error, type_error
from ...core.registry import builtin
from ...core.terms import String, Var, deref, make_list
from ...core.text import require_text
from ...core.unify import unify
from ...streams.encodings import CODECS, encoding_named

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term


def _encoded(text: str, codec: str) -> bytes:
    try:
        return text.encode(codec)
    except UnicodeError as cause:
        raise representation_error("encoding", str(cause)) from None


def _byte(term: Term) -> int:
    if not 0 <= (value := require_integer(term)) < 256:
        raise type_error("byte", value)
    return value


@builtin("string_bytes", 3, det=True)
def string_bytes(m: Machine, string: Term, octets: Term, encoding: Term) -> bool:
    """The list of the bytes that stand for the text in an encoding."""
    codec = CODECS[encoding_named(require_atom(encoding))]
    if isinstance(deref(string), Var):
        text = bytes(map(_byte, require_list(octets))).decode(codec, "replace")
        return unify(string, String(text), m.trail)
    return unify(octets, make_list(_encoded(require_text(m, string), codec)), m.trail)


def _convert(m: Machine, plain: Term, encoded: Term, codec: str, for_url: bool) -> bool:
    last_digits = b"-_" if for_url else b"+/"
    if not isinstance(deref(plain), Var):
        text = b64encode(_encoded(require_text(m, plain), codec), last_digits).decode()
        return unify(encoded, text, m.trail)
    text = require_text(m, encoded)
    if for_url:
        text += "=" * (-len(text) % 4)
    try:
        octets = b64decode(text, last_digits, validate=True)
    except ValueError:
        raise syntax_error("illegal_base64") from None
    return unify(plain, octets.decode(codec, "replace"), m.trail)


@builtin("base64", 2, det=True, library="base64")
def base64(m: Machine, plain: Term, encoded: Term) -> bool:
    """Converts between Latin-1 text and an atom in Base64, either way."""
    return _convert(m, plain, encoded, "latin-1", False)


@builtin("base64url", 2, det=True, library="base64")
def base64url(m: Machine, plain: Term, encoded: Term) -> bool:
    """As base64/2, for UTF-8 text, with the digits that are safe in a URL."""
    return _convert(m, plain, encoded, "utf-8", True)
