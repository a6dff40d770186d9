"""Databases whose tags mean nothing to us, with no table of their fields' names."""

import csv
import re

import pytest

from app.common.errors import RefusedError
from app.formats.incoming_item import ReadOptions
from app.formats.isis import iso_file
from app.formats.marc import envelope
from app.formats.source import Source
from app.importing.pipeline import import_file


def database(path, records):
    with path.open("wb") as file:
        for fields in records:
            encoded = [(f"{tag:03}", text.encode()) for tag, text in fields if text]
            file.write(envelope.pack("000000000000000000004500", encoded, b"\x1e", b"\x1d"))
    return path


def read(path):
    return [item.record for item in iso_file.read(Source(path), ReadOptions()).items]


@pytest.mark.parametrize("name", ["unesco-cds-1e1d-unwrapped.iso", "unesco-cds-hash-lf.iso"])
def test_a_real_database_with_its_tags_changed(data, tmp_path, name):
    real = data / "isis" / name
    records = [
        [(700 - tag, text.decode("cp850")) for tag, text in raw.fields]
        for raw in iso_file._split(Source(real))
    ]
    guessed = read(database(tmp_path / "other.iso", records))
    for ours, known in zip(guessed, read(real), strict=True):
        for tag, code in (("245", "a"), ("100", "a"), ("260", "b"), ("260", "c"), ("653", "a")):
            assert ours.value(tag, code) == known.value(tag, code)


@pytest.mark.parametrize(
    "imprint", ["^p{publisher}^t{year}^k{place}", "{place} : {publisher}, {year}"]
)
def test_a_schools_real_titles_in_a_layout_of_its_own(data, tmp_path, imprint):
    with (data / "indonesia/slims/biblio-school-semicolon.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.reader(file, delimiter=";") if all(row[at] for at in (4, 5, 10))]
    records = [
        [
            (1, f"{number:05}"),
            (8, "^axii, 200 hlm.^bil.^c21 cm"),
            *((12, author) for author in re.findall("<(.*?)>", row[15])),
            (15, f"^j{row[0]}"),
            (31, imprint.format(publisher=row[4], year=row[5], place=row[10])),
            (40, row[3]),
        ]
        for number, row in enumerate(rows, 1)
    ]
    found = read(database(tmp_path / "buku.iso", records))
    assert len(found) > 50
    for record, row in zip(found, rows, strict=True):
        assert record.value("245", "a") == row[0].strip()
        assert record.value("100", "a") == "".join(re.findall("<(.*?)>", row[15])[:1]).strip()
        assert [record.value("260", code) for code in "ac"] == [row[10].strip(), row[5]]
        assert record.value("020", "a") == row[3].strip()


def test_a_database_with_no_titles_adds_nothing(library, tmp_path):
    path = database(tmp_path / "kas.iso", [[(1, str(n)), (2, f"{n}500")] for n in range(9)])
    with pytest.raises(RefusedError, match="No field"):
        import_file(library, path)
