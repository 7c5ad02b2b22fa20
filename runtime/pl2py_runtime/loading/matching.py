"""`Head, Guard => Body` rules as clauses: they match without binding, and commit."""

from __future__ import annotations

from ..core.checks import require_callable
from ..core.terms import Var, conjunction, deref, has_functor, indicator

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.terms import Key, Term


def split_guard(left: Term) -> tuple[Term, Term | None]:
    left = deref(left)
    return (left[1], left[2]) if has_functor(left, ",", 2) else (left, None)


def matching_clause(head: Term, guard: Term | None, body: Term) -> tuple[Term, Term]:
    """A head with only variables, and a body that first tests them against the pattern."""
    tests: list[Term] = []
    if type(require_callable(head)) is list:
        seen: set[Var] = set()
        pending: list[tuple[Var, Term]] = []
        head = [head[0], *_places(head[1:], seen, pending)]
        while pending:
            place, pattern = pending.pop()
            if type(pattern) is list:
                shape: Term = [pattern[0], *_places(pattern[1:], seen, pending)]
            elif type(pattern) is tuple:
                shape = tuple(_places(pattern, seen, pending))
            else:
                tests.append(["==", place, pattern])
                continue
            tests += ["nonvar", place], ["=", place, shape]
        # A repeated variable is compared only once every place has its value.
        tests.sort(key=lambda test: test[0] == "==" and isinstance(test[2], Var))
    if guard is not None:
        tests.append(guard)
    return head, conjunction([*tests, "!", body])


def _places(
    patterns: Term, seen: set[Var], pending: list[tuple[Var, Term]]
) -> list[Var]:
    """A variable for each pattern. Those that still need a test go to `pending`."""
    places, untested = [], []
    for pattern in map(deref, patterns):
        if isinstance(pattern, Var) and pattern not in seen:
            seen.add(pattern)
            places.append(pattern)
        else:
            places.append(Var())
            untested.append((places[-1], pattern))
    pending += reversed(untested)
    return places


def no_match_clause(module: str, key: Key) -> tuple[list[Term], Term]:
    """The arguments and body of the clause that comes after all of a predicate's rules."""
    args: list[Term] = [Var() for _ in range(key[1])]
    goal, culprit = [key[0], *args] if args else key[0], indicator(key)
    if module != "user":
        goal, culprit = [":", module, goal], [":", module, culprit]
    formal = ["existence_error", "matching_rule", goal]
    return args, ["throw", ["error", formal, ["context", culprit, Var()]]]
