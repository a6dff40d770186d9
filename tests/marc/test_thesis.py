from dataclasses import replace
from datetime import date

import pymarc
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.marc.call_number import read_call_number
from app.marc.fixed_fields import new_book_record
from app.marc.record import Field, Record
from app.marc.thesis import Issuer, Thesis, read_thesis, with_thesis

BLANK = new_book_record(date(2026, 3, 2), "my", "may")
ISSUER = Issuer("Universiti Contoh", "Bangi")
THESIS = Thesis(
    author="Siti Aminah binti Osman",
    title="The rivers of Selangor : a survey",
    abstract="First paragraph.\nSecond paragraph.",
    keywords=("rivers", "water, quality of"),
    level="Sarjana (S2)",
    department="Sains Bumi",
    year="2004",
    supervisors=("Dr. Sari, S.H., M.Hum", "Lim, Wei Kiat"),
    language="eng",
    pages="120",
)


def lines(record):
    return [f"{tag} {content}".replace("\x1f", "$") for tag, content in record.fields]


def test_a_thesis_is_written_as_indomarc():
    assert lines(with_thesis(BLANK, THESIS, ISSUER)) == [
        "008 260302s2004    my            000 0 eng d",
        "100 0 $aSiti Aminah binti Osman$4aut",
        "245 14$aThe rivers of Selangor :$ba survey /$cSiti Aminah binti Osman"
        " ; supervisor, Dr. Sari, S.H., M.Hum ; Lim, Wei Kiat",
        "260   $aBangi :$bUniversiti Contoh,$c2004",
        "300   $a120 p.",
        "502   $aThesis (Sarjana (S2)) - Universiti Contoh, 2004",
        "520 3 $aFirst paragraph.",
        "520 3 $aSecond paragraph.",
        "653   $arivers",
        "653   $awater, quality of",
        "700 0 $aSari,$cDr.,$esupervisor$4dgs",
        "700 1 $aLim, Wei Kiat,$esupervisor$4dgs",
        "710 2 $aUniversiti Contoh.$bSains Bumi",
    ]


@given(st.permutations(list(vars(THESIS))))
def test_the_order_of_filling_does_not_matter(names):
    record, typed = BLANK, Thesis(language="may")
    for name in names:
        typed = replace(typed, **{name: getattr(THESIS, name)})
        record = with_thesis(record, typed, ISSUER)
    assert read_thesis(record) == THESIS
    assert [field.tag for field in record.fields] == sorted(field.tag for field in record.fields)


def test_emptying_every_field_empties_the_form():
    emptied = with_thesis(with_thesis(BLANK, THESIS, ISSUER), Thesis(), ISSUER)
    assert read_thesis(emptied) == Thesis()


def test_editing_a_real_record_changes_only_the_edited_field(data):
    with (data / "marc/utf8/mixed-theses-japanese-880.mrc").open("rb") as file:
        theses = [record for record in pymarc.MARCReader(file) if record.get_fields("502")]
    assert len(theses) > 20
    for theirs in theses:
        fields = [Field(f.tag, f.as_marc("utf-8")[:-1].decode()) for f in theirs.fields]
        record = Record(str(theirs.leader), tuple(fields))
        was = read_thesis(record)
        assert with_thesis(record, was, ISSUER) == record
        edited = with_thesis(
            record, replace(was, pages="77", keywords=(*was.keywords, "new")), ISSUER
        )
        assert (read_thesis(edited).pages, read_thesis(edited).keywords[-1]) == ("77", "new")
        untouched = [[f for f in r.fields if f.tag not in ("300", "653")] for r in (record, edited)]
        assert untouched[0] == untouched[1]


@pytest.mark.parametrize(
    ("fields", "number"),
    [
        (["084  $a364 ROM t", "08204$a364"], ("364 ROM t", "")),
        (["084  $aST 250$2rvk", "08204$a005.1/33$bK47"], ("005.133", "K47")),
        (["08204$a364"], ("", "")),
        (["08204$a364$bR6", "952  $o364 ROM$p001"], ("364 ROM", "")),
        (["852  $kREF$h030$iENS"], ("REF 030 ENS", "")),
    ],
)
def test_the_call_number_is_found_where_other_systems_keep_it(fields, number):
    record = Record.from_stored("\x1e".join([BLANK.leader, *fields]).replace("$", "\x1f"))
    assert read_call_number(record, "dewey") == number
