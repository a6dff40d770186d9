"""What is asked, and what each answer does. All the rows are invented."""

import pytest

from app.importing import pipeline
from app.importing.pipeline import preview_file
from tests.importing.lists.test_lists import workbook


@pytest.fixture
def run(panggil, tmp_path):
    def importing(content, *options):
        path = tmp_path / "list.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return panggil("import", path, "--json", *options)

    return importing


def barcodes(catalogue):
    return [row["Barcode"] for row in catalogue()]


def test_a_doubtful_column_is_asked_about_and_the_answer_remembered(run, catalogue):
    rows = "Judul,Pengarang,Tanda\nLaut,Dewi Sari,{}\nDarat,Andi Putra,{}\n".format
    guessed = run(rows("1.000201", "1.000202"), "--dry-run")
    assert guessed.json["questions"] == [
        {
            "id": "C",
            "question": "Are “1.000201”, “1.000202” the numbers on your books' stickers?",
            "column": "Tanda",
            "answers": ["yes", "no"],
            "taken": "no",
        }
    ]
    assert guessed.code == 0 and "--answer 'C=yes'" in guessed.err
    assert run(rows("1.000201", "1.000202"), "--answer", "C=yes").json["questions"] == []
    assert run(rows("1.000301", "1.000302")).json["questions"] == []
    assert barcodes(catalogue) == ["1.000201 | 1.000301", "1.000202 | 1.000302"]


def test_a_column_that_she_has_named_is_not_asked_about(run):
    rows = "Judul,Pengarang,Tanda\nLaut,Dewi Sari,1.000201\nDarat,Andi Putra,1.000202\n"
    assert run(rows, "--column", "Tanda=note").json["questions"] == []


def test_the_kind_is_asked_when_it_is_close(run, catalogue):
    rows = "Judul,Penulis\nKajian air,Dewi Sari\nKajian api,Andi Putra\n"
    (question,) = run(rows, "--dry-run").json["questions"]
    assert sorted(question["answers"]) == ["book", "thesis"]
    other = ({"book", "thesis"} - {question["taken"]}).pop()
    run(rows, "--answer", f"kind={other}")
    assert catalogue()[0]["Type"].lower() == other


@pytest.mark.parametrize(
    ("count", "answer", "copies", "is_asked"),
    [
        (1998, "", 6, True),
        (99999, "", 6, True),
        (400, "", 405, True),
        (400, "no", 6, False),
        (1200, "yes", 1205, False),
        (150, "", 155, False),
    ],
)
def test_an_absurd_number_of_copies(run, count, answer, copies, is_asked):
    rows = f"Judul,Penerbit,Jumlah\nLaut,Pena,2\nDarat,Pena,{count}\nUdara,Pena,3\n"
    result = run(rows, "--dry-run", "--answer", f"copies={answer}").json
    asked = [question["question"] for question in result["questions"]]
    assert asked == [f"Do you really have {count} copies of “Darat”?"] * is_asked
    assert (result["copies"], bool(result["problems"])) == (copies, copies == 6)


def test_many_repeated_rows_may_be_copies(run):
    rows = "Judul,Penerbit\n" + "Laut,Pena\n" * 3 + "Darat,Pena\n"
    guessed = run(rows, "--dry-run").json
    assert (guessed["copies"], guessed["questions"][0]["id"]) == (2, "repeats")
    assert run(rows, "--answer", "repeats=yes").json["copies"] == 4


def test_rows_that_differ_only_in_a_remark_may_not_be_copies(run):
    rows = "Judul,Penerbit,Pembaca\nLaut,Pena,a1\nLaut,Pena,b2\nLaut,Pena,c3\nDarat,Pena,a1\n"
    guessed = run(rows, "--dry-run").json
    assert (guessed["copies"], guessed["questions"][0]["id"]) == (4, "repeats")
    assert run(rows, "--answer", "repeats=no").json["copies"] == 2


def test_a_sheet_that_mostly_repeats_another_brings_only_what_is_new(run):
    rows = [["Judul", "Penerbit"], *([title, "Pena"] for title in ("Laut", "Darat", "Udara"))]
    book = workbook(A=rows, B=[*rows, ["Hujan", "Pena"]])
    guessed = run(book, "--dry-run").json
    assert (guessed["read"], guessed["added"], guessed["questions"][0]["id"]) == (4, 4, "B!same")
    assert run(book, "--dry-run", "--answer", "B!same=no").json["copies"] == 7


def test_people_on_a_stray_sheet_come_in_only_if_she_says_so(run):
    book = workbook(Buku=[["Judul"], ["Laut"]], Sheet2=[["Nama", "NIP"], ["Dewi Sari", "1001"]])
    guessed = run(book, "--dry-run").json
    assert (guessed["added"], guessed["questions"][0]["id"]) == (1, "Sheet2!sheet")
    assert run(book, "--answer", "Sheet2!sheet=yes").json["added"] == 2


@pytest.mark.parametrize(
    ("rows", "why"),
    [
        ("Judul,Pengarang\n", "no titles yet"),
        ("Bulan,Jumlah\n1,220\n2,250\n", "No column holds titles"),
        ("Tanggal,Nama,Kelas\n" + "2/1/2023,Dewi Sari,7A\n" * 3, "list of visits"),
    ],
)
def test_a_file_with_nothing_to_import_says_why(run, panggil, rows, why):
    refused = run(rows)
    assert (refused.code, panggil("imports", "--json").json) == (1, [])
    assert why in refused.err


def test_the_totals_are_those_of_the_whole_file(library, tmp_path, monkeypatch):
    monkeypatch.setattr(pipeline, "PREVIEWED", 3)
    path = tmp_path / "list.csv"
    rows = "".join(f"Laut {n},Pena,2,{'551' * (n < 4)}\n" for n in range(6))
    path.write_text(f"Judul,Penerbit,Jumlah,DDC\n{rows},Pena,1,551\n", encoding="utf-8")
    assert not preview_file(library, path).is_whole_file
    whole = preview_file(library, path, whole=True)
    assert (whole.totals.line, whole.totals.lacking) == ("6 new titles, 12 new copies.", 2)
    assert whole.totals.left_out == ["Row 8 is left out: It has no title."]
    assert [record.title for record in whole.records] == ["Laut 0", "Laut 1", "Laut 2"]


def test_of_two_columns_of_titles_the_one_that_reads_as_titles_is_offered(run, catalogue):
    rows = "title,fix_title,author\n2021-05-16-Salt-Roads,Salt Roads,Tom Avery\n"
    (question,) = run(rows, "--dry-run").json["questions"]
    assert (question["column"], question["taken"]) == ("fix_title", "no")
    run(rows, "--answer", "B=yes")
    assert catalogue()[0]["Title"] == "Salt Roads"
