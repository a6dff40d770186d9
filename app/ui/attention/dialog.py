"""Working through the records that have no call number, one at a time or many together."""

from functools import partial

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QLineEdit, QWidget

from app.catalogue.lists import entries
from app.catalogue.numbering.bulk_numbers import Numbered, lacks_line
from app.catalogue.numbering.unnumbered import Filling, Needing, fill_in, needing_attention
from app.catalogue.records import trash_records
from app.catalogue.scans import identify
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.common.text import fold
from app.ui.settings.entry_dialog import EntryDialog
from app.ui.tasks import on_refusal, run_task, run_with_progress
from app.ui.widgets.basics import (
    Choice,
    button,
    column,
    holder,
    icon_button,
    label,
    line_edit,
    row,
    set_role,
)
from app.ui.widgets.dialogs import Dialog, ask
from app.ui.widgets.empty_state import OrEmpty
from app.ui.widgets.fields import Fields
from app.ui.widgets.number_box import with_plain_digits
from app.ui.widgets.table import Column, Table
from app.ui.workspace import Workspace

_ROOMY = QSize(1040, 620)
_FIELD_OF_LACK = {
    "level": "level",
    "department": "department",
    "year": "year",
    "author": "author",
    "class": "class_number",
}


class AttentionDialog(Dialog):
    def __init__(self, parent: QWidget | None, workspace: Workspace) -> None:
        advice = _("These have no call number yet. Select one or many, and fill in what they lack.")
        super().__init__(parent, _("Records that need attention"), advice, width=700)
        self._workspace, self._library = workspace, workspace.library
        self._all: list[Needing] = []
        self._place = 0
        self.resize(_ROOMY.boundedTo(self.screen().availableSize() - QSize(40, 60)))
        self.filter = line_edit(_("Show only those with these words"), name=_("Filter"))
        self.table = Table(_("Records that need attention"), _columns(), many=True)
        self.select_all = button(_("Select all"), self.table.selectAll)
        self.open_button = button(_("Open the record"), self._open, icon_name="edit")
        self.trash_button = button(_("Move to trash"), self._trash, icon_name="trash")
        self.outcome = label(wrap=True)
        tools = row(
            self.filter, self.select_all, self.open_button, self.trash_button, grow=self.filter
        )
        content = holder(column(tools, self.table, self._make_fields(), grow=self.table))
        self.list = OrEmpty(content, "check")
        self.body.addWidget(self.list, 1)
        self.buttons.insertWidget(0, self.outcome, 100)
        self.add_close_button()
        self.confirm = self.add_button("", self._fill_in, "primary")
        self.filter.textChanged.connect(self._filtered)
        self.table.selection_changed.connect(self._selected)
        self.table.opened.connect(self._open)
        self._selected()
        self._load()

    def _make_fields(self) -> Fields:
        self.author = line_edit(_("As on the title page"))
        self.level, self.department = Choice(name=_("Level")), Choice(name=_("Department"))
        self.year, self.class_number = (
            line_edit(_("e.g. {example}").format(example=text)) for text in ("2024", "899.221")
        )
        with_plain_digits(self.year, self.class_number)
        self._offer_lists()
        add = icon_button("add", _("Add a department"), self._add_department)
        department = holder(row(self.department, add, spacing=2, grow=self.department))
        department.setFocusProxy(self.department)
        self.fields = Fields(5)
        self.fields.add("level", _("Level"), self.level, 1)
        self.fields.add("department", _("Department"), department, 1)
        self.fields.add("year", _("Year"), self.year, 1)
        self.fields.add("author", _("Author"), self.author, 1)
        self.fields.add("class_number", _("Class number"), self.class_number, 1)
        return self.fields

    def has_typing(self) -> bool:
        lines = (self.author, self.year, self.class_number)
        return any(line.isVisible() and line.isModified() and line.text() for line in lines)

    def _offer_lists(self) -> None:
        for choice, kind in ((self.level, "level"), (self.department, "department")):
            listed = entries(self._library, kind)  # type: ignore[arg-type]
            choice.set_options([(None, ""), *((entry.id, entry.name) for entry in listed)])

    def _add_department(self) -> None:
        dialog = EntryDialog(self, self._library, "department")
        if dialog.run() and dialog.saved:
            self._offer_lists()
            self.department.set_value(dialog.saved.id)

    def _load(self) -> None:
        work = partial(needing_attention, self._library, self._workspace.today())
        run_task(self, work, self._loaded)

    def _loaded(self, found: list[Needing]) -> None:
        self._all = found
        self.confirm.setVisible(bool(found))
        self.text.setVisible(bool(found))
        if not found:
            advice = _("Every title has its call number.")
            self.list.show_empty(
                _("Nothing needs attention"), advice, (_("Go to Labels"), self._go)
            )
            return
        self._list_rows()
        self._focus_what_lacks()

    def _focus_what_lacks(self) -> None:
        entries_wanted = (self.fields.entry(name) for name in self._wanted())
        first = next(entries_wanted, self.table)
        first.setFocus()
        if isinstance(first, QLineEdit):
            first.selectAll()

    def handle_scan(self, code: str) -> bool:
        """The book in her hand becomes the selected row."""
        scanned = identify(self._library, code)
        ids = [item.record_id for item in self._all]
        if scanned.record_id is None or scanned.record_id not in ids:
            self._say(_("{code} is not on this list.").format(code=scanned.code), "warning")
            return True
        self.filter.clear()
        self._place = ids.index(scanned.record_id)
        self._list_rows()
        self.outcome.clear()
        self._focus_what_lacks()
        return True

    def _say(self, text: str, role: str) -> None:
        self.outcome.setText(text)
        set_role(self.outcome, role)

    def _trash(self) -> None:
        ids = [item.record_id for item in self.table.selected()]
        if len(ids) > 1:
            question = _("Move {count} titles to the trash?").format(count=len(ids))
            if ask(self, question, "", _("Cancel"), _("Move to trash")) != 1:
                return
        self._place = self.table.selected_positions()[0]
        try:
            trash_records(self._library, ids)
        except RefusedError as error:
            self._say(str(error), "warning")
            return
        text = ngettext(
            "{count} title is in the trash, and can be restored from there.",
            "{count} titles are in the trash, and can be restored from there.",
            len(ids),
        )
        self._say(text.format(count=len(ids)), "good")
        self._workspace.changed.emit()
        self._load()

    def _filtered(self) -> None:
        self._place = 0
        self._list_rows()

    def _list_rows(self) -> None:
        asked = fold(self.filter.text()).split()
        rows = [item for item in self._all if not asked or _has_words(item, asked)]
        self.table.set_rows(rows)
        self.table.selectRow(min(self._place, len(rows) - 1))

    def _wanted(self) -> list[str]:
        """One name typed for many theses would be a slip, so the author is asked for one only."""
        chosen = self.table.selected()
        lacks = {lack for item in chosen for lack in item.lacks}
        lacks -= {"author"} if len(chosen) > 1 else set()
        return [name for lack, name in _FIELD_OF_LACK.items() if lack in lacks]

    def _selected(self) -> None:
        count, wanted = len(self.table.selected_positions()), self._wanted()
        for name in _FIELD_OF_LACK.values():
            self.fields.set_shown(name, name in wanted)
        text = ngettext(
            "Fill in and number {count} title", "Fill in and number {count} titles", count
        )
        self.confirm.setText(text.format(count=count))
        self.confirm.setEnabled(count > 0)
        self.open_button.setEnabled(count == 1)
        self.trash_button.setEnabled(count > 0)

    def _fill_in(self) -> None:
        wanted = self._wanted()
        filling = Filling(
            author=self.author.text() if "author" in wanted else "",
            level_id=self.level.value(),
            department_id=self.department.value(),
            year=self.year.text() if "year" in wanted else "",
            class_number=self.class_number.text() if "class_number" in wanted else "",
        )
        self._place = self.table.selected_positions()[0]
        ids = [item.record_id for item in self.table.selected()]
        work = partial(fill_in, self._library, ids, filling, self._workspace.today())
        run_with_progress(
            self, _("Numbering…"), work, self._filled, on_refusal(self.fields.show_error)
        )

    def _filled(self, done: Numbered) -> None:
        self.author.clear()
        self.fields.clear_errors()
        self._say(_outcome(done), "warning" if done.lacking else "good")
        self._workspace.changed.emit()
        self._load()

    def _open(self) -> None:
        if item := self.table.current():
            self.accept()
            self._workspace.open_record(item.record_id)

    def _go(self) -> None:
        self.accept()
        self._workspace.go("labels")


