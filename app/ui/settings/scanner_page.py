"""Settings: the scanner, with a test that shows what it really sends."""

from dataclasses import replace

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QLineEdit

from app.catalogue.scanner_check import DOWN_ARROW, Diagnosis, diagnose, show_keys
from app.catalogue.scans import KeyStroke
from app.common.i18n import _
from app.ui import sound
from app.ui.key_positions import KeyReader
from app.ui.scanner import MODIFIER_KEYS, RAW_KEYS
from app.ui.scanner_settings import ScannerSettings, save_scanner_settings, scanner_settings
from app.ui.settings.page import SettingsPage
from app.ui.widgets.basics import STRETCH, button, column, label, line_edit, row, set_role
from app.ui.widgets.fields import Fields
from app.ui.widgets.number_box import NumberBox
from app.ui.widgets.scan_box import ends_a_scan
from app.ui.workspace import Workspace

_SILENCE_THAT_ENDS_A_TEST_MS = 700


class KeyRecorder(QLineEdit):
    """Shows every key, the invisible ones too. Tab leaves it only when no scan is coming in."""

    recorded = Signal(list)

    def __init__(self) -> None:
        super().__init__()
        self.setProperty(RAW_KEYS, True)
        self._strokes: list[KeyStroke] = []
        self._keys = KeyReader()
        self._silence = QTimer(self, singleShot=True, interval=_SILENCE_THAT_ENDS_A_TEST_MS)
        self._silence.timeout.connect(self._finish)

    def event(self, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() == QEvent.Type.ShortcutOverride:
            return super().event(event)
        stroke = self._keys.stroke(event)
        if stroke is None and event.type() == QEvent.Type.KeyRelease:
            return super().event(event)
        is_leaving = event.key() in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab) and not self._strokes
        if is_leaving or event.key() in MODIFIER_KEYS:
            return super().event(event)
        self._strokes.append(stroke or KeyStroke(_text_of(event), event.timestamp()))
        self.setText(show_keys(self._strokes))
        self._silence.start()
        return True

    def _finish(self) -> None:
        strokes, self._strokes = self._strokes, []
        self.recorded.emit(strokes)


def _text_of(event: QKeyEvent) -> str:
    if event.key() == Qt.Key.Key_Down:
        return DOWN_ARROW
    if event.key() == Qt.Key.Key_Tab:
        return "\t"
    return event.text() or ("\r" if ends_a_scan(event) else "\0")


class ScannerPage(SettingsPage):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._offered: ScannerSettings | None = None
        self._strokes: list[KeyStroke] = []
        self.recorder = KeyRecorder()
        self.recorder.setPlaceholderText(_("Click here, then scan a label"))
        set_role(self.recorder, "large")
        self.printed = line_edit(_("Only if the scan looks wrong"))
        self.findings = label(wrap=True)
        self.adopt = button(_("Use the matching settings"), self._adopt, "primary")
        test = Fields(3)
        test.add("scan", _("What the scanner sends"), self.recorder, 2)
        test.add("printed", _("Number printed on the label"), self.printed, 1)

        self.gap = NumberBox(minimum=20, maximum=1000, singleStep=10, suffix=" ms")
        self.prefix = line_edit(_("Usually nothing"))
        self.sound = QCheckBox(_("Answer each scan with a sound"))
        settings = Fields(2)
        settings.add("gap", _("Longest pause between a scan's keys"), self.gap, 1)
        settings.add("prefix", _("What the scanner puts before each code"), self.prefix, 1)
        about = _(
            "A USB scanner types like a keyboard, and most need no setting up. Try yours here."
        )
        top = (
            label(_("Scanner"), "heading"),
            label(about, "muted", wrap=True),
            test,
            self.findings,
        )
        adjust = (label(_("Settings"), "heading"), settings, self.sound)
        self.setLayout(column(*top, row(self.adopt, STRETCH), *adjust, STRETCH, spacing=12))
        self.adopt.hide()
        self._show(scanner_settings())

        self.recorder.recorded.connect(self._recorded)
        self.printed.textEdited.connect(self._judge)
        self.gap.valueChanged.connect(self._store)
        self.prefix.textChanged.connect(self._store)
        self.sound.toggled.connect(self._store)

    def handle_scan(self, code: str) -> bool:
        """Its keys went elsewhere on the page, but a trial must never lend or return a book."""
        self.recorder.setFocus()
        self.findings.setText(_("Ready. Scan it once more."))
        set_role(self.findings, "good")
        return True

    def _show(self, settings: ScannerSettings) -> None:
        self.gap.setValue(settings.gap_ms)
        self.prefix.setText(settings.prefix)
        self.sound.setChecked(settings.sound)

    def _store(self) -> None:
        typed = ScannerSettings(
            self.gap.value(), self.prefix.text().strip(), self.sound.isChecked()
        )
        save_scanner_settings(typed)

    def _recorded(self, strokes: list[tuple[str, int, str]]) -> None:
        self._strokes = [KeyStroke(*stroke) for stroke in strokes]
        if diagnosis := self._judge():
            sound.play("good" if diagnosis.works else "warning")

    def _judge(self) -> Diagnosis | None:
        if not self._strokes:
            return None
        now = scanner_settings()
        found = diagnose(self.library, self._strokes, self.printed.text(), now.gap_ms, now.prefix)
        self._offered = replace(now, gap_ms=found.gap_ms, prefix=found.prefix)
        self.findings.setText("\n".join(f"• {finding}" for finding in found.findings))
        set_role(self.findings, "good" if found.works else "warning")
        self.adopt.setVisible(self._offered != now)
        return found

    def _adopt(self) -> None:
        if self._offered is not None:
            self._show(self._offered)
            self._judge()
            self.recorder.setFocus()
