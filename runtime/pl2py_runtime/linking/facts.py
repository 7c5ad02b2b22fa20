"""A static table of ground facts: rows, with a dict for each argument that calls look up."""

from __future__ import annotations

from ..core.facts import collect_rows, match_fact
from ..core.indexing import index_key, whole_key
from ..core.keeping import unshared
from ..core.terms import Var
from .speculation import Undecided, same

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Hashable, Iterator, Sequence
    from typing import Any, TypeAlias

    from ..core.machine import Goal, Machine, Step
    from ..core.terms import Term

    Row: TypeAlias = Sequence[Term]
    Index: TypeAlias = dict[Hashable, Sequence[Row]]

_FEW_ROWS = 4


class Facts:
    def __init__(self, rows: list[Any] | Callable[[], list[Any]]) -> None:
        self._source = rows
        # By argument: on its top at `position`, and on the whole of it at `~position`.
        self._indexes: dict[int, Index] = {}

    def __getattr__(self, name: str) -> list[Any]:
        if name != "rows":
            raise AttributeError(name)
        self.rows: list[Any] = (
            self._source() if callable(self._source) else self._source
        )
        return self.rows

    def _index(self, place: int) -> Index:
        key_of, position = (index_key, place) if place >= 0 else (whole_key, ~place)
        index: dict[Hashable, Any] = {}
        for row in self.rows:
            value = row[position]
            key = value if type(value) is str else key_of(value)
            if key in index:
                index[key].append(row)
            else:
                index[key] = [row]
        self._indexes[place] = index
        return index

    def _candidates(self, position: int, value: Term, key: Hashable) -> Sequence[Row]:
        indexes = self._indexes
        rows = (indexes.get(position) or self._index(position)).get(key, ())
        if len(rows) > _FEW_ROWS and key is not value and (key := whole_key(value)):
            return (indexes.get(~position) or self._index(~position)).get(key, ())
        return rows

    def having(self, position: int, value: Term) -> Sequence[Row]:
        """The rows with this value at this position. For direct code."""
        if type(value) is str or type(value) is int:
            return (self._indexes.get(position) or self._index(position)).get(value, ())
        key = index_key(value)
        if key is None:
            raise Undecided
        rows = self._candidates(position, value, key)
        return [row for row in rows if same(row[position], value)]

    def narrowed(self, *known: Any) -> Sequence[Row]:
        """The rows that may match. It takes positions, each followed by its value."""
        while known:
            position, value = known[0], known[1]
            while type(value) is Var:
                value = value.ref
            if type(value) is str or type(value) is int:
                index = self._indexes.get(position) or self._index(position)
                return index.get(value, ())
            if value is not None:
                return self._candidates(position, value, index_key(value))
            known = known[2:]
        return self.rows

    def solve(self, m: Machine, goal: Goal) -> Step:
        rows: Sequence[Row] = self.rows
        position = 0
        for arg in goal[1:-1]:
            while type(arg) is Var:
                arg = arg.ref
            if arg is not None:
                if type(arg) is str or type(arg) is int:
                    index = self._indexes.get(position) or self._index(position)
                    narrower = index.get(arg, ())
                else:
                    narrower = self._candidates(position, arg, index_key(arg))
                if len(narrower) < len(rows):
                    rows = narrower
                    if len(rows) <= _FEW_ROWS:
                        break
            position += 1
        k: Goal = goal[-1]
        if (
            len(rows) > _FEW_ROWS
            and hasattr(k[0], "takes_rows")
            and collect_rows(m, rows, goal)
        ):
            return None
        if len(rows) > 1 or m.program.mutates_terms:
            return _each_row(m, rows, goal)
        return k if rows and match_fact(rows[0], goal[1:], m.trail) else None


def _each_row(m: Machine, rows: Sequence[Row], goal: Goal) -> Iterator[Goal]:
    trail, args, k = m.trail, goal[1:], goal[-1]
    mark = len(trail)
    left, copies = len(rows), m.program.mutates_terms
    for row in rows:
        left -= 1
        if match_fact(unshared(row) if copies else row, args, trail):
            if not left:
                return m.last(k)
            yield k
        while len(trail) > mark:
            trail.pop().ref = None
