"""Colours, type and the style sheet, light and dark."""

from functools import cache
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QPalette
from PySide6.QtWidgets import QApplication

from app.common.i18n import N_
from app.common.paths import resource
from app.common.pc_settings import read_section, write_section

APPEARANCES = {"system": N_("Same as this PC"), "light": N_("Light"), "dark": N_("Dark")}

_LIGHT_AND_DARK = {
    "window": ("#f4f6f7", "#161b1e"),
    "surface": ("#ffffff", "#20272b"),
    "focused": ("#fbfefd", "#1d2a2b"),
    "hover": ("#eef1f3", "#2a3338"),
    "border": ("#dfe4e7", "#333d43"),
    "edge": ("#c3ccd1", "#4a565d"),
    "text": ("#1b262c", "#e7ecee"),
    "muted": ("#56656e", "#a3b0b7"),
    "faint": ("#84929a", "#76848c"),
    "accent": ("#0f766e", "#45c4b6"),
    "accent_strong": ("#0b5d57", "#6dd6ca"),
    "accent_soft": ("#dcf1ee", "#1c403d"),
    "on_accent": ("#ffffff", "#0b201e"),
    "good": ("#17703a", "#63cf8b"),
    "good_soft": ("#e2f5e8", "#1a3525"),
    "warning": ("#925400", "#f0b45a"),
    "warning_soft": ("#fdf1d8", "#3c2f15"),
    "error": ("#b3261e", "#ff8f86"),
    "error_soft": ("#fce8e6", "#42201e"),
}
_Role = QPalette.ColorRole
_PALETTE = {
    "window": (_Role.Window,),
    "surface": (_Role.Base, _Role.Button, _Role.ToolTipBase),
    "hover": (_Role.AlternateBase,),
    "text": (_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText),
    "faint": (_Role.PlaceholderText,),
    "accent": (_Role.Highlight, _Role.Link, _Role.Accent),
    "on_accent": (_Role.HighlightedText,),
}

_dark = False


def colour(name: str) -> QColor:
    return QColor(_LIGHT_AND_DARK[name][_dark])


def appearance() -> str:
    return str(read_section("appearance").get("theme", "system"))


def set_appearance(name: str) -> None:
    write_section("appearance", {"theme": name})


def apply_theme(application: QApplication) -> None:
    global _dark
    system_is_dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    _dark = {"light": False, "dark": True}.get(appearance(), system_is_dark)
    colours = {name: pair[_dark] for name, pair in _LIGHT_AND_DARK.items()}
    template = Template(resource("theme.qss").read_text(encoding="utf-8"))
    sheet = template.substitute(colours, icons=resource("icons").as_posix())
    if application.styleSheet() == sheet:
        return
    application.setStyle("Fusion")
    palette = QPalette(colour("surface"), colour("window"))
    for name, roles in _PALETTE.items():
        for role in roles:
            palette.setColor(role, colour(name))
    for role in _PALETTE["text"]:
        palette.setColor(QPalette.ColorGroup.Disabled, role, colour("faint"))
    application.setPalette(palette)
    application.setFont(_shipped_font())
    application.setStyleSheet(sheet)


@cache
def _shipped_font() -> QFont:
    """Text is as wide on every PC. DejaVu has the arrows and Jawi; other scripts use the PC's."""
    for name in ("NotoSans-Regular", "NotoSans-Bold", "DejaVuSans", "DejaVuSans-Bold"):
        QFontDatabase.addApplicationFont(str(resource("fonts", f"{name}.ttf")))
    return QFont(["Noto Sans", "DejaVu Sans"], 10)
