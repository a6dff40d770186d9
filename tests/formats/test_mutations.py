"""Spoilt files never crash a reader or lose a record in silence; any text survives a round trip."""

import random
import shutil
import unicodedata
from functools import partial

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.catalogue.derived import text_key
from app.common.errors import RefusedError
from app.common.text import words
from app.formats.isis import iso_file
from app.formats.isis.mapping import preset
from app.formats.marc import iso2709, marcxml, mrk
from app.importing.pipeline import import_file
from app.marc.record import Field, Record

WRITERS = {
    "marc": iso2709.write,
    "xml": marcxml.write,
    "mrk": mrk.write,
    "isis": partial(iso_file.write, mapping=preset("marc"), encoding="cp1252"),
}
# A letter or two is too little to tell one code page from another.
ENCODINGS = {"isis": "cp1252"}
TROUBLE = b"\x1d\x1e\x1f\x1b#^$<>&\r\n\0=9 \xe2\xff"


def mutated(raw, chance):
    at = chance.randrange(len(raw))
    byte = bytes([chance.choice(TROUBLE) if chance.random() < 0.7 else chance.randrange(256)])
    return chance.choice(
        [
            raw[:at] + byte + raw[at + 1 :],
            raw[:at] + byte + raw[at:],
            raw[:at] + raw[at + 1 :],
            raw[:at] + raw[at + chance.randrange(60) :],
            raw[:at],
        ]
    )


@pytest.mark.parametrize("name", WRITERS)
def test_damage_to_one_record_is_confined_and_accounted_for(read, make, name):
    records = [
        make(f"001 {n}", f"100 1#$aPenulis {n}", f"245 10$aJudul é {n}", f"500 ##$aMARK{n}END")
        for n in range(5)
    ]
    parts = [WRITERS[name](record) for record in records]
    chance = random.Random(name)
    for _turn in range(400):
        spoilt = mutated(parts[2], chance)
        items = read(b"".join([*parts[:2], spoilt, *parts[3:]]), encoding=ENCODINGS.get(name))
        rejected = b"".join(item.raw for item in items if item.failure)
        assert all(bool(item.record) != bool(item.failure) for item in items)
        for number in (0, 1, 3, 4):
            came = any(item.record == records[number] for item in items)
            told = b"".join(item.raw for item in items if item.failure or item.notes)
            assert came or f"MARK{number}END".encode() in told, spoilt
        if b"MARK2END" in spoilt:
            assert b"ARK2END" in rejected or "ARK2END" in str([i.record for i in items]), spoilt


@pytest.mark.parametrize(
    "name",
    [
        "marc/marc8/cjk-880.mrc",
        "marc/koha/koha-export-real-952.mrc",
        "marcxml/koha-single-record.xml",
        "mrk/lc-marcmaker-test-mnemonics.mrk",
        "isis/unesco-cds-hash-lf.iso",
        "isis/master/winisis-cds.mst",
    ],
)
def test_spoilt_real_files_are_imported_or_refused(data, library, tmp_path, name):
    chance, path = random.Random(name), tmp_path / "spoilt.dat"
    shutil.copy(data / "isis/master/winisis-cds.xrf", tmp_path / "spoilt.xrf")
    imported = 0
    for _turn in range(25):
        raw = (data / name).read_bytes()[:5000]
        for _change in range(chance.randint(1, 4)):
            raw = mutated(raw, chance) or b" "
        path.write_bytes(raw)
        try:
            result = import_file(library, path)
        except RefusedError:
            continue
        imported += 1
        assert sum(p.outcome == "failed" for p in result.problems) == result.counts["failed"]
    assert imported


awkward = st.sampled_from(["{dollar}", "&#x0041;", "^a", "$b", "\\", "##", "\r\n", "]]>", "\x1b(B"])
letters = st.characters(exclude_characters="\x1d\x1e\x1f", exclude_categories=["Cs"])
texts = st.lists(awkward | letters, min_size=1, max_size=12).map(
    lambda parts: unicodedata.normalize("NFC", "".join(parts))
)


@pytest.mark.parametrize("name", WRITERS)
@given(title=texts, rest=texts, control=texts)
def test_any_text_survives(read, name, title, rest, control):
    fields = (Field("008", control), Field.build("245", "1 ", [("a", title), ("b", rest)]))
    record = Record("00000cam a2200000 i 4500", fields)
    items = read(WRITERS[name](record) * 2, encoding=ENCODINGS.get(name))
    assert [item.record for item in items] == [record, record]


@given(st.text(st.characters(codec="ascii")))
def test_the_quick_key_for_plain_text_is_the_usual_key(text):
    assert text_key(text) == " ".join(words(text))
