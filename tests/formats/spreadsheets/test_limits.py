"""What lies around a table neither fills the memory nor gets the file refused."""

import gzip
import io
import subprocess
import sys
import zipfile
from datetime import date
from pathlib import Path

import pytest
import xlsxwriter
import xlwt

from app.common.errors import RefusedError
from app.formats.source import Source
from app.formats.spreadsheets import sheet_builder, xlsx_file
from app.formats.spreadsheets.grid import Number
from app.formats.spreadsheets.sheet_loader import load_sheets
from tests.support.office_files import ods, ods_row

TABLE = [["Judul", "Pengarang", "Tahun"], *([f"Buku {n}", "Ali", "2001"] for n in range(20))]
TEXT = "".join(",".join(row) + "\r\n" for row in TABLE)


def load(path):
    return load_sheets(Source(path), None)[0][0]


def cells(sheet):
    return [row.cells for row in sheet.rows]


def xlsx(path, *further):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Buku")
        for at, row in enumerate(TABLE):
            sheet.write_row(at, 0, row)
        for cell in further:
            sheet.write(*cell)
    return path


def with_stray(folder, kind, row, column):
    path = folder / f"stray.{kind}"
    if kind == "xlsx":
        xlsx(path, (row - 1, column, "x"))
    elif kind == "xls":
        book = xlwt.Workbook()
        for name in ("Buku", "B", "C"):
            sheet = book.add_sheet(name)
            for at, texts in enumerate(TABLE):
                for place, text in enumerate(texts):
                    sheet.write(at, place, text)
            sheet.write(row - 1, column, "x")
        book.save(path)
    elif kind == "ods":
        blank = f'<t:table-row t:number-rows-repeated="{row - len(TABLE) - 1}"/>'
        gap = f'<t:table-cell t:number-columns-repeated="{column}"/>'
        stray = ods_row(["x"]).replace("<t:table-cell", gap + "<t:table-cell", 1)
        ods(path, "".join(map(ods_row, TABLE)) + blank + stray)
    else:
        path.write_text(TEXT + "\n" * (row - len(TABLE) - 1) + "," * column + "x\n", newline="")
    return path


STRAYS = [
    ("xlsx", 290_000, 286, "KA290000"),
    ("xlsx", 1_048_576, 16_383, "XFD1048576"),
    ("xlsx", 1_048_576, 0, "A1048576"),
    ("xls", 65_536, 255, "IV65536"),
    ("ods", 1_048_576, 79, "CB1048576"),
    ("csv", 1_048_576, 16_383, "XFD1048576"),
]


@pytest.mark.parametrize(("kind", "row", "column", "name"), STRAYS)
def test_a_stray_cell_is_left_out_and_named(tmp_path, kind, row, column, name):
    sheet = load(with_stray(tmp_path, kind, row, column))
    assert cells(sheet) == TABLE
    assert sheet.notes[0].endswith(f"left out: {name}.")


@pytest.mark.skipif(sys.platform != "linux", reason="limits the address space")
def test_little_memory_is_needed(tmp_path):
    files = [with_stray(tmp_path, *STRAYS[at][:3]) for at in (0, 3, 4)]
    files.append(tmp_path / "blank.csv.gz")
    files[-1].write_bytes(gzip.compress(b"\n" * 40_000_000 + TEXT.encode(), 1))
    script = """if True:
        import pathlib, resource, sys
        from app.formats.spreadsheets.sheet_loader import Source, load_sheets
        resource.setrlimit(resource.RLIMIT_AS, (400 * 2**20, 400 * 2**20))
        for file in sys.argv[1:]:
            print(len(load_sheets(Source(pathlib.Path(file)), None)[0][0].rows))"""
    root = Path(__file__).parents[3]
    done = subprocess.run([sys.executable, "-c", script, *files], capture_output=True, cwd=root)
    assert done.stdout.split() == [b"21"] * 4, done.stderr


@pytest.mark.parametrize("blank", ["\r\n", ",,,\r\n", '"","",""\n'])
def test_blank_lines_count_for_row_numbers_only(tmp_path, blank):
    path = tmp_path / "list.csv"
    path.write_text(blank * 400_000 + TEXT + blank * 400_000, newline="")
    sheet = load(path)
    assert (cells(sheet), sheet.rows[0].number, sheet.notes) == (TABLE, 400_001, ())


