import shutil
from dataclasses import replace

import pymarc
import pytest

from app.catalogue.profile import profile, save_profile
from app.catalogue.records import load_record
from app.marc.record import Field
from app.marc.validation import validate
from app.ui.marc.view import MarcView
from benchmarks.marc_lint import compare
from tests.support.books import use_rules
from tests.support.window import answering, choose, click, press, type_into


def lines(library, *tags):
    fields = load_record(library, 1).record.all(*tags)
    return [f"{tag} {content}".replace("\x1f", "$") for tag, content in fields]


@pytest.fixture
def novel(editor, form, library):
    save_profile(library, replace(profile(library), name="SMP Contoh", language="id"))
    use_rules(library, "perpusnas")
    form.more.set_open(True)
    form.language.set_value("ind")
    for entry, text in (
        (form.title, "Raksasa besar yang baik"),
        (form.names.rows[0].name, "Roald Dahl"),
        (form.edition, "Ed. 2"),
        (form.printing, "17"),
        (form.extent, "200"),
        (form.illustrations, "ilus., peta"),
        (form.original_title, "The BFG"),
        (form.shelving.entry, "823"),
    ):
        type_into(entry, text)
    click(form.names.another)
    type_into(form.names.rows[1].name, "Ani Rekaan (penerjemah)")
    choose(form.original_language, "English")
    click(editor.save_button)
    editor.open(load_record(library, 1))
    return load_record(library, 1).record


def test_a_translated_novel_is_coded_in_full(novel, form, library):
    assert lines(library, "040", "041", "082", "240", "250", "500") == [
        "040   $aSMP Contoh$bind$cSMP Contoh",
        "041 1 $aind$heng",
        "082 04$a823$223",
        "240 14$aThe BFG.$lIndonesian",
        "250   $aEd. 2, printing 17",
        "500   $aOriginal title: The BFG",
    ]
    assert (novel.control("008")[18:22], novel.control("008")[33]) == ("ab  ", "1")
    assert validate(novel) == []
    shown = (form.edition, form.printing, form.original_title)
    assert [entry.text() for entry in shown] == ["Ed. 2", "printing 17", "The BFG"]


@pytest.mark.skipif(not shutil.which("marclint"), reason="MARC::Lint is not installed")
def test_marc_lint_finds_nothing(novel):
    theirs = pymarc.Record(leader=novel.leader, force_utf8=True)
    for field in novel.fields:
        parts = [pymarc.Subfield(*part) for part in field.subfields]
        data = {"data": field.content} if field.is_control else {"subfields": parts}
        theirs.add_field(pymarc.Field(field.tag, list(field.indicators), **data))
    assert compare([theirs]) == (set(), set())


def test_emptying_the_boxes_takes_the_original_out(novel, editor, form, library):
    form.original_title.clear()
    form.original_language.set_value("")
    form.names.rows[1].name.clear()
    click(editor.save_button)
    assert lines(library, "041", "240", "500") == []


@pytest.mark.parametrize(
    ("answer", "tags"),
    [("Make them added entries", ["100", "700", "700"]), ("Keep editing", ["100", "700"])],
)
def test_a_second_main_entry_is_asked_about(novel, editor, library, answer, tags):
    editor.show_tab(MarcView)
    second = Field.build("100", "0 ", [("a", "Budi Rekaan")])
    editor.tabs.currentWidget().set_record(novel.replace([], [second]))
    with answering(lambda dialog: press(dialog, answer)):
        click(editor.save_button)
    assert [line[:3] for line in lines(library, "100", "700")] == tags
