import shutil
import struct

import pytest

from app.common.errors import RefusedError
from app.formats.isis import iso_file
from app.formats.isis.field_table import parse_field_names
from app.formats.isis.mapping import IsisMapping, Rule, preset
from app.formats.isis.mapping_guess import IsisLayout
from app.formats.isis.marc_conversion import from_marc
from app.formats.marc import envelope
from app.importing.step1_read.saved_isis_mappings import find_mapping, save_mapping


def exchange_file(*fields):
    encoded = [(f"{tag:03}", text.encode("cp850")) for tag, text in fields]
    raw = envelope.pack("000000000000000000004500", encoded, b"#", b"#")
    return b"".join(raw[at : at + 80] + b"\r\n" for at in range(0, len(raw), 80))


FIFTEEN = [
    (1, "0001"),
    (5, "^b304.6021^cPen"),
    (6, "^a1^bSuwahyono^cNurasih"),
    (8, "^a0^b0^cPenduduk Kalimantan Timur^dhasil survei^gBPS"),
    (9, "^a0^bJakarta^cBPS^d1987"),
    (10, "108 hal."),
    (13, "^a0^bKalimantan Timur^cPopulation^dStatistik"),
]
AS_MARC = [
    "001 0001",
    "090 ##$a304.6021$bPen",
    "100 1#$aSuwahyono, Nurasih",
    "245 00$aPenduduk Kalimantan Timur$bhasil survei$cBPS",
    "260 #0$aJakarta$bBPS$c1987",
    "300 ##$a108 hal.",
    "650 #0$aKalimantan Timur$xPopulation$xStatistik",
]


def test_the_fifteen_field_layout_in_both_directions(read, make):
    assert read(exchange_file(*FIFTEEN))[0].record == make(*AS_MARC)
    assert from_marc(make(*AS_MARC), preset("suwahyono")) == FIFTEEN


def test_the_fifteen_field_layout_loses_no_field(data, read):
    records = [item.record for item in read(data / "marc/utf8/arabic-persian-cjk-880.mrc")]
    back = read(
        b"".join(iso_file.write(record, preset("suwahyono"), "cp850") for record in records)
    )
    assert [sorted(item.record.fields) for item in back] == [sorted(r.fields) for r in records]


def test_dollar_subfields_as_isisxch_writes_them(read, make):
    raw = exchange_file((245, "00 $aPenduduk$bhasil"), (260, " 0 $aJakarta"), (300, "$a108 hal."))
    expected = make("245 00$aPenduduk$bhasil", "260 #0$aJakarta", "300 ##$a108 hal.")
    assert read(raw)[0].record == expected


def test_terminators_and_line_breaks_inside_the_text(read):
    note = "C# and F## " + "x" * 70 + "\r\nsecond line"
    first, second = read(exchange_file((245, "^aOne"), (500, note)) + exchange_file((245, "Two")))
    assert (first.record.value("500", "a"), second.record.value("245", "a")) == (note, "Two")


def test_what_has_no_rule_is_kept(read):
    raw = exchange_file((24, "<The> Plant"), (26, "^aParis^qodd"), (69, "<a><b>"), (77, "local"))
    record = read(raw)[0].record
    assert record.first("245").content == "14\x1faThe Plant"
    assert [field.value("a") for field in record.all("653")] == ["a", "b"]
    kept = [(field.value("a"), field.value("b")) for field in record.all("886")]
    assert kept == [("26", "^aParis^qodd"), ("77", "local")]


def test_a_home_made_database_is_mapped_by_its_field_table(read, tmp_path):
    names = {10: "Judul", 20: "Pengarang", 30: "No. Induk", 40: "Rak", 5: "Tahun", 6: "Penerbit"}
    table = "".join(f"{name:<50}{tag} 100 0 1\r\n" for tag, name in names.items())
    (tmp_path / "BUKU.FDT").write_text("W:BUKU\r\n***\r\n" + table, encoding="ascii")
    fields = [(10, "Laskar"), (20, "Hirata"), (20, "Lain"), (30, "007"), (40, "B2")]
    fields += [(5, "2005"), (6, "Bentang")]
    (tmp_path / "buku.iso").write_bytes(exchange_file(*fields))
    (item,) = read(tmp_path / "buku.iso")
    assert [field.tag for field in item.record.fields] == ["100", "245", "260", "700", "852", "886"]
    assert item.record.first("260").subfields == [("b", "Bentang"), ("c", "2005")]
    assert [copy.barcode for copy in item.copies] == ["007"]


def test_both_kinds_of_field_table(data):
    winisis = parse_field_names((data / "isis/unesco-cds.fdt").read_text("ascii"))
    assert (len(winisis), winisis[24]) == (13, "Title")
    abcd = parse_field_names((data / "isis/master/abcd-marc.fdt").read_text("cp1252"))
    assert abcd[245] == "Title statement"


def test_a_saved_mapping_is_found_and_used(library, read):
    save_mapping(library, IsisMapping("Ours", (Rule(3, "245", "t=a"),)))
    layout = IsisLayout(find_mapping(library, "Ours"))
    assert read(exchange_file((3, "^tJudul")), layout=layout)[0].record.value("245", "a") == "Judul"
    with pytest.raises(RefusedError, match="marc, suwahyono, cds, Ours"):
        find_mapping(library, "other")
    with pytest.raises(RefusedError, match="write its parts"):
        Rule(3, "245", "title")


def test_a_master_file_needs_its_cross_reference(data, read, tmp_path):
    shutil.copy(data / "isis/master/winisis-cds.mst", tmp_path)
    with pytest.raises(RefusedError, match=r"without winisis-cds\.xrf"):
        read(tmp_path / "winisis-cds.mst")


def test_a_cut_off_master_file_accounts_for_every_record(data, read, tmp_path):
    shutil.copy(data / "isis/master/winisis-cds.xrf", tmp_path / "CDS.XRF")
    (tmp_path / "CDS.MST").write_bytes((data / "isis/master/winisis-cds.mst").read_bytes()[:30000])
    items = read(tmp_path / "CDS.MST")
    assert len(items) == 150
    assert 50 < sum(bool(item.failure) for item in items) < 100


def test_a_master_file_aligned_as_on_unix(read, tmp_path):
    text = b"00^aTitle"
    record = struct.pack("<ih8xHHH3H", 1, 26 + len(text), 26, 1, 0, 245, 0, len(text)) + text
    control = struct.pack("<iiiH", 0, 2, 1, 100).ljust(64, b"\0")
    (tmp_path / "a.mst").write_bytes(control + record)
    (tmp_path / "a.xrf").write_bytes(struct.pack("<ii", -1, 2048 + 64).ljust(512, b"\0"))
    assert read(tmp_path / "a.mst")[0].record.value("245", "a") == "Title"


def test_lines_that_an_editor_has_padded(read):
    raw = exchange_file(*FIFTEEN) * 2
    padded = read(raw.replace(b"\r\n", b"  \r\n"))
    assert [item.record for item in padded] == [item.record for item in read(raw)]
