from itertools import pairwise

from ..comparing import GROWTH_LIMIT, growth_row
from ..processes import probe, swipl, timed_probe
from ..session import duration, megabytes, print_figures, print_table

TITLE = "Facts at scale"
PARTS = []
COMPARED_SIZE = 100_000


def run(session, parts):
    sizes = (10_000, 100_000) if session.quick else (10_000, 100_000, 1_000_000)
    tables = {}
    for size in sizes:
        with session.attempt(f"{size:,} facts"):
            tables[size] = _measure(session, size)
    shown = [_cells(table) for table in tables.values()]
    if shown:
        rows = [
            (label, *(cells.get(label, "") for cells in shown)) for label in shown[0]
        ]
        print_table(("Facts", *(f"{size:,}" for size in tables)), rows)
        print_figures(list(_figures(session, tables)))


def _measure(session, size):
    facts = "".join(f"item({n}, part{n}, {7 * n + 3}).\n" for n in range(size))
    path = session.write(f"items_{size}.pl", facts)
    rounds = range(session.rounds if size < COMPARED_SIZE else 1)  # these take seconds
    command = session.folder, "command", "build", "--force", path.name
    builds = [timed_probe(*command) for _ in rounds]
    table = {
        "build": min(seconds for _, seconds in builds),
        "build bytes": builds[0][0]["bytes"],
        **probe(session.folder, "lookups", path.stem, size, session.batch_seconds),
    }
    with session.attempt(f"swipl's consult of {size:,} facts"):
        goal = f"item({size - 1}, part{size - 1}, _)"
        table["consult"] = min(
            swipl(session.folder, goal, path).seconds for _ in rounds
        )
    return table


def _cells(table):
    cells = {"`pl2py build`": duration(table["build"])}
    if "consult" in table:
        cells["swipl's consult"] = duration(table["consult"])
    cells["Peak memory of the build"] = megabytes(table["build bytes"])
    cells["First import"] = duration(table["import"])
    cells["Peak memory of the import and lookups"] = megabytes(table["bytes"])
    cells["First lookups, which make three indexes"] = duration(sum(table["first"]))
    for position, seconds in enumerate(table["lookup"], 1):
        cells[f"Lookup on argument {position}"] = duration(seconds)
    return cells


def _figures(session, tables):
    compared = tables.get(COMPARED_SIZE, {})
    if "consult" in compared:
        figure = f"Build of {COMPARED_SIZE:,} facts against swipl's consult"
        yield session.at_most(figure, compared["build"] / compared["consult"], 10)
    linear = {
        "Build time for each fact": "build",
        "Build memory for each fact": "build bytes",
        "Import memory for each fact": "bytes",
    }
    for figure, key in linear.items():
        for small, large in pairwise(
            (size, table[key]) for size, table in tables.items()
        ):
            yield growth_row(session, figure, small, large)
    if len(tables) > 1:
        small, large = min(tables), max(tables)
        pairs = zip(tables[small]["lookup"], tables[large]["lookup"], strict=True)
        for position, (before, after) in enumerate(pairs, 1):
            figure = f"Lookup on argument {position}, {large:,} against {small:,}"
            yield session.at_most(figure, after / before, GROWTH_LIMIT)
