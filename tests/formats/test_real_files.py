import csv
import io
import shutil
import subprocess
import unicodedata
from contextlib import closing

import pymarc
import pytest

from app.catalogue.record_rows import listed, record_ids
from app.exporting.catalogue_export import export_records
from app.formats.source import Source
from app.importing.past_imports import account_of
from app.importing.pipeline import import_file
from app.models.library import Library

POOL = "marc/pool/us-gpo-catalogue.mrc.gz"
needs_yaz = pytest.mark.skipif(not shutil.which("yaz-marcdump"), reason="yaz is not installed")


def fields(items):
    return [item.record.fields for item in items]


def by_pymarc(raw):
    """An independent reading: each record as its tags and composed texts."""

    def text(field):
        if field.is_control_field():
            return field.data
        values = [(code, unicodedata.normalize("NFC", value)) for code, value in field.subfields]
        return tuple(field.indicators), values

    for record in pymarc.MARCReader(io.BytesIO(raw)):
        yield [(field.tag, text(field)) for field in record.fields]


def test_every_file_gives_its_stated_count_and_first_title(data, library):
    with (data / "MANIFEST.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    ours = [r for r in rows if r["file"].startswith(("isis", "marc", "mrk")) and r["first_title"]]
    assert len(ours) >= 43
    for row in ours:
        if row["file"] == POOL:
            continue
        result = import_file(library, data / row["file"])
        partial = "partial" in row["expected_records"]
        assert result.counts["failed"] == partial, row["file"]
        assert result.read - partial == int(row["expected_records"].split()[0]), row["file"]
        assert account_of(library, result.import_id)[0].title == row["first_title"], row["file"]


def test_the_pool_comes_out_as_it_went_in(data, tmp_path):
    with closing(Library.open(tmp_path / "pool.panggil", create=True)) as library:
        assert import_file(library, data / POOL).counts == {"added": 20703}
        first = next(listed(library, record_ids(library, "newest")[-1:]))
        export_records(library, tmp_path / "out.mrc", "marc")
    assert first.title.startswith("Public service employment in Delaware under title VI")
    before = b"".join(Source(data / POOL).chunks()).split(b"\x1d")
    after = (tmp_path / "out.mrc").read_bytes().split(b"\x1d")
    # Most are the same byte for byte; the rest differ in composition or in the leader.
    changed = [(a, b) for a, b in zip(before, after, strict=True) if a[24:] != b[24:]]
    assert len(changed) < 2000
    for old, new in changed:
        assert list(by_pymarc(old + b"\x1d")) == list(by_pymarc(new + b"\x1d"))


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("marc/twins/nist-reports-marc8.mrc", "marc/twins/nist-reports-utf8.mrc"),
        ("mrk/lc-marcmaker-test-mnemonics.mrk", "mrk/lc-marcmaker-test-twin-utf8.mrc"),
        ("mrk/lc-marcmaker-test-utf8.mrk", "mrk/lc-marcmaker-test-twin-utf8.mrc"),
        ("isis/master/winisis-cds.mst", "isis/unesco-cds-hash-lf.iso"),
        ("isis/master/winisis-cds.xrf", "isis/unesco-cds-1e1d-unwrapped.iso"),
        ("isis/unesco-cds-1e1d-crlf.iso", "isis/unesco-cds-hash-crlf-derived.iso"),
    ],
)
def test_twins_agree(data, read, one, other):
    assert fields(read(data / one)) == fields(read(data / other))


@needs_yaz
@pytest.mark.parametrize("name", ["cjk-880", "french-accents", "hebrew-880"])
def test_marc8_is_decoded_as_yaz_decodes_it(data, read, name):
    path = data / "marc/marc8" / f"{name}.mrc"
    command = ["yaz-marcdump", "-f", "marc8", "-t", "utf8", "-o", "marc", "-l", "9=97", path]
    theirs = fields(read(subprocess.run(command, capture_output=True, check=True).stdout))
    # We mark a byte that is no character; yaz drops it.
    ours = [tuple((t, c.replace("\ufffd", "")) for t, c in f) for f in fields(read(path))]
    assert ours == theirs


def test_the_encoding_is_told_record_by_record(data, read):
    text = str(fields(read(data / "marc/broken/many-errors-marc8-labelled-utf8.mrc")))
    assert all(word in text for word in ("Östersund", "Gävleborg", "préjugés", "Tł."))
    text = str(fields(read(data / "marc/marc8/university-books-with-dewey.mrc")))
    assert all(word in text for word in ("Růžička", "Czesław", "Li\u0361udmila", "E♭"))
    assert "México" in str(fields(read(data / "marc/broken/non-ascii-byte-in-leader.mrc")))


def test_text_that_was_encoded_twice_is_repaired(data, read):
    text = str(fields(read(data / "marc/broken/wrong-lengths-alma-export.mrc")))
    assert "Michoacán" in text
    assert "Ã" not in text


def test_holdings_records_become_copies_of_their_titles(data, read):
    items = read(data / "marcxml/oai-pmh-marcxchange.xml")
    assert (len(items), sum(len(item.copies) for item in items)) == (4, 48)


def test_only_real_items_become_copies(data, read):
    (copy,) = read(data / "marc/koha/koha-export-real-952.mrc")[0].copies
    assert (copy.barcode, copy.call_number, copy.price) == ("35609000970837", "861.42 C955", 100)
    assert str(copy.received_on) == "2015-11-30"
    for name in ("marc8/cjk-880.mrc", "broken/newline-between-records.mrc"):
        assert not any(item.copies for item in read(data / "marc" / name))


@pytest.fixture
def varied(data, library):
    for name in (
        "marc/utf8/arabic-persian-cjk-880.mrc",
        "marc/utf8/gpo-maps-video-other-nonbook.mrc",
        "marc/marc8/cjk-880.mrc",
        "marcxml/koha-952-no-namespace-derived.xml",
        "marcxml/oai-pmh-marcxchange.xml",
        "mrk/lc-marcmaker-test-mnemonics.mrk",
        "isis/master/abcd-marc.mst",
    ):
        import_file(library, data / name)
    return library


def test_every_format_carries_the_same_records(varied, read, tmp_path):
    export_records(varied, tmp_path / "marc", "marc")
    expected = [item.record for item in read(tmp_path / "marc")]
    for name in ("marcxml", "mrk", "isis"):
        export_records(varied, tmp_path / name, name)
        assert [item.record for item in read(tmp_path / name)] == expected, name
        assert import_file(varied, tmp_path / name).counts == {"skipped": len(expected)}


@needs_yaz
@pytest.mark.parametrize("name", ["marc", "koha", "marcxml"])
def test_yaz_reads_our_marc_without_a_complaint(data, varied, tmp_path, name):
    import_file(varied, data / "marc/utf8/mixed-theses-japanese-880.mrc")
    done = export_records(varied, tmp_path / "out", name)
    command = ["yaz-marcdump", "-i", "marcxml" if name == "marcxml" else "marc", tmp_path / "out"]
    dump = subprocess.run(command, capture_output=True, check=True, encoding="utf-8")
    lines = dump.stdout.splitlines()
    assert not dump.stderr
    assert not [line for line in lines if line.startswith(("(", "<!--"))]
    assert sum(line[20:] == "4500" and line[:5].isdigit() for line in lines) == done.written
