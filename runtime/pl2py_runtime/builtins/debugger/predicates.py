"""trace/0, spy/1 and the other predicates that control the tracer."""

from __future__ import annotations

from ...core.calling import call_goal, strip_module
from ...core.checks import require_atom, require_bound, require_list
from ...core.database import qualified_indicator, split_indicator
from ...core.errors import domain_error, existence_error
from ...core.machine import cut
from ...core.observer import CALL, EXCEPTION, FAIL, REDO
from ...core.registry import builtin, control
from ...core.terms import NIL, has_functor, indicator
from ...streams import Streams
from ...syntax import format_term
from .tracer import PORTS, Debugger, tracer_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Goal, Machine, Step
    from ...core.modules import Module, Predicate
    from ...core.terms import Term

_PORTS_BY_NAME = {
    **{port.lower(): {port} for port in PORTS},
    "all": set(PORTS),
    "full": set(PORTS),
    "tight": {CALL, REDO, FAIL, EXCEPTION},
    "half": {CALL, REDO},
    "loose": {CALL},
    "none": set(),
    "off": set(),
    "unify": set(),  # a port that other systems have
}
_MAX_SPIED_ARITY = 32  # a bare name is looked up among libraries only this far


@control("trace", 0)
def trace(m: Machine, k: Goal) -> Step:
    """Shows every port from here on. On a terminal it stops at each."""
    debugger = m.program.state(Debugger)
    debugger.start(m)
    debugger.is_tracing = tracer_of(m).is_creeping = True
    return k


@builtin("notrace", 0, det=True)
def notrace(m: Machine) -> bool:
    """Stops tracing. Spy points stay in force."""
    debugger = m.program.state(Debugger)
    debugger.is_tracing = tracer_of(m).is_creeping = False
    if not debugger.spied:
        debugger.stop()
    return True


@control("notrace", 1, meta="0")
def without_tracing(m: Machine, goal: Term, k: Goal) -> Step:
    """As once/1, and the tracer does not look inside."""
    return call_goal(goal, (cut, len(m.choices), k))


@builtin("tracing", 0, det=True)
def tracing(m: Machine) -> bool:
    """Succeeds while the tracer shows every port."""
    return m.program.state(Debugger).is_debugging and tracer_of(m).is_creeping


@control("debug", 0)
def debug(m: Machine, k: Goal) -> Step:
    """Turns the debugger on, so that tracing starts at the next spy point."""
    m.program.state(Debugger).start(m)
    return k


@builtin("nodebug", 0, det=True)
def nodebug(m: Machine) -> bool:
    """Turns the debugger off. Spy points are kept for the next debug/0."""
    m.program.state(Debugger).stop()
    tracer_of(m).is_creeping = False
    return True


@builtin("debugging", 0, det=True)
def debugging(m: Machine) -> bool:
    """Prints whether the debugger is on, and its spy points."""
    debugger = m.program.state(Debugger)
    _tell(m, f"Debug mode is {'on' if debugger.is_debugging else 'off'}")
    for module, key in sorted(debugger.spied):
        _tell(m, "Spy point on", qualified_indicator(m.program.module(module), key))
    return True


@control("spy", 1, meta=":")
def spy(m: Machine, specs: Term, k: Goal) -> Step:
    """Starts tracing at each call of `Name`, `Name/Arity` or a list of them."""
    debugger = m.program.state(Debugger)
    for predicate in named_predicates(m, specs):
        debugger.spied.add((predicate.module.name, predicate.key))
        _tell(m, "Spy point on", qualified_indicator(predicate.module, predicate.key))
    debugger.start(m)
    return k


@builtin("nospy", 1, det=True, meta=":")
def nospy(m: Machine, specs: Term) -> bool:
    """Removes spy points."""
    spied = m.program.state(Debugger).spied
    for predicate in named_predicates(m, specs):
        module, key = predicate.module, predicate.key
        if (module.name, key) in spied:
            spied.remove((module.name, key))
            _tell(m, "Spy point removed from", qualified_indicator(module, key))
    return True


@builtin("nospyall", 0, det=True)
def nospyall(m: Machine) -> bool:
    """Removes all spy points."""
    m.program.state(Debugger).spied.clear()
    return True


@builtin("leash", 1, det=True)
def leash(m: Machine, ports: Term) -> bool:
    """The ports at which the tracer stops: `-all`, `+call`, `half`, or a list."""
    return _change_ports(m, m.program.state(Debugger).leashed, ports)


@builtin("visible", 1, det=True)
def visible(m: Machine, ports: Term) -> bool:
    """The ports that the tracer shows, given as for leash/1."""
    return _change_ports(m, m.program.state(Debugger).visible, ports)


def _change_ports(m: Machine, ports: set[str], changes: Term) -> bool:
    """A name with a sign adds or removes its ports. Bare names replace them all."""
    changes = require_bound(changes)
    if has_functor(changes, "?", 1):
        return _ports_named(changes[1]) <= ports
    listed = changes is NIL or type(changes) is tuple
    items = [require_bound(i) for i in require_list(changes)] if listed else [changes]
    result = set(ports) if any(type(item) is list for item in items) else set()
    for item in items:
        if has_functor(item, "-", 1):
            result -= _ports_named(item[1])
        else:
            result |= _ports_named(item[1] if has_functor(item, "+", 1) else item)
    ports.clear()
    ports |= result
    return True


def _ports_named(name: Term) -> set[str]:
    if (name := require_atom(name)) not in _PORTS_BY_NAME:
        raise domain_error("port", name)
    return _PORTS_BY_NAME[name]


def named_predicates(m: Machine, specs: Term) -> list[Predicate]:
    """What `Name`, `Name/Arity`, `Name//Arity` or a list of them stands for."""
    module, specs = strip_module(m, specs)
    items = require_list(specs) if specs is NIL or type(specs) is tuple else [specs]
    return [
        found for item in items for found in _named(m, *strip_module(m, item, module))
    ]


def _named(m: Machine, module: Module, spec: Term) -> list[Predicate]:
    if type(spec) is str:
        own = [key for key in (*module.predicates, *module.imports) if key[0] == spec]
        keys = own or [(spec, arity) for arity in range(_MAX_SPIED_ARITY)]
    else:
        module, key = split_indicator(m, spec, module)
        keys, spec = [key], indicator(key)
    found = [p for key in keys if (p := module.resolve(key, m.program)) is not None]
    if not found:  # it may be private to one of the program's modules
        for other in list(m.program.modules.values()):
            found += [other.predicates[key] for key in keys if key in other.predicates]
    if not found:
        raise existence_error("procedure", spec)
    return found


def _tell(m: Machine, text: str, subject: Term = None) -> None:
    if subject is not None:
        text += " " + format_term(subject, m.program, quoted=True)
    output = m.program.state(Streams).user_error
    new_line = "\n" if output.line_position else ""
    output.write(f"{new_line}% {text}\n")
