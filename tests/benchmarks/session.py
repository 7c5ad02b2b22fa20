"""One run of the command: its settings, and the report that it prints."""

import sys
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from .processes import Failed, Skipped

FIGURE_COLUMNS = ("Figure", "Measured", "Target", "Met")


@dataclass
class Session:
    folder: Path  # temporary, for sources and built modules
    quick: bool
    missed: list = field(default_factory=list)
    skipped: list = field(default_factory=list)
    failed: list = field(default_factory=list)
    section: str = ""

    @property
    def rounds(self):
        return 1 if self.quick else 5

    @property
    def batch_seconds(self):
        return 0.05 if self.quick else 0.15

    def write(self, name, text):
        path = self.folder / name
        path.write_text(text, encoding="utf-8")
        return path

    @contextmanager
    def attempt(self, what):
        """One part that fails, or cannot run here, does not end the run."""
        if sys.stderr.isatty():
            print(f"{what}...", end="\r", file=sys.stderr, flush=True)
        try:
            yield
        except Skipped as reason:
            self.skipped.append(f"{what}: {reason}")
        except Failed as reason:
            self.failed.append(f"{what}: {reason}")
        finally:
            if sys.stderr.isatty():
                print("\x1b[K", end="", file=sys.stderr, flush=True)

    def at_most(self, figure, value, limit, unit="×"):
        """A row for `FIGURE_COLUMNS`."""
        shown = f"{number(value)}{unit}", f"at most {limit:,g}{unit}"
        return self.figure(figure, *shown, value <= limit)

    def figure(self, figure, measured, target, is_met):
        if not is_met:
            self.missed.append(f"{self.section}: {figure}: {measured}, not {target}")
        return figure, measured, target, "yes" if is_met else "**no**"

    def print_summary(self):
        print("### Summary\n")
        lists = {"Missed": self.missed, "Skipped": self.skipped, "Failed": self.failed}
        for title, entries in lists.items():
            print(f"{title}:\n" if entries else f"{title}: nothing.")
            print("".join(f"- {entry}\n" for entry in entries))


def print_table(columns, rows):
    if rows:
        rule = ["---", *["---:"] * (len(columns) - 1)]
        for cells in (columns, rule, *rows):
            print(f"| {' | '.join(cells)} |")
        print(flush=True)


def print_figures(rows):
    print_table(FIGURE_COLUMNS, rows)


def number(value):
    """About three significant digits, and never an exponent."""
    places = 0 if value >= 100 else 1 if value >= 10 else 2
    return f"{value:,.{places}f}"


def duration(seconds):
    for unit, scale in (("s", 1), ("ms", 1e3)):
        if seconds * scale >= 1:
            return f"{number(seconds * scale)} {unit}"
    return f"{number(seconds * 1e6)} µs"


def megabytes(size):
    return f"{number(size / 1e6)} MB"
