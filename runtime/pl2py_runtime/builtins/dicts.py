"""Dicts: `Tag{Key: Value, ...}`."""

from __future__ import annotations

from bisect import bisect_left

from ..core.calling import call_goal
from ..core.checks import require_bound, require_list
from ..core.copying import copy_term
from ..core.errors import Thrown, error, type_error
from ..core.registry import builtin, control, unify_each
from ..core.terms import NIL, Var, deref, has_functor, make_list, operands
from ..core.unify import Undo, unify
from ..syntax.dicts import entries_of, is_dict, is_key, key_order, make_dict

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.machine import Goal, Machine, Step
    from ..core.registry import Answers
    from ..core.terms import Term

_PAIR_NAMES = ("-", "=", ":")


def _require_dict(term: Term) -> Term:
    term = require_bound(term)
    if not is_dict(term):
        raise type_error("dict", term)
    return term


def _require_key(term: Term) -> Term:
    term = require_bound(term)
    if not is_key(term):
        raise type_error("dict-key", term)
    return term


def _place(term: Term, key: Term) -> int:
    """The position in the dict of the key's value, or 0."""
    places = range(2, len(term), 2)
    found = bisect_left(places, key_order(key), key=lambda n: key_order(deref(term[n])))
    if found < len(places) and deref(term[places[found]]) == key:
        return places[found] + 1
    return 0


def _missing(key: Term, term: Term) -> Thrown:
    return error(["existence_error", "key", key, term])


def _given_entries(data: Term, unique: bool = True) -> dict[Term, Term]:
    """The entries of a dict, or of a list of `K-V`, `K=V`, `K:V` and `K(V)`."""
    data = require_bound(data)
    if is_dict(data):
        return entries_of(data)
    if type(data) is not tuple and data is not NIL:
        raise type_error("dict-data", data)
    entries = {}
    for pair in map(require_bound, require_list(data)):
        is_pair = type(pair) is list and len(pair) == 3 and pair[0] in _PAIR_NAMES
        if not is_pair and (type(pair) is not list or len(pair) != 2):
            raise type_error("key-value", pair)
        key = _require_key(pair[-2])
        if unique and key in entries:
            raise error(["duplicate_key", key])
        entries[key] = pair[-1]
    return entries


def _updated(term: Term, changes: dict[Term, Term]) -> Term:
    return make_dict(term[1], entries_of(term) | changes)


@builtin("is_dict", 1, det=True)
def is_dict_1(m: Machine, term: Term) -> bool:
    """The term is a dict."""
    return is_dict(deref(term))


@builtin("is_dict", 2, det=True)
def is_dict_2(m: Machine, term: Term, tag: Term) -> bool:
    """The term is a dict with this tag."""
    term = deref(term)
    return is_dict(term) and unify(tag, term[1], m.trail)


@builtin("get_dict", 3)
def get_dict(m: Machine, key: Term, term: Term, value: Term) -> Answers:
    """The value of a key, or each key and its value. It fails if the key is missing."""
    key, term = deref(key), _require_dict(term)
    if isinstance(key, Var):
        pairs = (["-", *entry] for entry in entries_of(term).items())
        return unify_each(m, ["-", key, value], pairs)
    place = _place(term, _require_key(key))
    return place > 0 and unify(value, term[place], m.trail)


@builtin("get_dict_ex", 3)
def get_dict_ex(m: Machine, key: Term, term: Term, value: Term) -> Answers:
    """get_dict/3, but a missing key is an error."""
    key, term = deref(key), _require_dict(term)
    if is_key(key) and not _place(term, key):
        raise _missing(key, term)
    return get_dict(m, key, term, value)


@builtin("get_dict", 5, det=True)
def get_and_put(
    m: Machine, key: Term, term: Term, old: Term, new: Term, result: Term
) -> bool:
    """The value of a key, and the dict with a new value in its place."""
    found = get_dict(m, _require_key(key), term, old)
    return bool(found) and put_dict(m, key, term, new, result)


@builtin("put_dict", 4, det=True)
def put_dict(m: Machine, key: Term, term: Term, value: Term, result: Term) -> bool:
    """The dict with a key added or replaced."""
    changes = {_require_key(key): value}
    return unify(result, _updated(_as_dict(term), changes), m.trail)


@builtin("put_dict", 3, det=True)
def put_all(m: Machine, new: Term, term: Term, result: Term) -> bool:
    """The dict with all the entries of another dict, or of a list of pairs."""
    changes = _given_entries(new, unique=False)
    return unify(result, _updated(_as_dict(term), changes), m.trail)


def _as_dict(term: Term) -> Term:
    """A list of pairs may stand for a dict."""
    term = deref(term)
    if type(term) is tuple or term is NIL:
        return make_dict(Var(), _given_entries(term))
    return _require_dict(term)


@builtin("del_dict", 4)
def del_dict(m: Machine, key: Term, term: Term, value: Term, result: Term) -> Answers:
    """The dict without a key that has this value."""
    key, term = deref(key), _require_dict(term)
    is_open = isinstance(key, Var)
    places = range(3, len(term), 2) if is_open else [_place(term, _require_key(key))]
    removals = (
        ["-", term[n - 1], term[n], term[: n - 1] + term[n + 1 :]] for n in places if n
    )
    return unify_each(m, ["-", key, value, result], removals)


