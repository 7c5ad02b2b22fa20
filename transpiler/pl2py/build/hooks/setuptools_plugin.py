"""`[tool.pl2py]`. Setuptools calls this for every project, so it is light."""

from __future__ import annotations

import os
from typing import Any


def configure(distribution: Any) -> None:
    """The entry point. It runs before the project's own settings, which would undo ours."""
    options = _read_options(os.path.join(distribution.src_root or "", "pyproject.toml"))
    if options is None:
        return
    parse_config_files = distribution.parse_config_files

    def parse_and_extend(*args: Any, **keywords: Any) -> None:
        from .setuptools_commands import extend

        parse_config_files(*args, **keywords)
        extend(distribution, options)

    distribution.parse_config_files = parse_and_extend


def _read_options(path: str) -> Any:
    import tomllib

    try:
        with open(path, "rb") as file:
            return tomllib.load(file).get("tool", {}).get("pl2py")
    except (OSError, ValueError):
        return None  # setuptools has its own message for that
