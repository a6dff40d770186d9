import random

import pypdfium2
import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from app.assist import ocr
from app.assist.thesis_pdf import findings, thesis_file
from app.assist.thesis_pdf.findings import read_thesis_file
from app.common.errors import CancelledError, RefusedError
from tests.support.thesis_pages import (
    as_scan,
    case_named,
    cases,
    needs_tesseract,
    scanned_pages,
    typeset,
    wrong_fields,
)

REAL = {
    "id-unindra": (
        "SISTEM PEMESANAN MAKANAN DAN MINUMAN DI OSAKA RAMEN DEPOK BERBASIS JAVA",
        ("Robby Awaldi", "2019", "Sm", "Informatika", "Universitas Indraprasta PGRI", "ind"),
    ),
    "id-universitas-indonesia": (
        "DETEKSI PLAGIARISME MAKALAH DWIBAHASA BERBASIS METODE LATENT SEMANTIC ANALYSIS",
        ("Darien Jonathan Winata", "2015", "Sm", "Teknik Komputer", "Universitas Indonesia", "ind"),
    ),
    "my-usm-template": (
        "WRITING YOUR THESIS WITH LATEX WITH A VERY, VERY, VERY LONG TITLE",
        ("Lim Lian Tze", "2015", "Ph", "", "Universiti Sains Malaysia", "eng"),
    ),
    "my-utm-english-malay": (
        "AND XGBOOST ALGORITHM FOR MICROCLIMATE MONITORING AND PREDICTION",
        (
            "Iman Aidi Elham bin Hairul Nizam",
            *("2023", "Sm", "Computing", "Universiti Teknologi Malaysia", "eng"),
        ),
    ),
}


@pytest.fixture
def pdf(tmp_path):
    return tmp_path / "tesis ü.pdf"


def write_pages(path, *pages):
    canvas = Canvas(str(path))
    for lines in pages:
        for place, line in enumerate(lines):
            canvas.drawString(72, 780 - 14 * place, line)
        canvas.showPage()
    canvas.save()
    return path


@pytest.mark.parametrize("name", REAL)
def test_the_real_theses(data, name):
    found = read_thesis_file(data / "thesis-pdf" / f"{name}.pdf")
    ending, others = REAL[name]
    assert found.title.endswith(ending) and not found.title.startswith("UNIV")
    fields = ("author", "year", "level", "department", "university", "language")
    assert tuple(getattr(found, field) for field in fields) == others


def test_a_real_abstract_is_parted_from_its_labels(data):
    found = read_thesis_file(data / "thesis-pdf" / "id-unindra.pdf")
    assert found.abstract.startswith("Tujuan penelitian") and found.abstract.endswith("mudah.")
    assert found.keywords == ("Sistem", "Pemesanan", "Java")
    assert found.supervisors == ("Harry Dhika, M.Kom.", "Meri Chrismes Aruan, S.Pd., M.Kom.")


@pytest.mark.parametrize("name", ["development", "held-out-1", "held-out-2"])
def test_the_layouts_that_it_was_tuned_on(name, pdf):
    faults = {
        (case.layout.name, field)
        for case in cases(name)[::3]
        for field in wrong_fields(case, read_thesis_file(typeset(case, pdf)))
    }
    assert faults <= {
        ("Plain LaTeX", "department"),
        *((name, "supervisors") for name in ("UUM", "UKSW", "Harvard")),
        ("Waterloo", "department"),
        ("ETH", "university"),
        ("Berkeley", "department"),
        ("Berkeley", "university"),
    }


@pytest.mark.parametrize("options", [{"watermark": "Universiti Rekaan"}, {"sideways": True}])
def test_a_watermark_or_a_turned_page_changes_nothing(pdf, options):
    case = case_named("UPM")
    assert not wrong_fields(case, read_thesis_file(typeset(case, pdf, **options)))


def test_an_abstract_runs_over_the_page_and_its_broken_words_are_mended(pdf):
    full = "This invented sentence is here only to fill the whole width of the line, as it"
    first = ["ABSTRACT", full, full, full.replace("as it", "and the re-"), "iv"]
    second = ["sults are clear. It is a well known matter, and it is well that it should be well-"]
    second += ["known.", "Keywords: soil; rain, heavy", "v"]
    found = read_thesis_file(write_pages(pdf, first, second, ["CHAPTER 1", full]))
    assert "and the results are clear" in found.abstract
    assert found.abstract.endswith("well-known.")
    assert found.keywords == ("soil", "rain, heavy")


def test_a_form_with_labels_serves_where_there_is_no_title_page(pdf):
    form = ["LEMBAR PERNYATAAN", "Nama : Dewi Lestari", "Judul : Air dan tanah", "Solo, 3 Mei 2019"]
    found = read_thesis_file(write_pages(pdf, form))
    assert (found.author, found.title, found.year) == ("Dewi Lestari", "Air dan tanah", "2019")


