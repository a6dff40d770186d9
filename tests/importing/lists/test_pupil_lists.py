"""Member lists field by field, and what must never be stored from them. All names are invented."""

import sqlite3
from contextlib import closing

import openpyxl
import pytest

from app.circulation.members.categories import categories
from app.circulation.members.membership import member, member_with_card


@pytest.fixture
def case(data):
    return lambda name: data.parent / "cases" / "lists" / name


@pytest.fixture
def members(library):
    def details(*fields):
        with closing(sqlite3.connect(library.path)) as file:
            ids = [key for (key,) in file.execute("SELECT id FROM members ORDER BY id")]
        found = [member(library, key).details for key in ids]
        return [tuple(getattr(each, field) for field in fields) for each in found]

    return details


def everything_kept(library, result):
    """The library's tables, the result, and any file of rejected rows."""
    with closing(sqlite3.connect(library.path)) as file:
        tables = [n for (n,) in file.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
        rows = [file.execute(f'SELECT * FROM "{name}"').fetchall() for name in tables]
    rejects = result.rejects_file.read_text(encoding="utf-8") if result.rejects_file else ""
    return f"{rows} {result} {rejects}".lower()


def test_dapodik(bring, library, members, case):
    before = categories(library)
    result = bring(case("13-dapodik.xlsx"))
    assert members("card", "programme", "phone", "note", "particulars") == [
        (f"260{n}", room, f"08120000000{n}", "", "")
        for n, room in enumerate(("7A", "7B", "8A", "9C"), 1)
    ]
    assert members("name", "address")[0] == (
        "ARGA CONTOH PUTRA",
        "Jl. Contoh 1, RT 1, RW 2, Krajan, Sukacontoh, Kec. Contoh, 99999",
    )
    assert (categories(library), result.problems) == (before, [])
    kept = everything_kept(library, result)
    assert [w for w in ("990101", "islam", "500,000", "miskin", "ayah contoh") if w in kept] == []
    assert any("private" in note and "Agama" in note for note in result.notes)


def test_idme(bring, library, members, case):
    before = categories(library)
    result = bring(case("14-idme.xlsx"))
    assert members("card", "name", "programme", "phone") == [
        ("241200000001", "AMIR BIN CONTOH", "TAHUN SATU BESTARI", "0120000011"),
        ("241200000002", "BALQIS BINTI CONTOH", "TAHUN EMPAT BESTARI", "0120000012"),
        ("241200000003", "CHONG CONTOH", "TAHUN ENAM CERDIK", "0120000013"),
        ("241200000004", "DEVI A/P CONTOH", "TAHUN ENAM BESTARI", "0120000014"),
    ]
    (address, particulars), *_others = members("address", "particulars")
    assert address == "NO 1, JALAN CONTOH, TAMAN CONTOH, 99999, BANDAR CONTOH, DAERAH CONTOH, PERAK"
    assert particulars.endswith("penjaga 2: 0120000021")
    assert (categories(library), result.problems) == (before, [])
    kept = everything_kept(library, result)
    assert [w for w in ("80010199", "pendengaran", "2500.00", "bank contoh") if w in kept] == []


def test_a_register_without_the_schools_own_numbers_uses_the_national_ones(
    bring, members, case, tmp_path
):
    book = openpyxl.load_workbook(case("13-dapodik.xlsx"))
    book.active["C8"] = book.active["C9"] = None
    book.save(tmp_path / "new.xlsx")
    bring(tmp_path / "new.xlsx")
    assert members("card") == [(f"013000000{n}",) for n in range(1, 5)]


def test_registration_numbers_and_no_pin(bring, library, members, case):
    result = bring(case("10-member-number-and-pin.csv"))
    assert members("card", "name", "intake", "programme", "particulars") == [
        ("250000001", "RINA LESTARI", "2025", "ARSITEKTUR", ""),
        ("250000002", "JOKO PRABOWO", "2025", "MANAJEMEN", ""),
        ("250000003", "DEWI ANGGRAINI", "2024", "FISIKA", ""),
    ]
    assert any(note.endswith(": PIN.") for note in result.notes)


def test_students_with_supervisors_but_no_titles_are_members(bring, catalogue, members, case):
    bring(case("09-no-title-column.csv"))
    assert catalogue() == []
    assert members("card", "name", "phone") == [
        ("K0001", "Rina Lestari", "081200000001"),
        ("K0002", "Joko Prabowo", "081200000002"),
        ("K0003", "Dewi Anggraini", "081200000003"),
    ]


def test_a_schools_typed_list(bring, members, case):
    lines = case("pupils.csv").read_text(encoding="utf-8-sig").splitlines()[3:]
    rows = [line.split(";") for line in lines if line[:1].isdigit()]
    bring(case("pupils.csv"))
    assert members("card", "name", "programme", "address") == [
        (row[1], " ".join(row[3].split()), row[5], row[8]) for row in rows
    ]
    assert [phone[-8:] for (phone,) in members("phone")] == [row[9][-8:] for row in rows]


def test_namesakes_with_other_addresses_are_two_people(bring, members, case):
    bring(case("16-same-name-members.csv"))
    again = bring(case("16-same-name-members.csv"))
    assert members("name", "email", "programme") == [
        ("RINA LESTARI", "rina.a@example.org", "X"),
        ("JOKO PRABOWO", "joko@example.org", "X"),
        ("RINA LESTARI", "rina.b@example.org", "X"),
    ]
    assert again.counts == {"skipped": 3}


def test_namesakes_with_other_phones_are_two_and_a_repeated_row_is_remarked_on(bring, members):
    result = bring(
        "Nama,Kelas,Telefon\nSiti Aminah,4A,0121111111\nSiti Aminah,4A,0122222222\n"
        "Siti Aminah,4A,0122222222\n"
    )
    assert members("phone") == [("0121111111",), ("0122222222",)]
    assert [problem.place for problem in result.problems] == ["Row 3", "Row 4"]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Agama", "Sapta Darma"),
        ("Riwayat Penyakit", "epilepsi"),
        ("Kategori OKU", "fizikal"),
        ("golongan_darah", "ab+"),
        ("PendapatanBapa", "3750.50"),
        ("No. Rek", "7712345"),
        ("Kata Laluan", "rahsia9"),
        ("NIK Ibu", "3301019901800001"),
        ("No. KP Penjaga", "800101-99-5511"),
        ("Keterangan", "tunarungu"),
        ("Kategori", "Asma"),
        ("Lain", "3301019901800001"),
        ("Lain", "Rp 750.000"),
        ("", "Katolik"),
    ],
)
def test_a_private_column_is_kept_nowhere_even_for_a_row_that_fails(bring, library, heading, cell):
    rows = [
        f"{n},{name},7A,{cell}"
        for n, name in ((101, "Rina Sari"), (101, "Joko Adi"), (103, "Dewi Ayu"))
    ]
    result = bring("\n".join([f"NIS,Nama,Kelas,{heading}", *rows]))
    assert result.counts == {"added": 2, "failed": 1}
    assert cell.lower() not in everything_kept(library, result)
    assert any(note.endswith(f": {heading or 'D'}.") for note in result.notes)


def test_a_parents_number_under_a_shared_heading_is_not_the_members(bring, library, members):
    result = bring(
        "Nama Siswa,Kelas,Orang Tua,,\n,,Nama,NIK,No HP\n"
        "Rina Sari,7A,Pak Hadi,3301019901800001,081200000001\n"
        "Joko Adi,7B,Pak Agus,3301019901800002,081200000002\n"
    )
    assert members("name", "phone") == [("Rina Sari", "081200000001"), ("Joko Adi", "081200000002")]
    assert [w for w in ("33010199", "pak hadi") if w in everything_kept(library, result)] == []


def test_she_may_ask_for_a_private_column(bring, library):
    result = bring("NIS,Nama,Alergi\n101,Rina Sari,debu\n", meanings={"Alergi": "note"})
    assert member_with_card(library, "101").details.particulars == "Alergi: debu"
    assert not any("private" in note for note in result.notes)
