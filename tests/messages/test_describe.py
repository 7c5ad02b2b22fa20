"""Errors in words, and print_message/2."""

import pytest

from pl2py_runtime.core.calling import solve_once
from pl2py_runtime.core.errors import Thrown
from pl2py_runtime.core.machine import Machine
from pl2py_runtime.messages import describe
from pl2py_runtime.syntax import parse_term
from support import consult, run

PROGRAM = """
parent(tom, bob).
grand_parent(tom, ann).
shop:price(tea, 2).
prolog:message(no_stock(Item)) --> ['Out of ~w'-[Item], nl, 'Try later'].
prolog:message(broken) --> ['~d'-[a, b]].
prolog:error_message(too_dear(Item)) --> ['~w costs too much'-[Item]].
"""


def words_for(goal):
    program = consult(PROGRAM)
    with pytest.raises(Thrown) as caught:
        solve_once(Machine(program), parse_term(goal, program)[0])
    return describe(caught.value.ball, program)


@pytest.mark.parametrize(
    "goal, ending",
    [
        ("parnet(_, _)", "Unknown procedure parnet/2. Did you mean parent/2?"),
        ("parent(_)", "Unknown procedure parent/1. Did you mean parent/2?"),
        ("grandParent(_, _)", "Did you mean grand_parent/2?"),
        ("wirte(a)", "Did you mean write/1?"),
        ("nl(a, b)", "Did you mean nl/0 or nl/1?"),
        ("price(_, _)", "It is defined in module shop, but not imported here"),
        (
            "thread_create(a, _)",
            "leaves out Prolog threads: use Python, through py_call/2",
        ),
        ("label([])", "add :- use_module(library(clpfd))."),
        ("send(_, open)", "leaves out XPCE: use Python, through py_call/2"),
        ("nothing_like_it", "Unknown procedure nothing_like_it/0"),
        ("atom_length(_, _)", "arguments are not sufficiently instantiated"),
        ("sleep(a)", "sleep/1: Type error: expected a float, found a (an atom)"),
        ("_ is foo + 1", "foo/0 is not an arithmetic function (evaluable)"),
        ("_ is 1 / 0", "Evaluation error: division by zero (zero_divisor)"),
        ("open(f, sideways, _)", "Domain error: expected an io mode, found sideways"),
        ("see('no/file')", "file 'no/file' does not exist (No such file or directory)"),
        ("nl(user_input)", "cannot write to user_input, which is an input stream"),
        ("put_byte(user_error, 1)", "cannot write bytes on the text stream user_error"),
        ("format('~w')", "format/1: Format error: not enough arguments"),
        ("format('~y', [a])", "Format error: there is no directive ~y"),
        ("throw(oops('{0}'))", "Unhandled exception: oops('{0}')"),
        ("throw(time_limit_exceeded)", "Time limit exceeded"),
        ("throw(error(odd, _))", "Unknown error term: odd"),
        (
            "throw(error(syntax_error(a_b), file(f, 2, 0, 9)))",
            "f:2:1: Syntax error: a b",
        ),
        ("throw(no_stock(tea))", "Out of tea\nTry later"),
        ("throw(error(too_dear(tea), context(buy/1, _)))", "buy/1: tea costs too much"),
        ("throw(broken)", "Unhandled exception: broken"),
    ],
)
def test_a_ball_reads_as_a_sentence(goal, ending):
    assert words_for(goal).endswith(ending)


@pytest.mark.parametrize(
    "goal",
    [
        "numlist(1, 100000, L), throw(error(type_error(atom, L), _))",
        "X = f(X), throw(error(domain_error(X, X), context(X, X)))",
        "throw(error(_, _))",
        "throw(error(existence_error(procedure, _:_/_), 3))",
        "throw(error(type_error('', _), file(_, _, _, _)))",
    ],
)
def test_odd_and_huge_balls_get_a_short_sentence(goal):
    assert 10 < len(words_for(goal)) < 700


@pytest.mark.parametrize(
    "goal, printed",
    [
        ("print_message(error, no_stock(a))", "ERROR: Out of a\nERROR: Try later\n"),
        ("print_message(warning, format('~a!', [a]))", "Warning: a!\n"),
        ("print_message_lines(user_error, 'x ', [a, nl])", "x a\n"),
        ("print_message_lines(user_error, 'x ', [a, nl, nl])", "x a\nx \n"),
        ("print_message(error, foo)", "ERROR: Unknown message: foo\n"),
        ("print_message(informational, format(a, []))", ""),
        (
            "set_prolog_flag(verbose, normal), print_message(informational, format(a, []))",
            "% a\n",
        ),
        ("assertz(message_hook(_, error, _)), print_message(error, foo)", ""),
        (
            "assertz((message_hook(_, _, _) :- print_message(help, format(b, [])))),"
            "print_message(error, foo)",
            "b\n",
        ),
    ],
)
def test_print_message(goal, printed, capsys):
    assert run(consult(PROGRAM), goal)
    assert capsys.readouterr() == ("", printed)


def test_a_message_that_cannot_be_formatted_says_so(capsys):
    assert run(consult(PROGRAM), "print_message(error, broken)")
    assert "cannot print broken" in capsys.readouterr().err
