from ..catalogue import names_in, self_checking
from ..comparing import built, growth_row, report
from ..processes import probe
from ..session import duration, print_figures, print_table

TITLE = "Tabling"
PROGRAMS = names_in("tabling")
PARTS = [*PROGRAMS, "chain"]


def run(session, parts):
    programs = [self_checking("tabling", name) for name in parts if name in PROGRAMS]
    report(session, programs, out_of=len(PROGRAMS), each_limit=5)
    if "chain" in parts:
        with session.attempt("chain"):
            _chain(session)


def _chain(session):
    module = built(session, "tabled_chain").stem
    sizes = (2_000, 20_000) if session.quick else (10_000, 100_000)

    def seconds_for(side, nodes):
        arguments = session.folder, "once", module, f"{side}({nodes})", f"{side}(10)"
        return min(probe(*arguments)["seconds"] for _ in range(session.rounds))

    rows, figures = [], []
    for side in ("left", "right"):
        times = {nodes: seconds_for(side, nodes) for nodes in sizes}
        rows.append((f"{side} recursion", *map(duration, times.values())))
        figure = f"Time for each node, {side} recursion"
        figures.append(growth_row(session, figure, *times.items()))
    print_table(("Tabled chain", *(f"{nodes:,} nodes" for nodes in sizes)), rows)
    print_figures(figures)
