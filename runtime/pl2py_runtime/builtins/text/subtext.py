"""Parts of a text: sub_atom/5 and its kin."""

from __future__ import annotations

from ...core.checks import require_atom, require_count, require_integer
from ...core.registry import LAST, builtin, unify_each
from ...core.terms import String, Var, make_atom
from ...core.text import require_atomic_text, require_text
from ...core.unify import unify
from .classes import to_lower
from .matching import is_unbound, unify_atom, unify_string

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from ...core.machine import Machine
    from ...core.registry import Answers
    from ...core.terms import Term


@builtin("sub_atom", 5, iso=True, pure=True)
def sub_atom(
    m: Machine, atom: Term, before: Term, length: Term, after: Term, part: Term
) -> Answers:
    """Each part of an atom, with the number of characters before, in and after it."""
    if m.program.iso:
        text = require_atom(atom)
        wanted = None if is_unbound(part) else require_atom(part)
        return _parts(m, text, wanted, before, length, after, part, _iso_atom)
    text = require_atomic_text(m, atom, "atom")
    wanted = None if is_unbound(part) else require_atomic_text(m, part, "atom")
    return _parts(m, text, wanted, before, length, after, part, str)


def _iso_atom(text: str) -> Term:
    return make_atom(text, True)


@builtin("sub_string", 5, pure=True)
def sub_string(
    m: Machine, string: Term, before: Term, length: Term, after: Term, part: Term
) -> Answers:
    """As sub_atom/5, with strings for results."""
    text = require_atomic_text(m, string, "string")
    wanted = None if is_unbound(part) else require_atomic_text(m, part, "string")
    return _parts(m, text, wanted, before, length, after, part, String)


def _count_or_none(term: Term) -> int | None:
    while type(term) is Var and term.ref is not None:
        term = term.ref
    if type(term) is int and term >= 0:
        return term
    return None if isinstance(term, Var) else require_count(term)


def _parts(
    m: Machine,
    text: str,
    wanted: str | None,
    before: Term,
    length: Term,
    after: Term,
    part: Term,
    make: Callable[[str], Term],
) -> Answers:
    total, trail = len(text), m.trail
    start, size = _count_or_none(before), _count_or_none(length)
    rest = _count_or_none(after)
    if wanted is not None:
        size = len(wanted)
    if rest is not None:
        if start is None and size is not None:
            start = total - size - rest
        elif size is None and start is not None:
            size = total - start - rest

    def answer(start: int, size: int) -> bool:
        return (
            unify(before, start, trail)
            and unify(length, size, trail)
            and unify(after, total - start - size, trail)
            and (
                wanted is not None
                or unify(part, make(text[start : start + size]), trail)
            )
        )

    if start is not None and size is not None:
        if start < 0 or size < 0 or start + size > total:
            return False
        return (wanted is None or text.startswith(wanted, start)) and answer(
            start, size
        )
    if wanted is not None:
        return _each_span(_occurrences(text, wanted), answer)
    return _each_span(_spans(total, start, size, rest), answer)


def _occurrences(text: str, wanted: str) -> Iterator[tuple[int, int]]:
    start = text.find(wanted)
    while start >= 0:
        yield start, len(wanted)
        start = text.find(wanted, start + 1)


def _spans(
    total: int, start: int | None, size: int | None, rest: int | None
) -> Iterator[tuple[int, int]]:
    """Each start and size, when at most one of the three numbers is known."""
    if start is not None:
        return ((start, n) for n in range(total - start + 1))
    if size is not None:
        return ((n, size) for n in range(total - size + 1))
    if rest is not None:
        return ((n, total - rest - n) for n in range(total - rest + 1))
    return ((b, n) for b in range(total + 1) for n in range(total - b + 1))


def _each_span(
    spans: Iterator[tuple[int, int]], answer: Callable[[int, int], bool]
) -> Iterator[int]:
    span = next(spans, None)
    if span is not None:
        for following in spans:
            yield answer(*span)
            span = following
        yield answer(*span) and LAST


@builtin("sub_atom_icasechk", 3, det=True, pure=True)
def sub_atom_icasechk(m: Machine, text: Term, start: Term, part: Term) -> bool:
    """Where a part first occurs in the text, whatever the case of its letters."""
    whole, wanted = to_lower(require_text(m, text)), to_lower(require_text(m, part))
    place = _count_or_none(start)
    if place is not None:
        return whole.startswith(wanted, min(place, len(whole) + 1))
    place = whole.find(wanted)
    return place >= 0 and unify(start, place, m.trail)


@builtin("atom_prefix", 2, det=True, pure=True)
def atom_prefix(m: Machine, text: Term, prefix: Term) -> bool:
    """The text starts with the prefix."""
    return require_atomic_text(m, text).startswith(require_atomic_text(m, prefix))


@builtin("substring", 4, det=True, pure=True, library="backcomp")
def substring(m: Machine, text: Term, first: Term, length: Term, part: Term) -> bool:
    """The string of this length that starts at a position, counted from 1."""
    whole = require_atomic_text(m, text, "string")
    start, size = require_count(require_integer(first) - 1), require_count(length)
    end = start + size
    return end <= len(whole) and unify_string(m, part, whole[start:end])


def midstring(
    m: Machine, whole: Term, middle: Term, outer: Term, *sizes: Term
) -> Answers:
    """An atom, a part of it, the rest joined up; then the sizes before, of and after the part."""
    if is_unbound(whole):
        inner, rest = require_atomic_text(m, middle), require_atomic_text(m, outer)
        ways = (
            (rest[:n] + inner + rest[n:], n, len(inner), len(rest) - n)
            for n in range(len(rest) + 1)
        )
        found = (["way", *way[: len(sizes) + 1]] for way in ways)
        return unify_each(m, ["way", whole, *sizes], found)
    text = require_atomic_text(m, whole)

    def answer(start: int, size: int) -> bool:
        end = start + size
        numbers = [start, size, len(text) - end][: len(sizes)]
        return (
            unify(["sizes", *sizes], ["sizes", *numbers], m.trail)
            and unify_atom(m, middle, text[start:end])
            and unify_atom(m, outer, text[:start] + text[end:])
        )

    return _each_span(_spans(len(text), None, None, None), answer)


for _arity in range(3, 7):
    builtin("midstring", _arity, pure=True, library="quintus")(midstring)
