"""Every goal in a program's clauses, with what follows it and what it may lead to."""

from __future__ import annotations

from functools import cached_property
from itertools import islice

from ..core.database import TABLED_SUFFIX, clause_holder
from ..core.terms import Var, deref, has_functor, key_of, operands

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Mapping

    from ..core.clauses import Clause
    from ..core.modules import Module, Predicate
    from ..core.program import Program
    from ..core.terms import Key, Term

# Goals that raise no error, and that a waiting frame may or may not still hold.
_SILENT = {("!", 0), ("true", 0), ("fail", 0), ("false", 0)}
_SILENT |= {("$cut", 1), ("$soft_cut", 1)}
# The compiler writes these out, so that their first goal stands for them.
WRAPPERS = {(name, 2) for name in (",", ";", "->", "*->", "forall")}
WRAPPERS |= {(name, 1) for name in ("\\+", "not", "once", "ignore", "call")}
_MAX_COMPARED_PARTS = 200
_MAX_GOALS_AHEAD = 40


class Site:
    """One goal of a clause.

    `rest` is the goals after it. Those from `join` on follow the construct that it is in.
    `is_sheltered`: it is a condition or an argument, so that `rest` need not be waiting.
    `callee` is None for an unknown predicate, and for a goal in a variable.
    """

    __slots__ = (
        "predicate",
        "clause",
        "goal",
        "rest",
        "join",
        "is_sheltered",
        "callee",
    )

    def __init__(
        self,
        predicate: Predicate,
        clause: Clause,
        goal: Term,
        rest: list[Term],
        join: int,
        is_sheltered: bool,
        callee: Predicate | None,
    ) -> None:
        self.predicate, self.clause, self.goal = predicate, clause, goal
        self.rest, self.join, self.is_sheltered = rest, join, is_sheltered
        self.callee = callee

    @property
    def names(self) -> Mapping[Var, str]:
        return self.clause.origin.names if self.clause.origin else {}

    @property
    def may_leave_no_frame(self) -> bool:
        return self.is_sheltered or not self.rest

    @property
    def calls_a_variable(self) -> bool:
        return is_variable_call(self.goal)


