"""Stores gprolog's ports for `ports.pl`, and swipl's answers to `toplevel_queries.txt`.

python tests/debugger/record.py
"""

import re
import subprocess
from pathlib import Path

HERE = Path(__file__).parent


def output_of(command, text):
    done = subprocess.run(
        command, input=text, capture_output=True, text=True, cwd=HERE, check=True
    )
    return done.stdout


def gprolog_ports(case):
    command = ["gprolog", "--consult-file", "ports.pl"]
    shown = output_of(command, f"leash(none), trace.\n{case}, fail.\n")
    ports = re.findall(r"^ +\d+ +(\d+) +(\w+): (.*)$", shown, re.MULTILINE)
    return "".join(f"{port}: ({depth}) {goal}\n" for depth, port, goal in ports)


if __name__ == "__main__":
    cases = re.findall(r"case\((\w+)\)", (HERE / "ports.pl").read_text())
    traces = (f"% {case}\n{gprolog_ports(case)}" for case in cases)
    (HERE / "ports.gprolog.txt").write_text("\n".join(traces))
    queries = (HERE / "toplevel_queries.txt").read_text()
    answers = output_of(["swipl", "-q"], queries)
    (HERE / "toplevel.swipl.txt").write_text(answers.rstrip() + "\n")
