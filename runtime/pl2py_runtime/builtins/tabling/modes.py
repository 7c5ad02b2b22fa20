"""Mode-directed tables, which keep one aggregated answer for each of their keys."""

from __future__ import annotations

from ...arithmetic import evaluate
from ...core.calling import solve_once
from ...core.order import compare
from ...core.terms import Var, deref
from .evaluation import add_row, row_of
from .tables import values_of
from .variants import flatten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...core.machine import Goal, Machine
    from ...core.modules import Module
    from ...core.terms import Term


class Aggregation:
    """Takes the place of `add_answer`. `modes` has those of the call's output variables."""

    __slots__ = ("module", "outputs", "keys")
    ends_clause = True

    def __init__(
        self, module: Module, modes: dict[Var, Term], variables: list[Var]
    ) -> None:
        self.module = module
        self.outputs = [(i, modes[v]) for i, v in enumerate(variables) if v in modes]
        self.keys = [i for i, variable in enumerate(variables) if variable not in modes]

    def __call__(self, m: Machine, frame: Goal) -> None:
        table, values, is_flat = frame[1], [], True
        for value in frame[2:-1]:
            while type(value) is Var and value.ref is not None:
                value = value.ref
            if type(value) is not int and type(value) is not str:
                is_flat = False
            values.append(value)
        key = tuple([values[place] for place in self.keys])
        if not is_flat:
            key = flatten(key)[0]
        position = table.progress.positions.get(key)
        if position is not None:
            row = table.rows[position]
            old = row if type(row) is tuple else values_of(row, False)
            is_same = True
            for place, mode in self.outputs:
                kept = self._combined(m, mode, old[place], values[place])
                if kept is None:
                    return
                if kept is not old[place] and not _is_variant(kept, old[place]):
                    is_same = False
                is_flat = is_flat and (type(kept) is int or type(kept) is str)
                values[place] = kept
            if is_same:
                if table.progress.evaluation.delays.literals is None:
                    table.conditions.pop(position, None)
                return
            table.rows[position] = None
            table.conditions.pop(position, None)
        add_row(table, key, tuple(values) if is_flat else row_of(*flatten(values)))

    def _combined(self, m: Machine, mode: Term, old: Term, new: Term) -> Term | None:
        if mode == "min" or mode == "max":
            if type(old) is int and type(new) is int:
                order = new - old
            else:
                order = compare(new, old, m.program.iso)
            return new if (order < 0 if mode == "min" else order > 0) else old
        if mode == "first":
            return old
        if mode == "last":
            return new
        if mode == "sum":
            return evaluate(["+", old, new])
        if mode[0] == "po":
            stays = solve_once(m, ["call", mode[1], old, new], self.module)
            return old if stays else new
        joined = Var()
        found = solve_once(m, ["call", mode[1], old, new, joined], self.module)
        return deref(joined) if found else None


def _is_variant(a: Term, b: Term) -> bool:
    if type(a) is int or type(a) is str:
        return type(b) is type(a) and a == b
    return flatten([a])[0] == flatten([b])[0]
