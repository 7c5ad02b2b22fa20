from ..comparing import built
from ..processes import Skipped, probe
from ..session import duration, megabytes, print_figures

TITLE = "Peak memory"

# Each part's description, goal, and limit in MB
PARTS = {
    "loop": ("Five million steps inside `catch/3`", "long_loop(5000000)", 100),
    "deep": ("A recursion a million deep", "depth(1000000, D), D == 1000000", None),
    "runaway": ("Runaway recursion, until it is caught", "runaway", 2000),
}


def run(session, parts):
    built(session, "scaling")
    rows = []
    for part in parts:
        with session.attempt(part):
            if session.quick and part == "runaway":
                raise Skipped("--quick leaves it out")
            rows.append(_measure(session, *PARTS[part]))
    print_figures(rows)


def _measure(session, description, goal, limit):
    figures = probe(session.folder, "once", "scaling", goal)
    figure = f"{description} ({duration(figures['seconds'])})"
    if limit is None:
        return figure, megabytes(figures["bytes"]), "", ""
    return session.at_most(figure, figures["bytes"] / 1e6, limit, " MB")
