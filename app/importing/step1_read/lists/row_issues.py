"""A row that lists one issue of a serial."""

import re

from app.catalogue.serials.check_in import checked_numbering
from app.common.errors import RefusedError
from app.formats.spreadsheets.cell_values import YEAR, whole_number
from app.importing.step1_read.lists.row_cells import Cells
from app.marc.serial.holdings import Numbering

_VOLUME = re.compile(r"\b(?:vol(?:ume)?|jil(?:id)?)\b\W*(\w+)", re.IGNORECASE)
_NUMBER = re.compile(
    r"(?:\b(?:no|nomor|bil|edisi|isu|issue)\b\W*|^(?=[\d-]+$))(\d{1,5}(?:-\d{1,5})?)\b", re.I
)


def take_issue(cells: Cells) -> tuple[Numbering | None, str]:
    """Takes the issue's cells out of the row, so that what is left describes the serial.

    Gives its numbering, if that is complete, and its name for the copy.
    """
    edition, volume, year = (whole_number(cells.line(m)) for m in ("edition", "volume", "year"))
    if not edition and not volume:
        return None, ""
    for meaning in ("edition", "volume", "year"):
        cells.by_meaning.pop(meaning, None)
    text = f"vol. {volume} {edition}" if volume.isalnum() else f"{volume} {edition}"
    of_volume, years = _VOLUME.search(text), YEAR.findall(year) or YEAR.findall(edition)
    rest = _VOLUME.sub("", text).strip(" ,")
    number = _NUMBER.search(rest)
    rest = _NUMBER.sub("", rest).replace(years[0] if years else "", "").strip(" ,()/")
    try:
        parts = (of_volume[1] if of_volume else "", number[1] if number else "", rest)
        numbering = checked_numbering(Numbering(int(years[0]) if years else 0, *parts))
    except RefusedError:
        return None, " ".join(filter(None, (volume, edition, year)))
    return numbering, numbering.short_name
