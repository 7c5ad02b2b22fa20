"""A loaded program, arranged for the lints."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from pl2py_runtime.core.copying import term_variables
from pl2py_runtime.core.database import TABLED_SUFFIX
from pl2py_runtime.core.terms import Var, indicator
from pl2py_runtime.loading.session import show

from .calls import Call, calls_in

if TYPE_CHECKING:
    from collections.abc import Iterator, Mapping, Sequence

    from pl2py_runtime.core.clauses import Clause
    from pl2py_runtime.core.modules import Predicate
    from pl2py_runtime.core.program import Program
    from pl2py_runtime.core.terms import Key, Term
    from pl2py_runtime.loading.diagnostics import Diagnostic

    from ...ir.source import Directive
    from .texts import Text

COLLECTORS = frozenset("aggregate aggregate_all bagof findall setof".split())


@dataclass
class Texts:
    """What a load remembers of its sources for the lints."""

    # Every clause but the ground facts that come before their predicate's first rule.
    clauses: dict[Clause, Text] = field(default_factory=dict)
    first_clauses: dict[Predicate, Text] = field(default_factory=dict)
    directives: list[tuple[Directive, Text]] = field(default_factory=list)
    # The library that a module has asked for a name from, by the module and the name.
    imported: dict[tuple[str, Key], str] = field(default_factory=dict)
    loads_on_import: bool = False  # a directive loads a file that the build did not see


@dataclass(eq=False)
class Rule:
    """A clause, or a directive, which has no predicate."""

    predicate: Predicate | None
    args: Sequence[Term]
    body: Term
    names: Mapping[Var, str]
    text: Text
    calls: list[Call]

    def warning(self, goal: Term, code: str, message: str, hint: str) -> Diagnostic:
        return self.text.warning(self.text.goal(goal, self.names), code, message, hint)

    def head_variables(self) -> set[Var]:
        return set(term_variables(["head", *self.args]))

    def with_fresh_variables(self) -> Iterator[tuple[Call, set[Var]]]:
        """Each call, with those of its variables that nothing before it can have bound."""
        seen = self.head_variables()
        for call in self.calls:
            fresh = set(term_variables(call.goal)) - seen
            yield call, fresh
            # A goal's own variables are met again in the calls that are its arguments.
            if not call.wraps_goals:
                seen |= fresh
            else:  # the first of findall/3 and its like is a template, and binds nothing
                results = call.data_arguments()[call.key[0] in COLLECTORS :]
                seen.update(term_variables(["results", *results]))


class Subject:
    def __init__(
        self, program: Program, texts: Texts, docs: Mapping[tuple[str, Key], str]
    ) -> None:
        self.program, self.texts, self.docs = program, texts, docs
        self.predicates = [
            predicate
            for module in list(program.modules.values())
            if not module.is_library
            for predicate in module.predicates.values()
        ]
        self.rules_of = {p: list(self._rules(p)) for p in self.predicates}
        self.rules = [rule for rules in self.rules_of.values() for rule in rules]
        for directive, text in texts.directives:
            goal, module = directive.goal, program.module(directive.module)
            calls = list(calls_in(goal, module, program))
            self.rules.append(Rule(None, (), goal, directive.names, text, calls))

    def _rules(self, predicate: Predicate) -> Iterator[Rule]:
        for clause in predicate.store.clauses():
            if (text := self.texts.clauses.get(clause)) is not None:
                names = clause.origin.names if clause.origin else {}
                body = clause.body
                is_fact = body == "true"
                calls = () if is_fact else calls_in(body, clause.module, self.program)
                yield Rule(predicate, clause.args, body, names, text, list(calls))

    @cached_property
    def unbound_arguments(self) -> dict[Predicate, list[tuple[Rule, set[int]]]]:
        """For each call of a predicate: who calls, and which arguments are surely unbound."""
        found: dict[Predicate, list[tuple[Rule, set[int]]]] = defaultdict(list)
        for rule in self.rules:
            for call, fresh in rule.with_fresh_variables():
                if call.is_own and call.predicate is not None:
                    args = enumerate(call.args)
                    unbound = {i for i, a in args if isinstance(a, Var) and a in fresh}
                    found[call.predicate].append((rule, unbound))
        return found

    def name(self, key: Key, as_grammar: bool = False) -> str:
        name = str(key[0]).removesuffix(TABLED_SUFFIX)
        if as_grammar:
            return show(self.program, ["//", name, key[1] - 2])
        return show(self.program, indicator((name, key[1])))
