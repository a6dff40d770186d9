"""Saying what each field of a CDS/ISIS database holds."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLineEdit, QSizePolicy, QWidget

from app.common.i18n import _
from app.common.text import clean_line
from app.formats.isis.mapping import PRESETS, IsisMapping, Rule, mapping_label
from app.formats.isis.mapping_guess import FoundField, IsisLayout, meanings
from app.importing.step1_read.saved_isis_mappings import all_mappings, save_mapping
from app.ui.importing.layout_editor import LayoutEditor
from app.ui.widgets.basics import (
    STRETCH,
    Choice,
    button,
    column,
    holder,
    label,
    line_edit,
    row,
    scrolling,
)
from app.ui.widgets.dialogs import FormDialog
from app.ui.workspace import Workspace

_KEPT, _OTHER = -1, -2


class FieldRow:
    """The widgets of one ISIS field. The MARC boxes hold its rule; the list fills them in."""

    def __init__(self, field: FoundField, edited: Callable[[], object]) -> None:
        self.field, self._edited = field, edited
        self._meanings = meanings()
        self._others = ""
        self.name = label(f"{field.tag}  {field.name}".strip(), "strong")
        self.example = label(clean_line(field.example)[:120], "muted")
        self.example.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.holds = Choice(name=_("What field {tag} holds").format(tag=field.tag))
        self.tag = _box(_("MARC tag"), 56)
        self.indicators = _box(_("Indicators"), 56)
        self.subfields = _box(_("Subfields"), 190)
        self.holds.activated.connect(self._choose)
        for box in self.marc_boxes:
            box.textEdited.connect(self._typed)

    @property
    def marc_boxes(self) -> tuple[QLineEdit, ...]:
        return self.tag, self.indicators, self.subfields

    def show_mapping(self, mapping: IsisMapping) -> None:
        unmapped = _("Same as its tag") if mapping.marc_tags else _("Just keep it")
        named = sorted(enumerate(m.label for m in self._meanings), key=lambda pair: pair[1])
        self.holds.set_options([(_KEPT, unmapped), *named, (_OTHER, _("Another MARC field"))])
        rule = mapping.by_tag.get(self.field.tag)
        if rule and not self.field.name:
            self.name.setText(f"{rule.tag}  {rule.name}".strip()[:36])
        self._show_rule(rule)

    def rule(self) -> Rule | None:
        if not (marc := self.tag.text().strip()):
            return None
        indicators = self.indicators.text().replace("#", " ").ljust(2)
        subfields = self.subfields.text().strip() or "*=a"
        return Rule(self.field.tag, marc, subfields, indicators, self._others, self.field.name)

    def _show_rule(self, rule: Rule | None) -> None:
        self._others = rule.others if rule else ""
        self.tag.setText(rule.marc if rule else "")
        self.indicators.setText(rule.indicators.replace(" ", "#") if rule else "")
        self.subfields.setText(rule.subfields if rule else "")
        self.subfields.setCursorPosition(0)
        self._show_meaning()

    def _show_meaning(self) -> None:
        marc, parts = self.tag.text().strip(), self.subfields.text()
        alike = [i for i, meaning in enumerate(self._meanings) if meaning.marc == marc]
        exact = [i for i in alike if self._meanings[i].subfields[1:] == parts[1:]]
        self.holds.set_value([_OTHER if marc else _KEPT, *alike, *exact][-1])

    def _choose(self) -> None:
        chosen = self.holds.value()
        if chosen == _OTHER:
            return
        meaning = None if chosen == _KEPT else self._meanings[chosen]
        self._show_rule(meaning.rule(self.field.tag, self.field.codes) if meaning else None)
        self.holds.set_value(chosen)
        self._edited()

    def _typed(self) -> None:
        if self.tag.hasFocus():
            self._others = ""
        self._show_meaning()
        self._edited()


def _box(name: str, width: int) -> QLineEdit:
    box = line_edit(name=name)
    box.setFixedWidth(width)
    return box


class IsisEditor(LayoutEditor):
    def __init__(self, workspace: Workspace, layout: IsisLayout) -> None:
        super().__init__()
        self.setAccessibleName(_("Fields"))
        self._library, self._base = workspace.library, layout.mapping
        self._mappings: list[IsisMapping] = []
        self.rows = [FieldRow(field, self.changed.emit) for field in layout.fields]
        self.mapping = Choice(name=_("Mapping"))
        self.mapping.activated.connect(self._start_from_choice)
        self.details = QCheckBox(_("Show MARC details"))
        self.details.toggled.connect(self._show_details)
        self.save = button(_("Save this mapping…"), self._ask_name)
        self._marc_captions = [label(text, "caption") for text in _marc_captions()]
        self._help = label(
            _(
                "In Subfields, c=a moves ^c to $a, *=a takes the text before any subfield, "
                "d=+a adds ^d to $a, and a=ind1 reads an indicator."
            ),
            "muted",
            wrap=True,
        )
        top = row(label(_("Start from")), self.mapping, STRETCH, self.details, self.save)
        area = scrolling(holder(column(self._grid(), STRETCH)))
        self.setLayout(column(top, area, self._help, grow=area))
        self.setContentsMargins(10, 10, 10, 6)
        self._offer(layout.mapping)
        self._show_details(False)

    def chosen_layout(self) -> IsisLayout:
        listed = {field_row.field.tag for field_row in self.rows}
        rules = [rule for rule in self._base.rules if rule.tag not in listed]
        rules += [rule for field_row in self.rows if (rule := field_row.rule())]
        return IsisLayout(replace(self._base, rules=tuple(rules)))

    def _grid(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setContentsMargins(0, 4, 8, 4)
        grid.setHorizontalSpacing(12)
        grid.setColumnStretch(1, 1)
        captions = [label(text, "caption") for text in (_("Field"), _("Example"), _("It holds"))]
        lines: list[list[QWidget]] = [[*captions, *self._marc_captions]]
        lines += [[r.name, r.example, r.holds, *r.marc_boxes] for r in self.rows]
        for line, widgets in enumerate(lines):
            for place, widget in enumerate(widgets):
                grid.addWidget(widget, line, place, Qt.AlignmentFlag.AlignVCenter)
        return grid

    def _offer(self, chosen: IsisMapping) -> None:
        self._mappings = all_mappings(self._library)
        if chosen not in self._mappings:
            self._mappings.append(chosen)
        self.mapping.set_options(enumerate(map(mapping_label, self._mappings)))
        self.mapping.set_value(self._mappings.index(chosen))
        self._start_from(chosen)

    def _start_from(self, mapping: IsisMapping) -> None:
        self._base = mapping
        for field_row in self.rows:
            field_row.show_mapping(mapping)

    def _start_from_choice(self) -> None:
        self._start_from(self._mappings[self.mapping.value()])
        self.changed.emit()

    def _show_details(self, shown: bool) -> None:
        boxes = [box for field_row in self.rows for box in field_row.marc_boxes]
        for widget in (*self._marc_captions, *boxes, self._help):
            widget.setVisible(shown)

    def _ask_name(self) -> None:
        mapping = self.chosen_layout().mapping
        is_hers = mapping.name not in PRESETS and self._base in all_mappings(self._library)
        NameDialog(self, mapping.name if is_hers else "", self._save_as).open()

    def _save_as(self, name: str) -> None:
        mapping = replace(self.chosen_layout().mapping, name=name)
        save_mapping(self._library, mapping)
        self._offer(mapping)


def _marc_captions() -> tuple[str, ...]:
    return _("MARC tag"), _("Indicators"), _("Subfields")


class NameDialog(FormDialog):
    def __init__(self, parent: QWidget, name: str, save: Callable[[str], None]) -> None:
        super().__init__(parent, _("Save this mapping"), _("Save"))
        self._save = save
        self.name = line_edit(_("Our old catalogue"))
        self.name.setText(name)
        self.fields.add("name", _("Name"), self.name)
        self.name.setFocus()

    def submit(self) -> None:
        self._save(clean_line(self.name.text()))
