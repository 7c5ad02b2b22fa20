"""What tests/swipl cannot check: sizes, --iso, and where we differ from swipl."""

from random import Random

import pytest

from pl2py_runtime.builtins.index import TOPICS
from pl2py_runtime.core.program import Program
from pl2py_runtime.core.terms import NIL, Blob, String, Var
from support import answers, consult, error_of, run, solve


@pytest.mark.parametrize("goal", ["length(L, {})", "functor(T, f, {})"])
def test_a_huge_term_is_refused(goal):
    assert error_of(goal.format(10**12)) == "resource_error(memory)"


def test_integers_of_any_length_become_text_and_back():
    assert answers(
        "_N is -(7**20000), atom_length(_N, Length), number_codes(_N, _Codes),"
        " number_codes(_M, _Codes), _M =:= _N, atom_number(_A, _N), atom_number(_A, _N),"
        " term_hash(_N, _H), integer(_H)"
    ) == ["Length = 16903"]


def test_a_cyclic_list_is_no_list():
    for goal in ("length(_L, _)", "msort(_L, _)", "atom_chars(_, _L)"):
        caught = f"_L = [a|_L], catch({goal}, error(type_error(Kind, _), _), true)"
        assert answers(caught) == ["Kind = list"]


def test_recursion_through_predsort_stays_off_the_python_stack():
    program = consult("""
        deep(0) :- !.
        deep(N) :- M is N - 1, predsort(after(M), [a, b], _).
        after(N, <, _, _) :- deep(N).
    """)
    assert run(program, "deep(3000)")


def test_setarg_on_a_list_cell():
    assert answers("functor(L, '[|]', 2), setarg(1, L, a), setarg(2, L, [b])") == [
        "L = [a,b]"
    ]
    assert answers("length(L, 1), L = [a], (setarg(1, L, b), fail ; true)") == [
        "L = [a]"
    ]
    assert error_of("setarg(1, [a], b)") == "permission_error(modify,list_cell,[a])"


def test_hashes_follow_variance():
    assert run(Program(), "variant_sha1(f(X, Y, X), H), variant_sha1(f(Y, X, Y), H)")
    assert not run(Program(), "variant_sha1(f(X, Y), H), variant_sha1(f(X, X), H)")
    assert not run(Program(), "term_hash(1, H), term_hash(1.0, H)")
    assert not run(Program(), 'term_hash(a, H), term_hash("a", H)')
    assert run(
        Program(), "term_hash(f(g(_)), 2, 99, H), term_hash(f(g(a)), 2, 99, I), H == I"
    )


@pytest.mark.parametrize(
    ("goal", "expected"),
    [
        ('text_concat(a, "b", X)', ['X = "ab"']),
        ("text_concat(X, b, `ab`)", ["X = [97]"]),
        ("text_concat([a], b, X)", ["X = [a,b]"]),
        ("midstring(X, b, ac, 1)", ["X = abc"]),
    ],
)
def test_further_text_predicates(goal, expected):
    assert answers(goal) == expected


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("atom_length(123, N)", "type_error(atom,123)"),
        ("atom_length(a, -1)", "domain_error(not_less_than_zero,-1)"),
        ("atom_chars(X, [97])", "type_error(character,97)"),
        ("atom_codes(X, [a])", "representation_error(character_code)"),
        ("atom_concat(1, a, X)", "type_error(atom,1)"),
        ("sub_atom(12, B, L, A, S)", "type_error(atom,12)"),
        ("arg(N, f(a), X)", "instantiation_error"),
        ("sort([a], b)", "type_error(list,b)"),
        ("keysort([], [a])", "type_error(pair,a)"),
    ],
)
def test_only_iso_is_strict(goal, error):
    assert error_of(goal, Program(iso=True)) == error
    answers(goal)  # succeeds or fails, and throws nothing


def test_lists_under_iso():
    goal = "atom([]), atom_chars(A, ['[', ']']), A == [], functor([a], '.', 2)"
    assert run(Program(iso=True), goal)
    assert not run(Program(), goal)


def odd_terms():
    cycle = Var()
    cycle.ref = ("a", cycle)
    atomics = [0, 2, -1, 10**30, 1.5, float("nan"), "a", "", "ab", "@<", NIL]
    lists = [("a", NIL), (97, Var()), (1, ("a", NIL)), (Var(), NIL), cycle]
    compounds = [["f"], ["f", 1], ["-", Var(), "a"], ["digit", Var()], ["upper", 1]]
    return [
        *atomics,
        String("a"),
        Blob(),
        *lists,
        *compounds,
        *(Var() for _ in range(6)),
    ]


def test_odd_arguments_never_raise_a_python_exception():
    chance, program = Random(1), Program()
    for (name, arity), topic in TOPICS.items():
        if topic.partition(".")[0] in ("arithmetic", "numbers", "terms", "text"):
            for _ in range(40):
                goal = [name, *chance.choices(odd_terms(), k=arity)]
                caught = ["catch", ["ignore", goal], ["error", Var(), Var()], "true"]
                assert solve(program, caught)
