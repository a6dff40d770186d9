from dataclasses import replace
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.common.errors import RefusedError
from app.marc.book import Book, Name, read_book, with_book
from app.marc.book.checks import check_values, check_year, number_warnings
from app.marc.book.classes import checked_class
from app.marc.book.typed_text import responsibility_for, tidied
from app.marc.fixed_fields import new_book_record
from app.marc.record import Field, Record
from app.marc.validation import validate

TODAY = date(2026, 3, 2)
BLANK = new_book_record(TODAY, "io", "ind")
FULL = Book(
    title="Kepemimpinan",
    subtitle="sebuah pengantar",
    parallel_title="The leadership",
    responsibility="Ahmad Zubair ; penerjemah, Ali Yafi",
    names=(Name("Zubair, Ahmad"), Name("Yafi, Ali, Haji, 1926-", "translator")),
    edition="Cet. 6",
    edition_remainder="diolah kembali oleh Pusat Bahasa",
    place="Yogyakarta",
    publisher="Hidayat",
    year="1990",
    extent="xi, 235 hlm.",
    illustrations="ilus.",
    size="24 cm",
    accompanying="1 peta",
    series="Seri membangun",
    series_number="3",
    notes=("Judul asli: Al Imamah", "Bibliografi: hlm. 223-225"),
    summary=("Satu.", "Dua."),
    isbns=("979-551-007-6 (jilid 1)",),
    issn="0126-1460",
    language="ind",
    class_number="2X6.2",
    subjects=("Kepemimpinan -- Sejarah -- 1945-1966",),
)


def record_of(*lines):
    fields = (Field(line[:3], line[4:].replace("$", "\x1f").replace("#", " ")) for line in lines)
    return Record(BLANK.leader, (*BLANK.fields, *fields))


def lines_of(record):
    return [
        f"{f.tag} {f.indicators.replace(' ', '#')}{f.content[2:].replace(chr(31), '$')}"
        for f in record.fields
        if not f.is_control
    ]


def changed(record, **values):
    return lines_of(with_book(record, replace(read_book(record), **values)))


def test_a_full_book_gets_its_punctuation_and_indicators():
    record = with_book(BLANK, FULL)
    assert lines_of(record) == [
        "020 ##$a979-551-007-6 (jilid 1)",
        "022 ##$a0126-1460",
        "041 1#$aind",
        "082 74$a2X6.2$22X",
        "100 1#$aZubair, Ahmad$4aut",
        "245 10$aKepemimpinan :$bsebuah pengantar = The leadership /"
        "$cAhmad Zubair ; penerjemah, Ali Yafi",
        "246 31$aLeadership",
        "250 ##$aCet. 6 /$bdiolah kembali oleh Pusat Bahasa",
        "260 ##$aYogyakarta :$bHidayat,$c1990",
        "300 ##$axi, 235 hlm. :$bilus. ;$c24 cm +$e1 peta",
        "490 0#$aSeri membangun ;$v3",
        "500 ##$aJudul asli: Al Imamah",
        "504 ##$aBibliografi: hlm. 223-225",
        "520 ##$aSatu.",
        "520 ##$aDua.",
        "650 #4$aKepemimpinan$xSejarah$y1945-1966",
        "700 1#$aYafi, Ali,$cHaji,$d1926-$etranslator$4trl",
    ]
    assert read_book(record) == FULL
    assert validate(with_book(BLANK, replace(FULL, isbns=(), issn=""))) == []


@given(st.permutations([*vars(FULL)]), st.integers(0, 25))
def test_the_order_of_filling_and_emptying_does_not_matter(order, emptied):
    record = BLANK
    for name in order:
        record = with_book(record, replace(read_book(record), **{name: getattr(FULL, name)}))
    assert read_book(record) == FULL
    for name in order[:emptied]:
        record = with_book(record, replace(read_book(record), **{name: getattr(Book(), name)}))
    wanted = replace(FULL, **{name: getattr(Book(), name) for name in order[:emptied]})
    if wanted.title:
        assert read_book(record) == wanted
    assert not any(line.endswith((" :", " /", " ;", ",", " =", " +")) for line in lines_of(record))


@given(st.text(), st.sampled_from([*vars(FULL)]))
def test_any_typing_makes_a_record(text, name):
    old = getattr(FULL, name)
    value = (Name(text),) if name == "names" else (text,) if isinstance(old, tuple) else text
    record = with_book(with_book(BLANK, FULL), tidied(replace(FULL, **{name: value}), FULL))
    assert Record.from_stored(record.to_stored()) == record


