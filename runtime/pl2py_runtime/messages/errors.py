"""A sentence for each error term."""

from __future__ import annotations

from ..core.modules import needs_import
from ..core.terms import NIL, Blob, String, Var, deref, has_functor, is_number, key_of
from ..syntax import format_term
from .suggestions import defining_modules, near_predicates, unsupported_feature

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.program import Program
    from ..core.terms import Key, Term

_MAX_SHOWN = 200
_SHOWN_DEPTH = 12

# In a sentence, {0} is the first argument as Prolog text, and {0:words} is it as prose.
_SENTENCES: dict[Key, str] = {
    ("instantiation_error", 0): (
        "Instantiation error: arguments are not sufficiently instantiated"
    ),
    ("uninstantiation_error", 1): (
        "Uninstantiation error: expected an unbound variable, found {0}"
    ),
    ("type_error", 2): "Type error: expected {0:noun}, found {1} ({1:kind})",
    ("domain_error", 2): "Domain error: expected {0:noun}, found {1}",
    ("existence_error", 2): "Existence error: {0:words} {1} does not exist",
    ("existence_error", 3): "Existence error: {0:words} {1} does not exist in {2}",
    ("permission_error", 3): "Permission error: cannot {0:words} {1:words} {2}",
    ("representation_error", 1): "Representation error: past the limit on {0:words}",
    ("evaluation_error", 1): "Evaluation error: {0:words}",
    ("resource_error", 1): "Resource error: out of {0:words}",
    ("syntax_error", 1): "Syntax error: {0:words}",
    ("system_error", 0): "System error",
    ("system_error", 1): "System error: {0:words}",
    ("io_error", 2): "I/O error: cannot {0:words} {1}",
    ("format", 1): "Format error: {0:words}",
    ("format_argument_type", 2): "Format error: ~{0:words} cannot write {1} ({1:kind})",
    ("occurs_check", 2): "Occurs check: cannot unify {0} with {1}, which contains it",
    ("assertion_failed", 1): "Assertion failed: {0}",
    ("determinism_error", 4): "Determinism error: {0} should be {1}, but was {2}",
    ("duplicate_key", 1): "The key {0} appears more than once",
    ("shell", 2): "The shell could not {0:words} {1}",
    ("python_error", 2): "Python raised {0:words}: {1:words}",
}
# These win over the above, when the first arguments are these atoms.
_SPECIAL_SENTENCES: dict[tuple[Term, ...], str] = {
    (
        "type_error",
        2,
        "evaluable",
    ): "Type error: {1} is not an arithmetic function (evaluable)",
    (
        "type_error",
        2,
        "callable",
    ): "Type error: expected a callable goal, found {1} ({1:kind})",
    ("domain_error", 2, "not_less_than_zero"): (
        "Domain error: expected a number not less than zero, found {1}"
    ),
    ("existence_error", 2, "source_sink"): "Existence error: file {1} does not exist",
    ("existence_error", 2, "matching_rule"): "Existence error: no rule matches {1}",
    ("existence_error", 2, "format_character"): (
        "Format error: there is no directive ~{1:words}"
    ),
    ("permission_error", 3, "open", "source_sink"): "Permission error: cannot open {2}",
    ("permission_error", 3, "modify", "static_procedure"): (
        "Permission error: cannot modify static procedure {2}"
    ),
    ("permission_error", 3, "input", "stream"): (
        "Permission error: cannot read from {2}, which is an output stream"
    ),
    ("permission_error", 3, "output", "stream"): (
        "Permission error: cannot write to {2}, which is an input stream"
    ),
    ("permission_error", 3, "input", "past_end_of_stream"): (
        "Permission error: cannot read past the end of {2}"
    ),
    **{
        ("permission_error", 3, direction, f"{kind}_stream"): (
            f"Permission error: cannot {verb} {unit} on the {kind} stream {{2}}"
        )
        for direction, verb in (("input", "read"), ("output", "write"))
        for kind, unit in (("text", "bytes"), ("binary", "text"))
    },
    ("evaluation_error", 1, "zero_divisor"): (
        "Evaluation error: division by zero (zero_divisor)"
    ),
    ("evaluation_error", 1, "undefined"): "Evaluation error: the result is undefined",
    ("representation_error", 1, "acyclic_term"): (
        "Representation error: the term must not be cyclic"
    ),
}
_NOUNS = {
    "atomic": "an atomic term",
    "bool": "true or false",
    "boolean": "true or false",
    "compound": "a compound term",
    "ground": "a ground term",
    "in_byte": "a byte or -1",
    "in_character": "a character or end_of_file",
    "nonneg": "a non-negative integer",
    "source_sink": "a file name",
    "text": "text",
    "var": "a variable",
}


