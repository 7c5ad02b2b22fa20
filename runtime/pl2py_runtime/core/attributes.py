"""Reading, changing and copying the attributes of variables.

A variable's dict of attributes is never changed, only replaced.
"""

from __future__ import annotations

from .careful import be_careful, make_attributed, relax
from .copying import copy_term, term_variables
from .terms import AttVar, Blob, Var
from .unify import Undo, undo, unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any

    from .machine import Goal, Machine, Step
    from .terms import Term
    from .unify import Trail


class Attribute(Blob):
    """An attribute whose hooks are written in Python."""

    __slots__ = ()
    kind = "attribute"

    def on_binding(self, m: Machine, value: Term, k: Goal) -> Step:
        """attr_unify_hook/2. The value may be another attributed variable."""
        raise NotImplementedError

    def goals(self, m: Machine, variable: Var, shown: set[object]) -> list[Term]:
        """attribute_goals//1. What several variables share goes in `shown` once told."""
        raise NotImplementedError

    def terms(self, seen: set[object]) -> Iterable[Term]:
        """The terms that it holds, less those of the shared parts that are in `seen`."""
        raise NotImplementedError

    def copy(self, copier: Copier) -> Attribute:
        raise NotImplementedError


def get_attribute(term: Term, name: str) -> Term:
    """The value, or None. The term is dereferenced already."""
    return term.attributes.get(name) if type(term) is AttVar else None


def put_attribute(m: Machine, variable: Var, name: str, value: Term) -> None:
    """Only a `@control` built-in or a hook may call this."""
    if type(variable) is AttVar:
        set_attributes(m, variable, {**variable.attributes, name: value})
    else:
        set_attributes(m, variable, {name: value})


def delete_attribute(m: Machine, term: Term, name: str) -> None:
    if get_attribute(term, name) is not None:
        kept = {key: value for key, value in term.attributes.items() if key != name}
        set_attributes(m, term, kept)


def set_attributes(m: Machine, variable: Var, attributes: dict[str, Term]) -> None:
    if type(variable) is not AttVar:
        if attributes:
            make_attributed(m, variable, attributes)
        return
    m.trail.append(Undo(_restore, variable, variable.attributes))
    variable.attributes = attributes
    if not attributes:
        variable.__class__ = Var  # type: ignore[assignment]
        relax(m)


def _restore(variable: Var, attributes: dict[str, Term]) -> None:
    variable.attributes = attributes
    variable.__class__ = AttVar


def attributed_variables(term: Term) -> list[Var]:
    """Those in the term, and those in their attributes, depth first."""
    found: dict[Var, None] = {}
    seen: set[object] = set()
    pending = term_variables(term)[::-1]
    while pending:
        variable = pending.pop()
        if type(variable) is AttVar and variable not in found:
            found[variable] = None
            held: list[Term] = ["held"]
            for value in variable.attributes.values():
                held += value.terms(seen) if isinstance(value, Attribute) else [value]
            pending += term_variables(held)[::-1]
    return list(found)


class Copier:
    """One copy of a web of attributed variables, made without recursion."""

    def __init__(self, renamed: dict[Var, Term]) -> None:
        self.renamed = renamed
        self.unfinished: list[Callable[[], None]] = []
        self._copies: dict[object, Any] = {}

    def term(self, term: Term) -> Term:
        return copy_term(term, self.renamed)

    def shared(self, original: Any) -> Any:
        """The one copy of an object, which its `fill_from(original, copier)` completes."""
        copy = self._copies.get(original)
        if copy is None:
            copy = self._copies[original] = object.__new__(type(original))
            self.unfinished.append(lambda: copy.fill_from(original, self))
        return copy


def copy_attributes(m: Machine, renamed: dict[Var, Term]) -> None:
    """Give each new variable a copy of the attributes of the one that it replaces.

    Backtracking leaves the copies alone, so the query stays careful to its end.
    """
    originals = attributed_variables(["variables", *renamed])
    if not originals:
        return
    be_careful(m)
    copier = Copier(renamed)
    for original in originals:
        copy = copier.term(original)
        copy.attributes = {
            name: (
                value.copy(copier)
                if isinstance(value, Attribute)
                else copier.term(value)
            )
            for name, value in original.attributes.items()
        }
        copy.__class__ = AttVar
    while copier.unfinished:
        copier.unfinished.pop()()


def unifier(a: Term, b: Term, trail: Trail) -> list[tuple[Var, Term]] | None:
    """The bindings that would make two terms equal, or None. No hook runs."""
    mark = len(trail)
    bindings = None
    if unify(a, b, trail):
        bound: list[Any] = [e.args[0] if type(e) is Undo else e for e in trail[mark:]]
        bindings = [(variable, variable.ref) for variable in bound]
    undo(trail, mark)
    return bindings
