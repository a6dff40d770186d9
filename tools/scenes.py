"""What each picture of the guide shows. Everybody and everything named here is invented."""

from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget

from app.catalogue.numbering.shelf_list import plan_number
from app.catalogue.record_rows import shelf_list
from app.catalogue.search.ranked_search import search
from app.common.i18n import _
from app.common.paths import data_folder
from app.marc.book import Name
from app.ui import tasks
from app.ui.editor.conflict_dialog import ConflictDialog
from app.ui.importing.import_dialog import ImportDialog
from app.ui.main_window import MainWindow
from app.ui.public.reader_screen import ReaderScreen
from app.ui.serials.issues_tab import IssuesTab

_LISTED_BOOKS = (
    "Menanam cili di pasu;Zainab binti Omar;2021;635",
    "Cerita dari tepi sungai;Bambang Wibowo;2018;899",
    "Asas pertolongan cemas;Lee Siew Lan;2023;616",
)


def settle() -> None:
    QTest.qWait(400)
    while tasks.is_busy():
        QTest.qWait(50)


def of_the_guide(window: MainWindow) -> Iterator[tuple[str, QWidget]]:
    for screen in ("catalogue", "labels", "members", "reports"):
        window.show_screen(screen)
        yield screen, window
    for scene in (_search, _thesis, _book, _serial, _import, _desk, _shelves, _backups, _readers):
        yield from scene(window)


def describe_thesis(window: MainWindow):
    editor = window.show_screen("catalogue", {"new": "thesis"}).editor
    form = editor.form
    form.author.setText("Hj. Ahmad Fauzi bin Ismail")
    form.title.setPlainText("Pengecaman tulisan Jawi dalam surat khabar lama")
    for choice, code in ((form.level, "(Ph)"), (form.department, "(TS)")):
        choice.setCurrentIndex(choice.findText(code, Qt.MatchFlag.MatchEndsWith))
    form.year.setText(str(window.workspace.today().year - 1))
    form.supervisors.lines[0].setText("Prof. Dr Rahmah binti Yusof")
    form.keywords.setText("Jawi; surat khabar; pengecaman aksara")
    form.abstract.setPlainText(
        "Rekod contoh yang direka. Kajian ini membina kaedah untuk membaca tulisan Jawi daripada "
        "imbasan surat khabar lama, supaya isinya dapat dicari."
    )
    form.pages.setText("184")
    settle()
    form.number.fill_mark()
    form.number.mark.setFocus()
    return editor


def _thesis(window):
    editor = describe_thesis(window)
    yield "thesis", window
    editor.form.author.setText("Salleh bin Daud")
    draft = editor.form.described()
    plan = plan_number(window.workspace.library, draft, editor.form.class_number(draft))
    dialog = ConflictDialog(window, window.workspace.library, plan, draft)
    dialog.resize(860, 480)
    yield from _shown("taken", dialog, window)
    editor.start_new()


def _book(window):
    editor = window.show_screen("catalogue", {"new": "book"}).editor
    form = editor.form
    form.title.setText("Beternak ayam di pekarangan")
    form.names.set_values([Name("", "author", written="Dr. Sri Wahyuni")])
    form.place.setText("Bandung")
    form.publisher.setText("Penerbit Contoh")
    form.year.setText("2024")
    form.shelving.entry.setText("636.5")
    settle()
    form.number.fill_mark()
    yield "book", window
    editor.start_new()


def _serial(window):
    library = window.workspace.library
    found = search(library, "majalah contoh")[0]
    window.workspace.go("catalogue", record_id=found, tab=IssuesTab)
    yield "serial", window


def _search(window):
    window.show_screen("search").box.setText("sistem")
    settle()
    window.current.table.selectRow(0)
    yield "search", window


def _import(window):
    headings = ";".join(map(_, ("Title", "Author", "Year", "Class number")))
    file = data_folder() / "buku.csv"
    file.write_bytes("\n".join((headings, *_LISTED_BOOKS)).encode())
    dialog = ImportDialog(window, window.workspace, file)
    dialog.resize(1000, 520)
    yield from _shown("import", dialog, window)


def _desk(window):
    desk = window.show_screen("desk")
    desk.handle_scan("A1003")
    desk.handle_scan("000012")
    yield "desk", window


def _shelves(window):
    screen = window.show_screen("stock-take")
    screen.start.begin.click()
    shelved = shelf_list(window.workspace.library)
    theses = [one.barcodes[0] for one in shelved if one.call_number.startswith("T.S")]
    for barcode in (*theses[5:9], theses[0]):
        screen.handle_scan(barcode)
    yield "stock-take", window


def _backups(window):
    window.show_screen("settings", {"page": "backups"}).page.back_up.click()
    settle()
    yield "backups", window


def _readers(window):
    screen = ReaderScreen(window.workspace)
    screen.resize(window.size())
    screen.refresh()
    screen.finder.box.setText("sistem")
    yield from _shown("readers", screen, window)


def _shown(name: str, widget: QWidget, window: MainWindow):
    widget.show()
    yield name, widget
    widget.close()
    widget.deleteLater()
    window.activateWindow()
