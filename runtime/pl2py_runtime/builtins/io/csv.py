"""The part of library(csv) that turns text into rows, and rows into text."""

from __future__ import annotations

import re

from ...core.checks import require_atom, require_bound, require_count, require_list
from ...core.errors import domain_error, type_error
from ...core.registry import builtin
from ...core.terms import (
    NIL,
    String,
    Var,
    deref,
    has_functor,
    is_compound,
    is_number,
    make_list,
    name_and_args,
)
from ...core.text import codes_of, require_text
from ...core.unify import unify
from ...streams import StringInput, input_stream, output_stream
from ...syntax import format_number, parse_number
from .characters import require_character
from .options import boolean, read_options, require_boolean, require_one_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ...core.machine import Machine
    from ...core.terms import Term
    from ...streams import InputStream

_CASES: dict[str, Callable[[str], str]] = {
    "preserve": str,
    "up": str.upper,
    "down": str.lower,
}
_STARTS_A_NUMBER = re.compile(r"[-+]?[0-9]")


class _Malformed(Exception):
    """A quoted field is not closed, or has text after it. Reading then fails."""


class _Dialect:
    """The options, from the term that csv_options/2 makes."""

    def __init__(self, m: Machine, term: Term) -> None:
        term = require_bound(term)
        if not has_functor(term, "csv_options", 9):
            raise type_error("csv_options", term)
        self.m, self.separator = m, require_character(term[1])
        self.strips, self.ignores_quotes, self.converts = map(
            require_boolean, term[2:5]
        )
        self.recase = _CASES[require_one_of(term[5], _CASES, "case")]
        self.functor, self.arity = require_atom(term[6]), term[7]
        self.matches_arity, self.header = require_boolean(term[8]), deref(term[9])

    def rows(self, source: InputStream) -> Term:
        """All the rows that are left, or None if the text is malformed."""
        if not isinstance(self.header, Var):
            self._skip_header(source, require_text(self.m, self.header))
        try:
            return make_list(list(iter(lambda: self.row(source), "end_of_file")))
        except _Malformed:
            return None

    def row(self, source: InputStream) -> Term:
        line = _next_line(source)
        if not line:
            return "end_of_file"
        if self.ignores_quotes or '"' not in line:
            fields = self._bare(line.rstrip("\r\n").split(self.separator))
        else:
            fields = self._fields_with_quotes(line, source)
        if not unify(self.arity, len(fields), self.m.trail) and self.matches_arity:
            raise domain_error(["row_arity", self.arity], len(fields))
        return [self.functor, *map(self._value, fields)]

    def line(self, row: Term) -> str:
        row = require_bound(row)
        fields = map(self._written, name_and_args(row)[1])
        return self.separator.join(fields) + "\r\n"

    def _skip_header(self, source: InputStream, start: str) -> None:
        while source.peek() and source.peek(len(start)) == start:
            _next_line(source)
        while source.peek() in ("\r", "\n"):
            source.skip(1)

    def _bare(self, fields: list[str]) -> list[str]:
        return [field.strip(" \t") for field in fields] if self.strips else fields

    def _fields_with_quotes(self, line: str, source: InputStream) -> list[str]:
        fields, start = [], 0
        while True:
            if line.startswith('"', start):
                field, line, end = _quoted_field(line, start + 1, source)
                fields.append(field)
            else:
                end = line.find(self.separator, start)
                end = len(line.rstrip("\r\n")) if end < 0 else end
                fields += self._bare([line[start:end]])
            if not line.startswith(self.separator, end):
                if line[end:].strip("\r\n"):
                    raise _Malformed
                return fields
            start = end + 1

    def _value(self, field: str) -> Term:
        if self.converts and _STARTS_A_NUMBER.match(field):
            number = parse_number(field, False)
            if number is not None:
                return number
        return self.recase(field)

    def _written(self, field: Term) -> str:
        field = require_bound(field)
        if is_compound(field):
            raise type_error("number", field)
        if is_number(field):
            text = format_number(field)
        else:
            text = field.text if type(field) is String else str(field)
        if '"' in text or self.separator in text or "\n" in text or "\r" in text:
            return '"{}"'.format(text.replace('"', '""'))
        return text


