"""Turns the compiler's Python nodes into a libcst tree, and that into text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import libcst as cst

from ..ir import code

# How tightly each form binds; an operand that binds less than its place needs brackets.
_WALRUS, _CONDITIONAL, _OR, _AND, _NOT, _COMPARISON = range(6)
_SIGN, _PRIMARY = 12, 13

_BOOLEAN: dict[str, tuple[int, Any]] = {"or": (_OR, cst.Or()), "and": (_AND, cst.And())}
_COMPARISONS: dict[str, Any] = {
    "<": cst.LessThan(),
    ">": cst.GreaterThan(),
    "<=": cst.LessThanEqual(),
    ">=": cst.GreaterThanEqual(),
    "==": cst.Equal(),
    "!=": cst.NotEqual(),
    "is": cst.Is(),
    "is not": cst.IsNot(),
    "in": cst.In(),
    "not in": cst.NotIn(),
}
_ARITHMETIC: dict[str, tuple[int, Any]] = {
    "|": (6, cst.BitOr()),
    "^": (7, cst.BitXor()),
    "&": (8, cst.BitAnd()),
    "<<": (9, cst.LeftShift()),
    ">>": (9, cst.RightShift()),
    "+": (10, cst.Add()),
    "-": (10, cst.Subtract()),
    "*": (11, cst.Multiply()),
    "//": (11, cst.FloorDivide()),
    "%": (11, cst.Modulo()),
}
_UNARY: dict[str, tuple[int, Any]] = {
    "not": (_NOT, cst.Not()),
    "-": (_SIGN, cst.Minus()),
    "~": (_SIGN, cst.BitInvert()),
}
_BRACKETS: dict[str, Any] = {"lpar": (cst.LeftParen(),), "rpar": (cst.RightParen(),)}
_NO_BRACKETS: dict[str, Any] = {"lpar": (), "rpar": ()}
_TIGHT_EQUAL = cst.AssignEqual(cst.SimpleWhitespace(""), cst.SimpleWhitespace(""))
_DECIMAL_BITS = 8000  # Python refuses to read much longer decimal numbers


def render(doc: str, statements: Sequence[code.Stmt]) -> str:
    body = _Renderer().statements(statements, blank_after_change=True)
    return cst.Module([_docstring(doc), *body]).code


def _escape(text: str) -> str:
    """Text as it may stand between double quotes, apart from the quotes themselves."""
    if text.isprintable():
        return text.replace("\\", "\\\\")
    return "".join(repr(char)[1:-1] for char in text)


def _docstring(text: str) -> cst.SimpleStatementLine:
    lines = (_escape(line).replace('"', '\\"') for line in text.split("\n"))
    quoted = '"""' + "\n".join(lines) + '"""'
    return cst.SimpleStatementLine([cst.Expr(cst.SimpleString(quoted))])


def _long_string(lines: Sequence[str]) -> cst.SimpleString:
    text = "".join(lines)
    if "\\" in text and text.isprintable() and '"""' not in text:
        prefix, escaped = "r", lines
    else:
        prefix = ""
        escaped = [_escape(line).replace('"""', '\\"\\"\\"') for line in lines]
    body = "".join(f"    {line}\n" if line else "\n" for line in escaped)
    return cst.SimpleString(f'{prefix}"""\n{body}    """')


class _Chain(NamedTuple):
    """`low < middle <= high`, and the like."""

    low: code.Expr
    first: str
    middle: code.Expr
    second: str
    high: code.Expr


def _chained(both: code.Binary) -> Any:
    """The conjunction with its last two comparisons as a chain, if they are one."""
    earlier, last = both.left, both.right
    others = None
    if isinstance(earlier, code.Binary) and earlier.operator == "and":
        others, earlier = earlier.left, earlier.right
    match earlier, last:
        case code.Binary(low, first, code.Name() as middle), code.Binary(
            again, second, high
        ):
            if again is middle and (
                {first, second} <= {"<", "<="} or {first, second} <= {">", ">="}
            ):
                chain: Any = _Chain(low, first, middle, second, high)
                return chain if others is None else code.Binary(others, "and", chain)
    return None


