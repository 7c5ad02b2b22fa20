"""PlDoc comments: those that start with `%!`, `%%` or `/**`."""

from __future__ import annotations

import re
import textwrap
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pl2py_runtime.syntax.reader import ReadTerm

_HEADER = re.compile(r"(?:%[!%][ \t]|/\*\*\s)\s*(?:\w+:)?(?:([a-z]\w*)|'([^'\n]*)')")


def documentation_before(clause: ReadTerm) -> dict[str, str]:
    """The text of each PlDoc comment above the clause, by the names that it describes."""
    blocks: list[list[str]] = []
    end = -2
    for offset, text in clause.comments():
        follows = text.startswith("%") and offset - end <= 1
        if follows and blocks and _HEADER.match(blocks[-1][0]):
            blocks[-1].append(text.rstrip())
        else:
            blocks.append([text.rstrip()])
        end = offset + len(text)
    return {
        header[1] or header[2]: _without_signs(block)
        for block in blocks
        if _HEADER.match(block[0])
        for line in block
        if (header := _HEADER.match(line))
    }


def _without_signs(block: list[str]) -> str:
    if block[0].startswith("/*"):
        header, *rest = block[0][3:-2].strip().split("\n")
        headers, lines = [header], [re.sub(r"^\s*\*(?= |$)", "", line) for line in rest]
    else:
        headers, lines = [], []
        for line in block:
            if headers and headers[-1].count("(") > headers[-1].count(")"):
                headers[-1] += f" {line.lstrip('%!').strip()}"  # a header that goes on
            elif _HEADER.match(line):
                headers.append(line[2:].strip())
            else:
                lines.append(re.sub(r"^%+!?", "", line))
    return "\n".join([*headers, textwrap.dedent("\n".join(lines))]).strip()
