"""`panggil sort`: call numbers in shelf order."""

from app.cli.choices import one_of
from app.cli.context import Commands, Context
from app.common.i18n import _


def register(commands: Commands) -> None:
    parser = commands.add("sort", _("put the call numbers on standard input in shelf order"), run)
    parser.add_argument("--scheme", required=True, **one_of("app.cutter.order", "ORDERS", "ORDER"))


def run(context: Context) -> None:
    from app.cutter.order import shelf_key

    def place(line: str) -> str:
        # Columns after a tab, such as a title, travel with their call number.
        return shelf_key(line.strip().partition("\t")[0], context.args.scheme)

    lines = sorted(context.input_lines(), key=place)
    context.result(lines, lines)
