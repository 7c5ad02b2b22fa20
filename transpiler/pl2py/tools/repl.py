"""The `?-` toplevel: it reads a query, runs it, and offers its answers one by one."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pl2py_runtime.builtins.debugger.tracer import Aborted, Debugger
from pl2py_runtime.core.calling import call_goal
from pl2py_runtime.core.errors import Thrown
from pl2py_runtime.core.machine import DONE, FAIL, Machine
from pl2py_runtime.core.observer import is_marker, plain_stepper
from pl2py_runtime.core.terms import has_functor
from pl2py_runtime.core.unify import undo
from pl2py_runtime.loading.diagnostics import Diagnostic
from pl2py_runtime.loading.dots import expand_goal_dots
from pl2py_runtime.loading.expansion import expand_goal
from pl2py_runtime.loading.reading import Reading
from pl2py_runtime.loading.session import current_session
from pl2py_runtime.messages.backtrace import uncaught
from pl2py_runtime.streams import Streams
from pl2py_runtime.syntax.characters import is_symbol
from pl2py_runtime.syntax.dialect import Dialect
from pl2py_runtime.syntax.errors import ReadError
from pl2py_runtime.syntax.reader import parse_tokens, scan_lines

from .repl_answers import toplevel_text

if TYPE_CHECKING:
    from pl2py_runtime.core.program import Program
    from pl2py_runtime.core.terms import Term, Var
    from pl2py_runtime.syntax.reader import ReadTerm

MORE, ENOUGH, WRITE, ASK_AGAIN = "more", "enough", "write", "ask again"
SPARE_REPLIES = "; \t\r\n"
ABORTED = "% Execution aborted"


class Console:
    """Where queries and replies come from. This one is a pipe or a file.

    Both are taken from the program's standard input, so that `read/1` and `[user].` get
    the text that follows their query.
    """

    def __init__(self, program: Program) -> None:
        streams = program.state(Streams)
        self.input, self.output = streams.standard_input, streams.user_output
        self.input.follow_host()  # or the first read would drop what was typed ahead

    def await_query(self, prompt: str) -> bool:
        """False once no more will come."""
        # Whoever wrote the input could not know when the last answer would come.
        while (line := self.input.line_ahead()) and not line.strip(SPARE_REPLIES):
            self.input.skip(len(line))
        return True

    def offer(self, answer: str) -> str:
        """Show an answer that may have others after it, and say what to do next."""
        self.output.write(answer)
        self.output.flush()
        line = self.input.line_ahead()
        reply = line.lstrip()[:1]
        if reply not in (";", "."):
            return ENOUGH  # that line is the next query, or blank
        self.input.skip(line.index(reply) + 1)
        self.skip_end_of_line()
        return MORE if reply == ";" else ENOUGH

    def skip_end_of_line(self) -> None:
        rest = self.input.line_ahead() if self.input.buffered() else ""
        if rest.lstrip()[:1] in ("", "%"):
            self.input.skip(len(rest))

    def write_line(self, text: str) -> None:
        self.start_line()
        self.output.write(f"{text}\n")
        self.output.flush()

    def start_line(self) -> None:
        if self.output.line_position:
            self.output.write("\n")

    def interrupted(self) -> None:
        """Ctrl-C stopped a query."""
        raise KeyboardInterrupt


class Toplevel:
    def __init__(self, program: Program, console: Console) -> None:
        self._program, self._console = program, console
        self._debugger = program.state(Debugger)

    def run(self) -> None:
        """Serve queries until the input ends. halt/1 raises `PrologHalt`."""
        try:
            while self._serve_one():
                self._console.write_line("")
        finally:
            self._debugger.stop()  # the goals of at_halt/1 are not traced

    def _serve_one(self) -> bool:
        try:
            query = self._read()
            if query is None:
                return False
            self._answer(query)
        except _Reported:
            pass
        except KeyboardInterrupt:
            self._console.interrupted()
        except Aborted:
            self._console.write_line(ABORTED)
        except Thrown as thrown:  # from a cleanup, or from the console's streams
            if self._console.input.closed or _is_io_error(thrown.ball):
                raise
            self._report_uncaught(thrown)
        return True

    def _read(self) -> ReadTerm | None:
        console, dialect = self._console, Dialect(self._program, None)
        if not console.await_query(self._prompt()):
            return None
        tokens, text = scan_lines(console.input.line_ahead, dialect)
        console.input.skip(tokens[-1][3])
        console.skip_end_of_line()
        try:
            query = parse_tokens(tokens, text, 0, dialect)
        except ReadError as error:
            blank = text.rfind("\n", 0, min(tokens[0][2], error.start)) + 1
            reading = Reading(self._unobserved(), text[blank:], "the query")
            place = reading.place(error.start - blank, error.end - blank)
            place.severity, place.message = "error", f"syntax error: {error.message}"
            self._report(place)
            raise _Reported from None
        return None if query is None or query.term == "end_of_file" else query

    def _prompt(self) -> str:
        if self._debugger.is_tracing:
            return "[trace] ?- "
        return "[debug] ?- " if self._debugger.is_debugging else "?- "

    def _answer(self, query: ReadTerm) -> None:
        m = Machine(self._program)
        m.exact_choices = 1  # so that a last answer ends with a full stop
        try:
            found = m.run(call_goal(self._goal_of(query), DONE))
            while found and self._wants_more(m, query.variables):
                found = m.run(FAIL)
            if not found:
                self._console.write_line("false.")
        except Thrown as thrown:
            m.unwinding = thrown
            self._report_uncaught(thrown, m)
        finally:
            m.close()
            undo(m.trail, 0)

    def _goal_of(self, query: ReadTerm) -> Term:
        goal = query.term
        if has_functor(goal, "?-", 1) or has_functor(goal, ":-", 1):
            goal = goal[1]
        if query.has_dots:
            goal = expand_goal_dots(goal)
        return expand_goal(self._unobserved(), goal, self._program.user)

    def _wants_more(self, m: Machine, variables: dict[str, Var]) -> bool:
        console, text = self._console, toplevel_text(m, variables)
        if all(map(is_marker, m.choices)):
            console.write_line(f"{text} ." if is_symbol(text[-1]) else f"{text}.")
            return False
        console.start_line()
        while (reply := console.offer(f"{text} ")) not in (MORE, ENOUGH):
            if reply == WRITE:
                text = toplevel_text(m, variables, in_full=True)
        console.output.write(";\n" if reply == MORE else ".\n")
        return reply == MORE

    def _report_uncaught(self, thrown: Thrown, m: Machine | None = None) -> None:
        report = None if thrown.ball == "$aborted" else uncaught(thrown, self._program)
        if m is not None:
            m.close()  # the tracer's Exception ports, and cleanups, come first
        if report is None:
            self._console.write_line(ABORTED)
        else:
            self._report(report)

    def _report(self, diagnostic: Diagnostic) -> None:
        self._console.start_line()
        m = self._unobserved()
        current_session(m).report(m, diagnostic)

    def _unobserved(self) -> Machine:
        m = Machine(self._program)
        m.stepper = m.stepper and plain_stepper(self._program)
        return m


class _Reported(Exception):
    """The text was no query, and the user has been told."""


def _is_io_error(ball: Term) -> bool:
    return has_functor(ball, "error", 2) and has_functor(ball[1], "io_error", 2)
