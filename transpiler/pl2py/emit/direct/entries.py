"""Chooses the calls for which a predicate's general function tries direct code first."""

from __future__ import annotations

from collections import defaultdict

from ...analysis.call_graph import callees
from ...analysis.modes import calls_in_mode, likely_modes
from ...ir import code
from ...ir.code import Expr, Literal
from ...ir.goals import Procedure
from ..context import Context
from .calls import name_of
from .patterns import Input, Kind, Output, Version, flat_pattern, letters
from .versions import Versions, in_use

_MAX_ENTRIES = 3
_MAX_MODES = 6


def write_direct_code(context: Context) -> dict[Procedure, list[Expr]]:
    """Define the direct functions. Gives the decorators that lead into them."""
    versions = Versions(context)
    wanted = _wanted_entries(context, versions)
    used = versions.infer_types(wanted)
    # The others cost nothing to offer, and let the machine come back after giving up.
    entries: dict[Procedure, list[Expr]] = defaultdict(list)
    for version in dict.fromkeys([*wanted, *used]):
        if version.is_possible and len(entries[version.procedure]) < _MAX_ENTRIES:
            entries[version.procedure] += _decorators(context, version)
    for version in used:
        assert version.function is not None
        context.owner = version.procedure.parent or version.procedure
        if version.procedure in context.procedures.local.values():
            context.owner = version.procedure
        context.define(name_of(context, version), version.function)
    return entries


def _wanted_entries(context: Context, versions: Versions) -> list[Version]:
    """Follow the calls from the predicates that outsiders call, down to direct code."""
    local = [p for p in context.procedures.local.values() if p.rules]
    exports = context.procedures.source.exports
    called = {callee for p in local for callee in callees(p) if callee is not p}
    roots = [
        p for p in local if p.source and (p not in called or p.key in (exports or ()))
    ]
    wanted: list[Version] = []
    seen: dict[Procedure, set[str]] = defaultdict(set)

    def attempt(procedure: Procedure, mode: str) -> Version:
        version = versions.find(None, procedure, flat_pattern(mode))
        versions.settle()
        return version

    def follow(procedure: Procedure, mode: str) -> None:
        pending = [(procedure, mode)]
        while pending:
            procedure, mode = pending.pop()
            modes = seen[procedure]
            if mode in modes or len(modes) == _MAX_MODES or not procedure.is_local:
                continue
            modes.add(mode)
            version = attempt(procedure, mode)
            if version.is_possible:
                wanted.append(version)
            if not _can_enter(version):
                pending += reversed(list(calls_in_mode(procedure, mode)))

    def guess(procedure: Procedure) -> None:
        modes = likely_modes(procedure)
        follow(
            procedure,
            next((m for m in modes if attempt(procedure, m).is_possible), modes[0]),
        )

    for procedure in roots:
        guess(procedure)
    reached = {version.procedure for version in in_use(wanted)}
    for procedure in local:
        if procedure.source and not seen[procedure] and procedure not in reached:
            guess(procedure)
            reached |= {version.procedure for version in in_use(wanted)}
    return wanted


def _can_enter(version: Version) -> bool:
    # Giving up replays the answers so far, which a changed database would not give again.
    replays_badly = version.has_many and any(
        v.reads_database for v in in_use([version])
    )
    return version.is_possible and not replays_badly


def _decorators(context: Context, version: Version) -> list[Expr]:
    pattern = version.pattern
    is_flat = all(isinstance(slot, Input | Output) for slot in pattern)
    if (
        not is_flat
        or pattern != flat_pattern(letters(pattern))
        or not _can_enter(version)
    ):
        return []
    kinds = iter(version.inputs)
    codes = {Kind.INTEGER: "n", Kind.NUMBER: "f"}
    modes = "".join(
        codes.get(next(kinds), "i") if letter == "i" else "o"
        for letter in letters(pattern)
    )
    options = {"many": code.TRUE} if version.has_many else {}
    used = in_use([version])
    if any(v.has_many for v in used) and any(v.is_recursive for v in used):
        options["nests"] = code.TRUE
    return [
        code.apply(
            context.helper("direct"),
            name_of(context, version),
            Literal(modes),
            **options,
        )
    ]
