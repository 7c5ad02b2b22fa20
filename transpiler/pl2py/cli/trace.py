"""`pl2py trace`."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

import click

from pl2py_runtime.builtins.debugger.predicates import named_predicates
from pl2py_runtime.builtins.debugger.tracer import Debugger
from pl2py_runtime.core.calling import call_goal
from pl2py_runtime.core.machine import DONE, Machine

from ..tools.answers import answer_text
from ..tools.tree import Search
from ..tools.tree_drawing import as_dot, as_svg
from .common import UNCAUGHT, read_goal, running_program, source_options, stop
from .query import print_answers

if TYPE_CHECKING:
    from pl2py_runtime.core.program import Program

_DRAWERS = {".svg": as_svg, ".dot": as_dot}
_DEFAULT_NODES, _MOST_NODES = 200, 5000


@click.command()
@click.argument("sources", metavar="SOURCE...", nargs=-1)
@click.option("-g", "--goal", required=True, metavar="GOAL", help="The goal to trace.")
@click.option("--all", "every", is_flag=True, help="Go on after the first answer.")
@click.option(
    "--spy",
    "spied",
    metavar="NAME[/ARITY]",
    multiple=True,
    help="Start at the first call of this predicate.",
)
@click.option("--no-leash", is_flag=True, help="On a terminal, do not stop at ports.")
@click.option(
    "--tree",
    metavar="FILE",
    type=click.Path(dir_okay=False),
    help="Draw the search tree into a .svg or .dot file instead.",
)
@click.option(
    "--max-nodes",
    type=click.IntRange(1, _MOST_NODES),
    metavar="N",
    help=f"Stop the tree's search after N goal nodes; by default {_DEFAULT_NODES}.",
)
@source_options
def trace(
    sources: tuple[str, ...],
    goal: str,
    every: bool,
    spied: tuple[str, ...],
    no_leash: bool,
    tree: str | None,
    max_nodes: int | None,
    iso: bool,
    encoding: str | None,
) -> None:
    """Show the ports of a goal's calls, or draw its search tree."""
    if tree is None and max_nodes is not None:
        raise click.UsageError("--max-nodes goes with --tree.")
    if tree is not None and spied:
        raise click.UsageError("--spy does not go with --tree.")
    if tree is not None and _suffix(tree) not in _DRAWERS:
        raise click.UsageError("The FILE of --tree must end in .svg or .dot.")
    with running_program(sources, iso, encoding, interpret=True) as program:
        if tree is not None:
            _draw(program, goal, tree, max_nodes or _DEFAULT_NODES)
        else:
            _show_ports(program, goal, None if every else 1, spied, no_leash)


def _show_ports(
    program: Program,
    text: str,
    limit: int | None,
    spied: tuple[str, ...],
    no_leash: bool,
) -> None:
    m, debugger = Machine(program), program.state(Debugger)
    goal, variables = read_goal(text, program)
    for spec in spied:
        for predicate in named_predicates(m, read_goal(spec, program)[0]):
            debugger.spied.add((predicate.module.name, predicate.key))
    debugger.stream, debugger.is_tracing = "user_output", not spied
    if no_leash:
        debugger.leashed.clear()
    debugger.start(m)
    try:
        print_answers(
            m, call_goal(goal, DONE), lambda: answer_text(m, variables), limit
        )
    finally:
        debugger.stop()


def _draw(program: Program, text: str, path: str, max_nodes: int) -> None:
    goal, variables = read_goal(text, program)
    search = Search(program, variables, max_nodes)
    search.run(goal)
    caption = f"The search was stopped at {max_nodes} nodes." if search.is_full else ""
    drawing = _DRAWERS[_suffix(path)](search.root, caption)
    try:
        with open(path, "w", encoding="utf-8", newline="\n") as file:
            file.write(drawing)
    except OSError as error:
        stop(f"cannot write {path}: {error.strerror}", UNCAUGHT)
    summary = f"wrote {path}: {search.answers} answer{'s' * (search.answers != 1)}"
    if search.is_full:
        summary += f" in the first {max_nodes} nodes; --max-nodes draws more"
    click.echo(summary, err=True)
    if search.uncaught is not None:
        raise search.uncaught


def _suffix(path: str) -> str:
    return os.path.splitext(path)[1].lower()
