"""A built-in without effects treats a variable the same, with or without attributes."""

import itertools

from pl2py_runtime.builtins import all_builtins
from pl2py_runtime.core.calling import solutions
from pl2py_runtime.core.errors import Thrown
from pl2py_runtime.core.machine import Machine
from pl2py_runtime.core.order import variant_key
from pl2py_runtime.core.program import Program
from pl2py_runtime.core.terms import Var, make_list

SHAPES = [
    lambda v: v,
    lambda v: "ab",
    lambda v: 1,
    lambda v: make_list([v, "a"]),
    lambda v: ["f", v],
]


def outcome(program, name, shapes, attributed):
    """The first few answers, with how many variables were seen to be bound; or the error."""
    variables = [Var() for _ in shapes]
    for variable in variables:
        assert variable.serial  # fixes their order
    marks = [Var() for _ in shapes]
    goal = [name, *(shape(v) for shape, v in zip(shapes, variables, strict=True))]
    for variable, mark in zip(variables, marks, strict=True):
        watch = ["freeze", variable, ["=", mark, "bound"]]
        check = ["ignore", [",", ["nonvar", variable], ["=", mark, "bound"]]]
        goal = [",", watch, goal] if attributed else [",", goal, check]
    found = itertools.islice(solutions(Machine(program), goal), 3)
    try:
        return [variant_key(["answer", *variables, *marks]) for _ in found]
    except Thrown as thrown:
        return variant_key(thrown.ball)


def test_pure_builtins_do_not_mind_attributes():
    program = Program()
    keys = [key for key, b in all_builtins().items() if b.pure and 0 < key[1] < 4]
    assert len(keys) > 50
    differing = {
        (name, arity)
        for name, arity in keys
        for shapes in itertools.product(SHAPES, repeat=arity)
        if outcome(program, name, shapes, True) != outcome(program, name, shapes, False)
    }
    # One is about attributes, and the other may list its bindings in any order.
    assert differing <= {("is_most_general_term", 1), ("unifiable", 3)}
