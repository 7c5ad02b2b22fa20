"""Makes a function read well: no dead code, no dead stores, early exits for deep nests."""

from __future__ import annotations

from ..ir.code import (
    FALSE,
    IGNORED,
    NONE,
    TRUE,
    Apply,
    Assign,
    Attribute,
    Binary,
    Comment,
    Do,
    Expr,
    For,
    Function,
    If,
    Jump,
    Literal,
    Name,
    Raise,
    Return,
    Stmt,
    Tuple,
    Unary,
    Walrus,
    While,
    Yield,
    all_of,
    blocks_of,
    method,
    names_in,
    negate,
    own_reads,
    parts,
    walk,
)

MAX_LOOPS, _MAX_INDENTS = 18, 80  # just under what CPython compiles
_HARMLESS = frozenset({Name("type"), Name("len")})


class TooComplex(Exception):
    """Python could not hold this as code. The predicate runs from its clauses instead."""


def tidy(function: Function, failure: Expr | None = NONE) -> Function:
    """`failure` is what the function returns when it fails, unless it is a generator."""
    body = reachable([*function.body, Return(NONE)])
    for _ in range(2):  # a loop keeps what only its dead stores read, the first time
        body = _without_dead_stores(body, set(), set())[0]
    body = _flattened(body, Return(NONE))
    statements = list(walk(body))
    results = [s.value for s in statements if isinstance(s, Return) and s.value != NONE]
    if any(isinstance(s, Yield) for s in statements) or (
        failure == NONE and not results
    ):
        failure = None
    if falls_through(body) and not (failure is None and body):
        body.append(Return(NONE))
    for statement in walk(body):
        if isinstance(statement, Return) and statement.value == NONE:
            statement.value = failure
    if failure is None and len(body) > 1 and body[-1] == Return():
        body.pop()
    _return_tests(body)
    check_depth(body)
    _drop_repeated_comments(body, None)
    function.body = body
    return function


def falls_through(block: list[Stmt]) -> bool:
    match block[-1:]:
        case [Return() | Raise() | Jump() | For(endless=True)]:
            return False
        case [While(test)]:
            return test != TRUE
        case [If(_, body, otherwise)]:
            return falls_through(body) or falls_through(otherwise)
    return True


def reachable(block: list[Stmt]) -> list[Stmt]:
    kept: list[Stmt] = []
    for statement in block:
        for inner in blocks_of(statement):
            inner[:] = reachable(inner)
        # Statements may be shared, and the later passes change them in place.
        kept.append(
            Return(statement.value) if isinstance(statement, Return) else statement
        )
        if not falls_through(kept):
            break
    return kept


def _has_effect(expr: Expr) -> bool:
    if isinstance(expr, Walrus) or _may_divide_by_zero(expr):
        return True
    if isinstance(expr, Apply) and expr.function not in _HARMLESS:
        return True
    return any(map(_has_effect, parts(expr)))


def _may_divide_by_zero(expr: Expr) -> bool:
    return (
        isinstance(expr, Binary)
        and expr.operator in ("%", "//")
        and not isinstance(expr.right, Literal)
    )


def _read_part(target: Expr, live: set[str]) -> Expr:
    if isinstance(target, Tuple):
        items = tuple(_read_part(item, live) for item in target.items)
        return IGNORED if set(items) == {IGNORED} else Tuple(items)
    return IGNORED if isinstance(target, Name) and target.id not in live else target


def _without_dead_names(test: Expr, live: set[str]) -> Expr:
    match test:
        case Walrus(name, value) if name not in live:
            return value
        case Unary(operator, operand):
            return Unary(operator, _without_dead_names(operand, live))
        case Binary(left, operator, right):
            left = _without_dead_names(left, live | names_in(right))
            return Binary(left, operator, _without_dead_names(right, live))
    return test


def _without_dead_stores(
    block: list[Stmt], live: set[str], in_loop: set[str]
) -> tuple[list[Stmt], set[str]]:
    """The block, and the names that are live before it. `in_loop` is live after a jump."""
    kept: list[Stmt] = []
    for statement in reversed(block):
        match statement:
            case Return() | Raise():
                live = set()
            case Jump():
                live = in_loop
            case Assign(target, value, pure) if not isinstance(target, Attribute):
                target = _read_part(target, live)
                if target == IGNORED and (pure or not _has_effect(value)):
                    continue
                statement = (
                    _for_effect(value)
                    if target == IGNORED
                    else Assign(target, value, pure)
                )
                live = live - names_in(target) | names_in(value)
            case If(test, body, otherwise):
                body, first = _without_dead_stores(body, live, in_loop)
                otherwise, second = _without_dead_stores(otherwise, live, in_loop)
                live = first | second
                test = _without_dead_names(test, live)
                if body or otherwise:
                    statement = If(test, body, otherwise)
                elif _has_effect(test):
                    live = live | names_in(test)
                    statement = _for_effect(test)
                else:
                    continue
            case While(test, [Assign(Name(name))]) if test != TRUE and name not in live:
                continue  # it dereferences a term that nothing looks at
            case While(_, body) | For(_, _, body):
                around = live | own_reads(statement) | read_first(body)
                body, inside = _without_dead_stores(body, around, around)
                if isinstance(statement, For):
                    target = _read_part(statement.target, inside)
                    statement = For(target, statement.source, body, statement.endless)
                    around = live | (around - names_in(target))
                else:
                    statement = While(statement.test, body)
                live = around
            case Comment() if not kept or isinstance(kept[-1], Comment):
                continue
        live = live | own_reads(statement)
        kept.append(statement)
    return kept[::-1], live


