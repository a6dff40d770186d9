"""`add book`."""

from datetime import date

from app.cli.choices import one_of
from app.cli.context import Commands, Context
from app.cli.record_output import print_added
from app.common.i18n import _

_ROLES = ("author", "editor", "compiler", "translator", "illustrator")
_TEXTS = ("subtitle", "edition", "place", "publisher", "year", "extent", "size", "series")


def register(commands: Commands) -> None:
    group = commands.group("add", _("catalogue a thesis or a book"))
    option = group.add("book", _("catalogue and number a book"), _add).add_argument
    repeated = _("may be repeated")
    for role in _ROLES:
        option(f"--{role}", action="append", default=[], metavar="NAME", help=repeated)
    option("--title", required=True)
    option("--class", required=True, dest="class_number", metavar="CLASS", help=_("Dewey or LC"))
    option(
        "--scheme",
        default="",
        **one_of("app.cutter.schemes", "SCHEMES", "SCHEME", _("without it, the collection's own")),
    )
    option("--collection", default="", metavar="NAME", help=_("its name or its prefix"))
    for name in _TEXTS:
        option(f"--{name}", default="")
    for name in ("isbn", "subject", "note"):
        option(f"--{name}", action="append", default=[], help=repeated)
    option("--language", default="", metavar="CODE", help=_("a MARC code, such as may, ind or eng"))
    option("--mark", default="", help=_("use this mark instead of the proposed one"))
    option("--copies", type=int, default=1)
    option("--barcode", action="append", default=[], help=_("an existing sticker; may be repeated"))


def _add(context: Context) -> None:
    from app.catalogue.books import add_book
    from app.catalogue.copies import plain_copies
    from app.catalogue.headings import name_for
    from app.catalogue.house_style.following import follow_shelf
    from app.marc.book import Book
    from app.marc.book.checks import number_warnings

    args = context.args
    copies = plain_copies(args.copies, args.barcode)
    library = context.library(create=True)
    follow_shelf(library)
    written = [(name, role) for role in _ROLES for name in getattr(args, role) if name.strip()]
    book = Book(
        title=args.title,
        names=tuple(name_for(library, name, role) for name, role in written),
        class_number=args.class_number,
        isbns=tuple(args.isbn),
        subjects=tuple(args.subject),
        notes=tuple(args.note),
        language=args.language.lower(),
        **{name: getattr(args, name) for name in _TEXTS},
    )
    choices = {"scheme": args.scheme, "collection_name": args.collection, "mark": args.mark}
    added = add_book(library, book, copies, date.today(), **choices)
    for warning in number_warnings(book):
        context.warn(warning)
    print_added(context, added.saved, added.likely_duplicates)
