"""What a whole source is like."""

from __future__ import annotations

from pl2py_runtime.core.terms import key_of

from ..ir.goals import Compare, Evaluate, all_goals, subterms, terms_of
from ..ir.procedures import Procedures

_FLOAT_MAKERS = frozenset(
    "/ ** float sqrt exp log sin cos tan asin acos atan atan2 pi e random_float".split()
)
_SAMPLED_ROWS = 1000


def uses_floats(procedures: Procedures) -> bool:
    """Whether arithmetic should expect floats. A wrong guess costs only speed."""
    for predicate in procedures.source.predicates:
        for clause in predicate.clauses[:_SAMPLED_ROWS]:
            if float in map(type, subterms([clause.body, *clause.args])):
                return True
    for _, rule in procedures.rules():
        sums = [g for g in all_goals(rule.body) if isinstance(g, Compare | Evaluate)]
        if any(key_of(term)[0] in _FLOAT_MAKERS for term in subterms(terms_of(sums))):
            return True
    return False
