"""Delimited continuations: reset/3 and shift/1."""

from __future__ import annotations

from ..core.calling import call_goal
from ..core.checks import require_list
from ..core.errors import existence_error, type_error
from ..core.frames import CATCH_MARK, barriers_of
from ..core.machine import exit_catch, fail
from ..core.registry import control
from ..core.terms import NIL, Blob, Var, deref
from ..core.unify import undo, unify
from .cleanup import exit_cleanup

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.machine import Goal, Machine, Step
    from ..core.terms import Term


class _Frames(Blob):
    """Captured frames, without their terms. Those stand beside it, where a copy finds them."""

    __slots__ = ("frames", "barriers", "term_count")
    kind = "continuation"

    def __init__(self, chain: list[Goal], end: Goal, terms: list[Term]) -> None:
        # Outermost first: the parts, the places of terms, and the places of other frames.
        self.frames: list[tuple[list[Any], list[int], list[int]]] = []
        self.barriers: set[int] = set()
        numbers = {id(end): -1}
        for frame in reversed(chain):
            self._take(frame, numbers, terms)
        self.term_count = len(terms)

    def _take(self, frame: Goal, numbers: dict[int, int], terms: list[Term]) -> int:
        if id(frame) in numbers:
            return numbers[id(frame)]
        if frame[0] is _drop_stand_ins or frame[0] is exit_cleanup:
            numbers[id(frame)] = self._take(frame[-1], numbers, terms)
            return numbers[id(frame)]
        parts, term_places, frame_places = list(frame), [], []
        for place, part in enumerate(frame):
            if type(part) is tuple and part and callable(part[0]):
                parts[place] = self._take(part, numbers, terms)
                frame_places.append(place)
            elif isinstance(part, (Var, list, tuple)):
                parts[place] = len(terms)
                terms.append(part)
                term_places.append(place)
        self.barriers.update(frame[place] for place in barriers_of(frame[0]))
        numbers[id(frame)] = len(self.frames)
        self.frames.append((parts, term_places, frame_places))
        return len(self.frames) - 1

    def resumed(self, m: Machine, terms: list[Term], k: Goal) -> Goal:
        """The choices that its cuts were aimed at are gone. Each gets an empty stand-in."""
        if self.barriers:
            k = (_drop_stand_ins, len(m.choices), k)
        barriers = {old: m.push_alternative((fail, k)) for old in sorted(self.barriers)}
        built: list[Goal] = []
        for template, term_places, frame_places in self.frames:
            parts = template[:]
            for place in term_places:
                parts[place] = terms[parts[place]]
            for place in frame_places:
                parts[place] = k if parts[place] < 0 else built[parts[place]]
            for place in barriers_of(parts[0]):
                parts[place] = barriers[parts[place]]
            if parts[0] is exit_catch:
                parts[CATCH_MARK] = len(m.trail)
            built.append(tuple(parts))
        return built[-1] if built else k


def _drop_stand_ins(m: Machine, frame: Goal) -> Step:
    """Pop the choices above a height that would only fail, so that a loop stays small."""
    _, height, k = frame
    choices = m.choices
    while len(choices) > height and choices[-1][0] is None:
        if choices[-1][1][0] is not fail:
            break
        choices.pop()
    return k  # type: ignore[no-any-return]


@control("reset", 3, meta="0,?,-")
def reset(m: Machine, goal: Term, ball: Term, continuation: Term, k: Goal) -> Step:
    """Calls the goal. Gives what is left of it if it shifts the ball, and 0 if it ends."""
    # The choice keeps the barriers outside apart from those inside.
    height = m.push_alternative((fail, k))
    return call_goal(goal, (_exit_reset, height, ball, continuation, k))


def _exit_reset(m: Machine, frame: Goal) -> Step:
    _, height, _, continuation, k = frame
    return (_drop_stand_ins, height, k) if unify(continuation, 0, m.trail) else None


_exit_reset.barriers = (1,)  # type: ignore[attr-defined]


@control("shift", 1)
@control("shift_for_copy", 1)
def shift(m: Machine, ball: Term, k: Goal) -> Step:
    """Goes on after the innermost reset/3 whose ball unifies."""
    chain, mark = [], len(m.trail)
    while k[0] is not _exit_reset or not unify(k[2], ball, m.trail):
        undo(m.trail, mark)
        if k[-1] is None or hasattr(k[0], "is_sealed") or hasattr(k[0], "ends_clause"):
            raise existence_error("reset", ball, "no matching reset/3 call")
        chain.append(k)
        k = k[-1]
    _, height, _, continuation, after = k
    terms: list[Term] = []
    frames = _Frames(chain, k, terms)
    rest = ["call_continuation", (["$cont", frames, *terms], NIL)]
    if not unify(continuation, rest, m.trail):
        return None
    return _drop_stand_ins, height, after


@control("call_continuation", 1)
def call_continuation(m: Machine, pieces: Term, k: Goal) -> Step:
    """Runs a continuation. reset/3 gives goals of this form."""
    for piece in map(deref, reversed(require_list(pieces))):
        frames = deref(piece[1]) if type(piece) is list and piece[1:] else None
        if type(frames) is not _Frames or len(piece) != frames.term_count + 2:
            raise type_error("continuation", piece)
        k = frames.resumed(m, piece[2:], k)
    return k
