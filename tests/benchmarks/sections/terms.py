from ..comparing import built, growth_row
from ..processes import probe
from ..session import duration, print_figures, print_table

TITLE = "Reading and writing big terms"
PARTS = ["list", "nested"]
UNITS = {"list": "element", "nested": "level"}


def run(session, parts):
    built(session, "scaling")
    rows, figures = [], []
    for shape in parts:
        with session.attempt(shape):
            times = {
                size: _times(session, shape, size) for size in _sizes(session, shape)
            }
            for size, pair in times.items():
                rows.append(
                    (f"{shape}, {size:,} {UNITS[shape]}s", *map(duration, pair))
                )
            for index, verb in enumerate(("Reading", "Writing")):
                costs = [(size, pair[index]) for size, pair in times.items()]
                figures.append(
                    growth_row(session, f"{verb} each {UNITS[shape]}", *costs)
                )
    print_table(("Term", "Read", "Write"), rows)
    print_figures(figures)


def _sizes(session, shape):
    if shape == "nested":
        return 1_000, 10_000
    return (10_000, 100_000) if session.quick else (100_000, 1_000_000)


def _times(session, shape, size):
    rounds = session.rounds if size < 1_000_000 else 1
    return probe(session.folder, "big_terms", shape, size, rounds)
