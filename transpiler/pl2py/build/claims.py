"""Which files a build may write, and which of an earlier build's it has to remove."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator

from pl2py_runtime.loading.diagnostics import shown_path

from . import outputs
from .bundling import is_bundle
from .layouts import INIT, Layout, Tree, is_package, walk
from .naming import RUNTIME, hides_python, importable_name

_MOVE_IT = "move it away, or choose another folder with -o"


class Claims:
    """`refuse(message, hint)` gets each reason why the build cannot go on."""

    def __init__(self, refuse: Callable[[str, str], None]) -> None:
        self._refuse = refuse
        self.modules: dict[str, str] = {}  # each output's source
        self.packages: set[str] = set()
        self.bundles: set[str] = set()

    def claim_module(self, source: str, layout: Layout) -> None:
        if not layout.holds(source):
            assert isinstance(layout, Tree)
            return self._refuse(
                f"the module {shown_path(source)} is outside the package"
                f" {shown_path(layout.root)}, which uses it",
                "move it inside, or build a folder that holds both",
            )
        output = layout.output_for(source)
        owner = self.modules.setdefault(output, source)
        if owner != source:
            both = f"{shown_path(owner)} and {shown_path(source)}"
            message = f"{both} would both become {shown_path(output)}"
            return self._refuse(message, "rename one of them")
        self.packages.update(layout.packages_of(source))
        for path in output, outputs.stub_of(output):
            self._require_ours(path)

    def claim_package(self, tree: Tree) -> None:
        parent, name = os.path.split(tree.output)
        if hides_python(name) and not is_package(parent):
            hidden = "pl2py itself" if name == "pl2py" else "Python's own module"
            message = f"a package called {name} would hide {hidden}"
            self._refuse(message, f"rename the folder {shown_path(tree.root)}")
        elif name != importable_name(name):
            message = f"Python cannot import a package called {name}"
            self._refuse(message, f"rename the folder to {importable_name(name)}")

    def claim_bundle(self, layout: Layout) -> None:
        folder = os.path.join(layout.output, RUNTIME)
        self.bundles.add(folder)
        if os.path.lexists(folder) and not is_bundle(folder):
            self._refuse_foreign(folder)

    def check_shadows(self) -> None:
        """Of a module and a package of one name, Python would import only one."""
        for output, source in self.modules.items():
            folder = output.removesuffix(".py")
            in_tree = os.path.dirname(output) in self.packages
            holds_python = in_tree and any(p.endswith(".py") for p in walk(folder))
            if folder in self.packages or is_package(folder) or holds_python:
                self._refuse(
                    f"{shown_path(source)} and the package {shown_path(folder)}"
                    " would have the same name, and one would hide the other",
                    "rename one of them",
                )
        for folder in sorted(self.packages):
            module = f"{folder}.py"
            text = None if module in self.modules else self._read(module)
            if text is not None and not outputs.is_from_tree(text):
                message = f"the package {shown_path(folder)} would hide"
                self._refuse(f"{message} {shown_path(module)}", "rename one of them")

    def leftovers(self, folder: str) -> Iterator[str]:
        """What earlier builds of the folder made and this one does not, innermost first."""
        paths = list(walk(folder))
        gone = set()
        for path in paths:
            if path.endswith(".py") and path not in self.modules:
                if outputs.is_from_tree(self._read(path) or ""):
                    stub = outputs.stub_of(path)
                    ours = outputs.is_generated(self._read(stub) or "")
                    gone.add(path)
                    yield from [stub, path] if ours else [path]
        for path in reversed(paths):
            package, name = os.path.split(path)
            if name == INIT and package not in self.packages:
                others = {p for p in walk(package) if p.endswith(".py")} - gone - {path}
                if not others and self._read(path) == outputs.EMPTY_PACKAGE:
                    gone.add(path)
                    yield path

    def _require_ours(self, path: str) -> None:
        earlier = self._read(path)
        if earlier is not None and not outputs.is_generated(earlier):
            self._refuse_foreign(path)

    def _refuse_foreign(self, path: str) -> None:
        message = f"{shown_path(path)} exists, and pl2py did not generate it"
        self._refuse(message, _MOVE_IT)

    def _read(self, path: str) -> str | None:
        try:
            return outputs.read_output(path)
        except OSError as error:
            self._refuse(f"cannot write {shown_path(path)}: {error.strerror}", "")
            return None
