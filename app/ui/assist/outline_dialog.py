"""Choosing a class by its topic, from the outline."""

from PySide6.QtWidgets import QWidget

from app.assist.class_suggestions.outline import Topic
from app.assist.class_suggestions.votes import outline_for
from app.common.i18n import _
from app.models.library import Library
from app.ui.widgets.basics import label, row
from app.ui.widgets.dialogs import Dialog
from app.ui.widgets.search_box import SearchBox
from app.ui.widgets.table import Column, Table


class OutlineDialog(Dialog):
    def __init__(self, parent: QWidget, library: Library) -> None:
        super().__init__(parent, _("What is the book about?"), width=860)
        self._library = library
        self._all = outline_for(library)
        self.chosen = ""
        self.search = SearchBox(_("A word in Malay, Indonesian or English"), _("Find a topic"))
        self.main_classes: Table[Topic] = Table(
            _("Main classes"), [Column(_("Main class"), lambda t: f"{t.number}  {t.name}")]
        )
        self.main_classes.setFixedWidth(290)
        self.topics: Table[Topic] = Table(
            _("Topics"),
            [
                Column(_("Class"), lambda topic: topic.number, 4),
                Column(_("Topic"), lambda topic: topic.name),
                Column(_("Includes"), lambda topic: ", ".join(topic.examples)),
            ],
        )
        self.nothing = label(_("No topic has that word. Try a wider one."), "muted")
        self.body.addWidget(self.search)
        self.body.addLayout(row(self.main_classes, self.topics, grow=self.topics), 1)
        self.buttons.insertWidget(0, self.nothing)
        self.add_button(_("Cancel"), self.reject)
        self.use = self.add_button(_("Use this class"), self._use, "primary")
        self.resize(self.minimumWidth(), min(560, self.screen().availableGeometry().height() - 60))
        self.main_classes.set_rows([t for t in self._all if t.number == t.main_class])
        self.main_classes.selection_changed.connect(self._browse)
        self.main_classes.opened.connect(self.topics.take_focus)
        self.search.changed.connect(self._find)
        self.search.entered.connect(self.topics.take_focus)
        self.topics.opened.connect(self._use)
        self.main_classes.selectRow(0)

    def _browse(self) -> None:
        if (main := self.main_classes.current()) is not None:
            self.search.clear()
            self._show([topic for topic in self._all if topic.main_class == main.number])

    def _find(self) -> None:
        if self.search.text().strip():
            self.main_classes.clearSelection()
            self._show(outline_for(self._library, self.search.text()))
        elif self.main_classes.current() is None:
            self.main_classes.selectRow(0)

    def _show(self, topics: list[Topic]) -> None:
        self.topics.set_rows(topics)
        self.topics.selectRow(0)
        self.use.setEnabled(bool(topics))
        self.nothing.setVisible(not topics)

    def _use(self) -> None:
        if (topic := self.topics.current()) is not None:
            self.chosen = topic.number
            self.accept()
