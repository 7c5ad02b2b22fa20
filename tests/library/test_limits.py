"""Library behaviour that the stored swipl answers cannot cover."""

import pytest

from pl2py_runtime import PrologHalt
from support import answers, consult, error_of


@pytest.mark.parametrize(
    "goal",
    [
        "numlist(1, 1000000000000, _)",
        "nth0(1000000000000, _, x)",
        "L = [a|L], nth0(1000000000000, L, _)",
        "randseq(1000000000000, 1000000000000, _)",
    ],
)
def test_huge_requests_are_refused(goal):
    assert error_of(goal) == "resource_error(memory)"


@pytest.mark.parametrize("goal", ["memberchk(0, _L)", "sum_list(_L, _)"])
def test_a_cyclic_list_is_a_type_error(goal):
    caught = f"_L = [1|_L], catch({goal}, error(type_error(T, _), _), true)"
    assert answers(caught) == ["T = list"]


@pytest.mark.parametrize(
    "goal",
    ["subtract({}, [b], _)", "union({}, [b], _)", "intersection({}, [b], _)"]
    + ["subset({}, [a])"],
)
def test_a_set_operation_does_not_guess_an_open_list(goal):
    for items in ("_", "[a|_]"):
        assert error_of(goal.format(items)) == "instantiation_error"
    closed = goal.format("[a]")
    assert answers(f"call_cleanup({closed}, _Done = true), _Done == true") == ["true"]


def test_a_lambda_shares_the_ground_terms_that_it_mentions():
    goal = "duplicate_term(f(0), T), maplist([X]>>setarg(1, T, X), [1,2])"
    assert answers(goal) == ["T = f(2)"]


def test_programs_keep_their_own_library_state():
    one, other = consult(), consult()
    assert answers("gensym(g, A), debug(topic)", one) == ["A = g1"]
    assert answers("gensym(g, A), \\+ debugging(topic)", other) == ["A = g1"]


def test_debug_messages_follow_their_topic(capsys):
    say = 'debug(t(1), "is ~w", [on])'
    assert answers(f"{say}, debug(t(_)), {say}, nodebug(t(_)), {say}")
    assert capsys.readouterr().err == "% is on\n"


def test_main_passes_on_the_arguments(capsys):
    program = consult("main(Argv) :- print(Argv).")
    assert answers("set_prolog_flag(argv, [a, b]), main", program)
    assert capsys.readouterr().out == "[a,b]"


@pytest.mark.parametrize(
    "goal, expected",
    [
        (
            "findall(_T-_L, subseq([a,b], _T, _L), A)",
            "[[]-[a,b],[b]-[a],[a]-[b],[a,b]-[]]",
        ),
        ("ugraph_layers([a-[c],b-[c,d],c-[],d-[]], A)", "[[a,b],[c,d]]"),
        ("random_subseq(_L, [1,3], [2]), subtract(_L, [2], A)", "[1,3]"),
    ],
)
def test_predicates_of_later_swipl_versions(goal, expected):
    assert answers(goal) == [f"A = {expected}"]


def test_help_lists_the_options_and_halts(capsys):
    program = consult('opt_type(max_n, n, integer).  opt_help(n, "How many").')
    with pytest.raises(PrologHalt):
        answers("argv_options(['--help'], _, _)", program)
    assert capsys.readouterr().err.split()[-4:] == ["--max-n", "INTEGER", "How", "many"]


@pytest.mark.parametrize(
    "template, result",
    [
        ("count", "40"),
        ("sum(_N)", "820"),
        ("sum(_N * 2)", "1640"),
        ("sum(_Half)", "410.0"),
        ("max(_N)", "40"),
        ("set(odd(_Odd))", "[odd(0),odd(1)]"),
    ],
)
def test_aggregating_a_table_of_facts(template, result):
    program = consult("".join(f"n({n}, {n / 2}, {n % 2}).\n" for n in range(1, 41)))
    goal = f"aggregate_all({template}, n(_N, _Half, _Odd), R)"
    assert answers(goal, program) == [f"R = {result}"]


def test_counting_a_tables_own_answers_is_an_error():
    program = consult(":- table all/1.\nall(N) :- aggregate_all(count, all(_), N).")
    assert error_of("all(_)", program).startswith("permission_error(collect,")
