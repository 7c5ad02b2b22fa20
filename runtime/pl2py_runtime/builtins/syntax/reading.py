"""read/1 and its kin, and terms to and from text."""

from __future__ import annotations

from ...core.calling import solve_once
from ...core.checks import require_bound
from ...core.copying import term_variables
from ...core.registry import builtin
from ...core.terms import NIL, String, Var, deref, make_atom, make_list
from ...core.text import require_text
from ...core.unify import unify
from ...streams import InputStream, StringInput, input_stream
from ...syntax.dialect import Dialect
from ...syntax.errors import ReadError
from ...syntax.reader import ReadTerm, parse_tokens, read_text, scan_lines
from .options import boolean_option, choice_option, named_options
from .writing import text_with_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term

_TEXT_FORMS = ("string", "codes", "chars", "atom")
_RESULTS = frozenset(
    {"variables", "variable_names", "singletons"}
    | {"term_position", "subterm_positions", "comments"}
)
_SWITCHES = ("var_prefix", "character_escapes")
_OPTIONS = _RESULTS | {
    *_SWITCHES,
    "double_quotes",
    "back_quotes",
    "syntax_errors",
    "module",
}


class _Request:
    """The options of one read."""

    def __init__(self, m: Machine, options: Term) -> None:
        self.flags: dict[str, Term] = {}
        self.results: list[tuple[str, Term]] = []
        self.on_error = "error"
        for name, value in named_options(m, options, "read_option", _OPTIONS):
            if name in _RESULTS:
                self.results.append((name, value))
            elif name in _SWITCHES:
                is_set = boolean_option(m, "read_option", name, value)
                self.flags[name] = "true" if is_set else "false"
            elif name == "syntax_errors":
                choices = ("error", "fail", "quiet", "dec10")
                self.on_error = choice_option(name, value, choices)
            elif name != "module":
                self.flags[name] = choice_option(name, value, _TEXT_FORMS)

    def report(self, m: Machine, error: ReadError) -> None:
        """Throw the error, print it or drop it, as `syntax_errors` says."""
        if self.on_error == "error":
            raise error
        if self.on_error != "quiet":
            solve_once(m, ["print_message", "error", error.ball])


@builtin("read", 1, det=True, iso=True)
def read(m: Machine, term: Term) -> bool:
    """Read the next term, through its full stop. At the end it is `end_of_file`."""
    return read_term_from(m, None, term, NIL)


@builtin("read", 2, det=True, iso=True)
def read_from(m: Machine, stream: Term, term: Term) -> bool:
    """read/1 from a stream."""
    return read_term_from(m, stream, term, NIL)


@builtin("read_term", 2, det=True, iso=True)
def read_term(m: Machine, term: Term, options: Term) -> bool:
    """read/1 with options, such as `variable_names(Bindings)`."""
    return read_term_from(m, None, term, options)


@builtin("read_clause", 3, det=True)
def read_clause(m: Machine, stream: Term, term: Term, options: Term) -> bool:
    """read_term/3 that reports a syntax error and goes on to the next clause."""
    return read_term_from(m, stream, term, (["syntax_errors", "dec10"], options))


@builtin("read_term", 3, det=True, iso=True)
def read_term_from(m: Machine, stream: Term, term: Term, options: Term) -> bool:
    """read_term/2 from a stream."""
    if stream is not None:
        require_bound(stream)
    request = _Request(m, options)
    source = input_stream(m, stream)
    dialect = Dialect(m.program, request.flags)
    while True:
        tokens, text = scan_lines(source.line_ahead, dialect)
        unread = tokens[-1][3]
        try:
            clause = parse_tokens(tokens, text, 0, dialect)
        except ReadError as error:
            source.skip(error.start)
            error.set_context(_place(source))
            source.skip(unread - error.start)
            request.report(m, error)
            if request.on_error == "dec10":
                continue
            return False
        end = source.char_count + unread
        results = _results(request, clause, source)
        source.skip(end - source.char_count)
        if clause is None:
            source.pass_end()
        return _unify_all(m, term, clause, results)


def _place(source: InputStream) -> Term:
    counts = source.line_count, source.line_position, source.char_count
    if source.file_name:
        return ["file", source.file_name, *counts]
    return ["stream", source, *counts]


def _results(
    request: _Request, clause: ReadTerm | None, source: InputStream
) -> list[tuple[Term, Term]]:
    """Each option's argument and value. It moves the source on, to the clause at most."""
    if not request.results:
        return []
    base, comments = source.char_count, []
    if clause is not None:
        for offset, comment in clause.comments():
            source.skip(base + offset - source.char_count)
            comments.append(["-", source.position_term(), String(comment)])
        source.skip(base + clause.start - source.char_count)
    values = {"comments": make_list(comments), "term_position": source.position_term()}
    return [
        (argument, values.get(name) or _result(name, clause, base))
        for name, argument in request.results
    ]


def _result(name: str, clause: ReadTerm | None, base: int) -> Term:
    if clause is None:
        return ["-", base, base] if name == "subterm_positions" else NIL
    if name == "variables":
        return make_list(term_variables(clause.term))
    if name == "subterm_positions":
        from ...syntax.positions import subterm_positions

        return subterm_positions(clause, base)
    names = clause.singletons if name == "singletons" else clause.variables
    return make_list([["=", each, clause.variables[each]] for each in names])


def _unify_all(
    m: Machine, term: Term, clause: ReadTerm | None, results: list[tuple[Term, Term]]
) -> bool:
    pairs = [(term, clause.term if clause else "end_of_file"), *results]
    return all(unify(argument, value, m.trail) for argument, value in pairs)


def _from_text(m: Machine, text: Term, term: Term, options: Term) -> bool:
    request, text = _Request(m, options), require_text(m, text)
    try:
        clause = read_text(text, m.program, request.flags)
    except ReadError as error:
        request.report(m, error)
        return False
    return _unify_all(m, term, clause, _results(request, clause, StringInput(text)))


def _to_text(m: Machine, term: Term, options: Term) -> str:
    return text_with_options(m, term, options, quoted=True)


@builtin("term_to_atom", 2, det=True)
def term_to_atom(m: Machine, term: Term, atom: Term) -> bool:
    """The term that an atom's text is read as, or else the atom that writeq/1 writes."""
    if not isinstance(deref(atom), Var):
        return _from_text(m, atom, term, NIL)
    return unify(atom, make_atom(_to_text(m, term, NIL), m.program.iso), m.trail)


@builtin("term_string", 2, det=True)
def term_string(m: Machine, term: Term, string: Term) -> bool:
    """term_to_atom/2 for a string."""
    return term_string_with(m, term, string, NIL)


@builtin("term_string", 3, det=True)
def term_string_with(m: Machine, term: Term, string: Term, options: Term) -> bool:
    """term_string/2 with the options of read_term/2 or write_term/2."""
    if not isinstance(deref(string), Var):
        return _from_text(m, string, term, options)
    return unify(string, String(_to_text(m, term, options)), m.trail)


@builtin("atom_to_term", 3, det=True)
def atom_to_term(m: Machine, atom: Term, term: Term, bindings: Term) -> bool:
    """Read a term from an atom, with its variables as `Name = Variable`."""
    return _from_text(m, atom, term, (["variable_names", bindings], NIL))


@builtin("read_term_from_atom", 3, det=True)
def read_term_from_atom(m: Machine, atom: Term, term: Term, options: Term) -> bool:
    """read_term/2 from text, whose full stop is optional."""
    return _from_text(m, atom, term, options)
