from dataclasses import replace
from datetime import date

import pymarc
import pytest

from app.catalogue.copies import NewCopy, add_copies, copies_of, trash_copy, update_copy
from app.catalogue.record_rows import record_ids
from app.catalogue.records import trash_records
from app.common.errors import CancelledError, RefusedError
from app.exporting.catalogue_export import export_records
from app.formats.incoming_item import IncomingCopy
from app.formats.marc import marcxml
from app.formats.outgoing_item import ExportOptions
from app.importing.pipeline import import_file

DETAILS = {
    "volume": "2",
    "call_number": "510 ALI v.2",
    "location": "Rak 3",
    "source": "Hadiah",
    "price": 6_000_050,
    "received_on": date(2024, 2, 1),
    "note": "Sampul sobek",
}


def by_pymarc(path):
    with path.open("rb") as file:
        return list(pymarc.MARCReader(file))


@pytest.mark.parametrize("name", ["marc", "koha", "marcxml", "mrk", "isis"])
def test_copies_go_out_as_they_are_today(library, make, marc_file, read, tmp_path, name):
    held = [f"952 ##$aX$pB{number}$yBK" for number in (1, 2, 3)]
    import_file(library, marc_file(make("084 ##$a510 ALI", "245 00$aA", *held)))
    (record_id,) = record_ids(library)
    _same, moved, gone = copies_of(library, record_id)
    update_copy(library, moved.id, replace(moved.details, location="Gudang"))
    trash_copy(library, gone.id)
    add_copies(library, record_id, [NewCopy("007", **DETAILS)])
    export_records(library, tmp_path / "out", name)
    first, second, third = read(tmp_path / "out")[0].copies
    assert (first.barcode, second.barcode, second.location) == ("B1", "B2", "Gudang")
    assert third == IncomingCopy("007", **DETAILS, waiting_for="spine label, shelving")


def test_koha_gets_what_it_needs_to_lend(library, make, marc_file, tmp_path):
    file = marc_file(make("084 ##$a510 ALI", "245 00$aA", "852 ##$pB1", "952 ##$aA local note"))
    import_file(library, file)
    export_records(library, tmp_path / "out", "koha", options=ExportOptions(koha_branch="PSU"))
    (record,) = by_pymarc(tmp_path / "out")
    (item,) = record.get_fields("952")
    assert [item[code] for code in "abopy"] == ["PSU", "PSU", "510 ALI", "B1", "BK"]
    assert (record["942"]["c"], record["959"]["a"]) == ("BK", "A local note")


@pytest.mark.parametrize("name", ["marc", "isis"])
def test_what_iso_2709_cannot_hold_is_never_corrupted_or_lost(library, make, read, tmp_path, name):
    abstract = "ڠاجي kata " * 2000
    long_field = make("245 00$aLong field", f"520 3#$a{abstract}$bend")
    long_record = make("245 00$aLong record", *[f"500 ##$a{'x' * 5000}"] * 25)
    (tmp_path / "in.xml").write_bytes(marcxml.write(long_field) + marcxml.write(long_record))
    import_file(library, tmp_path / "in.xml")
    done = export_records(library, tmp_path / "out", name)
    (item,) = read(tmp_path / "out")
    assert not item.notes
    assert "".join(field.value("a") for field in item.record.all("520")) == abstract
    assert (done.written, len(done.notes)) == (1, 2)
    assert read(done.overflow_file)[0].record == long_record


def test_a_selection_keeps_its_order_and_the_trash_stays_behind(library, make, marc_file, tmp_path):
    import_file(library, marc_file(*(make(f"245 00$a{title}") for title in "ABC")))
    trash_records(library, [2])
    for chosen, expected in ((None, "AC"), ([3, 2, 1], "CA"), ([], "")):
        export_records(library, tmp_path / "out", "marc", chosen)
        assert "".join(record.title for record in by_pymarc(tmp_path / "out")) == expected


def test_no_file_is_harmed_by_a_cancelled_or_misdirected_export(library, make, marc_file):
    file = marc_file(make("245 00$aA"))
    import_file(library, file)
    before = file.read_bytes()

    def cancel(done, total):
        raise CancelledError

    with pytest.raises(CancelledError):
        export_records(library, file, "mrk", progress=cancel)
    assert file.read_bytes() == before
    with pytest.raises(RefusedError, match="the library itself"):
        export_records(library, library.path, "marc")
