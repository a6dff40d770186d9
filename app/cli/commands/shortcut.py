"""`shortcut`."""

from app.cli.context import Commands, Context
from app.common.i18n import _


def register(commands: Commands) -> None:
    commands.add("shortcut", _("put Panggil on the desktop and in the list of programs"), _run)


def _run(context: Context) -> None:
    from app.desktop_shortcut import make_shortcuts

    made = [str(path) for path in make_shortcuts(context.library_path)]
    context.result(made, made)
