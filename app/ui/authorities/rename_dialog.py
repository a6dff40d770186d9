"""Renaming a heading, or merging some into one."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QCheckBox, QWidget

from app.catalogue.authorities.heading_lists import Authority, records_under
from app.catalogue.authorities.references import TermKind
from app.catalogue.authorities.renaming import rename_headings
from app.catalogue.completion import completions
from app.catalogue.derived import text_key
from app.common.errors import RefusedError
from app.common.i18n import _
from app.models.library import Library
from app.ui.tasks import on_refusal, run_with_progress
from app.ui.widgets.basics import label
from app.ui.widgets.dialogs import Dialog
from app.ui.widgets.entries import CompletingEdit
from app.ui.widgets.fields import Fields

_MOST_NAMED = 6


class RenameDialog(Dialog):
    def __init__(
        self,
        parent: QWidget,
        library: Library,
        kind: TermKind,
        chosen: Sequence[Authority],
        *,
        merge: bool,
    ) -> None:
        self._old = [one.heading for one in chosen]
        named = self._old[:_MOST_NAMED] + ["…"] * (len(self._old) > _MOST_NAMED)
        title = _("Merge") if merge else _("Rename")
        super().__init__(parent, title, "\n".join(named), width=560)
        self._library, self._kind = library, kind
        self.new = CompletingEdit(partial(completions, library, kind), _("Start typing it"))
        self.fields = Fields()
        self.fields.add("heading", _("The form to keep") if merge else _("New form"), self.new)
        self.keep_reference = QCheckBox(_("Lead readers from the old form to the new one"))
        self.keep_reference.setChecked(True)
        self._effect = label(role="muted", wrap=True)
        for part in (self.fields, self.keep_reference, self._effect):
            self.body.addWidget(part)
        self.add_button(_("Cancel"), self.reject)
        self.confirm = self.add_button(title, self._apply, "primary")
        self.new.textChanged.connect(self._explain)
        if len(chosen) > 1 or not merge:
            self.new.setText(max(chosen, key=lambda one: one.records).heading)
        self._explain()
        self.new.setFocus()

    def _explain(self) -> None:
        new, lines = self.new.text(), [_("Every record changes. Call numbers stay as they are.")]
        if self._kind == "subject":
            lines.append(_("Subjects that add a subdivision to it change too."))
        is_other = text_key(new) not in map(text_key, self._old)
        if is_other and records_under(self._library, self._kind, new):
            lines.append(_("This form is already in use, so the two become one."))
        self._effect.setText(" ".join(lines))

    def _apply(self) -> None:
        renaming = partial(
            rename_headings,
            *(self._library, self._kind, self._old, self.new.text()),
            keep_reference=self.keep_reference.isChecked(),
        )
        title = _("Changing the records")
        run_with_progress(
            self, title, renaming, lambda _renamed: self.accept(), on_refusal(self._refused)
        )

    def _refused(self, error: RefusedError) -> None:
        self.fields.show_error(RefusedError(str(error), field="heading"))
