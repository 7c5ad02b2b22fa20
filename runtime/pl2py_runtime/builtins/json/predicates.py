"""The predicates that read and write JSON."""

from __future__ import annotations

from ...core.errors import Thrown
from ...core.registry import builtin
from ...core.terms import NIL, String, Var, deref, make_list
from ...core.text import require_text
from ...core.unify import unify
from ...streams import StringInput, input_stream, output_stream
from ..syntax.options import choice_option
from .decoding import Decoder
from .dialect import LIBRARY, Dialect
from .encoding import Encoder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Machine
    from ...core.terms import Term


def _read(m: Machine, stream: Term, term: Term, dialect: Dialect) -> bool:
    return unify(term, Decoder(input_stream(m, stream), dialect).read(), m.trail)


def _write(m: Machine, stream: Term, term: Term, dialect: Dialect) -> bool:
    output = output_stream(m, stream)
    output.write(Encoder(m.program, dialect, output.line_position).format(term))
    return True


def _convert(m: Machine, text: Term, term: Term, dialect: Dialect) -> bool:
    if not isinstance(deref(text), Var):
        source = StringInput(require_text(m, text))
        return unify(term, Decoder(source, dialect).read(), m.trail)
    form = dialect.options.get("as", "atom")
    form = choice_option("as", form, ("atom", "string", "codes", "chars"))
    result: Term = Encoder(m.program, dialect).format(term)
    if form == "string":
        result = String(result)
    elif form != "atom":
        result = make_list(result if form == "chars" else list(map(ord, result)))
    return unify(text, result, m.trail)


@builtin("json_read", 2, det=True, library=LIBRARY)
def json_read(m: Machine, stream: Term, term: Term) -> bool:
    """Read a JSON value. An object is `json([Key=Value, ...])`, and null is `@(null)`."""
    return json_read_with(m, stream, term, NIL)


@builtin("json_read", 3, det=True, library=LIBRARY)
def json_read_with(m: Machine, stream: Term, term: Term, options: Term) -> bool:
    """json_read/2 with the options `null`, `true`, `false`, `string` and `end_of_file`."""
    return _read(m, stream, term, Dialect(m, options, dicts=False))


@builtin("json_read_dict", 2, det=True, library=LIBRARY)
def json_read_dict(m: Machine, stream: Term, term: Term) -> bool:
    """Read a JSON value. An object is a dict, text is a string, and null is `null`."""
    return json_read_dict_with(m, stream, term, NIL)


@builtin("json_read_dict", 3, det=True, library=LIBRARY)
def json_read_dict_with(m: Machine, stream: Term, term: Term, options: Term) -> bool:
    """json_read_dict/2 with options such as `value_string_as`, `tag` and `default_tag`."""
    return _read(m, stream, term, Dialect(m, options, dicts=True))


@builtin("json_write", 2, det=True, library=LIBRARY)
def json_write(m: Machine, stream: Term, term: Term) -> bool:
    """Write a term of the kind that json_read/2 gives."""
    return json_write_with(m, stream, term, NIL)


@builtin("json_write", 3, det=True, library=LIBRARY)
def json_write_with(m: Machine, stream: Term, term: Term, options: Term) -> bool:
    """json_write/2 with the options `width`, `step`, `tab` and `serialize_unknown`."""
    return _write(m, stream, term, Dialect(m, options, dicts=False))


@builtin("json_write_dict", 2, det=True, library=LIBRARY)
def json_write_dict(m: Machine, stream: Term, term: Term) -> bool:
    """Write a term of the kind that json_read_dict/2 gives."""
    return json_write_dict_with(m, stream, term, NIL)


@builtin("json_write_dict", 3, det=True, library=LIBRARY)
def json_write_dict_with(m: Machine, stream: Term, term: Term, options: Term) -> bool:
    """json_write_dict/2 with the options of json_write/3, and `tag`."""
    return _write(m, stream, term, Dialect(m, options, dicts=True))


@builtin("atom_json_term", 3, det=True, library=LIBRARY)
def atom_json_term(m: Machine, text: Term, term: Term, options: Term) -> bool:
    """json_read/3 from text, or json_write/3 to the type that the option `as` names."""
    return _convert(m, text, term, Dialect(m, options, dicts=False))


@builtin("atom_json_dict", 3, det=True, library=LIBRARY)
def atom_json_dict(m: Machine, text: Term, term: Term, options: Term) -> bool:
    """atom_json_term/3 with dicts."""
    return _convert(m, text, term, Dialect(m, options, dicts=True))


@builtin("is_json_term", 1, det=True, library=LIBRARY)
def is_json_term(m: Machine, term: Term) -> bool:
    """json_write/2 can write the term."""
    return is_json_term_with(m, term, NIL)


@builtin("is_json_term", 2, det=True, library=LIBRARY)
def is_json_term_with(m: Machine, term: Term, options: Term) -> bool:
    """json_write/3 can write the term."""
    encoder = Encoder(m.program, Dialect(m, options, dicts=False))
    try:
        encoder.format(term)
    except Thrown:
        return False
    return True
