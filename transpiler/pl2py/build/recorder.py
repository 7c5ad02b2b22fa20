"""A loading session that builds: it runs declarations, and records all else for later."""

from __future__ import annotations

import os
from bisect import bisect
from collections import Counter
from dataclasses import replace
from typing import TYPE_CHECKING

from pl2py_runtime.core.calling import solutions
from pl2py_runtime.core.copying import copy_term
from pl2py_runtime.core.database import TABLED_SUFFIX
from pl2py_runtime.core.errors import Thrown
from pl2py_runtime.core.program import Program
from pl2py_runtime.core.store import clock
from pl2py_runtime.core.terms import Var, deref, has_functor, key_of
from pl2py_runtime.loading.consulting import source_exists
from pl2py_runtime.loading.session import Files, Session
from pl2py_runtime.syntax import parse_term
from pl2py_runtime.syntax.operators import Operators

from ..analysis.lints.subject import Texts
from ..analysis.lints.texts import Text
from ..ir.source import Directive, Source
from .comments import documentation_before
from .directives import (
    READING_HOOKS,
    consulted_files,
    is_declaration,
    is_setting,
    only_prepares_reading,
    split_directive,
)
from .drafts import Draft, Kept, Label
from .freshness import digest_of
from .reach import ANY_PREDICATE, GLOBALS, Reach, Survey

if TYPE_CHECKING:
    from collections.abc import Iterator

    from pl2py_runtime.core.clauses import Clause
    from pl2py_runtime.core.machine import Machine
    from pl2py_runtime.core.modules import Module, Predicate
    from pl2py_runtime.core.terms import Key, Term
    from pl2py_runtime.loading.diagnostics import Diagnostic
    from pl2py_runtime.loading.load import Load
    from pl2py_runtime.loading.session import Context
    from pl2py_runtime.syntax.reader import ReadTerm

# Each answer is a goal that brings back some global state.
_GLOBAL_STATE = """
      nb_current(K, V), \\+ sub_atom(K, 0, _, _, $), Goal = nb_setval(K, V)
    ; current_flag(K), get_flag(K, V), Goal = set_flag(K, V)
    ; recorded(K, V), Goal = recordz(K, V)
"""


class OrderMatters(Exception):
    """Compiling first and running the directives later would change what the program does."""


