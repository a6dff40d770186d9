"""`import`, and `imports` to look back at past ones or undo one."""

from argparse import ArgumentTypeError
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

from app.cli.context import Commands, Context
from app.cli.undo_output import add_dry_run, undo_and_report
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext

if TYPE_CHECKING:
    from app.importing.row_outcomes import ImportResult
    from app.models.library import Library

_MOST_WARNINGS = 20


def register(commands: Commands) -> None:
    parser = commands.add("import", _("bring in records from another program's file"), run)
    add = parser.add_argument
    add("file", metavar="FILE", type=Path)
    add("--dry-run", action="store_true", help=_("say what would happen, and change nothing"))
    add(
        "--duplicates",
        choices=("skip", "update", "add"),
        default="skip",
        help=_("what to do with a title that the library already has"),
    )
    add(
        "--prefer",
        choices=("library", "file"),
        default="library",
        help=_("which value an update keeps where both have changed it"),
    )
    add("--encoding", help=_("such as utf-8, marc-8 or cp1252, if the guess is wrong"))
    add("--mapping", help=_("for CDS/ISIS: marc, suwahyono, cds, a saved mapping or a JSON file"))
    add("--collection", metavar="NAME", help=_("put every new title in this collection"))
    add("--one-copy", action="store_true", help=_("add a copy to each new title that lists none"))
    add(
        "--kind",
        choices=("thesis", "book", "member"),
        default="",
        help=_("for a spreadsheet: what it lists, if the guess is wrong"),
    )
    add(
        "--column",
        metavar="COLUMN=MEANING",
        type=_pair,
        action="append",
        default=[],
        help=_("what a column holds, by its heading or letter, such as C=supervisors"),
    )
    add(
        "--set",
        metavar="MEANING=VALUE",
        type=_pair,
        action="append",
        default=[],
        help=_("a value for every row that lacks it, such as year=2024"),
    )
    add(
        "--answer",
        metavar="QUESTION=ANSWER",
        type=_pair,
        action="append",
        default=[],
        help=_("the answer to one of the questions that --dry-run lists, such as C=no"),
    )
    add("--heading-row", metavar="N", type=int, help=_("the row of the headings; 0 for none"))
    add("--rejects", metavar="FILE", type=Path, help=_("where to save the records that fail"))

    past = commands.add("imports", _("list past imports, or undo one"), run_past)
    past.add_argument("--undo", metavar="ID", type=int, help=_("undo this import"))
    add_dry_run(past)
    past.add_argument(
        "--account", metavar="ID", type=int, help=_("list what became of each of its records")
    )


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise ArgumentTypeError(_("write it with =, such as year=2024"))
    return name.strip(), value.strip()


def run(context: Context) -> None:
    import tempfile
    from contextlib import closing

    from app.formats.source import Source
    from app.importing.step1_read.format_list import recognise
    from app.models.library import Library

    recognise(Source(context.args.file))  # A mistyped name must not leave a new library behind.
    if context.args.dry_run and not context.library_path.exists():
        with (
            tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
            closing(Library.open(Path(folder, "empty.panggil"), create=True)) as empty,
        ):
            result = _import(context, empty)
    else:
        result = _import(context, context.library(create=True))
    _report(context, result)


def _import(context: Context, library: "Library") -> "ImportResult":
    from app.formats.incoming_item import ReadOptions
    from app.formats.isis.mapping_guess import IsisLayout
    from app.importing.pipeline import import_file
    from app.importing.step1_read.lists.sheet_layout import EVERY_SHEET, Correction, Corrections
    from app.importing.step1_read.saved_isis_mappings import find_mapping
    from app.importing.step3_decide.title_outcome import Duplicates, ImportOptions

    args = context.args
    layout: object = IsisLayout(find_mapping(library, args.mapping)) if args.mapping else None
    said = Correction(args.kind, args.heading_row, dict(args.column), dict(args.set))
    if said != Correction() or args.answer:
        layout = Corrections({EVERY_SHEET: said}, dict(args.answer))
    options = ImportOptions(
        reading=ReadOptions(args.encoding, layout),
        duplicates=Duplicates(args.duplicates),
        collection_id=_collection_id(library, args.collection) if args.collection else None,
        one_copy_each=args.one_copy,
        prefer_file=args.prefer == "file",
    )
    return import_file(library, args.file, options, dry_run=args.dry_run, rejects_file=args.rejects)


