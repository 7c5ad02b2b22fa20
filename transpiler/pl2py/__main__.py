"""`python -m pl2py`."""

import os
import sys


def _import_own_runtime() -> None:
    """`-m` searches the current directory first, where `--standalone` may have left a copy."""
    if os.path.isfile(os.path.join(sys.path[0], "pl2py_runtime", "GENERATED.txt")):
        current = sys.path.pop(0)
        __import__("pl2py_runtime")
        sys.path.insert(0, current)


if __name__ == "__main__":
    _import_own_runtime()
    from .cli import main

    main(prog_name="pl2py")
