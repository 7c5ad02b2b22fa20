"""Compiles a stored clause that runs often to Python functions.

The first takes the call and its cut barrier. What follows a call in the body is a further
function, whose frame holds the variables that it needs. No text of the program is in
their source, so clauses of one shape share their code.
"""

from __future__ import annotations

from .calling import call, qualify, solve
from .clauses import is_control, prepare_body
from .copying import copy_term, term_variables
from .errors import Thrown
from .hot_terms import Block, Names, Target, TooBig
from .hot_tests import all_integers, call_of_builtin, condition, is_test, on_integers
from .links import link_to
from .machine import cut, soft_cut
from .modules import find_builtin
from .terms import AttVar, Var, conjunction, deref, has_functor, key_of, operands
from .unify import unify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from types import CodeType
    from typing import Any

    from .clauses import Clause, Matcher
    from .machine import Goal, Machine
    from .modules import Module
    from .terms import Term

_MAX_GOALS = 80
_MAX_CACHED_SHAPES = 2000
_SHAPES: dict[str, CodeType] = {}


def compile_clause(
    clause: Clause, label: str
) -> Callable[[Machine, Goal, int], Any] | None:
    """The function that does the work of `interpreter.enter`, unless the clause is huge.

    Python's profilers show `label` in the name of each of its parts.
    """
    compiler = _Compiler(clause.module)
    try:
        compiler.entry(clause)
        namespace = _define(compiler.names, clause.module)
    except (TooBig, RecursionError):
        return None
    for name in compiler.function_names:
        function = namespace[name]
        shown = f"{name}_{label}"
        function.__code__ = function.__code__.replace(co_name=shown, co_qualname=shown)
    return namespace["enter"]  # type: ignore[no-any-return]


def compile_matcher(clause: Clause) -> Matcher:
    """A function that unifies head arguments and a body with the clause's, as clause/2 does."""

    def match_copy(m: Machine, args: Sequence[Term], body: Term) -> bool:
        own_args, own_body = clause.renamed(m)
        return unify(["-", body, *args], ["-", own_body, *own_args], m.trail)

    names = Names(not clause.module.is_library)
    names.functions.append(["def match_clause(m, args, body):", "    trail = m.trail"])
    block = Block(names, names.functions[0], ())
    try:
        if clause.args:
            block.unpack("args", clause.args)
        block.write(f"own = {block.build(clause.body)}")
        block.unify("body", "own")
        block.write("return True")
        return _define(names, clause.module)["match_clause"]  # type: ignore[no-any-return]
    except (TooBig, RecursionError):
        return match_copy


def _define(names: Names, module: Module) -> dict[str, Any]:
    source = "\n".join(line for lines in names.functions for line in lines)
    code = _SHAPES.get(source) or compile(source, "<stored clause>", "exec")
    if len(_SHAPES) < _MAX_CACHED_SHAPES:
        _SHAPES[source] = code
    namespace: dict[str, Any] = {**_HELPERS, **names.constants, "module": module}
    exec(code, namespace)
    return namespace


def _interpret(rest: Term, *values: Term) -> Term:
    """What is left of a body, as a term. `rest` is that body and its known variables."""
    body, variables = rest
    return copy_term(body, dict(zip(variables, values, strict=True)))


_HELPERS = {
    "Var": Var,
    "AttVar": AttVar,
    "call": call,
    "copy_term": copy_term,
    "cut": cut,
    "interpret": _interpret,
    "qualify": qualify,
    "soft_cut": soft_cut,
    "solve": solve,
    "unify": unify,
}


def _goals(body: Term) -> list[Term]:
    return [goal for goal in operands(body, ",") if goal != "true"]


def _variables(goals: list[Term]) -> list[Var]:
    return term_variables(["goals", *goals])


def _may_cut(goals: list[Term]) -> bool:
    return any(
        goal == "!"
        or has_functor(goal, ":", 2)
        or (is_control(goal) and _may_cut(goal[1:]))
        for goal in goals
    )


