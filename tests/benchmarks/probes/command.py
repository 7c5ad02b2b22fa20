"""command.py ARGUMENT...: runs `pl2py`, and gives its peak memory and what it imported."""

import runpy
import sys

from clock import peak_bytes, require, send

try:
    runpy.run_module("pl2py", run_name="__main__")
except SystemExit as stop:
    require(not stop.code, f"pl2py exited with {stop.code}")
send(
    {"bytes": peak_bytes(), "imported": sorted({"black", "libcst"} & set(sys.modules))}
)
