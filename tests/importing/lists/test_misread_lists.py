"""Small lists in the shapes of real ones, with invented rows, and six libraries' own files."""

from pathlib import Path

import pytest

from app.catalogue.lists import entries
from app.common.errors import RefusedError

LISTS = Path(__file__).parents[2] / "fixtures" / "lists"
SOIL, STATISTICS, WATER = "Dasar Ilmu Tanah", "Belajar Statistika", "Kimia Air"
THREE = ["Ratna Wulandari", "Budi Hartono", "Sri Rahayu"]
ISBNS = ["9780306406157", "9780140449136", "9789793062792"]
STICKERS = ["NF001 | NF002 | NF003", "NF004 | NF005", "NF006"]
NEW_BARCODES = ["000001", "000002", "000003"]
HEADINGLESS = {
    "Author": ["Wulandari, Ratna", "Hartono, Budi", "Rahayu, Sri", "Salim, Agus"],
    "Place": ["Yogyakarta", "Jakarta", "Bandung", "Jakarta"],
    "Publisher": ["Pustaka Nusa", "Media Cerdas"] * 2,
    "Year": ["2015", "2020", "2011", "2018"],
    "Class number": ["631", "519", "546", "343"],
    "Call number": ["631 WUL d", "519 HAR b", "546 RAH k", "343 SAL h"],
    "Barcode": ["KB-0001", "KB-0002", "KB-0003", "KB-0004"],
    "Notes": [""] * 4,
}
FROM_A_PROGRAM = {
    "Title": ["The Quiet Harbour", "Salt Roads", "A Winter Garden"],
    "Other authors": [""] * 3,
    "Publisher": ["North Press", "North Press", "Elm Books"],
    "Year": ["2001", "2010", "2015"],
    "Barcode": NEW_BARCODES,
    "Size": [""] * 3,
    "Series": [""] * 3,
}
RIGHT = {
    "books-with-supplier.csv": {
        "Author": THREE,
        "Copies": ["3", "2", "4"],
        "Source": ["Toko Nusa", "Toko Nusa", "CV Cerdas"],
        "Notes": ["Kelas: 10", "Kelas: 12", "Kelas: 10"],
    },
    "books-with-synopsis.csv": {
        "Author": THREE,
        "Year": ["2025", "2019", "2017"],
        "ISBN": ISBNS,
        "Pages": ["216 p.", "180 p.", "96 p."],
    },
    "books-with-file-type.csv": {
        "Title": [SOIL, STATISTICS, WATER],
        "Author": THREE,
        "Barcode": STICKERS,
        "Call number": ["631.4 RAT d", "519.5 BUD b", "546.22 SRI k"],
    },
    "barcodes-in-unknown-column.csv": {"Author": THREE, "Barcode": STICKERS},
    "title-ids.csv": {
        "Barcode": [
            "000001 | 000002 | 000003",
            "000004 | 000005",
            "000006 | 000007 | 000008 | 000009",
        ],
        "ISBN": ISBNS,
        "Notes": ["ID buku: 9780306406157", "ID buku: 99001", "ID buku: 99002"],
    },
    "sheet-without-headings.xlsx": {
        "Barcode": [*HEADINGLESS["Barcode"], "KB-0005"],
        "Call number": [*HEADINGLESS["Call number"], "912 LES a"],
        "Author": [*HEADINGLESS["Author"], "Lestari, Rina"],
    },
    "no-headings-split-name.csv": HEADINGLESS,
    "letter-sections-initials.csv": {
        "Title": ["Asas Hukum Tanah", "Aturan Pajak Daerah", "Belajar Hukum Pidana"],
        "Class number": ["346.04", "343.04", "345"],
        "Call number": ["346.04 WUL", "343.04 HAR", "345 RAH"],
        "Location": ["2A", "5F", "1E"],
    },
    "year-typo.csv": {"Year": ["2015", "", "2011"], "Notes": ["", "Tahun terbit: 20132", ""]},
    "registration-number.csv": {
        "Title": [SOIL, WATER],
        "Barcode": ["1.000201 | 1.000202 | 1.000203", "1.000204"],
    },
    "no-siri.csv": {
        "Barcode": ["00101 | 00102", "00103"],
        "Call number": ["F AMI", "500 LIM"],
        "Source": ["PCG", "Hadiah"],
        "Price": ["12.50", "20.00"],
        "Date received": ["2021-03-04", "2022-11-25"],
    },
    "copy-date-splits-title.csv": {"Title": [SOIL, WATER], "Copies": ["3", "1"], "Notes": ["", ""]},
    "class-in-kategori.csv": {"Class number": ["800", "200", "300"], "Author": THREE},
    "goodreads.csv": FROM_A_PROGRAM
    | {"ISBN": ["0306406152 | 9780306406157", "", "0140449132 | 9780140449136"]},
    "calibre.csv": FROM_A_PROGRAM
    | {"Names as printed": ["Mara Ellison", "Tom Avery", "Lena Brook"]},
    "librarything.tsv": FROM_A_PROGRAM
    | {
        "Author": ["Ellison, Mara", "Avery, Tom", "Brook, Lena"],
        "ISBN": ["0306406152", "", "0140449132"],
        "Class number": ["813", "910", "635"],
    },
    "name-with-nim.csv": {
        "Type": ["Thesis"] * 3,
        "Author": ["Rina Lestari", "Joko Prabowo", "Dewi Anggraini"],
        "Notes": [f"Author: 302000000{number}" for number in (1, 2, 3)],
    },
    "authors-between-commas.csv": {
        "Author": ["Ratna Wulandari", "Rina Ayu Lestari", "Agus S"],
        "Other authors": [
            "Budi Hartono | Sri Rahayu",
            "Joko Prabowo",
            "Dewi Anggraini | Hadisusanto",
        ],
    },
    "same-list-on-two-sheets.xlsx": {"Copies": ["2", "1", "1"], "Location": ["2A", "1E", "1E"]},
}


