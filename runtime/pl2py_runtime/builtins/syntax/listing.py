"""portray_clause/1 and listing/1."""

from __future__ import annotations

from ...core.calling import strip_module
from ...core.checks import integer_or_none, require_bound, require_list
from ...core.database import clause_holder, is_hidden
from ...core.errors import existence_error, type_error
from ...core.registry import builtin
from ...core.terms import NIL, Var, conjunction, deref, has_functor, indicator, operands
from ...streams import output_stream
from ...syntax.layout import format_clause
from ...syntax.writer import format_term
from .options import named_options
from .writing import given_names, portray_hook

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ...core.clauses import Clause
    from ...core.machine import Machine
    from ...core.modules import Module, Predicate
    from ...core.terms import Term

_LIBRARY = "listing"
_MAX_LIBRARY_ARITY = 10


@builtin("portray_clause", 1, det=True, library=_LIBRARY)
def portray_clause(m: Machine, clause: Term) -> bool:
    """Write a clause as it would stand in a source file."""
    return portray_clause_with(m, None, clause, NIL)


@builtin("portray_clause", 2, det=True, library=_LIBRARY)
def portray_clause_to(m: Machine, stream: Term, clause: Term) -> bool:
    """portray_clause/1 to a stream."""
    return portray_clause_with(m, stream, clause, NIL)


@builtin("portray_clause", 3, det=True, library=_LIBRARY)
def portray_clause_with(m: Machine, stream: Term, clause: Term, options: Term) -> bool:
    """portray_clause/2 with the option `variable_names(Bindings)`."""
    output = output_stream(m, stream)
    given = dict(named_options(m, options, "write_option", ("variable_names",)))
    names = given_names(m, given.get("variable_names", NIL))
    hook = portray_hook(m)
    output.write(
        format_clause(
            clause, m.program, names, wrap=True, numbervars=True, portray=hook
        )
    )
    return True


@builtin("listing", 0, det=True, library=_LIBRARY)
def list_everything(m: Machine) -> bool:
    """Write all the predicates of the module `user`."""
    for predicate in _own_predicates(m.program.user):
        _list_predicate(m, predicate, m.program.user)
    return True


@builtin("listing", 1, det=True, meta=":", library=_LIBRARY)
def listing(m: Machine, spec: Term) -> bool:
    """Write the clauses of `Name`, `Name/Arity`, a head or a list of these."""
    outer, spec = strip_module(m, spec)
    for item in require_list(spec) if type(spec) is tuple or spec is NIL else [spec]:
        module, item = strip_module(m, item, outer)
        modules = [module]
        if has_functor(item, ":", 2) and isinstance(deref(item[1]), Var):
            modules, item = list(m.program.modules.values()), deref(item[2])
        name, arity = _pattern(item)
        found = {p: None for each in modules for p in _matching(m, each, name, arity)}
        if not found and name is not None:
            raise existence_error("procedure", item)
        for predicate in found:
            viewer = module if len(modules) == 1 else predicate.module
            _list_predicate(m, predicate, viewer)
    return True


def _pattern(spec: Term) -> tuple[str | None, int | None]:
    """The name and arity to list; None for any."""
    spec = require_bound(spec)
    if type(spec) is str:
        return spec, None
    if type(spec) is not list:
        raise type_error("predicate_indicator", spec)
    if len(spec) != 3 or spec[0] not in ("/", "//"):
        return spec[0], len(spec) - 1
    name, arity = deref(spec[1]), integer_or_none(spec[2])
    if type(name) is not str and not isinstance(name, Var):
        raise type_error("predicate_indicator", spec)
    if arity is not None and spec[0] == "//":
        arity += 2
    return name if type(name) is str else None, arity


def _own_predicates(module: Module) -> list[Predicate]:
    return [
        predicate
        for key, predicate in list(module.predicates.items())
        if predicate.builtin is None
        and not is_hidden(key)
        and not str(key[0]).startswith("$")
    ]


def _matching(
    m: Machine, module: Module, name: str | None, arity: int | None
) -> list[Predicate]:
    keys = [p.key for p in _own_predicates(module)] if name is None else []
    keys += sorted(k for k in (*module.predicates, *module.imports) if k[0] == name)
    keys = [key for key in keys if arity in (None, key[1])]
    if not keys and name is not None:
        keys = [(name, n) for n in range(_MAX_LIBRARY_ARITY) if arity in (None, n)]
    return list(filter(None, (module.resolve(key, m.program) for key in keys)))


def _list_predicate(m: Machine, predicate: Predicate, viewer: Module) -> None:
    output = output_stream(m)
    if predicate.builtin is not None:
        name = format_term(indicator(predicate.key), m.program, quoted=True)
        output.write(f"%   Foreign: system:{name}\n\n")
        return
    if declarations := "".join(_declarations(m, predicate, viewer)):
        output.write(declarations + "\n")
    hook = portray_hook(m)
    for clause in m.view.store(clause_holder(predicate)).clauses():
        term = _clause_term(predicate, clause, viewer)
        names = clause.origin.names if clause.origin else {}
        output.write(format_clause(term, m.program, names, wrap=True, portray=hook))
    output.write("\n")


def _declarations(m: Machine, predicate: Predicate, viewer: Module) -> Iterator[str]:
    def declaration(word: str, subject: Term) -> str:
        subject = _qualified(subject, predicate.module, viewer)
        return f":- {word} {format_term(subject, m.program, quoted=True)}.\n"

    if "tabled" in predicate.properties:
        yield declaration("table", indicator(predicate.key))
    if predicate.dynamic:
        yield declaration("dynamic", indicator(predicate.key))
    if "multifile" in predicate.properties:
        yield declaration("multifile", indicator(predicate.key))
    if predicate.meta:
        yield declaration("meta_predicate", [predicate.key[0], *predicate.meta])


def _clause_term(predicate: Predicate, clause: Clause, viewer: Module) -> Term:
    name = predicate.key[0]
    head = [name, *clause.args] if clause.args else name
    head = _qualified(head, predicate.module, viewer)
    if clause.body == "true":
        return head
    body = conjunction(operands(clause.body, ","))
    return [":-", head, _qualified(body, clause.module, predicate.module)]


def _qualified(term: Term, home: Module, viewer: Module) -> Term:
    return term if home is viewer else [":", home.name, term]
