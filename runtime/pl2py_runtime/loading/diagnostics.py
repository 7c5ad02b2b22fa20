"""A problem in a source, as data, and how it is shown."""

from __future__ import annotations

_WIDEST_LINE = 160  # a longer source line is shown only around the column
_COLOURS = {"error": "31", "warning": "33"}


class Diagnostic:
    """`line` and `column` count from 1, and are 0 where there is none.

    `source_line` is the line itself, and `width` how much of it to underline.
    `code` names the kind of problem, for tools.
    """

    __slots__ = (
        "severity",
        "code",
        "message",
        "file",
        "line",
        "column",
        "width",
        "source_line",
        "hint",
    )

    def __init__(
        self,
        severity: str,
        code: str,
        message: str,
        file: str = "",
        line: int = 0,
        column: int = 0,
        width: int = 1,
        source_line: str = "",
        hint: str = "",
    ) -> None:
        self.severity, self.code, self.message = severity, code, message
        self.file, self.line, self.column, self.width = file, line, column, width
        self.source_line, self.hint = source_line, hint

    @property
    def is_error(self) -> bool:
        return self.severity == "error"

    def fields(self) -> tuple[str | int, ...]:
        """The arguments that make it again."""
        return tuple(getattr(self, name) for name in self.__slots__)

    def render(self, colour: bool = False) -> str:
        """The message, its place, and the line with the culprit underlined."""

        def paint(text: str) -> str:
            return f"\x1b[1;{_COLOURS[self.severity]}m{text}\x1b[0m" if colour else text

        margin = " " * len(str(self.line))
        lines = [f"{paint(self.severity)}: {self.message}"]
        if self.file:
            numbers = "".join(f":{n}" for n in (self.line, self.column) if n)
            lines.append(f"{margin}--> {_printable(shown_path(self.file))}{numbers}")
        if self.source_line.strip():
            text, before, width = self._excerpt()
            marks = paint(f"{'^' * width} {self.hint}".rstrip())
            lines += f"{self.line} | {text}", f"{margin} | {' ' * before}{marks}"
        elif self.hint:
            lines.append(f"{margin} = {self.hint}")
        return "\n".join(lines)

    def _excerpt(self) -> tuple[str, int, int]:
        """The text to show, and the cells before and under the underline."""
        text, start = self.source_line.rstrip(), max(self.column - 1, 0)
        if start > _WIDEST_LINE // 2 and len(text) > _WIDEST_LINE:
            cut = start - _WIDEST_LINE // 2
            text, start = f"...{text[cut:]}", start - cut + 3
        if len(text) > _WIDEST_LINE:
            text = f"{text[:_WIDEST_LINE]}..."
        before = _cells(_printable(text[:start])) + max(start - len(text), 0)
        width = _cells(_printable(text[start : start + self.width]))
        return _printable(text), before, max(width, 1)

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        return f"<{self.severity} at {self.file}:{self.line}: {self.message}>"


class Mistake(Exception):
    """Something in a source that no Prolog error term describes better than a sentence."""

    def __init__(self, code: str, message: str, hint: str = "") -> None:
        super().__init__(message)
        self.code, self.message, self.hint = code, message, hint


def shown_path(path: str) -> str:
    """The path from the current directory, if it is below it."""
    import os

    try:
        return path.removeprefix(os.path.join(os.getcwd(), ""))
    except OSError:
        return path


def _printable(text: str) -> str:
    """A source's control characters must not reach the terminal."""
    text = text.replace("\t", "    ")
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)


def _cells(text: str) -> int:
    if text.isascii():
        return len(text)
    from unicodedata import combining, east_asian_width

    return sum((east_asian_width(c) in "WF") + (not combining(c)) for c in text)
