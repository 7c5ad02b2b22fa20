"""The ways out of a direct function: an answer, a tail call, or round its loop again."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from pl2py_runtime.core.terms import Var

from ...ir import code
from ...ir.code import Assign, Do, Expr, If, Name, Return, Stmt, method
from ..context import Context
from ..names import Namespace
from ..steps import Step, give_up
from .calls import Site
from .patterns import PARTIAL, Kind, Version
from .state import State

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term


class Exits:
    def __init__(
        self,
        context: Context,
        version: Version,
        names: Namespace,
        parameters: list[Name],
        outputs: list[Var],
    ) -> None:
        self.context, self.version = context, version
        self.parameters, self.outputs = parameters, outputs
        self.collectors = {
            n: Name(names.claim("heads")) for n in sorted(version.collected)
        }
        # For each way round the loop, the parameters that become their own tails.
        self._shrinking: list[set[Name]] = []

    def framed(self, body: list[Stmt]) -> list[Stmt]:
        start: list[Stmt] = [
            Assign(name, code.List(())) for name in self.collectors.values()
        ]
        if not self._shrinking:
            return start + body
        if set.intersection(*self._shrinking):
            return [*start, code.While(code.TRUE, [*body, give_up()])]
        body = [If(Name("due"), [poll(self.context, self.version)]), *body, give_up()]
        return [
            *start,
            code.For(Name("due"), self.context.helper("TICKS"), body, endless=True),
        ]

    def _note_exit(self, state: State) -> None:
        self.version.left_open.update(
            n for n, p in enumerate(self.parameters) if state.is_open(p)
        )

    def answer(self, state: State) -> list[Stmt]:
        version = self.version
        self._note_exit(state)
        values = [state.expression(variable) for variable in self.outputs]
        for number, variable in enumerate(self.outputs):
            version.outputs[number] = min(version.outputs[number], state.kind(variable))
            version.openness[number] = max(
                version.openness[number], state.openness(variable)
            )
        for number, heads in self.collectors.items():
            tail = (
                ()
                if values[number] == self.context.helper("NIL")
                else (values[number],)
            )
            values[number] = self.context.use("make_list", heads, *tail)
        value = code.one_or_tuple(values) if values else code.TRUE
        version.has_many |= not state.committed
        if not version.has_many:
            return [Return(value)]
        return [
            code.Yield(value if values else None),
            *([give_up()] if state.committed else []),
        ]

    def last_call(
        self, state: State, site: Site, steps: list[Step]
    ) -> list[Stmt] | None:
        """A loop or a tail call, if the call's answers are the function's."""
        version, callee = self.version, site.version
        if len(site.outputs) != len(self.outputs):
            return None
        pairs = list(zip(self.outputs, site.outputs, strict=True))
        prefixes = [_list_before(state, own, theirs, site) for own, theirs in pairs]
        if None in prefixes:
            return None
        if callee is version and state.committed and not state.loops:
            steps += state.make_real(
                *(item for prefix in prefixes for item in prefix or ())
            )
            site.note_in(version, state, loops=True)
            return self._again(state, site, [prefix or [] for prefix in prefixes])
        if any(prefixes) or self.collectors:
            return None
        version.has_many |= callee.has_many or not state.committed
        if version.has_many != callee.has_many:
            return None
        site.note_in(version, state)
        steps += state.about_to_bind() if callee.binds else []
        site.note_success(state)
        self._note_exit(state)
        version.openness = list(map(max, version.openness, callee.openness))
        version.never_fails &= callee.never_fails
        version.outputs = list(map(min, version.outputs, callee.outputs))
        call = site.expression(state)
        if not version.has_many:
            return [Return(call)]
        return [
            code.Yield(call, delegate=True),
            *([give_up()] if state.committed else []),
        ]

    def _again(
        self, state: State, site: Site, prefixes: list[list[Term]]
    ) -> list[Stmt]:
        block: list[Stmt] = []
        afterwards = state.branch()
        site.note_success(afterwards)
        self._note_exit(afterwards)
        for number, prefix in enumerate(prefixes):
            if prefix:
                self.version.collected.add(number)
                if afterwards.is_open(*prefix):
                    self.version.openness[number] = max(
                        self.version.openness[number], PARTIAL
                    )
                self.version.outputs[number] = min(
                    self.version.outputs[number], Kind.BOUND
                )
            if number in self.collectors:
                heads = self.collectors[number]
                block += [
                    Do(method(heads, "append", state.expression(t))) for t in prefix
                ]
        values = dict(
            zip(self.parameters, map(state.expression, site.inputs), strict=True)
        )
        self._shrinking.append(
            {
                n
                for n, value in values.items()
                if value in _tails(state, n) and not state.is_open(n)
            }
        )
        changed = {name: value for name, value in values.items() if name != value}
        if changed:
            block.append(
                Assign(code.one_or_tuple(changed), code.one_or_tuple(changed.values()))
            )
        return [*block, code.Jump("continue")]


def poll(context: Context, version: Version) -> Stmt:
    return Do(context.use("watch_trail" if version.binds else "poll"))


def _tails(state: State, value: Name) -> Iterator[Expr]:
    while type(shape := state.known.shapes.get(value)) is tuple:
        yield (value := shape[1])


def _list_before(state: State, whole: Term, tail: Var, site: Site) -> list[Term] | None:
    """The elements that `whole` has in front of `tail`, if they do not wait for the call."""
    items = []
    while type(whole := state.top(whole)) is tuple:
        if set(state.unbound_in([whole[0]])) & set(site.outputs):
            return None
        items.append(whole[0])
        whole = whole[1]
    return items if whole is tail else None
