"""Which goals of the source explain a machine's frames.

A frame does not record who made it, because that would slow every call. So each way to
explain the frames gets a cost for what it leaves unexplained, and the cheapest wins.
"""

from __future__ import annotations

from itertools import islice

from ..core.terms import Var, deref, key_of
from ..core.walks import subterms
from .clues import Clues, Waiting, plain_word
from .sites import (
    WRAPPERS,
    Site,
    Sites,
    fits,
    is_auxiliary,
    is_variable_call,
    leading_goal,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import TypeAlias

    from ..core.modules import Predicate
    from ..core.terms import Term

    # How many frames are explained, and the predicate that ran above them, if it is known.
    State: TypeAlias = tuple[int, Predicate | None]
    Way: TypeAlias = tuple[Site | None, State | None]  # the last step to a state
    Level: TypeAlias = list[Site]  # one active call: any one of these

_DOUBTFUL, _UNSEEN, _UNEXPLAINED = 2, 5, 12  # costs
_STATES_KEPT = 30
_MAX_WORDS = 200
_ARITHMETIC = {(name, 2) for name in ("is", "<", ">", "=<", ">=", "=:=", "=\\=")}


def active_calls(clues: Clues, sites: Sites) -> list[Level]:
    """The calls that were active, innermost first. An empty level stands for a gap."""
    if not clues.outer:
        return _Search(sites, clues.inner).run(clues, clues.query)
    inner = _Search(sites, clues.inner).run(clues, None)
    return [*inner, [], *_Search(sites, clues.outer).run(None, clues.query)]


class _Search:
    def __init__(self, sites: Sites, frames: list[Waiting]) -> None:
        self.sites, self.frames = sites, frames
        self.best: list[dict[Predicate | None, tuple[int, list[Way]]]]

    def run(self, clues: Clues | None, query: Term) -> list[Level]:
        goals = self.sites.goals_in(query or Var(), self.sites.program.user)
        first = [(goal, callee) for goal, *_, callee in goals]
        if clues and any(_is_same_call(goal, clues.culprit) for goal, _ in first):
            return []
        self.frames = list(filter(self._may_be_ours, self.frames))
        self.best = [{} for _ in range(len(self.frames) + 1)]
        self._offer((0, None), _UNSEEN + 1, (None, None))
        for site, cost, position in self._origins(clues) if clues else ():
            self._offer((position, site.predicate), cost, (site, None))
        for position, frame in enumerate(self.frames):
            ranked = sorted(self.best[position].items(), key=lambda item: item[1][0])
            callers = list(self._callers(frame, position))
            for predicate, (cost, _) in ranked[:_STATES_KEPT]:
                state = (position, predicate)
                skip = _UNEXPLAINED if callers else 0
                self._offer((position + 1, predicate), cost + skip, (None, state))
                for site, extra, after in callers:
                    extra += self._cost_of_call(site.goal, site.callee, predicate)
                    self._offer((after, site.predicate), cost + extra, (site, state))
        totals = {
            predicate: cost + self._cost_of_start(first, predicate)
            for predicate, (cost, _) in self.best[-1].items()
        }
        least = min(totals.values())
        ends = [(len(self.frames), p) for p, cost in totals.items() if cost == least]
        return self._with_last_calls(self._levels(ends), [each[1] for each in first])

    def _may_be_ours(self, frame: Waiting) -> bool:
        """A library and the query leave frames too, which no clause of the program explains."""
        if frame.sites is not None or not frame.goals:
            return frame.sites is not None
        key = key_of(leading_goal(frame.goals[0]))
        return key in self.sites.by_later_goal or is_auxiliary(key[0])

    def _offer(self, state: State, cost: int, way: Way) -> None:
        known = self.best[state[0]].get(state[1])
        if known is None or cost < known[0]:
            self.best[state[0]][state[1]] = (cost, [way])
        elif cost == known[0]:
            known[1].append(way)

    def _levels(self, states: list[State]) -> list[Level]:
        levels = []
        while states:
            ways = [way for at, p in states for way in self.best[at][p][1]]
            if level := [site for site, _ in ways if site is not None]:
                levels.append(list(dict.fromkeys(level)))
                ways = [way for way in ways if way[0] is not None]
            if any(state is None for _, state in ways):
                break  # the error may have arisen here, so anything further in is a guess
            states = list(dict.fromkeys(state for _, state in ways if state))
        return levels[::-1]

    def _origins(self, clues: Clues) -> Iterator[tuple[Site, int, int]]:
        """Each goal that may have raised the error, its cost, and the frames that it owns."""
        running, culprit = clues.running, clues.culprit
        if running is not None:
            for site in running.sites or ():
                cost = _cost_in_line(site, clues, running)
                if site.is_sheltered:  # it may be in a predicate that the compiler made
                    yield site, cost, self._owned(site, 0, 0)
                owned = self._owned(site, 0, site.join) if clues.is_resumed else 0
                yield site, cost, owned
            return
        for site in self.sites.all:
            if culprit is not None and _is_call_of(site, culprit):
                cost = 0
            elif site.callee and site.callee.module.is_library:
                is_plain = not site.callee.qualified or site.callee.key in WRAPPERS
                if site.callee.builtin is not None and (is_plain or culprit):
                    continue
                cost = _UNSEEN  # the library's own goals are out of sight
            elif site.calls_a_variable:
                cost = _UNSEEN
            else:
                continue
            owned = self._owned(site, 0, 0)
            if owned or site.may_leave_no_frame:
                yield site, cost, owned

    def _callers(self, frame: Waiting, at: int) -> Iterator[tuple[Site, int, int]]:
        """Each goal after which this frame may wait, its cost, and where its frames end."""
        found: Iterable[Site] = frame.sites or ()
        if frame.sites is None and frame.goals:
            key = key_of(leading_goal(frame.goals[0]))
            found = self.sites.by_later_goal.get(key, ())
        for site in found:
            after = self._owned(site, at, 0)
            if after > at:
                yield site, 0, after
            elif frame.sites is not None:
                yield site, _DOUBTFUL, at + 1

    def _owned(self, site: Site, start: int, next_goal: int) -> int:
        """The end of the frames, from `start`, that hold the rest of the site's clause."""
        at = start
        while at < len(self.frames):
            frame = self.frames[at]
            if frame.sites is not None and site not in frame.sites:
                break
            if frame.is_auxiliary:
                if frame in self.frames[start:at]:
                    break
            elif not frame.goals:
                if frame.sites is None or next_goal >= len(site.rest):
                    break
                next_goal = site.join if next_goal < site.join else len(site.rest)
            else:
                may_skip = site.is_sheltered or at > start
                last = len(site.rest) if may_skip else next_goal + 1
                ahead = enumerate(site.rest[next_goal:last], next_goal)
                found = next((n for n, goal in ahead if _holds(frame, site, goal)), -1)
                if found < 0:
                    break
                next_goal = found + len(frame.goals)
            at += 1
        return at

    def _cost_of_call(
        self, goal: Term, callee: Predicate | None, running: Predicate | None
    ) -> int:
        if running is None:
            return 0 if callee and not callee.module.is_library else 1
        if callee is None:
            return _DOUBTFUL if is_variable_call(goal) else _UNEXPLAINED
        reached = self.sites.reached_from(callee)
        if running in reached:
            return 0
        return _DOUBTFUL + 1 if None in reached else _UNEXPLAINED - 1

    def _cost_of_start(
        self, goals: list[tuple[Term, Predicate | None]], running: Predicate | None
    ) -> int:
        return min((self._cost_of_call(*each, running) for each in goals), default=0)

    def _with_last_calls(
        self, levels: list[Level], started: list[Predicate | None]
    ) -> list[Level]:
        """A last call leaves no frame. Put it back where there is only one way through."""
        filled = []
        for position, level in enumerate(levels, 1):
            filled.append(level)
            outer = levels[position] if position < len(levels) else None
            callees = [site.callee for site in outer] if outer else started
            reached = set().union(*(self.sites.reached_from(c) for c in callees if c))
            inner = {site.predicate for site in level}
            passed = set(inner)
            while None not in reached and inner.isdisjoint(callees):
                links = [
                    site
                    for predicate in reached
                    if predicate is not None and predicate not in inner
                    for site in self.sites.of_predicate.get(predicate, ())
                    if site.may_leave_no_frame and site.callee in inner
                ]
                inner = {site.predicate for site in links}
                if len(inner) != 1 or inner <= passed:
                    break
                passed |= inner
                filled.append(links)
        return filled


def _is_same_call(goal: Term, culprit: Term) -> bool:
    """Whether the error is from this very goal of the query, and so from no clause."""
    if culprit is None or key_of(goal) != key_of(culprit):
        return False
    pairs = zip(goal[1:], culprit[1:], strict=True) if type(goal) is list else ()
    return all(deref(a) is deref(b) for a, b in pairs)


def _is_call_of(site: Site, culprit: Term) -> bool:
    return key_of(site.goal) == key_of(culprit) and fits(site.goal, culprit)


def _holds(frame: Waiting, site: Site, goal: Term) -> bool:
    """Whether the frame's first goal is this one of the site's clause."""
    written, seen = leading_goal(goal), leading_goal(frame.goals[0])
    if is_auxiliary(key_of(seen)[0]):
        return True
    return fits(written, seen, site.names, frame.names)


def _cost_in_line(site: Site, clues: Clues, running: Waiting) -> int:
    """How badly the goal matches an error from the compiled code of its clause."""
    is_builtin = site.callee is not None and site.callee.builtin is not None
    if clues.culprit is not None:
        cost = 0 if _is_call_of(site, clues.culprit) else _UNSEEN
    elif clues.is_arithmetic:
        cost = 0 if key_of(site.goal) in _ARITHMETIC else _UNSEEN
    else:
        cost = 0 if is_builtin else 1
    if running.goals:
        parts = islice(subterms(["goals", *running.goals]), 10 * _MAX_WORDS)
        cost += not any(
            key_of(part) == key_of(site.goal)
            and fits(site.goal, part, site.names, running.names)
            for part in map(deref, parts)
        )
    return cost + (not _uses_most_of(site, clues.words, running.sites or []))


def _uses_most_of(site: Site, words: set[str], rivals: list[Site]) -> bool:
    def shared(each: Site) -> int:
        return len(words & _words_of(each))

    same_kind = [
        rival
        for rival in rivals[:_MAX_WORDS]
        if key_of(rival.goal) == key_of(site.goal)
        or {key_of(rival.goal), key_of(site.goal)} <= _ARITHMETIC
    ]
    return shared(site) >= max(map(shared, same_kind), default=0)


def _words_of(site: Site) -> set[str]:
    goal = site.goal[2] if key_of(site.goal) == ("is", 2) else site.goal
    words = set()
    for part in map(deref, islice(subterms(goal), _MAX_WORDS)):
        word = site.names.get(part) if isinstance(part, Var) else key_of(part)[0]
        if type(word) in (str, float) or (type(word) is int and abs(word) < 1 << 64):
            words.add(plain_word(word))
    return words
