"""The text that format/2 is given, taken apart once."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeAlias

    # The text before it, its letter, and its count: None, a number or FROM_ARGUMENT.
    Directive: TypeAlias = tuple[str, str, int | None]

FROM_ARGUMENT = -1

_MAX_CACHED = 1000
_MAX_COUNT_DIGITS = 18
_PLAIN_LETTERS = frozenset("wadq")
_cache: dict[str, Template] = {}


class Template:
    """`is_plain`: each directive only turns the next argument into text."""

    __slots__ = ("directives", "ending", "is_plain")

    def __init__(self, text: str) -> None:
        self.directives: list[Directive] = []
        literal, position = "", 0
        while (tilde := text.find("~", position)) >= 0:
            literal += text[position:tilde]
            count, position = _count_at(text, tilde + 1)
            if text.startswith(":", position):  # the locale's style is the plain one
                position += 1
            letter = text[position : position + 1] or "\0"
            position += 1
            if count is None and letter in "~n":
                literal += "~" if letter == "~" else "\n"
            else:
                self.directives.append((literal, letter, count))
                literal = ""
        self.ending = literal + text[position:]
        self.is_plain = all(
            letter in _PLAIN_LETTERS and count is None
            for _, letter, count in self.directives
        )


def _count_at(text: str, start: int) -> tuple[int | None, int]:
    if text.startswith("*", start):
        return FROM_ARGUMENT, start + 1
    if text.startswith("`", start):
        return ord(text[start + 1 : start + 2] or "\0"), start + 2
    end = start
    while end < start + _MAX_COUNT_DIGITS and "0" <= text[end : end + 1] <= "9":
        end += 1
    return int(text[start:end]) if end > start else None, end


def template_for(text: str) -> Template:
    template = _cache.get(text)
    if template is None:
        if len(_cache) >= _MAX_CACHED:
            _cache.clear()
        template = _cache[text] = Template(text)
    return template
