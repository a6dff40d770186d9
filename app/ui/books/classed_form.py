"""What the forms of books and serials share: a typed class, and a list of names."""

from typing import Any

from app.catalogue.derived import text_key
from app.catalogue.draft import Draft
from app.catalogue.headings import remember_names
from app.marc.summary import summarise
from app.ui.books.class_fields import ClassFields
from app.ui.books.name_row import NameRow
from app.ui.books.names import NameList
from app.ui.editor.view import RecordForm


class ClassedForm(RecordForm):
    class_is_typed = True
    shelving: ClassFields
    names: NameList

    def class_number(self, draft: Draft) -> str:
        return self.shelving.class_number()

    def may_stay_unnumbered(self, draft: Draft) -> bool:
        return self.shelving.may_stay_unnumbered(draft)

    def file_under(self, word: str) -> None:
        for row in self._main_rows(self.described()):
            row.file_under(word)

    def chosen_word(self, draft: Draft) -> str:
        return next((row.chosen_word for row in self._main_rows(draft)), "")

    def _main_rows(self, draft: Draft) -> list[NameRow]:
        """That of the main entry, if there is one."""
        key = text_key(summarise(draft.record).heading)
        rows = (row for row in self.names.rows if key and row.name.text().strip())
        return [row for row in rows if text_key(row.value().heading).startswith(key)][:1]

    def extras(self) -> dict[str, Any]:
        return {"written": self.names.written_forms()}

    def set_extras(self, extras: dict[str, Any]) -> None:
        self.names.set_written_forms(extras.get("written", {}))

    def after_save(self, record_id: int) -> None:
        remember_names(self.library, self.names.values())
