"""Prolog's names for encodings, and byte order marks."""

from __future__ import annotations

from ..core.errors import domain_error

CODECS = {
    "octet": "latin-1",
    "ascii": "ascii",
    "iso_latin_1": "latin-1",
    "text": "utf-8",
    "utf8": "utf-8",
    "utf16be": "utf-16-be",
    "utf16le": "utf-16-le",
    "wchar_t": "utf-32-le",
}
BYTE_ENCODINGS = ("octet", "iso_latin_1")  # each character is its own byte
BYTE_ORDER_MARKS = {
    "utf8": b"\xef\xbb\xbf",
    "utf16be": b"\xfe\xff",
    "utf16le": b"\xff\xfe",
}
_OTHER_NAMES = {
    "default": "utf8",
    "unicode_be": "utf16be",
    "unicode_le": "utf16le",
    "utf-8": "utf8",
    "utf-16be": "utf16be",
    "utf-16le": "utf16le",
    "iso-8859-1": "iso_latin_1",
}


def encoding_named(name: str) -> str:
    """The key of CODECS that `name` stands for."""
    encoding = _OTHER_NAMES.get(name.lower(), name)
    if encoding not in CODECS:
        raise domain_error("encoding", name)
    return encoding


def escape_unencodable(text: str, codec: str, style: str) -> str:
    """The text with an escape sequence for each character that the codec lacks."""
    return "".join(
        char if char.encode(codec, "ignore") else _escape(ord(char), style)
        for char in text
    )


def _escape(code: int, style: str) -> str:
    if style == "xml":
        return f"&#{code};"
    if style == "prolog":
        return f"\\x{code:X}\\"
    return f"\\u{code:04X}" if code <= 0xFFFF else f"\\U{code:08X}"
