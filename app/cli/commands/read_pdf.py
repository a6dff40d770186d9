"""`panggil read-pdf`: what a thesis's first pages say about it. Nothing is saved."""

from pathlib import Path

from app.cli.context import Commands, Context
from app.common.i18n import N_, _

_CAPTIONS = {
    "title": N_("Title"),
    "author": N_("Author"),
    "year": N_("Year"),
    "level": N_("Level"),
    "department": N_("Department"),
    "university": N_("University"),
    "supervisors": N_("Supervisors"),
    "keywords": N_("Keywords"),
    "language": N_("Language"),
    "abstract": N_("Abstract"),
}


def register(commands: Commands) -> None:
    parser = commands.add("read-pdf", _("read a thesis's description from its PDF"), run)
    parser.add_argument("file", metavar="FILE", type=Path, help=_("a PDF, or a photo of a page"))
    parser.add_argument(
        "--recase", action="store_true", help=_("give a title in capitals its small letters")
    )


def run(context: Context) -> None:
    from app.assist.thesis_pdf.findings import read_thesis_file
    from app.assist.thesis_pdf.recase import is_in_capitals, sentence_case

    found = read_thesis_file(context.args.file.expanduser())
    values = {name: getattr(found, name) for name in _CAPTIONS}
    if context.args.recase and is_in_capitals(found.title):
        values["title"] = sentence_case(found.title, found.abstract)
    if context.library_path.exists():
        from app.assist.thesis_pdf.library_terms import listed_level

        level = listed_level(context.library(), found.level)
        values["level"] = level.code if level else found.level
    for note in found.notes:
        context.warn(note)
    if not found.title:
        context.warn(_("No title page was found in this file."))
    texts = {name: v if isinstance(v, str) else "; ".join(v) for name, v in values.items()}
    context.result(values, (f"{_(_CAPTIONS[name])}: {text}" for name, text in texts.items()))
