"""Control constructs and the predicates that call goals."""

from __future__ import annotations

from ..core.calling import call, call_goal, qualify, strip_module, unknown_goal
from ..core.checks import require_atom, require_bound, require_integer, require_list
from ..core.errors import PrologHalt, Thrown, error, type_error
from ..core.machine import cut, enter_catch, fail, soft_cut
from ..core.registry import builtin, control
from ..core.terms import NIL, Var, deref, key_of
from ..core.unify import undo

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..core.machine import Goal, Machine, Step
    from ..core.terms import Term


@builtin("true", 0, det=True, iso=True, pure=True)
@builtin("!", 0, det=True, iso=True)
@builtin("otherwise", 0, det=True, pure=True, library="quintus")
def true(m: Machine) -> bool:
    """Succeeds."""
    return True


@builtin("fail", 0, det=True, iso=True, pure=True)
@builtin("false", 0, det=True, iso=True, pure=True)
def false(m: Machine) -> bool:
    """Fails."""
    return False


def _declare_construct(name: str, description: str) -> None:
    def construct(m: Machine, left: Term, right: Term, k: Goal) -> Step:
        return call_goal([name, left, right], k)

    construct.__doc__ = description
    control(name, 2, iso=name != "*->", meta="0,0")(construct)


_declare_construct(",", "Runs the first goal, then the second.")
_declare_construct(";", "Runs either goal; with `->` on its left, it is if-then-else.")
_declare_construct("|", "The same as `;`.")
_declare_construct("->", "Runs the second goal after the first one's first answer.")
_declare_construct("*->", "Runs the second goal after each answer of the first.")


def call_n(m: Machine, *args: Term) -> Step:
    """Calls a goal with more arguments added. A cut inside it is local."""
    return call(m, (call, *args[:-1], None, args[-1]))


for _extra in range(8):
    control("call", _extra + 1, iso=True, meta=f"{_extra}{',?' * _extra}")(call_n)


@control("apply", 2, meta=":,+")
def apply(m: Machine, closure: Term, args: Term, k: Goal) -> Step:
    """Calls a goal with the elements of a list as more arguments."""
    return call, closure, *require_list(args), None, k


@control("\\+", 1, iso=True, meta="0")
@control("not", 1, meta="0")
def negation(m: Machine, goal: Term, k: Goal) -> Step:
    """Succeeds if the goal has no answer."""
    return call_goal(goal, (cut, m.push_alternative(k), (fail, k)))


@control("once", 1, iso=True, meta="0")
def once(m: Machine, goal: Term, k: Goal) -> Step:
    """Keeps the goal's first answer."""
    return call_goal(goal, (cut, len(m.choices), k))


@control("$cut", 1)
def cut_to(m: Machine, barrier: Term, k: Goal) -> Step:
    """A cut in the text of a compiled continuation."""
    return cut, require_integer(barrier), k


@control("$soft_cut", 1)
def soft_cut_to(m: Machine, barrier: Term, k: Goal) -> Step:
    """The commit of a `*->` in the text of a compiled continuation."""
    return soft_cut, require_integer(barrier), k


@control("ignore", 1, meta="0")
def ignore(m: Machine, goal: Term, k: Goal) -> Step:
    """Keeps the goal's first answer, and succeeds if there is none."""
    return call_goal(goal, (cut, m.push_alternative(k), k))


@control("$", 1, meta="0")
def must_succeed(m: Machine, goal: Term, k: Goal) -> Step:
    """Keeps the goal's first answer, and throws a determinism error if there is none."""
    return call_goal(goal, (cut, m.push_alternative((_has_failed, goal, k)), k))


def _has_failed(m: Machine, frame: Goal) -> Step:
    raise error(["determinism_error", frame[1], "det", "fail", "goal"])


@control("@", 2, meta="0,+")
def in_context(m: Machine, goal: Term, context: Term, k: Goal) -> Step:
    """Calls the goal, with its own meta-arguments taken to be in the given module."""
    module, goal = strip_module(m, goal)
    caller = m.program.module(require_atom(context))
    if type(goal) is list and (predicate := module.resolve(key_of(goal), m.program)):
        goal = goal[:]
        for position in predicate.qualified:
            goal[position + 1] = qualify(goal[position + 1], caller.name)
    return call_goal(goal, k, module)


@control("forall", 2, meta="0,0")
def forall(m: Machine, condition: Term, action: Term, k: Goal) -> Step:
    """Succeeds if the action holds for every answer of the condition."""
    refuted = (cut, m.push_alternative(k), (fail, k))
    return call_goal(condition, (_unless, action, refuted))


def _unless(m: Machine, goal: Goal) -> Step:
    return negation(m, goal[1], goal[2])


@control("^", 2, meta="?,0")
def exists(m: Machine, variables: Term, goal: Term, k: Goal) -> Step:
    """Calls the goal. In bagof/3 and setof/3 it hides the variables on its left."""
    if m.program.iso:  # the standard gives it a meaning only inside those two
        return unknown_goal(m, m.program.user, ("^", 2), (variables, goal), k)
    return call_goal(goal, k)


@builtin("$list_or_variable", 1, det=True, pure=True)
def list_or_variable(m: Machine, term: Term) -> bool:
    """The check that phrase/3 makes, for code that calls the grammar without it."""
    term = deref(term)
    if type(term) is not tuple and term is not NIL and not isinstance(term, Var):
        raise type_error("list", term)
    return True


@control("repeat", 0, iso=True)
def repeat(m: Machine, k: Goal) -> Iterator[Goal]:
    """Succeeds again on every backtrack."""
    mark = len(m.trail)
    while True:
        yield k
        undo(m.trail, mark)


@control("catch", 3, iso=True, meta="0,?,0")
@control("catch_with_backtrace", 3, meta="0,?,0")
def catch(m: Machine, goal: Term, catcher: Term, recovery: Term, k: Goal) -> Step:
    """Calls the goal, and the recovery if it throws a ball that unifies with the catcher."""
    return call_goal(goal, enter_catch(m, catcher, call_goal(recovery, k), k))


@builtin("throw", 1, det=True, iso=True)
def throw(m: Machine, ball: Term) -> bool:
    """Throws a copy of the ball to the innermost catch/3 that takes it."""
    raise Thrown(require_bound(ball))


@builtin("halt", 0, det=True, iso=True)
@builtin("halt", 1, det=True, iso=True)
def halt(m: Machine, status: Term = 0) -> bool:
    """Ends the program: `PrologHalt` in Python, the exit status on the command line."""
    raise PrologHalt(require_integer(status))
