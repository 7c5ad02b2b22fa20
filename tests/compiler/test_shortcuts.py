"""Each shortcut gives what its built-in gives, or leaves the question to it."""

from itertools import product
from unittest.mock import patch

import pytest

from pl2py_runtime.core.current import running
from pl2py_runtime.core.machine import Machine
from pl2py_runtime.core.program import Program
from pl2py_runtime.core.terms import String, Var
from pl2py_runtime.linking.compiled import _builtin_function
from pl2py_runtime.linking.pure import pure_function
from pl2py_runtime.linking.shortcuts import SHORTCUTS, UNUSUAL
from pl2py_runtime.syntax import format_term, parse_term

TERMS = """
-1  0  1  2  3  1.0  _  f(a)  a  ab  ''  '[]'  []  '['  ']'  'a[]'  '12'  '007'  '٣'  '1e3'  "a"  "[]"
[1,2]  [2,1,1]  [1.0,1]  [a,b]  [a,1]  ['[',']']  [49,50]  ['1','2']  [91,93]  [-1]  [0]  [ab,c]  [1|_]  [a|b]
[_,a]  [b-1,a-2,b-0]  [a-1,b]  ['[|]',a,b]  ['.',a,b]  [f,_]  ["a",b]  [f(b),f(a),f(b)]
""".split()


def bound_to(term):
    variable = Var()
    variable.ref = term
    return variable


def samples(program):
    terms = [*(parse_term(text, program)[0] for text in TERMS), String("b")]
    cells = [term for term in terms if type(term) is tuple]
    return [
        *terms,
        *map(bound_to, (1, "a")),
        *((bound_to(head), tail) for head, tail in cells[:8]),
        *((head, bound_to(tail)) for head, tail in cells[:8]),
    ]


def shown(result, outputs, program):
    if result is None or type(result) is bool:
        return result
    term = ["outputs", *(result if outputs > 1 else [result])]
    return format_term(term, program, quoted=True)


@pytest.mark.parametrize("iso", [False, True])
@pytest.mark.parametrize("name, modes", SHORTCUTS)
def test_agrees_with_the_builtin(name, modes, iso):
    program, outputs, taken = Program(iso), modes.count("o"), 0
    general = pure_function(_builtin_function((name, len(modes))), modes, "")
    with patch.object(running, "machine", Machine(program)):
        for inputs in product(samples(program), repeat=modes.count("i")):
            result = SHORTCUTS[name, modes](*inputs)
            if result is not UNUSUAL:
                taken += 1
                expected = shown(general(*inputs), outputs, program)
                assert shown(result, outputs, program) == expected, inputs
    assert taken
