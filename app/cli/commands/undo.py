"""`undo`: list the imports, replacements and other bulk changes, or take one back."""

from app.cli.context import Commands, Context
from app.cli.undo_output import add_dry_run, undo_and_report
from app.common.i18n import _


def register(commands: Commands) -> None:
    parser = commands.add("undo", _("list the changes that can be undone, or undo one"), _run)
    parser.add_argument("change", metavar="ID", type=int, nargs="?")
    add_dry_run(parser)


def _run(context: Context) -> None:
    from app.undo.operations import standing

    if context.args.change is not None:
        undo_and_report(context, context.args.change)
        return
    found = standing(context.library())
    context.result(
        [{"id": one.id, "at": one.at, "kind": one.kind, "name": one.name} for one in found],
        (f"{one.id}\t{one.at}\t{one.name}" for one in found),
    )
