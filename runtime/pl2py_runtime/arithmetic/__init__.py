"""Arithmetic: the evaluator, and the functions that compiled code calls directly.

Each of FUNCTIONS and COMPARISONS takes evaluated numbers, checks them and raises Thrown.
"""

from .comparison import COMPARISONS
from .evaluation import evaluate
from .table import FUNCTIONS, IMPURE, MODE_DEPENDENT

__all__ = ["COMPARISONS", "FUNCTIONS", "IMPURE", "MODE_DEPENDENT", "evaluate"]
