"""Finds the point in a rule after which no later rule can apply, so no choice is needed.

A rule's head and first tests say things about places in the call's arguments. A place is a
path: an argument's position, then positions inside it.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING, TypeAlias
from weakref import WeakKeyDictionary

from pl2py_runtime.arithmetic import IMPURE
from pl2py_runtime.core.indexing import index_key
from pl2py_runtime.core.terms import NIL, String, Var, deref, is_atomic, key_of

from ..ir.goals import Call, Compare, Goal, Rule, Test, Unify, arguments, subterms
from ..ir.lowering import CONSTRAINTS, is_constraint

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

Path: TypeAlias = tuple[int, ...]

_MAX_DEPTH = 4
_NUMBERS = frozenset({"integer", "float", "rational"})
_ATOMIC = _NUMBERS | {"atom", "nil", "string", "blob"}
_ALL_KINDS = _ATOMIC | {"compound"}
_KINDS_BY_TEST = {
    "var": frozenset[str](),
    "nonvar": _ALL_KINDS,
    "atom": frozenset({"atom"}),
    "integer": frozenset({"integer"}),
    "float": frozenset({"float"}),
    "number": _NUMBERS,
    "atomic": _ATOMIC,
    "compound": frozenset({"compound"}),
    "callable": frozenset({"atom", "compound"}),
    "string": frozenset({"string"}),
}
# What each comparison allows; `?` is NaN.
_OUTCOMES = {"<": "<", ">": ">", "=<": "<=", ">=": ">=", "=:=": "=", "=\\=": "<>?"}
_OUTCOMES |= {"@<": "<", "@>": ">", "@=<": "<=", "@>=": ">=", "==": "=", "=": "="}
_MIRROR = str.maketrans("<>", "><")


def passes(test: str, kind: str, iso: bool) -> bool:
    """Whether a bound term of this kind passes the type test. The standard's `[]` is an atom."""
    return ("atom" if iso and kind == "nil" else kind) in _KINDS_BY_TEST[test]


def kind_of(term: Term) -> str:
    """The kind of a term that is not a variable."""
    kinds = {str: "atom", int: "integer", float: "float", String: "string"}
    if not is_atomic(term):
        return "compound"
    return "nil" if term is NIL else kinds.get(type(term), "rational")


@dataclass(frozen=True)
class Shape:
    """The term at a place is of one of these kinds and, if given, has this index key."""

    path: Path
    kinds: frozenset[str]
    key: Hashable = None


@dataclass(frozen=True)
class Relation:
    """How two operands compare: as numbers, or by the standard order."""

    numeric: bool
    left: Hashable
    right: Hashable
    outcomes: str
    paths: frozenset[Path]
    on_variables: bool = (
        False  # a constraint, which also holds of what is still unbound
    )


Fact: TypeAlias = Shape | Relation


class _Reading:
    """The facts of one rule, each with the number of body goals that it takes."""

    def __init__(self, rule: Rule) -> None:
        self.facts: list[tuple[int, Fact]] = []
        self._paths: dict[Var, Path] = {}
        self._done = 0
        for position, arg in enumerate(rule.head):
            self._match((position,), arg)
        for self._done, goal in enumerate(rule.body, 1):  # noqa: B020
            if not self._read(goal):
                break

    def _note(self, fact: Fact) -> None:
        self.facts.append((self._done, fact))

    def _match(self, path: Path, term: Term) -> None:
        term = deref(term)
        if type(term) is Var:
            if (first := self._paths.setdefault(term, path)) != path:
                self._note(Relation(False, first, path, "=", frozenset({first, path})))
            return
        self._note(Shape(path, frozenset({kind_of(term)}), index_key(term)))
        if not is_atomic(term) and len(path) < _MAX_DEPTH:
            for position, arg in enumerate(arguments(term)):
                self._match((*path, position), arg)

    def _read(self, goal: Goal) -> bool:
        """False at the first goal that may have an effect, or raise an error of its own."""
        match goal:
            case Unify(left, right):
                for variable, term in ((deref(left), right), (deref(right), left)):
                    if type(variable) is Var and variable in self._paths:
                        self._match(self._paths[variable], term)
                        break
            case Test(name, (arg,), negated):
                if type(deref(arg)) is Var and deref(arg) in self._paths:
                    cases = product(_ALL_KINDS, (False, True))
                    kinds = {k for k, iso in cases if passes(name, k, iso) != negated}
                    self._note(Shape(self._paths[deref(arg)], frozenset(kinds)))
            case Test(name, (left, right), negated):
                outcomes = (
                    set("<=>") - set(_OUTCOMES[name]) if negated else _OUTCOMES[name]
                )
                self._relate(False, left, right, "".join(sorted(outcomes)))
            case Compare(operator, left, right):
                return self._relate(True, left, right, _OUTCOMES[operator])
            case Call((name, _), (left, right)) if is_constraint(goal):
                self._relate(
                    True, left, right, _OUTCOMES[CONSTRAINTS[name]], on_variables=True
                )
                return False
            case _:
                return False
        return True

    def _relate(
        self,
        numeric: bool,
        left: Term,
        right: Term,
        outcomes: str,
        on_variables: bool = False,
    ) -> bool:
        terms = list(subterms([left, right]))
        variables = [term for term in terms if type(term) is Var]
        if (
            any(variable not in self._paths for variable in variables)
            or len(terms) > 24
        ):
            return False
        if numeric and any(key_of(term) in IMPURE for term in terms):
            return False
        paths = frozenset(self._paths[variable] for variable in variables)
        self._note(
            Relation(
                numeric,
                self._operand(left),
                self._operand(right),
                outcomes,
                paths,
                on_variables,
            )
        )
        return True

    def _operand(self, term: Term) -> Hashable:
        term = deref(term)
        if type(term) is Var:
            return self._paths[term]
        if is_atomic(term):
            return ("constant", index_key(term))
        return ("compound", index_key(term), *map(self._operand, arguments(term)))


