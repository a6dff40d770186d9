import pymarc
from PySide6.QtWidgets import QFileDialog

from app.catalogue.records import trash_records
from app.importing.pipeline import import_file
from app.ui.exporting.export_dialog import ExportDialog
from tests.support.records import add
from tests.support.window import choose, click, type_into


def test_a_selection_goes_to_koha(qtbot, workspace, library, monkeypatch, tmp_path):
    text = "".join(f"=LDR  00000nam\n=245  00$a{name}\n=852  \\\\$pB{name}\n\n" for name in "ABCD")
    (tmp_path / "in.mrk").write_text(text, encoding="ascii")
    import_file(library, tmp_path / "in.mrk")
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_given: (str(tmp_path / "out"), ""))
    dialog = ExportDialog(None, workspace, found=[1, 2, 3], selected=[3, 1])
    qtbot.addWidget(dialog)
    dialog.show()
    assert dialog.scope.currentText() == "The 2 titles selected"
    assert not dialog.koha_branch.isVisible()
    choose(dialog.format, "Koha")
    type_into(dialog.koha_branch, "PSU")
    with qtbot.waitSignal(workspace.notice_given) as notice:
        click(dialog.confirm)
    assert notice.args[0] == "2 titles were written to out.mrc."
    with (tmp_path / "out.mrc").open("rb") as file:
        items = [(record["952"]["p"], record["952"]["a"]) for record in pymarc.MARCReader(file)]
    assert items == [("BC", "PSU"), ("BA", "PSU")]


def test_titles_in_the_trash_are_not_offered(qtbot, workspace, library):
    add(library, title="Satu")
    add(library, title="Dua")
    trash_records(library, [1])
    dialog = ExportDialog(None, workspace, found=[1], selected=[1])
    qtbot.addWidget(dialog)
    assert (dialog.scope.count(), dialog.scope.value()) == (1, "all")
