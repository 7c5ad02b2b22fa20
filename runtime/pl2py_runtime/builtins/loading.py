"""Loading files, and asking what is loaded."""

from __future__ import annotations

import os

from ..core.calling import call_goal, strip_module
from ..core.checks import require_atom, require_bound, require_callable, require_list
from ..core.copying import copy_term
from ..core.errors import domain_error, permission_error
from ..core.registry import builtin, control, unify_each
from ..core.terms import NIL, Var, deref, has_functor, key_of, make_list, operands
from ..core.unify import unify
from ..loading.session import Files, current_session

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..core.machine import Goal, Machine, Step
    from ..core.registry import Answers
    from ..core.terms import Term

_STYLE_CHECKS = ("singleton", "discontiguous", "no_effect", "var_branches", "charset")
_OLD_STYLE_CHECKS = ("atom", "dollar", "string")
_SAVED_STATE_TIMES = ("prepare_state", "restore_state")


def _load(m: Machine, specs: Term, k: Goal, *options: Term) -> Step:
    from ..loading.consulting import load_files

    load_files(m, specs, *options)
    return _after_loading(m, k)


def _after_loading(m: Machine, k: Goal) -> Step:
    m.stepper = m.stepper or m.program.stepper
    return k


@control("consult", 1, meta=":")
@control("reconsult", 1, meta=":", library="edinburgh")
@control("load_files", 1, meta=":")
def consult(m: Machine, files: Term, k: Goal) -> Step:
    """Loads a file or a list of files. Loading one again replaces its clauses."""
    return _load(m, files, k)


@control("ensure_loaded", 1, meta=":")
@control("use_module", 1, meta=":")
@control("autoload", 1, meta=":")
def use_module(m: Machine, files: Term, k: Goal) -> Step:
    """Loads each file unless it is loaded, and imports all that it exports."""
    return _load(m, files, k, "not_loaded")


@control("use_module", 2, meta=":,+")
@control("autoload", 2, meta=":,+")
def use_module_2(m: Machine, file: Term, imports: Term, k: Goal) -> Step:
    """Imports a list of `Name/Arity`, `Name/Arity as New` and `op/3`, or `except(List)`."""
    return _load(m, file, k, "not_loaded", imports)


@control("reexport", 1, meta=":")
def reexport(m: Machine, files: Term, k: Goal) -> Step:
    """As use_module/1, and exports what it imports."""
    return _load(m, files, k, "not_loaded", "all", True)


@control("reexport", 2, meta=":,+")
def reexport_2(m: Machine, file: Term, imports: Term, k: Goal) -> Step:
    """As use_module/2, and exports what it imports."""
    return _load(m, file, k, "not_loaded", imports, True)


@control("load_files", 2, meta=":,+")
def load_files_2(m: Machine, files: Term, options: Term, k: Goal) -> Step:
    """Loads files, with the options `if`, `imports`, `reexport`, `encoding` and `stream`."""
    given = {}
    for option in map(require_bound, reversed(require_list(options))):
        if type(option) is list and len(option) == 2:
            given[option[0]] = require_bound(option[1])
    if "stream" in given:
        return _load_stream(m, files, given["stream"], k)
    condition = require_atom(given.get("if", "true"))
    if condition not in ("true", "changed", "not_loaded", "exists"):
        raise domain_error("load_files_option", ["if", condition])
    return _load(
        m,
        files,
        k,
        "changed" if condition == "exists" else condition,
        given.get("imports", "all"),
        given.get("reexport") == "true",
        require_atom(given["encoding"]) if "encoding" in given else None,
        condition != "exists",
    )


def _load_stream(m: Machine, name: Term, stream: Term, k: Goal) -> Step:
    from ..loading.consulting import load_reading
    from ..loading.paths import path_text
    from ..loading.reading import Reading
    from ..streams import input_stream

    module, name = strip_module(m, name)
    reading = Reading(m, input_stream(m, stream).read(), path_text(name))
    reading.modified = 0.0  # so that a second load under this name replaces the first
    load_reading(m, reading, module)
    return _after_loading(m, k)


@control("make", 0, library="make")
def make(m: Machine, k: Goal) -> Step:
    """Loads again each file that has changed since it was loaded."""
    from ..loading.consulting import reload_changed

    reload_changed(m)
    return _after_loading(m, k)


@control("unload_file", 1)
def unload_file(m: Machine, spec: Term, k: Goal) -> Step:
    """Removes the clauses that a file gave."""
    from ..loading.definitions import unload
    from ..loading.paths import find_source

    file = m.program.state(Files).loaded.pop(find_source(m, spec) or "", None)
    if file is not None:
        for name in list(file.defined):
            unload(m, file, name)
    return _after_loading(m, k)


@control("initialization", 1, iso=True, meta="0")
def initialization(m: Machine, goal: Term, k: Goal) -> Step:
    """Runs the goal once the file is loaded."""
    return initialization_2(m, goal, "after_load", k)


@control("initialization", 2, meta="0,+")
def initialization_2(m: Machine, goal: Term, when: Term, k: Goal) -> Step:
    """Runs the goal `now`, `after_load`, or as the `main` goal of a script."""
    module, plain = strip_module(m, goal)
    require_callable(plain)
    when, session = require_atom(when), current_session(m)
    if when in _SAVED_STATE_TIMES:
        return k
    if when not in ("now", "after_load", "program", "main"):
        raise domain_error("initialization_type", when)
    if when == "now" or (when != "main" and not session.stack):
        return call_goal(["once", goal], k)
    when = "main" if when == "main" else "after_load"
    session.run_later(m, plain, module, when)
    return k


