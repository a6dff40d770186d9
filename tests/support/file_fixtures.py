"""Fixtures for making and reading files of records."""

import pytest

from app.formats.incoming_item import ReadOptions
from app.formats.marc import iso2709
from app.formats.marc.mrk import parse_field
from app.formats.source import Source
from app.importing.step1_read.format_list import recognise
from app.marc.record import Record


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    """The items of a file, or of these bytes."""
    scratch = tmp_path_factory.mktemp("read") / "file"

    def items(file, **options):
        if isinstance(file, bytes):
            scratch.write_bytes(file)
        source = Source(scratch if isinstance(file, bytes) else file)
        return list(recognise(source).read(None, source, ReadOptions(**options)).items)

    return items


@pytest.fixture(scope="session")
def make():
    """An invented record, from lines such as `245 10$aTitle`."""

    def record(*lines, leader="00000nam a2200000   4500"):
        return Record(leader, tuple(parse_field(line[:3], line[4:]) for line in lines))

    return record


@pytest.fixture
def marc_file(tmp_path):
    def write(*records, name="records.mrc"):
        path = tmp_path / name
        path.write_bytes(b"".join(map(iso2709.write, records)))
        return path

    return write
