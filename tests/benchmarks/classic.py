"""The classic benchmark programs, read from where Debian's gprolog-doc puts them."""

import re
from pathlib import Path

FOLDER = Path("/usr/share/doc/gprolog-doc/examples/ExamplesPl")
NAMES = (
    "boyer browse cal chat_parser crypt ham meta_qsort nand nrev poly_10 qsort queens"
    " queensn sendmore tak zebra"
).split()

# In place of the programs' own common.pl. They ask for the time only to print it.
HARNESS = """
get_cpu_time(0).
benchmark :- benchmark(false).
"""


def source_of(name):
    text = (FOLDER / f"{name}.pl").read_text(encoding="latin-1")
    if name == "chat_parser":  # swipl takes string/1 for its own type test
        text = re.sub(r"\bstring\(", "sentence_string(", text)
    return text.replace(":- include(common).", HARNESS)
