"""The parser's errors, in words that name the likely cause."""

from __future__ import annotations

from .errors import ReadError
from .literals import unclosed_quote
from .tokens import END, END_OF_TEXT, ERROR, NAME, QUOTED, VARIABLE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .tokens import Token

CLOSERS = {")": "(", "]": "[", "}": "{"}

_FOREIGN_OPERATORS = {"<=": "=<", "/=": "\\=", "<>": "\\=", "&&": ",", "<-": ":-"}
_CLPFD_OPERATORS = frozenset(
    "#= #\\= #< #> #=< #>= #<==> #==> #\\/ #/\\ in ins".split()
)
_IMPORT_CLPFD = "for constraints, add :- use_module(library(clpfd))."


def expected_term(tokens: list[Token], at: int) -> ReadError:
    kind, _, start, end = tokens[at]
    if kind is END_OF_TEXT:
        message = "the text ends in the middle of a clause"
        return ReadError("end_of_file", message, *tokens[max(at - 1, 0)][2:])
    place = f"after {_name(tokens[at - 1])}" if at else "here"
    message = f"expected a term {place}, but found {_name(tokens[at])}"
    if kind is END:
        return ReadError(
            "operator_balance" if at else "end_of_clause", message, start, end
        )
    cause = "cannot_start_term" if kind in CLOSERS else "quoted_punctuation"
    return ReadError(cause, message, start, end)


def expected_operator(tokens: list[Token], at: int, opener: Token | None) -> ReadError:
    """A term is complete, and the token at `at` cannot follow it."""
    kind, value, start, end = tokens[at]
    before = tokens[at - 1]
    cause = "operator_expected"
    if kind is END or kind is END_OF_TEXT:
        cause = cause if kind is END else "end_of_file"
        if opener is not None:
            return ReadError(cause, f"this `{opener[0]}` is never closed", *opener[2:])
        message = "missing full stop at the end of this clause"
        return ReadError(cause, message, before[3] - 1, before[3])
    if kind in CLOSERS:
        cause = "cannot_start_term"
        message = f"this `{kind}` has no `{CLOSERS[kind]}` to close"
        if opener is not None:
            message = f"found `{kind}` while a `{opener[0]}` is still open"
    elif kind in (",", "|") and opener is not None and opener[0] == "[":
        cause, message = "list_rest", "only one term can follow the `|` of a list"
    elif kind == "(" and before[0] in (NAME, QUOTED):
        message = f"remove the space between {_name(before)} and its `(`"
    elif kind == "(" and before[0] is VARIABLE:
        message = (
            f"{_name(before)} is a variable, so it cannot have arguments"
            " (a name starts with a lower-case letter)"
        )
    elif kind is NAME and value in _FOREIGN_OPERATORS:
        message = f"`{value}` is not an operator; write `{_FOREIGN_OPERATORS[value]}`"
    elif kind is NAME and value in _CLPFD_OPERATORS:
        message = f"`{value}` is not an operator; {_IMPORT_CLPFD}"
    elif (before[1], value) == ("!", "="):
        message = "`!=` is not an operator; write `\\=` or `=\\=`"
    elif kind is NAME and not value[0].isalpha() and value != "!":
        message = f"`{value}` is not an infix operator"
    else:
        message = f"expected an operator or a comma before {_name(tokens[at])}"
    return ReadError(cause, message, start, end)


def clash(operator: Token, has_bare_operator: bool) -> ReadError:
    message = f"operator priority clash at {_name(operator)}: add parentheses"
    if has_bare_operator:
        message = f"an operator next to {_name(operator)} needs parentheses around it"
    return ReadError("operator_clash", message, *operator[2:])


def likely_cause(error: ReadError, tokens: list[Token], text: str) -> ReadError:
    """The error to report for a clause that failed with `error`."""
    for kind, value, start, end in tokens:
        if kind is ERROR:
            return value  # type: ignore[no-any-return]
        if kind in ("'", '"') and start < error.end and _swallows_stop(text[start:end]):
            return unclosed_quote(kind, start)
    for before, token in zip(tokens, tokens[1:], strict=False):
        if token[2] == error.start and "\n" in text[before[3] : token[2]]:
            return _at_line_start(error, before, token, text)
    if error.cause == "operator_clash" and text.startswith(":-", error.start):
        error.message = "a second `:-`: the clause before it is missing its full stop"
    return error


def _swallows_stop(quoted: str) -> bool:
    """Whether quoted text runs past what looks like the end of its clause."""
    return any(line.rstrip().endswith(".") for line in quoted.split("\n")[:-1])


def _at_line_start(
    error: ReadError, before: Token, token: Token, text: str
) -> ReadError:
    if token[0] is NAME and token[1] == ":-":
        message = "missing full stop at the end of this clause"
    elif error.cause != "operator_expected" or token[0] not in (NAME, QUOTED, VARIABLE):
        return error
    elif text[token[2] - 1] == "\n":
        message = "missing full stop at the end of this clause"
    else:
        message = "missing comma or full stop at the end of this line"
    return ReadError(error.cause, message, before[3] - 1, before[3])


def _name(token: Token) -> str:
    kind, value, _, _ = token
    if kind in (NAME, VARIABLE, QUOTED):
        return f"`{value[:40]}`" if value.isprintable() else "a quoted atom"
    if kind is END:
        return "the full stop"
    if value is None:
        return f"`{kind}`"
    return "a string" if type(value) is str else "a number"
