"""Column stops and fill points: the `~t`, `~|` and `~+` of format/2."""

from __future__ import annotations

from .base import column_after


class Columns:
    """Text on its way out, which may still be padded back to the last stop."""

    def __init__(self, column: int) -> None:
        self.parts: list[str] = []
        self.last_stop = 0
        self._column = column
        self._measured = 0  # the parts that `_column` takes account of
        self._fills: list[tuple[int, str]] = []

    def column(self) -> int:
        unmeasured = "".join(self.parts[self._measured :])
        self._column = column_after(self._column, unmeasured)
        self._measured = len(self.parts)
        return self._column

    def fill_here(self, char: str) -> None:
        self._fills.append((len(self.parts), char))
        self.parts.append("")

    def stop_at(self, column: int) -> None:
        """Share the padding among the fill points; the last ones take what is left over."""
        if not self._fills:
            self.fill_here(" ")
        share, left_over = divmod(max(column - self.column(), 0), len(self._fills))
        for from_end, (index, char) in enumerate(reversed(self._fills)):
            self.parts[index] = char * (share + (from_end < left_over))
        self._fills.clear()
        # After text that overran its stop, later columns keep their widths.
        self._column = self.last_stop = column

    def settled_text(self) -> str:
        """The text before the first fill point that still waits for its stop."""
        return "".join(self.parts[: self._fills[0][0]] if self._fills else self.parts)
