"""Breaking a text into fields, lines, words and tokens."""

from __future__ import annotations

from ...core.calling import call_goal
from ...core.checks import require_list
from ...core.modules import SYSTEM
from ...core.numerals import parse_integer
from ...core.registry import builtin, control
from ...core.terms import NIL, String, deref, has_functor, make_list, split_list
from ...core.text import require_text
from ...core.unify import unify
from .matching import is_unbound, unify_atom, unify_string
from .strings import require_unnumbered_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Goal, Machine, Step
    from ...core.terms import Term

_TOKEN = r"(-?[0-9]+\.[0-9]+(?:[eE][-+]?[0-9]+)?)|(-?)([0-9]+)|([^\W_]+|\S)"


@builtin("split_string", 4, det=True, pure=True)
def split_string(
    m: Machine, text: Term, separators: Term, pad: Term, parts: Term
) -> bool:
    """Splits at each separator character, and strips pad characters from each part."""
    whole = require_unnumbered_text(m, text)
    fields = _fields(whole, require_text(m, separators), require_text(m, pad))
    return unify(parts, make_list([*map(String, fields)]), m.trail)


def _fields(text: str, separators: str, pad: str) -> list[str]:
    text = text.strip(pad)
    if not separators:
        return [text]
    first = separators[0]
    # Every separator becomes the first one, so that one search finds them all.
    marked = text
    for separator in separators[1:]:
        marked = marked.replace(separator, first)
    if not pad:
        return marked.split(first)
    if set(pad).isdisjoint(separators):
        return [field.strip(pad) for field in marked.split(first)]
    # A run of padding is skipped whole, separators and all, unless a separator
    # that is no padding stands right before one that is.
    fields, start = [], 0
    while (end := marked.find(first, start)) >= 0:
        fields.append(text[start:end].strip(pad))
        start = end + 1
        if text[end] in pad or not marked.startswith(first, start):
            while start < len(text) and text[start] in pad:
                start += 1
    return [*fields, text[start:].strip(pad)]


@builtin("string_lines", 2, det=True, pure=True, library="strings")
def string_lines(m: Machine, string: Term, lines: Term) -> bool:
    """A string and the list of its lines, each of which ends in a newline there."""
    if is_unbound(string):
        text = "".join(f"{require_text(m, line)}\n" for line in require_list(lines))
        return unify_string(m, string, text)
    found = require_text(m, string).split("\n")
    given, end = split_list(lines)
    # Lines that are given may count the nothing after the last newline as one more.
    if not found[-1] and not (end is NIL and len(given) == len(found)):
        found.pop()
    return unify(lines, make_list([*map(String, found)]), m.trail)


@control("normalize_space", 2)
def normalize_space(m: Machine, output: Term, text: Term, k: Goal) -> Step:
    """Writes the text trimmed, with one space between words, to a stream or as `atom(A)`."""
    words, output = " ".join(require_text(m, text).split()), deref(output)
    if has_functor(output, "atom", 1):
        return k if unify_atom(m, output[1], words) else None
    if has_functor(output, "string", 1):
        return k if unify_string(m, output[1], words) else None
    return call_goal(["format", output, "~w", (words, NIL)], k, SYSTEM)


@builtin("tokenize_atom", 2, det=True, pure=True, library="porter_stem")
def tokenize_atom(m: Machine, text: Term, tokens: Term) -> bool:
    """The words, numbers and punctuation marks of a text."""
    import re

    found: list[Term] = []
    for decimal, sign, digits, word in re.findall(_TOKEN, require_text(m, text)):
        if digits:
            found.append(parse_integer(digits) * (-1 if sign else 1))
        else:
            found.append(word or float(decimal))
    return unify(tokens, make_list(found), m.trail)
