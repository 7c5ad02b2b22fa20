"""Finds the patterns of call that can have direct code, and settles what each is like."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from pl2py_runtime.core.program import Program
from pl2py_runtime.core.registry import Builtin
from pl2py_runtime.core.terms import Var, has_functor, key_of
from pl2py_runtime.syntax.reader import Reader

from ...analysis.call_graph import reachable, tainted
from ...ir.goals import Call, Choice, Cut, Goal, Procedure, Rule
from ...ir.lowering import lower_rule
from ..context import Context
from ..tidy import TooComplex
from .functions import FunctionWriter
from .patterns import Kind, NotDirect, Pattern, Version
from .primitives import is_primitive

_MAX_VERSIONS = 16  # for each predicate, counting those that prove impossible
_MAX_RULES = 64

# Built-ins that stop early on a list, or take a pattern, are better unrolled than called.
_STAND_INS = """
memberchk(Element, [Head|Tail]) :- ( Element = Head -> true ; memberchk(Element, Tail) ).
memberchk(_, End) :- End \\== [], End \\= [_|_], throw(not_a_list).
"""


class Versions:
    def __init__(self, context: Context) -> None:
        self.context = context
        self._versions: dict[Procedure, dict[Pattern, Version]] = defaultdict(dict)
        self._callers: dict[Version, dict[Version, None]] = defaultdict(dict)
        self._pending: dict[Version, None] = {}
        self._outlined: dict[object, Procedure] = {}
        self._stand_ins = self._read_stand_ins()
        everything = reachable(context.procedures.local.values())
        self._impure = tainted(everything, self._has_effects)

    def _has_effects(self, call: Call) -> bool:
        if isinstance(call.target, Builtin):
            collects = call.key[0] in ("findall", "aggregate_all") and bool(
                call.meta_calls
            )
            return not (collects or is_primitive(call.target))
        return call.target is None and not self.context.procedures.may_be_facts(call)

    def _read_stand_ins(self) -> dict[object, Procedure]:
        made: dict[object, Procedure] = {}

        def resolve(module: str, key: tuple[str, int]) -> Procedure | Builtin | None:
            return made.get(key) or self.context.procedures.resolve("system", key)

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

    def stand_in(self, builtin: Builtin) -> Procedure | None:
        return self._stand_ins.get(builtin.key)

    def outline(
        self, parent: Procedure, rule: Rule, goals: Sequence[Goal], variables: list[Var]
    ) -> Procedure:
        """A procedure for a choice, with a rule for each branch. Only direct code calls it."""
        [choice] = goals
        assert isinstance(choice, Choice)
        first = choice.branches[0]
        identity = (
            tuple(first.condition or first.body),
            len(choice.branches),
            tuple(variables),
        )
        identity += (choice,) if len(choice.branches) > 1 or first.body else ()  # type: ignore[assignment]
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
        known = self._versions[procedure]
        version = known.get(pattern)
        if version is None:
            version = Version(procedure, pattern)
            version.is_possible = (
                0 < len(procedure.rules) <= _MAX_RULES
                and procedure not in self._impure
                and len(known) < _MAX_VERSIONS
            )
            if version.is_possible:
                known[pattern], self._pending[version] = version, None
        if caller is not None:
            self._callers[version][caller] = None
        return version

    def settle(self) -> None:
        """Write each version, and again whenever a guess that it relied on proves wrong."""
        while self._pending:
            version, _ = self._pending.popitem()
            if not version.is_possible:
                continue
            before = version.signature(), len(version.collected)
            self.context.owner = version.procedure.parent or version.procedure
            try:
                version.function = FunctionWriter(self, version).write()
            except (NotDirect, TooComplex, RecursionError):
                version.is_possible = False
            if (version.signature(), len(version.collected)) != before:
                self._pending |= self._callers[version]
                self._pending[version] = None

    def infer_types(self, entries: Sequence[Version]) -> list[Version]:
        """Drop the tests on inputs that every caller has made. Gives the versions in use."""
        used = in_use(entries)
        for version in used:
            version.is_recursive = version.calls_itself or version in in_use(
                callee for callee, _ in version.calls if callee is not version
            )
        called = {callee for version in used for callee, _ in version.calls}
        for version in used:
            version.outputs, version.never_fails = [Kind.INTEGER] * len(
                version.outputs
            ), True
            if version in called:
                version.inputs = [
                    k if k >= Kind.NUMBER else Kind.TERM for k in version.wanted
                ]
        self._pending = dict.fromkeys(used)
        while self._pending:
            self.settle()
            for callee, passed in (call for v in in_use(entries) for call in v.calls):
                kinds = [
                    min(pair) if min(pair) >= Kind.NUMBER else Kind.TERM
                    for pair in zip(callee.inputs, passed, strict=True)
                ]
                if kinds != callee.inputs:
                    callee.inputs, self._pending[callee] = kinds, None
        return in_use(entries)


def in_use(roots: Iterable[Version]) -> list[Version]:
    found = dict.fromkeys(root for root in roots if root.is_possible)
    pending = list(found)
    while pending:
        for callee, _ in pending.pop().calls:
            if callee not in found:
                found[callee] = None
                pending.append(callee)
    return list(found)
