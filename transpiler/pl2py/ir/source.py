"""A source after loading: what the compiler takes in."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from pl2py_runtime.core.clauses import Clause

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Key, Term, Var


@dataclass
class SourcePredicate:
    """Clauses after expansion. Each has an origin, whose file is relative to the source."""

    key: Key
    clauses: list[Clause]
    module: str = "user"
    dynamic: bool = False
    properties: frozenset[str] = frozenset()  # "multifile", "discontiguous", "tabled"
    meta: tuple[Term, ...] = ()
    doc: str = ""  # its PlDoc comment, without the comment signs


@dataclass(frozen=True)
class Import:
    """A use_module/1,2, of a library or of another source's generated module."""

    names: dict[Key, Key]  # the name here, to the name there
    into: str = "user"
    library: str | None = None  # "dcg/basics"
    python_module: str | None = None  # "shapes", or ".shapes" inside a package
    # The meta_predicate/1 arguments of those that have them, by the name here.
    meta: dict[Key, tuple[Term, ...]] = field(default_factory=dict)


@dataclass(frozen=True)
class Directive:
    """A goal that runs on import."""

    goal: Term
    names: dict[Var, str]
    file: str
    line: int
    module: str = "user"
    when: str = "now"  # or "after_load" and "main", from initialization/1,2


@dataclass
class Source:
    """One source file, with the plain files that it loads. It becomes one Python module."""

    file: str  # its name, without a folder
    module: str = "user"
    exports: list[Key] | None = None  # None unless it is a module file
    exported_operators: list[tuple[int, str, str]] = field(default_factory=list)
    predicates: list[SourcePredicate] = field(default_factory=list)
    imports: list[Import] = field(default_factory=list)
    directives: list[Directive] = field(default_factory=list)
    # Every op/3 that loading ran, imported ones too, and the flags that it left changed.
    operators: list[tuple[int, str, str]] = field(default_factory=list)
    flags: dict[str, Term] = field(default_factory=dict)
    iso: bool = False
