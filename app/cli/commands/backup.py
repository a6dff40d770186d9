"""`backup`, `restore` and `check`. They go by the path, so they work on a broken library."""

from dataclasses import asdict
from pathlib import Path

from app.cli.context import Commands, Context
from app.common.i18n import _


def register(commands: Commands) -> None:
    parser = commands.add("backup", _("write a verified copy of the library"), _backup)
    parser.add_argument("file", metavar="FILE", type=Path)
    parser = commands.add("restore", _("put a backup in the library's place"), _restore)
    parser.add_argument("file", metavar="FILE", type=Path)
    skip = _("leave a gap in the barcodes and receipt numbers, for those printed since the backup")
    parser.add_argument("--skip-numbers", action="store_true", help=skip)
    parser = commands.add("check", _("look for damage in the library"), _check)
    rebuild = _("build the search index anew if it is wrong")
    parser.add_argument("--rebuild-index", action="store_true", help=rebuild)


def _backup(context: Context) -> None:
    from app.models.backups.listing import counts_in
    from app.models.backups.named_copy import back_up_to

    file = back_up_to(context.library_path, context.args.file.expanduser())
    line = _("The library was backed up to {file}.").format(file=file)
    context.result({"file": file, **asdict(counts_in(file))}, [line])


def _restore(context: Context) -> None:
    from app.catalogue.search.index_check import mend_index
    from app.models.backups.numbers_given import skip_numbers
    from app.models.backups.restoring import restore

    done = restore(context.library_path, context.args.file.expanduser())
    if context.args.skip_numbers:
        skip_numbers(context.library())
    elif not done.knows_numbers:
        message = _(
            "This PC cannot tell which barcodes and receipt numbers were given out after the "
            "backup. If any were, restore it again with --skip-numbers."
        )
        context.warn(message)
    if mend_index(context.library_path):
        context.warn(_("The search index was rebuilt."))
    counts = asdict(done.counts)
    line = _("Restored. Records: {records}. Copies: {copies}. Members: {members}.")
    lines = [line.format(**counts)]
    if done.kept:
        lines.append(_("The library as it was is kept in {file}.").format(file=done.kept))
    context.result({**counts, "kept": done.kept}, lines)


def _check(context: Context) -> None:
    from app.catalogue.search.index_check import rebuild_index
    from app.reports.soundness import check_library

    verdict = check_library(context.library_path)
    if context.args.rebuild_index and verdict.has("index"):
        rebuild_index(context.library_path)
        context.warn(_("The search index was rebuilt."))
        verdict = check_library(context.library_path)
    problems = [asdict(fault) for fault in verdict.faults]
    data = {"sound": not problems, "problems": problems, "warnings": verdict.warnings}
    context.result(data, [] if problems else [_("The library is sound.")])
    for warning in verdict.warnings:
        context.warn(warning)
    sentences = [fault.message for fault in verdict.faults]
    if verdict.has("index"):
        sentences.append(_("To mend the index, run: panggil check --rebuild-index"))
    if sentences:
        context.fail(" ".join(sentences))
