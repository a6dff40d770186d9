"""Setting up one printer: find it, propose its language, print a test label, save."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QWidget

from app.catalogue import label_queue
from app.catalogue.profile import profile as library_profile
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.printing import discovery
from app.printing.content import SAMPLE, Kind, Label, LabelContent
from app.printing.job import Batch, Outcome, check_profile, send
from app.printing.one_off import with_language
from app.printing.profile import DIALOG, PICTURE, SHEETS, Profile
from app.printing.profile_store import load_printers, save_profile
from app.printing.stock import SHEET_PRESETS
from app.printing.transports import TRANSPORTS
from app.printing.transports.base import Found
from app.printing.transports.file import keeping_earlier_jobs
from app.ui.labels.label_files import is_document, open_file, usual_file, whole_path
from app.ui.labels.picture import LabelPicture, preview_panel
from app.ui.labels.sheet_questions import with_sheet_answers
from app.ui.settings.printer_form import ProfileForm
from app.ui.tasks import run_task, run_with_progress
from app.ui.widgets.basics import STRETCH, Choice, button, holder, label, row, set_role
from app.ui.widgets.dialogs import Dialog
from app.ui.workspace import Workspace

_AS_PDF = "as-pdf"


class PrinterDialog(Dialog):
    def __init__(
        self,
        parent: QWidget,
        workspace: Workspace,
        saved: Profile | None = None,
        *,
        to_print: Sequence[Label] = (),
    ) -> None:
        """`to_print` are the labels that are waiting for this printer."""
        title = _("Printer settings") if saved else _("Set up a printer")
        super().__init__(parent, title, width=860)
        self._saved = saved
        self._sample = replace(SAMPLE, library_name=library_profile(workspace.library).name)
        self._previewed = to_print[0].content if to_print else self._one_of_hers(workspace)
        self._found: list[Found] = []
        self._may_propose = saved is None
        self._proposed_name = ""
        self.printer = Choice(name=_("Printer"))
        self.printer.activated.connect(self._choose_printer)
        self.look_again = button(_("Look again"), self._look)
        self.calibrate = button(_("Print a calibration label"), lambda: self._try(Kind.CALIBRATION))
        self.form = ProfileForm(
            saved or Profile(transport=""),
            holder(row(self.printer, self.look_again, grow=self.printer)),
            holder(row(self.calibrate, STRETCH)),
        )
        self.form.edited.connect(self._show_preview)
        self.pictures = {Kind.SPINE: LabelPicture(), Kind.BARCODE: LabelPicture()}
        preview = preview_panel(*self.pictures.values())
        self.message = label(wrap=True)
        self.body.addLayout(row(self.form, preview, spacing=16, grow=self.form), 1)
        self.body.addWidget(self.message)
        self.test = button(
            _("Print a test label"), lambda: self._try(Kind.BARCODE), icon_name="print"
        )
        self.buttons.insertWidget(0, self.test)
        self.add_button(_("Cancel"), self.reject)
        count = len(to_print)
        printing = ngettext("Print {count} label", "Print {count} labels", count)
        confirm = printing.format(count=count) if count else _("Save")
        self.save = self.add_button(confirm, self._save, "primary")
        self.resize(880, min(540, self.screen().availableGeometry().height() - 50))
        self._list_printers()
        self._look()

    def _one_of_hers(self, workspace: Workspace) -> LabelContent:
        items = label_queue.waiting(workspace.library)[:1]
        items = items or label_queue.for_reprint(workspace.library, "")[:1]
        return next((item.content for item in items if item.content.call_number), self._sample)

    def handle_scan(self, code: str) -> bool:
        if code == SAMPLE.barcode:
            self._say(_("The test label scans correctly."), "good")
        else:
            message = _("The scanner read {code}; the test label says {expected}.")
            self._say(message.format(code=code, expected=SAMPLE.barcode), "warning")
        return True

    def _look(self) -> None:
        self.look_again.setEnabled(False)
        self._say(_("Looking for printers…"), "muted")
        run_task(self, lambda progress: discovery.find_printers(), self._show_found)

    def _show_found(self, found: list[Found]) -> None:
        self._found = found
        self.look_again.setEnabled(True)
        self._say("", "muted")
        if self._may_propose:
            self._propose()
        self._list_printers()

    def _propose(self) -> None:
        """A label printer if there is one. Failing that, a first printer is a PDF on A4."""
        saved = load_printers().profiles
        taken = {(profile.transport, profile.address) for profile in saved}
        new = [found for found in self._found if (found.transport, found.address) not in taken]
        for_labels = [found for found in new if discovery.propose_language(found) != SHEETS]
        if for_labels or (new and saved):
            self._use((for_labels or new)[0])
            self._say(_("Check the size of the labels, then print a test label."), "muted")
        elif not saved:
            self._use_pdf()
            advice = _(
                "No label printer was found, so the labels go into a PDF that any printer can "
                "print. If you have one, plug it in, switch it on and press Look again."
            )
            self._say(advice, "strong")
        else:
            advice = _(
                "No new printer was found. Plug it in, switch it on and press Look again, "
                "or choose another way from the list."
            )
            self._say(advice, "warning")

    def _list_printers(self) -> None:
        """Printers that were found are listed by position, and the other ways by their keys."""
        profile = self.form.profile
        options: list[tuple[int | str, str]] = [] if profile.transport else [("", _("Choose…"))]
        for index, found in enumerate(self._found):
            options.append((index, f"{found.name[:40]} – {_(TRANSPORTS[found.transport].name)}"))
        options.append((_AS_PDF, _("No label printer: make a PDF")))
        options.append((DIALOG, _("An office printer, on sheets")))
        options += [(key, _(way.name)) for key, way in TRANSPORTS.items() if way.available]
        places = [(found.transport, found.address) for found in self._found]
        place = profile.transport, profile.address
        self.printer.set_options(options)
        way = _AS_PDF if profile.transport == "file" and profile.on_sheets else profile.transport
        self.printer.set_value(places.index(place) if place in places else way)
        self.form.shows_address = place not in places and way not in ("", DIALOG, "usb")
        self.form.show_profile(profile)

    def _choose_printer(self) -> None:
        chosen, profile = self.printer.value(), self.form.profile
        # The address box is left alone until it is known whether the new way has one.
        self._may_propose = self.form.shows_address = False
        self._say("", "muted")
        if isinstance(chosen, int):
            self._use(self._found[chosen])
        elif chosen == _AS_PDF:
            self._use_pdf()
        elif chosen != profile.transport or (chosen == "file" and profile.on_sheets):
            if chosen == DIALOG:
                profile = with_language(profile, SHEETS)
            elif profile.on_sheets or (chosen != "file" and profile.language == PICTURE):
                profile = with_language(profile, Profile().language)
            address = usual_file(profile.language) if chosen == "file" else ""
            if chosen not in (DIALOG, "usb"):
                address = self.form.typed_address or address
            name = self._name(_("Office printer") if chosen == DIALOG else _("Label printer"))
            self.form.show_profile(replace(profile, name=name, transport=chosen, address=address))
        self._list_printers()

    def _use(self, found: Found) -> None:
        """Her own stock and layout are kept, as far as the new printer can take them."""
        proposed, profile = discovery.propose_profile(found), self.form.profile
        if (proposed.transport, proposed.address) != (profile.transport, profile.address):
            profile = with_language(profile, proposed.language)
            self.form.show_profile(
                replace(
                    profile,
                    name=self._name(proposed.name),
                    dpi=proposed.dpi,
                    transport=proposed.transport,
                    address=proposed.address,
                )
            )

    def _use_pdf(self) -> None:
        profile = self.form.profile
        if not profile.on_sheets:
            profile = replace(with_language(profile, SHEETS), sheet=SHEET_PRESETS["a4"][1])
        if not is_document(profile):
            address = self.form.typed_address or usual_file(SHEETS)
            profile = replace(profile, transport="file", address=address)
        self.form.show_profile(replace(profile, name=self._name("PDF")))

    def _name(self, proposed: str) -> str:
        """The name follows the printer until she has given one of her own."""
        if self.form.profile.name in ("", self._proposed_name):
            self._proposed_name = proposed
            return proposed
        return self.form.profile.name

    def _show_preview(self) -> None:
        for kind, picture in self.pictures.items():
            picture.show_label(Label(kind, self._previewed), self.form.profile)

    def _checked(self) -> Profile:
        profile = self.form.profile
        if not profile.transport:
            raise RefusedError(_("Choose a printer from the list."), field="transport")
        if profile.transport == "file" and profile.address:
            profile = replace(profile, address=whole_path(profile))
        check_profile(profile)
        return profile

    def _try(self, kind: Kind) -> None:
        try:
            profile = keeping_earlier_jobs(self._checked())
            labels = [Label(kind, self._sample)] * self._test_count(profile, kind)
            batch = with_sheet_answers(self, Batch(profile, labels))
        except RefusedError as error:
            self._refuse(error)
            return
        if batch is not None:
            title, tried = _("Printing labels"), partial(self._tried, profile)
            run_with_progress(
                self, title, lambda report: send([batch], report), tried, self._refuse
            )

    @staticmethod
    def _test_count(profile: Profile, kind: Kind) -> int:
        """A whole row shows the gaps between columns; a whole sheet shows a step that drifts."""
        if not profile.on_sheets:
            return profile.roll.across
        return profile.sheet.per_page if kind is Kind.CALIBRATION else 1

    def _tried(self, profile: Profile, outcome: Outcome) -> None:
        if outcome.problem:
            self._say(outcome.problem, "error")
            return
        if is_document(profile):
            open_file(profile)
        message = _("The label was sent. If it looks right, press “{button}”.")
        self._say(message.format(button=self.save.text()), "good")

    def _save(self) -> None:
        try:
            save_profile(self._checked(), replaces=self._saved.name if self._saved else None)
        except RefusedError as error:
            self._refuse(error)
        else:
            self.accept()

    def _refuse(self, error: Exception) -> None:
        if not isinstance(error, RefusedError):
            raise error
        self._say("" if self.form.show_error(error) else str(error), "error")

    def _say(self, text: str, role: str) -> None:
        self.message.setText(text)
        set_role(self.message, role)
