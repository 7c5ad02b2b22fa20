"""Direct code is written by running a rule symbolically. This is the state of that run.

A symbolic term is a term whose leaves may be `Name`s: the Python locals that hold values.
Its variables exist only here, and are bound by `bindings`.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from pl2py_runtime.core.indexing import index_key
from pl2py_runtime.core.terms import Var, deref, is_atomic

from ...ir import code
from ...ir.code import Assign, Binary, Expr, If, Name, apply, negate, type_is
from ...ir.goals import Rule, arguments, subterms, with_arguments
from ..context import Context
from ..names import Namespace, local_name
from ..steps import Guard, OnFailure, Step, give_up
from ..terms import build, is_constant
from .patterns import Kind, NotDirect

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

_MAX_NODES = 600


@dataclass
class Knowledge:
    """What holds from here on. What is learnt outside any test holds for later rules too."""

    kinds: dict[Name, Kind] = field(default_factory=dict)
    shapes: dict[Name, Term] = field(default_factory=dict)  # the values taken apart
    functors: dict[Name, Name] = field(default_factory=dict)  # locals that hold one
    refuted: set[Expr] = field(default_factory=set)

    def copy(self) -> Knowledge:
        return Knowledge(
            dict(self.kinds), dict(self.shapes), dict(self.functors), set(self.refuted)
        )


@dataclass
class State:
    context: Context
    rule: Rule
    names: Namespace
    known: Knowledge
    wanted: dict[Name, Kind]  # the kinds that any path tests for
    bindings: dict[Var, Term] = field(default_factory=dict)
    # Failing returns from the function: no later alternative or loop is waiting.
    committed: bool = True

    def copy(self) -> State:
        """A copy that goes on sharing what is known until its first test."""
        return replace(self, names=self.names.copy(), bindings=dict(self.bindings))

    def branch(self) -> State:
        state = self.copy()
        state.known = self.known.copy()
        return state

    def guard(self, test: Expr) -> list[Step]:
        if test == code.TRUE or negate(test) in self.known.refuted:
            return []
        self.known = self.known.copy()
        return [Guard(test)]

    def commit(self) -> list[Step]:
        was_committed, self.committed = self.committed, True
        return [] if was_committed else [OnFailure(give_up())]

    def top(self, term: Term) -> Term:
        term = deref(term)
        while type(term) is Var and term in self.bindings:
            term = deref(self.bindings[term])
        return term

    def resolved(self, term: Term) -> Term:
        budget = _MAX_NODES

        def visit(term: Term) -> Term:
            nonlocal budget
            term = self.top(term)
            if is_atomic(term) or type(term) is Var or is_constant(term):
                return term
            if (budget := budget - 1) < 0:
                raise NotDirect
            return with_arguments(term, [visit(arg) for arg in arguments(term)])

        return visit(term)

    def unbound_in(self, terms: Iterable[Term]) -> list[Var]:
        parts = subterms([self.resolved(term) for term in terms][::-1])
        return list(dict.fromkeys(part for part in parts if type(part) is Var))

    def is_known(self, term: Term) -> bool:
        return not self.unbound_in([term])

    def kind(self, term: Term) -> Kind:
        term = self.top(term)
        if type(term) is Name:
            return self.known.kinds.get(term, Kind.TERM)
        return {int: Kind.INTEGER, float: Kind.NUMBER}.get(type(term), Kind.BOUND)

    def new_value(self, wanted: str, kind: Kind = Kind.TERM) -> Name:
        name = Name(self.names.claim(wanted))
        # Later rules may use the same name, and must not inherit what is known of this one.
        self.known = self.known.copy()
        self.known.kinds[name] = kind
        return name

    def value_for(self, term: Term, default: str, kind: Kind = Kind.TERM) -> Name:
        """A new local, named after the term if that is one of the rule's variables."""
        names, term = self.rule.names, deref(term)
        while type(term) is Var and term not in names and term in self.bindings:
            term = deref(self.bindings[term])
        name = names.get(term) if type(term) is Var else None
        return self.new_value(local_name(name) if name else default, kind)

    def expression(self, term: Term) -> Expr:
        def unbound(variable: Var) -> Expr:
            raise NotDirect

        return build(self.context, self._reusing(self.resolved(term)), unbound)

    def _reusing(self, term: Term) -> Term:
        """The term, with a value that was taken apart in place of its rebuilt copy."""
        if is_atomic(term) or type(term) is Var or is_constant(term):
            return term
        parts = [self._reusing(arg) for arg in arguments(term)]
        if type(term) is tuple or not self.context.procedures.mutates_terms:
            for value, shape in self.known.shapes.items():
                if index_key(shape) == index_key(term) and _same(
                    arguments(shape), parts
                ):
                    return value
        return with_arguments(term, parts)

    def require(self, value: Name, kind: Kind) -> list[Step]:
        """Code that makes sure of the value's kind, and otherwise gives up on direct code."""
        self.wanted[value] = max(kind, self.wanted.get(value, Kind.TERM))
        if self.kind(value) >= kind:
            return []
        self.known.kinds[value] = kind
        context = self.context
        if kind == Kind.BOUND:
            test, fix = type_is(value, context.helper("Var")), "bound"
        elif kind == Kind.NUMBER:
            numbers = context.helper("NUMBERS")
            test, fix = Binary(apply("type", value), "not in", numbers), "number"
        else:
            test, fix = negate(type_is(value, "int")), "integer"
        return [If(test, [Assign(value, context.use(fix, value), pure=False)])]


def _same(these: Sequence[Term], those: Sequence[Term]) -> bool:
    return all(type(a) is Name and a == b for a, b in zip(these, those, strict=True))
