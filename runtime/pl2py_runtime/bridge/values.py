"""The Python values that stand for Prolog terms with no native counterpart.

Each class names its kind in `__pl2py_kind__`. Other copies of the runtime, of any version,
recognise the values by it, so that attribute, `name` and `args` can never change.
"""

from __future__ import annotations

from itertools import count

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

# Pickles and tracebacks name the public classes by the package, so that files may move.
PACKAGE = __name__.rsplit(".", 2)[0]

_serials = count(1)


def kind_of(value: object) -> str | None:
    """`term`, `var` or `text` for one of these values, from any copy of the runtime."""
    return getattr(type(value), "__pl2py_kind__", None)


class Text(str):
    """A Prolog string. A plain `str` is an atom."""

    __module__ = PACKAGE
    __pl2py_kind__ = "text"
    __slots__ = ()

    def __repr__(self) -> str:
        return f"Text({super().__repr__()})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Text, (str(self),)


class Var:
    """An unbound variable. It equals only itself, and no query ever changes it.

    The name is only for display.
    """

    __module__ = PACKAGE
    __pl2py_kind__ = "var"
    __slots__ = ("name",)

    def __init__(self, name: str | None = None) -> None:
        self.name = name or f"_G{next(_serials)}"

    def __str__(self) -> str:
        return self.name

    def __repr__(self) -> str:
        return f"Var({self.name!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Var, (self.name,)


class Term:
    """A compound term: `Term("point", 1, 2)` is `point(1, 2)`.

    Terms are equal by value, and hashable if their arguments are. `str()` is writeq/1.
    The pattern `Term("point", (x, y))` takes one apart in a `match`.
    """

    __module__ = PACKAGE
    __pl2py_kind__ = "term"
    __match_args__ = ("name", "args")

    _name: str
    _args: tuple[Any, ...]
    _hash: int | None = None

    def __new__(cls, name: str, /, *args: Any) -> Term:
        if not isinstance(name, str):
            raise TypeError(f"a Term's name is a str, not {type(name).__name__}")
        if cls is Term:
            return make_term(str.__str__(name), args)
        term = object.__new__(cls)
        term._name, term._args = str.__str__(name), args
        return term

    @property
    def name(self) -> str:
        """The functor's name."""
        return self._name

    @property
    def args(self) -> tuple[Any, ...]:
        """The arguments."""
        return self._args

    def __eq__(self, other: object) -> bool:
        if kind_of(other) == "term" or isinstance(other, tuple):
            return _equal(self, other)
        return NotImplemented

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return _hash_bottom_up(self) if self._hash is None else self._hash

    def __str__(self) -> str:
        from .display import writeq

        return writeq(self)

    def __repr__(self) -> str:
        from .display import source_text

        return source_text(self)

    def __reduce__(self) -> tuple[Any, ...]:
        from .pickling import reduce_value

        return reduce_value(self)


class TupleTerm(Term, tuple):  # type: ignore[type-arg]
    """`a-b` or `-(a, b, c)`, which is a tuple and a Term at once."""

    _name = "-"
    _args = property(tuple)


def make_term(name: str, args: tuple[Any, ...]) -> Term:
    """`Term(name, *args)` without the checks."""
    if name == "-" and len(args) > 1:
        return tuple.__new__(TupleTerm, args)
    term = object.__new__(Term)
    term._name, term._args = name, args
    return term


def functor_of(value: Any) -> tuple[str, tuple[Any, ...]] | None:
    """The name and arguments of a Term or a tuple."""
    if kind_of(value) == "term":
        return value.name, value.args
    return ("-", value) if isinstance(value, tuple) else None


def _equal(left: object, right: object) -> bool:
    """Python's `==`, at any depth."""
    pending: list[tuple[Any, Any]] = [(left, right)]
    seen: set[tuple[int, int]] = set()
    while pending:
        a, b = pending.pop()
        if a is b:
            continue
        if type(a) is str or type(a) is int:
            if a != b:
                return False
            continue
        if (id(a), id(b)) in seen:
            continue
        seen.add((id(a), id(b)))
        if (one := functor_of(a)) and (other := functor_of(b)):
            if one[0] != other[0] or len(one[1]) != len(other[1]):
                return False
            pending += zip(one[1], other[1], strict=True)
        elif isinstance(a, list) and isinstance(b, list):
            if len(a) != len(b):
                return False
            pending += zip(a, b, strict=True)
        elif isinstance(a, dict) and isinstance(b, dict):
            if a.keys() != b.keys():
                return False
            pending += ((value, b[key]) for key, value in a.items())
        elif a != b:
            return False
    return True


def _hash_bottom_up(root: Term) -> int:
    """Hash the innermost terms first, so that Python's own hash never goes deep."""
    path: list[tuple[object, Iterator[Any]]] = [(root, iter(root._args))]
    result = 0
    while path:
        value, args = path[-1]
        for arg in args:
            if isinstance(arg, Term):
                if arg._hash is None:
                    path.append((arg, iter(arg._args)))
                    break
            elif isinstance(arg, tuple):
                path.append((arg, iter(arg)))
                break
        else:
            path.pop()
            if isinstance(value, Term):
                like_tuple = value._name == "-"
                key = value._args if like_tuple else (value._name, value._args)
                result = value._hash = hash(key)
    return result