class Recorder(Session):
    """`forced` holds the directives that an earlier try found reading to depend on.

    With `exact`, it raises OrderMatters rather than differ from consult/1.
    """

    reloads_modules = False

    def __init__(
        self, program: Program, encoding: str | None, forced: set[Label], exact: bool
    ) -> None:
        super().__init__(encoding)
        self.program, self._forced, self._exact = program, forced, exact
        self.diagnostics: list[Diagnostic] = []
        self.files: dict[str, str] = {}  # each path, and the digest of its bytes
        self.absent: set[str] = set()
        self.texts = Texts()
        self.finished: list[Draft] = []  # each after those that it imports
        self.first_syntax_error: int | None = None
        self._survey = Survey(program)
        self._open: list[Draft] = []
        self._roots: dict[Context, Draft] = {}
        self._turns: list[tuple[int, Draft]] = []  # from when each draft was current
        self._claimed: set[Predicate] = set()
        self._foreign: list[Predicate] = []  # the libraries' multifile predicates
        self._waiting: dict[Context, list[Directive]] = {}
        self._docs: dict[str, str] = {}
        self._ran: list[tuple[int, Reach]] = []  # what has run at build time
        self._goals_on_line: Counter[tuple[str, int]] = Counter()
        self._last_read = 0

    def begin(self, path: str) -> None:
        """What follows belongs to a new source."""
        source = Source(os.path.basename(path), iso=self.program.iso)
        before = {predicate: predicate.dynamic for predicate in self._predicates()}
        self._open.append(Draft(path, next(clock), source, before))
        self._turns.append((next(clock), self._open[-1]))
        self._reading(path)

    def report(self, m: Machine, diagnostic: Diagnostic) -> None:
        if diagnostic.code == "syntax" and self.first_syntax_error is None:
            self.first_syntax_error = next(clock)
        self.diagnostics.append(diagnostic)

    def run_directive(self, load: Load, goal: Term) -> None:
        self._last_read = next(clock)
        if load.clause is not None:
            self._docs.update(documentation_before(load.clause))
            directive = _directive(load, goal, load.module, "now")
            self.texts.directives.append((directive, self._text(load, load.clause)))
        for part in split_directive(goal):
            if not self._take_directive(load, part):
                break

    def test_condition(self, load: Load, goal: Term) -> bool:
        self._will_run(self._survey.of_goal(goal, load.module))
        return super().test_condition(load, goal)

    def run_later(self, m: Machine, goal: Term, module: Module, when: str) -> None:
        context = self.stack[-1]
        directive = _directive(context, goal, module, when)
        self._waiting.setdefault(context, []).append(directive)

    def note_absent(self, path: str) -> None:
        self.absent.add(path)

    def note_file(self, path: str, data: bytes) -> None:
        self.files[path] = digest_of(data, self.encoding)
        self._reading(path)

    def note_module(self, load: Load) -> None:
        if load is not self.stack[0]:
            self.begin(load.source)
        self._roots[load] = self._open[-1]

    def note_predicate(self, load: Load, predicate: Predicate, replaced: bool) -> None:
        self._last_read, draft = next(clock), self._open[-1]
        if predicate.module.is_library:
            self._foreign.append(predicate)
        if load.clause is not None:
            self._docs.update(documentation_before(load.clause))
            self.texts.first_clauses[predicate] = self._text(load, load.clause)
        name = str(predicate.key[0]).removesuffix(TABLED_SUFFIX)
        shown = predicate.module.predicates.get((name, predicate.key[1]), predicate)
        draft.docs[shown] = self._docs.pop(name, "")
        if replaced and (
            (predicate.dynamic and predicate in self._claimed)
            or any(predicate.key in kept.reach.reads for kept in draft.kept)
        ):
            self._differs()

    def note_rule(self, load: Load, clause: Clause) -> None:
        if load.clause is not None:
            self.texts.clauses[clause] = self._text(load, load.clause)
            term = load.clause.term
            head = term[1] if has_functor(term, ":-", 2) else term
            head = head[2] if has_functor(head, ":", 2) else head
            if type(head) is list and key_of(head) in READING_HOOKS:
                self._will_run(self._survey.of_goal(clause.body, clause.module))

    def note_import(
        self, into: Module, origin: Module, names: dict[Key, Key], library: str | None
    ) -> None:
        for key in names if library else ():
            self.texts.imported[into.name, key] = library or ""
        if self._open and (library or origin.file):
            self._open[-1].imports.append((into, origin, names, library))
            for draft in self.finished:
                if draft.path == origin.file:
                    self._reading(*draft.reads)
            if any(draft.path == origin.file for draft in self._open):
                self._differs()  # modules that import each other

    def note_end(self, load: Load) -> None:
        draft = self._open[-1]
        is_root = load is self.stack[0] or load in self._roots
        if is_root:
            self._keep_global_state(load)
        for waiting in self._waiting.pop(load, ()):
            module = self.program.module(waiting.module)
            if waiting.when == "after_load" and not is_root:
                waiting = replace(waiting, when="now")
            reach = self._survey.of_goal(waiting.goal, module)
            draft.kept.append(Kept(waiting, reach, next(clock)))
        if is_root:
            self._close(draft, load)

    def abandon(self) -> None:
        """Forget the source that was begun last, if no file turned up for it."""
        self._open.clear()

    def needed_directives(self) -> set[Label]:
        """The kept directives whose work something at build time went without."""
        needs = [*self._ran, (self._last_read, self._hooks_reach())]
        return {
            kept.label
            for kept in self.all_kept()
            if kept.label is not None
            and (
                any(
                    kept.tick < tick and self._feeds(kept.reach, r) for tick, r in needs
                )
                or (kept.reach.changes_syntax and self.precedes_syntax_error(kept))
            )
        }

    def all_kept(self) -> Iterator[Kept]:
        return (kept for draft in self.finished for kept in draft.kept)

    def precedes_syntax_error(self, kept: Kept) -> bool:
        return (
            self.first_syntax_error is not None and kept.tick < self.first_syntax_error
        )

    def restore_libraries(self) -> None:
        """Libraries are shared, so they must not keep what the build added to them."""
        for predicate in self._foreign:
            for clause in list(predicate.store.clauses()):
                if clause.born > self._turns[0][0]:
                    predicate.store.erase(clause)

    def _take_directive(self, load: Load, goal: Term) -> bool:
        """Run the goal or keep it. False if it ran and did not succeed."""
        label = (load.file, load.line, self._goals_on_line[load.file, load.line])
        self._goals_on_line[load.file, load.line] += 1
        files = consulted_files(goal)
        if files is not None and not all(_can_load(load, file) for file in files):
            for file in files:
                if _can_load(load, file):
                    load.run(["consult", file], load.module)
                else:
                    self._keep(load, ["consult", file], Reach(loads_file=True))
            return True
        if is_declaration(goal):
            return load.run(goal, load.module)
        if is_setting(goal):
            if any(not is_setting(k.directive.goal) for k in self._open[-1].kept):
                self._open[-1].late_flags.add(str(deref(goal[1])))
            self._keep(load, goal, Reach())
            return load.run(["catch", goal, Var(), "true"], load.module)
        reach = self._survey.of_goal(goal, load.module)
        if label in self._forced or only_prepares_reading(reach):
            self._will_run(reach)
            return load.run(goal, load.module)
        self._keep(load, goal, reach, label)
        return True

    def _keep(
        self, load: Load, goal: Term, reach: Reach, label: Label | None = None
    ) -> None:
        directive = _directive(load, goal, load.module, "now")
        self._open[-1].kept.append(Kept(directive, reach, next(clock), label))
        self.texts.loads_on_import |= reach.loads_file

    def _text(self, load: Load, read: ReadTerm) -> Text:
        checks = self.program.state(Files).style_checks
        return Text(read, load.reading, "singleton" in checks)

    def _will_run(self, reach: Reach) -> None:
        if reach.goes_outside:
            self._differs()
        self._ran.append((next(clock), reach))

    def _predicates(self) -> list[Predicate]:
        modules = (m for m in self.program.modules.values() if not m.is_library)
        return [p for module in modules for p in module.predicates.values()]

    def _reading(self, *paths: str) -> None:
        for draft in self._open:
            draft.reads.update(path for path in paths if path in self.files)

    def _differs(self) -> None:
        if self._exact:
            raise OrderMatters

    def _hooks_reach(self) -> Reach:
        reach = Reach()
        for module in list(self.program.modules.values()):
            for name, arity in READING_HOOKS & module.predicates.keys():
                goal = [name, *(Var() for _ in range(arity))]
                reach.absorb(self._survey.of_goal(goal, module))
        if reach.goes_outside:
            self._differs()
        return reach

    def _feeds(self, writer: Reach, reader: Reach) -> bool:
        if writer.writes & (reader.reads | READING_HOOKS):
            return True
        static = {predicate.key for predicate in reader.calls if not predicate.dynamic}
        return ANY_PREDICATE in writer.writes and bool(
            reader.reads - static - {GLOBALS}
        )

    def _keep_global_state(self, load: Load) -> None:
        """Global variables that build-time goals set are set again, first thing, on import."""
        reaches = [self._hooks_reach(), *(reach for _, reach in self._ran)]
        if any(GLOBALS in reach.writes for reach in reaches):
            self._differs()
            draft = self._open[-1]
            query, variables = parse_term(_GLOBAL_STATE, Program())
            for _ in solutions(load.m, query):
                directive = _directive(
                    load, variables["Goal"], self.program.user, "now"
                )
                draft.kept.insert(0, Kept(directive, Reach(), draft.started))

    def _close(self, draft: Draft, load: Load) -> None:
        self._open.pop()
        self.finished.append(draft)
        self._collect_clauses(draft)
        source, fresh = draft.source, Program(self.program.iso)
        source.operators = _changed_operators(self.program, fresh)
        source.flags = {
            name: value
            for name, value in self.program.flags.items()
            if fresh.flags.get(name) != value and name not in draft.late_flags
        }
        if (module := load.declared) is not None:
            source.module, source.exports = module.name, list(module.exports)
            source.exported_operators = list(module.exported_operators)
        if self._open:
            self._turns.append((next(clock), self._open[-1]))
            self._check_hoisting(draft)
        if module is not None and len(self.stack) > 1:
            # Its output should not depend on who happened to import it.
            outer = set(load.outer_operators) - set(source.exported_operators)
            source.operators = [
                operator
                for operator in source.operators
                if operator not in outer or operator[2] in load.reading.text
            ]

    def _check_hoisting(self, draft: Draft) -> None:
        """An imported module's directives run before anything of its importer's."""
        goals = [k for k in draft.kept if not is_setting(k.directive.goal)]
        earlier = (
            k for d in self._open for k in d.kept if not is_setting(k.directive.goal)
        )
        calls = (predicate for kept in goals for predicate in kept.reach.calls)
        if (goals and any(earlier)) or any(p not in self._claimed for p in calls):
            self._differs()

    def _collect_clauses(self, draft: Draft) -> None:
        ticks = [tick for tick, _ in self._turns]
        alone = len(self._turns) == 1
        for predicate in dict.fromkeys([*self._predicates(), *self._foreign]):
            is_old = predicate in draft.before or predicate.module.is_library
            is_new = not is_old and predicate not in self._claimed
            if predicate in self._claimed and (
                draft.before.get(predicate, predicate.dynamic) != predicate.dynamic
            ):
                self._differs()  # another source has it as static
            if not is_new and predicate.store.changed_at < draft.started:
                continue
            clauses = mine = list(predicate.store.clauses())
            if not alone or predicate.module.is_library:
                turns = ((c, bisect(ticks, abs(c.born)) - 1) for c in clauses)
                mine = [
                    c
                    for c, turn in turns
                    if turn >= 0 and self._turns[turn][1] is draft
                ]
            if predicate.dynamic or "multifile" in predicate.properties:
                if mine and mine != clauses[-len(mine) :]:
                    self._differs()
                clauses = mine
            if mine or is_new:
                draft.clauses[predicate] = clauses
                if not draft.docs.get(predicate):  # it is above a declaration
                    draft.docs[predicate] = self._docs.pop(str(predicate.key[0]), "")
                if not self._open or is_new:
                    self._claimed.add(predicate)


def _directive(context: Context, goal: Term, module: Module, when: str) -> Directive:
    renamed: dict[Var, Term] = {}
    goal = copy_term(goal, renamed)
    variables = context.clause.variables if context.clause else {}
    names = {renamed[v]: name for name, v in variables.items() if v in renamed}
    return Directive(goal, names, context.file, context.line, module.name, when)


def _can_load(load: Load, spec: Term) -> bool:
    try:
        return has_functor(spec, "library", 1) or source_exists(load.m, spec)
    except Thrown:
        return True  # consulting it now reports the error


def _changed_operators(program: Program, fresh: Program) -> list[tuple[int, str, str]]:
    now, before = program.state(Operators), fresh.state(Operators)
    removed = [
        (0, kind, name) for _, kind, name in before if not now.lookup(kind, name)[0]
    ]
    standard = set(before)
    return removed + [operator for operator in now if operator not in standard]
