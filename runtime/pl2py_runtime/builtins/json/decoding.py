"""From JSON text to a term, without recursion."""

from __future__ import annotations

import json
import re

from ...core.errors import Thrown, error
from ...core.numerals import parse_integer
from ...core.terms import String, Var, make_list
from ...syntax.dicts import make_dict
from ..syntax.options import choice_option
from .dialect import CONSTANTS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ...core.terms import Term
    from ...streams import InputStream
    from .dialect import Dialect

_TOKEN = re.compile(
    r'\s*+("(?:[^"\\]++|\\.)*+"|-?[0-9]++(?:\.[0-9]*)?(?:[eE][-+]?[0-9]+)?|[a-z]+|\S|)',
    re.DOTALL,
)


class Decoder:
    """Reads one value, and leaves what follows it in the stream."""

    def __init__(self, source: InputStream, dialect: Dialect) -> None:
        self._source, self._dialect = source, dialect
        self._line, self._at = "", 0
        option = "value_string_as" if dialect.dicts else "string"
        form = dialect.options.get(option, "string" if dialect.dicts else "atom")
        self._text_form = choice_option(option, form, ("atom", "string", "codes"))

    def read(self) -> Term:
        token = self._next()
        if not token and "end_of_file" in self._dialect.options:
            return self._dialect.options["end_of_file"]
        value = self._value(token)
        self._source.skip(self._at)
        return value

    def _value(self, token: str) -> Term:
        # Each open array or object: its closer, and its items, or keys and values in turn.
        nest: list[tuple[str, list[Term]]] = []
        while True:
            if token == "[" or token == "{":
                nest.append(("]" if token == "[" else "}", []))
                token = self._next()
            else:
                value = self._scalar(token)
                if not nest:
                    return value
                token = self._after_item(value, *nest[-1])
            while token == nest[-1][0]:
                items = nest.pop()[1]
                value = make_list(items) if token == "]" else self._object(items)
                if not nest:
                    return value
                token = self._after_item(value, *nest[-1])
            if nest[-1][0] == "}":
                nest[-1][1].append(self._key(token))
                token = self._next()

    def _after_item(self, value: Term, closer: str, items: list[Term]) -> str:
        """The first token of the next item, or the closer."""
        items.append(value)
        token = self._next()
        if token != "," and token != closer:
            raise self._error("illegal_array" if closer == "]" else "illegal_object")
        return self._next() if token == "," else token

    def _key(self, token: str) -> str:
        if not token.startswith('"'):
            raise self._error("illegal_json")
        key = self._string(token)
        if self._next() != ":":
            raise self._error("illegal_json")
        return key

    def _next(self) -> str:
        """The next token, or "" at the end."""
        while True:
            found: Any = _TOKEN.match(self._line, self._at)
            token: str = found[1]
            if token and token != '"':
                self._at = found.end()
                return token
            if not token:
                self._source.skip(len(self._line))
                self._line, self._at = "", 0
            # An open string may go on over lines. Only one with a quote can close it.
            while more := self._source.line_ahead(len(self._line)):
                self._line += more
                if not token or '"' in more:
                    break
            else:
                if token:
                    raise self._error("eof_in_string")
                return ""

    def _scalar(self, token: str) -> Term:
        if token.startswith('"'):
            text = self._string(token)
            if self._text_form == "codes":
                return make_list(list(map(ord, text)))
            return String(text) if self._text_form == "string" else text
        if token in CONSTANTS:
            return self._dialect.constants[token]
        digits = token.removeprefix("-").removesuffix(".")
        if digits.isascii() and digits.isdigit():
            return -parse_integer(digits) if token[0] == "-" else parse_integer(digits)
        if "0" <= digits[:1] <= "9":
            if abs(float(token)) == float("inf"):
                raise self._error("float_overflow")
            return float(token)
        for name in CONSTANTS:
            if token[:1] == name[0]:
                raise self._error(["json_expected", name])
        raise self._error("illegal_json" if token else "unexpected_end_of_file")

    def _string(self, token: str) -> str:
        try:
            return json.loads(token, strict=False) if "\\" in token else token[1:-1]
        except ValueError:
            raise self._error("illegal_string_escape") from None

    def _object(self, items: list[Term]) -> Term:
        pairs = zip(items[::2], items[1::2], strict=True)
        dialect = self._dialect
        if not dialect.dicts:
            return ["json", make_list([["=", *pair] for pair in pairs])]
        entries = {}
        for key, value in pairs:
            if key in entries:
                raise error(["duplicate_key", key])
            entries[key] = value
        tag = dialect.options.get("default_tag")
        if type(dialect.tag_key) is str and dialect.tag_key in entries:
            tag = entries.pop(dialect.tag_key)
            tag = tag.text if type(tag) is String else tag
        return make_dict(Var() if tag is None or type(tag) is Var else tag, entries)

    def _error(self, cause: Term) -> Thrown:
        source = self._source
        source.skip(self._at)
        place = source.line_count, source.line_position, source.char_count
        return Thrown(
            ["error", ["syntax_error", ["json", cause]], ["stream", source, *place]]
        )
