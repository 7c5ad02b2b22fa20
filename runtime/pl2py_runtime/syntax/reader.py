"""Reading terms: clause after clause from a source, or one term from a short text."""

from __future__ import annotations

import re

from .dialect import Dialect
from .errors import ReadError
from .explain import likely_cause
from .literals import scan_number
from .parser import Parser
from .tokens import COMMENT, END, END_OF_TEXT, LAYOUT, VARIABLE, scan_clause

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from ..core.program import Program
    from ..core.terms import Term, Var
    from .spans import Span
    from .tokens import Token

_STOP_AT_LINE_END = r"\.[ \t\r]*(?:%.*)?(?:\n|\Z)"
_POSSIBLE_STOP = r"\.(?:[\s%]|\Z)"

# Big sources are mostly facts about constants, which need no parser.
_CONSTANT = r"""[a-z]\w*+|-?[0-9]{1,18}+(?:\.[0-9]++)?|'[^'\\\0-\x1f\[]*+'"""
_PLAIN_FACT = rf"\s*+([a-z]\w*+)\(((?:{_CONSTANT})(?:, *(?:{_CONSTANT}))*+)\)\.(?=\s)"
_WORTH_FACT_PATTERN = 5000  # characters of source that repay compiling it


class ReadTerm:
    """A term, and what is known about its text.

    `start` and `end` are offsets, and `end` is after the full stop. `singletons` are the
    names that occur once, `_Name` too. `has_dots` is whether it uses `Dict.key`.
    """

    __slots__ = (
        "term",
        "variables",
        "singletons",
        "has_dots",
        "start",
        "end",
        "line",
        "_text",
        "_after",
        "_dialect",
    )

    def __init__(
        self, term: Term, text: str, after: int, start: int, end: int, dialect: Dialect
    ) -> None:
        self.term, self.start, self.end = term, start, end
        self.variables: dict[str, Var] = {}
        self.singletons: list[str] = []
        self.has_dots = False
        self.line = 1
        self._text, self._after, self._dialect = text, after, dialect

    def span(self) -> Span:
        """Where each subterm stands. This parses the clause again."""
        span: Span = Parser(self.tokens(), self._dialect, spans=True).parse()
        return span

    def variable_offsets(self) -> dict[str, list[int]]:
        """Where each variable's name occurs."""
        offsets: dict[str, list[int]] = {}
        for kind, name, start, _ in self.tokens():
            if kind is VARIABLE:
                offsets.setdefault(name, []).append(start)
        return offsets

    def comments(self) -> list[tuple[int, str]]:
        """The offset and text of each comment between the clause before and this one."""
        found = re.compile(COMMENT).finditer(self._text, self._after, self.start)
        return [(comment.start(), comment[0]) for comment in found]

    def tokens(self) -> list[Token]:
        text = self._text[self.start : self.end]
        tokens = _with_stop(_scan(text, 0, self._dialect))
        return [
            (k, v, start + self.start, end + self.start) for k, v, start, end in tokens
        ]


class Reader:
    """Reads each clause with the operators and flags that the program has by then."""

    def __init__(
        self, text: str, program: Program, flags: dict[str, Term] | None = None
    ) -> None:
        self.text, self.program, self.flags = text, program, flags
        self.offset = len(text.partition("\n")[0]) if text.startswith("#!") else 0
        self._line, self._line_offset = 1, 0
        self._converted: tuple[object, str] = (None, text)
        self._any_dialect = Dialect(program)  # they all read a plain fact alike
        self._constants: dict[str, Term] = {}
        is_long = len(text) > _WORTH_FACT_PATTERN
        self._plain_fact = re.compile(_PLAIN_FACT, re.ASCII).match if is_long else None

    def read(self) -> ReadTerm | None:
        """The next clause, or None. After a ReadError, it goes on with the one after."""
        clause = self._read_plain_fact() or self._read_clause()
        if clause is not None:
            self._line += self.text.count("\n", self._line_offset, clause.start)
            self._line_offset, clause.line = clause.start, self._line
        return clause

    def __iter__(self) -> Iterator[ReadTerm]:
        return iter(self.read, None)

    def _read_plain_fact(self) -> ReadTerm | None:
        after = self.offset
        found = self._plain_fact and self._plain_fact(self.text, after)
        if not found or self.program.flags["char_conversion"] in ("true", "on"):
            return None
        name, args = found.groups()
        term, known = [name], self._constants
        for text in re.findall(_CONSTANT, args) if "'" in args else args.split(","):
            value = known.get(text)
            if value is None:
                value = _constant(text.lstrip())
                if type(value) is str:
                    known[text] = value
            term.append(value)
        self.offset = end = found.end()
        return ReadTerm(term, self.text, after, found.start(1), end, self._any_dialect)

    def _read_clause(self) -> ReadTerm | None:
        dialect = Dialect(self.program, self.flags)
        text, after = self.text, self.offset
        if dialect.conversions:
            if self._converted[0] is not dialect.conversions:
                self._converted = dialect.conversions, text.translate(
                    dialect.conversions
                )
            tokens = scan_clause(self._converted[1], after, dialect, text)
        else:
            tokens = scan_clause(text, after, dialect)
        self.offset = tokens[-1][3]
        try:
            return parse_tokens(tokens, text, after, dialect)
        except ReadError as error:
            if type(error.cause) is list and error.cause[0] == "end_of_file_in_quoted":
                # What the quote took for text holds the next clauses.
                stop = re.compile(_STOP_AT_LINE_END).search(text, error.start)
                self.offset = stop.end() if stop else len(text)
            raise


