"""Picks the place in a call's arguments that tells a predicate's rules apart."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from pl2py_runtime.core.terms import Var, deref

from ..ir.goals import Procedure, Rule
from .guards import Fact, Path, Shape, commit_point, facts_of

_MAX_LOOKAHEAD = 4


@dataclass(frozen=True)
class Index:
    """An argument and, for a grammar's next token, the head of the list that it holds."""

    position: int
    on_list_head: bool = False

    def covers(self, fact: Fact) -> bool:
        """Whether the fact is about a place that is bound whenever the index applies."""
        paths = [(self.position,), (self.position, 0)][: 1 + self.on_list_head]
        return isinstance(fact, Shape) and fact.path in paths


def key_at(rule: Rule, path: Path) -> Hashable:
    """The index key that the rule's head has there, or None."""
    for done, fact in facts_of(rule):
        if not done and isinstance(fact, Shape) and fact.path == path:
            return fact.key
    return None


def choose_index(procedure: Procedure, look_further: bool) -> Index | None:
    """The first argument, unless it decides nothing and a later one does."""
    rules = procedure.rules
    for position in range(
        procedure.key[1] if look_further else min(procedure.key[1], 1)
    ):
        plain, deep = Index(position), Index(position, True)
        keys = {key_at(rule, (position,)) for rule in rules}
        lists_only = all(type(key) is not tuple for key in keys)
        best = _decided(rules, plain)
        if look_further and lists_only and _decided(rules, deep) > best:
            return deep
        if best:
            return plain
    return None


def _decided(rules: Sequence[Rule], index: Index) -> int:
    """How many rules the index can leave with no later rule to try."""
    return sum(
        commit_point(rule, rules[n:], index.covers) is not None
        or (key_at(rule, (index.position,)) is None and all_have_keys(rules[n:], index))
        for n, rule in enumerate(rules[:-1], 1)
    )


def all_have_keys(rules: Sequence[Rule], index: Index) -> bool:
    """Whether a look at the argument tells if any of these few rules can match."""
    heads = [deref(rule.head[index.position]) for rule in rules[: _MAX_LOOKAHEAD + 1]]
    return 0 < len(heads) <= _MAX_LOOKAHEAD and Var not in map(type, heads)
