"""From a term to JSON text, without recursion."""

from __future__ import annotations

import json
from math import isfinite

from ...core.checks import require_bound, require_count, require_list
from ...core.errors import type_error
from ...core.numerals import number_text
from ...core.terms import NIL, String, Var, deref, has_functor, is_number
from ...syntax.cycles import cycle_entries
from ...syntax.dicts import entries_of, is_dict
from ...syntax.writer import format_term

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeAlias

    from ...core.program import Program
    from ...core.terms import Term
    from .dialect import Dialect

    # Each member's label (`"key":`, or "" in an array) and its value.
    Members: TypeAlias = list[tuple[str, Term]]

_MAX_INDENT = (
    400  # deeper values stay on one line, or the text would grow quadratically
)


class Encoder:
    """A value that fits in `width` columns goes on one line, and others on several."""

    def __init__(self, program: Program, dialect: Dialect, column: int = 0) -> None:
        self._program, self._dialect, self._column = program, dialect, column
        options = dialect.options
        self._width = require_count(options.get("width", 72))
        self._step = require_count(options.get("step", 2))
        self._tab = require_count(options.get("tab", 8))
        self._indent = require_count(options.get("indent", 0))

    def format(self, term: Term) -> str:
        if cycle_entries(term):
            raise type_error("acyclic_term", term)
        out: list[str] = []
        # Text as it is; or a value, its indent, its column and whether it must be flat.
        tasks: list[str | tuple[Term, int, int, bool]] = [
            (term, self._indent, self._column, self._width == 0)
        ]
        while tasks:
            task = tasks.pop()
            if isinstance(task, str):
                out.append(task)
                continue
            term, indent, column, flat = task
            text, members = self._parts(term)
            if members is None:
                out.append(text)
                continue
            out.append(text[0] if column == indent else " " + text[0])
            flat = flat or indent > _MAX_INDENT or self._fits(members, column)
            if flat or not members:
                first, separator = "", ", "
                tasks.append(" ]" if members and text == "[]" else text[1])
            else:
                tasks.append(self._newline(indent) + text[1])
                indent += self._step
                first = self._newline(indent)
                separator = "," + first
            for position, (label, value) in reversed(list(enumerate(members))):
                tasks.append((value, indent, indent + len(label) + flat, flat))
                tasks.append((separator if position else first) + label)
        return "".join(out)

    def _newline(self, indent: int) -> str:
        tabs, spaces = divmod(indent, self._tab) if self._tab > 1 else (0, indent)
        return "\n" + "\t" * tabs + " " * spaces

    def _fits(self, members: Members, column: int) -> bool:
        pending = [members]
        while pending:
            column += 2
            for label, value in pending.pop():
                text, inner = self._parts(value)
                column += len(label) + 2 + (len(text) if inner is None else 0)
                if column > self._width:
                    return False
                if inner is not None:
                    pending.append(inner)
        return True

    def _parts(self, term: Term) -> tuple[str, Members | None]:
        """A scalar's text and None, or a container's brackets and members."""
        term = require_bound(term)
        if constant := self._dialect.constant_of(term):
            return constant, None
        if type(term) is str:
            return _string(term), None
        if type(term) is String:
            return _string(term.text), None
        if is_number(term) and (type(term) is int or isfinite(term)):
            return number_text(term if type(term) is int else float(term)), None
        if type(term) is tuple or term is NIL:
            return "[]", [("", item) for item in require_list(term)]
        if is_dict(term):
            pairs = list(entries_of(term).items())
            if self._dialect.tag_key and not isinstance(deref(term[1]), Var):
                pairs.insert(0, (self._dialect.tag_key, term[1]))
        elif has_functor(term, "json", 1):
            pairs = list(map(_pair, require_list(term[1])))
        elif self._dialect.options.get("serialize_unknown") == "true":
            return _string(format_term(term, self._program)), None
        else:
            raise type_error("json_term", term)
        return "{}", [(self._label(key), value) for key, value in pairs]

    def _label(self, key: Term) -> str:
        key = require_bound(key)
        if type(key) is list or type(key) is tuple:
            raise type_error("json_key", key)
        return _string(format_term(key, self._program)) + ":"


def _pair(term: Term) -> tuple[Term, Term]:
    term = require_bound(term)
    is_named = type(term) is list and len(term) == 2
    if is_named or has_functor(term, "=", 2) or has_functor(term, "-", 2):
        return term[-2], term[-1]
    raise type_error("pair", term)


def _string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("</", "<\\/")
