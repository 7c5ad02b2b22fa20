"""However a file was saved, it gives the clean file's clauses."""

import pytest

from pl2py_runtime.core.program import Program
from pl2py_runtime.syntax.decoding import decode_source
from pl2py_runtime.syntax.errors import ReadError
from pl2py_runtime.syntax.reader import Reader

CLEAN = "% prices\ncost(café, '3 €').\nnote('a\nb').\n"
CLAUSES = [["cost", "café", "3 €"], ["note", "a\nb"]]


def clauses(data, encoding=None):
    return [clause.term for clause in Reader(decode_source(data, encoding), Program())]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"],
)
def test_encodings_and_newlines(encoding, newline):
    assert clauses(CLEAN.replace("\n", newline).encode(encoding)) == CLAUSES


@pytest.mark.parametrize(
    "text",
    [
        "#!/usr/bin/env swipl\n" + CLEAN,
        CLEAN.replace(", ", "\xa0,\xa0").replace(".\n", ".\xa0\n"),
        CLEAN.rstrip(),
        CLEAN + "\x1a",
        CLEAN.replace("note", "\ufeffnote"),
    ],
)
def test_stray_characters(text):
    assert clauses(text.encode()) == CLAUSES


def test_a_stray_byte_leaves_the_rest_as_utf8():
    assert clauses(b"% \xa9 me\n" + CLEAN.encode()) == CLAUSES


def test_a_named_encoding():
    assert clauses("a('да').".encode("cp1251"), "cp1251") == [["a", "да"]]
    declared = ":- encoding(iso_latin_1).\na('Ã©').".encode("latin-1")
    assert clauses(declared)[1] == ["a", "Ã©"]


@pytest.mark.parametrize(
    ("data", "encoding", "cause"),
    [
        (b"#!/usr/bin/perl\nprint 1;\n", None, "Perl script"),
        (b"use strict;\nmy $x = 1;\n", None, "Perl script"),
        (b"\x7fELF\0\1\0\0\0", None, "binary file"),
        (b"{\\rtf1\\ansi a.}", None, "rich text"),
        (b"a.\nb('\xe9').", "utf-8", "line 2 is not valid utf-8"),
        (b"a.", "klingon", "not a known encoding"),
    ],
)
def test_what_is_not_prolog_text(data, encoding, cause):
    with pytest.raises(ReadError, match=cause):
        decode_source(data, encoding)
