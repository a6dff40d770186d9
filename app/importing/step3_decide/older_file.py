"""Telling what was edited in a file from what only lags behind the library."""

import re
from collections.abc import Container
from dataclasses import dataclass
from math import isclose

from app.common.clashes import Clash, Referee
from app.common.i18n import _
from app.common.text import clean_line, clean_text, cut_short
from app.formats.incoming_item import Incoming
from app.formats.spreadsheets.export_stamp import Exported

_NUMBER = re.compile(r"\d{1,20}(?:[.,]\d{1,20})?(E\+\d\d)?")
_LONGEST_QUOTED = 80


def same_cell(ours: str, theirs: str) -> bool:
    """Also if Excel has only rewritten it: 005.1 as 5.1, an ISBN as 9.79E+12, Jawi as ????."""
    if ours == theirs or theirs.split() == clean_text(ours).split():
        return True
    if "?" in theirs and not ours.isascii():
        return _has_lost_letters(clean_line(ours), clean_line(theirs))
    number = _NUMBER.fullmatch(theirs)
    if not number or not _NUMBER.fullmatch(ours):
        return False
    one, other = (float(text.replace(",", ".")) for text in (ours, theirs))
    return isclose(one, other, rel_tol=0.01 if number[1] else 0)


def _has_lost_letters(ours: str, theirs: str) -> bool:
    """A text file in a Windows code page has `?` or a plain letter for one that the page lacks."""
    pairs = zip(ours, theirs, strict=False)
    return len(ours) == len(theirs) and all(a == b or b.isascii() > a.isascii() for a, b in pairs)


@dataclass(frozen=True)
class Comparison:
    """Of one title, copy or member with its row."""

    referee: Referee
    item: Incoming
    about: str
    exported: Exported | None = None
    """What the row said when we exported it."""
    changed_here: Container[str] = ()
    """Failing that: the details that may be newer here than in the file."""

    def is_edited(self, name: str, present: str, text: str) -> bool:
        return not same_cell(present, text) and not (
            self.exported and self.exported.had(name, text)
        )

    def applies(self, name: str, what: str, present: str, text: str) -> bool:
        if not self.is_edited(name, present, text):
            return False
        if self.exported.had(name, present) if self.exported else name not in self.changed_here:
            return True
        return self.takes_the_file(what, present, text)

    def takes_the_file(self, what: str, present: str, text: str) -> bool:
        if self.referee.takes_edited(Clash(self.about, what, present, text, self.item.place)):
            return True
        if self.item.member:  # The account keeps no personal details.
            remark = _("{what} was changed in the library, and is kept. The file differs.")
        else:
            remark = _(
                "{what} was changed in the library, and stays “{ours}”. The file has “{theirs}”."
            )
        ours, theirs = (cut_short(one, _LONGEST_QUOTED) for one in (present, text))
        self.item.notes.append(remark.format(what=what, ours=ours, theirs=theirs))
        return False
