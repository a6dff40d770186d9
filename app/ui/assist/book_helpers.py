"""Filling the book form from an ISBN or from the printed catalogue block."""

from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from app.assist.book_proposals import in_own_terms
from app.catalogue.draft import Draft
from app.common.errors import CancelledError, RefusedError
from app.common.i18n import _
from app.marc.book import Book
from app.marc.book.printing import split_printing
from app.marc.terms import standard_number
from app.ui.assist.proposed import ProposalBar, Proposals
from app.ui.tasks import Task, run_task
from app.ui.widgets.basics import button, row, set_role
from app.ui.widgets.hint import Hint

if TYPE_CHECKING:
    from app.assist.isbn_lookup.book_finder import Found
    from app.ui.books.fields import BookFields


class BookHelpers(QWidget):
    """The strip above the fields."""

    isbn_proposed = Signal(str)

    def __init__(self, form: "BookFields") -> None:
        super().__init__()
        self._form = form
        self._looking: Task | None = None
        self._unread_block = ""
        """What she had typed when she closed the dialog."""
        self._carried = {"collection": form.shelving.collection, "type": form.type}
        self.proposals = Proposals(form, form.entries() | self._carried)
        self.proposals.noted.connect(self._note)
        self.look_up = button(_("Look up the ISBN"), self._look_up, icon_name="search")
        self.look_up.setToolTip(_("Asks other catalogues. It needs the internet."))
        self.stop = button(_("Stop"), self._stop, icon_name="close")
        self.read_block = button(_("Read the KDT block…"), self._read_block, icon_name="file")
        self.read_block.setToolTip(_("The catalogue entry printed behind the title page"))
        self.message = Hint(lines=2)
        self.bar = ProposalBar(self.proposals, self)
        layout = row(self.look_up, self.read_block, self.message, self.stop, grow=self.message)
        layout.setContentsMargins(0, 0, 0, 6)
        self.setLayout(layout)
        self._stop()
        form.isbn.textChanged.connect(self._isbn_changed)

    def start(self, draft: Draft, *, follows_another: bool) -> None:
        """Call it once the form is filled. An answer still on its way was for the last book."""
        self._stop()
        is_blank = draft.record_id is None and not self._form.title.text()
        unusual = [name for name, choice in self._carried.items() if choice.currentIndex()]
        self.proposals.reset(
            ["language", *unusual] if is_blank else [], are_carried=follows_another
        )

    def _note(self, name: str, note: str) -> None:
        for fields in (self._form.fields, self._form.more_fields):
            if name in fields:
                fields.set_note(name, note)

    def _read_block(self) -> None:
        from app.ui.assist.kdt_dialog import KdtDialog

        dialog = KdtDialog(self, self._form.shelving.home.shelf_order)
        dialog.block.setPlainText(self._unread_block)
        is_read = dialog.run()
        self._unread_block = "" if is_read else dialog.block.toPlainText()
        if is_read:
            self._stop()
            self._propose(dialog.book)

    def _look_up(self) -> None:
        from app.assist.isbn_lookup.book_finder import checked_isbn, look_up
        from app.assist.isbn_lookup.servers import servers

        form = self._form
        try:
            isbn = checked_isbn(form.isbn.text())
        except RefusedError as error:
            form.show_error(error)
            return
        work = partial(look_up, servers(form.library), isbn, form.shelving.home.shelf_order)
        task: Task = run_task(
            self, work, lambda found: self._found(task, found), lambda e: self._failed(task, e)
        )
        self._looking = task
        self._offer_stop(True)
        self._say(_("Looking it up. You can go on typing."), "muted")

    def _isbn_changed(self) -> None:
        if self._looking is not None:
            self._stop()

    def _stop(self) -> None:
        if self._looking is not None:
            self._looking.cancel()
        self._looking = None
        self._offer_stop(False)
        self._say("")

    def _offer_stop(self, is_looking: bool) -> None:
        if self.look_up.hasFocus() if is_looking else self.stop.hasFocus():
            self._form.isbn.setFocus()
        self.look_up.setEnabled(not is_looking)
        self.stop.setVisible(is_looking)

    def _found(self, task: Task, found: "Found") -> None:
        if task is not self._looking:
            return
        self._stop()
        if found.has_isbn:
            self._propose(found.book, _("Found at {server}.").format(server=found.server))
        else:
            doubt = _("{server} gave a record without this ISBN. Check that it is the same book.")
            self._propose(found.book, doubt.format(server=found.server))
            set_role(self.message, "warning")

    def _failed(self, task: Task, error: Exception) -> None:
        if task is not self._looking:
            return
        self._stop()
        if isinstance(error, RefusedError):
            self._say(f"{error} {_('You can type the details from the book.')}", "warning")
        elif not isinstance(error, CancelledError):
            raise error

    def _propose(self, book: Book, source: str = "") -> None:
        form = self._form
        typed_isbn = standard_number(form.isbn.text())
        if typed_isbn not in map(standard_number, book.isbns):
            self.proposals.withdraw()  # They were of another book.
        values = _values(in_own_terms(form.library, book), standard_number(form.isbn.text()))
        kept = set(self.proposals.propose(values)) - {"responsibility"}
        if any(name in form.more_fields for name in self.proposals.pending):
            form.more.set_open(True)
        left = _("Where you had typed something else, yours was kept.") if kept else ""
        self._say(f"{source} {left}".strip(), "muted")
        if values["isbn"] and "isbn" in self.proposals.pending:
            self.isbn_proposed.emit(values["isbn"])

    def _say(self, text: str, tone: str = "muted") -> None:
        self.message.setText(text or self.read_block.toolTip())
        set_role(self.message, tone)
        if tone == "warning" and self.message.is_cut_short():
            self._form.workspace.notify(text, "warning")


def _values(book: Book, typed_isbn: str) -> dict[str, Any]:
    """By field. The statement comes before the names, or the form would word one from them."""
    values = dict(vars(book))
    values["edition"], values["printing"] = split_printing(book.edition)
    isbns = [isbn for isbn in values.pop("isbns") if standard_number(isbn) != typed_isbn]
    first = isbns.pop(0) if isbns and not typed_isbn else ""
    return values | {"isbn": first, "other_isbns": tuple(isbns), "summary": "\n".join(book.summary)}
