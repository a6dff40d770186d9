"""`shelflist` and `search`."""

from app.cli.context import Commands, Context
from app.cli.record_output import print_records
from app.common.i18n import _


def register(commands: Commands) -> None:
    commands.add("shelflist", _("list every record in shelf order"), _shelflist)
    parser = commands.add("search", _("find records, the best match first"), _search)
    parser.add_argument("query", metavar="QUERY", nargs="*")
    for option, value, about in (
        ("--type", "CODE", _("only this material type")),
        ("--level", "CODE", _("only theses of this level")),
        ("--department", "CODE", _("only theses of this department")),
        ("--year", "YEARS", _("only this year, or years such as 2000-2005")),
        ("--supervisor", "NAME", _("only theses with this supervisor")),
    ):
        parser.add_argument(option, metavar=value, default="", help=about)
    parser.add_argument("--available", action="store_true", help=_("only what is on the shelf"))
    parser.set_defaults(wrong_usage=parser.error)


def _shelflist(context: Context) -> None:
    from app.catalogue.record_rows import shelf_list

    print_records(context, shelf_list(context.library()))


def _search(context: Context) -> None:
    from app.catalogue.record_rows import listed
    from app.catalogue.search.did_you_mean import did_you_mean
    from app.catalogue.search.filters import NO_FILTERS, Filters, entry_id, read_years
    from app.catalogue.search.ranked_search import search

    args, library = context.args, context.library()
    filters = Filters(
        type_id=entry_id(library, "type", args.type),
        level_id=entry_id(library, "level", args.level),
        department_id=entry_id(library, "department", args.department),
        years=read_years(args.year),
        supervisor=args.supervisor,
        available=args.available,
    )
    if not args.query and filters == NO_FILTERS:
        args.wrong_usage(_("give some words to search for, or a filter"))
    typed = " ".join(args.query)
    ids = search(library, typed, filters=filters)
    print_records(context, list(listed(library, ids)))
    if not ids and (meant := did_you_mean(library, typed, filters)):
        context.warn(_("Did you mean “{words}”?").format(words=meant))
