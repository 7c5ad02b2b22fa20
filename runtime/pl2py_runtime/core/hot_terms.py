"""Python source that builds and matches the terms of a clause that runs often."""

from __future__ import annotations

from .copying import copy_term, is_ground, term_variables
from .terms import NIL, Var, deref
from .walks import subterms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from .terms import Term

_MAX_UNROLLED_DEPTH = 4
_MAX_DEPTH = 40
_MAX_NODES = 1500


class TooBig(Exception):
    """The clause is better left to the interpreter."""


class Names:
    """What the functions of one clause share. Every value reaches them as a constant."""

    def __init__(self, shares_terms: bool) -> None:
        self.shares_terms = shares_terms  # ground compounds need not be built each time
        self.constants: dict[str, object] = {}
        self.variables: dict[Var, str] = {}
        self.functions: list[list[str]] = []
        self._count = 0

    def fresh(self, prefix: str) -> str:
        self._count += 1
        if self._count > _MAX_NODES:
            raise TooBig
        return f"{prefix}{self._count}"

    def constant(self, value: object) -> str:
        name = self.fresh("c")
        self.constants[name] = value
        return name

    def variable(self, variable: Var) -> str:
        if variable not in self.variables:
            self.variables[variable] = self.fresh("v")
        return self.variables[variable]


class Block:
    """A place in a function, and the clause's variables that have a value there."""

    def __init__(
        self, names: Names, lines: list[str], known: Iterable[Var], depth: int = 1
    ) -> None:
        self.names, self.lines, self.depth = names, lines, depth
        self.known = set(known)
        self.may_have_woken = False

    def write(self, *lines: str) -> None:
        self.lines += ["    " * self.depth + line for line in lines]

    def inner(self, opening: str) -> Block:
        if self.depth > _MAX_DEPTH:
            raise TooBig
        self.write(opening)
        return Block(self.names, self.lines, self.known, self.depth + 1)

    def require(self, condition: str) -> None:
        self.write(f"if not ({condition}): return None")

    def dereference(self, name: str) -> None:
        self.write(
            f"while type({name}) is Var and {name}.ref is not None: {name} = {name}.ref"
        )

    def create(self, variables: Iterable[Var]) -> None:
        for variable in variables:
            if variable not in self.known:
                self.known.add(variable)
                self.write(f"{self.names.variable(variable)} = Var()")

    def build(self, term: Term) -> str:
        """An expression for the term, after lines that make its new variables."""
        self.create(term_variables(term))
        return self._expression(term, 0)

    def _expression(self, term: Term, depth: int) -> str:
        term, names = deref(term), self.names
        if type(term) is Var:
            return names.variable(term)
        if type(term) is not list and type(term) is not tuple:
            return names.constant(term)
        if is_ground(term) and (names.shares_terms or _has_only_cells(term)):
            # The first setarg/3 may meet the shared one, so that is not the clause's own.
            own, shared = names.constant(term), names.constant(copy_term(term))
            return f"(copy_term({own}) if m.program.mutates_terms else {shared})"
        if depth > _MAX_DEPTH:
            raise TooBig
        names.fresh("")  # counts the node: shared parts can make a small term huge
        parts = ", ".join(self._expression(part, depth + 1) for part in term)
        return f"[{parts}]" if type(term) is list else f"({parts})"

    def unpack(self, source: str, patterns: Iterable[Term], depth: int = 0) -> None:
        """Match the items of a sequence, one pattern each."""
        targets, unmatched = [], []
        for pattern in patterns:
            pattern = deref(pattern)
            if type(pattern) is Target:
                targets.append(pattern.name)
            elif type(pattern) is Var and pattern not in self.known:
                self.known.add(pattern)
                targets.append(self.names.variable(pattern))
            else:
                targets.append(self.names.fresh("t"))
                unmatched.append((targets[-1], pattern))
        self.write(f"{', '.join(targets)}, = {source}")
        for name, pattern in unmatched:
            self.match(name, pattern, depth)

    def match(self, name: str, pattern: Term, depth: int = 0) -> None:
        """Unify the value of a Python variable with a term of the clause."""
        self.may_have_woken = True
        kind = type(pattern)
        if kind is str or kind is int or pattern is NIL:
            self._match_constant(name, pattern)
        elif kind in (list, tuple) and depth < _MAX_UNROLLED_DEPTH:
            self._match_compound(name, pattern, depth)
        else:
            self.unify(name, self.build(pattern))

    def unify(self, name: str, value: str) -> None:
        self.may_have_woken = True
        if not value.isidentifier():
            return self.require(f"unify({value}, {name}, trail)")
        self.write(
            f"if type({name}) is Var and {name}.ref is None and type({value}) is not Var:",
            f"    {name}.ref = {value}; trail.append({name})",
            f"elif not unify({value}, {name}, trail): return None",
        )

    def _match_constant(self, name: str, value: Term) -> None:
        constant = self.names.constant(value)
        differs = f"{name} != {constant}"
        if type(value) is int:
            differs = f"type({name}) is not int or {differs}"
        self.dereference(name)
        self.write(
            f"if type({name}) is Var: {name}.ref = {constant}; trail.append({name})",
            f"elif {differs}:",
            f"    if type({name}) is not AttVar: return None",
            f"    unify({name}, {constant}, trail)",
        )

    def _match_compound(self, name: str, pattern: Term, depth: int) -> None:
        self.dereference(name)
        if type(pattern) is tuple:
            same, parts = f"type({name}) is tuple", pattern
        else:
            functor = self.names.constant(pattern[0])
            same = f"type({name}) is list and {name}[0] == {functor}"
            same += f" and len({name}) == {len(pattern)}"
            parts = (Target("_"), *pattern[1:])
        reading = self.inner(f"if {same}:")
        if is_ground(pattern):
            reading.unify(name, reading.build(pattern))
        else:
            reading.unpack(name, parts, depth + 1)
        writing = self.inner(f"elif type({name}) is Var:")
        writing.write(f"{name}.ref = {writing.build(pattern)}", f"trail.append({name})")
        waking = self.inner(f"elif type({name}) is AttVar:")
        waking.unify(name, waking.build(pattern))
        self.write("else: return None")
        self.known = writing.known


def _has_only_cells(term: Term) -> bool:
    return list not in map(type, subterms(term))


class Target:
    """Among the patterns of `unpack`, a Python variable that takes the item as it is."""

    def __init__(self, name: str) -> None:
        self.name = name