def read_first(block: list[Stmt]) -> set[str]:
    """The names that the block may read before it assigns them."""
    live: set[str] = set()
    for statement in reversed(block):
        if isinstance(statement, Assign) and not isinstance(
            statement.target, Attribute
        ):
            live -= names_in(statement.target)
        inside = set().union(*map(read_first, blocks_of(statement)))
        if isinstance(statement, For):
            inside -= names_in(statement.target)
        elif isinstance(statement, If):
            inside -= _assigned_by(statement.test)
        live |= inside | own_reads(statement)
    return live


def _assigned_by(test: Expr) -> set[str]:
    """The names that a test is sure to assign."""
    while isinstance(test, Binary):
        test = test.left
    return {test.name} if isinstance(test, Walrus) else set()


def _flattened(block: list[Stmt], ending: Stmt | None) -> list[Stmt]:
    """`ending` is the statement that running off the block's end amounts to, if known."""
    done: list[Stmt] = []
    explicit = None
    while True:
        if block[-1:] == [Return(NONE)] or block[-1:] == [Jump("continue")]:
            if block[-1] != ending:
                explicit = ending = block[-1]
            block = block[:-1]
        last = _merged(block[-1]) if block else None
        if ending is None or not isinstance(last, If) or not _reads_better_flat(last):
            break
        done += (_flattened_inside(statement, None) for statement in block[:-1])
        done.append(If(negate(last.test), [_copy(ending)]))
        block = last.body
    done += (_flattened_inside(statement, None) for statement in block[:-1])
    done += (_flattened_inside(statement, ending) for statement in block[-1:])
    if explicit is not None and falls_through(done):
        done.append(explicit)
    return done


def _copy(ending: Stmt) -> Stmt:
    return Return(NONE) if isinstance(ending, Return) else Jump("continue")


def _reads_better_flat(statement: If) -> bool:
    inner = [s for s in statement.body if isinstance(s, If | For)]
    return not statement.otherwise and bool(inner)


def _merged(statement: Stmt) -> Stmt:
    while isinstance(statement, If) and not statement.otherwise:
        match statement.body:
            case [If(test, body, [])]:
                statement = If(all_of((statement.test, test)), body)
            case _:
                break
    return statement


def _flattened_inside(statement: Stmt, ending: Stmt | None) -> Stmt:
    statement = _merged(statement)
    match statement:
        case If(test, body, otherwise):
            if not body:
                test, body, otherwise = negate(test), otherwise, []
            body = _flattened(body, ending) or [_copy(ending or Return())]
            if otherwise:
                otherwise = _flattened(otherwise, ending)
            return If(test, body, otherwise)
        case For(target, source, [Yield(item, False)]) if item == target:
            return Yield(source, delegate=True)
        case For(target, source, [Do(Apply(Attribute(found, "append"), (item,)))]) if (
            item == target
        ):
            return Do(method(found, "extend", source))
        case While(_, body) | For(_, _, body):
            statement.body = _flattened(body, Jump("continue"))
    return statement


def _return_tests(block: list[Stmt]) -> None:
    """`return test`, in place of an `if` that returns True or False."""
    for statement in block:
        for inner in blocks_of(statement):
            _return_tests(inner)
    match block[-2:]:
        case [If(test, [Return(then)], []), Return(other)] if {then, other} == {
            TRUE,
            FALSE,
        }:
            block[-2:] = [Return(test if then == TRUE else negate(test))]
        case [*_, If(test, [Return(then)], [Return(other)])] if {then, other} == {
            TRUE,
            FALSE,
        }:
            block[-1] = Return(test if then == TRUE else negate(test))


def _for_effect(expr: Expr) -> Stmt:
    match expr:
        case Walrus(name, value):
            return Assign(Name(name), value, pure=False)
        case Unary(_, operand):
            return _for_effect(operand)
        case Binary() if _may_divide_by_zero(expr):
            return Assign(IGNORED, expr, pure=False)
        case Binary(left, _, right) if not _has_effect(right):
            return _for_effect(left)
        case Binary(left, "and" | "or" as operator, right):
            return If(left if operator == "and" else negate(left), [_for_effect(right)])
    return Do(expr)


def _drop_repeated_comments(block: list[Stmt], last: Stmt | None) -> None:
    for statement in list(block):
        if statement == last:
            block[:] = [other for other in block if other is not statement]
        last = statement if isinstance(statement, Comment) else last
        for inner in blocks_of(statement):
            _drop_repeated_comments(inner, last)


def check_depth(block: list[Stmt], loops: int = 0, indents: int = 0) -> None:
    if loops > MAX_LOOPS or indents > _MAX_INDENTS:
        raise TooComplex
    for statement in block:
        for inner in blocks_of(statement):
            check_depth(inner, loops + (not isinstance(statement, If)), indents + 1)
