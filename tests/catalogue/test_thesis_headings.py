import csv
from dataclasses import replace
from datetime import date

import pytest

from app.catalogue.completion import completions
from app.catalogue.records import load_record
from app.catalogue.theses import add_thesis, describe_thesis, new_thesis
from app.common.text import clean_line, words
from app.marc.record import Field
from app.marc.thesis import Thesis, read_thesis
from tests.support.books import use_rules

TODAY = date(2026, 3, 2)
THESIS = Thesis(
    author="Datuk Dr. Usman bin Mohammed",
    title="Kajian air sungai",
    level="S",
    department="TS",
    year="2024",
    supervisors=("Prof. Dr. Bismar Siregar, S.H., M.Hum.", "Dr. Alice Wong Mei Ling"),
)


def names(record):
    return [field.values("ac") for field in record.all("100", "700")]


def edited(library, draft, **edits):
    thesis = replace(read_thesis(draft.record), **edits)
    return describe_thesis(library, draft, thesis, draft.material_type_id)


@pytest.fixture
def saved(library):
    use_rules(library, "malay")
    add_thesis(library, THESIS, [], TODAY)
    return load_record(library, 1)


def test_people_are_filed_by_the_rules_and_shown_as_typed(library, saved):
    assert names(saved.record) == [
        ["Usman bin Mohammed,", "Datuk Dr."],
        ["Bismar Siregar,", "Prof. Dr.,"],
        ["Wong, Alice Mei Ling,", "Dr.,"],
    ]
    assert saved.record.value("245", "c").startswith(f"{THESIS.author} ; supervisor, Prof. Dr. B")
    shown = read_thesis(saved.record)
    assert (shown.author, shown.supervisors) == (THESIS.author, THESIS.supervisors)
    assert completions(library, "supervisor", "sireg") == [THESIS.supervisors[0]]
    assert completions(library, "name", "datuk") == completions(library, "name", "prof") == []


def test_a_new_author_does_not_inherit_the_titles(library, saved):
    record = edited(library, saved, author="Chong Wei Jie").record
    assert names(record)[0] == ["Chong Wei Jie"]
    assert read_thesis(record).supervisors == THESIS.supervisors


def test_a_heading_changed_in_the_marc_view_shows_in_the_form(saved):
    other = Field.build("100", "0 ", [("a", "Osman bin Daud"), ("4", "aut")])
    record = saved.record.replace(saved.record.all("100"), [other])
    assert read_thesis(record).author == "Osman bin Daud"


def test_a_thesis_of_an_earlier_version_shows_its_names_and_takes_another(library):
    draft = new_thesis(library, TODAY)
    fields = [
        Field.build("100", "0 ", [("a", "Datuk Usman")]),
        Field.build("245", "10", [("a", "Kajian /"), ("c", "Datuk Usman")]),
        Field.build("700", "0 ", [("a", "Dr. Sari, M.Hum,"), ("e", "penyelia"), ("4", "dgs")]),
    ]
    draft = replace(draft, record=draft.record.replace([], fields))
    assert edited(library, draft).record == draft.record
    both = ("Dr. Sari, M.Hum", "Prof. Ali")
    shown = read_thesis(edited(library, draft, supervisors=both).record)
    assert (shown.author, shown.supervisors) == ("Datuk Usman", both)


@pytest.mark.parametrize("rules", ["malay", "perpusnas", "muhammadiyah"])
def test_real_names_come_back_as_typed_and_file_under_no_title(library, data, rules):
    use_rules(library, rules)
    blank = new_thesis(library, TODAY)
    path = data / "indonesia/theses/trunojoyo-with-supervisors.csv"
    with path.open(encoding="utf-8", newline="") as lines:
        for row in csv.DictReader(lines):
            typed = [clean_line(row[key]).rstrip(" ,") for key in list(row)[2:5]]
            author, supervisors = typed[0], tuple(n for n in typed[1:] if words(n))
            record = edited(library, blank, author=author, supervisors=supervisors).record
            shown = read_thesis(record)
            assert (shown.author, shown.supervisors) == (author, supervisors)
            assert not {words(name[0])[0] for name in names(record)} & {"prof", "dr", "drs", "ir"}


def test_a_list_files_its_people_by_the_librarys_rules_also_when_it_corrects_them(
    library, panggil, tmp_path
):
    use_rules(library, "perpusnas")
    file = tmp_path / "theses.csv"
    rows = "Nama,Judul,Jenjang,Jurusan,Tahun,Pembimbing,Barcode\n"
    rows += "Bismar Siregar,Hukum adat,S2,Hukum,2020,{},000102\n"
    file.write_text(rows.format("Dr. Ani Lubis"), encoding="utf-8")
    panggil("import", file)
    assert names(load_record(library, 1).record) == [["Siregar, Bismar"], ["Lubis, Ani,"]]
    file.write_text(rows.format("Prof. Budi Nasution"), encoding="utf-8")
    panggil("import", file, "--duplicates", "update")
    record = load_record(library, 1).record
    assert names(record)[1:] == [["Nasution, Budi,"]]
    assert read_thesis(record).supervisors == ("Prof. Budi Nasution",)
