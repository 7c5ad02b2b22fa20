"""Variables that occur again only in another branch, and so are singletons all the same."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pl2py_runtime.core.terms import Var, deref, is_compound

if TYPE_CHECKING:
    from collections.abc import Iterator

    from pl2py_runtime.core.terms import Term
    from pl2py_runtime.loading.diagnostics import Diagnostic

    from .calls import Call
    from .subject import Rule, Subject

_MAX_USES = 100  # of one variable: each is compared with the others


def branch_singletons(subject: Subject) -> Iterator[Diagnostic]:
    for rule in subject.rules:
        outer = [call for call in rule.calls if not call.is_argument]
        if not rule.text.warns_of_singletons or not any(c.branches for c in outer):
            continue
        uses: dict[Var, list[Call]] = {}
        for call in outer:
            for variable in _occurrences(call.goal):
                uses.setdefault(variable, []).append(call)
        in_head, offsets = rule.head_variables(), None
        for variable, calls in uses.items():
            name = rule.names.get(variable, "_")
            if variable in in_head or name[0] == "_" or not 1 < len(calls) <= _MAX_USES:
                continue
            offsets = offsets or rule.text.read.variable_offsets()
            if len(offsets[name]) == len(calls):  # else an expansion moved it about
                yield from _alone(rule, name, calls, offsets[name])


def _alone(
    rule: Rule, name: str, calls: list[Call], offsets: list[int]
) -> Iterator[Diagnostic]:
    for call, start in reversed(list(zip(calls, offsets, strict=True))):
        if sum(not call.excludes(other) for other in calls) == 1:
            message = f"singleton variable {name} in this branch"
            hint = f"the other branch does not bind it; write _{name} if that is meant"
            yield rule.text.warning(
                (start, start + len(name)), "singleton", message, hint
            )
            return


def _occurrences(term: Term) -> Iterator[Var]:
    pending = [term]
    while pending:
        term = deref(pending.pop())
        if isinstance(term, Var):
            yield term
        elif is_compound(term):
            pending += term