def _collection_id(library: "Library", name: str) -> int:
    from app.catalogue.collections import collections

    known = collections(library)
    for collection in known:
        if collection.name.casefold() == name.casefold():
            return collection.id
    message = _("“{text}” is not in the list. Use one of these: {choices}.")
    raise RefusedError(message.format(text=name, choices=", ".join(c.name for c in known)))


def _report(context: Context, result: "ImportResult") -> None:
    from app.importing.row_outcomes import Outcome, counts_line

    data = {
        "read": result.read,
        **{outcome.value: result.counts[outcome] for outcome in Outcome},
        "problems": [asdict(problem) for problem in result.problems],
        "clashes": [
            {
                "place": c.place,
                "about": c.about,
                "what": c.what,
                "library": c.present,
                "file": c.edited,
            }
            for c in result.clashes
        ],
        "questions": [
            {
                "id": question.key,
                "question": question.text,
                "column": question.column,
                "answers": list(question.answers),
                "taken": question.taken,
            }
            for question in result.questions
        ],
        "copies": result.copies,
        "numbered": result.numbered,
        "needing_attention": result.needing_attention,
        "notes": result.notes,
        "house_style": result.house_style,
        "import": result.import_id,
        "rejects": result.rejects_file,
    }
    rehearsed = [_("This was a dry run. Nothing was changed.")] * context.args.dry_run
    numbers = _("Given a call number: {numbered}. Still without one: {waiting}.").format(
        numbered=result.numbered, waiting=result.needing_attention
    )
    numbering = [numbers] * bool(result.numbered or result.needing_attention)
    numbering += filter(None, [result.house_style])
    context.result(data, [counts_line(result.counts), *numbering, *rehearsed])
    for note in result.notes:
        context.warn(note)
    for question in result.questions:
        other = next(answer for answer in question.answers if answer != question.taken)
        guessed = _("{question} Taken as: {taken}. If not, give --answer '{key}={other}'.")
        context.warn(
            guessed.format(
                question=question.text, taken=question.taken, key=question.key, other=other
            )
        )
    failures_first = sorted(result.problems, key=lambda problem: problem.outcome != Outcome.FAILED)
    for problem in failures_first[:_MOST_WARNINGS]:
        context.warn(f"{problem.place}: {problem.message}")
    if (more := len(result.problems) - _MOST_WARNINGS) > 0:
        context.warn(_("… and {count} more; --json lists them all.").format(count=more))
    if failed := result.counts[Outcome.FAILED]:
        message = ngettext("{count} record failed.", "{count} records failed.", failed)
        saved = _("The rejects are saved in {file}.").format(file=result.rejects_file)
        context.fail(message.format(count=failed) + (f" {saved}" if result.rejects_file else ""))


def run_past(context: Context) -> None:
    from app.importing.past_imports import account_of, past_imports
    from app.importing.undo import operation_of_import

    library, args = context.library(), context.args
    if args.undo is not None:
        undo_and_report(context, operation_of_import(library, args.undo))
    elif args.account is not None:
        names = ("place", "outcome", "title", "message")
        rows = [entry[:4] for entry in account_of(library, args.account)]
        context.result([dict(zip(names, row, strict=True)) for row in rows], map("\t".join, rows))
    else:
        past = past_imports(library)
        context.result(
            [
                {"id": p.id, "file": p.file_name, "at": p.at, "undone": p.undone, **p.counts}
                for p in past
            ],
            (f"{p.id}\t{p.at}\t{p.file_name}\t{p.summary}" for p in past),
        )
