"""Functional notation on dicts, where it goes beyond the stored swipl cases."""

from support import answers, consult


def test_a_dot_in_a_lambda_is_evaluated_on_each_call():
    program = consult("ages(Ds, As) :- maplist([D, A]>>(A = D.age), Ds, As).")
    assert answers("ages([_{age: 1}, _{age: 2}], X)", program) == ["X = [1,2]"]


def test_bagof_does_not_group_by_a_dot():
    program = consult("big(Ds, Bs) :- bagof(D, (member(D, Ds), D.n > 1), Bs).")
    assert answers("big([t{n:1}, t{n:2}, t{n:3}], X)", program) == [
        "X = [t{n:2},t{n:3}]"
    ]


def test_two_facts_without_a_space_between_them(capsys):
    consult("a(1).a(2).\n")
    assert "followed by a space" in capsys.readouterr().err
