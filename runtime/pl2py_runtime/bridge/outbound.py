"""From terms to Python values. The result shares nothing with the machine."""

from __future__ import annotations

from ..core import terms
from ..core.terms import DICT, NIL, AttVar, String, deref, split_list
from .inbound import PythonObject
from .pickling import DEEP_EVERY, DeepDict, DeepList
from .plain_lists import PLAIN_TYPES, plain_values
from .values import Text, Var, make_term

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Mapping
    from typing import Any

    from ..core.terms import Term

_CONSTANTS = {"true": True, "false": False, "none": None}
_OPEN = object()

# A shared list or dict is converted afresh each time, so that changing one leaves the
# others alone. That stops after this many containers, because it may be exponential.
_UNSHARED_CONTAINERS = 100_000


class Outbound:
    """Converts the terms of one answer, in which a variable is always the same Var."""

    __slots__ = ("variables",)

    def __init__(self, given: Mapping[Any, Term] | None = None) -> None:
        """Each public Var in `given` comes back as itself while its term is unbound."""
        self.variables: dict[Term, Any] = {}
        if given:
            for public, term in given.items():
                if isinstance(term := deref(term), terms.Var):
                    self.variables.setdefault(term, public)

    def convert(self, term: Term) -> Any:
        return self.convert_all((term,))[0]

    def convert_all(self, roots: Iterable[Term]) -> list[Any]:
        path: list[tuple[Term, bool, Iterator[Term], list[Any]]] = []
        seen: dict[int, Any] = {}
        remaining: Iterator[Term] = iter(roots)
        values: list[Any] = []
        opened = 0
        variable = terms.Var
        while True:
            for term in remaining:
                while type(term) is variable and term.ref is not None:
                    term = term.ref
                kind = type(term)
                if kind is int or kind is str or kind is float:
                    values.append(term)
                    continue
                if kind is not list and kind is not tuple:
                    values.append(self._leaf(term))
                    continue
                if kind is list and PLAIN_TYPES.issuperset(map(type, term)):
                    values.append(self.compound(term[0], term[1:]))
                    continue
                if id(term) in seen:
                    earlier = seen[id(term)]
                    values.append(self.cycle() if earlier is _OPEN else earlier)
                    continue
                proper = False
                if kind is list:
                    parts = term[2:] if term[0] is DICT else term[1:]
                elif (items := plain_values(term)) is not None:
                    values.append(items)
                    continue
                else:
                    parts, end = split_list(term)
                    proper = end is NIL
                    if type(end) is tuple:
                        values.append(self.cycle())
                        continue
                    if not proper:
                        parts.append(end)
                    elif PLAIN_TYPES.issuperset(map(type, parts)):
                        values.append(parts)
                        continue
                path.append((term, proper, remaining, values))
                seen[id(term)] = _OPEN
                remaining, values = iter(parts), []
                opened += 1
                break
            else:
                if not path:
                    return values
                deep = not len(path) % DEEP_EVERY
                term, proper, remaining, siblings = path.pop()
                value: Any
                if proper:
                    value = DeepList(values) if deep else values
                elif type(term) is tuple:
                    value = _partial_list(values)
                elif term[0] is DICT:
                    pairs = zip(values[::2], values[1::2], strict=False)
                    value = DeepDict(pairs) if deep else dict(pairs)
                else:
                    value = self.compound(str(term[0]), values)
                siblings.append(value)
                values = siblings
                if opened > _UNSHARED_CONTAINERS or not isinstance(value, (list, dict)):
                    seen[id(term)] = value
                else:
                    del seen[id(term)]

    def compound(self, name: str, args: list[Any]) -> Any:
        if name == "@" and len(args) == 1 and type(args[0]) is str:
            if args[0] in _CONSTANTS:
                return _CONSTANTS[args[0]]
        return make_term(name, tuple(args))

    def cycle(self) -> Any:
        """What stands where a term leads back into itself."""
        raise ValueError("a cyclic term cannot be passed to Python")

    def _leaf(self, term: Term) -> Any:
        kind = type(term)
        if term is NIL:
            return []
        if kind is String:
            return Text(term.text)
        if kind is terms.Var or kind is AttVar:
            if term not in self.variables:
                self.variables[term] = Var()
            return self.variables[term]
        if kind is PythonObject:
            return term.value
        return "dict" if term is DICT else term


def _partial_list(values: list[Any]) -> Any:
    value = values.pop()
    for item in reversed(values):
        value = make_term("[|]", (item, value))
    return value