@pytest.mark.parametrize("name", RIGHT)
def test_a_small_list_is_right_with_no_question(bring, catalogue, library, name):
    result = bring(LISTS / name)
    rows = catalogue()
    right = {"Type": ["Book"] * len(rows), **RIGHT[name]}
    assert {heading: [row[heading] for row in rows] for heading in right} == right
    assert (result.questions, entries(library, "department")) == ([], [])
    assert [problem.place for problem in result.problems] == ["Row 3"] * (name == "year-typo.csv")


def test_a_list_of_loans_adds_nothing_and_says_why(panggil, catalogue):
    refused = panggil("import", LISTS / "loans.csv")
    assert (refused.code, catalogue()) == (1, [])
    assert "list of loans" in refused.err
    assert panggil("import", LISTS / "loans.csv", "--kind", "book", "--json").json["copies"] == 3


def test_students_with_no_titles_are_not_theses(bring, catalogue):
    with pytest.raises(RefusedError, match="No column holds titles"):
        bring("Pembimbing Skripsi,Progres\nHadi Susanto,Proses\nSri Rahayu,Proses\n")
    assert (bring(LISTS / "no-title-column.csv").counts, catalogue()) == ({"added": 3}, [])


REAL = {
    "textbooks-with-supplier.xlsx": (8, 405),
    "college-copies-by-row.xlsx": (149, 209),
    "school-with-title-ids.csv": (162, 3800),
    "class-in-kategori.csv": (2508, 2522),
    "law-library-letter-sections.csv": (2295, 2663),
    "slims-own-headings.csv": (1196, 3128),
}
A_RECORD_OF_EACH = {
    "textbooks-with-supplier.xlsx": {
        "Title": "MATEMATIKA SMA/MA KLS.12/KM",
        "Names as printed": "B.K.Noormandi",
        "Year": "2019",
        "Copies": "80",
        "Source": "Erlangga",
        "Supervisors": "",
    },
    "college-copies-by-row.xlsx": {
        "Barcode": "1.000176 | 1.0001765",
        "Names as printed": "ADI KUSRIANTO",
        "Publisher": "ELEX MEDIA KOMPUTINDO",
        "Year": "2000",
        "ISBN": "979-20-1828-X",
        "Class number": "005.3",
    },
    "school-with-title-ids.csv": {
        "Title": "Lampung Sai Bumi Ruwa Jurai",
        "Names as printed": "Firman Sujadi",
        "Publisher": "Cita Insan Madani",
        "Year": "2014",
        "ISBN": "9786021913635",
        "Barcode": " | ".join(f"{number:06}" for number in range(1, 72)),
    },
    "class-in-kategori.csv": {
        "Title": "Aqidatul Awwam",
        "Names as printed": "Ahmad Marzuqi al-Maliki",
        "Publisher": "Menara Kudus",
        "Place": "Kudus",
        "Year": "",
        "Class number": "200",
    },
    "law-library-letter-sections.csv": {
        "Title": "Agama Dan Modernisasi Politik (Suatu Kajian Analitis)",
        "Names as printed": "Donald Eugene Smith",
        "Publisher": "Rajawali Pers",
        "Place": "Jakarta",
        "Year": "1985",
        "Class number": "297.6",
        "Call number": "297.6 SMI",
        "Location": "1E",
    },
    "slims-own-headings.csv": {
        "Title": "Statistika Untuk Kimia Analitik",
        "Names as printed": "Miller, J C",
        "Publisher": "ITB",
        "Place": "BANDUNG",
        "Year": "1991",
        "ISBN": "979-8001-48-6",
        "Call number": "519.5 MIL s",
        "Subjects": "KIMIA",
        "Barcode": " | ".join(f"NF0{number}" for number in range(103127, 103143)),
    },
}


@pytest.mark.parametrize("name", REAL)
def test_a_real_list_is_right_with_no_question(bring, catalogue, data, name):
    result = bring(data / "indonesia" / "real-lists" / name)
    rows, right = catalogue(), A_RECORD_OF_EACH[name]
    assert (len(rows), result.copies, result.questions) == (*REAL[name], [])
    assert {row["Type"] for row in rows} == {"Book"}
    assert not any(row["Title"].startswith("HURUF ") for row in rows)
    assert not any("Tahun terbit: 20132" in row["Notes"] and row["Year"] for row in rows)
    found = [{heading: row[heading] for heading in right} for row in rows]
    assert right in found
