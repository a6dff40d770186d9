import csv
import io

import pytest

from app.exporting.catalogue_export import export_records
from app.formats.incoming_item import ReadOptions
from app.formats.spreadsheets.export_stamp import HEADING
from app.importing.pipeline import import_file
from app.importing.step1_read.lists.sheet_layout import EVERY_SHEET, Correction, Corrections
from app.importing.step3_decide.title_outcome import Duplicates, ImportOptions


@pytest.fixture
def bring(library, tmp_path):
    """Import a file, or this text, with any corrections."""

    def run(content, *, name="list.csv", duplicates=Duplicates.SKIP, **said):
        path = content
        if isinstance(content, str | bytes):
            path = tmp_path / name
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        layout = Corrections({EVERY_SHEET: Correction(**said)})
        return import_file(library, path, ImportOptions(ReadOptions(layout=layout), duplicates))

    return run


@pytest.fixture
def catalogue(library, tmp_path):
    """A library's titles, as the csv module reads our export, without the check cell."""

    def rows(of=library):
        export_records(of, tmp_path / "out.csv", "csv")
        text = (tmp_path / "out.csv").read_bytes().decode("utf-8-sig")
        read = csv.DictReader(io.StringIO(text, newline=""))
        return [{name: cell for name, cell in row.items() if name != HEADING} for row in read]

    return rows
