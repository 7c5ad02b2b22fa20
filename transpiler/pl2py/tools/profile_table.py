"""A profile as text."""

from __future__ import annotations

from operator import attrgetter
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Sequence

    from .profiling import PredicateProfile

QUERY = "<query>"
SORT_KEYS = {
    "own": "own_time",
    "total": "total_time",
    "calls": "calls",
    "redos": "redos",
}
_MAX_CALLERS = 5


def report(
    predicates: Sequence[PredicateProfile],
    inferences: int,
    seconds: float,
    sort: str,
    limit: int | None,
) -> str:
    noun = "inference" if inferences == 1 else "inferences"
    parts = [[f"{inferences:,} {noun} in {seconds:.3f} s"]]
    ranked = sorted(predicates, key=attrgetter(SORT_KEYS[sort]), reverse=True)
    if ranked:
        parts += _times(ranked, seconds, limit), _callers(ranked[:limit])
    if leaving := [each for each in ranked if each.choices_left]:
        parts.append(_choices(leaving, limit))
    return "\n\n".join("\n".join(lines) for lines in parts)


def _times(
    ranked: Sequence[PredicateProfile], seconds: float, limit: int | None
) -> list[str]:
    rows = [
        [
            f"{each.own_time / (seconds or 1):.0%}",
            f"{each.own_time:.3f}",
            f"{each.total_time:.3f}",
            f"{each.calls:,}",
            f"{each.redos:,}",
            each.name,
            _place(each),
        ]
        for each in ranked[:limit]
    ]
    header = ["own", "own s", "total s", "calls", "redos", "predicate", "source"]
    return _aligned([header, *rows], 5) + _left_out(len(ranked) - len(rows))


def _callers(shown: Sequence[PredicateProfile]) -> list[str]:
    rows = [["predicate", "called by"]]
    for each in shown:
        callers = [f"{name} ({calls:,})" for name, calls in each.callers.items()]
        callers[_MAX_CALLERS:] = _left_out(len(callers) - _MAX_CALLERS)
        rows.append([each.name, ", ".join(callers)])
    return _aligned(rows, 0)


def _choices(leaving: Sequence[PredicateProfile], limit: int | None) -> list[str]:
    ranked = sorted(leaving, key=attrgetter("choices_left"), reverse=True)
    rows = [
        [f"{each.choices_left:,}", f"{each.redos:,}", each.name, _place(each)]
        for each in ranked[:limit]
    ]
    header = ["choice points left", "redos", "predicate", "source"]
    return _aligned([header, *rows], 2) + _left_out(len(ranked) - len(rows))


def _place(predicate: PredicateProfile) -> str:
    return f"{predicate.file}:{predicate.line}" if predicate.file else ""


def _left_out(count: int) -> list[str]:
    return [f"and {count:,} more"] if count > 0 else []


def _aligned(rows: list[list[str]], numbers: int) -> list[str]:
    """The first `numbers` columns are set to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            cell.rjust(width) if position < numbers else cell.ljust(width)
            for position, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    ]