def _has_words(item: Needing, asked: list[str]) -> bool:
    text = fold(f"{item.title} {item.author} {item.known} {lacks_line(item.lacks)}")
    return all(word in text for word in asked)


def _outcome(done: Numbered) -> str:
    lines = []
    if numbers := list(done.numbers.values()):
        one = _("It is now {number}, and its labels are in the queue.").format(number=numbers[0])
        many = _("{count} titles are numbered, and their labels are in the queue.")
        lines.append(one if len(numbers) == 1 else many.format(count=len(numbers)))
    if done.lacking:
        lacks = dict.fromkeys(lack for lacks in done.lacking.values() for lack in lacks)
        line = ngettext(
            "{count} title still lacks: {what}.",
            "{count} titles still lack: {what}.",
            len(done.lacking),
        )
        lines.append(line.format(count=len(done.lacking), what=lacks_line(list(lacks))))
    return " ".join(lines)


def _columns() -> list[Column[Needing]]:
    return [
        Column(_("Title"), lambda item: item.title),
        Column(_("Author"), lambda item: item.author, 20),
        Column(_("Has"), lambda item: item.known, 18),
        Column(
            _("Lacks"),
            lambda item: lacks_line(item.lacks) or _("Nothing: ready to number"),
            24,
            lambda item: "warning" if item.lacks else "good",
        ),
    ]
