"""An undo on the command line."""

from argparse import ArgumentParser

from app.cli.context import Context
from app.common.i18n import _


def add_dry_run(parser: ArgumentParser) -> None:
    about = _("say what an undo would take back and keep, and change nothing")
    parser.add_argument("--dry-run", action="store_true", help=about)


def undo_and_report(context: Context, operation_id: int) -> None:
    from app.undo.taking_back import preview_undo, undo

    is_rehearsal = context.args.dry_run
    undone = (preview_undo if is_rehearsal else undo)(context.library(), operation_id)
    data = {
        "removed": undone.titles_removed,
        # Scripts add it to `removed`. It counted titles with later work, and those now stay.
        "trashed": 0,
        "restored": len(undone.restored_titles),
        "copies_removed": undone.copies_removed,
        "members_removed": undone.members_removed,
        "members_restored": undone.members_restored,
        "members_kept": undone.members_kept,
        "kept": [kept._asdict() for kept in undone.kept],
    }
    stays = [_("Stays: {name} ({code}). {reason}").format(**one._asdict()) for one in undone.kept]
    if is_rehearsal:
        context.result(
            data, [*undone.lines(), *stays, _("This was a dry run. Nothing was changed.")]
        )
    else:
        context.result(data, [*stays, undone.summary])
