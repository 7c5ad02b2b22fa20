"""What the header of a PlDoc comment says of a predicate's arguments."""

from __future__ import annotations

import re
from keyword import iskeyword
from typing import NamedTuple
from unicodedata import normalize

_HEAD = re.compile(r"^(?:\w+:)?(?:(\w+)|'([^'\n]*)')\(", re.MULTILINE)
_TOKEN = re.compile(r"'[^']*'|\"[^\"]*\"|.", re.DOTALL)
_ARGUMENT = re.compile(r"([-+?:@!]*)\s*(?:([^\W\d]\w*)\s*(?::(.*))?|.*)", re.DOTALL)
_INPUT_MODES = ("+", "++", ":", "!")


class Argument(NamedTuple):
    name: str  # for Python
    is_input: bool = False  # the caller has to give it
    type: str = ""  # as Prolog text


def documented_arguments(doc: str, name: str, arity: int) -> list[Argument]:
    """The arguments as all the headers for this predicate have them together."""
    headers = [header for header in _headers(doc, name) if len(header) == arity]
    arguments: list[Argument] = []
    for position in range(arity):
        variants = [header[position] for header in headers]
        wanted = next((v.name for v in variants if v.name), f"arg{position + 1}")
        while iskeyword(wanted) or any(wanted == other.name for other in arguments):
            wanted += "_"
        types = {variant.type for variant in variants if variant.type}
        is_input = bool(variants) and all(variant.is_input for variant in variants)
        arguments.append(
            Argument(wanted, is_input, types.pop() if len(types) == 1 else "")
        )
    return arguments


def has_header(doc: str, name: str, arity: int) -> bool:
    return any(len(header) == arity for header in _headers(doc, name))


def _headers(doc: str, name: str) -> list[list[Argument]]:
    headers = []
    for head in _HEAD.finditer(doc):
        if name in head.groups():
            texts, rest = _split_arguments(doc[head.end() :])
            header = list(map(_argument, texts))
            # The prose may show a call too, and that has no modes.
            if head.start() == 0 or any(text[:1] in tuple("+-?:@!") for text in texts):
                grammar = [Argument("tokens"), Argument("rest")]
                headers.append(header + grammar if rest.startswith("//") else header)
    return headers


def _split_arguments(text: str) -> tuple[list[str], str]:
    """The texts up to the closing bracket, and what follows that."""
    texts, start, depth = [], 0, 0
    for token in _TOKEN.finditer(text):
        if depth == 0 and token[0] in (",", ")"):
            texts.append(text[start : token.start()].strip())
            start = token.end()
            if token[0] == ")":
                return texts, text[start:].lstrip()
        depth += (token[0] in ("(", "[", "{")) - (token[0] in (")", "]", "}"))
    return [], ""


def _argument(text: str) -> Argument:
    parts = _ARGUMENT.fullmatch(text)
    assert parts is not None
    words = re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", parts[2] or "")
    name = normalize("NFKC", words.lower()).lstrip("_")
    return Argument(
        name if name.isidentifier() else "",
        parts[1] in _INPUT_MODES,
        (parts[3] or "").strip(),
    )
