"""Output streams."""

from __future__ import annotations

from .base import Stream


class OutputStream(Stream):
    """A subclass supplies `_put`. This class itself discards what it is given."""

    mode = "write"

    def write(self, text: str) -> None:
        self._put(text)
        # Written out for the two cases that nearly every write falls under.
        if text.isprintable():
            self._chars += len(text)
            self._column += len(text)
        elif text == "\n":
            self._chars += 1
            self._line += 1
            self._column = 0
        else:
            self._count(text)

    def flush(self) -> None:
        """Hand on what is buffered."""

    def _put(self, text: str) -> None:
        pass

    def _settle(self) -> None:
        self._bytes = self._chars


class StringOutput(OutputStream):
    def __init__(self) -> None:
        super().__init__()
        self._parts: list[str] = []
        self._put = self._parts.append  # type: ignore[method-assign, assignment]

    def text(self) -> str:
        return "".join(self._parts)
