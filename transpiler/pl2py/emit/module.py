"""Puts the module together: its header, each predicate with its text, and its end."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from pl2py_runtime.core import catalog
from pl2py_runtime.linking import FORMAT

from ..ir import code
from ..ir.code import Assign, Do, Expr, Function, Literal, Name, Stmt, method
from ..ir.goals import Procedure
from ..ir.printer import body_term, clause_lines, goal_term
from ..ir.source import Directive, Import, SourcePredicate
from .context import Context, Definition
from .general.bodies import text_block
from .general.predicates import general_function
from .general.scope import GOAL, M
from .lines import LINE_TABLE, Files
from .terms import literal, row_to_json
from .tidy import TooComplex

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Key

_MAX_ROWS_AS_CODE = 64


def write_module(
    context: Context, files: Files, entries: dict[Procedure, list[Expr]], runtime: str
) -> list[Stmt]:
    """`entries` are the decorators that lead from each predicate into its direct code."""
    return _ModuleWriter(context, files, entries).write(runtime)


def _keys(keys: Iterable[Key]) -> Literal:
    """As `linking.unit.parse_keys` reads them."""
    names = (
        (str(n).replace("%", "%25").replace(" ", "%20"), arity) for n, arity in keys
    )
    return Literal(" ".join(f"{name}/{arity}" for name, arity in names))


class _ModuleWriter:
    def __init__(
        self, context: Context, files: Files, entries: dict[Procedure, list[Expr]]
    ) -> None:
        self.context, self.files, self.entries = context, files, entries
        self.source, self.unit = context.procedures.source, context.helper("unit")
        self.roots = context.roots

    def write(self, runtime: str) -> list[Stmt]:
        context, source = self.context, self.source
        for procedure in context.procedures.local.values():
            context.owner = procedure
            self._procedure(procedure)
        stored = [
            self._stored(predicate)
            for predicate in source.predicates
            if predicate.module != source.module
            or predicate.key not in context.procedures.local
        ]
        declarations = [*self._settings(), *map(self._import, source.imports), *stored]
        directives = [self._directive(directive) for directive in source.directives]
        needed = context.needed_by(Do(name) for name in self.roots)
        used = [d for name, d in context.definitions.items() if name in needed]
        return [
            code.ImportFrom(runtime, "open_unit"),
            *self._header(needed),
            *declarations,
            *self._in_order(used),
            *directives,
            self._finish(context.shares_rows or any(d.shares_term for d in used)),
        ]

    def _header(self, needed: set[str]) -> list[Stmt]:
        source = self.source
        options: dict[str, Expr] = {
            "files": code.List(tuple(map(Literal, self.files.names)))
        }
        if source.exports is not None:
            options |= {
                "module": Literal(source.module),
                "exports": _keys(source.exports),
            }
        if source.iso:
            options["iso"] = code.TRUE
        opened = code.apply(
            "open_unit", Literal(FORMAT), code.apply("globals"), **options
        )
        helpers = [
            (n, Name(own)) for n, own in self.context.helpers.items() if own in needed
        ]
        statements: list[Stmt] = [Assign(self.unit, opened)]
        helpers = [(name, own) for name, own in helpers if name != "unit"]
        for start in range(0, len(helpers), 4):
            row = dict(helpers[start : start + 4])
            asked = method(self.unit, "helpers", Literal(" ".join(row)))
            statements.append(Assign(code.one_or_tuple(row.values()), asked))
        return statements

    def _in_order(self, definitions: list[Definition]) -> list[Stmt]:
        """Links first; then each predicate, followed by those that were made for it."""
        local = self.context.procedures.local.values()
        by_owner = defaultdict(list)
        for definition in definitions:
            by_owner[definition.owner].append(definition.statement)
        families = defaultdict(list)
        for procedure in local:
            families[procedure.parent or procedure].append(procedure)
        owners = [None, *(owner for owner in by_owner if owner and not owner.is_local)]
        owners += [procedure for family in families.values() for procedure in family]
        return [s for owner in owners for s in sorted(by_owner[owner], key=_rank)]

    def _procedure(self, procedure: Procedure) -> None:
        context = self.context
        name = context.function_of(procedure)
        self.roots.append(name)
        if procedure.rows is not None and len(procedure.rows) > _MAX_ROWS_AS_CODE:
            assert procedure.source is not None
            table = context.table_of(procedure)
            context.define(
                table, Assign(table, self._declaration("rows", procedure.source))
            )
            self.roots[-1] = table
            context.define(name, Assign(name, self._link(procedure)))
            return
        try:
            function = (
                self._facts(procedure)
                if procedure.rows
                else general_function(context, procedure)
            )
        except (TooComplex, RecursionError):
            stored = self._described("clauses", procedure)
            self.roots[-1] = marker = context.name_for(
                (procedure, "stored"), procedure.stem
            )
            context.define(marker, Do(stored))
            context.define(name, Assign(name, self._link(procedure)))
            return
        function.decorators = [
            self._described("predicate", procedure),
            *self.entries.get(procedure, ()),
        ]

    def _link(self, procedure: Procedure) -> Expr:
        return method(
            self.context.helper("linker"), "link", *map(Literal, procedure.key)
        )

    def _facts(self, procedure: Procedure) -> Function:
        context, rows = self.context, procedure.rows or ()
        table, name = context.table_of(procedure), context.function_of(procedure)
        data = tuple(
            code.Tuple(tuple(literal(context, arg) for arg in row)) for row in rows
        )
        context.define(table, Assign(table, context.use("Facts", code.List(data))))
        body: list[Stmt] = [code.Return(method(table, "solve", M, GOAL))]
        function = Function(name.id, [M.id, GOAL.id], body)
        context.define(name, function)
        return function

    def _described(self, kind: str, procedure: Procedure) -> Expr:
        if procedure.source is not None:
            return self._declaration(kind, procedure.source)
        name, module = procedure.key[0], self.context.module
        text = [
            line
            for rule in procedure.rules
            for line in clause_lines(
                goal_term(name, rule.head),
                body_term(rule.body, module, rule.barrier),
                rule.names,
            )
        ]
        lines = self.files.describe([rule.place for rule in procedure.rules])
        key = map(Literal, procedure.key)
        return method(self.unit, kind, *key, text_block(text), lines=Literal(lines))

    def _stored(self, predicate: SourcePredicate) -> Stmt:
        clauses = predicate.clauses
        is_table = len(clauses) > _MAX_ROWS_AS_CODE and all(
            c.is_ground_fact for c in clauses
        )
        return Do(self._declaration("rows" if is_table else "clauses", predicate))

    def _declaration(self, kind: str, predicate: SourcePredicate) -> Expr:
        (name, arity), clauses = predicate.key, predicate.clauses
        if kind == "rows":
            text: Expr = code.Text(
                tuple(row_to_json(clause.args) for clause in clauses)
            )
        else:
            text = text_block(_clause_text(predicate))
        places = [(c.origin.file, c.origin.line) if c.origin else None for c in clauses]
        properties = predicate.properties - {"discontiguous"} | (
            {"dynamic"} if predicate.dynamic else set()
        )
        options = {
            "lines": self.files.describe(places),
            "module": (
                predicate.module if predicate.module != self.source.module else ""
            ),
            "properties": " ".join(sorted(properties)),
            "meta": " ".join(map(str, predicate.meta)),
            "doc": predicate.doc,
        }
        given: dict[str, Expr] = {
            option: Literal(value) for option, value in options.items() if value
        }
        if "\n" in predicate.doc:
            given["doc"] = code.Text(tuple(map(str.rstrip, predicate.doc.split("\n"))))
        return method(
            self.unit, kind, Literal(str(name)), Literal(arity), text, **given
        )

    def _settings(self) -> list[Stmt]:
        source, calls = self.source, []
        exported = source.exported_operators
        for operator in [
            *source.operators,
            *(o for o in exported if o not in source.operators),
        ]:
            export = {"export": code.TRUE} if operator in exported else {}
            calls.append(
                method(
                    self.unit, "operator", *map(Literal, list[Any](operator)), **export
                )
            )
        for flag, value in source.flags.items():
            if type(value) in (str, int, float):
                calls.append(method(self.unit, "flag", Literal(flag), Literal(value)))
        return [Do(call) for call in calls]

    def _import(self, imported: Import) -> Stmt:
        args = [Literal(imported.library or imported.python_module)]
        library = catalog.find_library(imported.library) if imported.library else None
        if library is None or imported.names != {key: key for key in library.exports}:
            args.append(
                _keys(
                    key
                    for here, there in imported.names.items()
                    for key in (there, here)
                )
            )
        into = (
            {}
            if imported.into == self.source.module
            else {"into": Literal(imported.into)}
        )
        return Do(
            method(
                self.unit,
                "use_library" if imported.library else "use_module",
                *args,
                **into,
            )
        )

    def _directive(self, directive: Directive) -> Stmt:
        text = text_block(clause_lines(None, directive.goal, directive.names))
        lines = Literal(self.files.describe([(directive.file, directive.line)]))
        options = {} if directive.when == "now" else {"when": Literal(directive.when)}
        if directive.module != self.source.module:
            options["module"] = Literal(directive.module)
        return Do(method(self.unit, "directive", text, lines, **options))

    def _finish(self, shares_terms: bool) -> Stmt:
        procedures = self.context.procedures
        options: dict[str, Expr] = {"lines": code.Text((LINE_TABLE,))}
        if procedures.assumed:
            options["assumes"] = _keys(sorted(procedures.assumed))
        if shares_terms:
            options["shares_terms"] = code.TRUE
        if procedures.mutates_terms:
            options["mutates_terms"] = code.TRUE
        return Do(method(self.unit, "finish", **options))


def _rank(statement: Stmt) -> int:
    """Constants, the function with the clause text, general code, direct code, dispatch."""
    match statement:
        case Function(decorators=[code.Apply(code.Attribute(_, "predicate")), *_]):
            return 1
        case Function(_, parameters):
            return 2 if parameters == [M.id, GOAL.id] else 3
    return (
        4
        if isinstance(statement, Assign) and isinstance(statement.value, code.Dict)
        else 0
    )


def _clause_text(predicate: SourcePredicate) -> Sequence[str]:
    lines = []
    for clause in predicate.clauses:
        body = clause.body
        if clause.module.name != predicate.module and body != "true":
            body = [":", clause.module.name, body]
        names = clause.origin.names if clause.origin else {}
        lines += clause_lines(goal_term(predicate.key[0], clause.args), body, names)
    return lines