@builtin("dict_create", 3, det=True)
def dict_create(m: Machine, term: Term, tag: Term, pairs: Term) -> bool:
    """The dict of a tag and a list of `K-V`, `K=V`, `K:V` or `K(V)`."""
    return unify(term, make_dict(tag, _given_entries(pairs)), m.trail)


@builtin("dict_pairs", 3, det=True)
def dict_pairs(m: Machine, term: Term, tag: Term, pairs: Term) -> bool:
    """A dict, its tag and its `Key-Value` pairs in order, in either direction."""
    if isinstance(deref(term), Var):
        return dict_create(m, term, tag, pairs)
    found = make_list([["-", *entry] for entry in _given_entries(term).items()])
    return unify((tag, pairs), (_as_dict(term)[1], found), m.trail)


@builtin(">:<", 2, det=True)
def partly_unify(m: Machine, left: Term, right: Term) -> bool:
    """Unify the tags of two dicts, and the values of the keys that both have."""
    left, right = _require_dict(left), _require_dict(right)
    others = entries_of(right)
    return unify(left[1], right[1], m.trail) and all(
        unify(value, others[key], m.trail)
        for key, value in entries_of(left).items()
        if key in others
    )


@builtin(":<", 2, det=True)
def is_selection(m: Machine, part: Term, whole: Term) -> bool:
    """`>:<`, where the second dict must have every key of the first."""
    part, whole = _require_dict(part), _require_dict(whole)
    has_keys = entries_of(part).keys() <= entries_of(whole).keys()
    return has_keys and partly_unify(m, part, whole)


@builtin("select_dict", 3, det=True)
def select_dict(m: Machine, part: Term, whole: Term, rest: Term) -> bool:
    """`:<`, and a dict of the entries that were not selected."""
    if not is_selection(m, part, whole):
        return False
    selected, entries = entries_of(deref(part)), entries_of(deref(whole))
    others = {key: value for key, value in entries.items() if key not in selected}
    return unify(rest, make_dict(Var(), others), m.trail)


@builtin("b_set_dict", 3, det=True)
def b_set_dict(m: Machine, key: Term, term: Term, value: Term) -> bool:
    """Replace the value of a key in place, until backtracking."""
    term, place = _mutable_place(m, key, term)
    m.trail.append(Undo(term.__setitem__, place, term[place]))
    term[place] = deref(value)
    return True


@builtin("nb_set_dict", 3, det=True)
def nb_set_dict(m: Machine, key: Term, term: Term, value: Term) -> bool:
    """Replace the value of a key in place with a copy, for good."""
    return nb_link_dict(m, key, term, copy_term(value))


@builtin("nb_link_dict", 3, det=True)
def nb_link_dict(m: Machine, key: Term, term: Term, value: Term) -> bool:
    """nb_set_dict/3 without the copy."""
    term, place = _mutable_place(m, key, term)
    term[place] = deref(value)
    return True


def _mutable_place(m: Machine, key: Term, term: Term) -> tuple[Term, int]:
    key, term = _require_key(key), _require_dict(term)
    place = _place(term, key)
    if not place:
        raise _missing(key, term)
    m.program.mutates_terms = True
    return term, place


@control(".", 3)
def evaluate_dot(m: Machine, term: Term, function: Term, value: Term, k: Goal) -> Step:
    """What `Dict.Function` means: a key, `get/1,2`, `put/1,2` or the tag's own function."""
    term, function = _as_dict(term), deref(function)
    if is_key(function):
        place = _place(term, function)
        if not place:
            raise _missing(function, term)
        found = term[place]
    elif isinstance(function, Var):
        return call_goal(["get_dict", function, term, value], k)
    elif has_functor(function, "get", 1):
        return call_goal(_path_goal(term, function[1], value), k)
    elif has_functor(function, "get", 2):
        found = Var()
        lookup = ["*->", _path_goal(term, function[1], found), ["=", value, found]]
        return call_goal([";", lookup, ["=", value, function[2]]], k)
    elif has_functor(function, "put", 1):
        found = _updated(term, _given_entries(function[1], unique=False))
    elif has_functor(function, "put", 2):
        found = _put_path(term, function[1], function[2])
    elif type(function) is not list:
        raise type_error("callable", function)
    else:
        tag = deref(term[1])
        module = m.program.module(tag) if type(tag) is str else None
        return call_goal([*function, term, value], k, module)
    return k if unify(value, found, m.trail) else None


def _path_goal(term: Term, path: Term, value: Term) -> Term:
    """The goal that finds the value at `Key/Key/...`."""
    goal: Term = "true"
    first, *others = operands(path, "/")
    for key in reversed(others):
        inner = Var()
        goal, value = [",", ["get_dict", key, inner, value], goal], inner
    return [",", ["get_dict", first, term, value], goal]


def _put_path(term: Term, path: Term, value: Term) -> Term:
    """The dict with a value at `Key/Key/...`. Dicts that are missing on the way are made."""
    levels = []
    for key in map(_require_key, operands(path, "/")):
        term = term if is_dict(term) else make_dict(Var(), {})
        levels.append((term, key))
        term = deref(entries_of(term).get(key, NIL))
    for term, key in reversed(levels):
        value = _updated(term, {key: value})
    return value
