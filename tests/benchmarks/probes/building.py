"""building.py SOURCE: the CPU time of a build, and black's share of it."""

import sys

import black
from clock import require, seconds_for, send

import pl2py.pipeline  # noqa: F401  (importing is not building)
from pl2py.build.builder import Settings, build

format_str = black.format_str
formatting = []


def timed_format_str(*arguments, **options):
    texts = []
    formatting.append(
        seconds_for(lambda: texts.append(format_str(*arguments, **options)))
    )
    return texts[0]


def build_source():
    report = build([sys.argv[1]], Settings(force=True))
    require(not report.failed, "the build failed")


black.format_str = timed_format_str
seconds = seconds_for(build_source)
require(formatting, "the build did not call black.format_str")
send({"seconds": seconds, "black": sum(formatting)})
