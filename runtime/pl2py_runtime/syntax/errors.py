"""A syntax error, with its place in the text."""

from __future__ import annotations

from ..core.errors import Thrown
from ..core.terms import String

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.terms import Term


class ReadError(Thrown):
    """Throws `error(syntax_error(Cause), string(Text, Offset))` unless someone handles it.

    `message` is for people. `start` and `end` are offsets into the text.
    """

    def __init__(self, cause: Term, message: str, start: int, end: int) -> None:
        self.cause, self.message, self.start, self.end = cause, message, start, end
        self.goal = None
        self.quote_text("")

    def quote_text(self, text: str) -> None:
        self.set_context(["string", String(text), self.start])

    def set_context(self, context: Term) -> None:
        self.ball = ["error", ["syntax_error", self.cause], context]

    def __str__(self) -> str:
        return self.message


def line_and_column(text: str, offset: int) -> tuple[int, int]:
    """Both count from 1."""
    return text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset)
