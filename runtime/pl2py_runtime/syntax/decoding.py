"""From the bytes of a source file, however it was saved, to its text."""

from __future__ import annotations

import codecs
import re

from .errors import ReadError

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_PROLOG_NAMES = {
    "iso_latin_1": "latin-1",
    "octet": "latin-1",
    "unicode_be": "utf-16-be",
    "unicode_le": "utf-16-le",
    "utf16be": "utf-16-be",
    "utf16le": "utf-16-le",
    "text": "utf-8",
    "default": "utf-8",
}
_DIRECTIVE = rb"(?:^|(?<=\r))[ \t]*:-\s*encoding\(\s*'?([\w-]+)'?\s*\)\s*\."
_PERL = (
    r"\A#!.*\bperl|^use (?:strict|warnings);"
    r"|^\s*my [$@%]\w+ *(?:=.*)?;$|^sub \w+ *\{"
)
_SAMPLE = 4096  # how much of a file is looked at to guess what it is
_WITHOUT_CONTROLS = dict.fromkeys([*range(7), *range(14, 27), *range(28, 32)])


def decode_source(data: bytes, encoding: str | None = None) -> str:
    """The text, with plain newlines and no byte order mark.

    A mark decides the encoding, then `encoding`, then `:- encoding(Name)`. Otherwise it
    is UTF-8 if it can be, and else the Western code page of Windows.
    Raises ReadError if the bytes are not text in that encoding, or are plainly not Prolog.
    """
    marked = next((c for mark, c in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    encoding = marked or encoding or _wide_encoding(data)
    text = _decode(data, encoding) if encoding else _decode_as_declared(data)
    text = text.removeprefix("\ufeff").removesuffix("\x1a")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    _refuse_other_languages(text[:_SAMPLE])
    return text


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 without a mark shows in the zero half of each ASCII character."""
    even, odd = data[:_SAMPLE:2].count(0), data[1:_SAMPLE:2].count(0)
    if len(data) % 2 or abs(even - odd) * 4 <= min(len(data), _SAMPLE):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _decode_as_declared(data: bytes) -> str:
    parts = []
    start, encoding = 0, None
    if b"encoding" in data:
        for directive in re.finditer(_DIRECTIVE, data, re.MULTILINE):
            parts.append(_decode_leniently(data[start : directive.end()], encoding))
            start, encoding = directive.end(), directive[1].decode()
    return "".join(parts) + _decode_leniently(data[start:], encoding)


def _decode_leniently(data: bytes, encoding: str | None) -> str:
    """A file is often saved again without a change to its directive, so that may be wrong."""
    for attempt in (encoding, "utf-8"):
        try:
            if attempt and _decode(b"a.", attempt) == "a.":
                return _decode(data, attempt)
        except ReadError:
            continue
    # Windows itself reads the five bytes that its code page leaves out as Latin-1.
    page = {b: bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(128, 256)}
    mixed = data.decode("utf-8", "surrogateescape")
    strays = len(re.findall("[\udc80-\udcff]", mixed))
    if (
        len(data) - len(mixed) >= strays
    ):  # UTF-8, with some text pasted in from elsewhere
        return mixed.translate({0xDC00 + byte: char for byte, char in page.items()})
    return data.decode("latin-1").translate(page)


def _decode(data: bytes, encoding: str) -> str:
    try:
        return data.decode(_PROLOG_NAMES.get(encoding, encoding))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        message = f"line {line} is not valid {encoding}; name the file's real encoding"
    except (LookupError, ValueError):
        message = f"{encoding} is not a known encoding"
    raise ReadError(["encoding", encoding], message, 0, 0)


def _refuse_other_languages(sample: str) -> None:
    controls = len(sample) - len(sample.translate(_WITHOUT_CONTROLS))
    if sample.count("\0") > 2 or controls > 8 + len(sample) // 20:
        raise ReadError("binary_file", "this is a binary file, not Prolog text", 0, 0)
    if sample.startswith("{\\rtf"):
        message = "this is a rich text (RTF) document; save it as plain text"
        raise ReadError("not_prolog", message, 0, 0)
    if ":-" not in sample and re.search(_PERL, sample, re.MULTILINE):
        raise ReadError("not_prolog", "this is a Perl script, not Prolog", 0, 0)