class Sites:
    """The sites of the program's own clauses. Libraries have none."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self._reached: dict[Predicate, set[Predicate | None]] = {}

    @cached_property
    def of_predicate(self) -> dict[Predicate, list[Site]]:
        modules = [m for m in list(self.program.modules.values()) if not m.is_library]
        return {
            predicate: [
                Site(predicate, clause, *found)
                for clause in self.program.view.store(predicate).clauses()
                if clause.body != "true"
                for found in self.goals_in(clause.body, clause.module)
            ]
            for module in modules
            for predicate in list(module.predicates.values())
            if not is_auxiliary(predicate.key[0])
            and "tabled" not in predicate.properties
        }

    @cached_property
    def all(self) -> list[Site]:
        return [site for sites in self.of_predicate.values() for site in sites]

    @cached_property
    def at_place(self) -> dict[tuple[str, int], list[Site]]:
        """By the file and line of their clause."""
        found: dict[tuple[str, int], list[Site]] = {}
        for site in self.all:
            if (origin := site.clause.origin) is not None:
                found.setdefault((origin.file, origin.line), []).append(site)
        # A limit may strike at the top of a function, which counts as its first clause.
        for predicate, sites in self.of_predicate.items():
            for first in islice(predicate.store.clauses(), bool(sites)):
                if first.origin is not None:
                    found.setdefault((first.origin.file, first.origin.line), sites)
        return found

    @cached_property
    def by_later_goal(self) -> dict[Key, list[Site]]:
        """By each goal that may be the first to wait for them."""
        found: dict[Key, list[Site]] = {}
        for site in self.all:
            later = site.rest if site.is_sheltered else site.rest[:1]
            for key in {key_of(leading_goal(goal)) for goal in later}:
                found.setdefault(key, []).append(site)
        return found

    def goals_in(
        self, body: Term, module: Module
    ) -> Iterator[tuple[Term, list[Term], int, bool, Predicate | None]]:
        """The fields of a site for each goal, in the order of the text."""
        pending: list[tuple[Term, Module, list[Term], int, bool]]
        pending = [(body, module, [], _MAX_GOALS_AHEAD, False)]
        budget = 100_000  # an argument that is a goal may be cyclic
        while pending and (budget := budget - 1):
            goal, module, rest, join, sheltered = pending.pop()
            goal = deref(goal)
            if has_functor(goal, ",", 2):
                goals = goals_of(goal)
                for at in reversed(range(len(goals))):
                    own = goals[at + 1 : at + _MAX_GOALS_AHEAD]
                    pending.append(
                        (goals[at], module, own + rest, len(own) + join, sheltered)
                    )
            elif has_functor(goal, ";", 2):
                pending += ((side, module, rest, 0, sheltered) for side in goal[:0:-1])
            elif has_functor(goal, "->", 2) or has_functor(goal, "*->", 2):
                then = goals_of(goal[2])[:_MAX_GOALS_AHEAD]
                pending.append((goal[2], module, rest, 0, sheltered))
                pending.append((goal[1], module, then + rest, len(then), True))
            elif has_functor(goal, ":", 2):
                inner = self.program.modules.get(_name_of(goal[1]), module)
                pending.append((goal[2], inner, rest, join, sheltered))
            elif is_variable_call(goal):
                yield goal, rest, join, sheltered, None
            elif type(goal) in (str, list) and key_of(goal) not in _SILENT:
                callee = module.resolve(key_of(goal), self.program)
                yield goal, rest, join, sheltered, callee and clause_holder(callee)
                if callee is not None and callee.module.is_library:
                    inside = reversed(list(_goal_arguments(goal, callee)))
                    pending += ((each, module, rest, 0, True) for each in inside)

    def reached_from(self, callee: Predicate) -> set[Predicate | None]:
        """What may run under a call of it with no frame between. None stands for anything."""
        if callee not in self._reached:
            found = self._reached[callee] = {callee}
            pending = [callee]
            while pending:
                for site in self.of_predicate.get(pending.pop(), ()):
                    if not site.may_leave_no_frame:
                        continue
                    if site.calls_a_variable:
                        found.add(None)
                    elif site.callee is not None and site.callee not in found:
                        found.add(site.callee)
                        pending.append(site.callee)
        return self._reached[callee]


def _name_of(term: Term) -> str:
    term = deref(term)
    return term if type(term) is str else ""


def _goal_arguments(goal: Term, callee: Predicate) -> Iterator[Term]:
    for spec, closure in zip(callee.meta, goal[1:], strict=False):
        closure = deref(closure)
        while spec == "^" and has_functor(closure, "^", 2):
            closure = deref(closure[2])
        extra = {"^": 0, "//": 2}.get(spec, spec)
        if type(extra) is not int:
            continue
        if has_functor(closure, ">>", 2):
            yield closure[2]
        elif has_functor(closure, ":", 2):
            yield [":", closure[1], _extended(deref(closure[2]), extra)]
        else:
            yield _extended(closure, extra)


def _extended(closure: Term, extra: int) -> Term:
    if not extra or type(closure) not in (str, list):
        return closure
    start = [closure] if type(closure) is str else closure
    return [*start, *(Var() for _ in range(extra))]


def is_variable_call(goal: Term) -> bool:
    if type(goal) is list and goal[0] == "call" and len(goal) > 1:
        goal = deref(goal[1])
    return isinstance(goal, Var)


def is_auxiliary(name: Term) -> bool:
    """Whether the compiler made this predicate out of part of a clause."""
    return type(name) is str and name.startswith("$") and ":" in name


def written_key(predicate: Predicate) -> Key:
    """Its name in the source, which a tabled predicate's clauses do not have."""
    name, arity = predicate.key
    if type(name) is str and name.endswith(TABLED_SUFFIX):
        public = predicate.module.predicates.get((name[: -len(TABLED_SUFFIX)], arity))
        if public is not None and "tabled" in public.properties:
            return public.key
    return predicate.key


def goals_of(body: Term) -> list[Term]:
    return [goal for goal in operands(body, ",") if key_of(goal) not in _SILENT]


def leading_goal(goal: Term) -> Term:
    """The first goal that is neither a control construct nor silent."""
    pending = [goal]
    for _ in range(_MAX_COMPARED_PARTS):
        if not pending:
            break
        goal = deref(pending.pop())
        if has_functor(goal, ":", 2):
            pending.append(goal[2])
        elif key_of(goal) in WRAPPERS and not isinstance(deref(goal[1]), Var):
            pending += goal[:0:-1]
        elif key_of(goal) not in _SILENT:
            break
    return goal


def fits(
    written: Term,
    seen: Term,
    written_names: Mapping[Var, str] | None = None,
    seen_names: Mapping[Var, str] | None = None,
) -> bool:
    """Whether `seen` may be what became of `written`. Two named variables must agree."""
    pending = [(written, seen)]
    for _ in range(_MAX_COMPARED_PARTS):
        if not pending:
            break
        a, b = map(deref, pending.pop())
        if isinstance(a, Var) or isinstance(b, Var):
            if written_names and seen_names and type(a) is type(b):
                if a in written_names and b in seen_names:
                    if written_names[a] != seen_names[b]:
                        return False
        elif has_functor(b, ":", 2) and not has_functor(a, ":", 2):
            pending.append((a, b[2]))
        elif is_auxiliary(key_of(b)[0]):
            continue
        elif type(a) is not type(b):
            return False
        elif type(a) is list or type(a) is tuple:
            if len(a) != len(b):
                return False
            pending += zip(reversed(a), reversed(b), strict=True)
        elif a != b:
            return False
    return True