@pytest.mark.parametrize(
    ("before", "values", "after"),
    [
        ("245 00$aLaut.", {"title": "The sea"}, "245 04$aThe sea."),
        ("245 04$aThe sea.", {"title": "Laut"}, "245 00$aLaut."),
        ("245 04$aDie See.", {"title": "Die Seen"}, "245 04$aDie Seen."),
        ("245 00$aLaut.", {"title": "Laut?"}, "245 00$aLaut?"),
        ("245 00$aLaut$h[map] /$cAli.", {"subtitle": "b"}, "245 00$aLaut$h[map] :$bb /$cAli."),
        ("245 00$6880-01$aLaut :$bb /$cAli.", {"subtitle": ""}, "245 00$6880-01$aLaut /$cAli."),
        ("245 00$aA =$bB : c.", {"parallel_title": ""}, "245 00$aA :$bc."),
        (
            "245 00$aTafsir /$cHamka",
            {"part_number": "Juz 2", "part_name": "Al-Baqarah"},
            "245 00$aTafsir.$nJuz 2,$pAl-Baqarah /$cHamka",
        ),
        ("260 ##$bMizan,$c1990.", {"place": "Bandung"}, "260 ##$aBandung :$bMizan,$c1990."),
        ("260 ##$aA ;$aB :$bC,$c1990.", {"publisher": ""}, "260 ##$aA ;$aB,$c1990."),
        ("300 ##$a12 p. ;$c20 cm.", {"size": ""}, "300 ##$a12 p."),
        ("020 ##$a123 :$cRp 5", {"isbns": ("456",)}, "020 ##$a456 :$cRp 5"),
        ("651 #0$aJawa$vMaps.$0x", {"subjects": ("Java -- Maps",)}, "651 #0$aJava$vMaps.$0x"),
        ("651 #0$aJawa$vMaps.$0x", {"subjects": ("Puasa",)}, "650 #4$aPuasa"),
        ("651 #0$aJawa.$0x", {"subjects": ("Jawa -- Peta",)}, "651 #0$aJawa$xPeta.$0x"),
    ],
)
def test_an_edit_mends_the_punctuation_around_it(before, values, after):
    assert changed(record_of(before), **values) == [after]


def test_twin_fields_are_told_apart():
    record = record_of("500 ##$aSame", "500 ##$aOther$5X", "500 ##$aSame")
    assert changed(record, notes=("Other", "Same")) == ["500 ##$aOther$5X", "500 ##$aSame"]


@pytest.mark.parametrize(
    ("names", "tags"),
    [
        (
            [Name("Editor, E", "editor"), Name("Ali"), Name("Budi")],
            ["100 Ali", "700 Editor, E,", "700 Budi"],
        ),
        ([Name("Ali", "translator"), Name("Budi", "compiler")], ["100 Budi,", "700 Ali,"]),
        ([Name("Majelis Pustaka", "issuer", "body")], ["110 Majelis Pustaka,"]),
        ([Name("Muktamar Muhammadiyah", kind="meeting")], ["111 Muktamar Muhammadiyah"]),
        ([Name("Anonim"), Name("Ali", "translator")], ["700 Ali,"]),
    ],
)
def test_the_main_entry_follows_the_guide(names, tags):
    record = with_book(BLANK, Book(title="Buku", names=tuple(names)))
    assert [f"{f.tag} {f.value('a')}" for f in record.fields if f.tag[0] in "17"] == tags
    assert record.first("245").indicators[0] == str(int(tags[0][0] == "1"))


def test_another_librarys_main_entry_stands_until_an_edit_bears_on_it():
    record = record_of("245 00$aBuku", "700 1#$aSaid, Tuhu,$eeditor.$0x")
    editor = Name("Said, Tuhulele", "editor")
    assert changed(record, names=(editor,))[1] == "700 1#$aSaid, Tuhulele,$eeditor.$0x"
    assert changed(record, names=(editor, Name("Ali")))[:2] == ["100 0#$aAli$4aut", "245 10$aBuku"]


def test_the_next_author_takes_the_place_of_a_removed_one():
    record = with_book(BLANK, Book(title="Buku", names=(Name("Ali"), Name("Budi"))))
    assert changed(record, names=(Name("Budi"),)) == ["100 0#$aBudi$4aut", "245 10$aBuku"]
    assert changed(record, names=(Name("Budi"), Name("Ali")))[0] == "100 0#$aBudi$4aut"
    assert changed(record, names=()) == ["245 00$aBuku"]


