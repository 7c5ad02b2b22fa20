"""Builds an editable install's changed Prolog when its package is imported.

The install holds a copy of this file, and Python imports that at every start.
"""

import sys


class Rebuilder:
    """A finder that finds nothing, so the import goes on as usual."""

    def __init__(
        self, root: str, options: dict[str, object], folders: dict[str, str]
    ) -> None:
        self._root, self._options, self._folders = root, options, folders

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if name not in self._folders:
            return
        from importlib.util import find_spec
        from os.path import isdir

        compiler = find_spec(
            "pl2py"
        )  # with no origin, it is just a folder of that name
        if compiler and compiler.origin and isdir(self._folders[name]):
            from pl2py.build.hooks.project import rebuild

            rebuild(self._root, self._options, self._folders[name])

    def install(self) -> None:
        sys.meta_path.insert(0, self)
