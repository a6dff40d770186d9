"""What the forms of books and serials share: a typed class, and a list of names."""

from typing import Any

from app.catalogue.draft import Draft
from app.catalogue.headings import remember_names
from app.ui.books.class_fields import ClassFields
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

    def extras(self) -> dict[str, Any]:
        return {"written": self.names.written_forms()}

    def set_extras(self, extras: dict[str, Any]) -> None:
        self.names.set_written_forms(extras.get("written", {}))

    def after_save(self, record_id: int) -> None:
        remember_names(self.library, self.names.values())
