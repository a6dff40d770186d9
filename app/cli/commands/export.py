"""`export`."""

from pathlib import Path

from app.cli.choices import one_of
from app.cli.context import Commands, Context
from app.common.i18n import _


def register(commands: Commands) -> None:
    parser = commands.add("export", _("write the catalogue to a file"), run)
    add = parser.add_argument
    add(
        "--format", required=True, **one_of("app.exporting.format_list", "EXPORT_FORMATS", "FORMAT")
    )
    add("file", metavar="FILE", type=Path)
    add("--search", metavar="QUERY", help=_("only the titles that this search finds"))
    add("--members", action="store_true", help=_("the members instead, as xlsx or csv"))
    add("--isis-layout", choices=("marc", "suwahyono"), default="marc")
    add("--isis-encoding", choices=("utf-8", "cp1252", "cp850"), default="utf-8")
    add("--koha-branch", metavar="CODE", default="MAIN", help=_("your library's code in Koha"))


def run(context: Context) -> None:
    (_export_members if context.args.members else _export_titles)(context)


def _export_members(context: Context) -> None:
    from datetime import date

    from app.circulation.members.member_lists import find_members
    from app.exporting.member_export import export_members, members_written_line

    library, args = context.library(), context.args
    chosen = None if args.search is None else find_members(library, args.search, date.today())
    count = export_members(library, args.file, args.format, chosen)
    data = {"written": count, "file": args.file, "problems": []}
    context.result(data, [members_written_line(count, str(args.file))])


def _export_titles(context: Context) -> None:
    from app.catalogue.search.ranked_search import search
    from app.exporting.catalogue_export import export_records, written_line
    from app.formats.outgoing_item import ExportOptions

    library, args = context.library(), context.args
    chosen = None if args.search is None else search(library, args.search)
    options = ExportOptions(args.isis_layout, args.isis_encoding, args.koha_branch)
    done = export_records(library, args.file, args.format, chosen, options)
    data = {"written": done.written, "file": args.file, "problems": done.notes}
    context.result(data, [written_line(done, str(args.file))])
    for note in done.notes:
        context.warn(note)
    context.failed = done.overflow_file is not None
