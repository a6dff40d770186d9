import pytest

from app.assist.thesis_pdf import library_terms
from app.assist.thesis_pdf.library_terms import (
    files_to_review,
    free_department_code,
    listed_department,
)
from app.catalogue.list_editing import save_entry
from app.catalogue.lists import entries
from app.common.errors import RefusedError
from app.marc.linked_file import linked_file, with_linked_file
from app.marc.record import Field, Record
from tests.support.thesis_pages import case_named, typeset


def test_the_narrowest_listed_unit_is_the_department(library):
    save_entry(library, "department", "FT", "Fakultas Teknik")
    save_entry(library, "department", "TK", "Jurusan Teknik Kimia")
    assert listed_department(library, ["Teknik Kimia", "Teknik"]).code == "TK"
    assert listed_department(library, ["Teknik Fisika", "Teknik"]).code == "FT"
    assert listed_department(library, ["Hukum"]) is None
    assert free_department_code(library, "Teknik dan Komputer") == "TK2"


def test_a_folder_gives_its_pdfs_in_the_order_she_sees(library, tmp_path, monkeypatch):
    with pytest.raises(RefusedError, match="no PDF"):
        files_to_review(library, [tmp_path])
    (tmp_path / "z").mkdir()
    for name in ("t10.pdf", "T2.PDF", "._t10.pdf", "notes.txt", "z/a.pdf"):
        (tmp_path / name).touch()
    assert [p.name for p in files_to_review(library, [tmp_path])] == ["T2.PDF", "t10.pdf", "a.pdf"]
    monkeypatch.setattr(library_terms, "MOST_FILES", 2)
    with pytest.raises(RefusedError, match="smaller folder"):
        files_to_review(library, [tmp_path])


def test_a_link_keeps_odd_names_and_leaves_web_links_alone(tmp_path):
    record = Record(" " * 24, (Field.build("856", "40", [("u", "https://example.org/1")]),))
    path = tmp_path / "Bab #1 100% é?.pdf"
    linked = with_linked_file(record, path)
    assert (linked_file(record), linked_file(linked)) == (None, path)
    assert with_linked_file(linked, None) == record


def test_the_command_needs_no_library(panggil, tmp_path, home):
    path = typeset(case_named("UGM", 1), tmp_path / "a.pdf")
    found = panggil("read-pdf", path, "--json").json
    assert list(found)[:5] == ["title", "author", "year", "level", "department"]
    assert (found["title"], found["author"]) == ("RANCANG BANGUN ROBOT PEMADAM API", "Sutarno")
    assert (found["level"], found["department"]) == ("Sm", "Teknik Elektro")
    assert found["abstract"].startswith("Penelitian rekaan") and len(found["supervisors"]) == 2
    assert "Title: Rancang bangun robot pemadam api\n" in panggil("read-pdf", "--recase", path).out
    assert not list(home.glob("*.panggil"))


def test_the_command_gives_the_library_s_own_level_code(panggil, library, tmp_path):
    bachelor = next(entry for entry in entries(library, "level") if entry.code == "Sm")
    save_entry(library, "level", "S1", bachelor.name, bachelor.id)
    path = typeset(case_named("UGM"), tmp_path / "a.pdf")
    assert panggil("read-pdf", path, "--json").json["level"] == "S1"


def test_the_command_refuses_in_one_sentence(panggil, tmp_path):
    outcome = panggil("read-pdf", typeset(case_named("UM"), tmp_path / "a.pdf", encrypt="x"))
    assert (outcome.code, outcome.out) == (1, "") and "locked" in outcome.err


def test_the_command_says_that_a_folder_is_a_folder(panggil, tmp_path):
    outcome = panggil("read-pdf", tmp_path)
    assert outcome.code == 1 and f"“{tmp_path.name}” is a folder" in outcome.err
