"""Adding many facts at once."""

from __future__ import annotations

from ..core.clauses import Clause, make_clause
from ..core.database import dynamic_predicate
from ..core.store import WRITE_LOCK
from .foreign import require_row, values_of_row
from .inbound import Inbound
from .plain_lists import PLAIN_ISO_TYPES, PLAIN_TYPES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

    from ..core.machine import Machine
    from ..core.modules import Module


def add_facts(m: Machine, module: Module, name: str, rows: Iterable[Any]) -> int:
    if isinstance(rows, (str, bytes, dict)):
        raise TypeError(
            f"add_facts takes an iterable of rows, not a {type(rows).__name__}"
        )
    clauses = _clauses(m, module, name, rows)
    if clauses:
        predicate = dynamic_predicate(m, module, (name, len(clauses[0].args)))
        store = m.view.store(predicate)
        with WRITE_LOCK:  # so that a snapshot has all of them or none
            try:
                for clause in clauses:
                    clause.module = predicate.module
                    store.add(clause)
            except BaseException:  # such as Ctrl-C
                for clause in clauses:
                    if clause.born:
                        store.erase(clause)
                raise
    return len(clauses)


def _clauses(
    m: Machine, module: Module, name: str, rows: Iterable[Any]
) -> list[Clause]:
    plain = PLAIN_ISO_TYPES if m.program.iso else PLAIN_TYPES
    clauses = []
    arity = -1
    for number, row in enumerate(rows, 1):
        if number == 1:
            row = values_of_row(row) or row
            arity = _arity(m, module, name, row)
        if (type(row) is not tuple and type(row) is not list) or len(row) != arity:
            row = require_row(row, (name, arity), f"row {number}")
        if plain.issuperset(map(type, row)):
            clauses.append(Clause(tuple(row), "true", module, True))
        else:
            args = Inbound(m.program.iso).convert_all(row)
            clauses.append(make_clause(args, "true", module))
    return clauses


def _arity(m: Machine, module: Module, name: str, first_row: Any) -> int:
    """The first row's length, unless the program knows the name with other arities only."""
    keys = [*module.predicates, *module.imports]
    known = [arity for other, arity in keys if other == name]
    dynamic = [n for n in known if (p := module.visible((name, n))) and p.dynamic]
    if not isinstance(first_row, (tuple, list)):
        if not dynamic:
            kind = type(first_row).__name__
            raise TypeError(f"row 1 for {name} must be a tuple or a list, not {kind}")
        return min(dynamic)
    length = len(first_row)
    return length if length in known or not dynamic else dynamic[0]
