"""Calls to predicates that nothing defines."""

from __future__ import annotations

import re
from functools import cached_property
from typing import TYPE_CHECKING

from pl2py_runtime.core import catalog
from pl2py_runtime.core.terms import Var, deref, has_functor, key_of
from pl2py_runtime.core.walks import subterms
from pl2py_runtime.library.index import AUTOLOADED, LIBRARIES
from pl2py_runtime.messages.suggestions import (
    defining_modules,
    near_predicates,
    unsupported_feature,
)

if TYPE_CHECKING:
    from collections.abc import Collection, Iterator, Sequence

    from pl2py_runtime.core.terms import Key, Term
    from pl2py_runtime.loading.diagnostics import Diagnostic

    from .calls import Call
    from .subject import Rule, Subject

_CREATE = frozenset("assert asserta assertz retractall".split())
_DECLARE = frozenset("dynamic multifile thread_local".split())
_PROBE = frozenset("current_predicate predicate_property".split())
_LOAD = frozenset("consult ensure_loaded load_files reconsult use_module".split())


def unknown_predicates(
    subject: Subject,
    errors: Sequence[Diagnostic],
    elsewhere: Collection[Key],
) -> Iterator[Diagnostic]:
    """`elsewhere` holds what the program's other sources define."""
    if subject.program.flags["unknown"] == "fail":
        return
    excuses = _Excuses(subject, errors)
    has_main = any(predicate.key == ("main", 1) for predicate in subject.predicates)
    hints: dict[tuple[str, Key], str | None] = {}
    for rule in subject.rules:
        unknown = (
            c for c in rule.calls if _is_missing(c, has_main) and _is_checked(c, rule)
        )
        for call in {(c.module, c.key): c for c in reversed(list(unknown))}.values():
            key, module = call.key, call.module.name
            if (module, key) not in hints:
                is_excused = key in elsewhere or excuses.cover(call)
                hints[module, key] = None if is_excused else _hint(subject, call)
            if (hint := hints[module, key]) is not None:
                name = subject.name(key, _is_nonterminal(call, rule))
                if rule.predicate and rule.predicate.module is not call.module:
                    name = f"{module}:{name}"
                message = f"unknown predicate {name}"
                yield rule.warning(call.goal, "unknown-predicate", message, hint)


def _is_missing(call: Call, has_main: bool) -> bool:
    """library(main) has a main/0, which only calls the program's main/1."""
    is_stand_in = call.key == ("main", 0) and not call.is_own and not has_main
    return call.predicate is None or is_stand_in


def _is_checked(call: Call, rule: Rule) -> bool:
    """A module's call to `user:` is for the program that imports it to answer."""
    is_hook = call.module.name == "user" and (
        rule.predicate is not None and rule.predicate.module is not call.module
    )
    return call.key[0] != "call" and type(call.key[0]) is str and not is_hook


def _is_nonterminal(call: Call, rule: Rule) -> bool:
    if not has_functor(rule.text.read.term, "-->", 2) or call.key[1] < 2:
        return False
    written = subterms(rule.text.read.term[2])
    return not any(has_functor(term, *call.key) for term in written)


class _Excuses:
    """The ways in which a predicate may come to exist, or be known not to."""

    def __init__(self, subject: Subject, errors: Sequence[Diagnostic]) -> None:
        self._subject = subject
        self._keys: set[Key] = set()
        self._asserts_anything = False
        failed_loads = any(_names_a_load(error.source_line) for error in errors)
        self._lacks_a_file = subject.texts.loads_on_import or failed_loads
        self._has_bad_clauses = bool(errors)
        for rule in subject.rules:
            for call in rule.calls:
                if call.predicate is not None and not call.is_own and call.args:
                    self._note(call, rule)

    def _note(self, call: Call, rule: Rule) -> None:
        name, first = call.key[0], call.args[0]
        if name in _CREATE:
            head = _head_of(first)
            self._asserts_anything |= isinstance(head, Var)
            self._keys.add(key_of(head))
        elif name in _DECLARE or name in _PROBE:
            for part in subterms(call.goal):
                self._keys.update(_named_by(part))
        elif name in _LOAD and rule.predicate is not None:
            self._lacks_a_file |= not has_functor(first, "library", 1)

    def cover(self, call: Call) -> bool:
        key, subject = call.key, self._subject
        declared = catalog.find_builtin(key)
        if key in self._keys or (declared and declared.library == call.module.name):
            return True
        if self._has_bad_clauses and key[0] in self._names_of_bad_clauses:
            return True
        if self._asserts_anything and self._is_data(key):
            return True
        return self._lacks_a_file and not any(
            call.module.visible(near)
            for near in near_predicates(key, subject.program, call.module.name)
        )

    @cached_property
    def _names_of_bad_clauses(self) -> set[str]:
        """A clause that could not be read starts a line, and defines nothing."""
        texts = {rule.text.reading.text for rule in self._subject.rules}
        names = {n for text in texts for n in re.findall(r"(?m)^[a-z]\w*", text)}
        return names - {predicate.key[0] for predicate in self._subject.predicates}

    def _is_data(self, key: Key) -> bool:
        return key in self._data or (key[0], 0) in self._data

    @cached_property
    def _data(self) -> set[Key]:
        """The functors that the program handles as terms, and so might assert."""
        terms: list[Term] = ["terms"]
        for predicate in self._subject.predicates:
            terms += (arg for c in predicate.store.clauses() for arg in c.args)
        for rule in self._subject.rules:
            terms += (arg for call in rule.calls for arg in call.data_arguments())
        return {key_of(t) for t in subterms(terms) if type(t) in (str, list)}


def _names_a_load(line: str) -> bool:
    return bool(re.search(rf"\b(?:include|{'|'.join(_LOAD)})\(|[:?]-\s*\[", line))


def _head_of(clause: Term) -> Term:
    while has_functor(clause, ":", 2) or has_functor(clause, ":-", 2):
        clause = deref(clause[2] if clause[0] == ":" else clause[1])
    return clause if type(clause) in (str, list) else Var()


def _named_by(term: Term) -> Iterator[Key]:
    """What a head or an indicator stands for."""
    if has_functor(term, "/", 2) or has_functor(term, "//", 2):
        name, arity = deref(term[1]), deref(term[2])
        if type(name) is str and type(arity) is int:
            yield name, arity + 2 * (term[0] == "//")
    elif type(term) in (str, list):
        yield key_of(term)


def _hint(subject: Subject, call: Call) -> str:
    key, program, module = call.key, subject.program, call.module.name
    if homes := defining_modules(key, program):
        return f"module {homes[0]} has it: export it there, and import it here"
    if library := _library_with(key):
        return f"add :- use_module(library({library}))."
    if near := near_predicates(key, program, module):
        *others, last = map(subject.name, near)
        return f"did you mean {', '.join(others)}{' or ' * bool(others)}{last}?"
    if feature := unsupported_feature(*key):
        return f"pl2py leaves out {feature}: use Python, through py_call/2"
    return f"define it, or declare :- dynamic {subject.name(key)}."


def _library_with(key: Key) -> str | None:
    """A library that exports it, among those that do not load by themselves."""
    for path in sorted(LIBRARIES.keys() - AUTOLOADED.values()):
        library = catalog.find_library(path)
        if library is not None and key in library.exports:
            return path
    return None
