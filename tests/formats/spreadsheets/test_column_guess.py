"""Layouts as libraries and other programs have them. All the rows are invented."""

import csv

import pytest

from app.formats.spreadsheets.column_guess import guess_columns
from app.formats.spreadsheets.grid import Row, Sheet
from app.formats.spreadsheets.header_row import find_table


def guess(text):
    rows = [Row(number, cells) for number, cells in enumerate(csv.reader(text.splitlines()), 1)]
    table = find_table(Sheet("", rows))
    return guess_columns(table.headings, [row.cells for row in table.rows])


LAYOUTS = {
    "vague headings": (
        "Kode,Nama,Karya,Terbitan,Th,Jml\n"
        "813/SAR/h,Hujan di Desa,Dewi Sari,Pustaka Nusa,2005,3\n"
        "959.8/PUT/s,Sejarah Kota,Andi Putra,Cerdas,2008,1",
        "book call_number title author publisher year copies",
    ),
    "two rows of headings, with ticks and a count of titles": (
        "No,Nomor,,Judul Buku,Asal,,Jumlah,\n,Induk,Klas,,Beli,Hadiah,Judul,Eks\n"
        "1,001/SD/20,813,Hujan,v,,1,1\n2,002/SD/20,510,Matematika,,v,1,1\n3,003/SD/20,420,Kata,v,v,1,1",
        "book ignore barcode class title note note note copies",
    ),
    "a count that is the title's total": (
        "Kode Buku,Judul,Jumlah\nB01,Laut,2\nB02,Laut,2\nB03,Darat,1",
        "book barcode title ignore",
    ),
    "one code for many copies": (
        "Kode Buku,Judul,Stok\nB01,Laut,4\nB02,Darat,7",
        "book note title copies",
    ),
    "a known word within another heading": (
        "Judul,Jumlah Rusak,Nama Pemberi,Deskripsi,Tahun Lahir Penulis,ID Penerbit\n"
        "Laut,3,Budi Hartono,Kisah nelayan,1970,3\nDarat,2,Sri Rahayu,Kisah petani,1981,4",
        "book title note note abstract note note",
    ),
    "the author twice": (
        'Title,Author,Filed under\nSalt Roads,Tom Avery,"Avery, Tom"',
        "book title author ignore",
    ),
    "a program's names": (
        "book_id,name,writer,num_pages,published_at\n"
        "a1f3,Hujan,Dewi Sari,320,2016-01-28T00:00:00.000Z\n"
        "b2c9,Filosofi Kopi,Andi Putra,346,2018-11-26",
        "book note title author pages year",
    ),
    "books that say which are out": (
        "Judul,Penulis,Peminjam,Tgl Pinjam\nLaut,Dewi Sari,Budi Hartono,2/1/2024\n"
        "Darat,Andi Putra,,\nUdara,Sri Rahayu,,",
        "book title author note note",
    ),
    "final-year projects": (
        "Matric No,Student,Project,SV,Session\n"
        "A170001,Aina binti Zaki,Smart Parking Using IoT,Dr. Azman Yusof,2021/2022\n"
        "A170002,Tan Wei Jie,An App for Food Waste,Prof. Siti Hajar,2021/2022",
        "thesis note author title supervisors year",
    ),
    "theses that are shelved like books": (
        "Judul,Pengarang,Penerbit,No. Panggil,Jumlah,Tanggal\n"
        + "\n".join(
            f"Pengaruh pupuk terhadap hasil padi di Desa Contoh pada musim ke {n},"
            f"Dewi Sari,Universitas Contoh,633 SAR p,1,2019-07-0{n}"
            for n in range(1, 9)
        ),
        "thesis title author publisher call_number copies year",
    ),
    "rows packed into one cell each": (
        '"No,Judul,Pengarang"\n"1,Laut,""Sari, Dewi"""\n"2,Darat,Andi Putra"',
        "book ignore title author",
    ),
    "members by given and family name": (
        "NIS,Nama Depan,Nama Belakang,Password\n1001,Dewi,Sari,x1\n1002,Andi,Putra,y2",
        "member card given_name family_name ignore",
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_layout_is_understood_without_a_doubt(name):
    text, right = LAYOUTS[name]
    found = guess(text)
    assert (" ".join([found.kind, *found.meanings]), found.doubts, found.other_kind) == (
        right,
        [],
        "",
    )


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("loans", "nim,id_buku,tanggal_pinjam\n1001,46,2024-04-09\n1002,83,2024-04-12"),
        (
            "loans",
            "Nama,Kelas,Judul Buku,Tanggal,Kembali\n"
            "Dewi Sari,7A,Laut,2/1/2023,\nAndi Putra,7B,Darat,2/1/2023,",
        ),
        ("loans", "Judul,Status\nLaut,Borrowed\nLaut,Queue\nDarat,Returned"),
        ("visits", "Tanggal,Nama,Kelas\n" + "2/1/2023,Dewi Sari,7A\n3/1/2023,Andi Putra,7B\n" * 2),
        ("none", "Kode Barang,Nama Barang,Mei\nRK-16,Sabun cuci,220\nRK-12,Gula pasir,250"),
        ("none", "Duration,Pulse\n60,110\n45,117\n30,100"),
    ],
)
def test_what_is_no_list_of_titles_or_members(kind, text):
    assert guess(text).kind == kind


def test_the_order_of_the_columns_does_not_matter():
    rows = [
        ["KB-0001", "Dasar Ilmu Tanah", "Ratna Wulandari", "Pustaka Nusa", "Solo", "2015", "631.4"],
        ["KB-0002", "Kimia untuk Pemula", "Budi Hartono", "Media Cerdas", "Bandung", "2020", "540"],
    ]
    right = ["barcode", "title", "author", "publisher", "place", "year", "class"]
    for turn in range(len(right)):
        turned = [row[turn:] + row[:turn] for row in rows]
        assert guess_columns([""] * len(right), turned).meanings == right[turn:] + right[:turn]
