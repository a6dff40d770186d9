from app.catalogue.lists import entries
from app.catalogue.profile import profile
from app.catalogue.word_lists import vocabulary
from app.circulation.rules import Rule, rules, save_rule
from app.cutter.vocabulary import default_vocabulary
from tests.support.records import add
from tests.support.window import answering, cells, click, click_row, type_into


def open_page(window, key):
    return window.show_screen("settings", {"page": key}).page


def test_the_library_is_renamed(window, library):
    page = open_page(window, "library")
    type_into(page.name, "Perpustakaan Baru")
    with answering("Save"):
        assert window.close()
    assert profile(library).name == "Perpustakaan Baru"


def test_levels_are_added_edited_and_removed(window, library):
    def describe(name, code):
        def answer(dialog):
            type_into(dialog.name, name)
            type_into(dialog.code, code + "\r")

        return answer

    page = open_page(window, "lists")
    page.tabs.setCurrentIndex(1)
    with answering(describe("Diploma", "Dip")):
        click(page.add)
    with answering(describe("Skripsi", "S1")):
        click_row(page.table, 0, double=True)
    click_row(page.table, 1)
    click(page.remove)
    assert cells(page.table) == [["S1", "Skripsi"], ["Ph", "Doctorate"], ["Dip", "Diploma"]]
    assert len(entries(library, "level")) == 3
    assert add(library, level="Dip").call_number == "T.Dip04.TS.A46"


def test_undo_brings_back_a_material_type_whole(window, library):
    types = entries(library, "type")
    save_rule(library, Rule(material_type_id=types[0].id, reference_only=True))
    before = rules(library)
    page = open_page(window, "lists")
    page.tabs.setCurrentIndex(2)
    click_row(page.table, 0)
    click(page.remove)
    assert (entries(library, "type"), len(rules(library))) == (types[1:], len(before) - 1)
    click(window.notice.button)
    assert (entries(library, "type"), rules(library)) == (types, before)


def test_word_lists_are_edited_and_can_be_put_back(window, library):
    page = open_page(window, "words")
    assert not page.is_dirty()
    type_into(page.stop_words, "Kapten")
    type_into(page.spellings, "Zeno")
    click(page.save_button)
    assert "Othman = Usman" in page.fields.error_of("spellings")
    type_into(page.spellings, "Zeno = Xeno")
    click(page.save_button)
    assert add(library, "Kapten Xeno").call_number.endswith("Z46")
    click(page.reset)
    click(page.save_button)
    assert set(vocabulary(library).spellings) == set(default_vocabulary().spellings)


def test_a_dialog_grows_to_show_a_long_error(window, qtbot):
    def mistype(dialog):
        height = dialog.height()
        type_into(dialog.name, "Kimia")
        type_into(dialog.code, "bukan kod " * 20 + "\r")
        qtbot.waitUntil(lambda: dialog.height() > height + 40)
        click(dialog.cancel)

    with answering(mistype):
        click(open_page(window, "lists").add)
