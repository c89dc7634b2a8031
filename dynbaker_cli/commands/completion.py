"""`dynbaker completion`: the script that teaches a shell the commands and options."""

import click
from click.shell_completion import BashComplete, FishComplete, ShellComplete, ZshComplete

_SHELLS: dict[str, type[ShellComplete]] = {
    "bash": BashComplete,
    "zsh": ZshComplete,
    "fish": FishComplete,
}


@click.command()
@click.argument("shell", type=click.Choice(list(_SHELLS)))
@click.pass_context
def completion(context: click.Context, shell: str) -> None:
    """Print the tab completion script for a shell.

    \b
    Examples, each for the shell's start-up file:
      eval "$(dynbaker completion bash)"
      eval "$(dynbaker completion zsh)"
      dynbaker completion fish | source
    """
    commands = context.find_root().command
    click.echo(_SHELLS[shell](commands, {}, "dynbaker", "_DYNBAKER_COMPLETE").source())
