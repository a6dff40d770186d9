import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from app.catalogue.completion import completions
from app.catalogue.scanner_check import diagnose
from app.catalogue.scans import KeyStroke, identify
from app.catalogue.search.ranked_search import search
from tests.support.records import add


@pytest.fixture
def wanted(library):
    add(library, "Tan Ah Kow", "Sesuatu yang lain", year="1999", department="TK")
    return add(
        library,
        "Muhammad Mas'ud bin Osman",
        "E-learning dan café: 图书馆 di Bangi",
        abstract="Pelajar menggunakan telefon.",
        keywords=("pendidikan jarak jauh",),
        supervisors=("Prof. Dr Zarina Shukri",),
        stickers=["B-0042"],
    ).record_id


FINDS = """
mohd | Md. Usman | MASUD | mas’ud | muham | elearning | e learning | e-learn | CAFE | 图书
jarak jauh | zarina | T.Ph04.TS.M84 | t.ph04 | TPh04TSM84 | m84 | b-0042 | B0042 | *B-0042*
"cafe" (bangi) | -cafe ^bangi: | mohd-osman | telefon | bangi,cafe
"""


def test_each_part_is_found_whatever_the_case_accents_or_punctuation(library, wanted):
    queries = [query.strip() for line in FINDS.strip().splitlines() for query in line.split("|")]
    assert [query for query in queries if search(library, query) != [wanted]] == []


@pytest.mark.parametrize(
    "query", ["", " ", "*", "cafe OR lain", "cafe NOT bangi", "title:lain", "supervisor"]
)
def test_nothing_is_search_syntax(library, wanted, query):
    assert search(library, query) == []


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.text())
def test_any_text_can_be_searched(library, wanted, query):
    assert set(search(library, query)) <= {wanted - 1, wanted}


@pytest.mark.parametrize("query", ["quran", "qur'an", "alquran", "al-quran", "al quran"])
def test_a_word_with_both_a_hyphen_and_an_apostrophe(library, query):
    saved = add(library, title="Al-Qur’an dan kanak-kanak")
    assert search(library, query) == [saved.record_id]


def test_a_title_ranks_above_an_abstract(library):
    in_title = add(library, title="Banjir kilat")
    in_abstract = add(library, "Zul", "Hujan", abstract="Tentang banjir di bandar")
    assert search(library, "banjir") == [in_title.record_id, in_abstract.record_id]


def test_a_supervisor_completes_from_any_word(library, wanted):
    assert completions(library, "supervisor", "zar") == ["Prof. Dr Zarina Shukri"]


@pytest.mark.parametrize(
    "raw", ["B-0042", "b-0042", "*B-0042*", "]A0B-0042", "\x02B-0042\r", "]A1B-0042A", "##B-0042"]
)
def test_a_scan_is_known_whatever_the_scanner_adds(library, wanted, raw):
    assert identify(library, raw, prefix="##").code == "B-0042"


def test_a_barcode_misread_as_code_32_is_known(library):
    add(library, stickers=["000014"])
    assert identify(library, "A000000036").code == "000014"


def test_a_last_character_goes_only_if_it_is_the_check_and_the_whole_is_unknown(library):
    add(library, stickers=["000001", "0000011"])
    assert identify(library, "0000011").code == "0000011"
    assert not identify(library, "0000012").is_known


@pytest.mark.parametrize(
    ("sent", "gap", "printed", "finding", "offer"),
    [
        ("B-0042\r", 8, "", "works", (100, "")),
        ("B-0042", 8, "", "no Enter", (100, "")),
        ("B-0042\t", 140, "", "140 ms", (210, "")),
        ("LIBB-0042\r", 8, "", "“LIB”", (100, "LIB")),
        ("~777123\r", 8, "777123", "“~”", (100, "~")),
        ("àààà'é\r", 8, "", "keyboard layouts", (100, "")),
        ("Bß0042\r", 8, "B-0042", "keyboard layouts", (100, "")),
    ],
)
def test_the_scanner_test_names_the_trouble(library, wanted, sent, gap, printed, finding, offer):
    strokes = [KeyStroke(key, place * gap) for place, key in enumerate(sent)]
    found = diagnose(library, strokes, printed, 100, "")
    assert finding in found.findings[0]
    assert (found.gap_ms, found.prefix) == offer


def test_a_word_just_begun_finds_the_same_by_either_way(library, wanted, monkeypatch):
    add(library, "Émile Zola", "Bangi (“kajian”) 2b", abstract="Çay dan teh.")
    letters = [*"abcdefklmtz2", "ka", "aj", "le", "el", "ca", "ud"]
    queries = [f"bangi {begun}" for begun in letters]
    looked_through = [search(library, query) for query in queries]
    monkeypatch.setattr("app.catalogue.search.ranked_search._few_and_letters", lambda *_: ("", ""))
    assert looked_through == [search(library, query) for query in queries]
    assert {len(found) for found in looked_through} == {0, 1, 2}
