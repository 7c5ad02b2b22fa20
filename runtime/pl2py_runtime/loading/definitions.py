"""Adding a file's clauses to a program, and taking them out again."""

from __future__ import annotations

from ..core.calling import strip_module
from ..core.careful import be_careful
from ..core.checks import require_atom, require_callable
from ..core.clauses import Origin, make_clause
from ..core.database import (
    TABLED_SUFFIX,
    clause_holder,
    declared_items,
    split_indicator,
)
from ..core.errors import permission_error, type_error
from ..core.interpreter import define
from ..core.modules import SYSTEM, find_builtin
from ..core.store import clock
from ..core.terms import deref, has_functor, indicator
from .diagnostics import Mistake, shown_path
from .matching import matching_clause, no_match_clause, split_guard
from .session import Files, show

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.clauses import Clause
    from ..core.machine import Machine
    from ..core.modules import Module, Predicate
    from ..core.terms import Key, Term, Var
    from .load import Load
    from .session import LoadedFile

_MAY_BE_APART = frozenset({"discontiguous", "multifile"})
# Any file may add to these, and so may assert, with no declaration.
_HOOKS = frozenset(
    {
        ("user", "file_search_path", 2),
        ("user", "goal_expansion", 2),
        ("user", "goal_expansion", 4),
        ("user", "library_directory", 1),
        ("user", "message_hook", 3),
        ("user", "portray", 1),
        ("user", "term_expansion", 2),
        ("user", "term_expansion", 4),
        ("prolog", "error_message", 3),
        ("prolog", "message", 3),
    }
)
_NO_NAMES: dict[Var, str] = {}


class Definitions:
    """The predicates that one load of a file defines."""

    def __init__(self, load: Load, defined: list[Predicate]) -> None:
        self._load, self._m, self._defined = load, load.m, defined
        self._first_lines: dict[Predicate, int] = {}
        self._no_match: dict[Predicate, Clause] = {}
        self._with_rules: set[Predicate] = set()
        self._warned: set[Predicate] = set()
        self._declared: set[Key] = set()  # as dynamic, in this file
        self._started = next(clock)
        self._latest: Predicate | None = None
        self.as_written = True  # an expansion may scatter clauses as it likes

    def add(self, term: Term, names: dict[Var, str]) -> None:
        load, m = self._load, self._m
        module = owner = load.module
        head, body, guard, matches = term, "true", None, False
        if type(term) is not list or len(term) == 3:
            module, head = self._split_module(term, module)
            if has_functor(head, ":-", 2):
                _, head, body = head
            elif matches := has_functor(head, "=>", 2):
                (head, guard), body = split_guard(head[1]), head[2]
            owner, head = self._split_module(head, module)
            if matches:
                head, body = matching_clause(head, guard, body)
            if type(require_callable(head)) is tuple:
                raise Mistake(
                    "list-as-clause",
                    "a list is not a clause",
                    "to load files, write :- [file].",
                )
        name, args = (head[0], head[1:]) if type(head) is list else (head, ())
        origin = Origin(load.file, load.line, names or _NO_NAMES)
        clause = make_clause(args, deref(body), module, origin)
        key = (name, len(args))
        predicate = owner.predicates.get(key)
        if predicate is None or predicate is not self._latest:
            predicate = self._turn_to(owner, key)
        if matches or self._no_match:
            self._add_among_rules(predicate, clause, matches)
        else:
            m.view.store(predicate).add(clause)
        if not clause.is_ground_fact or predicate in self._with_rules:
            self._with_rules.add(predicate)
            load.session.note_rule(load, clause)

    def _split_module(self, term: Term, module: Module) -> tuple[Module, Term]:
        module, term = strip_module(self._m, term, module)
        if has_functor(term, ":", 2):
            require_atom(term[1])
            raise type_error("module", term[1])
        # `system` is shared by all programs; what one of them adds to it goes in its `user`.
        return self._m.program.user if module is SYSTEM else module, term

    def _add_among_rules(
        self, predicate: Predicate, clause: Clause, matches: bool
    ) -> None:
        """Add the clause. `=>` rules are followed by one that says that none matched."""
        store = self._m.view.store(predicate)
        last = self._no_match.get(predicate)
        mixed = last is None if matches else last is not None
        if mixed and len(store) and "multifile" not in predicate.properties:
            message = f"{self._name(predicate)} has both => rules and ordinary clauses"
            raise Mistake("mixed-rules", message, "use one kind for all of them")
        if last is not None:
            store.erase(last)
        store.add(clause)
        if matches:
            args, body = no_match_clause(predicate.module.name, predicate.key)
            last = make_clause(args, body, predicate.module, clause.origin)
            self._no_match[predicate] = last
            store.add(last)

    def _turn_to(self, module: Module, key: Key) -> Predicate:
        predicate = module.predicates.get(key)
        if predicate is not None and "tabled" in predicate.properties:
            predicate.file = self._load.source
            predicate = clause_holder(predicate)
            key = predicate.key
        if predicate is not None and predicate is self._latest:
            return predicate
        if predicate is None or predicate not in self._first_lines:
            predicate = self._begin(module, key)
        elif self.as_written:
            self._warn_apart(predicate)
        self._latest = predicate
        return predicate

    def _begin(self, module: Module, key: Key) -> Predicate:
        """The predicate, ready for its first clause from this file."""
        load = self._load
        predicate = module.predicates.get(key)
        if (module.name, *key) in _HOOKS:
            predicate = predicate or define(module, key, dynamic=True)
            predicate.properties.add("multifile")
        shared = predicate is not None and "multifile" in predicate.properties
        if module.is_library and module is not load.declared and not shared:
            culprit = [":", module.name, indicator(key)]
            raise permission_error("modify", "static_procedure", culprit)
        replaced = False
        if predicate is None:
            _refuse_iso_builtin(module, key)
            module.imports.pop(key, None)
            predicate = define(module, key)
        elif shared or predicate.dynamic:
            _stop_trusting(self._m, predicate)
            self._drop_built_clauses(predicate)
            replaced = not shared and self._takes_over(predicate)
        else:
            replaced = _is_compiled(predicate) or len(self._m.view.store(predicate)) > 0
        if replaced:
            self._warn_redefined(predicate)
            predicate = _emptied(self._m, predicate)
        if not shared or predicate.file is None:
            predicate.file = load.source
        self._first_lines[predicate] = load.line
        self._defined.append(predicate)
        load.session.note_predicate(load, predicate, replaced)
        return predicate

    def note_dynamic(self, specs: Term) -> None:
        """The file declares these, so it adds to what was asserted before it."""
        for module, spec, _ in declared_items(
            self._m, [":", self._load.module.name, specs]
        ):
            if has_functor(spec, "/", 2) or has_functor(spec, "//", 2):
                self._declared.add(split_indicator(self._m, spec, module)[1])

    def _drop_built_clauses(self, predicate: Predicate) -> None:
        """Erase what this same file gave it by way of a generated module."""
        store = self._m.view.store(predicate)
        for clause in list(store.clauses()) if predicate.read_clauses else ():
            if self._is_from_here(clause) and abs(clause.born) < self._started:
                store.erase(clause)
                self._declared.add(predicate.key)

    def _takes_over(self, predicate: Predicate) -> bool:
        """Whether this file's clauses replace those that a dynamic predicate has."""
        if predicate.file == self._load.source:
            return False
        keeps_asserted = predicate.key in self._declared
        return any(
            clause.origin or (not keeps_asserted and abs(clause.born) < self._started)
            for clause in self._m.view.store(predicate).clauses()
        )

    def _is_from_here(self, clause: Clause) -> bool:
        # A generated module knows its files only by relative names.
        name = clause.origin.file.rpartition("../")[2] if clause.origin else None
        return f"/{self._load.file}".replace("\\", "/").endswith(f"/{name}")

    def _warn_redefined(self, predicate: Predicate) -> None:
        first = next(iter(self._m.view.store(predicate).clauses()), None)
        if first is None or self._is_from_here(first):
            return
        name = self._name(predicate)
        message, hint = f"this replaces the asserted clauses of {name}", ""
        if first.origin is not None:
            message = f"this replaces the {name} of {shown_path(first.origin.file)}"
            hint = "to keep the clauses of both, declare it multifile"
        self._load.report("warning", "redefined", message, hint)

    def _warn_apart(self, predicate: Predicate) -> None:
        if (
            predicate.dynamic
            or predicate in self._warned
            or predicate.properties & _MAY_BE_APART
            or "discontiguous" not in self._m.program.state(Files).style_checks
        ):
            return
        self._warned.add(predicate)
        name, line = self._name(predicate), self._first_lines[predicate]
        message = f"the clauses of {name} are not together: the first is on line {line}"
        hint = f"move it, or declare :- discontiguous {name}."
        self._load.report("warning", "discontiguous", message, hint)

    def _name(self, predicate: Predicate) -> str:
        name, arity = predicate.key
        key = (str(name).removesuffix(TABLED_SUFFIX), arity)
        return show(self._m.program, indicator(key))


