import pypdfium2
import pytest
from PIL import Image

from app.catalogue.label_queue import waiting
from app.common.paths import default_library
from app.models.library import Library
from app.printing.languages import LANGUAGES
from app.printing.profile_store import save_profile
from tests.support.label_decoding import barcodes_in, decode_labels, read_barcodes, same_dots
from tests.support.loopback_printer import LoopbackPrinter

BOTH = ["000001", "000002"]


@pytest.fixture
def labels(panggil):
    for author in ("Ahmad Ali", "Siti Salwah"):
        thesis = ["--author", author, "--title", f"Kajian {author}", "--level", "Ph"]
        assert panggil("add", "thesis", *thesis, "--year", 2004, "--department", "TS").code == 0
    return lambda *arguments: panggil("labels", *arguments)


def queue():
    library = Library.open(default_library())
    try:
        return [item.content.barcode for item in waiting(library)]
    finally:
        library.close()


def test_every_language_can_be_asked_for(labels, tmp_path):
    file = tmp_path / "job"
    for language in LANGUAGES:
        assert labels("--language", language, "--size", "50x30", "--output", file, *BOTH).code == 0
        read = [read_barcodes(image) for image in decode_labels(file.read_bytes(), language)]
        assert read == [[], ["000001"], [], ["000002"]]
    assert queue() == []


def test_a_png_is_the_image_that_a_printer_gets_and_leaves_the_queue_alone(labels, tmp_path):
    labels("--language", "png", "--output", tmp_path / "all.png", *BOTH)
    assert sorted(read_barcodes(Image.open(tmp_path / "all.png"))) == BOTH == queue()
    for name in ("one.png", "one.zpl"):
        labels("--size", "38 × 25 mm", "--only", "barcode", "--output", tmp_path / name, "000001")
    picture = Image.open(tmp_path / "one.png")
    assert picture.size == (304, 200)
    assert same_dots(decode_labels((tmp_path / "one.zpl").read_bytes(), "zpl")[0], picture)


def test_sheets_start_at_the_given_place(labels, tmp_path):
    labels("--sheet", "l7160", "--position", 21, "--output", tmp_path / "s.pdf", *BOTH)
    assert len(pypdfium2.PdfDocument((tmp_path / "s.pdf").read_bytes())) == 2


def test_a_copy_leaves_the_queue_once_it_has_had_both_labels(labels, tmp_path):
    labels("--only", "spine", "--output", tmp_path / "job", *BOTH)
    assert queue() == BOTH
    labels("--only", "barcode", "--output", tmp_path / "job", "000002")
    assert queue() == ["000001"]


def test_a_failed_job_keeps_the_queue_and_can_be_resumed(labels):
    with LoopbackPrinter(lambda count: b"\x02" if count == 3 else b"\x00") as printer:
        save_profile(printer.profile)
        failed = labels(*BOTH)
        assert failed.code == 1 and "jammed" in failed.err and "3 of 4" in failed.err
        assert queue() == BOTH
        printer.received = b""
        assert labels("--resume", 3, "--json", *BOTH).json == {"labels": 2, "to": "Loopback"}
    assert barcodes_in(printer.received, "tspl") == ["000002"]
    assert queue() == []


@pytest.mark.parametrize(
    ("arguments", "code", "reason"),
    [
        (["000001", "999"], 1, "No copy has the barcode 999"),
        (["--size", "15x15", "000001"], 1, "needs a label 22 mm wide"),
        (["--size", "9000x30", "000001"], 1, "from 8 to 300 mm"),
        (["--size", "big", "000001"], 2, "not a label size"),
        (["--printer", "Zebra", "000001"], 1, "No printer is called Zebra"),
        (["--resume", "3", "000001"], 1, "no label 3"),
    ],
)
def test_a_refusal_leaves_the_output_file_as_it_was(labels, tmp_path, arguments, code, reason):
    (file := tmp_path / "job").write_bytes(b"old")
    outcome = labels("--output", file, *arguments)
    assert outcome.code == code and reason in outcome.err
    assert file.read_bytes() == b"old"


def test_there_must_be_somewhere_safe_to_send_them(labels):
    assert "No label printer is set up" in labels("000001").err
    with LoopbackPrinter() as printer:
        save_profile(printer.profile)
        assert "only be saved to a file" in labels("--language", "png", "000001").err
    assert "library itself" in labels("--output", default_library(), "000001").err
    assert queue() == BOTH
