"""Expressions that build terms, and tests of what a term is."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from pl2py_runtime.core.indexing import index_key
from pl2py_runtime.core.order import variant_key
from pl2py_runtime.core.program import Program
from pl2py_runtime.core.terms import DICT, NIL, String, Var, deref, split_list
from pl2py_runtime.syntax import format_term

from ..ir import code
from ..ir.code import Binary, Expr, Item, Literal, Name, all_of, apply, method, type_is
from ..ir.goals import arguments, subterms
from .context import Context
from .names import identifier
from .tidy import TooComplex

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

_MAX_NESTING = 30
_MAX_NESTED_CELLS = 4
_MAX_LITERAL_ITEMS = 24  # black would give each a line of its own
_MAX_LITERAL_NODES = 400
_JSON_INTEGER_BITS = 8000
_DEFAULT_SYNTAX = Program()
_encode_json = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


def is_constant(term: Term) -> bool:
    """Whether it is ground, and holds no value that only the running code knows."""
    return not any(type(part) in (Var, Name) for part in subterms([term]))


def build(context: Context, term: Term, variable: Callable[[Var], Expr]) -> Expr:
    """Code that makes the term. A `Name` inside it stands for that Python value."""
    return _Builder(context, variable, not context.procedures.mutates_terms).build(
        term, 0
    )


def literal(context: Context, term: Term) -> Expr:
    """Code that makes a ground term on the spot."""
    if _is_big(term):
        return method(context.helper("linker"), "term", Literal(to_json(term)))
    return _Builder(context, _no_variable, False).build(term, 0)


def _no_variable(variable: Var) -> Expr:
    raise AssertionError("the term is ground")


def _is_big(term: Term) -> bool:
    level = [term]
    nodes = 0
    for _ in range(_MAX_NESTING - 1):
        nodes += len(level)
        if any(type(t) is tuple and len(_parts(t)) > _MAX_LITERAL_ITEMS for t in level):
            return True
        level = [part for term in level for part in _parts(deref(term))]
    return bool(level) or nodes > _MAX_LITERAL_NODES


def _parts(term: Term) -> list[Term]:
    if type(term) is tuple:
        items, end = split_list(term)
        return [*items, end]
    return term[1:] if type(term) is list else []


class _Builder:
    def __init__(
        self, context: Context, variable: Callable[[Var], Expr], hoists: bool
    ) -> None:
        self.context, self.variable, self.hoists = context, variable, hoists

    def build(self, term: Term, depth: int) -> Expr:
        context, term = self.context, deref(term)
        if type(term) in (str, int, float):
            return Literal(term)
        if type(term) is Var:
            return self.variable(term)
        if type(term) is Name:
            return term
        if term is NIL or term is DICT:
            return context.helper("NIL" if term is NIL else "DICT")
        if type(term) is not list and type(term) is not tuple:
            return self._special(term)
        if (self.hoists or depth > _MAX_NESTING) and is_constant(term):
            return self._hoisted(term) if self.hoists else literal(context, term)
        if depth > _MAX_NESTING:
            raise TooComplex
        if type(term) is list:
            return code.List(tuple(self.build(part, depth + 1) for part in term))
        items, end = split_list(term)
        if len(items) > _MAX_NESTED_CELLS:
            parts = code.List(tuple(self.build(item, depth + 2) for item in items))
            tail = () if end is NIL else (self.build(end, depth + 1),)
            return context.use("make_list", parts, *tail)
        head = self.build(term[0], depth + 1)
        return code.Tuple((head, self.build(term[1], depth + 1)))

    def _special(self, term: Term) -> Expr:
        context = self.context
        if type(term) is String:
            made = context.use("String", Literal(term.text))
            wanted = "_".join(identifier(term.text[:24]).split("_")[:3]).strip("_")
            wanted = f"TEXT_{wanted.upper()}"
        elif hasattr(term, "denominator"):
            made = method(context.helper("linker"), "term", Literal(to_json(term)))
            wanted = "RATIONAL"
        else:
            raise TooComplex
        if not self.hoists:
            return made
        return context.constant(
            ("term", type(term).__name__, term), wanted, lambda: made
        )

    def _hoisted(self, term: Term) -> Expr:
        context = self.context
        name = (
            identifier(str(term[0])).strip("_").upper()
            if type(term) is list
            else "LIST"
        )
        shared = any(type(part) is list for part in subterms([term]))
        identity = ("term", variant_key(term))
        return context.constant(
            identity, f"THE_{name}", lambda: literal(context, term), shared
        )


def to_json(term: Term) -> str:
    """The frozen encoding that `linking/clause_text.py` reads."""
    return _encode_json(_jsonable(term, 0))


def row_to_json(row: Any) -> str:
    return _encode_json([v if type(v) is str else _jsonable(v, 0) for v in row])


def _jsonable(term: Term, depth: int) -> Any:
    term = deref(term)
    kind = type(term)
    if (
        kind is str
        or kind is float
        or (kind is int and term.bit_length() < _JSON_INTEGER_BITS)
    ):
        return term
    if kind is String:
        return {"string": term.text}
    if kind is list and type(term[0]) is str and depth < _MAX_NESTING:
        return [_jsonable(part, depth + 1) for part in term]
    if (kind is tuple or term is NIL) and depth < _MAX_NESTING:
        items, end = split_list(term)
        if end is NIL:
            return {"list": [_jsonable(item, depth + 1) for item in items]}
    text = format_term(term, _DEFAULT_SYNTAX, quoted=True, numbervars=False)
    return {"term": text}


def dereference(context: Context, name: Name) -> code.Stmt:
    target = code.Attribute(name, "ref")
    is_bound = all_of(
        (type_is(name, context.helper("Var")), Binary(target, "is not", code.NONE))
    )
    return code.While(is_bound, [code.Assign(name, target)])


def has_top(context: Context, value: Expr, pattern: Term) -> Expr:
    """Whether a dereferenced value has the pattern's functor, or is that constant."""
    if type(pattern) is tuple:
        return type_is(value, "tuple")
    if type(pattern) is list:
        name = Binary(Item(value, Literal(0)), "==", literal(context, pattern[0]))
        size = Binary(apply("len", value), "==", Literal(len(pattern)))
        return all_of((type_is(value, "list"), name, size))
    if pattern is NIL:
        return Binary(value, "is", context.helper("NIL"))
    if type(pattern) is int:
        return all_of((Binary(value, "==", Literal(pattern)), type_is(value, "int")))
    constant = build(context, pattern, _no_variable)
    if type(pattern) in (str, String):
        return Binary(value, "==", constant)
    return context.use("identical", value, constant)


