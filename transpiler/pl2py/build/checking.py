"""`pl2py check`: all that is wrong with a source, or looks so. `build` shows the same."""

from __future__ import annotations

import os
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from ..analysis.lints.floundering import floundering
from ..analysis.lints.recursion import left_recursion
from ..analysis.lints.redefined import redefined_predicates
from ..analysis.lints.singletons import branch_singletons
from ..analysis.lints.subject import Subject
from ..analysis.lints.unknown import unknown_predicates
from ..analysis.lints.unreachable import unreachable_clauses
from .sources import Loaded, load_sources

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Key
    from pl2py_runtime.loading.diagnostics import Diagnostic

_ALLOWANCE = re.compile(r"%\s*pl2py:\s*allow\s+([\w\s,-]+)")


def diagnose(loaded: Loaded, elsewhere: Collection[Key] = ()) -> list[Diagnostic]:
    """The load's own diagnostics and the lints' warnings, in the order of the text.

    `elsewhere` holds the predicates that other sources of the same program define.
    """
    found = [*loaded.diagnostics, *_lint(loaded, elsewhere)]
    order = {file: position for position, file in enumerate(loaded.files)}
    found.sort(key=lambda d: (order.get(d.file, len(order)), d.line, d.column))
    return _without_repeats(d for d in found if not _is_allowed(d))


def check(
    paths: Sequence[str],
    *,
    iso: bool = False,
    encoding: str | None = None,
    together: bool = False,
) -> list[Diagnostic]:
    """Check each source as `build` would load it; or, `together`, as `run` would."""
    files = list(dict.fromkeys(map(os.path.abspath, paths)))
    groups = [files] if together else [_with_tested_file(file) for file in files]
    loads = [load_sources(group, iso=iso, encoding=encoding) for group in groups]
    defined = {key for loaded in loads for key in loaded.program.user.predicates}
    return _without_repeats(
        diagnostic
        for group, loaded in zip(groups, loads, strict=True)
        if not any(_takes_in(other, group[-1], loaded) for other in loads)
        for diagnostic in diagnose(loaded, defined)
    )


def _with_tested_file(file: str) -> list[str]:
    stem, extension = os.path.splitext(file)
    is_test = extension == ".plt" and os.path.isfile(f"{stem}.pl")
    return [f"{stem}.pl", file] if is_test else [file]


def _takes_in(other: Loaded, file: str, own: Loaded) -> bool:
    """A file that another source loads is judged there, with the operators that it gets."""
    return file in other.files and len(other.files) > len(own.files)


def _lint(loaded: Loaded, elsewhere: Collection[Key]) -> Iterator[Diagnostic]:
    docs = {
        (predicate.module, predicate.key): predicate.doc
        for _, source in loaded.sources
        for predicate in source.predicates
    }
    subject = Subject(loaded.program, loaded.texts, docs)
    yield from unknown_predicates(subject, loaded.errors, elsewhere)
    yield from redefined_predicates(subject)
    yield from branch_singletons(subject)
    yield from unreachable_clauses(subject)
    yield from left_recursion(subject)
    yield from floundering(subject)


def _is_allowed(diagnostic: Diagnostic) -> bool:
    allowance = _ALLOWANCE.search(diagnostic.source_line)
    codes = allowance[1].replace(",", " ").split() if allowance else ()
    return not diagnostic.is_error and diagnostic.code in codes


def _without_repeats(diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    return list(
        {diagnostic.fields(): diagnostic for diagnostic in diagnostics}.values()
    )