@pytest.mark.parametrize("result", ["", "0", "{row}", "#N/A", "Tiada"])
def test_a_formula_filled_past_the_limit_is_no_part_of_the_table(tmp_path, monkeypatch, result):
    monkeypatch.setattr(sheet_builder, "MOST_ROWS", 2000)
    monkeypatch.setattr(sheet_builder, "_FEWEST_WITH_WORDS", 2500)
    monkeypatch.setattr("app.formats.spreadsheets.grid.MOST_ROWS", 2000)
    kind = "e" if result.startswith("#") else "n" if result in ("0", "{row}") else "str"
    row = f'<row r="{{row}}"><c r="C{{row}}" t="{kind}"><f>A1</f><v>{result}</v></c></row>'
    filled = "".join(row.format(row=n) for n in (*range(22, 3000), 1_048_576))
    path = tmp_path / "filled.xlsx"
    with zipfile.ZipFile(xlsx(io.BytesIO())) as plain, zipfile.ZipFile(path, "w") as copy:
        for name in plain.namelist():
            ending = b"</sheetData>"
            copy.writestr(name, plain.read(name).replace(ending, filled.encode() + ending))
    sheet = load(path)
    assert cells(sheet) == TABLE
    assert bool(sheet.notes) == (result not in ("", "#N/A"))


def test_many_copies_of_one_title_far_below_are_kept(tmp_path):
    path = tmp_path / "list.csv"
    copies = "".join(f"Matematika 7,,{n}\n" for n in range(1, 1500))
    path.write_text(TEXT + "\n" * 5000 + copies, newline="")
    sheet = load(path)
    assert (len(sheet.rows), sheet.notes) == (len(TABLE) + 1499, ())


def test_a_table_past_the_limits_is_refused(tmp_path, monkeypatch):
    path = tmp_path / "list.csv"
    path.write_text(",".join(["Judul"] * 320))
    with pytest.raises(RefusedError, match="300 columns"):
        load(path)
    monkeypatch.setattr(sheet_builder, "MOST_ROWS", 10)
    monkeypatch.setattr("app.formats.spreadsheets.grid.MOST_ROWS", 10)
    path.write_text(TEXT)
    with pytest.raises(RefusedError, match="more than 10 rows"):
        load(path)


def test_packing_changes_nothing_in_real_workbooks(data, monkeypatch):
    survey = xlsx_file._survey
    files = sorted(data.glob("indonesia/**/*.xlsx"))
    plain = [load_sheets(Source(file), None) for file in files]
    monkeypatch.setattr(xlsx_file, "_survey", lambda *given: (survey(*given)[0], True))
    assert files
    assert [load_sheets(Source(file), None) for file in files] == plain


TYPED = [["Judul", "Kod", "Tarikh", "Harga"], ["Air", "000012", "2020-03-04", "12.5"]]
MERGED_DOWN = ["Api", "", "2020-03-04", ""]


def test_an_xls_keeps_zeros_dates_and_merged_cells(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Buku")
    for place, heading in enumerate(TYPED[0]):
        sheet.write(0, place, heading)
    sheet.write(1, 0, "Air")
    sheet.write(2, 0, "Api")
    sheet.write(1, 1, 12, xlwt.easyxf(num_format_str="000000"))
    sheet.write_merge(1, 2, 2, 2, date(2020, 3, 4), xlwt.easyxf(num_format_str="DD/MM/YYYY"))
    sheet.write(1, 3, 12.5)
    book.save(tmp_path / "list.xls")
    found = cells(load(tmp_path / "list.xls"))
    assert found == [*TYPED, MERGED_DOWN]
    assert isinstance(found[1][3], Number)


def test_an_ods_keeps_zeros_dates_and_merged_cells_and_no_comment(tmp_path):
    rows = """<t:table-row>
        <t:table-cell><o:annotation><x:p>semak</x:p></o:annotation><x:p>A<x:span>ir</x:span></x:p>
        </t:table-cell>
        <t:table-cell o:value-type="float" o:value="12"><x:p>000012</x:p></t:table-cell>
        <t:table-cell o:date-value="2020-03-04" t:number-rows-spanned="2"><x:p>4/3</x:p>
        </t:table-cell>
        <t:table-cell o:value-type="currency" o:value="12.5"><x:p>RM12,50</x:p></t:table-cell>
        <t:table-cell t:number-columns-repeated="16380"/></t:table-row>"""
    path = ods(tmp_path / "list.ods", ods_row(TYPED[0]) + rows + ods_row(["Api"]))
    assert cells(load(path)) == [*TYPED, MERGED_DOWN]
