import pytest

from app.catalogue.record_rows import listed
from app.catalogue.records import load_record
from tests.support.books import use_rules
from tests.support.window import click, type_into


@pytest.mark.parametrize(
    ("rules", "tag", "mark"), [("perpusnas", "700", "A"), ("muhammadiyah", "100", "R")]
)
def test_ed_sets_the_role_and_the_rules_choose_the_main_entry(
    editor, form, library, rules, tag, mark
):
    use_rules(library, rules)
    type_into(form.title, "Agama dan masyarakat")
    type_into(form.names.rows[0].name, "Taufik Rahman (ed.)")
    type_into(form.shelving.entry, "306")
    click(editor.save_button)
    record = load_record(library, 1).record
    assert [(field.tag, field.value("4")) for field in record.all("100", "700")] == [(tag, "edt")]
    assert record.value("245", "c").rstrip(".") == "editor, Taufik Rahman"
    assert next(listed(library, [1])).call_number.startswith(f"306 {mark}")


def test_deleting_the_word_takes_the_role_back(form):
    row = form.names.rows[0]
    type_into(row.name, "Ali Yafi (terj.)")
    assert row.role.value() == "translator"
    type_into(row.name, "Ali Yafi")
    assert row.role.value() == "author"
