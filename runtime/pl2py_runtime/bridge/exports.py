"""The attributes of a generated module: a callable for each predicate name, and `prolog`."""

from __future__ import annotations

import builtins
from keyword import iskeyword

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.modules import Module
    from ..core.program import Program
    from ..core.terms import Key

HANDLE = "prolog"
_MADE = (
    "__pl2py_attributes__"  # in the namespace: each attribute that has been asked for
)


def attribute(
    program: Program, module: Module, namespace: dict[str, Any], name: str
) -> Any:
    made = namespace.get(_MADE) or namespace.setdefault(_MADE, {})
    if name not in made:
        made.setdefault(name, _make(program, module, namespace, name))
        # The generated code would find a predicate called `len` in place of Python's.
        if not hasattr(builtins, name):
            namespace.setdefault(name, made[name])
    return made[name]


def forget_attributes(namespace: dict[str, Any]) -> None:
    """Before a reload, which runs the module again in the same namespace."""
    for name in namespace.pop(_MADE, ()):
        namespace.pop(name, None)


def names(program: Program, module: Module) -> list[str]:
    shown = {name for name in _prolog_names(program, module) if name.isidentifier()}
    return sorted({HANDLE, *shown})


def python_name(name: str) -> str:
    """What Python source has to call a predicate name."""
    if not name.isascii():
        from unicodedata import normalize

        name = normalize("NFKC", name)  # as Python does to an identifier
    return f"{name}_" if iskeyword(name) else name


def _make(
    program: Program, module: Module, namespace: dict[str, Any], name: str
) -> Any:
    prolog_name = name if name == HANDLE else _prolog_name(program, module, name)
    if prolog_name is None:
        raise AttributeError(_missing(program, module, namespace, name))
    from .handle import Prolog
    from .predicates import Predicate

    if name == HANDLE:
        return Prolog(program, module, namespace)
    prolog = attribute(program, module, namespace, HANDLE)
    return Predicate(
        prolog,
        prolog_name,
        lambda: sorted(
            {n for text, n in _keys(program, module) if text == prolog_name}
        ),
        lambda: prolog._reduce_attribute(name),
    )


def _keys(program: Program, module: Module) -> list[Key]:
    """A module file shows its exports, and a plain file all that it defines."""
    return list(module.predicates if module is program.user else module.exports)


def _prolog_name(program: Program, module: Module, name: str) -> str | None:
    if name.startswith("__") and name.endswith("__"):
        return None  # Python's own tools probe for these
    return _prolog_names(program, module).get(name)


def _prolog_names(program: Program, module: Module) -> dict[str, str]:
    """By their Python names. A name that needs no change wins over one that does."""
    exact = {name: name for name, _ in _keys(program, module) if type(name) is str}
    changed = {python_name(name): name for name in exact}
    return changed | {name: name for name in exact if not iskeyword(name)}


def _missing(
    program: Program, module: Module, namespace: dict[str, Any], name: str
) -> str:
    python_module = namespace.get("__name__", module.name)
    message = f"module {python_module!r} has no attribute {name!r}"
    for text, arity in list(module.predicates):
        if text == name and module is not program.user:
            return (
                f"{message}: {name}/{arity} is not exported."
                f" prolog.predicate({name!r}, {arity}) reaches it"
            )
    return message
