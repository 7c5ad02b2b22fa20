"""`%load_ext pl2py`: the `%%prolog` cell and the `%prolog` line of IPython and Jupyter."""

from __future__ import annotations

import builtins
import contextlib
import re
from itertools import islice
from keyword import iskeyword
from types import ModuleType
from typing import TYPE_CHECKING, Any

from pl2py_runtime.bridge import exports
from pl2py_runtime.core.calling import solutions, solve_once
from pl2py_runtime.core.errors import PrologHalt, Thrown
from pl2py_runtime.core.machine import Machine
from pl2py_runtime.core.program import Program
from pl2py_runtime.core.terms import has_functor
from pl2py_runtime.core.unify import undo
from pl2py_runtime.loading import consult_text
from pl2py_runtime.loading.session import Context, Session
from pl2py_runtime.streams import Streams

from .answers import answer_text

if TYPE_CHECKING:
    from pl2py_runtime.core.modules import Predicate
    from pl2py_runtime.core.terms import Term
    from pl2py_runtime.loading.diagnostics import Diagnostic
    from pl2py_runtime.loading.load import Load

_OPTIONS = re.compile(
    r"\s*(?P<name>\w+)?\s*(?:--limit[= ]\s*(?P<limit>[1-9]\d{0,8}))?\s*"
)
_USAGE = "%%prolog [NAME] [--limit N]"
_DEFAULT_LIMIT = 20
_CELL = "<cell>"


def load_ipython_extension(shell: Any) -> None:
    """What `%load_ext pl2py` calls."""
    from IPython.core.magic import no_var_expand

    no_var_expand(_Notebook.prolog)  # or IPython would paste `$x` and `{x}` into a goal
    shell.register_magic_function(_Notebook(shell).prolog, "line_cell", "prolog")


class _Notebook:
    def __init__(self, shell: Any) -> None:
        self._shell, self._program = shell, Program()
        self._module = _as_module("notebook", self._program)

    def prolog(self, line: str, cell: str | None = None) -> None:
        """Run Prolog.

        %%prolog [--limit N]
            Adds the cell to the notebook's program, whose handle is `prolog`. Each
            predicate becomes a variable, unless the name is in use. `?- Goal.` prints
            its first N answers, 20 by default.
        %%prolog NAME [--limit N]
            Makes the cell a fresh program, as the module NAME.
        %prolog Goal
            Prints the answers to a goal in the notebook's program.
        """
        if cell is None:
            line, cell = "", f"?- {line.strip().removeprefix('?-').removesuffix('.')} ."
        options = _OPTIONS.fullmatch(line)
        name = options and options["name"]
        if options is None or (name and (iskeyword(name) or not name.isidentifier())):
            raise _usage_error(f"expected {_USAGE}")
        program = Program() if name else self._program
        errors = _consult(program, cell, int(options["limit"] or _DEFAULT_LIMIT))
        if name is None:
            self._share_names()
        elif not errors:
            self._shell.push({name: _as_module(name, program)})
        if errors:  # so that running all cells stops here
            raise _usage_error(f"{errors} Prolog error{'s' * (errors > 1)}")

    def _share_names(self) -> None:
        variables = self._shell.user_ns
        for name in dir(self._module):
            if name not in variables and not hasattr(builtins, name):
                variables[name] = getattr(self._module, name)


def _as_module(name: str, program: Program) -> ModuleType:
    module = ModuleType(name)
    declared = (each for each in program.modules.values() if each.file == _CELL)
    shown = next(declared, program.user)
    vars(module).update(
        __getattr__=lambda wanted: exports.attribute(
            program, shown, vars(module), wanted
        ),
        __dir__=lambda: exports.names(program, shown),
    )
    return module


def _usage_error(message: str) -> Exception:
    """IPython shows one of these without a traceback."""
    from IPython.core.error import UsageError

    return UsageError(message)


def _consult(program: Program, text: str, limit: int) -> int:
    """The number of errors."""
    m, session = Machine(program), _CellSession(limit)
    m.scratch[Session] = session
    try:
        consult_text(m, text, _CELL)
    except PrologHalt:
        pass  # it ends the cell
    finally:
        m.close()
        program.state(Streams).flush()
    return session.errors


class _CellSession(Session):
    def __init__(self, limit: int) -> None:
        super().__init__()
        self._limit, self.errors = limit, 0

    def report(self, m: Machine, diagnostic: Diagnostic) -> None:
        if diagnostic.code != "singleton" or not _is_query(self.stack[-1]):
            self.errors += diagnostic.is_error
            super().report(m, diagnostic)

    def note_predicate(self, load: Load, predicate: Predicate, replaced: bool) -> None:
        """Running a cell again must not leave old facts, or answers that were tabled."""
        if "multifile" not in predicate.properties:
            store = load.m.view.store(predicate)
            for clause in list(store.clauses()):
                if clause.origin and clause.origin.file == _CELL:
                    store.erase(clause)
        solve_once(load.m, [":", "system", "abolish_all_tables"])

    def run_directive(self, load: Load, goal: Term) -> None:
        clause = load.clause
        if clause is None or not _is_query(load):
            return super().run_directive(load, goal)
        m, count = load.m, 0
        mark = len(m.trail)
        try:
            with contextlib.closing(solutions(m, goal, load.module)) as answers:  # type: ignore[type-var]
                for _ in islice(answers, self._limit):
                    count += 1
                    _print(m, answer_text(m, clause.variables))
        except Thrown as thrown:
            return load.report_error(thrown)
        finally:
            undo(m.trail, mark)
        if count in (0, self._limit):
            _print(m, f"% stopped at --limit {count}" if count else "false")


def _is_query(context: Context) -> bool:
    clause = context.clause
    return (
        context.file == _CELL
        and clause is not None
        and has_functor(clause.term, "?-", 1)
    )


def _print(m: Machine, line: str) -> None:
    output = m.program.state(Streams).user_output
    output.write(f"\n{line}\n" if output.line_position else f"{line}\n")
    output.flush()
