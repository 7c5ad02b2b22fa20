import pytest
from compiling import ENGINES


@pytest.fixture(params=ENGINES)
def load(request):
    """From source text to a program: optimised, with -O0, and interpreted."""
    return ENGINES[request.param]
