"""What kind of term is this?"""

from __future__ import annotations

from ...core.copying import is_ground
from ...core.registry import builtin
from ...core.terms import (
    DICT,
    NIL,
    Blob,
    Reserved,
    String,
    Var,
    deref,
    is_atomic,
    is_compound,
    is_number,
    split_list,
)
from ...core.unify import unify
from ...core.walks import is_cyclic

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term


@builtin("var", 1, det=True, iso=True, pure=True)
def var(m: Machine, term: Term) -> bool:
    """The term is an unbound variable."""
    return isinstance(deref(term), Var)


@builtin("nonvar", 1, det=True, iso=True, pure=True)
def nonvar(m: Machine, term: Term) -> bool:
    """The term is not an unbound variable."""
    return not isinstance(deref(term), Var)


@builtin("atom", 1, det=True, iso=True, pure=True)
def atom(m: Machine, term: Term) -> bool:
    """The term is an atom. `[]` is one only under `--iso`."""
    term = deref(term)
    return type(term) is str or (term is NIL and m.program.iso)


@builtin("number", 1, det=True, iso=True, pure=True)
def number(m: Machine, term: Term) -> bool:
    """The term is an integer, a rational or a float."""
    return is_number(deref(term))


@builtin("integer", 1, det=True, iso=True, pure=True)
def integer(m: Machine, term: Term) -> bool:
    """The term is an integer."""
    return type(deref(term)) is int


@builtin("float", 1, det=True, iso=True, pure=True)
def float_(m: Machine, term: Term) -> bool:
    """The term is a float."""
    return type(deref(term)) is float


@builtin("rational", 1, det=True, pure=True)
def rational(m: Machine, term: Term) -> bool:
    """The term is an integer or a rational."""
    term = deref(term)
    return type(term) is not float and is_number(term)


@builtin("atomic", 1, det=True, iso=True, pure=True)
def atomic(m: Machine, term: Term) -> bool:
    """The term is neither a variable nor a compound."""
    return is_atomic(deref(term))


@builtin("compound", 1, det=True, iso=True, pure=True)
def compound(m: Machine, term: Term) -> bool:
    """The term is a compound, as a list cell is."""
    return is_compound(deref(term))


@builtin("simple", 1, det=True, pure=True, library="quintus")
def simple(m: Machine, term: Term) -> bool:
    """The term is not a compound."""
    return not is_compound(deref(term))


@builtin("callable", 1, det=True, iso=True, pure=True)
def callable_(m: Machine, term: Term) -> bool:
    """The term is an atom or a compound."""
    term = deref(term)
    if type(term) is list:
        return term[0] is not DICT
    return type(term) is str or type(term) is tuple or (term is NIL and m.program.iso)


@builtin("string", 1, det=True, pure=True)
def string(m: Machine, term: Term) -> bool:
    """The term is a string."""
    return type(deref(term)) is String


@builtin("blob", 2, det=True, pure=True)
def blob(m: Machine, term: Term, kind: Term) -> bool:
    """The term is an atom, a reserved symbol or a handle, of this kind."""
    term = deref(term)
    if isinstance(term, Blob):
        return unify(kind, term.kind, m.trail)
    if type(term) is Reserved:
        return unify(kind, "reserved_symbol", m.trail)
    return type(term) is str and unify(kind, "text", m.trail)


@builtin("is_list", 1, det=True, pure=True)
@builtin("proper_list", 1, det=True, pure=True, library="backcomp")
def is_list(m: Machine, term: Term) -> bool:
    """The term is a list that ends in `[]`."""
    while type(term) is tuple:
        term = term[1]
    return term is NIL or (type(term) is Var and split_list(term)[1] is NIL)


@builtin("ground", 1, det=True, iso=True, pure=True)
def ground(m: Machine, term: Term) -> bool:
    """The term holds no unbound variable."""
    return is_ground(deref(term))


@builtin("cyclic_term", 1, det=True, pure=True)
def cyclic_term(m: Machine, term: Term) -> bool:
    """The term, or a part of it, contains itself."""
    return is_cyclic(term)


@builtin("acyclic_term", 1, det=True, iso=True, pure=True)
def acyclic_term(m: Machine, term: Term) -> bool:
    """The term is finite."""
    return not is_cyclic(term)
