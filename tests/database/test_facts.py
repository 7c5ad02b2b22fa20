"""The quick ways to find, collect and remove facts give what the plain way gives."""

import random
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from support import answers, consult, run

VALUES = ["a", "b", "1", "1.0", "2", '"a"', "[]", "f(a)", "f(1)", "[a,1]"]
TEMPLATES = ["X", "X-Y", "[X,Y,Z|X]", "g(Y,h(Z),k)", "X-_", "c", "f(f(f(Z)))"]


def table(rng, size):
    rows = [", ".join(rng.choices(VALUES, k=3)) for _ in range(size)]
    return rows, consult(":- dynamic t/3.\n" + "".join(f"t({r}).\n" for r in rows))


def pattern(rng):
    return ", ".join(rng.choices([*VALUES, *"XYZ_" * 4, "f(X)", "[_|Y]"], k=3))


@pytest.mark.parametrize("size", [3, 20, 400])
@pytest.mark.parametrize("collector", ["findall", "bagof", "setof"])
def test_collecting_facts_is_collecting_from_a_list(size, collector):
    rng = random.Random(size)
    rows, program = table(rng, size)
    assert run(program, f"assertz(rows([{', '.join(f't({row})' for row in rows)}]))")
    for _ in range(40):
        goal, template = f"t({pattern(rng).replace('_', 'Z')})", rng.choice(TEMPLATES)
        found = [
            f"findall(X-Y-Z-_L, {collector}({template}, {how}, _L), {name})"
            for how, name in [(goal, "_Quick"), (f"member({goal}, _Rows)", "_Plain")]
        ]
        assert run(
            program, f"rows(_Rows), {', '.join(found)}, _Quick =@= _Plain"
        ), found


@pytest.mark.parametrize("size", [3, 20, 400])
@pytest.mark.parametrize(
    "removal", ["ignore(retract({}))", "ignore('$retract_first'({}))", "retractall({})"]
)
def test_removing_facts_is_removing_from_a_list(size, removal):
    rng = random.Random(size)
    _, program = table(rng, size)
    everything = "findall(t(_A, _B, _C), t(_A, _B, _C), {})".format
    for _ in range(15):
        goal = f"t({pattern(rng)})"
        model = (
            f"exclude([_T]>>(\\+ _T \\= {goal}), _Before, _Left)"
            if "all" in removal
            else f"( selectchk({goal}, _Before, _Left) -> true ; _Left = _Before )"
        )
        steps = [everything("_Before"), f"\\+ \\+ {removal.format(goal)}"]
        steps += [everything("_After"), model, "_After == _Left"]
        assert run(program, ", ".join(steps)), goal
        assert run(program, f"asserta(t({', '.join(rng.choices(VALUES, k=3))}))")


def test_a_fact_of_another_shape_is_found_among_many_of_one_shape():
    program = consult(":- dynamic q/1.")
    assert run(program, "forall(between(1, 50, N), assertz(q(job(N)))), q(job(_))")
    assert answers("q(stop)", program) == []
    assert answers("assertz(q(stop)), assertz(q(_)), q(stop)", program) == ["true"] * 2


def test_a_call_that_its_arguments_settle_leaves_no_choice():
    program = consult(":- dynamic g/2.\ng(a, 1). g(a, 2). g(a, 3). g(b, 1).")
    for goal in "g(a, 1)", "g(_, 2)", "retract(g(a, 2))", "clause(g(a, 1), true)":
        assert run(program, f"call_cleanup({goal}, Done = yes), Done == yes"), goal


def test_collected_facts_survive_setarg():
    program = consult(":- dynamic c/1.\n" + "c(n(0)).\n" * 8)
    for _ in range(2):
        assert run(program, "findall(C, c(C), [First|_]), nb_setarg(1, First, 1)")
    assert answers("c(C)", program) == ["C = n(0)"] * 8


def test_threads_take_each_job_of_a_queue_once():
    program = consult(":- dynamic job/2.")
    worker = (
        "findall(_N, ( between(1, 300, _J), assertz(job(_J, more)),"
        " once(retract(job(_N, more))) ), _L),"
        " sum_list(_L, Sum)"
    )
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        assert run(program, "forall(between(1, 100, _), assertz(job(0, more)))")
        with ThreadPoolExecutor(4) as pool:
            sums = list(pool.map(lambda goal: answers(goal, program), [worker] * 4))
    finally:
        sys.setswitchinterval(interval)
    sums.append(answers("aggregate_all(sum(_N), job(_N, more), Sum)", program))
    assert sum(int(answer.split()[-1]) for (answer,) in sums) == 4 * sum(range(301))