def unload(m: Machine, file: LoadedFile, into: str) -> None:
    """Take out what the file defined, before it is loaded again. Asserted clauses stay."""
    for name in list(file.defined) if file.module else [into]:
        for predicate in file.defined.pop(name, ()):
            module = predicate.module
            if module.predicates.get(predicate.key) is not predicate:
                continue
            tabled = str(predicate.key[0]).endswith(TABLED_SUFFIX)
            if tabled or predicate.dynamic or "multifile" in predicate.properties:
                _erase_clauses_of(m, predicate, file)
            else:
                _stop_trusting(m, predicate)
                module.remove(predicate.key)


def _erase_clauses_of(m: Machine, predicate: Predicate, file: LoadedFile) -> None:
    _stop_trusting(m, predicate)
    store = m.view.store(predicate)
    sole = "multifile" not in predicate.properties
    for clause in list(store.clauses()):
        origin = clause.origin
        if origin and (
            sole or origin.file in file.modified or origin.file == file.path
        ):
            store.erase(clause)


def _refuse_iso_builtin(module: Module, key: Key) -> None:
    found = find_builtin(key)
    protected = found is not None and found.builtin is not None and found.builtin.iso
    if (protected and key != ("length", 2)) or key in (("*->", 2), (":", 2)):
        raise permission_error("modify", "static_procedure", indicator(key))


def _is_compiled(predicate: Predicate) -> bool:
    return hasattr(predicate.run, "interpreted") or predicate.read_clauses is not None


def _stop_trusting(m: Machine, predicate: Predicate) -> None:
    """Compiled code is about to be out of step with this predicate's clauses."""
    if _is_compiled(predicate) and not predicate.dynamic:
        be_careful(m)
        predicate.run = getattr(predicate.run, "interpreted", predicate.run)
        predicate.module.changed(predicate.key)


def _emptied(m: Machine, old: Predicate) -> Predicate:
    """A predicate with the same declarations and no clause, in place of this one."""
    if old.dynamic:
        store = m.view.store(old)
        for clause in list(store.clauses()):
            store.erase(clause)
        return old
    if _is_compiled(old):
        be_careful(m)
    new = define(old.module, old.key)
    new.properties = old.properties & _MAY_BE_APART
    new.declare_meta(old.meta)
    return new