@builtin("at_halt", 1, det=True, meta="0")
def at_halt(m: Machine, goal: Term) -> bool:
    """Runs the goal when `pl2py run`, or a script with a main goal, ends."""
    module, goal = strip_module(m, goal)
    m.program.state(Files).at_halt.append((copy_term(require_callable(goal)), module))
    return True


@builtin("export", 1, det=True, meta=":")
def export(m: Machine, indicators: Term) -> bool:
    """Adds predicates to the module's exports."""
    from ..loading import imports

    module, indicators = strip_module(m, indicators)
    if module.is_library:
        raise permission_error("modify", "module", module.name)
    for item in operands(indicators, ","):
        imports.export(m, module, item)
    return True


@control("import", 1, meta=":")
def import_(m: Machine, predicate: Term, k: Goal) -> Step:
    """Imports `Module:Name/Arity`."""
    from ..loading.imports import import_module

    into, predicate = m.program.user, deref(predicate)
    if has_functor(predicate, ":", 2) and has_functor(deref(predicate[2]), ":", 2):
        into = m.program.module(require_atom(predicate[1]))
    origin, predicate = strip_module(m, predicate)
    import_module(m, into, origin, (predicate, NIL))
    return _after_loading(m, k)


@builtin("$module_base", 2, det=True)
def module_base(m: Machine, name: Term, base: Term) -> bool:
    """The module that a unit of tests stands in. With both given, it sets that."""
    module = m.program.module(require_atom(name))
    if type(deref(base)) is str:
        module.base = m.program.module(deref(base))
    return unify(base, (module.base or m.program.user).name, m.trail)


@builtin("exists_source", 1, det=True)
def exists_source(m: Machine, spec: Term) -> bool:
    """Succeeds if the file or library can be loaded."""
    from ..loading.consulting import source_exists

    return source_exists(m, spec)


@builtin("source_file", 1)
def source_file(m: Machine, path: Term) -> Answers:
    """The absolute path of a loaded file."""
    return unify_each(m, path, list(m.program.state(Files).loaded))


@builtin("source_file", 2, meta=":,?")
def source_file_2(m: Machine, head: Term, path: Term) -> Answers:
    """The file that defines a predicate."""
    module, head = strip_module(m, head)
    if isinstance(head, Var):
        candidates = list(module.predicates.values())
    else:
        found = module.resolve(key_of(head), m.program)
        candidates = [found] if found else []
    pairs = (
        ([name, *(Var() for _ in range(arity))] if arity else name, predicate.file)
        for predicate in candidates
        for name, arity in [predicate.key]
        if predicate.file is not None
    )
    return unify_each(m, (head, path), pairs)


@builtin("source_location", 2)
def source_location(m: Machine, file: Term, line: Term) -> Answers:
    """The file and line of the term that is being loaded."""
    places = [(context.file, context.line) for context in current_session(m).stack[-1:]]
    return unify_each(m, (file, line), places)


@builtin("prolog_load_context", 2)
def prolog_load_context(m: Machine, key: Term, value: Term) -> Answers:
    """While loading: `module`, `file`, `source`, `directory`, `term`, `variable_names`."""
    wanted = deref(key)
    facts = [f for f in _load_context(m) if isinstance(wanted, Var) or f[0] == wanted]
    return unify_each(m, (key, value), facts)


def _load_context(m: Machine) -> Iterator[tuple[str, Term]]:
    loading = current_session(m).stack[-1:]
    yield "module", loading[0].module.name if loading else "user"
    yield "dialect", "swi"
    yield "script", "false"
    for context in loading:
        yield "file", context.file
        yield "source", context.source
        yield "directory", os.path.dirname(os.path.abspath(context.file))
        if (clause := context.clause) is not None:
            start, names = clause.start, clause.variables.items()
            yield "term", clause.term
            yield "term_position", ["$stream_position", start, clause.line, 0, start]
            yield "variable_names", make_list([["=", *pair] for pair in names])


@builtin("style_check", 1)
def style_check(m: Machine, change: Term) -> Answers:
    """`-singleton` or `+discontiguous` turns a warning off or on, to the end of the file."""
    checks, change = m.program.state(Files).style_checks, require_bound(change)
    if has_functor(change, "?", 1):
        return unify_each(m, change[1], sorted(checks))
    listed = change is NIL or type(change) is tuple
    for item in require_list(change) if listed else [change]:
        signed = has_functor(item, "+", 1) or has_functor(item, "-", 1)
        name = require_atom(item[1]) if signed else None
        if name is None or name not in _STYLE_CHECKS + _OLD_STYLE_CHECKS:
            raise domain_error("style_name", name or item)
        (checks.add if item[0] == "+" else checks.discard)(name)
    return True


@builtin("no_style_check", 1, det=True, library="quintus")
def no_style_check(m: Machine, name: Term) -> bool:
    """Turns off the warning `single_var` or `discontiguous`, or `all`."""
    name, checks = require_atom(name), m.program.state(Files).style_checks
    if name == "all":
        checks.clear()
    checks.discard("singleton" if name == "single_var" else name)
    return True


@builtin("expects_dialect", 1, det=True, library="dialect")
def expects_dialect(m: Machine, dialect: Term) -> bool:
    """Accepted, and changes nothing."""
    require_atom(dialect)
    return True
