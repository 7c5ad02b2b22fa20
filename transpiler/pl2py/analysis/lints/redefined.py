"""Definitions that hide a built-in or a library's predicate."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pl2py_runtime.core import catalog
from pl2py_runtime.core.database import TABLED_SUFFIX
from pl2py_runtime.library.index import AUTOLOADED

if TYPE_CHECKING:
    from collections.abc import Iterator

    from pl2py_runtime.loading.diagnostics import Diagnostic

    from .subject import Subject

# A reader takes these names for the library's. Nobody knows all of the other libraries,
# whose `edges/2` or `main/0` a program defines in good faith.
_WELL_KNOWN = ("lists", "apply")
_AS_WELL_KNOWN_OTHERWISE = {("partition", 4)}  # quicksort's


def redefined_predicates(subject: Subject) -> Iterator[Diagnostic]:
    for predicate, text in subject.texts.first_clauses.items():
        module, (name, arity) = predicate.module, predicate.key
        if module.is_library or "multifile" in predicate.properties:
            continue
        key = (str(name).removesuffix(TABLED_SUFFIX), arity)
        if key in _AS_WELL_KNOWN_OTHERWISE:
            continue
        declared = catalog.find_builtin(key)
        library = declared and declared.library or AUTOLOADED.get(key)
        asked_for = subject.texts.imported.get((module.name, key))
        if asked_for or (library in _WELL_KNOWN and module is subject.program.user):
            hidden = f"{subject.name(key)} of library({asked_for or library})"
        elif declared is not None and library is None:
            hidden = f"the built-in {subject.name(key)}"
        else:
            continue
        hint = "rename it, or remove it if it does the same"
        yield text.warning(
            text.head(), "redefined-library", f"this hides {hidden}", hint
        )
