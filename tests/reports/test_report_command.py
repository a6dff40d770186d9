import csv
import io
from datetime import date, datetime, timedelta

import openpyxl
import pypdfium2
import pytest

from app.catalogue.profile import Profile, save_profile
from app.circulation.loans import lend, return_copy
from app.common.i18n import set_language
from app.reports.all_reports import REPORTS
from app.reports.figures import show_cell
from app.reports.output import WRITERS
from app.reports.table import ratio
from tests.support.desk import book, enrol

FORMULA, JAWI = '=HYPERLINK("x","<b>Air</b>")', "سيتي امينه"


@pytest.fixture
def late(qapp, library):
    """A loan ten days late, and an earlier one that was fined. Returns the due date."""
    save_profile(library, Profile("Pusat Sumber Ujian"))
    reader, code = enrol(library, "00412", JAWI), book(library, FORMULA, stickers=["007"])
    today = date.today()
    lend(library, reader, code, today - timedelta(days=50))
    return_copy(library, code, today - timedelta(days=30))
    return lend(library, reader, code, today - timedelta(days=24)).loan.due_on


def pdf_text(path):
    with pypdfium2.PdfDocument(path) as document:
        return " ".join(page.get_textpage().get_text_range() for page in document)


def test_the_names_and_formats_offered_are_the_real_ones(panggil):
    assert [row["name"] for row in panggil("report", "--list", "--json").json] == list(REPORTS)


@pytest.mark.parametrize("arguments", [[], ["nope"], ["fines", "--from", "soon"]])
def test_wrong_usage(library, panggil, arguments):
    assert panggil("report", *arguments).code == 2


def test_refusals_change_nothing(late, library, panggil, tmp_path):
    for arguments in (
        ["--from", "2026-02-02", "--to", "2026-02-01"],
        ["--output", tmp_path / "absent" / "a.csv"],
        ["--output", library.path],
    ):
        done = panggil("report", "overdue", *arguments)
        assert (done.code, done.out, done.err.count("\n")) == (1, "", 1)
    assert len(panggil("report", "overdue", "--json").json) == 1


def test_standard_output_as_text_json_and_csv(late, panggil):
    assert "10\tRM 2.00\t00412\t007" in panggil("report", "overdue").out
    (row,) = panggil("report", "overdue", "--json").json
    assert (row["due"], row["days_late"], row["fine"], row["barcode"]) == (
        str(late),
        10,
        200,
        "007",
    )
    (line,) = csv.DictReader(io.StringIO(panggil("report", "overdue", "--format", "csv").out))
    assert (line["Name"], line["Fine (RM)"]) == (JAWI, "2.00")
    assert panggil("report", "overdue", "--to", late - timedelta(days=1), "--json").json == []


def test_csv_opens_in_excel_without_running_a_title(late, panggil, tmp_path):
    path = tmp_path / "late.csv"
    assert panggil("report", "overdue", "--format", "csv", "--output", path).code == 0
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    (row,) = csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig")))
    assert (row["Name"], row["Title"], row["Barcode"]) == (JAWI, f"'{FORMULA}", "007")


def test_xlsx_keeps_text_as_text_and_figures_as_figures(late, panggil, tmp_path):
    panggil("report", "overdue", "--output", tmp_path / "late.XLSX")
    cells = openpyxl.load_workbook(io.BytesIO((tmp_path / "late.XLSX").read_bytes())).active[2]
    due = datetime.combine(late, datetime.min.time())
    assert [cell.value for cell in cells[:7]] == [JAWI, FORMULA, due, 10, 2, "00412", "007"]
    assert "".join(cell.data_type for cell in cells[:7]) == "ssdnnss"


def test_every_report_is_written_in_every_format(late, panggil, tmp_path):
    for name, report in REPORTS.items():
        paths = {kind: tmp_path / f"{name}.{kind}" for kind in WRITERS}
        for kind, path in paths.items():
            assert panggil("report", name, "--format", kind, "--output", path).code == 0
        lines = paths["csv"].read_text(encoding="utf-8-sig").splitlines()
        assert openpyxl.load_workbook(paths["xlsx"]).active.max_row == len(lines)
        assert report.title in pdf_text(paths["pdf"])
    assert "RM 1.20" in pdf_text(tmp_path / "fines.pdf")


def test_the_chart_is_in_the_pdf(late, panggil, tmp_path):
    panggil("report", "holdings-by-level", "--output", tmp_path / "a.pdf")
    with pypdfium2.PdfDocument(tmp_path / "a.pdf") as document:
        counts = document[0].render().to_pil().convert("RGB").getcolors(2**16)
    assert {colour: count for count, colour in counts}[0x0F, 0x76, 0x6E] > 2000


def test_figures_follow_the_language():
    set_language("id")
    assert show_cell(ratio(22643, 10), "decimal", "IDR") == "2.264,30"
    assert show_cell(2003, "text", "IDR") == "2003"