def _next_line(source: InputStream) -> str:
    """A line with its ending, which is LF, CRLF or a lone CR."""
    line = source.read_through("\r\n")
    if line.endswith("\r") and source.peek() == "\n":
        line += source.get_char()
    return line


def _quoted_field(line: str, start: int, source: InputStream) -> tuple[str, str, int]:
    """The field's text, the line that it ends on, and the place after its closing quote."""
    parts = []
    while True:
        quote = line.find('"', start)
        if quote < 0:
            parts.append(line[start:])
            line, start = _next_line(source), 0
            if not line:
                raise _Malformed
        elif line.startswith('"', quote + 1):
            parts.append(line[start : quote + 1])
            start = quote + 2
        else:
            return "".join(parts) + line[start:quote], line, quote + 1


def _compiled(options: Term) -> Term:
    get = read_options(options).get
    return [
        "csv_options",
        ord(require_character(get("separator", ","))),
        boolean(require_boolean(get("strip", "false"))),
        boolean(require_boolean(get("ignore_quotes", "false"))),
        boolean(require_boolean(get("convert", "true"))),
        require_one_of(get("case", "preserve"), _CASES, "case"),
        require_atom(get("functor", "row")),
        (
            arity
            if isinstance(arity := get("arity", Var()), Var)
            else require_count(arity)
        ),
        boolean(require_boolean(get("match_arity", "true"))),
        get("skip_header", Var()),
    ]


@builtin("csv_options", 2, det=True, library="csv")
def csv_options(m: Machine, compiled: Term, options: Term) -> bool:
    """Checks a list of options, and makes the term that csv_read_row/3 takes."""
    return unify(compiled, _compiled(options), m.trail)


@builtin("csv_read_row", 3, det=True, library="csv")
def csv_read_row(m: Machine, stream: Term, row: Term, compiled: Term) -> bool:
    """Reads one row, or `end_of_file`."""
    try:
        return unify(row, _Dialect(m, compiled).row(input_stream(m, stream)), m.trail)
    except _Malformed:
        return False


@builtin("csv_read_stream", 3, det=True, library="csv")
def csv_read_stream(m: Machine, stream: Term, rows: Term, options: Term) -> bool:
    """Reads all the rows that are left of a stream."""
    found = _Dialect(m, _compiled(options)).rows(input_stream(m, stream))
    return found is not None and unify(rows, found, m.trail)


@builtin("csv_write_stream", 3, det=True, library="csv")
def csv_write_stream(m: Machine, stream: Term, rows: Term, options: Term) -> bool:
    """Writes a list of rows to a stream."""
    out, dialect = output_stream(m, stream), _Dialect(m, _compiled(options))
    for row in require_list(rows):
        out.write(dialect.line(row))
    return True


@builtin("csv", 3, det=True, library="csv")
def csv_3(m: Machine, rows: Term, codes: Term, rest: Term) -> bool:
    """csv//2 with no options."""
    return csv(m, rows, NIL, codes, rest)


@builtin("csv", 4, det=True, library="csv")
def csv(m: Machine, rows: Term, options: Term, codes: Term, rest: Term) -> bool:
    """The grammar rule that reads all its input as rows, or writes a list of rows."""
    dialect = _Dialect(m, _compiled(options))
    if isinstance(deref(codes), Var):
        text = "".join(map(dialect.line, require_list(rows)))
        return unify(codes, codes_of(text, rest), m.trail)
    found = dialect.rows(StringInput(require_text(m, codes)))
    return found is not None and unify((rows, rest), (found, NIL), m.trail)
