"""Who calls whom: which procedures are pure, and which can reach themselves."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable

from ..ir.goals import Call, Procedure, all_goals, calls_of


def callees(procedure: Procedure) -> list[Procedure]:
    targets = (call.target for call in calls_of(procedure))
    return list(dict.fromkeys(t for t in targets if isinstance(t, Procedure)))


def reachable(roots: Iterable[Procedure]) -> list[Procedure]:
    found = dict.fromkeys(roots)
    pending = list(found)
    while pending:
        for callee in callees(pending.pop()):
            if callee not in found:
                found[callee] = None
                pending.append(callee)
    return list(found)


def tainted(
    procedures: Iterable[Procedure],
    is_bad: Callable[[Call], bool],
    is_exempt: Callable[[Call], bool],
) -> set[Procedure]:
    """The procedures that make a bad call, or call one that does. A recovery is no call."""
    callers = defaultdict(list)
    pending = []
    for procedure in procedures:
        calls = [
            g for r in procedure.rules for g in all_goals(r.body) if isinstance(g, Call)
        ]
        for call in [*calls, *(call.goal for call in calls if call.goal)]:
            if isinstance(call.target, Procedure) and not is_exempt(call):
                callers[call.target].append(procedure)
            if is_bad(call):
                pending.append(procedure)
    found: set[Procedure] = set()
    while pending:
        procedure = pending.pop()
        if procedure not in found:
            found.add(procedure)
            pending += callers[procedure]
    return found
