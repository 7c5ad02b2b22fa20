"""Finding, renaming and numbering the variables of a term."""

from __future__ import annotations

from ...core.checks import (
    require_atom,
    require_integer,
    require_list,
    require_partial_list,
)
from ...core.copying import copy_term, is_ground, term_variables
from ...core.errors import domain_error, type_error
from ...core.registry import builtin
from ...core.terms import (
    NIL,
    AttVar,
    Var,
    deref,
    has_functor,
    is_compound,
    make_list,
    split_list,
)
from ...core.unify import unify
from ...core.walks import ground_compounds, is_cyclic, repeated_variables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term


def copy_with_attributes(
    m: Machine,
    term: Term,
    renamed: dict[Var, Term] | None = None,
    shared: dict[int, Term] | None = None,
) -> Term:
    if m.stepper is None:  # then no variable has attributes
        return copy_term(term, renamed, shared)
    renamed = renamed or {}
    copy = copy_term(term, renamed, shared)
    changed = {old: new for old, new in renamed.items() if old is not new}
    if AttVar in map(type, changed):
        from ...core.attributes import copy_attributes

        copy_attributes(m, changed)
    return copy


def shared_parts(m: Machine, term: Term) -> dict[int, Term] | None:
    """The ground compounds that copy_term/2 leaves uncopied. Only setarg/3 can tell."""
    if not m.program.mutates_terms:
        return None
    term = deref(term)
    return {id(term): term} if is_ground(term) else ground_compounds(term)


@builtin("copy_term", 2, det=True, iso=True)
def copy(m: Machine, term: Term, result: Term) -> bool:
    """A copy of the term with fresh variables, which have copies of any attributes."""
    copied = copy_with_attributes(m, term, None, shared_parts(m, term))
    return unify(result, copied, m.trail)


@builtin("duplicate_term", 2, det=True)
def duplicate(m: Machine, term: Term, result: Term) -> bool:
    """As copy_term/2, but ground parts are copied too, so that setarg/3 changes one alone."""
    return unify(result, copy_with_attributes(m, term), m.trail)


@builtin("copy_term_nat", 2, det=True)
def copy_plain(m: Machine, term: Term, result: Term) -> bool:
    """A copy of the term with fresh variables that have no attributes."""
    return unify(result, copy_term(term, None, shared_parts(m, term)), m.trail)


def _all_kept_but(variables: Term, term: Term) -> dict[Var, Term]:
    chosen = set(term_variables(variables))
    return {v: v for v in term_variables(term) if v not in chosen}


@builtin("copy_term", 4, det=True)
def copy_some(m: Machine, variables: Term, term: Term, new: Term, result: Term) -> bool:
    """Copies the first two terms, renaming only the variables of the first."""
    copies = copy_with_attributes(m, (variables, term), _all_kept_but(variables, term))
    return unify((new, result), copies, m.trail)


@builtin("copy_term_nat", 4, det=True)
def copy_some_plain(
    m: Machine, variables: Term, term: Term, new: Term, result: Term
) -> bool:
    """As copy_term/4, without attributes."""
    copies = copy_term((variables, term), _all_kept_but(variables, term))
    return unify((new, result), copies, m.trail)


@builtin("term_variables", 2, det=True, iso=True, pure=True)
@builtin("free_variables", 2, det=True, pure=True, library="backcomp")
def variables_of(m: Machine, term: Term, variables: Term) -> bool:
    """The term's variables, each once, from left to right."""
    if m.program.iso:
        require_partial_list(variables)
    return unify(variables, make_list(term_variables(term)), m.trail)


@builtin("term_variables", 3, det=True, pure=True)
def variables_before(m: Machine, term: Term, variables: Term, tail: Term) -> bool:
    """As term_variables/2, as a difference list."""
    return unify(variables, make_list(term_variables(term), tail), m.trail)


@builtin("nonground", 2, det=True, pure=True)
def nonground(m: Machine, term: Term, variable: Term) -> bool:
    """The term's first variable. Fails if it is ground."""
    found = term_variables(term, 1)
    return bool(found) and unify(variable, found[0], m.trail)


@builtin("term_singletons", 2, det=True, pure=True)
def term_singletons(m: Machine, term: Term, singletons: Term) -> bool:
    """The variables that appear exactly once in the term."""
    repeated = repeated_variables(term)
    found = [v for v in term_variables(term) if v not in repeated]
    return unify(singletons, make_list(found), m.trail)


@builtin("is_most_general_term", 1, det=True, pure=True)
def is_most_general_term(m: Machine, term: Term) -> bool:
    """The term is an atom, or a compound or list of distinct plain variables."""
    term = deref(term)
    if not is_compound(term):
        return type(term) is str or term is NIL
    args, end = split_list(term) if type(term) is tuple else (term[1:], NIL)
    distinct = {arg for arg in map(deref, args) if type(arg) is Var}
    return end is NIL and len(distinct) == len(args)


@builtin("numbervars", 1, det=True, library="varnumbers")
def number_from_zero(m: Machine, term: Term) -> bool:
    """As numbervars/3, from 0."""
    return numbervars(m, term, 0, Var())


@builtin("numbervars", 3, det=True)
def numbervars(m: Machine, term: Term, start: Term, end: Term) -> bool:
    """Binds the variables to `'$VAR'(N)`, from the start; the end is the next free number."""
    return numbervars_with(m, term, start, end, NIL)


@builtin("numbervars", 4, det=True)
def numbervars_with(m: Machine, term: Term, start: Term, end: Term, opts: Term) -> bool:
    """As numbervars/3, with `functor_name(F)`, `singletons(Bool)` and `attvar(Action)`."""
    number = require_integer(start)
    options = _options(opts)
    name, on_attvar = options["functor_name"], options["attvar"]
    repeated = None
    if options["singletons"] == "true" and not is_cyclic(term):
        repeated = repeated_variables(term)
    for variable in term_variables(term):
        if type(variable) is AttVar and on_attvar != "bind":
            if on_attvar == "skip":
                continue
            raise type_error("free_of_attvar", term)
        if repeated is None or variable in repeated:
            unify(variable, [name, number], m.trail)
            number += 1
        else:
            unify(variable, [name, "_"], m.trail)
    m.woken.clear()  # numbering is for show, so no hook hears of it
    return unify(end, number, m.trail)


def _options(term: Term) -> dict[str, str]:
    options = {"functor_name": "$VAR", "singletons": "false", "attvar": "error"}
    for option in require_list(term):
        if has_functor(option, "=", 2):
            option = [require_atom(option[1]), option[2]]
        if type(option) is list and len(option) == 2 and option[0] in options:
            options[option[0]] = require_atom(option[1])
    if options["attvar"] not in ("bind", "skip", "error"):
        raise domain_error("numbervar_attvar_option", options["attvar"])
    if options["singletons"] not in ("true", "false"):
        raise type_error("bool", options["singletons"])
    return options


@builtin("var_number", 2, det=True, pure=True)
def var_number(m: Machine, term: Term, number: Term) -> bool:
    """The term is `'$VAR'(Number)`."""
    term = deref(term)
    return has_functor(term, "$VAR", 1) and unify(number, term[1], m.trail)
