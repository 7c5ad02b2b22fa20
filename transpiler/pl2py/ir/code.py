"""The small part of Python that the compiler writes, as plain nodes.

They are cheaper to make and to compare than libcst's, which `emit/tree.py` turns them into.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any, ClassVar, TypeAlias


class Name:
    """There is one for each `id`, because the compiler hashes and compares them so often."""

    __slots__ = __match_args__ = ("id",)
    id: str
    _made: ClassVar[dict[str, Name]] = {}

    def __new__(cls, id: str) -> Name:
        if (name := cls._made.get(id)) is None:
            name = super().__new__(cls)
            name.id = id
            name = cls._made.setdefault(id, name)
        return name

    def __repr__(self) -> str:
        return f"Name({self.id!r})"


@dataclass(frozen=True, slots=True)
class Literal:
    value: str | int | float | None


@dataclass(frozen=True, slots=True)
class Text:
    """A string that is laid out over several lines."""

    lines: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Tuple:
    items: tuple[Expr, ...]


@dataclass(frozen=True, slots=True)
class List:
    items: tuple[Expr, ...]


@dataclass(frozen=True, slots=True)
class Set:
    items: tuple[Expr, ...]


@dataclass(frozen=True, slots=True)
class Dict:
    pairs: tuple[tuple[Expr, Expr], ...]


@dataclass(frozen=True, slots=True)
class Apply:
    function: Expr
    args: tuple[Expr, ...]
    keywords: tuple[tuple[str, Expr], ...] = ()


@dataclass(frozen=True, slots=True)
class Attribute:
    value: Expr
    name: str


@dataclass(frozen=True, slots=True)
class Item:
    value: Expr
    index: Expr


@dataclass(frozen=True, slots=True)
class Binary:
    """Arithmetic, a comparison, `and` or `or`."""

    left: Expr
    operator: str
    right: Expr


@dataclass(frozen=True, slots=True)
class Unary:
    operator: str
    operand: Expr


@dataclass(frozen=True, slots=True)
class Conditional:
    then: Expr
    test: Expr
    otherwise: Expr


@dataclass(frozen=True, slots=True)
class Walrus:
    name: str
    value: Expr


Expr: TypeAlias = (
    Name
    | Literal
    | Text
    | Tuple
    | List
    | Set
    | Dict
    | Apply
    | Attribute
    | Item
    | Binary
    | Unary
    | Conditional
    | Walrus
)

NONE, TRUE, FALSE = Name("None"), Name("True"), Name("False")
IGNORED = Name("_")


@dataclass(slots=True)
class Assign:
    target: Expr
    value: Expr
    pure: bool = True  # it may go if nothing reads the target


@dataclass(slots=True)
class Do:
    value: Expr


@dataclass(slots=True)
class Return:
    value: Expr | None = None


@dataclass(slots=True)
class Yield:
    value: Expr | None
    delegate: bool = False


@dataclass(slots=True)
class Raise:
    value: Expr


@dataclass(slots=True)
class Jump:
    keyword: str  # "break" or "continue"


@dataclass(slots=True)
class If:
    test: Expr
    body: list[Stmt]
    otherwise: list[Stmt] = field(default_factory=list)


@dataclass(slots=True)
class While:
    test: Expr
    body: list[Stmt]


@dataclass(slots=True)
class For:
    target: Expr
    source: Expr
    body: list[Stmt]
    endless: bool = False


@dataclass(slots=True)
class Comment:
    text: str


@dataclass(slots=True)
class Function:
    name: str
    parameters: list[str]
    body: list[Stmt]
    decorators: list[Expr] = field(default_factory=list)
    doc: str = ""


@dataclass(slots=True)
class ImportFrom:
    module: str
    name: str


Stmt: TypeAlias = (
    Assign
    | Do
    | Return
    | Yield
    | Raise
    | Jump
    | If
    | While
    | For
    | Comment
    | Function
    | ImportFrom
)

_OPPOSITES = {"is": "is not", "==": "!=", "in": "not in"}
_OPPOSITES |= {opposite: operator for operator, opposite in _OPPOSITES.items()}


def apply(function: Expr | str, *args: Expr, **keywords: Expr) -> Apply:
    callee = Name(function) if isinstance(function, str) else function
    return Apply(callee, args, tuple(keywords.items()))


def method(value: Expr, name: str, /, *args: Expr, **keywords: Expr) -> Apply:
    return apply(Attribute(value, name), *args, **keywords)


def type_is(value: Expr, kind: Expr | str) -> Expr:
    return Binary(apply("type", value), "is", Name(kind) if type(kind) is str else kind)  # type: ignore[arg-type]


def one_or_tuple(items: Iterable[Expr]) -> Expr:
    values = tuple(items)
    return values[0] if len(values) == 1 else Tuple(values)


def all_of(tests: Iterable[Expr]) -> Expr:
    return _chain("and", tests, TRUE, FALSE)


def any_of(tests: Iterable[Expr]) -> Expr:
    return _chain("or", tests, FALSE, TRUE)


def _chain(operator: str, tests: Iterable[Expr], neutral: Expr, final: Expr) -> Expr:
    result = neutral
    for test in tests:
        if result == neutral:
            result = test
        elif isinstance(test, Binary) and test.operator == operator:
            result = _chain(operator, (result, test.left, test.right), neutral, final)
        elif test != neutral and result != final:
            result = Binary(result, operator, test)
    return result


def negate(test: Expr) -> Expr:
    match test:
        case Name("True"):
            return FALSE
        case Name("False"):
            return TRUE
        case Unary("not", operand):
            return operand
        case Binary(left, "and", right):
            return any_of((negate(left), negate(right)))
        case Binary(left, "or", right):
            return all_of((negate(left), negate(right)))
        case Binary(left, operator, right) if operator in _OPPOSITES:
            return Binary(left, _OPPOSITES[operator], right)
    return Unary("not", test)


_PARTS: dict[type, Callable[[Any], Iterable[Expr]]] = {
    **dict.fromkeys((Name, Literal, Text), lambda leaf: ()),
    **dict.fromkeys((Tuple, List, Set), attrgetter("items")),
    **dict.fromkeys((Attribute, Walrus), lambda node: (node.value,)),
    Apply: lambda call: (call.function, *call.args, *dict(call.keywords).values()),
    Binary: attrgetter("left", "right"),
    Item: attrgetter("value", "index"),
    Unary: lambda node: (node.operand,),
    Conditional: attrgetter("then", "test", "otherwise"),
    Dict: lambda node: [part for pair in node.pairs for part in pair],
}


def parts(expr: Expr) -> Iterable[Expr]:
    return _PARTS[type(expr)](expr)


def names_in(*exprs: Expr | None) -> set[str]:
    names = set()
    pending = [expr for expr in exprs if expr is not None]
    while pending:
        expr = pending.pop()
        if type(expr) is Name:
            names.add(expr.id)
        else:
            pending += parts(expr)
    return names


def blocks_of(statement: Stmt) -> list[list[Stmt]]:
    if isinstance(statement, If):
        return [statement.body, statement.otherwise]
    return [statement.body] if isinstance(statement, While | For | Function) else []


def walk(block: Iterable[Stmt]) -> Iterator[Stmt]:
    pending = list(block)
    while pending:
        statement = pending.pop()
        yield statement
        for inner in blocks_of(statement):
            pending += inner


def own_reads(statement: Stmt) -> set[str]:
    """The names that a statement reads, its inner blocks aside."""
    match statement:
        case Assign(target, value):
            return names_in(value, target if isinstance(target, Attribute) else None)
        case Do(read) | Raise(read) | If(read) | While(read) | For(_, read):
            return names_in(read)
        case Return() | Yield():
            return names_in(statement.value)
        case Function():
            return names_in(*statement.decorators)
    return set()


def reads(block: Iterable[Stmt]) -> set[str]:
    return set().union(*map(own_reads, walk(block)))
