"""Commands that give one line of output for each line of input."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from app.cli.context import Context
from app.common.errors import RefusedError
from app.common.i18n import _


class Answer(NamedTuple):
    text: str
    explanation: Sequence[str]
    data: Mapping[str, object]


def show(context: Context, answer: Answer) -> None:
    explanation = answer.explanation if context.args.explain else []
    context.result(answer.data, [answer.text, *explanation])


def answer_each_line(context: Context, answer: Callable[[str], Answer]) -> None:
    """Output lines up with input: an explanation follows a tab, and a failure is an empty line."""
    for number, line in enumerate(context.input_lines(), 1):
        try:
            found = answer(line)
        except RefusedError as error:
            context.fail(_("Line {number}: {problem}").format(number=number, problem=error))
            context.result({"error": str(error)}, [""])
        else:
            explanation = found.explanation if context.args.explain else []
            context.result(found.data, ["\t".join([found.text, *explanation])])
