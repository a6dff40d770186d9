import gzip
import html

import pytest

from app.common.errors import RefusedError
from app.formats import source
from app.formats.marc import envelope, iso2709, marcxml, mrk
from app.marc.record import Field


def in_bytes(*fields, leader="00000nam  2200000   4500"):
    return envelope.pack(leader, fields, b"\x1e", b"\x1d")


def titles(items):
    return [item.record.value("245", "a") if item.record else None for item in items]


@pytest.mark.parametrize(
    ("title", "encoding"),
    [
        ("Sejarah café di Bogor", "cp1252"),
        ("Ma’had dan “pesantren”", "cp1252"),
        ("Müller über Java", "cp1252"),
        ("تاريخ الاسلام في ملايو", "cp1256"),
        ("История Индонезии", "cp1251"),
        ("Café société à Genève", "cp850"),
        ("سجاره ملايو ڠ", "utf-8"),
    ],
)
def test_the_encoding_comes_from_the_bytes(read, title, encoding):
    assert titles(read(in_bytes(("245", b"00\x1fa" + title.encode(encoding))))) == [title]


def test_the_encoding_can_be_overridden(read):
    raw = in_bytes(("245", b"00\x1fa" + "红楼梦".encode("gb18030")))
    assert titles(read(raw, encoding="gb18030")) == ["红楼梦"]
    for name in ("klingon", "utf-16", "hex"):
        with pytest.raises(RefusedError, match="not an encoding"):
            read(raw, encoding=name)


def test_marc8_accents_and_references(read):
    raw = in_bytes(("245", b"00\x1faQur\xae\xe5an \xf2hadi\xe2s &#x06A0;"))
    assert titles(read(raw)) == ["Qurʼān ḥadiś ڠ"]


def test_an_accent_never_joins_a_subfield_code(read, make):
    (item,) = read(iso2709.write(make("245 00$a\u0301x$be\u0301")))
    assert item.record.first("245").subfields == [("a", "\u0301x"), ("b", "é")]


def test_a_slims_record_with_a_blank_leader_and_a_005_with_subfields(read):
    fields = ("245", "00\x1faRésumé".encode()), ("005", b"  \x1fa20200101")
    (item,) = read(in_bytes(*fields, leader="00000     2200000   4500"))
    assert item.record.leader[5:10] == "nam a"
    assert item.record.fields == (Field("245", "00\x1faRésumé"), Field("005", "20200101"))


def test_fields_stored_in_another_order_than_the_directory(read):
    raw = in_bytes(("100", b"1 \x1faAli"), ("245", b"00\x1faAbu"))
    swapped = raw[:24] + raw[36:48] + raw[24:36] + raw[48:]
    assert [tuple(f) for f in read(swapped)[0].record.fields] == [
        ("245", "00\x1faAbu"),
        ("100", "1 \x1faAli"),
    ]


def test_a_record_that_is_cut_short_costs_only_itself(read, make):
    one, two, three = (iso2709.write(make(f"245 00$a{n}", "500 ##$aA note")) for n in "ABC")
    assert titles(read(one + two[:-9] + three)) == ["A", None, "C"]
    assert titles(read(one[:-1] + two + b"\r\n" + three + b"\x1a")) == ["A", "B", "C"]
    assert titles(read(b"99999" + one[5:] + two)) == ["A", "B"]


def test_records_that_straddle_the_reading_buffer(read, make, monkeypatch):
    monkeypatch.setattr(source, "_CHUNK", 333)
    records = [make(f"245 00$aTitle {number}") for number in range(90)]
    for write in (iso2709.write, mrk.write, marcxml.write):
        assert [item.record for item in read(b"".join(map(write, records)))] == records


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_text_as_editors_save_it(read, make, encoding, line_end):
    records = [make("001 1", "245 00$aCafé {dollar}5"), make("001 2", "245 00$aDua")]
    for write in (mrk.write, marcxml.write):
        text = line_end.join(b"".join(map(write, records)).decode().splitlines())
        assert [item.record for item in read(text.encode(encoding))] == records


def test_inlislite_text_with_its_accession_numbers(read):
    record = (
        "MARC-{0}\n=LDR  00000nam  2200000   4500\n=001  INLIS00000000000000{0}\n"
        "=008  210327###0\n=245  1 $$a Sayuran segar /$c Adi\n=990  ##$$a 00{0}/2021\n\n"
    )
    first, second = read((record.format(1) + record.format(2)).encode())
    assert first.record.first("245") == Field("245", "1 \x1faSayuran segar /\x1fcAdi")
    assert first.record.control("008") == "210327   0"
    assert [copy.barcode for copy in first.copies + second.copies] == ["001/2021", "002/2021"]


def test_mrk_without_leaders_and_with_a_field_that_runs_on(read):
    raw = b"=245  00$aCaf{eacute} {U+06A0}\nand {unknown}\n\n=245  00$aTwo\n"
    assert titles(read(raw)) == ["Café ڠ and {unknown}", "Two"]


def test_one_broken_xml_record_costs_only_itself(read, make):
    one, two, three = (marcxml.write(make(f"245 00$a{n}")) for n in "ABC")
    broken = two.replace(b"</subfield>", b"")
    assert titles(read(marcxml.HEADER + one + broken + three)) == ["A", None, "C"]
    assert titles(read(one + b"<!-- " + two + b" -->" + three)) == ["A", "C"]
    assert titles(read(one.replace(b">A<", b">A & B&#25;<"))) == ["A & B\x19"]


def test_records_packed_as_strings_in_an_sru_answer(read, make):
    packed = html.escape(marcxml.write(make("245 00$aR&D é")).decode())
    raw = f"<answer><record><recordData>{packed}</recordData></record></answer>".encode()
    assert titles(read(raw)) == ["R&D é"]


def test_xml_entities_are_never_expanded(read, make, tmp_path):
    secret = tmp_path / "secret.txt"
    secret.write_text("hidden", encoding="ascii")
    record = marcxml.write(make("245 00$aX")).replace(b">X<", b">&e;<")
    for entity in ('"boom"', f'SYSTEM "{secret.as_uri()}"'):
        doctype = f"<!DOCTYPE c [<!ENTITY e {entity}>]>".encode()
        with pytest.raises(RefusedError, match="entities"):
            read(doctype + record)
        # Too far in to be noticed, the definition is simply never read.
        late = read(marcxml.write(make("245 00$aA")) + b" " * 300_000 + doctype + record)
        assert titles(late) == ["A", None]


@pytest.mark.parametrize(
    ("raw", "cause"),
    [
        (b"", "is empty"),
        (b"%PDF-1.4 \x00\x01\xfe", "not a kind of file"),
        (b"<html><body>Not found</body></html>", "not a kind of file"),
        (gzip.compress(in_bytes(("245", b"00\x1faA")))[:-12], "damaged or unfinished"),
        (gzip.compress(in_bytes(("245", b"00\x1faA")) + b"x" * 3_000_000), "larger than 2 MB"),
    ],
    ids=range(5),
)
def test_what_cannot_be_read_is_refused_with_its_cause(read, raw, cause):
    with pytest.raises(RefusedError, match=cause):
        read(raw)


def test_the_size_limit_holds_for_packed_files_too(read, make, monkeypatch):
    monkeypatch.setattr(source, "LARGEST_FILE", 5000)
    raw = iso2709.write(make("245 00$aA")) * 200
    for file in (raw, gzip.compress(raw)):
        with pytest.raises(RefusedError, match="holds more than"):
            read(file)