def _constant(text: str) -> Term:
    if text[0] >= "a":
        return text
    return text[1:-1] if text[0] == "'" else float(text) if "." in text else int(text)


def _scan(text: str, at: int, dialect: Dialect) -> list[Token]:
    if dialect.conversions:
        return scan_clause(text.translate(dialect.conversions), at, dialect, text)
    return scan_clause(text, at, dialect)


def _with_stop(tokens: list[Token]) -> list[Token]:
    if len(tokens) > 1:
        tokens[-1] = (END, *tokens[-1][1:])
    return tokens


def parse_tokens(
    tokens: list[Token], text: str, after: int, dialect: Dialect
) -> ReadTerm | None:
    """The clause of the tokens that were scanned from `after`; None if there are none."""
    if tokens[0][0] is END_OF_TEXT:
        return None
    parser = Parser(tokens, dialect)
    try:
        term = parser.parse()
    except ReadError as error:
        raise likely_cause(error, tokens, text) from None
    clause = ReadTerm(term, text, after, tokens[0][2], tokens[-1][3], dialect)
    if parser.variables:
        clause.variables = parser.variables
        clause.singletons = [n for n in parser.variables if n not in parser.repeated]
    clause.has_dots = parser.has_dots
    return clause


def scan_lines(
    line_at: Callable[[int], str], dialect: Dialect
) -> tuple[list[Token], str]:
    """One clause's tokens, and the text that was looked at to find them.

    `line_at(offset)` gives the rest of a line, and is not asked for more than is needed.
    """
    may_stop = re.compile(_POSSIBLE_STOP).search
    tokens: list[Token] = []
    text = ""
    while True:
        line = line_at(len(text))
        text += line
        if line and not dialect.conversions and not may_stop(line):
            continue
        # The last token may go on in the new lines, so it is scanned again.
        resume = tokens.pop()[2] if tokens else 0
        tokens += _scan(text, resume, dialect)
        if not line or tokens[-1][0] is END:
            return tokens, text
        tokens.pop()


def read_text(
    text: str, program: Program, flags: dict[str, Term] | None = None
) -> ReadTerm | None:
    """The first term of the text, whose full stop is optional; None if it is blank."""
    dialect = Dialect(program, flags)
    try:
        return parse_tokens(_with_stop(_scan(text, 0, dialect)), text, 0, dialect)
    except ReadError as error:
        error.quote_text(text)
        raise


def parse_term(text: str, program: Program) -> tuple[Term, dict[str, Var]]:
    """The text's only term, and its variables by name. The full stop is optional."""
    clause = read_text(text, program)
    if clause is None:
        error = ReadError("end_of_file", "expected a term, but the text is empty", 0, 0)
    elif (rest := _skip_layout(text, clause.end)) < len(text):
        message = "there is more text after the full stop"
        error = ReadError("end_of_clause_expected", message, rest, len(text))
    else:
        return clause.term, clause.variables
    error.quote_text(text)
    raise error


def parse_number(text: str, iso: bool = False) -> Term | None:
    """The number that number_codes/2 finds in this text, or None. Layout may lead it."""
    if len(text) < 19 and text.isdigit() and text.isascii():
        return int(text)
    at = _skip_layout(text, 0)
    sign = text[at : at + 1]
    if sign == "-" or sign == "+":
        at += 1
        if iso and sign == "-" and text[at : at + 1].isspace():
            at = _skip_layout(text, at)
    if not "0" <= text[at : at + 1] <= "9":
        return None
    try:
        number, end = scan_number(text, at, iso)
    except ReadError:
        return None
    return None if end < len(text) else -number if sign == "-" else number


def _skip_layout(text: str, at: int) -> int:
    found = re.compile(LAYOUT).match(text, at)
    return found.end() if found else at