_facts: WeakKeyDictionary[Rule, list[tuple[int, Fact]]] = WeakKeyDictionary()


def facts_of(rule: Rule) -> list[tuple[int, Fact]]:
    if rule not in _facts:
        _facts[rule] = _Reading(rule).facts
    return _facts[rule]


def commit_point(
    rule: Rule, later: Sequence[Rule], trusted: Callable[[Fact], bool]
) -> int | None:
    """How many of the rule's goals must succeed before all of `later` are ruled out.

    A fact is `trusted` if it tells about the call as it came, whatever a rule binds.
    """
    own = [(done, fact) for done, fact in facts_of(rule) if trusted(fact)]
    point = 0
    for other in later:
        theirs = [fact for _, fact in facts_of(other)]
        for count, (done, _) in enumerate(own, 1):
            if _excludes([fact for _, fact in own[:count]], theirs, trusted):
                point = max(point, done)
                break
        else:
            return None
    return point


def _excludes(
    known: list[Fact], theirs: list[Fact], trusted: Callable[[Fact], bool]
) -> bool:
    for fact in theirs:
        if trusted(fact) and any(_contradict(mine, fact) for mine in known):
            return True
        if isinstance(fact, Relation) and fact.numeric and not _is_safe(fact, known):
            return False  # skipping that rule could hide its error
    return False


def _is_safe(comparison: Relation, known: list[Fact]) -> bool:
    safe: set[Hashable] = set()
    for fact in known:
        if isinstance(fact, Shape) and fact.kinds <= _NUMBERS:
            safe.add(fact.path)
        elif isinstance(fact, Relation) and fact.numeric:
            safe |= {fact.left, fact.right, *fact.paths}
    sides = (comparison.left, comparison.right)
    return all(side in safe or _integer(side) is not None for side in sides)


def _integer(operand: Hashable) -> int | None:
    match operand:
        case ("constant", int(value)):
            return value
    return None


def _contradict(mine: Fact, theirs: Fact) -> bool:
    if isinstance(mine, Shape) and isinstance(theirs, Shape):
        differ = None not in (mine.key, theirs.key) and mine.key != theirs.key
        return mine.path == theirs.path and (differ or not mine.kinds & theirs.kinds)
    if isinstance(mine, Relation) and isinstance(theirs, Relation):
        return _relations_contradict(mine, theirs)
    shape, relation = (mine, theirs) if isinstance(mine, Shape) else (theirs, mine)
    assert isinstance(shape, Shape) and isinstance(relation, Relation)
    if shape.key is None or "compound" in shape.kinds:
        return False
    if relation.numeric and type(shape.key) is not int:
        return False
    equality = Relation(
        relation.numeric, shape.path, ("constant", shape.key), "=", frozenset()
    )
    return _relations_contradict(equality, relation)


def _relations_contradict(mine: Relation, theirs: Relation) -> bool:
    # Identical terms are equal as numbers too, but comparing them might raise an error.
    if mine.numeric != theirs.numeric and not (theirs.outcomes == "=" and mine.numeric):
        return False
    allowed = (
        mine.outcomes
        if mine.numeric == theirs.numeric
        else mine.outcomes.replace("?", "=")
    )
    for left, right, outcomes in (
        (theirs.left, theirs.right, theirs.outcomes),
        (theirs.right, theirs.left, theirs.outcomes.translate(_MIRROR)),
    ):
        if left != mine.left:
            continue
        if right == mine.right:
            return not set(allowed) & set(outcomes)
        a, b = _integer(mine.right), _integer(right)
        if a is not None and b is not None and mine.numeric and theirs.numeric:
            low, high = (allowed, outcomes) if a < b else (outcomes, allowed)
            return ">" not in low and "<" not in high
    return False
