"""Places in the sources, as a generated module records them."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable

LINE_TABLE = "<line table>"  # stands in until the formatter has settled the lines


class Files:
    """The sources of one module. `linking.unit.Unit.places` reads what this writes."""

    def __init__(self, first: str) -> None:
        self.names = [first]

    def describe(self, places: Iterable[tuple[str, int] | None]) -> str:
        runs: list[list[int]] = []
        for place in places:
            name, line = place or (self.names[0], 0)
            if name not in self.names:
                self.names.append(name)
            file = self.names.index(name)
            if runs and runs[-1][0] == file and runs[-1][2] == line - 1:
                runs[-1][2] = line
            else:
                runs.append([file, line, line])
        return " ".join(
            (f"{file}:" if file else "")
            + (f"{first}-{last}" if last > first else f"{first}")
            for file, first, last in runs
        )


def with_line_table(text: str, places: dict[str, tuple[str, int]], files: Files) -> str:
    """Fill in which clause each stretch of lines comes from: `12=3` from line 12 on."""
    before, _, after = text.rpartition(LINE_TABLE)
    entries = []
    start = None  # of a function that has shown no place yet
    for number, line in enumerate(before.split("\n"), 1):
        if line.startswith("def "):
            start = number
            entries.append(f"{number}=")
        elif line.lstrip().startswith("# ") and (place := places.get(line.strip()[2:])):
            if start is not None:
                entries.pop()
            entries.append(f"{start or number}={files.describe([place])}")
            start = None
    return before + "\n    ".join(textwrap.wrap(" ".join(entries) or "1=", 84)) + after