def test_a_locked_file_says_so_and_one_locked_only_against_printing_is_read(pdf):
    from reportlab.lib.pdfencrypt import StandardEncryption

    case = case_named("UM")
    with pytest.raises(RefusedError, match="locked with a password"):
        read_thesis_file(typeset(case, pdf, encrypt="rahsia"))
    typeset(case, pdf, encrypt=StandardEncryption("", "owner", canPrint=0))
    assert not wrong_fields(case, read_thesis_file(pdf))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"PK\x03\x04 a Word file", "not a PDF"),
        (b"%PDF-1.7\n1 0 obj <<", "damaged"),
        (b"\xff\xd8\xff\xe0 cut short", "damaged"),
        (None, "cannot be opened"),
    ],
)
def test_a_bad_file_is_named_with_its_fault(pdf, content, message):
    if content is not None:
        pdf.write_bytes(content)
    with pytest.raises(RefusedError, match=f"tesis ü.pdf.*{message}"):
        read_thesis_file(pdf)


def test_spoilt_bytes_give_findings_or_a_refusal(pdf, without_tesseract):
    sound, chance = (
        typeset(case_named("UGM"), pdf, pageCompression=0).read_bytes(),
        random.Random(1),
    )
    outcomes = set()
    for _attempt in range(60):
        spoilt = bytearray(sound[: chance.choice([len(sound), chance.randrange(1, len(sound))])])
        for _byte in range(30):
            spoilt[chance.randrange(len(spoilt))] = chance.randrange(256)
        pdf.write_bytes(spoilt)
        try:
            outcomes.add(type(read_thesis_file(pdf)))
        except RefusedError:
            outcomes.add(RefusedError)
    assert outcomes == {findings.Findings, RefusedError}


def test_blank_pages_are_refused(pdf):
    with pytest.raises(RefusedError, match="No words"):
        read_thesis_file(write_pages(pdf, [], []))


def test_the_limits_on_pages_time_and_size(pdf, monkeypatch):
    write_pages(pdf, *[["Some words"]] * 60)
    reports = []
    assert read_thesis_file(pdf, lambda done, total: reports.append(done)).page_count == 60
    assert len(reports) == findings.MOST_PAGES
    monkeypatch.setattr(findings, "MOST_SECONDS", -1)
    assert "too long" in read_thesis_file(pdf).notes[0]
    monkeypatch.setattr(thesis_file, "MOST_MEGABYTES", 0)
    with pytest.raises(RefusedError, match="too large"):
        read_thesis_file(pdf)


def test_it_can_be_cancelled(pdf):
    def cancel(done, total):
        raise CancelledError

    with pytest.raises(CancelledError):
        read_thesis_file(typeset(case_named("UM"), pdf), cancel)


@needs_tesseract
def test_a_scan_is_read(pdf):
    case = case_named("UPSI")
    found = read_thesis_file(as_scan(typeset(case, pdf)))
    assert not wrong_fields(case, found) and "Check the spelling" in found.notes[0]


@needs_tesseract
def test_a_real_crest_is_not_taken_for_the_title(data, tmp_path):
    scanned_pages(data / "thesis-pdf" / "id-unindra.pdf")[0].save(tmp_path / "cover.jpg")
    assert read_thesis_file(tmp_path / "cover.jpg").title == REAL["id-unindra"][0]


@needs_tesseract
def test_a_shadowed_photograph_on_its_side_is_read(pdf, tmp_path):
    case = case_named("UPSI")
    (page,) = scanned_pages(typeset(case, pdf))
    shadow = Image.linear_gradient("L").resize(page.size).point(lambda shade: shade // 2)
    photo = Image.composite(Image.new("L", page.size), page, shadow).rotate(-90, expand=True)
    photo.save(tmp_path / "cover.jpg")
    assert not wrong_fields(case, read_thesis_file(tmp_path / "cover.jpg"))


@pytest.fixture
def without_tesseract(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    for name in ("PROGRAMFILES", "LOCALAPPDATA"):
        monkeypatch.delenv(name, raising=False)


def test_without_tesseract_she_is_told_how_to_get_it(pdf, tmp_path, without_tesseract):
    case = case_named("UPSI")
    with pytest.raises(ocr.NoTesseractError, match="Install it"):
        read_thesis_file(as_scan(typeset(case, pdf)))
    parts = [pypdfium2.PdfDocument(path) for path in (typeset(case, tmp_path / "a.pdf"), pdf)]
    parts[0].import_pages(parts[1])
    parts[0].save(tmp_path / "mixed.pdf")
    for part in parts:
        part.close()
    found = read_thesis_file(tmp_path / "mixed.pdf")
    assert not wrong_fields(case, found) and "Install it" in found.notes[1]


def test_too_large_a_picture_is_refused_unread(tmp_path):
    Image.new("1", (9_200, 9_200)).save(tmp_path / "huge.png")
    with pytest.raises(RefusedError, match="80 megapixels"):
        read_thesis_file(tmp_path / "huge.png")
