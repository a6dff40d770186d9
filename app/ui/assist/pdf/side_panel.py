"""The right-hand side of the thesis form: the call number and, while there is one, the PDF."""

from collections.abc import Sequence

from PySide6.QtWidgets import QCheckBox, QProgressBar, QTabWidget

from app.common.i18n import _
from app.ui.assist.pdf.page_viewer import PageViewer
from app.ui.editor.number_panel import NumberPanel
from app.ui.widgets.basics import card, column, label, scrolling, set_role, shortcut

_NARROWEST, _WIDEST = 300, 900


class SidePanel(QTabWidget):
    def __init__(self, number: NumberPanel) -> None:
        super().__init__()
        self._number = number
        self.message = label(wrap=True)
        self.progress = QProgressBar(minimum=0, maximum=0, textVisible=False)
        self.viewer = PageViewer()
        self.link = QCheckBox(_("Keep the PDF linked to this record"))
        parts = (self.message, self.progress, self.viewer, self.link)
        self._pdf = card(column(*parts, spacing=6, grow=self.viewer))
        # A long name has many words and reasons, which must not stretch the window.
        number.setMinimumWidth(0)
        self._number_page = scrolling(number)
        self.addTab(self._number_page, _("Call number"))
        self.addTab(self._pdf, _("PDF"))
        self.setMinimumWidth(_NARROWEST)
        # The panel's own F2 sleeps while the page covers it.
        shortcut(self._pdf, "F2", self._fill_mark)
        self.hide_pdf()

    def show_pdf(self) -> None:
        self._lay_out(with_pdf=True)
        self.setCurrentWidget(self._pdf)

    def hide_pdf(self) -> None:
        self._lay_out(with_pdf=False)
        self.viewer.show_file(None)
        self.show_number()

    def show_number(self) -> None:
        self.setCurrentWidget(self._number_page)

    def say(self, sentences: Sequence[str], role: str = "warning", *, busy: bool = False) -> None:
        self.message.setText(" ".join(sentences))
        self.message.setVisible(bool(sentences))
        set_role(self.message, role)
        self.progress.setVisible(busy)

    def _lay_out(self, *, with_pdf: bool) -> None:
        widest = _WIDEST if with_pdf else _NARROWEST
        if widest == self.maximumWidth():  # Restyling is slow, and this follows every save.
            return
        self.setMaximumWidth(widest)
        self._number.setMaximumWidth(widest)
        self.tabBar().setVisible(with_pdf)
        self.setTabVisible(self.indexOf(self._pdf), with_pdf)
        self.setStyleSheet("" if with_pdf else "QTabWidget::pane { padding-top: 0; }")

    def _fill_mark(self) -> None:
        self.show_number()
        self._number.fill_mark()
