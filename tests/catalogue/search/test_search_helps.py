import pytest

from app.catalogue.browsing import shelf_around
from app.catalogue.records import trash_records
from app.catalogue.search import ranked_search as searching
from app.catalogue.search.did_you_mean import did_you_mean
from app.catalogue.search.filters import Filters
from app.catalogue.search.ranked_search import first_page, search
from tests.support import books
from tests.support.desk import shelved
from tests.support.records import add

OLD_AND_NEW = [
    *(("Soekarno", "Sukarno"), ("Djakarta", "Jakarta"), ("Tjokroaminoto", "Cokroaminoto")),
    *(("Surabaja", "Surabaya"), ("Sjahrir", "Syahrir"), ("njanji", "nyanyi")),
    *(("achir", "akhir"), ("Jogjakarta", "Yogyakarta"), ("Soekarnoputri", "Sukarnoputri")),
    ("poetjoek-tjoetjoenja", "pucuk-cucunya"),
]


def test_either_spelling_finds_both(library):
    for pair in OLD_AND_NEW:
        both = {add(library, title=f"Kisah {word}").record_id for word in pair}
        assert [word for word in pair if not both <= set(search(library, word))] == []


def test_a_short_word_is_respelt_only_whole(library):
    add(library, title="Bawang putih")
    assert search(library, "poet") == []


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *(("sejarha", "sejarah"), ("esjarah", "sejarah"), ("zejarah", "sejarah")),
        *(("ejarah", "sejarah"), ("Perpustkan SEJARAH", "perpustakaan sejarah")),
        *(("sejarah kuda", ""), ("sejarah kita", "sejarah kota")),
        *(("qqqqq", ""), ("rahsai", ""), ("00009", "")),
    ],
)
def test_a_slip_is_mended_only_into_a_search_that_finds(library, typed, meant):
    add(library, title="Sejarah perpustakaan kota")
    add(library, title="Bahasa kita")
    trash_records(library, [add(library, title="Rahsia").record_id])
    assert search(library, typed) == []
    assert did_you_mean(library, typed) == meant


def test_the_command_filters_and_suggests(library, panggil):
    shelved(library, "Air satu", supervisors=("Prof. Dr Zarina Shukri", "Dr Ali"))
    add(library, title="Air dua", level="S", department="TK", year="2010")
    books.add(library, title="Air tiga", year="1999")

    def found(*options):
        return sorted(row["title"][4:] for row in panggil("search", *options, "--json").json)

    assert found("air", "--level", "s") == found("--department", "TK") == ["dua"]
    assert found("air", "--type", "book") == found("--year=-2000") == ["tiga"]
    assert found("--year", "2004-2010") == ["dua", "satu"]
    assert found("--supervisor", "shukri zar") == found("air", "--available") == ["satu"]
    assert found("--supervisor", "zarina ali") == found("--available", "--year", "2010") == []
    assert "Choose from" in panggil("search", "air", "--level", "X").err
    assert panggil("search", "air", "--year", "soon").code == 1
    assert panggil("search").code == 2
    assert "“air tiga”" in panggil("search", "air", "tgia").err


def test_the_first_page_is_the_start_of_the_whole_list(library, monkeypatch):
    monkeypatch.setattr(searching, "PAGE", 4)
    monkeypatch.setattr(searching, "_BATCH", 3)
    monkeypatch.setattr(searching, "_LARGE_LIBRARY", 5)
    for year, title in enumerate(["Kajian air", "Air", "Airmata", "Tepi airport"] * 3, 2000):
        add(library, title=title, year=str(year), abstract="Tentang hujan")
    for typed in ("air", "a", "hu", "hujan", "tepi ai", "kajian"):
        for filters in (Filters(), Filters(years=(2003, 2008))):
            page, every = (
                first_page(library, typed, filters),
                search(library, typed, filters=filters),
            )
            assert every and len(set(every)) == len(every)
            assert page.ids == (every if page.is_all else every[: len(page.ids)])
    assert first_page(library, "hu") == searching.FirstPage([], is_all=False)
    assert search(library, "air")[:3] == [2, 6, 10]


def test_the_shelf_keeps_to_its_own_run_and_leaves_out_the_trash(library):
    zul, ali, gone, lim = (add(library, name).record_id for name in ("Zul", "Ali", "Hamid", "Lim"))
    books.add(library)
    trash_records(library, [gone])
    assert shelf_around(library, lim) == [ali, lim, zul]
