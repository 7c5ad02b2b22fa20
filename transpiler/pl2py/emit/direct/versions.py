"""Finds the patterns of call that can have direct code, and settles what each is like."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from pl2py_runtime.core import catalog
from pl2py_runtime.core.program import Program
from pl2py_runtime.core.registry import Builtin
from pl2py_runtime.core.terms import Var, has_functor, key_of
from pl2py_runtime.syntax.reader import Reader

from ...analysis.purity import Purity
from ...ir.goals import Choice, Cut, Procedure, Rule, size_of
from ...ir.lowering import lower_rule
from ..context import Context
from ..tidy import TooComplex
from .functions import FunctionWriter
from .patterns import (
    Kind,
    NotDirect,
    Pattern,
    Structure,
    Version,
    flat_pattern,
    flattened,
    joined,
    letters,
)

if TYPE_CHECKING:
    pass

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Key

_MAX_RULES = 128
_MAX_DEPTH = 12  # of versions that are being written inside each other
_MAX_EXTRA_LEAVES = 12  # in the structures of one pattern
# For each predicate. Past these, its callers share one version that takes all their calls.
_MAX_VERSIONS = 12
# Goals in versions that take variables: for each predicate, and as a share of a big source.
_OPEN_GOALS, _OPEN_GOALS_TIMES_RULES = 60, 4000

# With a pattern to look for, memberchk/2 is better unrolled than called. The library's
# must_be/2 may call anything, and direct code leaves it the cases that do.
_STAND_INS = """
memberchk(Element, List) :-
    (   List = [Head|Tail]
    ->  ( Element = Head -> true ; memberchk(Element, Tail) )
    ;   List \\== [], throw(not_a_list)
    ).
must_be(Type, Value) :-
    ( '$has_plain_type'(Type, Value) -> true ; throw(not_plain) ).
