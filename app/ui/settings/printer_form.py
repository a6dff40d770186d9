"""Every setting of a profile as a field. The first tab is all that most people need."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from operator import attrgetter
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QDoubleSpinBox,
    QFileDialog,
    QLineEdit,
    QTabWidget,
    QWidget,
)

from app.common.errors import RefusedError
from app.common.i18n import _
from app.printing.languages import LANGUAGES
from app.printing.layout import SMALLEST_POINTS
from app.printing.one_off import with_language
from app.printing.profile import DARKEST, PICTURE, Profile
from app.printing.stock import COMMON_ROLLS, LARGEST_MM, SHEET_PRESETS, SMALLEST_MM, Sensing
from app.printing.transports import TRANSPORTS
from app.ui.icons import icon
from app.ui.widgets.basics import STRETCH, Choice, Item, column, holder, label, line_edit, scrolling
from app.ui.widgets.fields import Fields
from app.ui.widgets.number_box import DecimalBox, NumberBox

_OWN_SIZE = -1
_FOR_ROLLS_ONLY = ("roll.", "dpi", "rotation", "darkness", "invert")
_FOR_SHEETS_ONLY = ("sheet.", "design.colour_band")


class ProfileForm(QTabWidget):
    """A field is named by its path in `Profile`, such as `roll.width`."""

    edited = Signal()

    def __init__(self, profile: Profile, printer_row: QWidget, calibrate: QWidget) -> None:
        super().__init__()
        self.profile = profile
        self.entries: dict[str, QWidget] = {}
        self._grids: dict[str, Fields] = {}
        self._showing = False
        self.shows_address = False
        self._printer_tab(printer_row)
        self._size_tab()
        self._position_tab(calibrate)
        self._layout_tab()
        self.show_profile(profile)

    def _printer_tab(self, printer_row: QWidget) -> None:
        self.basics = fields = Fields(2)
        fields.add("transport", _("Printer"), printer_row)
        address = line_edit()
        self.browse = address.addAction(icon("file"), QLineEdit.ActionPosition.TrailingPosition)
        self.browse.setText(_("Choose the file…"))
        self.browse.triggered.connect(self._choose_file)
        self._add(fields, "address", _("Address or file name"), address, 2)
        self.stock = Choice()
        self.stock.activated.connect(self._choose_stock)
        fields.add("stock", _("Labels in the printer"), self.stock)
        languages = [(key, language.name) for key, language in LANGUAGES.items()]
        languages.append((PICTURE, _("A picture (PNG)")))
        hint = _("If the test label is blank or is gibberish, try another.")
        self._add(fields, "language", _("Printer language"), Choice(languages), 2, hint)
        self._add(fields, "name", _("Name"), line_edit(_("Label printer")), 2)
        self._tab(_("Printer"), fields)

    def _size_tab(self) -> None:
        roll, sheet = Fields(2), Fields(3)
        side = partial(_millimetres, SMALLEST_MM, LARGEST_MM)
        self._add(roll, "roll.width", _("Width, across the roll"), side())
        self._add(roll, "roll.height", _("Height, along the roll"), side())
        self._add(roll, "roll.across", _("Labels side by side"), NumberBox(minimum=1, maximum=6))
        self._add(roll, "roll.column_gap", _("Gap between columns"), _millimetres(0, 30))
        ways = [(Sensing.GAP, _("A gap")), (Sensing.MARK, _("A black mark"))]
        ways.append((Sensing.CONTINUOUS, _("Nothing: a continuous roll")))
        self._add(roll, "roll.sensing", _("Between one row and the next"), _choice(ways))
        self._add(roll, "roll.gap", _("Height of the gap or mark"), _millimetres(0, 30))
        self._add(roll, "dpi", _("Resolution"), Choice())
        for name, caption, entry in (
            ("width", _("Label width"), side()),
            ("column_pitch", _("Step to the next column"), side()),
            ("columns", _("Columns"), NumberBox(minimum=1, maximum=25)),
            ("height", _("Label height"), side()),
            ("row_pitch", _("Step to the next row"), side()),
            ("rows", _("Rows"), NumberBox(minimum=1, maximum=40)),
            ("left", _("Left margin"), _millimetres(0, 150)),
            ("top", _("Top margin"), _millimetres(0, 150)),
            ("cut_marks", "", QCheckBox(_("Cut marks"))),
            ("page_width", _("Sheet width"), _millimetres(50, 450)),
            ("page_height", _("Sheet height"), _millimetres(50, 450)),
        ):
            self._add(sheet, f"sheet.{name}", caption, entry)
        self._roll_fields, self._sheet_fields = roll, sheet
        self._tab(_("Label size"), roll, sheet)

    def _position_tab(self, calibrate: QWidget) -> None:
        advice = _(
            "Print a calibration label. Its frame should be the same distance from every edge. "
            "If it is not, move it; each small mark is 1 mm."
        )
        fields = Fields(2)
        self._add(fields, "offset_x", _("Move right (minus for left)"), _millimetres(-15, 15))
        self._add(fields, "offset_y", _("Move down (minus for up)"), _millimetres(-15, 15))
        turns = [(0, _("Not turned")), (90, _("A quarter turn right")), (180, _("Upside down"))]
        self._add(fields, "rotation", _("Turn"), Choice([*turns, (270, _("A quarter turn left"))]))
        darkness = NumberBox(minimum=0, maximum=DARKEST)
        darkness.setSpecialValueText(_("As the printer is set"))
        self._add(fields, "darkness", _("Darkness, 1 to 10"), darkness)
        invert = QCheckBox(_("Invert: my labels come out white on black"))
        self.entries["invert"] = self._bound("invert", invert)
        self._tab(_("Position"), label(advice, "muted", wrap=True), fields, invert, calibrate)

    def _layout_tab(self) -> None:
        fields = Fields(2)
        size = DecimalBox(minimum=SMALLEST_POINTS, maximum=48, decimals=0)
        hint = _("In points. It shrinks to fit.")
        self._add(fields, "design.font_size", _("Size of the call number"), size, 1, hint)
        switches = {
            "design.part_per_line": _("One part of the call number to a line"),
            "design.volume_and_copy": _("Volume and copy number"),
            "design.library_name": _("The library's name"),
            "design.title": _("The title"),
            "design.colour_band": _("A colour band for each Dewey class"),
            "design.allow_code128": _("Use Code 128 where Code 39 will not fit"),
        }
        for path, text in switches.items():
            self.entries[path] = self._bound(path, QCheckBox(text))
        self._tab(_("Layout"), fields, *(self.entries[path] for path in switches))

    def _tab(self, title: str, *parts: Item) -> None:
        self.addTab(scrolling(holder(column(*parts, STRETCH, spacing=10))), title)

    def _add(
        self, fields: Fields, path: str, caption: str, entry: QWidget, span: int = 1, hint: str = ""
    ) -> None:
        fields.add(path, caption, entry, span, hint=hint)
        self.entries[path], self._grids[path] = self._bound(path, entry), fields

    def _bound(self, path: str, entry: QWidget) -> QWidget:
        signals = ("currentIndexChanged", "toggled", "valueChanged", "textChanged")
        signal = next(getattr(entry, name) for name in signals if hasattr(entry, name))
        signal.connect(lambda: self._change(path, _value_of(entry)))
        return entry

    def _change(self, path: str, value: Any) -> None:
        if self._showing:
            return
        group, _dot, name = path.rpartition(".")
        if path == "language":
            self.show_profile(with_language(self.profile, value))
        elif group:
            value = Sensing(value) if name == "sensing" else value
            part: Any = replace(getattr(self.profile, group), **{name: value})
            self.show_profile(replace(self.profile, **{group: part}))
        else:
            self.show_profile(replace(self.profile, **{name: value}))

    def show_profile(self, profile: Profile) -> None:
        self.profile, self._showing = profile, True
        language = LANGUAGES.get(profile.language)
        resolutions, address = self.entries["dpi"], self.entries["address"]
        assert isinstance(resolutions, Choice) and isinstance(address, QLineEdit)
        resolutions.set_options(
            (dpi, f"{dpi} dpi") for dpi in (language.resolutions if language else (203, 300))
        )
        if transport := TRANSPORTS.get(profile.transport):
            address.setPlaceholderText(transport.example)
        self.browse.setVisible(profile.transport == "file")
        for path, entry in self.entries.items():
            if shown := self._applies(path):
                _show_value(entry, attrgetter(path)(profile))
            if path in self._grids:
                self._grids[path].set_shown(path, shown)
            else:
                entry.setVisible(shown)
        self._roll_fields.setVisible(not profile.on_sheets)
        self._sheet_fields.setVisible(profile.on_sheets)
        presets = self._presets()
        self.stock.set_options([*enumerate(presets), (_OWN_SIZE, _("Another size…"))])
        same = (
            index
            for index, preset in enumerate(presets.values())
            if (preset.roll, preset.sheet) == (profile.roll, profile.sheet)
        )
        self.stock.set_value(next(same, _OWN_SIZE))
        self._showing = False
        self.edited.emit()

    @property
    def typed_address(self) -> str:
        """One that she typed herself, as against one that was proposed or saved."""
        address = self.entries["address"]
        assert isinstance(address, QLineEdit)
        return address.text().strip() if address.isModified() else ""

    def show_error(self, error: RefusedError) -> bool:
        """Beside its field, if that is on the first tab."""
        if error.field not in ("name", "transport") and not (
            error.field == "address" and self.shows_address
        ):
            return False
        self.setCurrentIndex(0)
        self.basics.show_error(error)
        return True

    def _applies(self, path: str) -> bool:
        profile, language = self.profile, LANGUAGES.get(self.profile.language)
        special = {
            "address": self.shows_address,
            "language": not profile.on_sheets,
            "darkness": language is not None and language.has_darkness,
        }
        other_kind = _FOR_ROLLS_ONLY if profile.on_sheets else _FOR_SHEETS_ONLY
        return special.get(path, not path.startswith(other_kind))

    def _presets(self) -> dict[str, Profile]:
        profile, language = self.profile, LANGUAGES.get(self.profile.language)
        if profile.on_sheets:
            return {
                _(name): replace(profile, sheet=sheet) for name, sheet in SHEET_PRESETS.values()
            }
        return {
            preset.name: replace(profile, roll=preset.roll, rotation=preset.rotation)
            for preset in (language.rolls if language else COMMON_ROLLS)
        }

    def _choose_file(self) -> None:
        # A file that is there already is not replaced, so there is nothing to confirm.
        unasked = QFileDialog.Option.DontConfirmOverwrite
        name, _filter = QFileDialog.getSaveFileName(
            self, _("Save to a file"), self.profile.address, options=unasked
        )
        if name:
            self._change("address", name)

    def _choose_stock(self) -> None:
        if self.stock.value() == _OWN_SIZE:
            self.setCurrentIndex(1)
        else:
            self.show_profile(list(self._presets().values())[self.stock.value()])


def _millimetres(least: float, most: float) -> QDoubleSpinBox:
    return DecimalBox(minimum=least, maximum=most, singleStep=0.5, suffix=" mm")


def _choice(options: Iterable[tuple[Sensing, str]]) -> Choice:
    return Choice((value.value, text) for value, text in options)


def _value_of(entry: Any) -> Any:
    if isinstance(entry, QCheckBox):
        return entry.isChecked()
    return entry.text().strip() if isinstance(entry, QLineEdit) else entry.value()


def _show_value(entry: Any, value: Any) -> None:
    """A field that already says so is left alone, or typing in it would be disturbed."""
    if _value_of(entry) == value:
        return
    if isinstance(entry, QCheckBox):
        entry.setChecked(value)
    elif isinstance(entry, QLineEdit):
        entry.setText(value)
    elif isinstance(entry, Choice):
        entry.set_value(value.value if isinstance(value, Sensing) else value)
    else:
        entry.setValue(value)
