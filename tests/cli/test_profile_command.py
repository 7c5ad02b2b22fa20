"""`pl2py profile`, and Python's own profilers on a built module."""

import cProfile
import pstats
import shutil
import subprocess
import sys
import sysconfig
from collections import Counter

import pytest

HOT = """\
fib(0, 0).
fib(1, 1).
fib(N, F) :- N > 1, A is N-1, B is N-2, fib(A, FA), fib(B, FB), F is FA+FB.
size(15).
main :- size(N), fib(N, F), !, write(F).
quiet :- size(N), fib(N, _), !.
"""


@pytest.fixture(autouse=True)
def source(write):
    write("hot.pl", HOT)


def tool(name):
    path = shutil.which(name, path=sysconfig.get_path("scripts")) or shutil.which(name)
    return path or pytest.skip(f"{name} is not installed")


def test_the_table_follows_the_output(pl2py):
    result = pl2py("profile", "hot.pl", "-g", "main", "--limit", "1")
    written, summary, _, header, row, more, *_ = result.stdout.splitlines()
    assert (result.exit_code, written, more) == (0, "610", "and 5 more")
    # 1,973 calls of fib/2, four built-ins in 986 of them, and three goals around them.
    assert summary.startswith("5,920 inferences in ")
    assert header.split()[-4:] == ["calls", "redos", "predicate", "source"]
    assert row.split()[3:] == ["1,973", "0", "fib/2", "hot.pl:1"]
    assert "fib/2      fib/2 (1,972), main/0 (1)" in result.stdout
    assert "choice points left" in result.stdout


@pytest.mark.parametrize(
    "goal, status",
    [("size(_), fail", 1), ("size(_), nothing", 2), ("size(_), halt(7)", 7)],
)
def test_a_run_that_ends_badly_has_its_table(pl2py, goal, status):
    result = pl2py("profile", "hot.pl", "-g", goal)
    assert result.exit_code == status and "hot.pl:4" in result.stdout


def test_the_main_goal_gets_its_arguments(pl2py, write):
    main = "main :- current_prolog_flag(argv, A), print(A)."
    write("script.pl", f":- initialization(main, main).\n{main}\n")
    result = pl2py("profile", "script.pl", "--", "a")
    assert result.stdout.startswith("[a]\n3 inferences")


@pytest.mark.parametrize(
    "args, message",
    [
        ([], "there is no goal to profile"),
        (["-g", "main", "-o", "hot.pl"], "it names a Prolog source"),
        (["-g", "main", "-o", "."], "it is a folder"),
        (["-g", "main", "-o", "no/out"], "there is no folder no"),
        (["-g", "main("], "syntax error"),
    ],
)
def test_a_mistake_is_named_before_the_run(pl2py, args, message):
    result = pl2py("profile", "hot.pl", *args)
    assert (result.exit_code, result.stdout) == (2, "") and message in result.stderr


def test_gprof2dot_draws_who_calls_whom(pl2py):
    pl2py("profile", "hot.pl", "-g", "main", "-o", "hot.prof")
    command = [tool("gprof2dot"), "-f", "pstats", "hot.prof"]
    graph = subprocess.run(command, capture_output=True, check=True).stdout.decode()
    assert "hot:1:fib/2" in graph and "hot:5:main/0" in graph and "1972×" in graph


# Of the 1,973 calls, general code runs 986 as a loop. Before 3.13, closing counts as a call.
@pytest.mark.parametrize("level, entries", [("-O0", 987), ("-O1", 1973)])
def test_cprofile_names_the_hot_predicate(pl2py, folder, level, entries):
    pl2py("build", "hot.pl", level)
    namespace = {"__name__": "hot"}
    exec(compile((folder / "hot.py").read_text(), "hot.py", "exec"), namespace)
    quiet = namespace["__getattr__"]("quiet")
    quiet().first()
    profiler = cProfile.Profile()
    profiler.runcall(quiet().first)
    calls = Counter()
    for (file, _, name), figures in pstats.Stats(profiler).stats.items():
        calls[name] += figures[1] * (file == "hot.py")
    [(busiest, count)] = calls.most_common(1)
    assert busiest.startswith("fib_2") and count >= entries
    assert all(name.startswith(("fib_2", "size_1", "quiet_0")) for name in +calls)


@pytest.mark.parametrize("level", ["-O0", "-O1"])
def test_py_spy_names_the_hot_predicate(pl2py, folder, level):
    pl2py("build", "hot.pl", level)
    script = "import hot, time\nwhile time.process_time() < 0.8: hot.quiet().first()"
    record = [tool("py-spy"), "record", "--format", "raw", "--output", "stacks"]
    command = [*record, "--", sys.executable, "-c", script]
    result = subprocess.run(command, capture_output=True, text=True, timeout=60)
    if not (folder / "stacks").exists():
        pytest.skip(f"py-spy may not attach here: {result.stderr.strip()}")
    samples = Counter()
    for line in (folder / "stacks").read_text().splitlines():
        stack, _, count = line.rpartition(" ")
        if ours := [frame for frame in stack.split(";") if "(hot.py:" in frame]:
            samples[ours[-1].split()[0]] += int(count)
    del samples["<module>"]
    assert samples.most_common(1)[0][0].startswith("fib_2")
