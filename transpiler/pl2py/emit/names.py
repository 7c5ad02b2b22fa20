"""Python names for Prolog's. Functions hold `_` and a digit, and locals never do."""

from __future__ import annotations

import builtins
import keyword
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from pl2py_runtime.core.terms import Var, deref
from pl2py_runtime.linking.compiled import HELPERS

from ..ir.code import Name
from ..ir.goals import Rule

if TYPE_CHECKING:
    from pl2py_runtime.core.terms import Term

_SIGNS = dict(
    zip(
        "+-*/\\^<>=~:.?@#&!;,|",
        "plus minus star slash backslash caret less greater equal tilde colon dot"
        " question at hash and bang semicolon comma bar".split(),
        strict=True,
    )
)
_PYTHON = frozenset({*keyword.kwlist, "l", "type", "len", "next", "range", "reversed"})
_PYTHON |= {"int", "float", "str", "list", "tuple", "min", "max", "abs"}
_MACHINE = frozenset({"m", "k", "goal", "trail", "mark", "matched", "due", "unbound"})
TRAIL, MATCHED = Name("trail"), Name("matched")
MARKS = [Name("mark"), *(Name(f"mark{number}") for number in range(2, 25))]
RESERVED_LOCALS = _PYTHON | _MACHINE | {*HELPERS, "unit", "linker"}
RESERVED_LOCALS |= {mark.id for mark in MARKS}


def identifier(text: str) -> str:
    """Letters, digits and underscores that recall the text. Two texts may give the same."""
    if not (text.isascii() and text.isidentifier()):
        plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
        spelled = re.sub(r"[^\w ]", lambda sign: f"_{_SIGNS.get(sign[0], '')}_", plain)
        text = re.sub(r"[\W_]+", "_", spelled)
    text = text.lstrip("_")[:80]
    return text if text[:1].isalpha() else f"p_{text}"


def local_name(variable: str) -> str:
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", "_", identifier(variable)).lower()
    return re.sub(r"_+(?=\d)", "", words).rstrip("_")


class Namespace:
    """Hands out names, each once."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = set(taken)
        self._counts: dict[str, int] = {}  # the last number that each stem was given

    def copy(self) -> Namespace:
        other = Namespace(self._taken)
        other._counts = dict(self._counts)
        return other

    def __contains__(self, name: str) -> bool:
        return name in self._taken

    def claim(self, wanted: str) -> str:
        name = (
            f"{wanted}_"
            if wanted in RESERVED_LOCALS and wanted in self._taken
            else wanted
        )
        count = self._counts.get(wanted, 1)
        while name in self._taken:
            count = self._counts[wanted] = count + 1
            name = f"{wanted}{count}"
            if wanted[-1].isdigit():
                name = f"{wanted}_next{count - 1 if count > 2 else ''}"
        self._taken.add(name)
        return name


def module_namespace(predicate_names: Iterable[str]) -> Namespace:
    """The module's predicates are its attributes, so no global may have their names."""
    return Namespace({*predicate_names, *vars(builtins), *keyword.kwlist, "prolog"})


def argument_names(rules: Sequence[Rule], arity: int) -> list[str]:
    """For each argument, what the rules most often call it."""
    names: list[str] = []
    for position in range(arity):
        args = [(deref(rule.head[position]), rule) for rule in rules]
        called = Counter(
            local_name(rule.names[arg])
            for arg, rule in args
            if type(arg) is Var and arg in rule.names
        )
        free = [name for name, _ in called.most_common() if name not in names]
        names.append(
            free[0] if free else _by_shape([arg for arg, _ in args], position, names)
        )
    return names


def _by_shape(args: Sequence[Term], position: int, taken: Sequence[str]) -> str:
    if any(type(arg) is tuple for arg in args) and "items" not in taken:
        return "items"
    return f"arg{position + 1}"
