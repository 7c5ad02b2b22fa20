"""Hashes and sizes of terms. A hash is the same in every run, but not swipl's."""

from __future__ import annotations

from hashlib import sha1

from ...core.checks import require_count, require_integer
from ...core.copying import is_ground
from ...core.errors import domain_error
from ...core.order import variant_key
from ...core.registry import builtin
from ...core.terms import String, Var, deref, is_compound, is_number, name_and_args
from ...core.unify import unify
from ...core.walks import is_cyclic, subterms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term

_HASH_RANGE = 1 << 24
_SMALL_INTEGER_BITS = 56


def _digest(term: Term) -> str:
    parts = [
        "{:x}/{:x}".format(*part.as_integer_ratio()) if is_number(part) else ascii(part)
        for part in variant_key(term)
    ]
    return sha1(" ".join(parts).encode(), usedforsecurity=False).hexdigest()


def _top_of(term: Term, depth: int) -> Term:
    """A flat term for what lies within `depth` levels of the top."""
    top: list[Term] = ["top"]
    level = [term]
    while level and depth:
        below: list[Term] = []
        for part in map(deref, level):
            name, args = name_and_args(part)
            top += name, len(args)
            below += args
        level, depth = below, depth - 1
    return top


@builtin("term_hash", 2, det=True, pure=True)
@builtin("hash_term", 2, det=True, pure=True, library="backcomp")
def term_hash(m: Machine, term: Term, result: Term) -> bool:
    """A 24-bit hash of a ground term. For any other, the result stays unbound."""
    if not is_ground(term):
        return True
    return variant_hash(m, _top_of(term, 4) if is_cyclic(term) else term, result)


@builtin("term_hash", 4, det=True, pure=True)
def bounded_hash(
    m: Machine, term: Term, depth: Term, limit: Term, result: Term
) -> bool:
    """As term_hash/2, of the term down to a depth, and below a limit."""
    levels, modulus = require_count(depth), require_integer(limit)
    if modulus < 1:
        raise domain_error("not_less_than_one", modulus)
    top = _top_of(term, min(levels, 4) if is_cyclic(term) else levels)
    if any(isinstance(part, Var) for part in top):
        return True
    return unify(result, int(_digest(top), 16) % modulus, m.trail)


@builtin("variant_hash", 2, det=True, pure=True)
def variant_hash(m: Machine, term: Term, result: Term) -> bool:
    """A 24-bit hash that variants share."""
    return unify(result, int(_digest(term), 16) % _HASH_RANGE, m.trail)


@builtin("variant_sha1", 2, det=True, pure=True)
def variant_sha1(m: Machine, term: Term, result: Term) -> bool:
    """An atom of 40 hexadecimal digits that variants share."""
    return unify(result, _digest(term), m.trail)


def _cells(term: Term) -> int:
    if is_compound(term):
        return len(name_and_args(term)[1]) + 1
    if type(term) is String:
        return 3 + (len(term.text) + 1) // 8
    if type(term) is int:
        bits = term.bit_length()
        return 0 if bits <= _SMALL_INTEGER_BITS else 3 + bits // 64
    return 3 if is_number(term) else 0


@builtin("term_size", 2, det=True, library="terms")
def term_size(m: Machine, term: Term, size: Term) -> bool:
    """How many 64-bit cells the term would take, with shared compounds counted once."""
    return unify(size, sum(map(_cells, subterms(term))), m.trail)
