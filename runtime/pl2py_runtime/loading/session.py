"""What a query knows about its loading, and the choices that a build makes differently."""

from __future__ import annotations

import sys

from ..core.calling import solve_once
from ..core.copying import copy_term
from ..core.errors import Thrown
from ..core.terms import Var, deref
from ..core.unify import undo
from .diagnostics import Diagnostic, Mistake

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.clauses import Clause
    from ..core.machine import Machine
    from ..core.modules import Module, Predicate
    from ..core.program import Program
    from ..core.terms import Key, Term
    from ..syntax.reader import ReadTerm
    from .load import Load

_LONGEST_SHOWN_TERM = 200


class Context:
    """A place in a source that goals run from.

    `source` is the file that was loaded, and `file` that or one which it includes.
    """

    def __init__(self, m: Machine, module: Module, source: str, line: int = 0) -> None:
        self.m, self.module = m, module
        self.source = self.file = source
        self.line = line
        self.clause: ReadTerm | None = None  # the term that was read last
        self.session = current_session(m)
        self.initializations: list[tuple[Term, Module, Diagnostic]] = []

    def place(self) -> Diagnostic:
        """A diagnostic that says nothing yet, at the current term."""
        try:
            with open(self.file, encoding="utf-8-sig", errors="replace") as lines:
                text = next((t for n, t in enumerate(lines, 1) if n == self.line), "")
        except OSError:
            text = ""
        column = len(text) - len(text.lstrip()) + 1 if text else 0
        return Diagnostic("", "", "", self.file, self.line, column, len(text), text)

    def report(
        self,
        severity: str,
        code: str,
        message: str,
        hint: str = "",
        place: Diagnostic | None = None,
    ) -> None:
        found = place or self.place()
        found.severity, found.code, found.message = severity, code, message
        found.hint = hint
        self.session.report(self.m, found)

    def report_error(
        self, error: Thrown | Mistake, place: Diagnostic | None = None
    ) -> None:
        if isinstance(error, Mistake):
            self.report("error", error.code, error.message, error.hint, place)
        elif error.ball in ("$aborted", "time_limit_exceeded"):
            raise error
        else:
            from ..messages.backtrace import uncaught

            report = uncaught(error, self.m.program, place or self.place())
            self.session.report(self.m, report)

    def run(self, goal: Term, module: Module, place: Diagnostic | None = None) -> bool:
        """Run a goal once, and report what goes wrong. Its bindings are undone."""
        mark = len(self.m.trail)
        try:
            if solve_once(self.m, goal, module):
                return True
            message = f"the directive failed: {show(self.m.program, goal)}"
            self.report("warning", "failed-directive", message, "", place)
        except (Thrown, Mistake) as error:
            self.report_error(error, place)
        finally:
            undo(self.m.trail, mark)
        return False

    def run_initializations(self) -> None:
        self.session.stack.append(self)
        try:
            for goal, module, place in self.initializations:
                self.run(goal, module, place)
        finally:
            self.session.stack.pop()


class Session:
    """Loading as consult/1 does it. A build overrides the methods, to watch and to defer."""

    reloads_modules = True  # whether consulting a loaded module file reads it again

    def __init__(self, encoding: str | None = None) -> None:
        self.stack: list[Context] = []
        self.encoding = encoding

    def report(self, m: Machine, diagnostic: Diagnostic) -> None:
        from ..streams import Streams

        streams = m.program.state(Streams)
        streams.user_output.flush()
        colour = streams.is_standard(streams.user_error) and wants_colour()
        streams.user_error.write(f"{diagnostic.render(colour)}\n")
        streams.user_error.flush()

    def run_directive(self, load: Load, goal: Term) -> None:
        load.run(goal, load.module)

    def test_condition(self, load: Load, goal: Term) -> bool:
        """Whether the goal of an `:- if` succeeds. An error is reported, and is a no."""
        mark = len(load.m.trail)
        try:
            return solve_once(load.m, goal, load.module)
        except Thrown as error:
            load.report_error(error)
            return False
        finally:
            undo(load.m.trail, mark)

    def run_later(self, m: Machine, goal: Term, module: Module, when: str) -> None:
        """`when` is "after_load", which needs a file that is being loaded, or "main"."""
        goal = copy_term(goal)
        if when == "main":
            m.program.state(Files).main = (goal, module)
        else:
            context = self.stack[-1]
            context.initializations.append((goal, module, context.place()))

    def note_absent(self, path: str) -> None:
        """A search for a source looked here in vain."""

    def note_file(self, path: str, data: bytes) -> None:
        """A source was read."""

    def note_module(self, load: Load) -> None:
        """The file turned out to be a module file."""

    def note_predicate(self, load: Load, predicate: Predicate, replaced: bool) -> None:
        """The current term is the first clause that this load gives the predicate."""

    def note_rule(self, load: Load, clause: Clause) -> None:
        """The current term became this clause: a rule, or a fact that comes after one."""

    def note_import(
        self, into: Module, origin: Module, names: dict[Key, Key], library: str | None
    ) -> None:
        """`names` leads from the name in `into` to the name in `origin`."""

    def note_end(self, load: Load) -> None:
        """The file is read, and its operators and flags are still in force."""


class LoadedFile:
    def __init__(self, path: str) -> None:
        self.path = path
        self.module: Module | None = None  # the one that it declares
        self.modified: dict[str, float] = {}  # of the file and those that it includes
        # The predicates that it gave clauses, by the module that it was loaded into.
        self.defined: dict[str, list[Predicate]] = {}


class Files:
    """`program.state(Files)`: what a program has loaded."""

    def __init__(self, program: Program) -> None:
        self.loaded: dict[str, LoadedFile] = {}
        self.main: tuple[Term, Module] | None = None  # from initialization(Goal, main)
        self.at_halt: list[tuple[Term, Module]] = []
        self.style_checks = {"singleton", "discontiguous"}


def current_session(m: Machine) -> Session:
    session: Session | None = m.scratch.get(Session)
    if session is None:
        session = m.scratch[Session] = Session()
    return session


def wants_colour() -> bool:
    import os

    on_terminal = getattr(sys.stderr, "isatty", bool)()
    return on_terminal and "NO_COLOR" not in os.environ and os.getenv("TERM") != "dumb"


def show(program: Program, term: Term) -> str:
    """The term as writeq/1 has it, cut short."""
    from ..syntax import format_term

    text = format_term(term, program, quoted=True)
    return (
        text if len(text) < _LONGEST_SHOWN_TERM else f"{text[:_LONGEST_SHOWN_TERM]}..."
    )


def describe(m: Machine, ball: Term) -> str:
    """The ball as a sentence."""
    message, text = ["unhandled_exception", ball], Var()
    try:
        if solve_once(m, [":", "system", ["message_to_string", message, text]]):
            return str(deref(text).text)
    except Thrown:
        pass  # a broken message hook must not hide the error
    return show(m.program, ball)
