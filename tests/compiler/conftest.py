from functools import partial

import pytest

import support
from compiling import ENGINES, module_of


@pytest.fixture(params=ENGINES)
def load(request):
    """From source text to a program: optimised, with -O0, and interpreted."""
    return ENGINES[request.param]


@pytest.fixture(scope="session", params=[True, False], ids=["optimised", "O0"])
def optimize(request):
    return request.param


@pytest.fixture(scope="session")
def build(optimize):
    """From source text to an imported module: optimised, and with -O0."""
    return partial(module_of, optimize=optimize)


@pytest.fixture(scope="session")
def ask():
    """A goal's answers in a module. It asks thrice, as direct code may sit out a call."""

    def ask(module, goal):
        program = module.unit.program
        first, *later = (support.answers(goal, program) for _ in range(3))
        assert later == [first, first]
        return first

    return ask
