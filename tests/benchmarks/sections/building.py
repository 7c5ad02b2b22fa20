from .. import classic
from ..catalogue import HERE, application, classic_program
from ..processes import Skipped, build, probe, python, timed_probe
from ..session import duration, print_figures

TITLE = "Building and starting"
FAMILY = HERE.parent.parent / "examples" / "family.pl"


def run(session, parts):
    rows = []
    for part in parts:
        with session.attempt(part):
            rows.append(PARTS[part](session))
    print_figures(rows)


def _beside_black(session):
    if not classic.is_installed():
        raise Skipped(classic.MISSING)
    path = classic_program("chat_parser").write(session.folder)
    times = probe(session.folder, "building", path.name)
    black, rest = times["black"], times["seconds"] - times["black"]
    figure = f"chat_parser: the rest of the build ({duration(rest)}) against black ({duration(black)})"
    return session.at_most(figure, rest / black, 1)


def _rebuild(session):
    path = application("json_parser").write(session.folder)
    build(path)
    output = path.with_suffix(".py")
    written = output.stat().st_mtime_ns
    figures, seconds = timed_probe(session.folder, "command", "build", path.name)
    work = [f"imports {name}" for name in figures["imported"]]
    if output.stat().st_mtime_ns != written:
        work.append("touches the output")
    figure = f"Building an unchanged source ({duration(seconds)})"
    return session.figure(figure, ", ".join(work) or "no work", "no work", not work)


def _cached_run(session):
    path = session.write(FAMILY.name, FAMILY.read_text(encoding="utf-8"))
    command = session.folder, "command", "run", path.name, "-g", "ancestor(tom, jim)"
    probe(*command)
    figures, seconds = timed_probe(*command)
    imported = " and ".join(figures["imported"])
    figure = f"Of libcst and black, a cached `pl2py run` ({duration(seconds)}) imports"
    return session.figure(figure, imported or "neither", "neither", not imported)


def _import(session):
    build(session.write(FAMILY.name, FAMILY.read_text(encoding="utf-8")))
    starts = [
        [
            python(session.folder, "-c", code).seconds
            for code in ("import family", "pass")
        ]
        for _ in range(7 * session.rounds)
    ]
    imported, bare = map(min, zip(*starts, strict=True))
    figure = f"Importing a small module ({duration(imported)}) against a bare start ({duration(bare)})"
    return session.at_most(figure, imported / bare, 3)


PARTS = {
    "black": _beside_black,
    "rebuild": _rebuild,
    "cached_run": _cached_run,
    "import": _import,
}
