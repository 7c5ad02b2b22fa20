"""One-way matching, which leaves a stored clause's variables unbound."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pl2py_runtime.core.order import identical
from pl2py_runtime.core.terms import Var, deref, is_compound

if TYPE_CHECKING:
    from collections.abc import Sequence

    from pl2py_runtime.core.terms import Term


def covers(patterns: Sequence[Term], terms: Sequence[Term]) -> bool:
    """Whether the terms are an instance of the patterns, whose variables count as new."""
    values: dict[Var, Term] = {}
    pending = list(zip(patterns, terms, strict=True))
    while pending:
        pattern, term = map(deref, pending.pop())
        if isinstance(pattern, Var):
            if not identical(values.setdefault(pattern, term), term):
                return False
        elif is_compound(pattern):
            if type(term) is not type(pattern) or len(term) != len(pattern):
                return False
            pending += zip(pattern, term, strict=True)
        elif not identical(pattern, term):
            return False
    return True
