"""Chooses the calls for which a predicate's general function tries direct code first."""

from __future__ import annotations

from collections import defaultdict
from itertools import islice

from ...analysis.call_graph import callees
from ...analysis.modes import calls_in_mode, likely_modes
from ...ir.code import Expr, Literal
from ...ir.goals import Procedure
from ..context import Context
from .calls import name_of
from .functions import finished, polling
from .patterns import Kind, Version, flat_pattern, flattened, letters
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
    for version in sorted(dict.fromkeys([*wanted, *used]), key=lambda v: v.binds):
        if version.is_possible and len(entries[version.procedure]) < _MAX_ENTRIES:
            entries[version.procedure] += _decorators(context, version)
    pollers = polling(used)
    for version in used:
        context.owner = version.procedure.parent or version.procedure
        if version.procedure in context.procedures.local.values():
            context.owner = version.procedure
        function = finished(context, version, version in pollers)
        context.define(name_of(context, version), function)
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
            if not version.is_possible or _reads_as_it_goes(version):
                pending += reversed(list(calls_in_mode(procedure, mode)))

    def guess(procedure: Procedure) -> None:
        """A module's exports are called in many ways, so each gets a few."""
        modes = likely_modes(procedure)
        closed = (mode for mode in modes if attempt(procedure, mode).is_closed)
        count = _MAX_ENTRIES if procedure.key in (exports or ()) else 1
        for mode in list(islice(closed, count)) or modes[:1]:
            follow(procedure, mode)

    for procedure in roots:
        guess(procedure)
    reached = {version.procedure for version in in_use(wanted)}
    for procedure in local:
        if procedure.source and not seen[procedure] and procedure not in reached:
            guess(procedure)
            reached |= {version.procedure for version in in_use(wanted)}
    return wanted


def _reads_as_it_goes(version: Version) -> bool:
    return version.has_many and any(v.reads_database for v in in_use([version]))


def _decorators(context: Context, version: Version) -> list[Expr]:
    pattern = version.pattern
    if pattern != flat_pattern(flattened(pattern)):
        return []
    kinds = iter(version.inputs)
    codes = {Kind.INTEGER: "n", Kind.NUMBER: "f"}
    modes = "".join(
        letter if letter == "o" else codes.get(next(kinds), letter)
        for letter in letters(pattern)
    )
    used = in_use([version])
    traits = {
        "many": version.has_many,
        "binds": version.binds,
        "reads": _reads_as_it_goes(version),
        "nests": any(v.has_many for v in used) and any(v.is_recursive for v in used),
        "glue": not _repeats(version) and any(map(_repeats, used)),
    }
    named = " ".join(trait for trait, holds in traits.items() if holds)
    extra = [Literal(named)] if named else []
    return [
        context.use(
            "direct", context.later(name_of(context, version)), Literal(modes), *extra
        )
    ]


def _repeats(version: Version) -> bool:
    return version.is_recursive or any(callee is version for callee, _ in version.calls)
