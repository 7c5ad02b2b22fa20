"""The `pl2py` command. Each subcommand has a file, which is imported when it is used."""

import importlib
from collections.abc import Sequence
from typing import Any

import click

from .process import INTERRUPTED, prepare_process

# Each name is a file here, and a click command in it. `--help` keeps this order.
COMMANDS = ("build", "run", "query", "repl", "check", "test", "trace", "profile")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module = importlib.import_module(f".{cmd_name}", __name__)
        command: click.Command = getattr(module, cmd_name)
        return command

    def main(
        self, args: Sequence[str] | None = None, *more: Any, **options: Any
    ) -> Any:
        if args is None:  # the process is ours, and not that of a caller
            prepare_process()
        return super().main(args, *more, **options)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            ctx.exit(INTERRUPTED)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="pl2py", message="pl2py %(version)s")
def main() -> None:
    """Compile Prolog to Python, and run it."""
