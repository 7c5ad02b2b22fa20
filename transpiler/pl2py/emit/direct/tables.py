"""Calls of facts from direct code: static tables, and dynamic predicates."""

from __future__ import annotations

from pl2py_runtime.core.terms import Var

from ...ir import code
from ...ir.code import Expr, Item, Literal, Walrus, apply, method
from ...ir.goals import Call, Procedure
from ..steps import Step
from .patterns import Kind, NotDirect
from .results import Result, each_received, row_received
from .state import State


def stored_call(state: State, call: Call) -> list[Step]:
    """A dynamic predicate, which at run time has to be a table of ground facts."""
    context, (name, arity) = state.context, call.key
    elsewhere = () if call.module == context.module else (call.module,)
    function = context.linked("stored", call.key, f"{name}_{arity}_rows", *elsewhere)
    given: list[Expr] = []
    for arg in call.args:
        value = state.expression(arg) if state.is_known(arg) else code.NONE
        given.append(
            context.use("if_atomic", value)
            if value != code.NONE and state.is_open(arg)
            else value
        )
    results = [Result(Var() if state.is_closed(arg) else arg) for arg in call.args]
    return each_received(state, results, apply(function, *given), as_row=True)


def table_call(state: State, call: Call, table: Procedure) -> list[Step]:
    name, columns = state.context.table_of(table), table.columns
    if any(column.has_compounds for column in columns):
        if state.context.procedures.mutates_terms:
            raise NotDirect  # setarg/3 needs copies of the rows
        state.context.shares_rows = True
    results = [
        Result(arg, Kind.INTEGER if column.is_integer else Kind.BOUND)
        for arg, column in zip(call.args, columns, strict=True)
    ]
    given = [n for n, arg in enumerate(call.args) if state.is_closed(arg)]
    if not given:
        known = [n for n, arg in enumerate(call.args) if state.is_known(arg)]
        pairs = [e for n in known for e in (Literal(n), state.expression(call.args[n]))]
        rows = (
            method(name, "narrowed", *pairs) if known else code.Attribute(name, "rows")
        )
        return each_received(state, results, rows, as_row=True)
    position = max(given, key=lambda position: columns[position].distinct)
    found = method(
        name, "having", Literal(position), state.expression(call.args[position])
    )
    results[position] = Result(Var())
    if columns[position].distinct < len(table.rows or ()):
        return each_received(state, results, found, as_row=True)
    matches = state.new_value("rows")
    steps = state.guard(Walrus(matches.id, found))
    return steps + row_received(state, results, Item(matches, Literal(0)))
