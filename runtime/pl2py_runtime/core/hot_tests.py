"""Python expressions for the tests and the integer arithmetic of a clause that runs often."""

from __future__ import annotations

from .copying import term_variables
from .hot_terms import TooBig
from .modules import find_builtin
from .terms import Var, deref, key_of
from .walks import subterms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .hot_terms import Block
    from .terms import Term

_COMPARISONS = {"<": "<", ">": ">", "=<": "<=", ">=": ">=", "=:=": "==", "=\\=": "!="}
_TYPE_TESTS = {
    "var": "isinstance({0}, Var)",
    "nonvar": "not isinstance({0}, Var)",
    "integer": "type({0}) is int",
    "float": "type({0}) is float",
    "compound": "type({0}) is list or type({0}) is tuple",
}
_BINDING_NOTHING = {
    *((name, 1) for name in (*_TYPE_TESTS, "atom", "atomic", "number", "callable")),
    *((name, 2) for name in (*_COMPARISONS, "==", "\\==", "@<", "@>", "@=<", "@>=")),
}
_OPERATIONS = {
    ("+", 2): "({} + {})",
    ("-", 2): "({} - {})",
    ("*", 2): "({} * {})",
    ("/\\", 2): "({} & {})",
    ("\\/", 2): "({} | {})",
    ("min", 2): "min({}, {})",
    ("max", 2): "max({}, {})",
    ("-", 1): "(-{})",
    ("abs", 1): "abs({})",
}
_BY_POSITIVE = {
    ("mod", 2): "({} % {})",
    ("div", 2): "({} // {})",
    (">>", 2): "({} >> {})",
    ("//", 2): "(n // {1} if (n := {0}) >= 0 else -(-n // {1}))",
}
_MAX_DEPTH = 12


def is_test(goal: Term) -> bool:
    """Whether the goal binds nothing, and no program can redefine it."""
    return key_of(goal) in _BINDING_NOTHING


def call_of_builtin(block: Block, name: str, args: list[str]) -> str:
    predicate = find_builtin((name, len(args)))
    if predicate is None or not predicate.builtin or predicate.builtin.kind != "det":
        raise TooBig
    function = block.names.constant(predicate.builtin.function)
    return f"{function}({', '.join(['m', *args])})"


def condition(block: Block, goal: Term) -> str:
    """An expression for a test, after the lines that it needs."""
    name, *operands = goal
    args = [block.build(operand) for operand in operands]
    if name in _TYPE_TESTS and type(deref(operands[0])) is Var:
        block.dereference(args[0])
        return _TYPE_TESTS[name].format(args[0])
    general = call_of_builtin(block, name, args)
    if name in _COMPARISONS:
        left, right = (on_integers(block, operand) for operand in operands)
        if left and right:
            fast = f"{left} {_COMPARISONS[name]} {right}"
            return f"{fast} if {all_integers(block, goal)} else {general}"
    return general


def all_integers(block: Block, term: Term) -> str:
    """A guard: the term's variables are integers, and those that divide are positive."""
    names = [block.names.variable(variable) for variable in term_variables(term)]
    for name in names:
        block.dereference(name)
    guards = [f"type({name}) is int" for name in names]
    for part in subterms(term):
        if type(part) is list and key_of(part) in _BY_POSITIVE:
            if type(divisor := deref(part[2])) is Var:
                guards.append(f"{block.names.variable(divisor)} > 0")
    return " and ".join(guards) or "True"


def on_integers(block: Block, term: Term, depth: int = 0) -> str | None:
    """The arithmetic expression in Python, right under the guard of `all_integers`."""
    term = deref(term)
    if type(term) is Var:
        return block.names.variable(term)
    if type(term) is int:
        return block.names.constant(term)
    if type(term) is not list or depth > _MAX_DEPTH:
        return None
    template, last = _OPERATIONS.get(key_of(term)), deref(term[-1])
    if template is None and (type(last) is Var or (type(last) is int and last > 0)):
        template = _BY_POSITIVE.get(key_of(term))
    if template is None:
        return None
    operands = [on_integers(block, operand, depth + 1) for operand in term[1:]]
    return None if None in operands else template.format(*operands)
