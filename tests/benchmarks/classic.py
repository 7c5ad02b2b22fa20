"""The classic benchmark programs, read from where Debian's gprolog-doc puts them."""

import re
from pathlib import Path

FOLDER = Path("/usr/share/doc/gprolog-doc/examples/ExamplesPl")
NAMES = (
    "boyer browse cal chat_parser crypt ham meta_qsort nand nrev poly_10 qsort queens"
    " queensn sendmore tak zebra"
).split()
MISSING = "Debian's gprolog-doc is not installed"

# In place of the programs' own common.pl. They ask for the time only to print it.
HARNESS = """
get_cpu_time(0).
benchmark :- benchmark(false).
"""

# For the programs that print little or nothing of their work: a goal that prints it.
EVIDENCE = {
    "boyer": "wff(Formula), rewrite(Formula, Rewritten), write(Rewritten)",
    "browse": """
        init(12, 10, 4, [[a, b, b, a], [a, a, [b, a], b], [b, a, b, a, b]], Symbols),
        randomize(Symbols, Shuffled, 21), !,
        forall(( member(Symbol, Shuffled), property(Symbol, pattern, Data),
                 member(Datum, Data), match(Datum, [star(Before), b, star(After)]) ),
               ( write(Before-After), nl ))""",
    "cal": """
        forall(( range(Year, 1, 10000), day_of_week(Year, 4, 1, Day) ), write(Day))""",
    "chat_parser": """
        forall(( sentence_string(Words), determinate_say(Words, Tree) ),
               ( numbervars(Tree, 0, _), write(Tree), nl ))""",
    "nrev": "numlist(1, 30, List), nrev(List, Reversed), write(Reversed)",
    "poly_10": "test_poly(Base), poly_exp(10, Base, Power), write(Power)",
}


def is_installed():
    return all((FOLDER / f"{name}.pl").exists() for name in NAMES)


def source_of(name):
    text = (FOLDER / f"{name}.pl").read_text(encoding="latin-1")
    if name == "chat_parser":  # swipl takes string/1 for its own type test
        text = re.sub(r"\bstring\(", "sentence_string(", text)
    return text.replace(":- include(common).", HARNESS)


def answer_goal(name):
    """It is no part of the source, so it cannot change how that is compiled."""
    return f"once(benchmark(true)), {EVIDENCE.get(name, 'true')}"


def without_timing(output):
    return re.sub(r"(?m)^.* msec .*\n", "", output)
