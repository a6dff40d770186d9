"""Saying what each column of a spreadsheet holds, and what is the same for every row."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from app.catalogue.lists import entries
from app.circulation.members.categories import categories
from app.common.i18n import _
from app.common.text import cut_short, fold
from app.formats.spreadsheets.column_meanings import (
    KINDS,
    LABELS,
    LEFT_OUT,
    MEANINGS,
    MEMBER,
    NOTE,
    OFTEN_THE_SAME,
    REPEATABLE,
)
from app.formats.spreadsheets.grid import column_letter
from app.importing.step1_read.lists.sheet_layout import (
    Correction,
    Corrections,
    SheetLayout,
    TableLayout,
)
from app.marc.languages import COMMON_LANGUAGES
from app.ui.importing.layout_editor import LayoutEditor
from app.ui.widgets.basics import STRETCH, Choice, column, holder, label, row, scrolling
from app.ui.widgets.entries import CompletingEdit
from app.ui.widgets.fields import Fields
from app.ui.workspace import Workspace

_HEADING_ROWS_OFFERED = 30
_LONGEST_EXAMPLE = 45


class SheetEditor(LayoutEditor):
    """It holds only her corrections. What they come to is shown by the preview's own layout."""

    def __init__(self, workspace: Workspace, layout: SheetLayout) -> None:
        super().__init__()
        self.setAccessibleName(_("Columns and missing values"))
        self._library, self._tables = workspace.library, layout.tables
        self._said: dict[str, Correction] = {}
        self._built_for: object = None
        self.sheet = Choice(((t.sheet, t.sheet) for t in layout.tables), name=_("Sheet"))
        self.kind = Choice(((key, _(text)) for key, text in KINDS.items()), name=_("A list of"))
        numbers = range(1, _HEADING_ROWS_OFFERED + 1)
        rows = [(number, _("Row {number}").format(number=number)) for number in numbers]
        self.heading_row = Choice([(0, _("None")), *rows], name=_("Column names are in"))
        self.meanings: list[Choice] = []
        self.values: dict[str, QWidget] = {}
        self._area = scrolling(QWidget())
        sheets = [label(_("Sheet")), self.sheet] if len(layout.tables) > 1 else []
        kinds = (
            label(_("A list of")),
            self.kind,
            label(_("Column names are in")),
            self.heading_row,
        )
        self.setLayout(column(row(*sheets, *kinds, STRETCH), self._area, grow=self._area))
        self.layout().setContentsMargins(0, 10, 0, 0)  # type: ignore[union-attr]
        self.sheet.set_value(
            next((t for t in layout.tables if t.kind != LEFT_OUT), self._table).sheet
        )
        self.sheet.currentIndexChanged.connect(self._show)
        self.kind.activated.connect(self._kind_chosen)
        self.heading_row.activated.connect(self._heading_row_chosen)
        self._show()

    def chosen_layout(self) -> Corrections:
        return Corrections(dict(self._said))

    def show_layout(self, layout: object) -> None:
        assert isinstance(layout, SheetLayout)
        self._tables = layout.tables
        self._show()

    def wants_to_be_seen(self, has_notes: bool) -> bool:
        """What is doubtful is asked in the preview itself."""
        return False

    @property
    def _table(self) -> TableLayout:
        return self._tables[max(self.sheet.currentIndex(), 0)]

    def _correction(self, table: TableLayout) -> Correction:
        return self._said.get(table.sheet, Correction())

    def _alike(self) -> list[TableLayout]:
        """Sheets with the same headings are corrected together."""
        shown = self._table
        return [t for t in self._tables if (t.signature, t.kind) == (shown.signature, shown.kind)]

    def _kind_chosen(self) -> None:
        kind, shown = self.kind.value(), self._table
        for table in [shown] if LEFT_OUT in (kind, shown.kind) else self._alike():
            self._said[table.sheet] = Correction(kind, self._correction(table).heading_row)
        self._await_new_guess()

    def _heading_row_chosen(self) -> None:
        kind = self._correction(self._table).kind
        self._said[self._table.sheet] = Correction(kind, self.heading_row.value())
        self._await_new_guess()

    def _await_new_guess(self) -> None:
        self._built_for = None
        self._area.widget().setEnabled(False)  # type: ignore[union-attr]
        self.changed.emit()

    def _meaning_chosen(self, place: int) -> None:
        meaning = self.meanings[place].value()
        for other, choice in enumerate(self.meanings):
            if other != place and choice.value() == meaning and meaning not in REPEATABLE:
                choice.set_value(NOTE)
        chosen = {f"#{number}": choice.value() for number, choice in enumerate(self.meanings, 1)}
        for table in self._alike():
            self._said[table.sheet] = replace(
                self._correction(table), kind=table.kind, meanings=chosen
            )
        self.changed.emit()

    def _value_given(self, meaning: str, text: str) -> None:
        said = self._correction(self._table)
        self._said[self._table.sheet] = replace(said, values={**said.values, meaning: text})
        self.changed.emit()

    def _show(self) -> None:
        """Rebuilt only when the columns are other ones, so that typing is never interrupted."""
        table = self._table
        wanted = (table.sheet, table.kind, table.heading_row, [c.examples for c in table.columns])
        if self._built_for == wanted:
            for choice, meaning in zip(self.meanings, table.meanings, strict=False):
                choice.set_value(meaning)
            return
        self._built_for = wanted
        self.kind.set_value(table.kind)
        self.heading_row.set_value(table.heading_row)
        self.meanings, self.values = [], {}
        if table.kind == LEFT_OUT:
            parts = [label(_("This sheet is left out. To import it, say what it lists."), "muted")]
            content = column(*parts, STRETCH)
        else:
            same = label(_("The same for every row that lacks it"), "strong")
            content = column(same, self._value_fields(table), self._column_grid(table), STRETCH)
        content.setContentsMargins(0, 4, 8, 0)
        self._area.setWidget(holder(content))

    def _value_fields(self, table: TableLayout) -> Fields:
        fields = Fields(len(OFTEN_THE_SAME[table.kind]))
        for meaning in OFTEN_THE_SAME[table.kind]:
            self.values[meaning] = self._value_entry(table, meaning)
            fields.add(meaning, _(LABELS[meaning]), self.values[meaning], 1)
        return fields

    def _value_entry(self, table: TableLayout, meaning: str) -> QWidget:
        given, tell = table.values.get(meaning, ""), partial(self._value_given, meaning)
        options = self._options(meaning, table.kind)
        if meaning in ("level", "language"):
            choice = Choice([("", ""), *options])
            choice.set_value(given)
            choice.activated.connect(lambda: tell(choice.value()))
            return choice
        line = CompletingEdit(partial(_containing, options), _example(meaning))
        line.setText(given)
        line.textChanged.connect(tell)
        return line

    def _options(self, meaning: str, kind: str) -> list[tuple[str, str]]:
        if meaning == "level":
            return [(entry.stored_name, entry.name) for entry in entries(self._library, "level")]
        if meaning == "language":
            return [(code, _(name)) for code, name in COMMON_LANGUAGES.items()]
        if meaning == "department" and kind != MEMBER:
            return [(entry.name, entry.name) for entry in entries(self._library, "department")]
        return [(c.name, c.name) for c in categories(self._library) if meaning == "category"]

    def _column_grid(self, table: TableLayout) -> QGridLayout:
        grid = QGridLayout()
        grid.setContentsMargins(0, 8, 0, 0)
        grid.setHorizontalSpacing(16)
        grid.setVerticalSpacing(4)
        grid.setColumnStretch(1, 1)
        holds = _("Import as (as you chose last time)") if table.is_remembered else _("Import as")
        for place, text in enumerate((_("Column"), _("For example"), holds)):
            grid.addWidget(label(text, "strong"), 0, place)
        offered = [(meaning, _(LABELS[meaning])) for meaning in MEANINGS[table.kind]]
        offered[2:] = sorted(offered[2:], key=lambda option: option[1])
        for place, (heading, meaning, examples) in enumerate(table.columns):
            name = heading[:32] or _("Column {letter}").format(letter=column_letter(place))
            choice = Choice(offered, name=name)
            choice.set_value(meaning)
            choice.activated.connect(lambda _index, place=place: self._meaning_chosen(place))
            example = label("  ·  ".join(map(_shortened, examples)), "muted")
            example.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
            for at, widget in enumerate((label(name), example, choice)):
                grid.addWidget(widget, place + 1, at)
            self.meanings.append(choice)
        return grid


def _containing(options: list[tuple[str, str]], typed: str) -> list[str]:
    return [name for _key, name in options if fold(typed) in fold(name)]


def _example(meaning: str) -> str:
    examples = {
        "department": _("Computer Science"),
        "year": "2024",
        "class": "370",
        "location": _("Shelf 3"),
        "copies": "1",
        "intake": "2024",
        "expires": "31/12/2030",
    }
    return _("e.g. {example}").format(example=examples[meaning]) if meaning in examples else ""


def _shortened(text: str) -> str:
    return cut_short(" ".join(text[:200].split()), _LONGEST_EXAMPLE)
