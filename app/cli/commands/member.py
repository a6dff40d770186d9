"""`member add`."""

from datetime import date

from app.cli.context import Commands, Context, iso_date
from app.common.errors import RefusedError
from app.common.i18n import _

_DETAILS = ("programme", "intake", "phone", "email")


def register(commands: Commands) -> None:
    group = commands.group("member", _("register the people who borrow"))
    option = group.add("add", _("add a member"), _add).add_argument
    option("card", metavar="ID", help=_("the number on the member's card"))
    option("name", metavar="NAME", nargs="+")
    option("--category", help=_("such as Bachelor or Lecturer; Other if left out"))
    for name in _DETAILS:
        option(f"--{name}", default="")
    option("--expires", type=iso_date, metavar="DATE", help=_("the membership's last day"))


def _add(context: Context) -> None:
    from app.circulation.members.categories import categories, category_named
    from app.circulation.members.membership import add_member
    from app.common.member_details import MemberDetails

    library, args = context.library(create=True), context.args
    category = category_named(library, args.category) if args.category else None
    if args.category and category is None:
        message = _("There is no category “{name}”. Choose from {names}.")
        names = ", ".join(one.name for one in categories(library))
        raise RefusedError(message.format(name=args.category, names=names))
    details = MemberDetails(
        card=args.card,
        name=" ".join(args.name),
        category_id=category.id if category else None,
        expires_on=args.expires,
        **{name: getattr(args, name) for name in _DETAILS},
    )
    added = add_member(library, details, date.today())
    data = {"member": added.card, "name": added.name, "category": added.category}
    context.result(data, ["\t".join(data.values())])
