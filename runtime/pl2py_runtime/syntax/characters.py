"""Classes of characters, and how an atom is quoted so that it reads back."""

from __future__ import annotations

SYMBOLS = "+-*/\\^<>=~:.?@#&$"
CURLY_QUOTES = "\u2018\u2019\u201a\u201c\u201d\u201e"
ESCAPES = {"a": "\a", "b": "\b", "f": "\f", "n": "\n", "r": "\r", "t": "\t", "v": "\v"}

_ESCAPE_OF = {char: "\\" + letter for letter, char in ESCAPES.items()}
_SOLO_ATOMS = frozenset({"!", ";", "{}"})


def _category(char: str) -> str:
    from unicodedata import category

    return category(char)


def is_alphanumeric(char: str) -> bool:
    """Whether it can go on a name or a variable, as a combining accent can."""
    return (
        char.isalnum() or char == "_" or (char > "\xff" and _category(char)[0] == "M")
    )


def is_symbol(char: str) -> bool:
    if char < "\x80":
        return char in SYMBOLS
    return _category(char)[0] in "SP" and char not in CURLY_QUOTES


def starts_variable(char: str) -> bool:
    return char == "_" or (char.isalpha() and char.isupper())


def is_variable_name(text: str) -> bool:
    return text != "" and starts_variable(text[0]) and all(map(is_alphanumeric, text))


def needs_quotes(name: str) -> bool:
    if not name:
        return True
    first = name[0]
    if "a" <= first <= "z" and name.isascii():
        return not name.isidentifier()
    if first.isalpha():
        return first.isupper() or not all(map(is_alphanumeric, name))
    if name in _SOLO_ATOMS:
        return False
    return name == "." or name.startswith("/*") or not all(map(is_symbol, name))


def quote(text: str, mark: str, iso: bool = False) -> str:
    """The text between two quotation marks, with escapes."""
    text = text.replace("\\", "\\\\").replace(mark, mark * 2 if iso else "\\" + mark)
    if not text.isprintable():
        text = "".join(c if c.isprintable() else _escape(c, iso) for c in text)
    return mark + text + mark


def _escape(char: str, iso: bool) -> str:
    code = ord(char)
    return _ESCAPE_OF.get(char) or (f"\\{code:o}\\" if iso else f"\\x{code:X}\\")
