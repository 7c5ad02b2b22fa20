"""A query may run on the machine of an earlier one, and must find no trace of it."""

import pytest

from compiling import module_of
from pl2py_runtime.bridge import solutions
from pl2py_runtime.core.machine import Machine
from pl2py_runtime.core.program import Program

# They belong to the query, or only pace its checks.
UNCOMPARED = {"program", "view", "last", "polls", "trail_kept", "memory_baseline"}


@pytest.mark.parametrize(
    "body",
    [
        "true",
        "b_setval(v, 1)",
        "freeze(_, fail)",
        "freeze(Y, true), Y = 1",
        "catch(throw(x), x, true)",
        "setup_call_cleanup(true, member(_, [a]), true)",
        "call_with_time_limit(60, true)",
        "call_with_inference_limit(true, 100, _)",
        "call_with_depth_limit(true, 100, _)",
        "once(between(1, 5, _))",
    ],
)
def test_a_spare_machine_is_as_good_as_new(body):
    module = module_of(f"go(X) :- {body}, X = 1. plain(2).")
    assert module.go(...).first() == 1
    assert module.plain(...).first() == 2
    spare, new = solutions._spare[Machine], Machine(Program())
    assert spare.program is None and spare.view is None
    for field in set(Machine.__slots__) - UNCOMPARED:
        assert getattr(spare, field) == getattr(new, field), field


def test_open_queries_do_not_share_a_machine():
    module = module_of("n(X) :- between(1, 3, X). plain(2).")
    module.plain(...).first()
    pairs = [
        (x, module.plain(...).first(), y) for x in module.n(...) for y in module.n(...)
    ]
    assert pairs == [(x, 2, y) for x in (1, 2, 3) for y in (1, 2, 3)]
