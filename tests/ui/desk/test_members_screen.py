import pytest
from PIL import Image
from PySide6.QtWidgets import QFileDialog

from app.circulation.calendar import calendar
from app.circulation.ledger import balance, charge
from app.circulation.loans import lend
from app.circulation.members.membership import member, member_with_card
from app.circulation.members.photos import photo_of
from app.circulation.rules import desk_settings, rules
from tests.support.desk import book, day, enrol
from tests.support.records import TODAY
from tests.support.tour import settle
from tests.support.window import answering, cells, choose, click, press, scan, send_keys, type_into


@pytest.fixture
def window(workspace, open_main_window):
    return open_main_window(workspace, "members")


def from_menu(owner, text):
    (action,) = [a for a in owner.more.menu().actions() if a.text() == text and a.isVisible()]
    action.trigger()


def test_a_member_is_added_with_a_scanned_card_and_a_photo(window, library, tmp_path, monkeypatch):
    Image.new("RGBA", (50, 50), "red").save(tmp_path / "me.png")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_a: (str(tmp_path / "me.png"), ""))

    def fill(dialog):
        press(dialog, "Save")
        assert dialog.fields.error_of("name")
        type_into(dialog.entries["name"], "Siti Aminah")
        scan("A190042")
        assert dialog.isVisible()
        choose(dialog.category, "Master")
        type_into(dialog.entries["intake"], "2026")
        press(dialog, "Choose a picture…")
        press(dialog, "Save")

    def carried_over(dialog):
        typed = [dialog.entries[name].text() for name in ("name", "card", "intake")]
        assert (typed, dialog.category.currentText()) == (["", "", "2026"], "Master")
        press(dialog, "Cancel")

    with answering(fill, carried_over):
        press(window.current, "Add the first one")
        press(window.current, "New member")
    assert cells(window.current.list.table)[0][:3] == ["Siti Aminah", "A190042", "Master"]
    assert photo_of(library, member_with_card(library, "A190042").id)


def test_leaving_a_half_filled_form_asks_first(window):
    def leave(dialog):
        send_keys("Siti", 180)
        press(dialog, "Cancel")

    with answering(leave, "Discard"):
        press(window.current, "New member")
    assert window.current.list.ids == []


def test_she_finds_edits_and_blocks_a_member_by_keyboard(window, library):
    enrol(library, "B2002", "Budi")
    siti, page = enrol(library), window.current.page
    send_keys("ami\r\r", 180)
    assert page.isVisible() and page.name.text() == "Siti Aminah"
    with answering(lambda dialog: type_into(dialog.entries["phone"], "012-345\r")):
        press(page, "Edit…")
    with answering(lambda dialog: send_keys("Card lost\r", 180)):
        from_menu(page, "Block…")
    assert "012-345" in page.about.text() and "Card lost" in page.standing.text()
    from_menu(page, "Lift the block")
    assert member(library, siti).obstacles(TODAY) == []


def test_clearance_is_refused_until_the_fine_is_waived(window, library, qtbot):
    siti, page = enrol(library), window.current.page
    charge(library, siti, 500, TODAY, "New card")
    scan("A1001")

    def refused(dialog):
        assert dialog.text.text() == "Siti Aminah still owes RM 5.00."
        dialog.reject()

    def previewed(dialog):
        qtbot.waitUntil(lambda: dialog.document is not None)
        assert len(dialog.document.pages) == 1
        dialog.reject()

    with answering(refused):
        from_menu(page, "Clearance letter…")
    page.account.show_pane("fines")
    with answering(lambda dialog: type_into(dialog.note, "Graduating\r")):
        press(page, "Waive…")
    assert balance(library, siti) == 0
    issued = "A clearance letter was issued on 2 Mar 2026."
    with answering("Cancel"):
        from_menu(page, "Clearance letter…")
    assert issued not in page.about.text()
    with answering("Letter only", previewed):
        from_menu(page, "Clearance letter…")
    assert issued in page.about.text() and not page.standing.isVisible()
    with answering("Letter, and end it", previewed):
        from_menu(page, "Clearance letter…")
    assert "ended on 1 Mar 2026" in page.standing.text()
    with answering(previewed, previewed):
        from_menu(page, "Clearance letter…")
        from_menu(page, "Print the card…")


def test_erasing_asks_and_also_closes_the_member_at_the_desk(window, workspace, library):
    siti = enrol(library)
    workspace.go("desk", member_id=siti)
    desk = window.current
    press(desk, "Details")
    with answering("Keep", "Erase"):
        from_menu(window.current.page, "Erase personal details…")
        from_menu(window.current.page, "Erase personal details…")
    assert window.current.list.isVisible() and window.current.list.ids == []
    workspace.go("desk")
    assert desk.lists.isVisible() and "Siti" not in str(desk.card.answer)


def test_an_intake_is_ended_and_that_is_undone(window, library):
    ids = [enrol(library, f"A{year}", intake=year) for year in ("2022", "2026")]

    def end(dialog):
        choose(dialog.who, "Intake 2022")
        choose(dialog.what, "End")
        assert dialog.total.text() == "1 member"
        press(dialog, "Apply")

    with answering(end):
        from_menu(window.current.list, "Renew or end memberships…")
    assert [member(library, key).has_expired(TODAY) for key in ids] == [True, False]
    with answering("Undo"):
        click(window.notice.button)
        settle()
    assert not member(library, ids[0]).has_expired(TODAY)


def test_a_rule_and_a_category_are_made_in_settings(window, workspace, library):
    workspace.go("settings", page="loans")
    page = window.current.page

    def fill(dialog):
        choose(dialog.category, "Diploma")
        type_into(dialog.numbers["loan_days"], "21")
        type_into(dialog.fine, "ten\r")
        assert dialog.fields.error_of("fine_per_day")
        type_into(dialog.fine, "0,50\r")

    with answering(lambda dialog: send_keys("Diploma\r", 180), fill):
        press(page, "Add…")
        press(page, "Add a rule…")
    assert cells(page.rules)[1] == ["Diploma · All materials", "21", "5", "2", "RM 0.50"]
    page.rules.selectRow(1)
    press(page, "Remove the rule")
    assert len(rules(library)) == 1
    click(window.notice.button)
    assert rules(library)[1].loan_days == 21
    type_into(page.pause, "90\r")
    assert desk_settings(library).pause_seconds == 90


def test_closing_a_weekday_or_a_holiday_moves_due_dates_and_says_so(window, workspace, library):
    lend(library, enrol(library), book(library), TODAY)
    workspace.go("settings", page="calendar")
    page = window.current.page
    page.weekdays.boxes[0].setFocus()
    send_keys(" ", 180)
    assert "1 loan was due on a closed day" in window.notice.text.text()

    def fill(dialog):
        send_keys("Nyepi\t19/03/2026", 180)
        press(dialog, "Add")

    with answering(fill):
        press(page, "Add a holiday…")
    assert cells(page.table) == [["Nyepi", "19 Mar 2026", "19 Mar 2026"]]
    assert not calendar(library).is_open(day(7))