class _Renderer:
    def __init__(self) -> None:
        self._names: dict[str, cst.Name] = {}

    def statements(
        self, block: Sequence[code.Stmt], blank_after_change: bool = False
    ) -> list[Any]:
        nodes = []
        lines: list[cst.EmptyLine] = []
        previous: code.Stmt | None = None
        for statement in block:
            if (
                blank_after_change
                and type(statement) is not type(previous)
                and not lines
            ):
                lines.append(cst.EmptyLine(indent=False))
            previous = statement
            if isinstance(statement, code.Comment):
                lines.append(cst.EmptyLine(comment=cst.Comment(f"# {statement.text}")))
            else:
                nodes.append(self._statement(statement, lines))
                lines = []
        return nodes

    def _block(self, block: Sequence[code.Stmt]) -> cst.IndentedBlock:
        return cst.IndentedBlock(self.statements(block))

    def _statement(self, node: code.Stmt, lines: Sequence[cst.EmptyLine]) -> Any:
        match node:
            case code.If(test, body, otherwise):
                orelse = None
                if len(otherwise) == 1 and isinstance(otherwise[0], code.If):
                    orelse = self._statement(otherwise[0], ())
                elif otherwise:
                    orelse = cst.Else(self._block(otherwise))
                condition = self._expr(test, _WALRUS)
                return cst.If(condition, self._block(body), orelse, lines)
            case code.While(test, body):
                return cst.While(self._expr(test), self._block(body), None, lines)
            case code.For(target, source, body):
                loop = self._bare(target), self._expr(source), self._block(body)
                return cst.For(*loop, leading_lines=lines)
            case code.Function(name, parameters, body, decorators, doc):
                inside = ([_docstring(doc)] if doc else []) + self.statements(body)
                return cst.FunctionDef(
                    self._name(name),
                    cst.Parameters([cst.Param(self._name(p)) for p in parameters]),
                    cst.IndentedBlock(inside),
                    [cst.Decorator(self._expr(decorator)) for decorator in decorators],
                    leading_lines=lines,
                )
        return cst.SimpleStatementLine([self._small_statement(node)], lines)

    def _small_statement(self, node: code.Stmt) -> cst.BaseSmallStatement:
        match node:
            case code.Assign(target, value):
                unpacks = isinstance(target, code.Tuple)
                right = self._bare(value) if unpacks else self._expr(value)
                return cst.Assign([cst.AssignTarget(self._bare(target))], right)
            case code.Do(value):
                return cst.Expr(self._expr(value))
            case code.Return(result):
                return cst.Return(self._bare(result) if result else None)
            case code.Yield(result, delegate):
                item = self._bare(result) if result else None
                return cst.Expr(
                    cst.Yield(cst.From(item) if item and delegate else item)
                )
            case code.Raise(value):
                return cst.Raise(self._expr(value))
            case code.Jump(keyword):
                return cst.Break() if keyword == "break" else cst.Continue()
            case code.ImportFrom(module, name):
                path: Any = None
                for part in filter(None, module.split(".")):
                    step = self._name(part)
                    path = step if path is None else cst.Attribute(path, step)
                dots = [cst.Dot()] * (len(module) - len(module.lstrip(".")))
                return cst.ImportFrom(path, [cst.ImportAlias(self._name(name))], dots)
        raise AssertionError(node)

    def _name(self, name: str) -> cst.Name:
        if name not in self._names:
            self._names[name] = cst.Name(name)
        return self._names[name]

    def _elements(self, items: Sequence[code.Expr]) -> list[cst.Element]:
        return [cst.Element(self._expr(item)) for item in items]

    def _bare(self, node: code.Expr) -> Any:
        if isinstance(node, code.Tuple) and len(node.items) > 1:
            return cst.Tuple(self._elements(node.items), **_NO_BRACKETS)
        return self._expr(node)

    def _expr(self, node: code.Expr | _Chain, place: int = _CONDITIONAL) -> Any:
        def brackets(strength: int) -> dict[str, Any]:
            return _BRACKETS if strength < place else _NO_BRACKETS

        expr = self._expr
        match node:
            case code.Name(name):
                return self._name(name)
            case code.Literal(value):
                return self._literal(value, place)
            case code.Apply(function, args, keywords):
                given = [cst.Arg(expr(arg)) for arg in args]
                for name, arg in keywords:
                    given.append(cst.Arg(expr(arg), self._name(name), _TIGHT_EQUAL))
                return cst.Call(expr(function, _PRIMARY), given)
            case code.Binary(_, "and") if (chained := _chained(node)) is not None:
                return expr(chained, place)
            case _Chain(low, first, middle, second, high):
                start, *rest = (expr(e, _COMPARISON + 1) for e in (low, middle, high))
                signed = zip((first, second), rest, strict=True)
                targets = [cst.ComparisonTarget(_COMPARISONS[s], e) for s, e in signed]
                return cst.Comparison(start, targets, **brackets(_COMPARISON))
            case code.Binary(left, operator, right) if operator in _COMPARISONS:
                other = expr(right, _COMPARISON + 1)
                return cst.Comparison(
                    expr(left, _COMPARISON + 1),
                    [cst.ComparisonTarget(_COMPARISONS[operator], other)],
                    **brackets(_COMPARISON),
                )
            case code.Binary(left, operator, right):
                boolean = operator in _BOOLEAN
                strength, sign = (_BOOLEAN if boolean else _ARITHMETIC)[operator]
                operands = expr(left, strength), sign, expr(right, strength + 1)
                form = cst.BooleanOperation if boolean else cst.BinaryOperation
                return form(*operands, **brackets(strength))
            case code.Tuple(items):
                return cst.Tuple(self._elements(items))
            case code.List(items):
                return cst.List(self._elements(items))
            case code.Set(items):
                return cst.Set(self._elements(items))
            case code.Attribute(owner, name):
                return cst.Attribute(expr(owner, _PRIMARY), self._name(name))
            case code.Item(owner, index):
                element = cst.SubscriptElement(cst.Index(expr(index)))
                return cst.Subscript(expr(owner, _PRIMARY), [element])
            case code.Unary(operator, operand):
                strength, sign = _UNARY[operator]
                inner = expr(
                    operand, _COMPARISON + 1 if operator == "not" else strength
                )
                return cst.UnaryOperation(sign, inner, **brackets(strength))
            case code.Conditional(then, test, otherwise):
                choice = expr(test, _OR), expr(then, _OR), expr(otherwise)
                return cst.IfExp(*choice, **brackets(_CONDITIONAL))
            case code.Walrus(name, named):
                return cst.NamedExpr(self._name(name), expr(named), **brackets(_WALRUS))
            case code.Dict(pairs):
                return cst.Dict([cst.DictElement(expr(k), expr(v)) for k, v in pairs])
            case code.Text(lines):
                return _long_string(lines)

    def _literal(self, value: str | int | float | None, place: int) -> Any:
        if value is None:
            return self._name("None")
        if isinstance(value, str):
            return cst.SimpleString('"' + _escape(value).replace('"', '\\"') + '"')
        if isinstance(value, int) and value.bit_length() > _DECIMAL_BITS:
            text = hex(value)
        else:
            text = repr(value)
        if text in ("inf", "-inf", "nan"):
            return self._expr(code.apply("float", code.Literal(text)))
        if text.startswith("-"):
            return self._expr(code.Unary("-", code.Literal(-value)), place)
        return cst.Integer(text) if isinstance(value, int) else cst.Float(text)
