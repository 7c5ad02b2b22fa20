"""The name of the Python module for a source file."""

import keyword
import os
import sys
import unicodedata

_OURS = ("pl2py", "pl2py_runtime", "__init__", "__main__")


def module_name(path: str) -> str:
    """A name that `import` takes, and that hides nothing: `2 my-rules.PL` is `_2_my_rules`."""
    stem = unicodedata.normalize("NFKC", os.path.splitext(os.path.basename(path))[0])
    name = "".join(c if f"_{c}".isidentifier() else "_" for c in stem)
    if not name.isidentifier():
        name = f"_{name}"
    taken = keyword.iskeyword(name) or name in sys.stdlib_module_names or name in _OURS
    return f"{name}_" if taken else name


def relative_path(path: str, folder: str) -> str:
    """The path from the folder, spelt the same on every system."""
    if not os.path.isabs(path):
        return path
    try:
        return os.path.relpath(path, folder).replace(os.sep, "/")
    except ValueError:  # on another drive
        return path
