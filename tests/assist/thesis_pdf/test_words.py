import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.assist.thesis_pdf.abstracts import abstracts_of
from app.assist.thesis_pdf.imprint import units_of, university_of
from app.assist.thesis_pdf.names import looks_like_name
from app.assist.thesis_pdf.page_layout import Page, Word, lines_of
from app.assist.thesis_pdf.recase import is_in_capitals, name_case, sentence_case, title_case
from app.assist.thesis_pdf.supervisors import supervisors_of
from app.assist.thesis_pdf.title_page import read_title_page, years_in

PIECES = (
    "oleh by Nama : ( ) - . , Pembimbing I Dr. Ali bin 2019 NIM ABSTRAK Abstract: Keywords: dan"
)
PIECES += " © Fakultas University of SKRIPSI Judul 1. “ ß ´ supervised"


@pytest.mark.parametrize(
    ("printed", "prose", "recased"),
    [
        (
            "KAJIAN AIR DI SUNGAI LANGAT",
            "Air di Sungai Langat, dan air hujan",
            "Kajian air di Sungai Langat",
        ),
        ("PETANI DI KABUPATEN SLEMAN", "", "Petani di Kabupaten Sleman"),
        ("SISTEM BERBASIS PHP DAN MYSQL", "dengan MySQL", "Sistem berbasis PHP dan MySQL"),
        (
            "SUPPORT VECTOR MACHINE (SVM) AND COVID-19",
            "",
            "Support vector machine (SVM) and COVID-19",
        ),
        ("PERTUMBUHAN Oryza sativa DI JAWA BARAT", "", "Pertumbuhan Oryza sativa di Jawa Barat"),
        ("WOMEN'S WORK: A STUDY", "", "Women's work: a study"),
    ],
)
def test_sentence_case_keeps_names_and_short_forms(printed, prose, recased):
    assert is_in_capitals(printed) and sentence_case(printed, prose) == recased


def test_title_case_leaves_small_words_small():
    assert title_case("THE USE OF GIS: A STUDY IN BALI") == "The Use of GIS: A Study in Bali"


@pytest.mark.parametrize(
    "name",
    [
        *("Nik Aziz bin Nik Mat", "Kavitha a/p Raman", "Mas'ud", "Ian McKay", "Sean O'Neil"),
        *("Yang Ke Xin", "Dimas Putra Utama", "Law Siew Fang", "Siti Nur 'Aisyah"),
    ],
)
def test_a_name_is_known_in_capitals_and_gets_its_case_back(name):
    assert looks_like_name(name.upper()) and name_case(name.upper()) == name


@pytest.mark.parametrize("text", ["KUALA LUMPUR", "Teknik Sipil", "Air dan Tanah", "Mei 2019"])
def test_these_are_not_names(text):
    assert not looks_like_name(text)


@pytest.mark.parametrize(
    ("text", "years"),
    [
        ("1440 h/2019 m", ["2019"]),
        ("2018/2019", ["2018", "2019"]),
        ("12/06/2019", ["2019"]),
        ("a11.2015.0123", []),
    ],
)
def test_years(text, years):
    assert years_in(text) == years


@given(st.lists(st.lists(st.sampled_from(PIECES.split()), min_size=1, max_size=6), max_size=9))
def test_any_jumble_of_cue_words_gives_only_what_is_on_the_page(rows):
    placed = [
        Word(text, 40 * column, 40 * column + 30 - 25 * (len(text) < 2), 20 * row, 12)
        for row, texts in enumerate(rows)
        for column, text in enumerate(texts)
    ]
    page = Page(0, lines_of(placed))
    read = read_title_page(page)
    found = [read.title, read.author, read.year, university_of([read]), *units_of([read], [page])]
    found += [*supervisors_of([page], read.author), *(a.text for a in abstracts_of([page]))]
    printed = set("".join(word.text for word in placed).lower() + " :")
    assert set("".join(found).lower()) <= printed
