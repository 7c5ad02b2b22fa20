"""How terms are held. This is private: users see the values of `bridge/`.

atom        str                     compound    list: [name, arg1, ...]
number      int, float, Fraction    list cell   2-tuple: (head, tail)
string      String                  []          NIL
variable    Var, AttVar             handle      a subclass of Blob

A term is never None and never a bool. Any argument may be a bound variable.
"""

from __future__ import annotations

from itertools import count

TYPE_CHECKING = False  # importing `typing` would double the runtime's start-up time
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any, TypeAlias

    Term: TypeAlias = Any
    Key: TypeAlias = tuple[Any, int]  # a predicate's name and arity

_serials = count(1)


class Var:
    """A variable: unbound while `ref` is None."""

    __slots__ = ("ref", "_serial", "attributes")
    _serial: int
    attributes: dict[str, Term]  # only an AttVar has them

    def __init__(self) -> None:
        self.ref: Term = None

    @property
    def serial(self) -> int:
        """A stable number, given on first need, that orders and names the variable."""
        try:
            return self._serial
        except AttributeError:
            self._serial = next(_serials)
            return self._serial

    def __repr__(self) -> str:
        return f"_G{self.serial}" if self.ref is None else "<bound variable>"


class AttVar(Var):
    """An unbound variable with attributes. Binding it turns it into a plain Var."""

    __slots__ = ()


class Reserved:
    """A constant that differs from the atom with the same text."""

    __slots__ = ("text",)

    def __init__(self, text: str) -> None:
        self.text = text

    def __repr__(self) -> str:
        return self.text


NIL = Reserved("[]")
DICT = Reserved("dict")  # [DICT, tag, key1, value1, ...], keys in standard order


class String:
    """A string, as opposed to an atom."""

    __slots__ = ("text",)

    def __init__(self, text: str) -> None:
        self.text = text

    def __eq__(self, other: object) -> bool:
        return type(other) is String and other.text == self.text

    def __hash__(self) -> int:
        return hash(self.text)

    def __repr__(self) -> str:
        return f"String({self.text!r})"


class Blob:
    """An atomic handle, such as a stream. Two unify when they are `==`."""

    __slots__ = ()
    kind = "blob"

    def __str__(self) -> str:
        return f"<{self.kind}>({id(self):#x})"


def deref(term: Term) -> Term:
    while type(term) is Var and term.ref is not None:
        term = term.ref
    return term


def is_atom(term: Term) -> bool:
    return type(term) is str or term is NIL


def is_compound(term: Term) -> bool:
    return type(term) is list or type(term) is tuple


def is_atomic(term: Term) -> bool:
    return not isinstance(term, (list, tuple, Var))


def is_number(term: Term) -> bool:
    return type(term) is int or type(term) is float or hasattr(term, "denominator")


def is_callable(term: Term) -> bool:
    return type(term) is str or type(term) is list or type(term) is tuple


def has_functor(term: Term, name: Term, arity: int) -> bool:
    return type(term) is list and len(term) == arity + 1 and term[0] == name


def list_functor(iso: bool) -> str:
    return "." if iso else "[|]"


def make_atom(text: str, iso: bool) -> Term:
    """The atom with this text: the standard has `'[]'` and `[]` as one."""
    return NIL if iso and text == "[]" else text


def make_compound(name: Term, args: Sequence[Term], iso: bool = False) -> Term:
    if len(args) == 2 and name == list_functor(iso):
        return (args[0], args[1])
    return [name, *args]


def name_and_args(term: Term, iso: bool = False) -> tuple[Term, Sequence[Term]]:
    """The functor name and arguments of a term that is not a variable."""
    if type(term) is list:
        return term[0], term[1:]
    if type(term) is tuple:
        return list_functor(iso), term
    return term, ()


def key_of(head: Term) -> Key:
    if type(head) is list:
        return head[0], len(head) - 1
    return ("[|]", 2) if type(head) is tuple else (head, 0)


def indicator(key: Key) -> Term:
    return ["/", key[0], key[1]]


def make_list(items: Sequence[Term], tail: Term = NIL) -> Term:
    for item in reversed(items):
        tail = (item, tail)
    return tail


def split_list(term: Term) -> tuple[list[Term], Term]:
    """The elements, not dereferenced, and what ends them.

    The end is NIL for a list, a variable for a partial one and a cell for a cyclic one.
    """
    items: list[Term] = []
    checkpoint, next_checkpoint = None, 0
    while True:
        while type(term) is tuple:
            item, term = term
            items.append(item)
        if type(term) is not Var or term.ref is None:
            return items, term
        # Cells are immutable, so every cycle passes through a variable.
        if term is checkpoint:
            return items, deref(term)
        if len(items) >= next_checkpoint:
            checkpoint, next_checkpoint = term, 2 * len(items) + 1
        term = term.ref


def operands(term: Term, operator: str) -> list[Term]:
    """The leaves of a tree of one binary operator, such as a conjunction, in order."""
    leaves, pending = [], [term]
    while pending:
        term = deref(pending.pop())
        if has_functor(term, operator, 2):
            pending += term[2], term[1]
        else:
            leaves.append(term)
    return leaves


def conjunction(goals: Sequence[Term]) -> Term:
    if not goals:
        return "true"
    term = goals[-1]
    for goal in reversed(goals[:-1]):
        term = [",", goal, term]
    return term