class _Shown:
    """A term, for `str.format`."""

    def __init__(self, term: Term, program: Program) -> None:
        self.term, self.program = deref(term), program

    def __format__(self, style: str) -> str:
        term = self.term
        if style == "kind":
            return _kind_of(term)
        if style == "words" and type(term) is String:
            return term.text
        if not style or type(term) is not str:
            return show(term, self.program)
        words = term if " " in term else term.replace("_", " ")
        if style == "words":
            return words
        return _NOUNS.get(term) or f"{'an' if words[:1] in 'aeiou' else 'a'} {words}"


def show(term: Term, program: Program) -> str:
    """The term as writeq/1 has it, cut short if it is long."""
    text = format_term(term, program, quoted=True, max_depth=_SHOWN_DEPTH)
    return text if len(text) <= _MAX_SHOWN else f"{text[:_MAX_SHOWN]}..."


def _kind_of(term: Term) -> str:
    if isinstance(term, Var):
        return "a variable"
    if term is NIL:
        return "the empty list"
    if isinstance(term, Blob):
        return f"a {term.kind}"
    kinds = {
        str: "an atom",
        int: "an integer",
        float: "a float",
        String: "a string",
        tuple: "a list",
    }
    return kinds.get(type(term), "a rational" if is_number(term) else "a compound term")


def formal_sentence(formal: Term, program: Program) -> str:
    """The words for the first argument of `error/2`."""
    args = [deref(arg) for arg in formal[1:]] if type(formal) is list else []
    if has_functor(formal, "existence_error", 2) and args[0] == "procedure":
        return _unknown_procedure(args[1], program)
    key = key_of(formal)
    atoms = [arg if type(arg) is str else None for arg in args[:2]]
    sentence = (
        _SPECIAL_SENTENCES.get((*key, *atoms))
        or _SPECIAL_SENTENCES.get((*key, *atoms[:1]))
        or _SENTENCES.get(key)
    )
    if sentence is None:
        return f"Unknown error term: {show(formal, program)}"
    return sentence.format(*(_Shown(arg, program) for arg in args))


def in_context(sentence: str, context: Term, program: Program) -> str:
    """The sentence, with where the error arose before it and any remark after it."""
    args = [deref(arg) for arg in context[1:]] if type(context) is list else []
    if has_functor(context, "context", 2):
        culprit, remark = args
        if has_functor(culprit, ":", 2) and deref(culprit[1]) in ("system", "user"):
            culprit = deref(culprit[2])
        if has_functor(culprit, "/", 2) or has_functor(culprit, ":", 2):
            sentence = f"{show(culprit, program)}: {sentence}"
        if not isinstance(remark, Var) and remark != "":
            text = remark if type(remark) is str else f"{_Shown(remark, program):words}"
            sentence += f" ({text})"
    elif has_functor(context, "file", 4) or has_functor(context, "stream", 4):
        source, line, column, _ = args
        name = source if type(source) is str else getattr(source, "file_name", None)
        if type(line) is int and type(column) is int:
            place = f"{name}:{line}:{column + 1}" if name else f"line {line}"
            sentence = f"{place}: {sentence}"
    elif has_functor(context, "string", 2) and type(args[1]) is int:
        sentence += f", at character {args[1] + 1} of {show(args[0], program)}"
    return sentence


def _unknown_procedure(culprit: Term, program: Program) -> str:
    module: Term = "user"
    sentence = f"Unknown procedure {show(culprit, program)}"
    if has_functor(culprit, ":", 2):
        module, culprit = deref(culprit[1]), deref(culprit[2])
    if not has_functor(culprit, "/", 2):
        return sentence
    key = name, arity = deref(culprit[1]), deref(culprit[2])
    if not (type(name) is str and type(arity) is int and type(module) is str):
        return sentence
    if homes := [home for home in defining_modules(key, program) if home != module]:
        return f"{sentence}. It is defined in module {homes[0]}, but not imported here"
    if needs_import(key):
        return f"{sentence}. It is part of clpfd: add :- use_module(library(clpfd))."
    hints = []
    if near := near_predicates(key, program, module):
        *others, last = (show(["/", *each], program) for each in near)
        choices = f"{', '.join(others)} or {last}" if others else last
        hints.append(f"Did you mean {choices}?")
    if feature := unsupported_feature(name, arity):
        hints.append(f"pl2py leaves out {feature}: use Python, through py_call/2")
    return f"{sentence}. {' '.join(hints)}" if hints else sentence
