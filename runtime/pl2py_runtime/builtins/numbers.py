"""The less common predicates on numbers, the random seed, and a program's own functions."""

from __future__ import annotations

import math
import sys

from ..arithmetic import FUNCTIONS, evaluate
from ..arithmetic.constants import random_source
from ..arithmetic.evaluation import user_functions
from ..arithmetic.integers import integer_root
from ..core.calling import strip_module
from ..core.checks import (
    require_atom,
    require_bound,
    require_callable,
    require_count,
    require_integer,
    require_number,
)
from ..core.errors import domain_error, evaluation_error, permission_error, type_error
from ..core.registry import builtin, unify_each
from ..core.terms import Var, deref, has_functor, is_number, key_of
from ..core.unify import unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.machine import Machine
    from ..core.registry import Answers
    from ..core.terms import Term

# Python's generator is 624 words and a position among them.
_STATE_WORDS, _STATE_VERSION, _WORD_BITS = 625, 3, 32


@builtin("divmod", 4, det=True, pure=True)
def divmod_(m: Machine, x: Term, y: Term, quotient: Term, remainder: Term) -> bool:
    """The results of `div` and `mod` at once."""
    dividend, divisor = require_integer(x), require_integer(y)
    if not divisor:
        raise evaluation_error("zero_divisor")
    return unify((quotient, remainder), divmod(dividend, divisor), m.trail)


@builtin("nth_integer_root_and_remainder", 4, det=True, pure=True)
def nth_root(m: Machine, n: Term, number: Term, root: Term, remainder: Term) -> bool:
    """The Nth root of an integer, rounded towards zero, and what is left over."""
    degree, value = require_integer(n), require_integer(number)
    if degree < 1:
        raise domain_error("not_less_than_one", degree)
    if value < 0 and degree % 2 == 0:
        raise evaluation_error("undefined")
    found = integer_root(value, degree)
    return unify((root, remainder), (found, value - found**degree), m.trail)


@builtin("rational", 3, det=True, pure=True)
def rational(m: Machine, number: Term, numerator: Term, denominator: Term) -> bool:
    """The term is a rational number, with this numerator and denominator."""
    number = deref(number)
    if not is_number(number) or type(number) is float:
        return False
    return unify((numerator, denominator), number.as_integer_ratio(), m.trail)


def _require_float(term: Term) -> float:
    term = require_bound(term)
    if type(term) is not float:
        raise type_error("float", term)
    return term


@builtin("float_class", 2, det=True, pure=True)
def float_class(m: Machine, number: Term, kind: Term) -> bool:
    """A float is `nan`, `infinite`, `zero`, `subnormal` or `normal`."""
    size = abs(_require_float(number))
    if not math.isfinite(size):
        found = "infinite" if size == size else "nan"
    elif size < sys.float_info.min:
        found = "subnormal" if size else "zero"
    else:
        found = "normal"
    return unify(kind, found, m.trail)


@builtin("float_parts", 4, det=True, pure=True)
def float_parts(
    m: Machine, number: Term, mantissa: Term, base: Term, exp: Term
) -> bool:
    """The float is Mantissa × Base^Exponent, in base 2."""
    parts = math.frexp(_require_float(number))
    return unify(base, 2, m.trail) and unify((mantissa, exp), parts, m.trail)


@builtin("bounded_number", 3, det=True, pure=True)
def bounded_number(m: Machine, low: Term, high: Term, number: Term) -> bool:
    """The number lies strictly between the bounds. Unbound ones become its neighbours."""
    value = require_number(number)
    if type(value) is float and not math.isfinite(value):
        return False
    if not (isinstance(deref(low), Var) and isinstance(deref(high), Var)):
        return bool(require_number(low) < value < require_number(high))
    if type(value) is float:
        neighbours = math.nextafter(value, -math.inf), math.nextafter(value, math.inf)
    else:
        neighbours = value - 1, value + 1
    return unify((low, high), neighbours, m.trail)


@builtin("set_random", 1, det=True)
def set_random(m: Machine, option: Term) -> bool:
    """Restarts the random numbers from `seed(Number)`, `seed(random)` or `state(State)`."""
    source, option = m.program.state(random_source), require_bound(option)
    if has_functor(option, "seed", 1):
        seed = require_bound(option[1])
        if seed != "random" and not is_number(seed):
            raise type_error("seed", seed)
        source.seed(
            None if seed == "random" else seed if type(seed) is int else hash(seed)
        )
    elif has_functor(option, "state", 1):
        state = require_count(option[1])
        words = [state >> _WORD_BITS * n & 0xFFFFFFFF for n in range(_STATE_WORDS)]
        words[-1] %= _STATE_WORDS
        source.setstate((_STATE_VERSION, tuple(words), None))
    else:
        raise type_error("random_option", option)
    return True


@builtin("random_property", 1, det=True)
def random_property(m: Machine, option: Term) -> bool:
    """`state(State)` gives what set_random/1 needs to return to this point."""
    words = m.program.state(random_source).getstate()[1]
    state = sum(word << _WORD_BITS * n for n, word in enumerate(words))
    return unify(option, ["state", state], m.trail)


@builtin("current_arithmetic_function", 1)
def current_arithmetic_function(m: Machine, head: Term) -> Answers:
    """The term's functor can be evaluated."""
    head = strip_module(m, head)[1]
    keys = [*FUNCTIONS, ("roundtoward", 2), *m.program.state(user_functions)]
    if not isinstance(head, Var):
        return key_of(require_callable(head)) in keys
    heads = ([name, *(Var() for _ in range(n))] if n else name for name, n in keys)
    return unify_each(m, head, heads)


@builtin("arithmetic_function", 1, det=True, meta=":", library="arithmetic")
def arithmetic_function(m: Machine, function: Term) -> bool:
    """Makes Name/Arity evaluable, through the predicate with one more argument."""
    module, function = strip_module(m, function)
    if not has_functor(require_bound(function), "/", 2):
        raise type_error("predicate_indicator", function)
    key = (require_atom(function[1]), require_count(function[2]))
    if key in FUNCTIONS:
        raise permission_error("redefine", "arithmetic_function", function)
    m.program.state(user_functions)[key] = module
    return True


@builtin("arithmetic_expression_value", 2, det=True, library="arithmetic")
def arithmetic_expression_value(m: Machine, expression: Term, value: Term) -> bool:
    """As is/2, with its arguments the other way round."""
    return unify(value, evaluate(strip_module(m, expression)[1]), m.trail)


def _declare_function(name: str, functor: str, arity: int) -> None:
    def apply_function(m: Machine, *args: Term) -> bool:
        return unify(args[-1], evaluate([functor, *args[:-1]]), m.trail)

    apply_function.__doc__ = f"The function {functor}/{arity}, with its result last."
    builtin(name, arity + 1, det=True, library="quintus")(apply_function)


for (
    _name
) in "abs acos asin atan ceiling cos floor log log10 round sign sin sqrt tan".split():
    _declare_function(_name, _name, 1)
_declare_function("truncate", "truncate", 1)
_declare_function("atan2", "atan2", 2)
_declare_function("pow", "**", 2)
