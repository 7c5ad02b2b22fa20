"""The standard streams. Each use goes to what `sys` holds at that moment."""

from __future__ import annotations

import sys

from .encodings import BYTE_ENCODINGS, CODECS, escape_unencodable
from .input import InputStream
from .output import OutputStream

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _is_terminal(file: Any) -> bool:
    try:
        return bool(file.isatty())
    except (AttributeError, OSError, ValueError):
        return False


class StandardOutput(OutputStream):
    def __init__(self, iso: bool) -> None:
        super().__init__()
        self.mode = "append" if iso else "write"
        self.buffering = "line"
        self.representation_errors = "unicode"

    def file(self) -> Any:
        return sys.stdout

    def file_number(self) -> int:
        return 1

    def is_terminal(self) -> bool:
        return _is_terminal(self.file())

    def flush(self) -> None:
        try:
            if self.file() is not None:
                self.file().flush()
        except (OSError, ValueError) as cause:
            raise self.io_error("write", cause) from None

    def close(self) -> None:
        self.flush()

    def _put(self, text: str) -> None:
        file = self.file()
        if file is None:  # a program without a console
            return
        try:
            if self.encoding in BYTE_ENCODINGS and hasattr(file, "buffer"):
                file.flush()
                file, data = file.buffer, self._escaped(text, "latin-1")
                file.write(data.encode("latin-1"))
            else:
                try:
                    file.write(text)
                except UnicodeEncodeError:
                    file.write(self._escaped(text, file.encoding))
            if self.buffering == "false":
                file.flush()
        except (OSError, ValueError) as cause:
            raise self.io_error("write", cause) from None

    def _escaped(self, text: str, codec: str) -> str:
        return escape_unencodable(text, codec, self.representation_errors)


class StandardError(StandardOutput):
    """It shares its column with the standard output, as they do on a terminal."""

    def __init__(self, output: StandardOutput, iso: bool) -> None:
        super().__init__(iso)
        self.buffering = "false"
        self._output = output

    def write(self, text: str) -> None:
        self._settle()
        super().write(text)
        self._output.set_line_position(self._column)

    def set_line_position(self, column: int) -> None:
        self._output.set_line_position(column)

    def file(self) -> Any:
        return sys.stderr

    def file_number(self) -> int:
        return 2

    def _put(self, text: str) -> None:
        try:
            sys.stdout.flush()  # keeps the order where both go to one place
        except (AttributeError, OSError, ValueError):
            pass
        super()._put(text)

    def _settle(self) -> None:
        super()._settle()
        self._column = self._output.line_position


class StandardInput(InputStream):
    """It takes a line at a time, so that the host can read the lines after it."""

    def __init__(self, echo: StandardOutput) -> None:
        super().__init__()
        self.eof_action, self.buffering = "reset", "line"
        self.prompt = "|: "
        self.next_prompt: str | None = None
        self._echo = echo
        self._source: Any = None
        self._end_is_waiting = False  # a terminal reports its end only once

    def follow_host(self) -> None:
        """Forget what was buffered from an earlier `sys.stdin`."""
        if self._source is not sys.stdin:
            self._source, self._end_is_waiting = sys.stdin, False
            self._discard_buffer()

    def file_number(self) -> int:
        return 0

    def is_terminal(self) -> bool:
        return _is_terminal(sys.stdin)

    def end_state(self) -> str:
        if self.past_end:
            return "past"
        return "at" if self._end_is_waiting and not self.buffered() else "not"

    def read_through(self, delimiters: str = "\n") -> str:
        text = super().read_through(delimiters)
        if text.endswith("\n"):  # columns are laid out as if the line had been typed
            self._echo.set_line_position(0)
        return text

    def pass_end(self) -> None:
        super().pass_end()
        self._end_is_waiting = False

    def close(self) -> None:
        pass

    def _fetch(self) -> str:
        self._source = source = sys.stdin
        if source is None or self._end_is_waiting:
            return ""
        interactive = self.is_terminal()
        if interactive:
            self._show_prompt()
        self._echo.flush()
        line: str
        try:
            if self.encoding in BYTE_ENCODINGS and hasattr(source, "buffer"):
                line = source.buffer.readline().decode(CODECS[self.encoding])
            else:
                line = source.readline()
        except (OSError, ValueError) as cause:
            raise self.io_error("read", cause) from None
        if interactive and line.endswith("\n"):
            self._echo.set_line_position(0)
        self._end_is_waiting = not line
        return line

    def _show_prompt(self) -> None:
        if self.next_prompt is not None:
            self._echo.write(self.next_prompt)
            self.next_prompt = None
        elif not self._echo.line_position:
            self._echo.write(self.prompt)
