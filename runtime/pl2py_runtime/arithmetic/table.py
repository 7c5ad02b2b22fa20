"""Every evaluable functor, and the function behind it."""

from __future__ import annotations

from . import basic, constants, floats, integers, powers, rounding

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..core.terms import Key
    from .numeric import Number

FUNCTIONS: dict[Key, Callable[..., Number]] = {
    ("+", 2): basic.add,
    ("plus", 2): basic.add,
    ("-", 2): basic.subtract,
    ("*", 2): basic.multiply,
    ("/", 2): basic.divide,
    ("rdiv", 2): basic.rational_divide,
    ("-", 1): basic.negate,
    ("+", 1): basic.identity,
    ("eval", 1): basic.identity,
    ("abs", 1): basic.absolute,
    ("sign", 1): basic.sign,
    ("succ", 1): basic.successor,
    ("max", 2): basic.maximum,
    ("min", 2): basic.minimum,
    ("numerator", 1): basic.numerator,
    ("denominator", 1): basic.denominator,
    ("//", 2): integers.int_divide,
    ("div", 2): integers.floor_divide,
    ("mod", 2): integers.modulo,
    ("rem", 2): integers.remainder,
    ("/\\", 2): integers.bit_and,
    ("\\/", 2): integers.bit_or,
    ("xor", 2): integers.bit_xor,
    ("\\", 1): integers.bit_not,
    ("<<", 2): integers.shift_left,
    (">>", 2): integers.shift_right,
    ("gcd", 2): integers.gcd,
    ("lcm", 2): integers.lcm,
    ("msb", 1): integers.highest_bit,
    ("lsb", 1): integers.lowest_bit,
    ("popcount", 1): integers.count_bits,
    ("getbit", 2): integers.get_bit,
    ("powm", 3): integers.modular_power,
    ("**", 2): powers.power,
    ("^", 2): powers.caret_power,
    ("float", 1): rounding.to_float,
    ("integer", 1): rounding.to_integer,
    ("round", 1): rounding.round_nearest,
    ("floor", 1): rounding.floor,
    ("ceiling", 1): rounding.ceiling,
    ("ceil", 1): rounding.ceiling,
    ("truncate", 1): rounding.truncate,
    ("trunc", 1): rounding.truncate,
    ("float_integer_part", 1): rounding.integer_part,
    ("float_fractional_part", 1): rounding.fractional_part,
    ("rational", 1): rounding.to_rational,
    ("rationalize", 1): rounding.rationalize,
    ("sqrt", 1): floats.sqrt,
    ("exp", 1): floats.exp,
    ("log", 1): floats.log,
    ("log", 2): floats.log_to_base,
    ("log2", 1): floats.log2,
    ("log10", 1): floats.log10,
    ("sin", 1): floats.sin,
    ("cos", 1): floats.cos,
    ("tan", 1): floats.tan,
    ("cot", 1): floats.cot,
    ("asin", 1): floats.asin,
    ("acos", 1): floats.acos,
    ("atan", 1): floats.atan,
    ("atan", 2): floats.atan2,
    ("atan2", 2): floats.atan2,
    ("acot", 1): floats.acot,
    ("sinh", 1): floats.sinh,
    ("cosh", 1): floats.cosh,
    ("tanh", 1): floats.tanh,
    ("asinh", 1): floats.asinh,
    ("acosh", 1): floats.acosh,
    ("atanh", 1): floats.atanh,
    ("acoth", 1): floats.acoth,
    ("erf", 1): floats.erf,
    ("erfc", 1): floats.erfc,
    ("lgamma", 1): floats.lgamma,
    ("copysign", 2): floats.copysign,
    ("nexttoward", 2): floats.next_toward,
    ("pi", 0): constants.pi,
    ("e", 0): constants.euler,
    ("inf", 0): constants.infinity,
    ("infinite", 0): constants.infinity,
    ("nan", 0): constants.not_a_number,
    ("epsilon", 0): constants.epsilon,
    ("max_integer", 0): constants.max_integer,
    ("min_integer", 0): constants.min_integer,
    ("max_tagged_integer", 0): constants.max_tagged_integer,
    ("min_tagged_integer", 0): constants.min_tagged_integer,
    ("cputime", 0): constants.cpu_time,
    ("realtime", 0): constants.real_time,
    ("random", 1): constants.random_below,
    ("random_float", 0): constants.random_float,
}

# These may give another result each time.
IMPURE = frozenset(
    {("cputime", 0), ("realtime", 0), ("random", 1), ("random_float", 0)}
)

# What these return, when they raise no error, depends on `--iso` or on a flag.
MODE_DEPENDENT = frozenset(
    {("/", 2), ("**", 2), ("^", 2), ("round", 1), ("atan", 2), ("atan2", 2)}
    | {("float_integer_part", 1), ("float_fractional_part", 1)}
)