def _branches(goal: Term) -> tuple[str, Term, Term, Term] | None:
    """A construct's kind, condition, then part and else part. `;` has no condition."""
    if has_functor(goal, "\\+", 1):
        try:
            return "->", prepare_body(goal[1]), "fail", "true"
        except Thrown:
            return None
    if not is_control(goal):
        return None
    kind, left, right = goal
    if kind != ";":
        return kind, left, right, "fail"
    if has_functor(left, "->", 2) or has_functor(left, "*->", 2):
        return left[0], left[1], left[2], right
    return kind, "true", left, right


class _Compiler:
    """`barrier` and `k` are Python expressions for where a cut goes and for what follows."""

    def __init__(self, module: Module) -> None:
        # A library may use setarg/3 on its own terms, whatever the program does.
        self.module, self.names = module, Names(not module.is_library)
        self.goals_left = _MAX_GOALS
        self.function_names = ["enter"]

    def entry(self, clause: Clause) -> None:
        block = self._function("def enter(m, goal, barrier):")
        block.unpack("goal", [Target("_"), *clause.args, Target("k")])
        self._body(block, _goals(clause.body), "barrier", "k")

    def _function(self, opening: str) -> Block:
        self.names.functions.append([opening, "    trail = m.trail"])
        return Block(self.names, self.names.functions[-1], ())

    def _frame(self, block: Block, goals: list[Term], barrier: str, k: str) -> str:
        """An expression for the goal that runs these goals later."""
        if not goals:
            return k
        name = self.names.fresh("resume")
        self.function_names.append(name)
        live = [variable for variable in _variables(goals) if variable in block.known]
        held = [self.names.variable(variable) for variable in live]
        cuts = _may_cut(goals)
        later = self._function(f"def {name}(m, goal):")
        later.known.update(live)
        later.write(f"{', '.join(['_', *['barrier'] * cuts, *held])}, k = goal")
        self._body(later, goals, "barrier" if cuts else "0", "k")
        if cuts:
            later.lines.append(f"{name}.barriers = (1,)")
        return f"({', '.join([name, *[barrier] * cuts, *held])}, {k})"

    def _body(self, block: Block, goals: list[Term], barrier: str, k: str) -> None:
        for position, goal in enumerate(goals):
            self.goals_left -= 1
            if self.goals_left < 0:
                raise TooBig
            if goal in ("fail", "false"):
                self._let_hooks_run(block, [goal], barrier, k)
                return block.write("return None")
            branches = _branches(goal)
            if branches is None and not self._is_inline(goal):
                return self._call(block, goal, goals[position + 1 :], barrier, k)
            self._let_hooks_run(block, goals[position:], barrier, k)
            if branches is not None:
                rest = goals[position + 1 :]
                later = set(_variables(rest))
                block.create(v for v in term_variables(goal) if v in later)
                if rest:
                    frame = self._frame(block, rest, barrier, k)
                    k = self.names.fresh("k")
                    block.write(f"{k} = {frame}")
                return self._branch(block, *branches, barrier, k)
            self._inline(block, goal, barrier)
        block.write(f"return {k}")

    def _let_hooks_run(
        self, block: Block, goals: list[Term], barrier: str, k: str
    ) -> None:
        """End the step if an attributed variable was bound; the interpreter goes on."""
        if block.may_have_woken:
            block.may_have_woken = False
            live = [v for v in _variables(goals) if v in block.known]
            rest = self.names.constant((conjunction(goals), live))
            body = f"interpret({', '.join([rest, *map(self.names.variable, live)])})"
            block.write(f"if m.woken: return solve, {body}, module, {barrier}, {k}")

    def _is_inline(self, goal: Term) -> bool:
        key = key_of(goal)
        predicate = find_builtin(key)
        declared = None if predicate is None else predicate.builtin
        if declared is None or self.module.visible(key) not in (None, predicate):
            return False
        return declared.iso and declared.kind == "det" and key != ("length", 2)

    def _inline(self, block: Block, goal: Term, barrier: str) -> None:
        if goal == "!":
            block.write(f"if len(m.choices) > {barrier}: m.cut({barrier})")
        elif is_test(goal):
            block.require(condition(block, goal))
        elif has_functor(goal, "=", 2):
            self._unification(block, deref(goal[1]), deref(goal[2]))
        elif not (has_functor(goal, "is", 2) and self._evaluation(block, goal)):
            name, args = key_of(goal)[0], self._arguments(block, goal)
            predicate = find_builtin(key_of(goal))
            if predicate is not None and self.module.name != "user":
                for position in predicate.qualified:
                    args[position] = f"qualify({args[position]}, module.name)"
            block.require(call_of_builtin(block, name, args))
            block.may_have_woken = True

    def _arguments(self, block: Block, goal: Term) -> list[str]:
        return [block.build(arg) for arg in goal[1:]] if type(goal) is list else []

    def _unification(self, block: Block, left: Term, right: Term) -> None:
        if type(right) is Var and (type(left) is not Var or right not in block.known):
            left, right = right, left
        is_new = type(left) is Var and left not in block.known
        if is_new and left not in term_variables(right):
            value = block.build(right)
            block.known.add(left)
            block.write(f"{self.names.variable(left)} = {value}")
        else:
            name = self.names.fresh("t")
            block.write(f"{name} = {block.build(left)}")
            block.match(name, right)

    def _evaluation(self, block: Block, goal: Term) -> bool:
        target, expression = deref(goal[1]), goal[2]
        fast = on_integers(block, expression)
        if fast is None:
            return False
        built, value = block.build(expression), self.names.fresh("t")
        block.write(
            f"if {all_integers(block, expression)}: {value} = {fast}",
            f"else: {value} = Var(); {call_of_builtin(block, 'is', [value, built])}",
        )
        if type(target) is Var and target not in block.known:
            block.known.add(target)
            block.write(f"{self.names.variable(target)} = {value}")
        else:
            outcome = self.names.fresh("t")
            block.write(f"{outcome} = {block.build(target)}")
            block.unify(outcome, value)
        return True

    def _call(
        self, block: Block, goal: Term, rest: list[Term], barrier: str, k: str
    ) -> None:
        if type(goal) not in (str, list) or has_functor(goal, ":", 2):
            parts = ["solve", block.build(goal), "module", barrier]
        elif type(goal) is list and goal[0] == "call" and len(goal) > 1:
            parts = ["call", *self._arguments(block, goal), "module"]
        else:
            link = self.names.constant(link_to(self.module, key_of(goal)))
            parts = [f"{link}.target.run", *self._arguments(block, goal)]
        block.write(
            f"return {', '.join(parts)}, {self._frame(block, rest, barrier, k)}"
        )

    def _branch(
        self,
        block: Block,
        kind: str,
        test: Term,
        then: Term,
        otherwise: Term,
        barrier: str,
        k: str,
    ) -> None:
        tests, then, otherwise = _goals(test), _goals(then), _goals(otherwise)
        if kind != ";" and tests and all(map(is_test, tests)):
            holds = " and ".join([f"({condition(block, test)})" for test in tests])
            self._body(block.inner(f"if {holds}:"), then, barrier, k)
            return self._body(block, otherwise, barrier, k)
        alternative = self._frame(block, otherwise, barrier, k)
        local = self.names.fresh("local")
        block.write(
            f"{local} = len(m.choices)",
            f"m.choices.append((None, {alternative}, len(trail)))",
        )
        if kind == ";":
            return self._body(block, then, barrier, k)
        later = set(_variables(then))
        block.create(v for v in _variables(tests) if v in later)
        commit, name = "cut" if kind == "->" else "soft_cut", self.names.fresh("k")
        block.write(
            f"{name} = {commit}, {local}, {self._frame(block, then, barrier, k)}"
        )
        self._body(block, tests, f"{local} + 1", name)
