"""The form for a thesis, a technical report or a volume of proceedings."""

import re
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from app.catalogue import theses
from app.catalogue.completion import completions
from app.catalogue.copies import NewCopy
from app.catalogue.draft import Draft
from app.catalogue.lists import entries, named
from app.catalogue.profile import profile
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import clean_line
from app.marc.languages import COMMON_LANGUAGES
from app.marc.thesis import Thesis, read_thesis
from app.marc.university import university_of, with_university
from app.ui.assist.language_follower import follow_title
from app.ui.assist.pdf.assistant import PdfAssistant, ProposingForm
from app.ui.assist.pdf.recaser import Recaser
from app.ui.assist.pdf.review_queue import TO_REVIEW
from app.ui.assist.proposed import ProposalBar, Proposals
from app.ui.editor.copy_count import CopyCount
from app.ui.editor.department_box import DepartmentBox, with_code
from app.ui.editor.stickers import take_sticker
from app.ui.widgets.basics import Choice, card, column, line_edit, row, scrolling
from app.ui.widgets.entries import GrowingList, TextArea
from app.ui.widgets.fields import Fields
from app.ui.widgets.number_box import with_plain_digits
from app.ui.workspace import Workspace

_CARRIED_OVER = ("level", "department", "year", "language")
_READ_ANEW = ("author", "title", "supervisors", "keywords", "abstract", "university")
_PROPOSED = ("type", *_CARRIED_OVER, *_READ_ANEW)


