"""Global variables, and the counters of flag/3."""

from __future__ import annotations

from ...arithmetic import evaluate
from ...core.careful import careful_step
from ...core.checks import require_atom
from ...core.copying import term_variables
from ...core.errors import existence_error
from ...core.keeping import keep
from ...core.registry import builtin, unify_each
from ...core.store import WRITE_LOCK, index_key
from ...core.terms import AttVar, Var, deref, is_atom
from ...core.unify import unify
from .records import require_key

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable

    from ...core.machine import Machine
    from ...core.registry import Answers
    from ...core.terms import Term


class _Globals:
    """What nb_setval/2 sets. What b_setval/2 sets is the query's own, and hides it."""

    def __init__(self) -> None:
        self.values: dict[str, Term] = {}
        # From before the snapshot. Each is copied on first use, as nb_setarg/3 may follow.
        self.inherited: dict[str, Term] = {}

    def fork(self) -> _Globals:
        forked = _Globals()
        forked.inherited = {**self.inherited, **self.values}
        return forked


class _Counters:
    def __init__(self) -> None:
        self.values: dict[Hashable, tuple[Term, Term]] = {}  # the key and the value

    def fork(self) -> _Counters:
        forked = _Counters()
        forked.values = self.values.copy()
        return forked


class _Assignment(tuple["dict[str, Term]", str, "Term"]):
    """The trail's entry for b_setval/2: the query's variables, a name and its old value."""

    __slots__ = ()

    def _undo(self, _: None) -> None:
        own, name, old = self
        if old is None:
            own.pop(name, None)
        else:
            own[name] = old

    ref = property(fset=_undo)


def _lookup(m: Machine, name: str) -> Term | None:
    own = m.scratch.get(_Globals)
    if own is not None and name in own:
        return own[name]
    state = m.view.state(_Globals)
    value = state.values.get(name)
    if value is None and name in state.inherited:
        value = state.values.setdefault(name, keep(state.inherited[name]))
    return value


def _assign(m: Machine, name: Term, value: Term) -> bool:
    if type(name) is not str:
        name = require_atom(name)
    own = m.scratch.get(_Globals)
    if own is not None and name in own:
        own[name] = value
    else:
        m.view.state(_Globals).values[name] = value
    return True


@builtin("nb_setval", 2, det=True)
def nb_setval(m: Machine, name: Term, value: Term) -> bool:
    """Sets a global variable to a copy of the value. Backtracking leaves it."""
    while type(value) is Var and value.ref is not None:
        value = value.ref
    if type(value) is not int and type(value) is not str:
        value = keep(value)
        if m.stepper is not None and AttVar in map(type, term_variables(value)):
            m.program.stepper = m.program.stepper or careful_step  # for later queries
    return _assign(m, name, value)


@builtin("nb_linkval", 2, det=True)
def nb_linkval(m: Machine, name: Term, value: Term) -> bool:
    """As nb_setval/2, without the copy."""
    return _assign(m, name, deref(value))


@builtin("b_setval", 2, det=True)
def b_setval(m: Machine, name: Term, value: Term) -> bool:
    """Sets a global variable until backtracking, for this query only."""
    if type(name) is not str:
        name = require_atom(name)
    while type(value) is Var and value.ref is not None:
        value = value.ref
    own = m.scratch.get(_Globals)
    if own is None:
        own = m.scratch[_Globals] = {}
    m.trail.append(_Assignment((own, name, own.get(name))))
    own[name] = value
    return True


@builtin("nb_getval", 2, det=True)
@builtin("b_getval", 2, det=True)
def getval(m: Machine, name: Term, value: Term) -> bool:
    """The value of a global variable."""
    found = _lookup(m, name if type(name) is str else require_atom(name))
    if found is None:
        raise existence_error("variable", name)
    if type(value) is Var and value.ref is None and type(found) is not Var:
        value.ref = found
        m.trail.append(value)
        return True
    return unify(value, found, m.trail)


@builtin("nb_current", 2)
def nb_current(m: Machine, name: Term, value: Term) -> Answers:
    """A global variable that is set, and its value."""
    name = deref(name)
    if not isinstance(name, Var):
        found = _lookup(m, name) if type(name) is str else None
        return found is not None and unify(value, found, m.trail)
    state = m.view.state(_Globals)
    names = {**state.inherited, **state.values, **m.scratch.get(_Globals, {})}
    return unify_each(m, ["-", name, value], [["-", n, _lookup(m, n)] for n in names])


@builtin("nb_delete", 1, det=True)
def nb_delete(m: Machine, name: Term) -> bool:
    """Removes a global variable."""
    name, state = require_atom(name), m.view.state(_Globals)
    for values in (m.scratch.get(_Globals, {}), state.values, state.inherited):
        values.pop(name, None)
    return True


@builtin("flag", 3, det=True)
def flag(m: Machine, key: Term, old: Term, new: Term) -> bool:
    """Reads a counter, which starts at 0, and sets it to an atom or to a number's value."""
    place = key if type(key) is str else index_key(key := require_key(key))
    counters = m.view.state(_Counters).values
    with WRITE_LOCK:
        entry = counters.get(place)
        if not unify(old, 0 if entry is None else entry[1], m.trail):
            return False
        counters[place] = (key, new if type(new) is int else _counter_value(new))
    return True


def _counter_value(term: Term) -> Term:
    term = deref(term)
    return term if is_atom(term) else evaluate(term)


@builtin("get_flag", 2, det=True)
def get_flag(m: Machine, key: Term, value: Term) -> bool:
    """Reads a counter of flag/3."""
    place = key if type(key) is str else index_key(require_key(key))
    entry = m.view.state(_Counters).values.get(place)
    return unify(value, 0 if entry is None else entry[1], m.trail)


@builtin("set_flag", 2, det=True)
def set_flag(m: Machine, key: Term, value: Term) -> bool:
    """Sets a counter of flag/3."""
    key = require_key(key)
    m.view.state(_Counters).values[index_key(key)] = (key, _counter_value(value))
    return True


@builtin("current_flag", 1)
def current_flag(m: Machine, key: Term) -> Answers:
    """The key of a counter that flag/3 has set."""
    entries = list(m.view.state(_Counters).values.values())
    return unify_each(m, key, (require_key(entry[0]) for entry in entries))
