"""A walk through every screen and dialog of a window on the sample library.

Each stop is (name, the window or dialog on show), and lasts until the next is asked for.
"""

from dataclasses import replace
from datetime import datetime

from PySide6.QtCore import QEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QTabBar

from app.assist.isbn_lookup.servers import Server
from app.catalogue.authorities.heading_lists import authorities
from app.catalogue.copies import copies_of
from app.catalogue.numbering.shelf_list import plan_number
from app.catalogue.record_rows import listed, record_ids, shelf_list
from app.catalogue.records import load_record
from app.catalogue.serials.issue_grid import issues_of
from app.circulation.date_check import Doubt
from app.circulation.handout_texts import overdue_notices
from app.circulation.members.membership import find_card, member
from app.circulation.reader_lock import set_password
from app.circulation.rules import rules
from app.common.clashes import Clash
from app.common.i18n import _
from app.common.member_details import MemberDetails
from app.common.paths import data_folder
from app.models.loans import EntryKind
from app.ui import tasks
from app.ui.catalogue.actions import Chosen
from app.ui.editor.forms import FORMS
from app.ui.first_run import Welcome
from app.ui.lazy import load
from app.ui.screens import SCREENS
from app.ui.settings.screen import PAGES
from app.undo.operations import Operation
from app.undo.outcome import Kept, Undone

CARD = "A1003"


def settle():
    QTest.qWait(1)
    while tasks.is_busy():
        QTest.qWait(5)
    for _layout_pass in range(3):
        QApplication.processEvents()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def _each_tab(name, top):
    settle()
    yield name, top
    for bar in [bar for bar in top.findChildren(QTabBar) if bar.isVisible()]:
        first = bar.currentIndex()
        for index in range(bar.count()):
            if index != first and bar.isTabVisible(index):
                bar.setCurrentIndex(index)
                settle()
                yield f"{name}-{index}", top
        bar.setCurrentIndex(first)


def _searching(name, window, finder):
    finder.box.setText("sistem")
    finder.box.flush()
    settle()
    finder.table.selectRow(0)
    yield from _each_tab(name, window)


def screens(window):
    library = window.workspace.library
    for key in SCREENS:
        window.show_screen(key)
        yield from _each_tab(key, window)
    yield from _searching("search-found", window, window.show_screen("search"))
    window.show_screen("desk").handle_scan(CARD)
    yield from _each_tab("desk-member", window)
    window.show_screen("members", {"member_id": find_card(library, CARD)})
    yield from _each_tab("member", window)
    stock_take = window.show_screen("stock-take")
    stock_take.start.begin.click()
    settle()
    stock_take.handle_scan(next(one.barcodes[0] for one in shelf_list(library) if one.barcodes))
    yield from _each_tab("stock-take-scanning", window)
    stock_take.scanning.review.click()
    yield from _each_tab("stock-take-result", window)


def settings_pages(window):
    for key in PAGES:
        window.show_screen("settings", {"page": key})
        yield from _each_tab(f"settings-{key}", window)


def forms(window):
    for name, form in FORMS.items():
        if form.stands_alone:
            window.show_screen("catalogue", {"new": name})
            settle()
            yield f"new-{name}", window
    for name, record_id in _one_of_each_form(window).items():
        window.show_screen("catalogue", {"record_id": record_id})
        yield from _each_tab(name, window)


def _one_of_each_form(window):
    library, screen = window.workspace.library, window.show_screen("catalogue")
    ids = record_ids(library, "newest")
    return {screen._form_of(load_record(library, one)): one for one in ids}


def reader_mode(window):
    size = window.size()
    set_password(window.workspace.library, "kata laluan", "kata laluan")
    window.reader_mode.start()
    window.showNormal()
    window.resize(size)
    yield from _each_tab("readers", window)
    yield from _searching("readers-found", window, window.current.finder)


def dialogs(window):
    for target, *arguments in _dialogs(window):
        options = arguments.pop() if arguments and isinstance(arguments[-1], dict) else {}
        yield from _shown(load(target)(window, *arguments, **options), window)
    yield from _shown(Welcome(window.workspace.library), window)


def _shown(dialog, window):
    dialog.show()
    dialog.activateWindow()
    QTest.qWaitForWindowActive(dialog)
    yield from _each_tab(type(dialog).__name__, dialog)
    dialog.close()
    dialog.deleteLater()
    window.activateWindow()
    QTest.qWaitForWindowActive(window)


