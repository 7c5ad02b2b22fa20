"""Where each part of a term stands in the text."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.terms import Term


class Span:
    """The offsets of a term, without any parentheses around it."""

    __slots__ = ("start", "end", "parentheses", "_shape")

    def __init__(self, start: int, end: int, shape: Term) -> None:
        self.start, self.end = start, end
        self.parentheses: tuple[tuple[int, int], ...] = ()  # innermost first
        self._shape = shape  # the term, with spans for its arguments

    @property
    def args(self) -> list[Span]:
        """A span for each argument. A list cell has two: its head and its tail."""
        shape = self._shape
        parts = (
            shape[1:] if type(shape) is list else shape if type(shape) is tuple else ()
        )
        return [part if type(part) is Span else self._implied(part) for part in parts]

    def _implied(self, part: Term) -> Span:
        """The span of a part that has no text of its own, such as the rest of a list."""
        has_head = type(part) is tuple and type(part[0]) is Span
        return Span(part[0].start if has_head else self.start, self.end, part)

    def __repr__(self) -> str:
        return f"Span({self.start}, {self.end})"
