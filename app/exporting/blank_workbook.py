"""A blank workbook to type a collection into."""

from pathlib import Path

from app.common.files import replacing
from app.common.i18n import N_, _
from app.formats.spreadsheets.column_meanings import BOOK, KINDS, LABELS, MEMBER, THESIS
from app.formats.spreadsheets.sheet_writer import Tab, write_workbook

_SEVERAL = N_("If there are several, put a semicolon between them.")
_IF_LABELLED = N_("Only if it is on the book already. Otherwise leave it empty.")
_COLUMNS = {
    THESIS: (
        ("title", 60, ""),
        ("author", 30, N_("As on the title page.")),
        ("level", 12, N_("Bachelor, Master or Doctorate; or S1, S2 or S3.")),
        ("department", 24, N_("Its name or its code.")),
        ("year", 8, ""),
        ("supervisors", 30, _SEVERAL),
        ("keywords", 30, _SEVERAL),
        ("abstract", 40, ""),
        ("copies", 8, N_("Empty means one.")),
        ("call_number", 18, _IF_LABELLED),
        ("barcode", 14, _IF_LABELLED),
    ),
    BOOK: (
        ("title", 50, ""),
        ("author", 30, _SEVERAL),
        ("publisher", 24, ""),
        ("place", 16, ""),
        ("year", 8, ""),
        ("isbn", 18, ""),
        ("class", 12, N_("Such as 370 or 899.221. A book needs it to get a call number.")),
        ("subjects", 30, _SEVERAL),
        ("copies", 8, N_("Empty means one.")),
        ("call_number", 18, _IF_LABELLED),
        ("barcode", 14, _IF_LABELLED),
    ),
    MEMBER: (
        ("card", 16, N_("The number on the student or staff card. Leave it empty to issue one.")),
        ("name", 36, ""),
        ("category", 16, ""),
        ("department", 24, ""),
        ("phone", 16, ""),
        ("email", 28, ""),
        ("expires", 14, N_("The day first, such as 31/12/2030.")),
    ),
}


def save_template(path: Path) -> None:
    """A sheet each for theses, books and members. Its cells are text, so zeros are kept."""
    tabs = [
        Tab(
            _(KINDS[kind]),
            [_(LABELS[meaning]) for meaning, _width, _hint in columns],
            [width for _meaning, width, _hint in columns],
            hints=[hint and _(hint) for _meaning, _width, hint in columns],
        )
        for kind, columns in _COLUMNS.items()
    ]
    with replacing(path) as file:
        write_workbook(file, tabs)