def test_a_role_follows_the_name_whatever_its_last_full_stop():
    new = changed(BLANK, names=(Name("Anwar, Prof.", "editor"),))
    assert new == ["100 0#$aAnwar,$cProf.,$eeditor$4edt"]
    old = record_of("700 1#$aSaid, Tuhulele.$0x")
    assert changed(old, names=(Name("Said, Tuhulele", "translator"),)) == [
        "041 1#$aind",
        "700 1#$aSaid, Tuhulele,$etranslator$4trl$0x",
    ]


def test_another_person_does_not_inherit_an_identifier():
    record = record_of("100 1#$aSmith, J.$q(John),$eauthor.$0x")
    assert changed(record, names=(Name("Hamka"),)) == ["100 0#$aHamka$4aut"]


@pytest.mark.parametrize(
    ("typed", "coded"),
    [
        ("1990", "s1990    "),
        ("[199-?]", "s199u    "),
        ("[199- ?]", "s199u    "),
        ("[19--]", "s19uu    "),
        ("[1987 ?]", "s1987    "),
        ("1397 H", "s1977    "),
        ("1445H", "s2024    "),
        ("1397 H (1976 M)", "s1976    "),
        ("1900 Caka", "s1978    "),
        ("1946 [1966]", "s1966    "),
        ("© 1994", "s1994    "),
        ("1995 (tahun cetakan)", "s1995    "),
        ("[antara 1972 dan 1974]", "q19721974"),
        ("1990-1995", "m19901995"),
        ("[s.a.]", "nuuuuuuuu"),
    ],
)
def test_the_guides_dates(typed, coded):
    check_year(typed, TODAY)
    record = with_book(BLANK, Book(title="Buku", year=typed))
    assert (read_book(record).year, record.control("008")[6:15]) == (typed, coded)


@pytest.mark.parametrize("typed", ["20222", "1397", "3020", "last year", "99"])
def test_a_slip_in_the_year_is_refused(typed):
    with pytest.raises(RefusedError, match="1397 H"):
        check_year(typed, TODAY)


def test_a_text_too_long_for_marc_names_its_field():
    record = with_book(BLANK, replace(FULL, subtitle="x" * 10_000))
    with pytest.raises(RefusedError) as refused:
        check_values(record, Book(), TODAY)
    assert refused.value.field == "subtitle"


def test_typing_is_tidied():
    typed = Book(
        title=" Buku  baru / ",
        place="((s.l.))",
        publisher="S.N",
        year="s.a.",
        extent="IX, 321",
        size="21",
        isbns=("ISBN 979-551-007-6", " "),
        subjects=("Islam—Sejarah", "Puisi - kumpulan", "Perang, 1945 - 1949"),
    )
    assert tidied(typed, Book()) == Book(
        title="Buku baru",
        place="[s.l.]",
        publisher="[s.n.]",
        year="[s.a.]",
        extent="ix, 321 p.",
        size="21 cm",
        isbns=("979-551-007-6",),
        subjects=("Islam -- Sejarah", "Puisi -- kumpulan", "Perang, 1945 - 1949"),
    )


def test_the_statement_of_responsibility_is_made_from_the_names():
    names = [
        Name("Baiquni, Ahmad", written="Prof. Dr. Ahmad Baiquni, M.Sc."),
        Name("Lewis, Sinclair, 1885-1951"),
        Name("Ali Yafi", "translator"),
    ]
    assert responsibility_for(names) == "Ahmad Baiquni, Sinclair Lewis ; translator, Ali Yafi"


def test_only_a_wrong_number_warns():
    assert number_warnings(Book(isbns=("0-943210-22-4 (pbk.)",), issn="0126-1460")) == []
    assert "check digit" in number_warnings(Book(isbns=("0-943210-22-5",)))[0]


@pytest.mark.parametrize(
    ("typed", "order", "wanted"),
    [
        ("2x4,13", "dewey", "2X4.13"),
        ("363.7/394", "dewey", "363.7394"),
        ("363.177 5", "dewey", "363.177 5"),
        ("f", "dewey", "F"),
        ("qa76.73.p98", "lc", "QA76.73.P98"),
    ],
)
def test_classes_as_people_type_them(typed, order, wanted):
    assert checked_class(typed, order) == wanted


@pytest.mark.parametrize(
    ("typed", "order"), [("", "dewey"), ("37", "dewey"), ("QA76", "dewey"), ("370", "lc")]
)
def test_what_is_no_class_is_refused(typed, order):
    with pytest.raises(RefusedError, match="such as"):
        checked_class(typed, order)


def test_a_typed_full_stop_survives_the_punctuation_after_it():
    book = Book(title="=Air", place="Cambridge, Mass.", publisher="Idea Group Pub.", year="1999")
    assert read_book(with_book(Record("", ()), tidied(book, Book()))) == book
