"""Dicts as terms: `[DICT, tag, key1, value1, ...]`, with the keys in standard order."""

from __future__ import annotations

from ..core.terms import DICT, NIL, deref

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.terms import Term

DOT = "$dot"  # `Dict.key` is read as '$dot'(Dict, key)


def is_dict(term: Term) -> bool:
    return type(term) is list and term[0] is DICT and len(term) % 2 == 0


def is_key(term: Term) -> bool:
    return type(term) is str or type(term) is int or term is NIL


def key_order(key: Term) -> tuple[int, Term]:
    return (0, key) if type(key) is int else (1, "") if key is NIL else (2, key)


def make_dict(tag: Term, entries: dict[Term, Term]) -> Term:
    term = [DICT, tag]
    for key in sorted(entries, key=key_order):
        term += key, entries[key]
    return term


def entries_of(term: Term) -> dict[Term, Term]:
    return dict(zip(map(deref, term[2::2]), term[3::2], strict=True))