def _dialogs(window):
    """Each dialog, and what it is given after its parent."""
    workspace = window.workspace
    library, today = workspace.library, workspace.today()
    records = _one_of_each_form(window)
    thesis, serial = load_record(library, records["thesis"]), records["serial"]
    form = window.show_screen("catalogue", {"record_id": thesis.record_id}).editor.form
    twin = replace(thesis, record_id=None)
    plan = plan_number(library, twin, form.class_number(twin))
    copy = copies_of(library, thesis.record_id)[0]
    issue = issues_of(library, serial, today)[0]
    reader = member(library, find_card(library, CARD))
    ids = list(records.values())
    chosen = Chosen(ids[:1], ids)
    names = authorities(library, "name")
    sheet = data_folder() / "buku.csv"
    sheet.write_bytes(b"Title;Author;Year\nMenanam cili di pasu;Zainab binti Omar;2021")
    clashes = [Clash("Menanam cili di pasu", _("Publisher"), "Pustaka Rekaan", "Penerbit Contoh")]
    kept = [Kept("Menanam cili di pasu", "635 Z21", _("It has been edited since."))]
    operation = Operation(1, "import", {"file": sheet.name}, datetime(2026, 3, 2, 9, 30))
    return [
        ("clash_dialog:ClashDialog", clashes, {"is_file": True}),
        ("undo_dialog:UndoDialog", Undone(operation, 27, kept=kept)),
        ("assist.kdt_dialog:KdtDialog", "ddc"),
        ("assist.outline_dialog:OutlineDialog", library),
        ("attention.dialog:AttentionDialog", workspace),
        ("authorities.dialog:AuthoritiesDialog", workspace),
        ("authorities.references_dialog:ReferencesDialog", library, "name", names[0].heading),
        ("authorities.rename_dialog:RenameDialog", library, "name", names[:2], {"merge": True}),
        ("backups.restore_dialog:RecoveryDialog", library.path, _("Restore"), library),
        ("cards.dialog:PaperDialog", workspace, chosen),
        ("date_dialog:DateDialog", workspace, Doubt(today.replace(2009, 1, 1), today)),
        ("desk.dialogs:BackDateDialog", today),
        ("desk.dialogs:WithdrawDialog", workspace, copy.barcode),
        ("desk.dialogs:MoneyDialog", workspace, reader, EntryKind.PAYMENT),
        ("desk.dialogs:HoldDialog", workspace, reader),
        ("desk.handouts:NoticesDialog", workspace, overdue_notices(library, today), None),
        ("desk.rule_dialogs:RuleDialog", library, rules(library)[0], {"is_new": True}),
        ("desk.rule_dialogs:CategoryDialog", library, None),
        ("editor.conflict_dialog:ConflictDialog", library, plan, twin),
        ("editor.copy_dialogs:AddCopiesDialog", workspace, thesis.record_id),
        ("editor.copy_dialogs:CopyDialog", workspace, copy),
        ("editor.duplicate_dialog:DuplicateDialog", list(listed(library, ids[:1]))),
        ("exporting.export_dialog:ExportDialog", workspace, {"found": ids}),
        ("importing.import_dialog:ImportDialog", workspace),
        ("importing.import_dialog:ImportDialog", workspace, sheet),
        ("help.guide:Guide",),
        ("renumbering.dialog:RenumberDialog", workspace, []),
        ("marc.replace_dialog:ReplaceDialog", workspace, chosen),
        ("marc.worksheet_dialog:WorksheetDialog",),
        ("members.intake_dialog:IntakeDialog", workspace, [reader.id], [reader.id]),
        ("members.member_dialog:MemberDialog", workspace, MemberDetails()),
        ("public.passwords:NewPasswordDialog", library),
        ("public.passwords:UnlockDialog", library),
        ("serials.article_form:ArticleDialog", workspace, issue),
        ("serials.issue_dialogs:VolumeDialog", workspace, serial),
        ("serials.issue_dialogs:NumberDialog", workspace, serial, issue.numbering),
        ("serials.issue_dialogs:BarcodeDialog", workspace, issue),
        ("settings.calendar_page:HolidayDialog", workspace),
        ("settings.collection_dialog:CollectionDialog", library, None),
        ("settings.entry_dialog:EntryDialog", library, "department"),
        ("settings.lookup_page:ServerDialog", _("Add a catalogue"), Server("", "sru", "")),
        ("settings.printer_dialog:PrinterDialog", workspace),
    ]
