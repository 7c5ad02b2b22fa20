"""A text that is being loaded, and places in it."""

from __future__ import annotations

import os

from ..core.errors import permission_error
from ..syntax.decoding import decode_source
from ..syntax.errors import ReadError
from ..syntax.reader import Reader
from .diagnostics import Diagnostic
from .session import current_session

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.machine import Machine
    from ..syntax.reader import ReadTerm

_LONGEST_KEPT_LINE = 10_000


class Reading:
    """`name` is an absolute path if the text is a file's, and `modified` then its time."""

    def __init__(self, m: Machine, text: str, name: str) -> None:
        self.text, self.name = text, name
        self.modified: float | None = None
        self.unreadable: ReadError | None = None  # why the bytes are not a Prolog text
        self._reader = Reader(text, m.program)
        self._counted = (0, 1)  # an offset, and its line

    @classmethod
    def of_file(cls, m: Machine, path: str, encoding: str | None = None) -> Reading:
        session = current_session(m)
        try:
            with open(path, "rb") as file:
                data, modified = file.read(), os.fstat(file.fileno()).st_mtime
        except OSError as error:
            raise permission_error(
                "open", "source_sink", path, error.strerror
            ) from None
        session.note_file(path, data)
        try:
            reading = cls(m, decode_source(data, encoding or session.encoding), path)
        except ReadError as error:
            reading = cls(m, "", path)
            reading.unreadable = error
        reading.modified = modified
        return reading

    def read(self) -> ReadTerm | None:
        return self._reader.read()

    def place(self, start: int, end: int) -> Diagnostic:
        """A diagnostic that says nothing yet, at these offsets."""
        text = self.text
        if start >= len(text):
            start = len(text.rstrip())
        offset, line = self._counted if start >= self._counted[0] else (0, 1)
        self._counted = start, (line := line + text.count("\n", offset, start))
        first = text.rfind("\n", 0, start) + 1
        source_line = text[first : start + _LONGEST_KEPT_LINE].partition("\n")[0]
        column, width = start - first + 1, max(end - start, 1)
        return Diagnostic("", "", "", self.name, line, column, width, source_line)


class UserReading(Reading):
    """What is typed after `[user].` It takes no more input than each clause needs."""

    def __init__(self, m: Machine) -> None:
        from ..streams import input_stream

        super().__init__(m, "", "user")
        self._program, self._input = m.program, input_stream(m, "user_input")

    def read(self) -> ReadTerm | None:
        from ..syntax.dialect import Dialect
        from ..syntax.reader import parse_tokens, scan_lines

        dialect = Dialect(self._program, None)
        self._counted = (0, self._input.line_count)
        tokens, self.text = scan_lines(self._input.line_ahead, dialect)
        self._input.skip(tokens[-1][3])
        clause = parse_tokens(tokens, self.text, 0, dialect)
        if clause is None:
            self._input.pass_end()
        else:
            clause.line = self.place(clause.start, clause.end).line
        return clause