class ThesisForm(ProposingForm):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._base = self.blank(None)
        self._shown, self._university_shown = Thesis(), ""
        self.author = line_edit(_("As on the title page, e.g. Siti Aminah binti Osman"))
        self.type = Choice()
        self.title = TextArea(_("e.g. A study of river water quality"), lines=3, one_paragraph=True)
        self.level, self.department = Choice(), DepartmentBox(self.library)
        self.department.code_proposed.connect(lambda text: workspace.notify(text))
        self.year = line_edit(_("e.g. {year}").format(year=workspace.today().year))
        suggest = partial(completions, self.library, "supervisor")
        self.supervisors = GrowingList(suggest, _("e.g. Dr Ahmad bin Ali"), _("Supervisors"))
        self.keywords = line_edit(_("e.g. water quality; rivers"))
        self.abstract = TextArea(_("Type or paste it. Search finds every word."), lines=2)
        self.language = Choice((code, _(name)) for code, name in COMMON_LANGUAGES.items())
        self.pages = line_edit(_("e.g. 120"))
        self.university = line_edit()
        self.proposals = Proposals(self, {name: getattr(self, name) for name in _PROPOSED})
        self.recaser = Recaser(self.title, self.abstract, self.proposals)
        self.pdf = PdfAssistant(self)
        self._lay_out()
        self.pdf.take_drops()
        for choice in (self.type, self.level, self.department, self.language):
            choice.currentIndexChanged.connect(self.edited)
        for entry in (self.author, self.title, self.year, self.keywords, self.abstract, self.pages):
            entry.textChanged.connect(self.edited)
        self.university.textChanged.connect(self.edited)
        self.supervisors.edited.connect(self.edited)
        self.copies.edited.connect(self.edited)
        self.title.textChanged.connect(
            lambda: follow_title(self.library, self.proposals, self.title.toPlainText())
        )
        with_plain_digits(self.year, self.pages)
        self.setFocusProxy(self.author)

    def _lay_out(self) -> None:
        self.fields = fields = Fields(12)
        fields.add("author", _("Author"), self.author)
        fields.add("title", _("Title"), self.title)
        fields.add("level", _("Level"), self.level, 4)
        fields.add("department", _("Department"), self.department, 5)
        fields.add("year", _("Year"), self.year, 3)
        fields.add("supervisors", _("Supervisors"), self.supervisors, 6)
        fields.add("keywords", _("Keywords"), self.keywords, 6)
        fields.add("abstract", _("Abstract"), self.abstract, grows=True)
        fields.add("university", _("University"), self.university, 6)
        fields.add("language", _("Language"), self.language, 4)
        fields.add("pages", _("Pages"), self.pages, 2)
        fields.add("type", _("Type"), self.type, 4)
        self.copies = CopyCount(fields, 2, 6)
        self.proposals.noted.connect(fields.set_note)
        self.proposal_bar = ProposalBar(self.proposals, self)
        sheet = scrolling(card(column(self.pdf.buttons, fields, grow=fields)))
        sides = row(spacing=14)
        sides.addWidget(sheet, 3)
        sides.addWidget(self.pdf.side, 2)
        self.setLayout(column(self.pdf.queue, sides, grow=sides))

    @property
    def is_new(self) -> bool:
        return self._base.record_id is None

    def captions(self, names: list[str]) -> str:
        return ", ".join(self.fields.entry(name).accessibleName() for name in names)

    def refresh_lists(self) -> None:
        types = entries(self.library, "type", form="thesis")
        self.type.set_options((entry.id, with_code(entry)) for entry in types)
        levels = {entry.name: with_code(entry) for entry in entries(self.library, "level")}
        # A proposed or imported name stays on offer while it is the one chosen.
        levels.setdefault(self.level.value() or "", self.level.currentText())
        self.level.set_options({"": "", **levels}.items())
        self.department.refresh()
        own = profile(self.library).issuer.name
        self.university.setPlaceholderText(own or _("The one that gave the degree"))

    def blank(self, like: Draft | None) -> Draft:
        self._blank = theses.new_thesis(self.library, self.workspace.today(), like)
        self._follows_another = like is not None
        return self._blank

    def start_afresh(self) -> None:
        self.copies.set_extras({})
        self.set_draft(self._blank)

    def fill(self, draft: Draft) -> None:
        self._base, thesis = draft, read_thesis(draft.record)
        self.proposals.reset()
        self.level.setCurrentIndex(0)
        self.refresh_lists()
        level = named(entries(self.library, "level"), thesis.level)
        self.type.set_value(draft.material_type_id)
        self.level.set_value(level.name if level else thesis.level)
        self.department.set_value(thesis.department)
        self.language.set_value(thesis.language)
        self.author.setText(thesis.author)
        self.title.setPlainText(thesis.title)
        self.year.setText(thesis.year)
        self.supervisors.set_values(thesis.supervisors)
        self.keywords.setText("; ".join(thesis.keywords))
        self.abstract.setPlainText(thesis.abstract)
        self.pages.setText(thesis.pages)
        self.copies.set_shown(draft.record_id is None)
        self.fields.clear_errors()
        self._shown = self._typed()
        university = university_of(draft.record)
        self._university_shown = (
            "" if university == profile(self.library).issuer.name else university
        )
        self.university.setText(self._university_shown)
        self.proposals.reset(self._carried_over(draft), are_carried=self._follows_another)
        self.pdf.follow(draft.record)

    def _carried_over(self, draft: Draft) -> list[str]:
        """The fields of a new thesis that still hold what the empty form came with."""
        if draft.record_id is not None:
            return []
        thesis, blank = read_thesis(draft.record), read_thesis(self._blank.record)
        names = [name for name in _CARRIED_OVER if getattr(thesis, name) == getattr(blank, name)]
        # The first type is the usual one, and no guess.
        if self.type.currentIndex() and draft.material_type_id == self._blank.material_type_id:
            names.append("type")
        return names

    def described(self) -> Draft:
        # A widget may reword what it is given, so only a field that differs from then was edited.
        edits = {k: v for k, v in vars(self._typed()).items() if v != getattr(self._shown, k)}
        thesis = replace(read_thesis(self._base.record), **edits)
        type_id = self.type.value() or self._base.material_type_id
        draft = theses.describe_thesis(self.library, self._base, thesis, type_id)
        record, university = self.pdf.linked(draft.record), clean_line(self.university.text())
        # A new level, department or year is written under the library's own university at first.
        is_undone = university and edits.keys() & {"level", "department", "year"}
        if is_undone or self.university.text() != self._university_shown:
            own = profile(self.library).issuer.name
            record = with_university(record, university or own, (own, self._university_shown))
        return replace(draft, record=record)

    def _typed(self) -> Thesis:
        return Thesis(
            author=self.author.text(),
            title=self.title.toPlainText(),
            abstract=self.abstract.toPlainText(),
            keywords=theses.split_keywords(self.keywords.text()),
            level=self.level.value() or "",
            department=self.department.value(),
            year=self.year.text(),
            supervisors=self.supervisors.values(),
            language=self.language.value(),
            pages=self.pages.text(),
        )

    def class_number(self, draft: Draft) -> str:
        code = self.department.new_code() if self._may_add_department else ""
        return theses.thesis_class(self.library, draft, self.workspace.today(), code)

    @property
    def _may_add_department(self) -> bool:
        """An imported record's own wording stays out of the list until she touches it."""
        return self.department.is_new_name and (self.is_new or self.department.is_typed)

    def _lacks(self) -> list[RefusedError]:
        lacking = theses.lacks(self.library, self.described(), self.workspace.today())
        return [e for e in lacking if not (e.field == "department" and self._may_add_department)]

    def check(self, draft: Draft) -> None:
        if self.author.isModified() and re.fullmatch(r"[\W\d_]*\d[\W\d_]*", self.author.text()):
            raise RefusedError(_("This is a number. Type the author's name."), field="author")
        if draft.record_id is None:
            if lacking := self._lacks():
                raise lacking[0]
            self.department.add_if_new()
            theses.check_thesis(self.library, self.described(), self.workspace.today())
            return
        # A saved record may have come in incomplete; only what she has just changed must be right.
        thesis, was = read_thesis(draft.record), read_thesis(self._base.record)
        theses.check_lengths(thesis)
        if thesis.year != was.year:
            theses.checked_year(thesis.year, self.workspace.today())
        if self._may_add_department:
            self.department.add_if_new()

    def show_error(self, error: RefusedError) -> None:
        if error.field == "mark":
            self.pdf.side.show_number()
            self.number.fields.show_error(error)
            return
        lacking = self._lacks()
        is_one_of_them = self.is_new and any(error.field == one.field for one in lacking)
        self.fields.show_errors(lacking if is_one_of_them else [error])

    def handle_scan(self, code: str) -> bool:
        is_begun = bool(self.author.text() or self.title.toPlainText())
        return self.is_new and is_begun and take_sticker(self.library, self.copies, code)

    def after_save(self, record_id: int) -> None:
        self.pdf.note_saved()

    def new_copies(self) -> list[NewCopy]:
        return self.copies.new_copies()

    def extras(self) -> dict[str, Any]:
        return self.copies.extras()

    def set_extras(self, extras: dict[str, Any]) -> None:
        self.copies.set_extras(extras)
        if not extras:
            self.pdf.put_away()
        elif TO_REVIEW in extras:
            self.pdf.take([Path(name) for name in extras[TO_REVIEW]])
