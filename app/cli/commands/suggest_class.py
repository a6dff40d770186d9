"""`panggil suggest-class`: class numbers for a title, from the library's own shelves."""

import json

from app.cli.context import Commands, Context
from app.common.errors import RefusedError
from app.common.i18n import _


def register(commands: Commands) -> None:
    parser = commands.add("suggest-class", _("suggest class numbers for a title"), run)
    parser.add_argument("--author", action="append", default=[], help=_("may be repeated"))
    parser.add_argument("--series", default="")
    parser.add_argument("--subject", action="append", default=[], help=_("may be repeated"))
    parser.add_argument(
        "title",
        metavar="TITLE",
        nargs="?",
        help=_("without it, each input line is a title and gets one line of JSON"),
    )


def run(context: Context) -> None:
    from app.assist.class_suggestions.evidence import Clues
    from app.assist.class_suggestions.votes import ClassSuggestion, suggest

    args, library = context.args, context.library()

    def classes_for(title: str) -> tuple[ClassSuggestion, ...]:
        clues = Clues(title, tuple(args.author), args.series, tuple(args.subject))
        return suggest(library, clues).classes

    def as_data(found: tuple[ClassSuggestion, ...]) -> list[dict[str, object]]:
        return [
            {"class": one.class_number, "because": one.because, "full_number": one.full_number}
            for one in found
        ]

    if args.title is None:
        for line in context.input_lines():
            print(json.dumps(as_data(classes_for(line)), ensure_ascii=False))
        return
    if not (args.title.strip() or args.author or args.series or args.subject):
        raise RefusedError(_("Type the title."))
    found = classes_for(args.title)
    context.result(as_data(found), [f"{o.class_number}\t{' | '.join(o.because)}" for o in found])
    if not found:
        context.warn(_("Nothing on the shelves or in the outline of classes is like this title."))
