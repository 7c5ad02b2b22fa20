"""`python tests/benchmarks`: see docs/performance.md."""

import sys
from pathlib import Path

if __name__ == "__main__":
    sys.path[0] = str(Path(__file__).resolve().parent.parent)  # a package, not a folder
    from benchmarks.command import main

    sys.exit(main())
