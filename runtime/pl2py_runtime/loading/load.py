"""One load of one file: each term in turn, as a clause or as a directive."""

from __future__ import annotations

from ..core.checks import require_atom, require_bound, require_list
from ..core.errors import Thrown, existence_error, permission_error
from ..core.modules import Module, find_builtin
from ..core.terms import Var, deref, has_functor, indicator, key_of
from ..core.unify import undo
from ..syntax.errors import ReadError
from ..syntax.operators import Operators
from .conditions import Conditions, is_condition
from .definitions import Definitions, unload
from .diagnostics import Diagnostic, Mistake, shown_path
from .expansion import GOAL_HOOKS, TERM_HOOKS, expand_term, find_hooks
from .imports import enter_module, export
from .paths import find_source
from .reading import Reading
from .session import Context, Files, LoadedFile, show

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..core.machine import Machine
    from ..core.terms import Term
    from ..syntax.reader import ReadTerm
    from .unit_tests import TestUnits

_NOT_PLAIN_FACTS = frozenset({":-", "?-", "-->", "=>", ":"})
_HOOKS = frozenset(TERM_HOOKS + GOAL_HOOKS)
_MAX_NESTING = 64  # files that load or include one another


class Load(Context):
    """`take_from` imports from the file's module, if it turns out to declare one."""

    def __init__(
        self,
        m: Machine,
        into: Module,
        reading: Reading,
        take_from: Callable[[Module], None],
    ) -> None:
        super().__init__(m, into, reading.name)
        self.into, self.reading, self._take_from = into, reading, take_from
        self.declared: Module | None = None
        self.outer_operators: list[tuple[int, str, str]] = []  # before its module began
        self.busy = True
        self._files = m.program.state(Files)
        self._record = self._files.loaded.get(self.source) or LoadedFile(self.source)
        if reading.modified is not None:
            self._files.loaded[self.source] = self._record
            unload(m, self._record, into.name)
        defined = self._record.defined.setdefault(into.name, [])
        self._definitions = Definitions(self, defined)
        self._included: list[str] = []
        self._global_operators: list[tuple[int, str, str]] = []
        self._units: TestUnits | None = None
        self._leave_module: Callable[[], None] | None = None
        self._declaration: Diagnostic | None = None

    def complete(self) -> None:
        stack, checks = self.session.stack, set(self._files.style_checks)
        if len(stack) >= _MAX_NESTING:
            message = f"files load one another more than {_MAX_NESTING} deep"
            raise permission_error("load", "source_sink", self.source, message)
        stack.append(self)
        try:
            self._read_all(self.reading)
            self._end()
        finally:
            stack.pop()
            self.busy, self._files.style_checks = False, checks
            if self._leave_module is not None:
                self._leave_module()
                for operator in self._global_operators:
                    self.m.program.state(Operators).add(*operator)
        try:
            if self.declared is not None:
                self._take_from(self.declared)
        finally:
            self.run_initializations()

    def place(self) -> Diagnostic:
        if self.clause is None:
            return Diagnostic("", "", "", self.file)
        return self.reading.place(self.clause.start, self.clause.end)

    def _read_all(self, reading: Reading) -> None:
        self.reading, self.file, self.clause = reading, reading.name, None
        if reading.modified is not None:
            self._record.modified[reading.name] = reading.modified
        if reading.unreadable is not None:
            self.report("error", "unreadable", reading.unreadable.message)
        conditions = Conditions(self._holds)
        while True:
            try:
                clause = reading.read()
            except ReadError as error:
                if not conditions.skipping:
                    self._report_syntax(error)
                continue
            if clause is None or clause.term == "end_of_file":
                break
            self.clause, self.line = clause, clause.line
            try:
                self._take(clause, conditions)
            except (Thrown, Mistake) as error:
                self.report_error(error)
        for place in conditions.unclosed():
            self.report("error", "unbalanced-if", ":- if without :- endif", "", place)

    def _report_syntax(self, error: ReadError) -> None:
        message, _, hint = error.message.partition("; ")
        place = self.reading.place(error.start, error.end)
        self.report("error", "syntax", f"syntax error: {message}", hint, place)

    def _take(self, clause: ReadTerm, conditions: Conditions) -> None:
        term = clause.term
        if has_functor(term, ":-", 1) and is_condition(term[1]):
            return conditions.follow(term[1], self.place())
        if conditions.skipping:
            return
        names = {}
        if clause.variables:
            names = {variable: name for name, variable in clause.variables.items()}
            if clause.singletons:
                self._warn_singletons(clause)
        elif type(term) is list and term[0] not in _NOT_PLAIN_FACTS:
            # Big files are mostly such facts, and nothing below would change them.
            if not (self._units or clause.has_dots or self._has_hooks()):
                return self._definitions.add(term, names)
        self._expand_and_store(term, names)

    def _has_hooks(self) -> bool:
        here, user = self.module.predicates, self.m.program.user.predicates
        return not (here.keys().isdisjoint(_HOOKS) and user.keys().isdisjoint(_HOOKS))

    def _expand_and_store(self, term: Term, names: dict[Var, str]) -> None:
        m = self.m
        mark = len(m.trail)
        try:
            parts = self._test_terms(term)
            hooked = bool(find_hooks(m, self.module, TERM_HOOKS))
            self._definitions.as_written = parts is None and not hooked
            for part in [term] if parts is None else parts:
                for expanded in expand_term(m, part, self.module, tight=True):
                    self._store(expanded, names)
        finally:
            undo(m.trail, mark)

    def _test_terms(self, term: Term) -> list[Term] | None:
        """What plunit puts in the term's place, if anything."""
        if self._units is None:
            goal = term[1] if has_functor(term, ":-", 1) else None
            if type(goal) is not list or goal[0] != "begin_tests":
                return None
            from .unit_tests import TestUnits

            self._units = TestUnits(self)
        return self._units.expand(term, self.module.name, self.file, self.line)

    def _store(self, term: Term, names: dict[Var, str]) -> None:
        if self.clause is not None and self.clause.has_dots:
            from .dots import expand_dots

            term = expand_dots(term)
        if has_functor(term, ":-", 1) or has_functor(term, "?-", 1):
            self._obey(require_bound(term[1]))
        elif term != "end_of_file":
            self._definitions.add(term, names)

    def _obey(self, goal: Term) -> None:
        key = key_of(goal)
        if key == ("module", 2) or key == ("module", 3):
            self._declare_module(goal[1], goal[2])
        elif key == ("include", 1):
            self._include(goal[1])
        elif key != ("encoding", 1):  # the text is decoded already
            self.session.run_directive(self, goal)
            if key == ("dynamic", 1):
                try:
                    self._definitions.note_dynamic(goal[1])
                except Thrown:
                    pass  # the directive has reported it
            if key == ("op", 3) and self.declared is not None:
                self._note_global_operators(goal)

    def _note_global_operators(self, goal: Term) -> None:
        """`op(700, xfx, user:(===>))` outlasts the module that declares it."""
        names = deref(goal[3])
        if has_functor(names, ":", 2) and deref(names[1]) in ("user", "system"):
            kind, names = require_atom(goal[2]), deref(names[2])
            for name in require_list(names) if type(names) is tuple else [names]:
                priority, kind = self.m.program.state(Operators).lookup(kind, name)
                self._global_operators.append((priority, kind, name))

    def _holds(self, goal: Term) -> bool:
        return self.session.test_condition(self, goal)

    def _include(self, spec: Term) -> None:
        path = find_source(self.m, spec)
        if path is None:
            raise existence_error("source_sink", spec)
        if path == self.source or path in self._included:
            raise Mistake("include-cycle", f"{shown_path(path)} includes itself")
        if len(self._included) >= _MAX_NESTING:
            message = f"files include one another more than {_MAX_NESTING} deep"
            raise Mistake("include-depth", message)
        outer = self.reading, self.file, self.clause, self.line
        self._included.append(path)
        try:
            self._read_all(Reading.of_file(self.m, path))
        finally:
            self._included.pop()
            self.reading, self.file, self.clause, self.line = outer

    def _declare_module(self, name: Term, exports: Term) -> None:
        if self.declared is not None:
            message = f"this file is already the module {self.declared.name}"
            raise Mistake("second-module", message, "give each module a file")
        items = require_list(exports)
        if isinstance(deref(name), Var):
            name = self.source.replace("\\", "/").rpartition("/")[2].partition(".")[0]
        module = self._own_module(require_atom(name))
        if module is not self.m.program.user:
            module.file = self.source
            self.declared = self.module = self._record.module = module
            self._declaration = self.place()
            self.outer_operators = list(self.m.program.state(Operators))
            self._leave_module = enter_module(self.m.program)
            module.exports, module.exported_operators = [], []
            self.session.note_module(self)
        for item in items:
            try:
                export(self.m, module, item)
            except Thrown as error:
                self.report_error(error)

    def _own_module(self, name: str) -> Module:
        """The program's module of that name, which hides a library's."""
        module = self.m.program.modules.setdefault(name, Module(name))
        taken = module.file is not None and not self.source.endswith(module.file)
        if taken or name == "system":
            message = module.file and f"already loaded from {shown_path(module.file)}"
            raise permission_error("redefine", "module", name, message)
        return module

    def _end(self) -> None:
        if self._units is not None and self._units.unfinished is not None:
            message = f"the tests of {self._units.unfinished} have no :- end_tests"
            self.report("warning", "unfinished-tests", message)
        if find_hooks(self.m, self.module, TERM_HOOKS):
            try:
                self._expand_and_store("end_of_file", {})
            except (Thrown, Mistake) as error:
                self.report_error(error)
        module = self.declared
        for key in module.exports if module else ():
            if module and not (module.visible(key) or find_builtin(key)):
                name = show(self.m.program, indicator(key))
                message = f"{module.name} exports {name}, which is not defined"
                self.report("error", "undefined-export", message, "", self._declaration)
        self.session.note_end(self)

    def _warn_singletons(self, clause: ReadTerm) -> None:
        names = [name for name in clause.singletons if not name.startswith("_")]
        if not names or "singleton" not in self._files.style_checks:
            return
        start = clause.variable_offsets()[names[0]][0]
        place = self.reading.place(start, start + len(names[0]))
        message = f"singleton variable{'s' * (len(names) > 1)} {', '.join(names)}"
        hint = f"write _{names[0]} if it is meant to occur once"
        self.report("warning", "singleton", message, hint, place)
