"""Compiles the runtime's Prolog libraries: `python -m pl2py.build.libraries [--check] [NAME...]`."""

import sys
from pathlib import Path

from pl2py_runtime import library
from pl2py_runtime.library.index import LIBRARIES

from ..pipeline import Options, compile_source
from .sources import load_source

FOLDER = Path(library.__file__).parent
COMPILED = FOLDER / "compiled"


def render(path: str) -> str:
    loaded = load_source(FOLDER / f"{path}.pl")
    if errors := [d.message for d in loaded.diagnostics if d.is_error]:
        raise ValueError(f"library/{path}.pl: {errors[0]}")
    return compile_source(loaded.sources[-1][1], Options(runtime="..."))


def main(arguments: list[str]) -> int:
    library.read_from_sources()
    stale = []
    for path in [name for name in arguments if name != "--check"] or LIBRARIES:
        output, text = COMPILED / f"{library.compiled_name(path)}.py", render(path)
        if not output.exists() or output.read_text(encoding="utf-8") != text:
            stale.append(path)
            if "--check" not in arguments:
                output.write_text(text, encoding="utf-8", newline="\n")
    if stale and "--check" in arguments:
        print(f"stale: {' '.join(stale)}; run `make generate`", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
