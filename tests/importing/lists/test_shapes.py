"""Cells and rows that hold more, or less, than one value. All the rows are invented."""

import pytest

from tests.importing.lists.test_lists import workbook


def fields(rows, *headings):
    return [tuple(row[heading] for heading in headings) for row in rows]


@pytest.mark.parametrize(
    ("headings", "cells", "right"),
    [
        ("Klasifikasi", "813 SAR l", ("813", "813 SAR l")),
        ("Klasifikasi,Inisial Pengarang,Huruf Judul", "5.1,SAR,l", ("005.1", "005.1 SAR l")),
        ("No. Panggil,Inisial", '"614,5",SAR', ("614.5", "614.5 SAR")),
        ("No. Pengkelasan", "F ROS", ("", "F ROS")),
        ("DDC", "Sastra (800)", ("800", "800 L389")),
        ("DDC", "657.028.5", ("657.0285", "657.0285 L389")),
    ],
)
def test_a_class_and_its_letters(bring, catalogue, headings, cells, right):
    bring(f"Judul,{headings}\nLaut,{cells}\n")
    assert fields(catalogue(), "Class number", "Call number") == [right]


def test_a_name_in_two_columns(bring, catalogue):
    bring(
        "Judul Buku,Nama Depan,Nama Belakang\nLaut,Ratna,Wulandari\n"
        "Darat,Ali,bin Abu\nAir,,Sutejo\n"
    )
    assert fields(catalogue(), "Names as printed") == [
        ("Wulandari, Ratna",),
        ("Ali bin Abu",),
        ("Sutejo",),
    ]


def test_a_whole_description_in_one_cell(bring, catalogue):
    bring('Nomor Barcode,Data Bibliografis\n0001,"Atlas SD/MI / Dewi Sari ; Solo : Pena, 2005"\n')
    shown = fields(catalogue(), "Title", "Author", "Place", "Publisher", "Year")
    assert shown == [("Atlas SD/MI", "Dewi Sari", "Solo", "Pena", "2005")]


def test_markup_is_taken_out_but_other_brackets_stay(bring, catalogue):
    bring(
        "Judul,Sinopsis\nTom &amp; <i>Ana</i>,<p>Satu.</p><p>Dua<br>tiga&nbsp;kali.</p>\n"
        "Tag <b> dan x<y,R&D\n"
    )
    shown = fields(catalogue(), "Title", "Abstract")
    assert shown == [("Tom & Ana", "Satu.\nDua\ntiga kali."), ("Tag <b> dan x<y", "R&D")]


@pytest.mark.parametrize("year", ["20132", "2913", "209", "1015"])
def test_a_mistyped_year_is_flagged(bring, catalogue, year):
    (problem,) = bring(f"Judul,Tahun,Penerbit\nLaut,{year},Pena\n").problems
    assert year in problem.message and catalogue()[0]["Year"] == ""


def test_a_column_of_excel_dates_gives_years(bring, catalogue):
    bring("Judul,Tanggal Terbit,Penerbit\nLaut,43729,Pena\nDarat,36600,Pena\n")
    assert fields(catalogue(), "Year") == [("2019",), ("2000",)]


def test_sections_give_their_class_and_shelf(bring, catalogue):
    bring(
        "No,Judul,Pengarang,Penerbit\n,200 AGAMA,,\n,Rak 2,,\n1,Doa,Dewi Sari,Pena\n"
        "2,100 Tokoh Dunia,Andi Putra,Pena\n,800 - Kesusastraan,,\n3,Huruf A,Sri Rahayu,Pena\n"
    )
    assert fields(catalogue(), "Title", "Class number", "Location") == [
        ("Doa", "200", "Rak 2"),
        ("100 Tokoh Dunia", "200", "Rak 2"),
        ("Huruf A", "800", "Rak 2"),
    ]


def test_the_copies_of_one_title_however_they_were_typed(bring, catalogue):
    bring(
        "No. Induk,Judul,Pengarang,Penerbit,Edisi\nB1,Laut,Dewi Sari,,\nB2,LAUT,Dewi Sari,Pena,\n"
        "B3,,,,\nB4,Laut,Dewi Sari,Pena,Revisi\n"
    )
    shown = fields(catalogue(), "Title", "Publisher", "Barcode")
    assert shown == [("Laut", "Pena", "B1 | B2 | B3"), ("Laut", "Pena", "B4")]


def test_a_row_with_its_own_running_number_is_another_copy(bring, catalogue):
    rows = "No,Judul,Penerbit\n1,Laut,Pena\n2,Laut,Pena\n"
    assert (bring(rows).copies, bring(rows).copies, len(catalogue())) == (2, 0, 1)


def test_sheets_with_the_same_titles_but_other_copies_both_come_in(bring):
    def sheet(*barcodes):
        return [["Judul", "Barcode"], *zip(("Laut", "Darat"), barcodes, strict=True)]

    result = bring(workbook(A=sheet("B1", "B2"), B=sheet("B3", "B4")))
    assert (result.counts["added"], result.copies, result.notes) == (2, 4, [])


ZOTERO = (
    "Key,Item Type,Publication Year,Author,Title,Publication Title,ISBN,Date,Pages,Language,Type\n"
    '9UZA6P85,thesis,2019,"Sari, Dewi",Kajian air,,,2019-03,,id,Skripsi\n'
    '94N4QCG9,thesis,2020,"Putra, Andi",Kajian api,,,2020,,en-GB,PhD Thesis\n'
    '9XI7CC85,book,2001,"Ellison, Mara; Avery, Tom",Salt Roads,,'
    "978-0-306-40615-7 0-306-40615-2,2001,5-9,en,\n"
)


def test_zotero(bring, catalogue):
    result = bring(ZOTERO)
    assert fields(
        catalogue(), "Type", "Level", "Author", "Year", "Language", "Barcode", "ISBN"
    ) == [
        ("Thesis", "Bachelor", "Sari, Dewi", "2019", "ind", "000001", ""),
        ("Thesis", "Doctorate", "Putra, Andi", "2020", "eng", "000002", ""),
        ("Book", "", "Ellison, Mara", "2001", "eng", "000003", "978-0-306-40615-7 | 0-306-40615-2"),
    ]
    assert result.problems == [] and "Key, Date, Pages" in result.notes[0]


@pytest.mark.parametrize("headings", ["Title\n", "Judul,Jenis\n", ""])
def test_titles_that_read_like_headings_are_not_lost(bring, headings):
    rows = "".join(f"Buku {n}{',Novel' * (',' in headings)}\n" for n in range(12))
    assert bring(headings + rows).counts == {"added": 12}


def test_words_for_nothing_are_no_values(bring, catalogue):
    bring(
        "Judul,Penulis,Penerbit,Deskripsi,Halaman,Status\n"
        "Unknown Soldier,Unknown author,Tidak Diketahui,Deskripsi tidak tersedia.,0,Tidak ada\n"
    )
    shown = fields(
        catalogue(), "Title", "Author", "Publisher", "Abstract", "Pages", "Note on the copy"
    )
    assert shown == [("Unknown Soldier", "", "", "", "", "Status: Tidak ada")]


def test_a_cell_loses_a_caption_that_repeats_its_heading(bring, catalogue):
    bring(
        "judul,penulis,dosen_pembimbing_1,dosen_pembimbing_2\n"
        "Bahasa: suatu kajian,Penulis : Dewi Sari,Dosen Pembimbing I :Andi Putra,Pembimbing II :\n"
    )
    shown = fields(catalogue(), "Title", "Author", "Supervisors")
    assert shown == [("Bahasa: suatu kajian", "Dewi Sari", "Andi Putra")]
