"""Switching the window's language, Qt's own dialogs included."""

from PySide6.QtCore import QLocale

from app.common.dates import current_locale
from app.common.i18n import LANGUAGES, set_language
from app.common.pc_settings import read_section, write_section
from app.ui.qt_messages import translate_qt


def use_language(language: str) -> None:
    set_language(language, group_counts=True)
    QLocale.setDefault(QLocale(current_locale()))
    translate_qt()


def remember_language(language: str) -> None:
    """For what must be said before a library is open, such as why it cannot be opened."""
    if language != likely_language():
        write_section("language", {"code": language})


def likely_language() -> str:
    code = read_section("language").get("code") or QLocale.system().name().partition("_")[0]
    return str(code) if code in LANGUAGES else "en"
