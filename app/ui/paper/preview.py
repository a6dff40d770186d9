"""A document's pages on the screen, with Print and Save as PDF."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QRectF, Qt, QUrl, Signal
from PySide6.QtGui import QColor, QDesktopServices, QPainter, QPaintEvent
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QDialog, QSizePolicy, QWidget

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress
from app.printing.paper.output import paint_page, print_document, printer_for, save_pdf
from app.printing.paper.page import Document, Page, Size
from app.printing.paper.type_setting import start_qt
from app.ui.tasks import Task, on_refusal, run_task, run_with_progress
from app.ui.theme import colour
from app.ui.widgets.basics import STRETCH, column, holder, icon_button, label, row, scrolling
from app.ui.widgets.dialogs import Dialog, tell
from app.ui.widgets.empty_state import OrEmpty
from app.ui.widgets.file_chooser import file_to_save
from app.ui.widgets.number_box import NumberBox
from app.ui.workspace import Workspace

MakeDocument = Callable[[Progress], Document]
_MOST_DOTS_PER_MM = 4.5


class PageView(QWidget):
    """One page, as wide as there is room for."""

    def __init__(self) -> None:
        super().__init__()
        self.page: Page = ()
        self._size = Size(1, 1)
        policy = QSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)

    def show_page(self, page: Page, size: Size) -> None:
        self.page, self._size = page, size
        self.updateGeometry()
        self.update()

    def heightForWidth(self, width: int) -> int:
        return round(self._size.height * self._scale(width)) + 2

    def _scale(self, width: int) -> float:
        return min((width - 2) / self._size.width, _MOST_DOTS_PER_MM)

    def paintEvent(self, event: QPaintEvent) -> None:
        scale = self._scale(self.width())
        paper = QRectF(0, 0, self._size.width * scale, self._size.height * scale)
        with QPainter(self) as painter:
            painter.translate((self.width() - paper.width()) // 2, 0)
            painter.setPen(colour("edge"))
            painter.setBrush(QColor("white"))
            painter.drawRect(paper)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            paint_page(painter, self.page, scale)


class PreviewDialog(Dialog):
    """Put options in `side`, and call `prepare` whenever they change."""

    sent = Signal()
    """The document has gone to the printer or into a file."""

    def __init__(self, parent: QWidget, workspace: Workspace, title: str) -> None:
        super().__init__(parent, title)
        start_qt()
        self._workspace = workspace
        self._task: Task | None = None
        self.document: Document | None = None
        self.view = PageView()
        self.pages = OrEmpty(scrolling(holder(column(self.view, STRETCH))), "print")
        self.number = NumberBox(minimum=1)
        self.number.setAccessibleName(_("Page"))
        self.number.valueChanged.connect(self._turn)
        self._count = label(role="muted")
        self.earlier = icon_button("up", _("Previous page"), self.number.stepDown)
        self.later = icon_button("down", _("Next page"), self.number.stepUp)
        for turner in (self.earlier, self.later):
            turner.setAutoRepeat(True)
        self._pager = holder(
            row(label(_("Page"), "muted"), self.number, self._count, self.earlier, self.later)
        )
        self.summary, self.warning = (
            label(role="muted", wrap=True),
            label(role="warning", wrap=True),
        )
        self.side = row()
        shown = column(self.pages, self.warning, self.summary, grow=self.pages)
        self.body.addLayout(row(self.side, shown, spacing=16, grow=shown))
        self.buttons.insertWidget(0, self._pager)
        self.add_button(_("Close"), self.reject)
        self.save_button = self.add_button(_("Save as PDF…"), self._save)
        self.print_button = self.add_button(_("Print…"), self._print, "primary")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        room = self.screen().availableGeometry()
        self.resize(min(1180, room.width() - 40), min(900, room.height() - 70))
        self._show(None)

    def prepare(self, make: MakeDocument) -> None:
        """`make` runs off the UI thread. If it refuses, its reason takes the place of the pages."""
        self.withdraw()

        def if_still_wanted(callback: Callable[[Any], None], outcome: object) -> None:
            if self._task is task:
                callback(outcome)

        done, failed = (partial(if_still_wanted, one) for one in (self._show, self._not_made))
        self._task = task = run_task(self, make, done, failed)

    def withdraw(self) -> None:
        """The pages on show no longer match the options, and must not be printed."""
        self._stop()
        self._show(None)
        self.pages.show_empty(_("Preparing the pages…"))

    def has_typing(self) -> bool:
        """A page number or a date only chooses what to look at."""
        return False

    def done(self, result: int) -> None:
        self._stop()
        super().done(result)

    def _stop(self) -> None:
        if self._task is not None:
            self._task.cancel()
        self._task = None

    def _show(self, document: Document | None) -> None:
        count = len(document.pages) if document else 0
        self.document = document if count else None
        self.summary.setText(document.summary if document else "")
        self.warning.setText(document.warning if document else "")
        for note in (self.summary, self.warning):
            note.setVisible(bool(note.text()))
        for control in (self.print_button, self.save_button):
            control.setEnabled(count > 0)
        self._pager.setVisible(count > 1)
        if not count:
            self.pages.show_empty(_("There is nothing to print."))
            return
        self._count.setText(_("of {count}").format(count=count))
        self.number.setValue(1)
        self.number.setMaximum(count)
        self.pages.show_content()
        self._turn()

    def _not_made(self, error: Exception) -> None:
        self._show(None)
        if not isinstance(error, RefusedError):
            raise error
        self.pages.show_empty(_("There is nothing to print."), str(error))

    def _turn(self) -> None:
        if self.document is not None:
            self.view.show_page(self.document.pages[self.number.value() - 1], self.document.size)

    def _save(self) -> None:
        if (document := self.document) is None:
            return
        if path := file_to_save(self, document.title, "PDF", ".pdf"):
            text = _("Saved as {file}.").format(file=path.name)
            show = _("Open the file"), lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(path))
            tell_her = partial(self._workspace.notify, text, "good", show)
            self._send(_("Saving the PDF"), partial(save_pdf, document, path), tell_her)

    def _print(self) -> None:
        if (document := self.document) is None:
            return
        printer = printer_for(document)
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, len(document.pages))
        accepted = dialog.exec() == QDialog.DialogCode.Accepted
        dialog.deleteLater()
        if accepted:
            tell_her = partial(self._workspace.notify, _("The pages were sent to the printer."))
            self._send(_("Printing"), partial(print_document, document, printer), tell_her)

    def _send(
        self, title: str, work: Callable[[Progress], None], tell_her: Callable[[], None]
    ) -> None:
        def done(_nothing: None) -> None:
            self.sent.emit()
            self.accept()
            tell_her()

        run_with_progress(self, title, work, done, on_refusal(self._not_sent))

    def _not_sent(self, error: RefusedError) -> None:
        tell(self, _("Nothing was printed"), str(error))


def preview(parent: QWidget, workspace: Workspace, title: str, make: MakeDocument) -> bool:
    """Show the document and wait. True if she printed or saved it."""
    dialog = PreviewDialog(parent, workspace, title)
    dialog.prepare(make)
    return dialog.run()
