"""Grammar rules, and expanding terms and goals."""

from __future__ import annotations

from ..core.calling import call, call_goal, strip_module
from ..core.checks import require_bound, require_partial_list
from ..core.errors import type_error
from ..core.registry import builtin, control
from ..core.terms import NIL, Var, deref, has_functor, make_list
from ..core.unify import unify
from ..loading.dcg import is_nonterminal, translate_body, translate_rule
from ..loading.session import current_session

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.machine import Goal, Machine, Step
    from ..core.modules import Module
    from ..core.terms import Term


@control("phrase", 2, meta="//,?")
def phrase(m: Machine, body: Term, items: Term, k: Goal) -> Step:
    """Succeeds if the grammar body describes the whole list."""
    return phrase_3(m, body, items, NIL, k)


@control("phrase", 3, meta="//,?,?")
def phrase_3(m: Machine, body: Term, items: Term, rest: Term, k: Goal) -> Step:
    """Succeeds if the grammar body describes the list up to the rest."""
    for given in (deref(items), deref(rest)):
        if m.program.iso:
            require_partial_list(given)
        elif type(given) is not tuple and given is not NIL:
            if not isinstance(given, Var):
                raise type_error("list", given)
    return call_dcg(m, body, items, rest, k)


@control("call_dcg", 3, meta="//,?,?")
def call_dcg(m: Machine, body: Term, before: Term, after: Term, k: Goal) -> Step:
    """As phrase/3, for states that need not be lists."""
    module, body = strip_module(m, body)
    if is_nonterminal(body):
        return call, body, before, after, module, k
    return call_goal(translate_body(require_bound(body), before, after), k, module)


@builtin("dcg_translate_rule", 2, det=True)
def dcg_translate_rule(m: Machine, rule: Term, clause: Term) -> bool:
    """The clause for `Head --> Body`."""
    rule = require_bound(rule)
    return has_functor(rule, "-->", 2) and unify(clause, translate_rule(rule), m.trail)


@builtin("dcg_translate_body", 4, det=True)
def dcg_translate_body(
    m: Machine, body: Term, start: Term, end: Term, goal: Term
) -> bool:
    """The goal for a grammar body between two lists."""
    return unify(goal, translate_body(body, start, end), m.trail)


@control("expand_term", 2)
def expand_term(m: Machine, term: Term, result: Term, k: Goal) -> Step:
    """The term after term_expansion/2, grammar translation and goal_expansion/2."""
    from ..loading import expansion

    terms = expansion.expand_term(m, term, _source_module(m))
    expanded = terms[0] if len(terms) == 1 else make_list(terms)
    return k if unify(result, expanded, m.trail) else None


@control("expand_goal", 2)
def expand_goal(m: Machine, goal: Term, result: Term, k: Goal) -> Step:
    """The goal after goal_expansion/2."""
    from ..loading import expansion

    expanded = expansion.expand_goal(m, goal, _source_module(m))
    return k if unify(result, expanded, m.trail) else None


def _source_module(m: Machine) -> Module:
    stack = current_session(m).stack
    return stack[-1].module if stack else m.program.user
