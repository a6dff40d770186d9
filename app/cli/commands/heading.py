"""`panggil heading`: the form that a name is filed under."""

from app.cli.choices import one_of
from app.cli.context import Commands, Context
from app.cli.line_answers import Answer, answer_each_line, show
from app.common.i18n import _


def register(commands: Commands) -> None:
    parser = commands.add("heading", _("turn a name into its catalogue heading"), run)
    parser.add_argument(
        "--rules", required=True, **one_of("app.marc.headings.rules", "RULE_SETS", "RULES")
    )
    parser.add_argument(
        "--kind",
        choices=("person", "body", "meeting"),
        default="",
        help=_("what the name is; without this, its words decide"),
    )
    parser.add_argument("--explain", action="store_true", help=_("give the rule and alternatives"))
    parser.add_argument(
        "name", metavar="NAME", nargs="?", help=_("without it, each input line is a name")
    )


def run(context: Context) -> None:
    from app.marc.headings.rules import propose_heading

    args = context.args

    def answer(name: str) -> Answer:
        found = propose_heading(args.rules, name, args.kind)
        alternatives = [heading.text for heading in found.alternatives]
        data = {
            "heading": found.heading.text,
            "kind": found.heading.kind,
            "rule": found.rule,
            "alternatives": alternatives,
            "see_from": found.see_from,
        }
        others = [_("Or: {heading}").format(heading=text) for text in alternatives]
        return Answer(found.heading.text, [found.rule, *others], data)

    if args.name is None:
        answer_each_line(context, answer)
    else:
        show(context, answer(args.name))