"""


class Versions:
    def __init__(self, context: Context) -> None:
        self.context = context
        self._versions: dict[Procedure, dict[Pattern, Version]] = defaultdict(dict)
        self._callers: dict[Version, dict[Version, None]] = defaultdict(dict)
        self._pending: dict[Version, None] = {}
        self._depth = 0
        rules = len(context.procedures.rules())
        self._open_goals = min(_OPEN_GOALS, _OPEN_GOALS_TIMES_RULES // (rules + 1) + 1)
        self._widest: dict[Procedure, str] = {}
        self._outlined: dict[object, Procedure] = {}
        self._stand_ins = self._read_stand_ins()
        self.purity = Purity(context.procedures)

    def _read_stand_ins(self) -> dict[object, Procedure]:
        made: dict[object, Procedure] = {}

        def resolve(module: str, key: tuple[str, int]) -> Procedure | Builtin | None:
            return made.get(key) or catalog.find_builtin(key)

        for read in Reader(_STAND_INS, Program()):
            assert has_functor(read.term, ":-", 2)
            _, head, body = read.term
            name, arity = key = key_of(head)
            made.setdefault(
                key, Procedure(key, "system", f"{name}_{arity}", is_local=False)
            )
            names = {variable: name for name, variable in read.variables.items()}
            made[key].rules.append(
                lower_rule(head[1:], body, "system", names, None, resolve)
            )
        return made

    def stand_in(self, key: Key) -> Procedure | None:
        return self._stand_ins.get(key)

    def outline(
        self, parent: Procedure, rule: Rule, choice: Choice, variables: list[Var]
    ) -> Procedure:
        """A procedure for a choice, with a rule for each branch. Only direct code calls it."""
        identity = choice, tuple(variables)
        if identity not in self._outlined:
            if any(branch.soft for branch in choice.branches):
                raise NotDirect
            root = parent.parent or parent
            made = Procedure(
                (f"${root.stem}", len(variables)),
                parent.module,
                f"{root.stem}_part",
                parent=root,
                is_local=parent.is_local,
            )
            for branch in choice.branches:
                barrier = Var()
                guard = (
                    []
                    if branch.condition is None
                    else [*branch.condition, Cut(barrier)]
                )
                made.rules.append(
                    Rule(
                        variables,
                        [*guard, *branch.body],
                        barrier,
                        rule.names,
                        rule.place,
                    )
                )
            self._outlined[identity] = made
        return self._outlined[identity]

    def find(
        self, caller: Version | None, procedure: Procedure, pattern: Pattern
    ) -> Version:
        """A version for the pattern, or for a flat one that takes the same calls."""
        if (
            not 0 < len(procedure.rules) <= _MAX_RULES
            or procedure in self.purity.impure
        ):
            return Version(procedure, pattern, is_possible=False)
        known = self._versions[procedure]
        if pattern not in known and _has_grown(caller, procedure, pattern):
            pattern = flat_pattern(flattened(pattern))
        if pattern not in known and not self._has_room(procedure, pattern):
            pattern = self._widen(procedure, flattened(pattern))
        if pattern not in known:
            known[pattern] = Version(procedure, pattern)
            if self._depth < _MAX_DEPTH:  # so that the caller need not guess
                self._write(known[pattern])
            else:
                self._pending[known[pattern]] = None
        if caller is not None:
            self._callers[known[pattern]][caller] = None
        return known[pattern]

    def _has_room(self, procedure: Procedure, pattern: Pattern) -> bool:
        known = self._versions[procedure]
        size = sum(1 + size_of(rule.body) for rule in procedure.rules)
        # Those that were asked for on a guess that proved wrong do not count.
        wanted = [p for p, version in known.items() if self._is_called(version)]
        opened = sum(map(_takes_variables, wanted))
        is_affordable = (
            not _takes_variables(pattern) or opened * size < self._open_goals
        )
        return is_affordable and max(len(wanted), len(known) / 2) < _MAX_VERSIONS

    def _is_called(self, version: Version) -> bool:
        callers = (caller for caller in self._callers[version] if caller is not version)
        return any(
            callee is version for caller in callers for callee, _ in caller.calls
        )

    def _widen(self, procedure: Procedure, mode: str) -> Pattern:
        former = self._widest.get(procedure, mode)
        widest = self._widest[procedure] = joined(former, mode)
        if widest != former:
            self._pending |= self._callers[
                self._versions[procedure][flat_pattern(former)]
            ]
        return flat_pattern(widest)

    def settle(self) -> None:
        """Write each version, and again whenever a guess that it relied on proves wrong."""
        while self._pending:
            version, _ = self._pending.popitem()
            if version.is_possible:
                self._write(version)

    def _write(self, version: Version) -> None:
        context, owner = self.context, self.context.owner
        self._depth += 1
        while version.is_possible:
            before = version.signature(), len(version.collected)
            context.owner = version.procedure.parent or version.procedure
            try:
                version.function = FunctionWriter(self, version).write()
            except (NotDirect, TooComplex, RecursionError):
                version.is_possible = False
            if (version.signature(), len(version.collected)) == before:
                break
            self._pending |= self._callers[version]
            self._pending.pop(version, None)
        context.owner = owner
        self._depth -= 1

    def infer_types(self, entries: Sequence[Version]) -> list[Version]:
        """Drop the tests on inputs that every caller has made. Gives the versions in use."""
        used = in_use(entries)
        called = {callee for version in used for callee, _ in version.calls}
        for version in used:
            if version.does_arithmetic:
                version.outputs = [Kind.INTEGER] * len(version.outputs)
                version.never_fails, self._pending[version] = True, None
                if version in called:
                    version.inputs = [
                        k if k >= Kind.NUMBER else Kind.TERM for k in version.wanted
                    ]
        while self._pending:
            self.settle()
            for callee, passed in (call for v in in_use(entries) for call in v.calls):
                kinds = [
                    min(pair) if min(pair) >= Kind.NUMBER else Kind.TERM
                    for pair in zip(callee.inputs, passed, strict=True)
                ]
                if kinds != callee.inputs:
                    callee.inputs, self._pending[callee] = kinds, None
        used = in_use(entries)
        for version in used:
            others = in_use(
                callee for callee, _ in version.calls if callee is not version
            )
            version.is_recursive = version.calls_itself or version in others
        return used


def _takes_variables(pattern: Pattern) -> bool:
    return bool({"a", "p"} & set(letters(pattern)))


def _has_grown(caller: Version | None, procedure: Procedure, pattern: Pattern) -> bool:
    """A recursion that wraps its outputs would ask for bigger patterns for ever."""
    size = len(letters(pattern))
    if caller is not None and caller.procedure is procedure:
        if any(isinstance(slot, Structure) for slot in caller.pattern):
            return _nodes(pattern) > _nodes(caller.pattern)
    return size > len(pattern) + _MAX_EXTRA_LEAVES


def _nodes(slots: Pattern) -> int:
    return sum(1 + _nodes(s.parts) if isinstance(s, Structure) else 1 for s in slots)


def in_use(roots: Iterable[Version]) -> list[Version]:
    found = dict.fromkeys(root for root in roots if root.is_possible)
    pending = list(found)
    while pending:
        for callee, _ in pending.pop().calls:
            if callee not in found:
                found[callee] = None
                pending.append(callee)
    return list(found)
