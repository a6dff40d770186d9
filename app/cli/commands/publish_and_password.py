"""`publish` and `reset-password`."""

from datetime import date
from pathlib import Path

from app.cli.context import Commands, Context
from app.common.i18n import _


def register(commands: Commands) -> None:
    parser = commands.add("publish", _("write the catalogue as a web site"), _publish)
    parser.add_argument("folder", metavar="FOLDER", type=Path)
    commands.add("reset-password", _("forget the password of reader mode"), _reset_password)


def _publish(context: Context) -> None:
    from app.site.site_folder import publish

    site = publish(context.library(), context.args.folder.expanduser(), date.today())
    context.result({"records": site.records, "page": site.page}, [str(site.page)])


def _reset_password(context: Context) -> None:
    from app.circulation.reader_lock import reset_password

    reset_password(context.library())
    done = _("The password is forgotten. Panggil will ask for a new one when reader mode starts.")
    context.result({"reset": True}, [done])
