"""The members and copies that match what is typed at the desk."""

from typing import NamedTuple

from app.circulation.copy_finder import find_copies, state_for_staff
from app.circulation.members.member_lists import find_members, listed_members
from app.common.i18n import _
from app.ui.desk.panes import Pane
from app.ui.widgets.basics import label
from app.ui.widgets.table import Column
from app.ui.workspace import Workspace

_MOST_MEMBERS = 30


class Match(NamedTuple):
    code: str
    kind: str
    name: str
    about: str


class Matches(Pane[Match]):
    def __init__(self, workspace: Workspace) -> None:
        columns: list[Column[Match]] = [
            Column("", lambda match: match.kind, 7, lambda match: "muted"),
            Column(_("Name or title"), lambda match: match.name),
            Column(_("Number"), lambda match: match.code, 10),
            Column("", lambda match: match.about, 40),
        ]
        super().__init__(workspace, _("Matches"), columns, _("No member or book matches"))
        self.typed, self._books_first = "", False
        advice = _("Choose with the arrow keys. Enter does what a scan would do.")
        self.buttons.insertWidget(0, label(advice, "muted"))

    def look_for(self, typed: str, *, books_first: bool) -> None:
        self.typed, self._books_first = typed, books_first
        self.refresh()
        # Part of a number is never taken for the whole: she must choose its row herself.
        if not looks_like_code(typed):
            self.table.selectRow(0)

    def fill(self) -> None:
        library, today = self.library, self.workspace.today()
        with library.reading():
            ids = find_members(library, self.typed, today)[:_MOST_MEMBERS]
            people = [
                Match(one.member.card, _("Member"), one.member.name, one.member.category)
                for one in listed_members(library, ids)
            ]
            books = [
                Match(item.barcode, _("Book"), item.title, state_for_staff(library, item, today))
                for item in find_copies(library, self.typed)
            ]
        self.table.set_rows(books + people if self._books_first else people + books)


def looks_like_code(typed: str) -> bool:
    return " " not in typed and not typed.replace("'", "").isalpha()
