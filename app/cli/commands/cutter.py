"""`panggil cutter`: the table's mark for a name or title."""

from pathlib import Path
from typing import TYPE_CHECKING

from app.cli.choices import one_of
from app.cli.context import Commands, Context
from app.cli.line_answers import Answer, answer_each_line, show
from app.common.i18n import _

if TYPE_CHECKING:
    from app.cutter.vocabulary import Vocabulary


def register(commands: Commands) -> None:
    parser = commands.add("cutter", _("make the mark for a name or title"), run)
    add = parser.add_argument
    add("--scheme", required=True, **one_of("app.cutter.schemes", "SCHEMES", "SCHEME"))
    add("--title", metavar="T", help=_("the title; it is used alone when there is no name"))
    add("--explain", action="store_true", help=_("say how the mark was made"))
    add("--language", default="", metavar="CODE", help=_("the title's language: eng, ind, may…"))
    add("--work-marks", action="store_true", help=_("sanborn: add the title's first letter"))
    add("--table", type=Path, metavar="FILE", help=_("sanborn: use the table in this file"))
    add(
        "--style",
        choices=("indomarc", "muhammadiyah"),
        default="indomarc",
        help=_("letters: ROM t, or Rom t"),
    )
    add(
        "name",
        metavar="NAME",
        nargs="?",
        help=_("without it or a title, read NAME[tab]TITLE lines"),
    )


def run(context: Context) -> None:
    from app.cutter.proposal import Request
    from app.cutter.schemes import propose
    from app.cutter.table_files import LARGEST_FILE, read_table

    args = context.args
    options = {"work_marks": args.work_marks, "style": args.style}
    if args.table:
        with args.table.open("rb") as file:
            options["table"] = read_table(file.read(LARGEST_FILE + 1))
    vocabulary = _library_vocabulary(context) if args.scheme == "malay" else None

    def answer(name: str, title: str = "", *_other_columns: str) -> Answer:
        found = propose(args.scheme, Request(name, title, args.language, vocabulary, options))
        return Answer(found.mark, found.steps, {"mark": found.mark, "steps": found.steps})

    if args.name is None and args.title is None:
        answer_each_line(context, lambda line: answer(*line.split("\t")))
    else:
        show(context, answer(args.name or "", args.title or ""))


def _library_vocabulary(context: Context) -> "Vocabulary | None":
    if not context.library_path.exists():
        return None
    from app.catalogue.word_lists import vocabulary

    return vocabulary(context.library())
