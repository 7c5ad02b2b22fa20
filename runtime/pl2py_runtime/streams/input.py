"""Input streams: a buffer of text, and the ways to take from it."""

from __future__ import annotations

from ..core.current import running
from ..core.errors import permission_error
from ..core.limits import poll
from .base import Stream

_SEARCH_WINDOW = 512


class InputStream(Stream):
    """A subclass supplies `_fetch`. The counts are worked out only when asked for."""

    mode = "read"

    def __init__(self, text: str = "") -> None:
        super().__init__()
        self.past_end = False
        self._text = text
        self._index = self._counted = 0

    def get_char(self) -> str:
        """The next character, or "" at the end."""
        index = self._index
        if index >= len(self._text):
            if not self._fill():
                self.pass_end()
                return ""
            index = self._index
        self._index = index + 1
        return self._text[index]

    def peek(self, count: int = 1) -> str:
        """The next `count` characters, or all that are left, without consuming them."""
        while len(self._text) - self._index < count and self._fill():
            pass
        return self._text[self._index : self._index + count]

    def line_ahead(self, offset: int = 0) -> str:
        """The text from `offset` characters on, through its newline; "" at the end.

        Nothing is consumed, and a terminal is asked for no more than that line.
        """
        length = self._length_through("\n", offset)
        return self._text[self._index + offset : self._index + length]

    def skip(self, count: int) -> None:
        """Consume characters that were looked at."""
        self._index = min(self._index + count, len(self._text))

    def read(self, count: int | None = None) -> str:
        """The next `count` characters, or all that are left."""
        if count is not None:
            text = self.peek(count)
            self._index += len(text)
            return text
        parts = []
        while text := self.read_available():
            parts.append(text)
            if running.machine is not None:
                poll()  # a device may never end
        return "".join(parts)

    def read_available(self) -> str:
        """What is in the buffer, after filling it if it is empty; "" at the end."""
        if self._index >= len(self._text):
            self._fill()
        text, self._index = self._text[self._index :], len(self._text)
        return text

    def read_through(self, delimiters: str = "\n") -> str:
        """The text up to and including the first of the delimiters, or to the end."""
        text = self.read(self._length_through(delimiters, 0))
        if not text:
            self.pass_end()
        return text

    def buffered(self) -> int:
        """How many characters can be read without waiting."""
        return len(self._text) - self._index

    def append(self, text: str) -> None:
        """Add text that was fetched in some other way, to be read after what is buffered."""
        self._settle()
        self._text = self._text[self._index :] + text
        self._index = self._counted = 0

    def pass_end(self) -> None:
        """Note that the end of the stream was given to the program."""
        self.past_end = self.eof_action != "reset"

    def end_state(self) -> str:
        if self.past_end:
            return "past"
        return "not" if self.peek() else "at"

    def refuse_reading_past_end(self, culprit: object) -> None:
        if self.past_end and self.eof_action == "error":
            raise permission_error("input", "past_end_of_stream", culprit)

    def _length_through(self, delimiters: str, offset: int) -> int:
        while True:
            end = _find_any(self._text, delimiters, self._index + offset)
            if end >= 0:
                return end + 1 - self._index
            offset = max(offset, self.buffered())
            if not self._fill():
                return self.buffered()

    def _fill(self) -> bool:
        more = "" if self.past_end else self._fetch()
        if more:
            self.append(more)
        return bool(more)

    def _discard_buffer(self) -> None:
        self._settle()
        self._text, self.past_end = "", False
        self._index = self._counted = 0

    def _settle(self) -> None:
        if self._counted < self._index:
            text = self._text[self._counted : self._index]
            self._counted = self._index
            self._count(text)
            self._bytes += self._size_of(text)

    def _size_of(self, text: str) -> int:
        return len(text)

    def _fetch(self) -> str:
        """More text, or "" at the end."""
        return ""


def _find_any(text: str, delimiters: str, start: int) -> int:
    if len(delimiters) == 1:
        return text.find(delimiters, start)
    # A window at a time, so that a delimiter that never comes costs little.
    for low in range(start, len(text), _SEARCH_WINDOW):
        first = high = low + _SEARCH_WINDOW
        for delimiter in delimiters:
            if (found := text.find(delimiter, low, first)) >= 0:
                first = found
        if first < high:
            return first
    return -1


class StringInput(InputStream):
    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.repositions = True
        if max(text, default="") <= "\xff":
            self.encoding = "iso_latin_1"

    def size(self) -> int:
        return len(self._text)

    def _seek(self, offset: int) -> None:
        self._index = self._counted = min(offset, len(self._text))
        self.past_end = False
