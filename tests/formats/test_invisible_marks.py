import pytest

from app.formats.incoming_item import ReadOptions
from app.formats.marc import iso2709, mrk
from app.formats.record_repair import BOOK_LEADER
from app.formats.source import Source
from app.marc.record import Field, Record


def read(reader, path, content):
    path.write_bytes(content)
    (item,) = reader.read(Source(path), ReadOptions()).items
    return item.record.fields


@pytest.mark.parametrize("start", ["10\u200e\x1fa", "\u200f10\x1fa", "10\ufeff\x1f\u202ba"])
def test_marks_before_a_subfield_are_dropped_and_those_in_its_text_kept(tmp_path, start):
    record = Record(BOOK_LEADER, (Field("245", start + "\u200fكتاب"),))
    fields = read(iso2709, tmp_path / "a.mrc", iso2709.write(record))
    assert fields == (Field("245", "10\x1fa\u200fكتاب"),)


def test_blank_indicators_in_text_are_still_blanks(tmp_path):
    fields = read(mrk, tmp_path / "a.mrk", "=500  \\\\\u200e$aNota\n".encode())
    assert fields == (Field("500", "  \x1faNota"),)
