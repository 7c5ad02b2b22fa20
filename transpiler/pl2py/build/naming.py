"""The name of the Python module for a source file."""

import hashlib
import keyword
import os
import sys
import unicodedata

RUNTIME = "pl2py_runtime"
_SPECIAL = (RUNTIME, "__init__", "__main__")


def module_name(path: str, in_package: bool = False) -> str:
    """A name that `import` takes, and that hides nothing: `2 my-rules.PL` is `_2_my_rules`."""
    name = importable_name(os.path.splitext(os.path.basename(path))[0])
    return f"{name}_" if not in_package and hides_python(name) else name


def private_name(path: str, importer: str = "") -> str:
    """A Python name for the source's module that nothing else has."""
    digest = hashlib.sha256(os.fsencode(path)).hexdigest()[:8]
    return f"_pl2py_{digest}_{module_name(path)}"


def importable_name(text: str) -> str:
    text = unicodedata.normalize("NFKC", text)
    name = "".join(c if f"_{c}".isidentifier() else "_" for c in text)
    if not name.isidentifier():
        name = f"_{name}"
    return f"{name}_" if keyword.iskeyword(name) or name in _SPECIAL else name


def hides_python(name: str) -> bool:
    """Whether a top-level module of this name would hide the standard library, or us."""
    return name in sys.stdlib_module_names or name == "pl2py"


def relative_path(path: str, folder: str) -> str:
    """The path from the folder, spelt the same on every system."""
    if not os.path.isabs(path):
        return path
    try:
        return os.path.relpath(path, folder).replace(os.sep, "/")
    except ValueError:  # on another drive
        return path
