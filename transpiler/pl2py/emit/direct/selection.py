"""How direct code picks among a predicate's rules, and where it commits to one."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from pl2py_runtime.core.terms import deref

from ...analysis.guards import Fact, Path, Shape, commit_point
from ...analysis.indexing import key_at
from ...ir import code
from ...ir.code import Assign, Expr, Name, Stmt
from ...ir.goals import Call, Compare, Cut, Goal, Rule, Test, Unify, terms_of
from ...ir.lowering import is_constraint
from ..steps import NEVER, Guard, Step, nested
from .bodies import Bodies
from .builtins import constraint
from .choices import refute
from .matching import Pairs, unify_all
from .patterns import CLOSED, Kind, Slot, Structure, Version
from .primitives import simple_goal
from .state import State

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

_GROUP, _MIN_KEYS_TO_GROUP = 8, 12
_MIN_FUNCTORS_TO_NAME = 4  # from this many on, a value's functor is looked up once


class Selection:
    def __init__(self, bodies: Bodies, version: Version, args: Sequence[Term]) -> None:
        self.bodies, self.version, self.args = bodies, version, args
        self.procedure = version.procedure

    def rules(self, state: State) -> list[Stmt]:
        body = self._name_functors(state)
        rules = [rule for rule in self.procedure.rules if self._may_match(state, rule)]
        for numbers, test in self._groups(state, rules, body):
            inside = state if test == code.TRUE else state.branch()
            block: list[Stmt] = []
            for number in numbers:
                block += state.context.place_of(rules[number], self.procedure)
                block += self._rule(inside, rules[number], rules[number + 1 :])
            body += nested([Guard(test)], block)
        return body

    def _name_functors(self, state: State) -> list[Stmt]:
        """`name == "plus"` is a third of the cost of testing for plus/2 from scratch."""
        steps: list[Step] = []
        for position, value in enumerate(self.args):
            heads = [deref(rule.head[position]) for rule in self.procedure.rules]
            is_worth_it = sum(type(h) is list for h in heads) >= _MIN_FUNCTORS_TO_NAME
            if type(value) is Name and is_worth_it and state.kind(value) <= Kind.BOUND:
                state.settled(value, steps)
                name = Name(state.names.claim("functor"))
                state.known.functors = {**state.known.functors, value: name}
                first = code.Item(value, code.Literal(0))
                steps.append(
                    Assign(
                        name,
                        code.Conditional(first, code.type_is(value, "list"), code.NONE),
                    )
                )
        return nested(steps, [])

    def _groups(
        self, state: State, rules: Sequence[Rule], body: list[Stmt]
    ) -> list[tuple[range, Expr]]:
        """The rules in groups, each with a test that rules the whole group out at once.

        `body` gains the code that finds the key which they test.
        """
        values = {n: arg for n, arg in enumerate(self.args) if type(arg) is Name}
        paths: list[Path] = [
            (n,) for n, value in values.items() if not state.may_be_unbound(value)
        ]
        paths += [(n, 0) for n, value in values.items() if state.is_closed(value)]
        columns = {path: [_plain_key(rule, path) for rule in rules] for path in paths}
        path = max(paths, key=lambda path: len(set(columns[path])), default=None)
        if path is None or len(set(columns[path])) < _MIN_KEYS_TO_GROUP:
            return [(range(len(rules)), code.TRUE)]
        name = Name(state.names.claim("key"))
        helper = "key_of_first" if path[1:] else "key_of"
        body.append(Assign(name, state.context.use(helper, values[path[0]])))
        groups: list[tuple[range, Expr]] = []
        for start in range(0, len(rules), _GROUP):
            keys = columns[path][start : start + _GROUP]
            known = code.Set(
                tuple(key for key in dict.fromkeys(keys) if key is not None)
            )
            test = code.TRUE if None in keys else code.Binary(name, "in", known)
            groups.append((range(start, start + len(keys)), test))
        return groups

    def _match_head(self, state: State, rule: Rule, postponed: Pairs) -> list[Step]:
        state.rule = rule
        return unify_all(state, list(zip(self.args, rule.head, strict=True)), postponed)

    def _may_match(self, state: State, rule: Rule) -> bool:
        return NEVER not in self._match_head(state.branch(), rule, [])[-1:]

    def _rule(self, outer: State, rule: Rule, later: Sequence[Rule]) -> list[Stmt]:
        """What only reads comes first, so that a rule that does not apply binds nothing."""
        state = outer.copy()
        postponed: Pairs = []
        if later:
            state.start_attempt()
        trusted = partial(
            self._is_about_inputs, [not outer.may_be_unbound(arg) for arg in self.args]
        )
        point = commit_point(rule, later, trusted) if later else None
        steps = self._match_head(state, rule, postponed)
        done = 0
        for goal in rule.body:
            if (
                NEVER in steps[-1:]
                or done == point
                or not _only_reads(state, goal, postponed)
            ):
                break
            if isinstance(goal, Call):
                steps += constraint(state, goal.key[0], *goal.args)
            else:
                steps += simple_goal(state, goal, postponed)
            done += 1
        rest = rule.body[done:]
        if done == point or (rest and isinstance(rest[0], Cut) and not postponed):
            refute(outer, steps)
            steps += [] if NEVER in steps[-1:] else state.commit()
        steps += [] if NEVER in steps[-1:] else unify_all(state, postponed)
        return self.bodies.block(state, rest, None, steps)

    def _is_about_inputs(self, is_bound: Sequence[bool], fact: Fact) -> bool:
        """Whether no binding can change the fact. `is_bound` is about each argument."""
        if isinstance(fact, Shape):
            is_top = len(fact.path) == 1 and type(self.args[fact.path[0]]) is Name
            return (is_top and is_bound[fact.path[0]]) or self._is_closed(fact.path)
        return all(map(self._is_closed, fact.paths))

    def _is_closed(self, path: Path) -> bool:
        slots: Sequence[Slot] = self.version.pattern
        for position in path:
            if position >= len(slots) or not isinstance(
                slot := slots[position], Structure
            ):
                return position < len(slots) and slot is CLOSED
            slots = slot.parts
        return False


def _plain_key(rule: Rule, path: Path) -> Expr | None:
    """The index key that the head has for an argument or for its list's head, as a constant."""
    if path[1:] and key_at(rule, path[:1]) is not tuple:
        return None
    match key_at(rule, path):
        case str(key) | int(key):
            return code.Literal(key)
        case (str(name), int(size)):
            return code.Tuple((code.Literal(name), code.Literal(size)))
    return None


def _only_reads(state: State, goal: Goal, postponed: Pairs) -> bool:
    """Whether the goal may run before the postponed unifications."""
    if isinstance(goal, Call):
        return is_constraint(goal) and state.is_closed(*goal.args)
    if not isinstance(goal, Unify | Test | Compare):
        return False
    return (
        isinstance(goal, Unify) or not postponed or state.is_closed(*terms_of([goal]))
    )
