"""Any pure built-in or table of dynamic facts, as a function that direct code can call."""

from __future__ import annotations

from ..core.current import running
from ..core.registry import LAST
from ..core.terms import Var, deref
from ..core.unify import undo
from .shortcuts import SHORTCUTS, UNUSUAL
from .speculation import Undecided, same

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence
    from typing import Any

    from ..core.facts import Row
    from ..core.modules import Module
    from ..core.terms import Key, Term


_MAX_REMEMBERED, _MAX_LOOKUPS = 4096, 20_000
_PLAIN_KEYS = frozenset({str, int, type(None)})


def quickest_function(
    name: str, builtin: Callable[..., Any], modes: str, traits: str
) -> Callable[..., Any]:
    """`pure_function`, behind the shortcut for these modes if there is one."""
    general = pure_function(builtin, modes, traits)
    if (name, modes, traits) == ("clause", "io", "many binds"):
        from ..builtins.database.clauses import each_body

        return each_body
    shortcut = SHORTCUTS.get((name, modes))
    if shortcut is None or traits not in ("", "binds"):
        return general

    def of_one(only: Term) -> Any:
        result = shortcut(only)
        return general(only) if result is UNUSUAL else result

    def of_two(first: Term, second: Term) -> Any:
        result = shortcut(first, second)
        return general(first, second) if result is UNUSUAL else result

    def of_more(*inputs: Term) -> Any:
        result = shortcut(*inputs)
        return general(*inputs) if result is UNUSUAL else result

    # The low counts are written out, because a call with `*` costs several plain ones.
    return {1: of_one, 2: of_two}.get(modes.count("i"), of_more)  # type: ignore[return-value]


def pure_function(
    builtin: Callable[..., Any], modes: str, traits: str
) -> Callable[..., Any]:
    """In `modes`, `i` is an input and `o` an output.

    With the trait `many` it is a generator. Unless it `binds`, it may bind only its outputs,
    and with `own`, the new variables that the caller passes after the inputs. With `memo`,
    all inputs but the first are atoms, and the answers are kept.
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

    def test(*inputs: Term) -> bool:
        m = running.machine
        mark = len(m.trail)
        answer = builtin(m, *inputs)
        return answer if type(answer) is bool else _only_answer(answer, m.trail, mark)

    def test_two(first: Term, second: Term) -> bool:
        m = running.machine
        mark = len(m.trail)
        answer = builtin(m, first, second)
        return answer if type(answer) is bool else _only_answer(answer, m.trail, mark)

    def with_result(*inputs: Term) -> Term:
        # Written out: this is the shape of most built-ins.
        m, result = running.machine, Var()
        trail = m.trail
        mark = len(trail)
        answer = builtin(m, *inputs, result)
        if type(answer) is not bool:
            answer = _only_answer(answer, trail, mark)
        if answer and len(trail) == mark + 1 and trail[-1] is result:
            value = trail.pop().ref
            return deref(value) if type(value) is Var else value
        undo(trail, mark)
        return function(*inputs) if answer else None

    if "many" in traits:
        return generator
    if binds and not outputs:
        return test_two if arity == 2 else test
    if only == arity - 1 and traits in ("", "binds"):
        return with_result
    return _remembering(function) if "memo" in traits else function


def _remembering(function: Callable[..., Any]) -> Callable[..., Any]:
    """For what tokenizers ask about every character: there are few different questions."""
    answers: dict[object, Any] = {}

    def remembering(first: Term, *others: Term) -> Any:
        if type(first) is not int and type(first) is not str:
            return function(first, *others)
        key = (first, *others) if others else first
        answer = answers.get(key, answers)
        if answer is answers:
            if len(answers) >= _MAX_REMEMBERED:
                answers.clear()
            answer = answers[key] = function(first, *others)
        return answer

    return remembering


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
) -> Callable[..., Iterable[Row]]:
    """A function from arguments, None for an unknown one, to the ground facts that match.

    Until the facts change, it remembers the short answers to lookups by atoms and integers.
    """
    memory: tuple[object, int, dict[object, list[Row]]] = None, 0, {}

    def rows(*args: Term) -> Iterable[Row]:
        nonlocal memory
        m = running.machine
        module = find_module()
        predicate = module.predicates.get(key) or module.resolve(key, m.program)
        if predicate is None or not predicate.dynamic or m.program.mutates_terms:
            raise Undecided
        store = m.view.store(predicate)
        date = store.changed_at
        known_store, known_date, answers = memory
        if (
            known_store is not store
            or known_date != date
            or len(answers) > _MAX_LOOKUPS
        ):
            memory = store, date, (answers := {})
        is_plain = _PLAIN_KEYS.issuperset(map(type, args))
        if is_plain and (found := answers.get(args)) is not None:
            return found
        if store.unground:
            raise Undecided
        clauses = store.select([_UNKNOWN if arg is None else arg for arg in args])
        if type(clauses) is not list:
            return (clause.args for clause in clauses if _agree(args, clause.args))
        found = [clause.args for clause in clauses if _agree(args, clause.args)]
        if is_plain and store.changed_at == date:
            answers[args] = found
        return found

    return rows


def _agree(args: Sequence[Term], row: Sequence[Term]) -> bool:
    position = 0
    for arg in args:
        if (
            arg is not None
            and arg is not row[position]
            and not same(arg, row[position])
        ):
            return False
        position += 1
    return True
