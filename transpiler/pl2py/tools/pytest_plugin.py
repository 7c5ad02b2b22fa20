"""Collects plunit tests from `.plt` files.

pytest imports this in every project, so it imports nothing until it meets such a file.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pathlib import Path

    import pytest


def pytest_addoption(parser: "pytest.Parser") -> None:
    parser.addini("pl2py_iso", "Load .plt files as --iso does.", "bool", False)


def pytest_collect_file(
    file_path: "Path", parent: "pytest.Collector"
) -> "pytest.Collector | None":
    # gnuplot's scripts end in .plt too. Without the zero bytes, UTF-16 reads as ASCII.
    if file_path.suffix != ".plt":
        return None
    if b"begin_tests" not in file_path.read_bytes().replace(b"\0", b""):
        return None
    from .pytest_items import file_node

    return file_node(file_path, parent)
