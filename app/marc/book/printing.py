"""The printing, which INDOMARC keeps in the edition statement: `Ed. 2, cet. 17`."""

import re

from app.common.i18n import _

_PRINTING = re.compile(
    r"(?:^|,\s*)((?:cet\b|cetakan\b|(?:\w+ )?(?:printing|impression)\b)[^,]*)$", re.IGNORECASE
)


def split_printing(statement: str) -> tuple[str, str]:
    """(edition, printing)"""
    found = _PRINTING.search(statement)
    return (statement[: found.start()], found[1]) if found else (statement, "")


def with_printing(edition: str, printing: str) -> str:
    edition, printing = edition.strip(), printing.strip()
    if not printing:
        return edition
    if not _PRINTING.fullmatch(printing):
        printing = _("Printing {number}").format(number=printing)
    edition = edition.rstrip(" ,")
    first = printing[0].lower() if edition else printing[0].upper()
    return ", ".join(filter(None, (edition, first + printing[1:])))
