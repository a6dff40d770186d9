"""The passing message at the foot of the window."""

from functools import partial

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QFrame, QWidget

from app.common.i18n import _
from app.common.text import cut_short
from app.ui.icons import icon
from app.ui.widgets.basics import button, icon_button, label, row, set_role, shortcut
from app.ui.widgets.empty_state import NextStep

NOTICE_HEIGHT = 40
_SECONDS_SHOWN = {"good": 12, "warning": 20, "error": 40}
_LONGEST_TEXT = 600


class Notice(QFrame):
    """`page` always keeps `NOTICE_HEIGHT` free at its foot, so nothing moves or is covered.

    Only a text of more than two lines rises over the screen. A notice with a button waits for her.
    """

    def __init__(self, page: QWidget) -> None:
        super().__init__(page)
        self.setObjectName("notice")
        self._page = page
        self._picture = label()
        self.text = label(wrap=True)
        self._steps: list[NextStep] = []
        self._is_taking_step = self._is_about_last_action = False
        self.button = button("", partial(self._take_step, 0))
        self.button.setToolTip("F8")
        self.second_button = button("", partial(self._take_step, 1))
        close = icon_button("close", _("Close"), self.hide)
        parts = (self._picture, self.text, self.second_button, self.button, close)
        self._row = row(*parts, spacing=10, grow=self.text)
        self._row.setContentsMargins(24, 1, 16, 1)
        self.setLayout(self._row)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.hide)
        self._just_given = QTimer(self, singleShot=True, interval=0)
        self._just_given.timeout.connect(self._settle)
        shortcut(self, "F8", self.button.click).setAutoRepeat(False)
        page.installEventFilter(self)
        self.hide()

    def give(self, text: str, tone: str, steps: NextStep | list[NextStep] | None) -> None:
        set_role(self, tone)
        self._picture.setPixmap(icon("check" if tone == "good" else "warning", tone).pixmap(22))
        self.text.setText(cut_short(text, _LONGEST_TEXT))
        self._steps = steps if isinstance(steps, list) else [steps] if steps else []
        for place, offered in enumerate((self.button, self.second_button)):
            offered.setText(self._steps[place][0] if place < len(self._steps) else "")
            offered.setVisible(place < len(self._steps))
        self._is_about_last_action = self._is_taking_step or (tone == "good" and bool(steps))
        self._just_given.start()
        self._fit()
        self.show()
        self.raise_()
        self._timer.stop()
        if not steps:
            self._timer.start(_SECONDS_SHOWN[tone] * 1000)

    def note_change(self) -> None:
        """Something else has been done, so an offer to undo the last thing is out of date."""
        if self._is_about_last_action and not self._just_given.isActive():
            self.hide()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._fit()
        return False

    def _fit(self) -> None:
        width = self._page.width()
        height = max(NOTICE_HEIGHT, self._row.totalHeightForWidth(width))
        self.setGeometry(0, self._page.height() - height, width, height)

    def _take_step(self, place: int) -> None:
        if place >= len(self._steps):  # F8 presses the button even when it is not on offer.
            return
        self.hide()
        self._is_taking_step = True
        self._just_given.start()
        self._steps[place][1]()

    def _settle(self) -> None:
        self._is_taking_step = False
