"""The pool of real records, and a one-field edit of each kind to try on them."""

import gzip
from dataclasses import replace

from app.marc.book import Name
from app.marc.record import Field, Record

TITLE, IMPRINT = ("245",), ("260", "264")
NAME_TAGS = ("100", "110", "111", "700", "710", "711")
SUBJECT_TAGS = ("600", "610", "611", "630", "650", "651")
NOTE_TAGS = ("500", "502", "504", "505", "546")

# A value of Book: its new text, the tags that may change, and the subfield.
EDITS = {
    "title": ("Judul baru", TITLE, "a"),
    "subtitle": ("anak judul", TITLE, "b"),
    "parallel_title": ("New title", ("245", "246"), "b"),
    "part_number": ("Jilid 2", TITLE, "n"),
    "part_name": ("Bahagian dua", TITLE, "p"),
    "responsibility": ("oleh Seseorang", TITLE, "c"),
    "edition": ("Cet. 4", ("250",), "a"),
    "edition_remainder": ("diolah kembali", ("250",), "b"),
    "place": ("[s.l.]", IMPRINT, "a"),
    "publisher": ("[s.n.]", IMPRINT, "b"),
    "year": ("1397 H", (*IMPRINT, "008"), "c"),
    "extent": ("ix, 321 hlm.", ("300",), "a"),
    "illustrations": ("ilus.", ("300",), "b"),
    "size": ("35 x 50 cm", ("300",), "c"),
    "accompanying": ("1 peta", ("300",), "e"),
    "series": ("Seri membangun", ("440", "490"), "a"),
    "series_number": ("no. 77", ("440", "490"), "v"),
    "issn": ("0126-1460", ("022",), "a"),
    "language": ("jav", ("008", "245"), ""),
    "original_title": ("The original", ("130", "240", "245", "500"), ""),
    "original_language": ("dut", ("041",), "h"),
    "class_number": ("297.413", ("082",), "a"),
    "notes": ("Teks dalam bahasa Jawa", NOTE_TAGS, "a"),
    "summary": ("Ringkasan", ("520",), "a"),
    "isbns": ("979-551-007-6", ("020",), "a"),
    "subjects": ("Puasa -- Sejarah", SUBJECT_TAGS, ""),
    "names": (Name("Yafi, Ali", "translator"), NAME_TAGS, ""),
}


def edited(book, name):
    """A list gets one more entry."""
    old, new = getattr(book, name), EDITS[name][0]
    return replace(book, **{name: (*old, new) if isinstance(old, tuple) else new})


def pool_records(data, step=1):
    """Read without the importer, so that only the form is on trial."""
    with gzip.open(data / "marc/pool/us-gpo-catalogue.mrc.gz") as file:
        raws = file.read().split(b"\x1d")[:-1]
    for raw in raws[::step]:
        base = int(raw[12:17])
        directory = raw[24 : base - 1].decode()
        tags = [directory[at : at + 3] for at in range(0, len(directory), 12)]
        contents = raw[base:-1].decode(errors="replace").split("\x1e")
        yield Record(raw[:24].decode(), tuple(map(Field, tags, contents)))


def assert_only_changed(before, after, name):
    """Other fields are identical and in order. A part's neighbour may change only its ending."""
    _text, tags, code = EDITS[name]
    assert after.leader == before.leader
    assert [f for f in after.fields if f.tag not in tags] == [
        f for f in before.fields if f.tag not in tags
    ]
    old, new = before.all(*tags), after.all(*tags)
    if name.startswith("original"):
        return
    if name in ("notes", "summary", "isbns", "subjects", "names"):
        assert new[:-1] == old or [f for f in new if f in old] == old
        return
    main = [[f for f in fields if f.tag not in ("008", "246")] for fields in (old, new)]
    changed = [pair for pair in zip(*main, strict=False) if pair[0] != pair[1]]
    assert len(changed) <= 1
    for was, now in changed:
        keeps_neighbours = bool(was.values(code)) and name not in ("subtitle", "parallel_title")
        ending = "" if keeps_neighbours and name != "part_name" else " /:;=,.+"
        assert _others(now, code, ending) == _others(was, code, ending)


def _others(field, code, ending):
    parts = field.subfields
    first = next((at for at, part in enumerate(parts) if part.code == code), None)
    return [(p.code, p.value.rstrip(ending)) for at, p in enumerate(parts) if at != first]