def key_literal(context: Context, pattern: Term) -> Expr:
    """The pattern's index key, as a dispatch dict holds it."""
    if type(pattern) is list:
        return code.Tuple((literal(context, pattern[0]), Literal(len(pattern))))
    if type(pattern) is float:
        return code.Tuple((Name("float"), Literal(repr(pattern))))
    return Name("tuple") if index_key(pattern) is tuple else literal(context, pattern)


def unpacking(pattern: Term, names: list[Name]) -> Expr:
    """The target that takes a compound or a cell apart, into these names."""
    assert len(names) == len(arguments(pattern))
    return code.Tuple((code.IGNORED, *names) if type(pattern) is list else tuple(names))


def type_test(
    context: Context, name: str, value: Expr, may_be_unbound: bool = True
) -> Expr:
    """A type test on a dereferenced value."""

    def one_of(*kinds: Expr) -> Expr:
        return code.any_of(type_is(value, kind) for kind in kinds)

    variable, cell, compound = context.helper("Var"), Name("tuple"), Name("list")
    is_nil = Binary(value, "is", context.helper("NIL"))
    match name:
        case "var":
            return type_is(value, variable)
        case "nonvar":
            return code.negate(type_is(value, variable))
        case "integer":
            return type_is(value, "int")
        case "float":
            return type_is(value, "float")
        case "string":
            return type_is(value, context.helper("String"))
        case "number":
            return code.any_of((type_is(value, "int"), context.use("is_number", value)))
        case "atomic":
            return code.negate(one_of(compound, cell, *[variable] * may_be_unbound))
        case "compound":
            return one_of(compound, cell)
    test = (
        type_is(value, "str") if name == "atom" else one_of(Name("str"), compound, cell)
    )
    return code.any_of((test, is_nil)) if context.procedures.source.iso else test
