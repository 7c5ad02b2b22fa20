"""The part of library(pure_input) that turns a stream into a list, and finds places in it.

The list is read at once, not on demand: a grammar then runs as compiled code.
"""

from __future__ import annotations

from bisect import bisect_right
from functools import cached_property
from itertools import accumulate

from ...core.errors import Thrown
from ...core.registry import builtin
from ...core.terms import NIL, deref, split_list
from ...core.text import codes_of
from ...core.unify import unify
from ...streams import input_stream
from ...streams.base import column_after

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term
    from ...streams import InputStream


class _Input:
    """A stream's text as a list. `m.scratch[_Input]` holds those that are still open."""

    def __init__(self, stream: InputStream) -> None:
        self.stream = stream
        self.start = stream.char_count, stream.line_count, stream.line_position
        self.text = stream.read()
        self.codes = codes_of(self.text)

    @cached_property
    def offsets(self) -> dict[int, int]:
        """Where each cell of the list is in the text, by the cell's identity."""
        offsets, cell = {id(NIL): len(self.text)}, self.codes
        for offset in range(len(self.text)):
            offsets[id(cell)], cell = offset, cell[1]
        return offsets

    @cached_property
    def line_starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self.text.split("\n"))]

    def location(self, offset: int) -> Term:
        chars, line, column = self.start
        index = bisect_right(self.line_starts, offset) - 1
        before = self.text[self.line_starts[index] : offset]
        counts = (
            line + index,
            column_after(0 if index else column, before),
            chars + offset,
        )
        name = self.stream.file_name
        return ["file", name, *counts] if name else ["stream", self.stream, *counts]


def _location(m: Machine, rest: Term) -> Term:
    """Where the rest of a list starts; or how long it is, if it came from no stream."""
    for source in reversed(m.scratch.get(_Input, ())):
        offset = source.offsets.get(id(deref(rest)))
        if offset is not None and not source.stream.closed:
            return source.location(offset)
    return ["-", "end_of_file", len(split_list(rest)[0])]


@builtin("stream_to_lazy_list", 2, det=True, library="pure_input")
def stream_to_lazy_list(m: Machine, stream: Term, codes: Term) -> bool:
    """The codes that are left of a stream, as a list whose places can be asked for."""
    source = _Input(input_stream(m, stream, None))
    others = [each for each in m.scratch.get(_Input, ()) if not each.stream.closed]
    m.scratch[_Input] = [*others, source]
    return unify(codes, source.codes, m.trail)


@builtin("lazy_list_location", 3, det=True, library="pure_input")
def lazy_list_location(m: Machine, location: Term, here: Term, rest: Term) -> bool:
    """The grammar rule that gives `file(Name, Line, Column, Characters)` for its place."""
    return unify((location, rest), (_location(m, here), here), m.trail)


@builtin("lazy_list_character_count", 3, det=True, library="pure_input")
def lazy_list_character_count(m: Machine, count: Term, here: Term, rest: Term) -> bool:
    """The grammar rule that gives the number of characters before its place."""
    location = _location(m, here)
    found = location if location[0] == "-" else location[-1]
    return unify((count, rest), (found, here), m.trail)


@builtin("syntax_error", 3, det=True, library="pure_input")
def syntax_error(m: Machine, cause: Term, here: Term, rest: Term) -> bool:
    """The grammar rule that throws a syntax error, with its place in the input."""
    raise Thrown(["error", ["syntax_error", cause], _location(m, here)])
