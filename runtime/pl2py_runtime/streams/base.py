"""What input and output streams share.

Every stream carries text. In a binary one, each character stands for one byte.
"""

from __future__ import annotations

from ..core.errors import error, permission_error
from ..core.terms import Blob

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.errors import Thrown
    from ..core.terms import Term

_TAB_WIDTH = 8


def column_after(column: int, text: str) -> int:
    """Where the cursor is once `text` has been written from `column`."""
    if text.isprintable():
        return column + len(text)
    line_start = max(text.rfind("\n"), text.rfind("\r")) + 1
    if line_start:
        column, text = 0, text[line_start:]
    if "\t" not in text and "\b" not in text:
        return column + len(text)
    for char in text:
        if char == "\t":
            column += _TAB_WIDTH - column % _TAB_WIDTH
        else:
            column = max(column - 1, 0) if char == "\b" else column + 1
    return column


class Stream(Blob):
    kind = "stream"
    mode: str

    def __init__(self) -> None:
        self.closed = self.binary = self.repositions = self.has_bom = False
        self.file_name: str | None = None
        self.encoding = "utf8"
        self.newline = "posix"
        self.eof_action = "eof_code"
        self.buffering = "full"
        self.representation_errors = "error"
        self._chars = self._column = self._bytes = 0
        self._line = 1

    @property
    def char_count(self) -> int:
        self._settle()
        return self._chars

    @property
    def byte_count(self) -> int:
        self._settle()
        return self._bytes

    @property
    def line_count(self) -> int:
        """The current line's number, from 1."""
        self._settle()
        return self._line

    @property
    def line_position(self) -> int:
        """The current column, from 0."""
        self._settle()
        return self._column

    def set_line_position(self, column: int) -> None:
        self._settle()
        self._column = column

    def position_term(self) -> Term:
        counts = self.char_count, self._line, self._column, self.byte_count
        return ["$stream_position", *counts]

    def move_to(self, chars: int, line: int, column: int, offset: int) -> None:
        """Go back or forward to the byte at `offset`, which has these other counts."""
        if not self.repositions:
            raise permission_error("reposition", "stream", self)
        self._seek(offset)
        self._chars, self._line, self._column, self._bytes = chars, line, column, offset

    def set_encoding(self, encoding: str) -> None:
        self.encoding = encoding

    def set_newline(self, newline: str) -> None:
        self.newline = newline

    def size(self) -> int:
        """The length in bytes, for a stream that repositions."""
        raise permission_error("reposition", "stream", self)

    def file_number(self) -> int | None:
        return None

    def is_terminal(self) -> bool:
        return False

    def close(self) -> None:
        self.closed = True

    def io_error(self, action: str, cause: Exception | str) -> Thrown:
        message = getattr(cause, "strerror", None) or str(cause)
        return error(["io_error", action, self], message)

    def _count(self, text: str) -> None:
        self._chars += len(text)
        self._line += text.count("\n")
        self._column = column_after(self._column, text)

    def _settle(self) -> None:
        """Bring the counts up to date."""

    def _seek(self, offset: int) -> None:
        raise permission_error("reposition", "stream", self)
