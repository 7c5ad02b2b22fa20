"""Direct code is written by running a rule symbolically. This is the state of that run.

A symbolic term is a term whose leaves may be `Name`s: the Python locals that hold values.
Its variables exist only here, and are bound by `bindings`. One that has to be passed on
while it is unbound is made real, and the values that may hold it are then open.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, cast

from pl2py_runtime.core.indexing import index_key
from pl2py_runtime.core.terms import Var, deref, is_atomic

from ...ir import code
from ...ir.code import Assign, Binary, Expr, If, Name, apply, negate, type_is
from ...ir.goals import Rule, arguments, with_arguments
from ..context import Context
from ..names import MARKS, TRAIL, Namespace, local_name
from ..steps import Guard, OnFailure, Step, give_up
from ..terms import build, dereference, is_constant
from .patterns import ANY, CLOSED, PARTIAL, Input, Kind, NotDirect

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

_MAX_NODES = 200


@dataclass
class Knowledge:
    """What holds from here on. What is learnt outside any test holds for later rules too."""

    kinds: dict[Name, Kind] = field(default_factory=dict)
    open: frozenset[Name] = frozenset()
    loose: frozenset[Name] = (
        frozenset()
    )  # open, and perhaps a variable or a partial list
    settled: frozenset[Name] = frozenset()  # open, and dereferenced as things stand
    # In each pair, once the values on one side hold no variable, neither do the others.
    links: tuple[tuple[frozenset[Name], frozenset[Name]], ...] = ()
    skeletons: frozenset[Name] = frozenset()  # from functor/3, for a call to fill in
    shapes: dict[Name, Term] = field(default_factory=dict)  # the values taken apart
    functors: dict[Name, Name] = field(default_factory=dict)  # locals that hold one
    refuted: frozenset[Expr] = frozenset()

    def copy(self) -> Knowledge:
        other = object.__new__(Knowledge)  # `dataclasses.replace` is a tenth of a build
        vars(other).update(vars(self), kinds=dict(self.kinds), shapes=dict(self.shapes))
        return other


@dataclass
class Findings:
    """What all the paths through one function add up to."""

    wanted: dict[Name, Kind] = field(default_factory=dict)  # the kinds tested for
    binding_steps: int = 0


@dataclass
class State:
    context: Context
    rule: Rule
    names: Namespace
    known: Knowledge
    findings: Findings
    bindings: dict[Var | Name, Term] = field(default_factory=dict)
    # Failing returns from the function: no later alternative or loop is waiting.
    committed: bool = True
    expects_holes: bool = False  # it tests for variables, so any list may be partial
    loops: int = 0  # how many `for` statements the code is inside
    marks: int = 0  # how many marks on the trail are in use
    is_marked: bool = False  # the nearest alternative undoes what is bound from here on
    has_bound: bool = False  # a waiting alternative will undo a binding
    own: frozenset[Name] = frozenset()  # the locals that no such alternative reads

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

    def start_attempt(self) -> None:
        """What follows has an alternative waiting."""
        self.committed, self.is_marked, self.own = False, False, frozenset()

    def commit(self) -> list[Step]:
        was_committed, self.committed, self.has_bound = self.committed, True, False
        return [] if was_committed else [OnFailure(give_up())]

    def mark(self) -> tuple[code.Stmt, code.Stmt]:
        """The statements that note the trail's length, and that undo back to it."""
        if self.marks == len(MARKS):
            raise NotDirect
        mark, self.is_marked = MARKS[self.marks], True
        self.marks += 1
        # Undoing is written out, because a call would cost more than most of it does.
        size, newest = apply("len", TRAIL), code.Attribute(
            code.method(TRAIL, "pop"), "ref"
        )
        return Assign(mark, size), code.While(
            Binary(size, ">", mark), [Assign(newest, code.NONE)]
        )

    def about_to_bind(self) -> list[Step]:
        """Call this before any code that may bind a real variable."""
        self.findings.binding_steps += 1
        self.known = self.known.copy()
        self.known.settled, self.known.refuted = frozenset(), frozenset()
        functors = self.known.functors.items()
        self.known.functors = {
            v: name for v, name in functors if not self.may_be_unbound(v)
        }
        self.has_bound = not self.committed
        if self.committed or self.is_marked:
            return []
        mark, undo = self.mark()
        return [mark, OnFailure(undo)]

    def top(self, term: Term) -> Term:
        term = deref(term)
        while (type(term) is Var or type(term) is Name) and term in self.bindings:
            term = deref(self.bindings[term])
        return term

    def _leaves(self, terms: Iterable[Term]) -> list[Term]:
        found, pending = [], list(terms)[::-1]
        while pending:
            term = pending.pop()
            kind = type(term)
            if kind is list or kind is tuple:
                pending += term[::-1]
            elif kind is Var or kind is Name:
                if term in self.bindings or (kind is Var and term.ref is not None):
                    pending.append(self.top(term))
                    continue
                found.append(term)
                if len(found) > _MAX_NODES:
                    raise NotDirect
        return found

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
        return list(dict.fromkeys(t for t in self._leaves(terms) if type(t) is Var))

    def values_in(self, terms: Iterable[Term]) -> list[Name]:
        return list(dict.fromkeys(t for t in self._leaves(terms) if type(t) is Name))

    def is_known(self, term: Term) -> bool:
        return not self.unbound_in([term])

    def is_open(self, *terms: Term) -> bool:
        """Whether a real, unbound variable may be inside."""
        return bool(self.known.open) and any(
            leaf in self.known.open and self.kind(leaf) < Kind.NUMBER
            for leaf in self._leaves(terms)
        )

    def link(self, these: Iterable[Term], those: Iterable[Term]) -> None:
        """Note that both hold the same variables."""
        pair = frozenset(self.values_in(these)), frozenset(self.values_in(those))
        self._link(*pair)

    def _link(self, these: frozenset[Name], those: frozenset[Name]) -> None:
        if (these | those) & self.known.open:
            self.known = self.known.copy()
            self.known.links += ((these, those),)
            self.close()

    def close(self, *terms: Term) -> None:
        """Note that these hold no unbound variable any more. It is a bet, like being closed."""
        known = self.known
        if not known.open:
            return
        closed = {value for value in known.open if known.kinds[value] >= Kind.NUMBER}
        still_open = known.open - closed - set(self.values_in(terms))
        while ends := [
            a | b
            for a, b in known.links
            if bool(a & still_open) != bool(b & still_open)
        ]:
            still_open -= ends[0]
        if still_open != known.open:
            self.known = known.copy()
            self.known.open = still_open
            self.known.links = tuple(
                pair for pair in known.links if pair[0] & still_open
            )

    def is_closed(self, *terms: Term) -> bool:
        return not self.unbound_in(terms) and not self.is_open(*terms)

    def may_be_unbound(self, term: Term) -> bool:
        term = self.top(term)
        is_loose = type(term) is Name and term in self.known.loose
        return is_loose and self.is_open(term) and self.kind(term) == Kind.TERM

    def openness(self, term: Term) -> Input:
        if not self.is_open(term):
            return CLOSED
        while type(term := self.top(term)) is tuple:
            term = term[1]
        is_loose = (
            type(term) is Name and term in self.known.loose and self.is_open(term)
        )
        return ANY if is_loose else PARTIAL

    def kind(self, term: Term) -> Kind:
        term = self.top(term)
        if type(term) is Name:
            return self.known.kinds.get(term, Kind.TERM)
        return {int: Kind.INTEGER, float: Kind.NUMBER}.get(type(term), Kind.BOUND)

    def learn(self, value: Name, kind: Kind, openness: Input = CLOSED) -> None:
        """Note what a local holds on this path alone."""
        known = self.known = self.known.copy()
        known.kinds[value] = kind
        known.open = known.open | {value} if openness else known.open - {value}
        known.loose = (
            known.loose | {value} if openness is ANY else known.loose - {value}
        )

    def new_value(
        self, wanted: str, kind: Kind = Kind.TERM, openness: Input = CLOSED
    ) -> Name:
        name = Name(self.names.claim(wanted))
        self.own |= {name}
        self.learn(name, kind, openness)
        return name

    def value_for(
        self, term: Term, default: str, kind: Kind = Kind.TERM, openness: Input = CLOSED
    ) -> Name:
        """A new local, named after the term if that is one of the rule's variables."""
        names, term = self.rule.names, deref(term)
        while type(term) is Var and term not in names and term in self.bindings:
            term = deref(self.bindings[term])
        name = names.get(term) if type(term) is Var else None
        return self.new_value(local_name(name) if name else default, kind, openness)

    def make_real(self, *terms: Term) -> list[Step]:
        """Code that makes the variables which are still unbound in these terms."""
        steps: list[Step] = []
        for variable in self.unbound_in(terms):
            name = self.bindings[variable] = self.value_for(
                variable, "hole", openness=ANY
            )
            steps.append(Assign(name, self.context.use("Var")))
        return steps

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

    def _writable(self, value: Name, steps: list[Step]) -> Name:
        """A local with this value, which may be replaced by what it is bound to for now."""
        if not self.has_bound or value in self.own:
            return value
        wanted = f"{value.id.rstrip('_')}_value"
        copy = self.new_value(wanted, self.kind(value), self.openness(value))
        self.bindings[value] = copy
        self._link(frozenset({value}), frozenset({copy}))
        steps.append(Assign(copy, value))
        return copy

    def settled(self, value: Name, steps: list[Step]) -> Name:
        """The local that holds the value dereferenced. A closed one has to be bound."""
        value = self.top(value)
        if not self.may_be_unbound(value):
            return self.required(value, Kind.BOUND, steps)
        if value not in self.known.settled:
            value = self._writable(value, steps)
            self.known.settled |= {value}
            steps.append(dereference(self.context, value))
        return value

    def required(self, value: Name, kind: Kind, steps: list[Step]) -> Name:
        """The local that holds the value. If it is of another kind, direct code gives up."""
        value = cast(Name, self.top(value))
        wanted = self.findings.wanted
        wanted[value] = max(kind, wanted.get(value, Kind.TERM))
        if self.kind(value) >= kind:
            return value
        value = self._writable(value, steps)
        self.known.kinds[value] = kind
        context = self.context
        if kind == Kind.BOUND:
            test, fix = type_is(value, context.helper("Var")), "bound"
        elif kind == Kind.NUMBER:
            numbers = context.helper("NUMBERS")
            test, fix = Binary(apply("type", value), "not in", numbers), "number"
        else:
            test, fix = negate(type_is(value, "int")), "integer"
        steps.append(If(test, [Assign(value, context.use(fix, value), pure=False)]))
        return value


def _same(these: Sequence[Term], those: Sequence[Term]) -> bool:
    return all(type(a) is Name and a == b for a, b in zip(these, those, strict=True))
