"""Putting texts together, and finding the ways in which one was."""

from __future__ import annotations

from ...core.checks import require_atom, require_bound
from ...core.errors import domain_error, instantiation_error, type_error
from ...core.registry import builtin, unify_each
from ...core.terms import NIL, String, Var, deref, make_atom, make_list, split_list
from ...core.text import (
    atomic_text,
    chars_of,
    codes_of,
    require_atomic_text,
    require_text,
)
from ...core.unify import unify
from .matching import is_unbound, unify_string

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from ...core.machine import Machine
    from ...core.registry import Answers
    from ...core.terms import Term


def _concatenate(
    m: Machine,
    terms: tuple[Term, Term, Term],
    read: Callable[[Machine, Term], str],
    make: Callable[[str], Term],
) -> Answers:
    """Relate two parts and their whole, in every mode."""
    left = None if is_unbound(terms[0]) else read(m, terms[0])
    right = None if is_unbound(terms[1]) else read(m, terms[1])
    whole = None if is_unbound(terms[2]) else read(m, terms[2])
    if left is not None and right is not None:
        if whole is None:
            return unify(terms[2], make(left + right), m.trail)
        return whole == left + right
    if whole is None:
        raise instantiation_error()
    if left is not None:
        rest = whole[len(left) :]
        return whole.startswith(left) and unify(terms[1], make(rest), m.trail)
    if right is not None:
        rest = whole.removesuffix(right)
        return whole.endswith(right) and unify(terms[0], make(rest), m.trail)
    return unify_each(m, terms[:2], _splits(whole, make))


def _splits(whole: str, make: Callable[[str], Term]) -> Iterator[Term]:
    return ((make(whole[:n]), make(whole[n:])) for n in range(len(whole) + 1))


def _read_part(m: Machine, term: Term) -> str:
    if (text := atomic_text(m, term)) is not None:
        return text
    return require_atomic_text(m, term, "atom" if deref(term) is NIL else "atomic")


@builtin("atom_concat", 3, iso=True, pure=True)
def atom_concat(m: Machine, left: Term, right: Term, whole: Term) -> Answers:
    """The third atom is the first followed by the second. Given only it, each split."""
    left, right, iso = deref(left), deref(right), m.program.iso
    if type(left) is str and type(right) is str and is_unbound(whole):
        return unify(whole, make_atom(left + right, iso), m.trail)
    if not iso:
        return _concatenate(m, (left, right, whole), _read_part, str)
    if is_unbound(left) or is_unbound(right):
        require_bound(whole)
    return _concatenate(
        m,
        (left, right, whole),
        lambda _, term: require_atom(term),
        lambda text: make_atom(text, iso),
    )


@builtin("concat", 3, pure=True, library="backcomp")
def concat(m: Machine, left: Term, right: Term, whole: Term) -> Answers:
    """The old name of atom_concat/3."""
    return atom_concat(m, left, right, whole)


@builtin("string_concat", 3, pure=True)
def string_concat(m: Machine, left: Term, right: Term, whole: Term) -> Answers:
    """As atom_concat/3, with strings for results."""
    left, right = deref(left), deref(right)
    if type(left) is String and type(right) is String and is_unbound(whole):
        return unify(whole, String(left.text + right.text), m.trail)
    return _concatenate(m, (left, right, whole), _read_part, String)


@builtin("text_concat", 3, pure=True, library="strings")
def text_concat(m: Machine, left: Term, right: Term, whole: Term) -> Answers:
    """As atom_concat/3, for any text. Results are of the kind that was given."""
    terms = deref(left), deref(right), deref(whole)
    cells = [term for term in terms if type(term) is tuple]
    make: Callable[[str], Term] = str
    if String in map(type, terms):
        make = String
    elif cells:
        make = codes_of if type(deref(cells[0][0])) is int else chars_of
    return _concatenate(m, terms, require_text, make)


@builtin("atomic_concat", 3, det=True, pure=True)
def atomic_concat(m: Machine, left: Term, right: Term, whole: Term) -> bool:
    """The atom made of two atomic terms."""
    text = require_atomic_text(m, left) + require_atomic_text(m, right)
    return unify(whole, make_atom(text, m.program.iso), m.trail)


def _joined(m: Machine, parts: Term, separator: str) -> str | None:
    """None if the list, or an element of it, is unbound."""
    items, end = split_list(parts)
    texts = []
    for item in items:
        text = item if type(item) is str else atomic_text(m, item)
        if text is None:
            if is_unbound(item):
                return None
            raise type_error("text", item)
        texts.append(text)
    if end is not NIL and not isinstance(end, Var):
        raise type_error("list", end)
    return separator.join(texts) if end is NIL else None


def _require_joined(m: Machine, parts: Term, separator: str) -> str:
    text = _joined(m, parts, separator)
    if text is None:
        raise instantiation_error()
    return text


@builtin("atomic_list_concat", 2, det=True, pure=True)
def atomic_list_concat(m: Machine, parts: Term, atom: Term) -> bool:
    """The atom made of a list of atomic terms."""
    return unify(atom, make_atom(_require_joined(m, parts, ""), m.program.iso), m.trail)


@builtin("atomic_list_concat", 3, det=True, pure=True)
def join_or_split(m: Machine, parts: Term, separator: Term, atom: Term) -> bool:
    """Joins a list with a separator. If the list is not all known, splits the atom instead."""
    glue, iso = require_atomic_text(m, separator, "text"), m.program.iso
    text = _joined(m, parts, glue)
    if text is not None:
        return unify(atom, make_atom(text, iso), m.trail)
    whole = require_atomic_text(m, atom)
    if not glue:
        raise domain_error("non_empty_atom", separator)
    atoms = [make_atom(part, iso) for part in whole.split(glue)]
    return unify(parts, make_list(atoms), m.trail)


@builtin("concat_atom", 2, det=True, pure=True, library="backcomp")
def concat_atom(m: Machine, parts: Term, atom: Term) -> bool:
    """The old name of atomic_list_concat/2."""
    return atomic_list_concat(m, parts, atom)


@builtin("concat_atom", 3, det=True, pure=True, library="backcomp")
def concat_atom_with(m: Machine, parts: Term, separator: Term, atom: Term) -> bool:
    """The old name of atomic_list_concat/3."""
    return join_or_split(m, parts, separator, atom)


@builtin("atomics_to_string", 2, det=True, pure=True)
def atomics_to_string(m: Machine, parts: Term, string: Term) -> bool:
    """The string made of a list of atomic terms."""
    return unify_string(m, string, _require_joined(m, parts, ""))


@builtin("atomics_to_string", 3, det=True, pure=True)
def join_to_string(m: Machine, parts: Term, separator: Term, string: Term) -> bool:
    """The string made of a list of atomic terms, with a separator between them."""
    glue = require_atomic_text(m, separator, "text")
    return unify_string(m, string, _require_joined(m, parts, glue))
