"""Any pure built-in or table of dynamic facts, as a function that direct code can call."""

from __future__ import annotations

from ..core.current import running
from ..core.registry import LAST
from ..core.terms import Var, deref
from ..core.unify import undo
from .speculation import Undecided, same

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Sequence
    from typing import Any

    from ..core.modules import Module
    from ..core.terms import Key, Term


def pure_function(builtin: Callable[..., Any], modes: str, traits: str) -> Callable[..., Any]:
    """In `modes`, `i` is an input and `o` an output.

    With the trait `many` it is a generator. Unless it `binds`, it may bind only its outputs,
    and the new variables that the caller passes after the inputs.
    """
    outputs = [position for position, mode in enumerate(modes) if mode == "o"]
    arity, binds = len(modes), "binds" in traits
    only = outputs[0] if len(outputs) == 1 else None

    def function(*inputs: Term) -> Any:
        # Written out, because it stands between direct code and every such built-in.
        m = running.machine
        trail, args = m.trail, list(inputs)
        for position in outputs:
            args.insert(position, Var())
        mark = len(trail)
        answer = builtin(m, *args[:arity])
        if type(answer) is not bool:
            answer = _only_answer(answer, trail, mark)
        if not answer:
            undo(trail, mark)
            return None if outputs else False
        if only is not None and len(trail) == mark + 1 and trail[-1] is args[only]:
            value = trail.pop().ref
            return deref(value) if type(value) is Var else value
        if not binds and len(trail) > mark:
            _forget(trail, mark, [*(args[p] for p in outputs), *args[arity:]])
        return _values(args, outputs) if outputs else True

    def generator(*inputs: Term) -> Iterator[Any]:
        m = running.machine
        trail, args = m.trail, list(inputs)
        for position in outputs:
            args.insert(position, Var())
        mark = len(trail)
        answers = builtin(m, *args)
        for answer in [answers] if type(answers) is bool else answers:
            if answer:
                values = _values(args, outputs)
                if not binds:
                    if any(entry not in args for entry in trail[mark:]):
                        raise Undecided
                    undo(trail, mark)
                yield values
            if answer == LAST:
                return
            undo(trail, mark)

    return generator if "many" in traits else function


def _values(args: list[Term], outputs: list[int]) -> Any:
    if len(outputs) == 1:
        return deref(args[outputs[0]])
    return tuple([deref(args[position]) for position in outputs])


def _forget(trail: list[Any], mark: int, own: list[Term]) -> None:
    """Drop the entries for new variables, which nothing will look at after backtracking."""
    for entry in trail[mark:]:
        if entry not in own:
            raise Undecided
    del trail[mark:]


def _only_answer(answers: Iterator[int], trail: list[Any], mark: int) -> bool:
    for answer in answers:
        if answer == LAST:
            return True
        if answer:
            raise Undecided
        undo(trail, mark)
    return False


_UNKNOWN = Var()


def stored_rows(
    find_module: Callable[[], Module], key: Key
) -> Callable[..., Iterator[Sequence[Term]]]:
    """A function from arguments, None for an unknown one, to the ground facts that match."""

    def rows(*args: Term) -> Iterator[Sequence[Term]]:
        m = running.machine
        predicate = find_module().resolve(key, m.program)
        if predicate is None or not predicate.dynamic or m.program.mutates_terms:
            raise Undecided
        store = m.view.store(predicate)
        if store.unground:
            raise Undecided
        for clause in store.select([_UNKNOWN if arg is None else arg for arg in args]):
            row = clause.args
            position = 0
            for arg in args:
                if arg is not None and arg is not row[position]:
                    if not same(arg, row[position]):
                        break
                position += 1
            else:
                yield row

    return rows
