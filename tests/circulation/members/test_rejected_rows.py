"""Erasing a member reaches what imports set aside. Everybody here is invented."""

from pathlib import Path

import pytest

from app.circulation.members.erasure import erase_member
from app.circulation.members.membership import member
from app.common import files
from app.common.errors import RefusedError
from tests.support.desk import enrol
from tests.support.records import TODAY

LIST = """Member number,Name,Phone,Address,Identity number
A2,SITI AMINAH,,"Lot 7,
Jalan Rekaan",
,,123456789,,
,,,Lot 7,100101100001
A2,Siti Aminah Zain,019-7654321,Lot 9,
"""


@pytest.fixture
def siti(library):
    enrol(library, "A2", "Badrul")
    return enrol(library, phone="012-345 6789", particulars="IC: 100101-10-0001")


def rejects_of(panggil, tmp_path, *options):
    (tmp_path / "murid.csv").write_text(LIST, encoding="utf-8")
    return Path(panggil("import", tmp_path / "murid.csv", "--json", *options).json["rejects"])


@pytest.mark.parametrize("how", ["as saved", "elsewhere", "resaved in Excel"])
def test_her_rows_go_and_the_others_stay(library, siti, panggil, tmp_path, how):
    options = ("--rejects", tmp_path / "gagal.txt") if how == "elsewhere" else ()
    file = rejects_of(panggil, tmp_path, *options)
    before = file.read_text(encoding="utf-8-sig")
    assert "SITI AMINAH" in before and "123456789" in before and "100101100001" in before
    if how == "resaved in Excel":
        file.write_bytes(before.replace(",", ";").encode("cp1252"))
    erase_member(library, siti, TODAY)
    lines = file.read_text(encoding="utf-8-sig").replace(";", ",").splitlines()
    assert lines == [LIST.splitlines()[0], LIST.splitlines()[-1]]


def test_a_file_that_is_open_stops_the_erasing(library, siti, panggil, tmp_path, monkeypatch):
    def in_use(source, target):
        raise PermissionError

    rejects_of(panggil, tmp_path)
    monkeypatch.setattr(files, "_PAUSES", ())
    monkeypatch.setattr(Path, "replace", in_use)
    with pytest.raises(RefusedError, match="open in another program"):
        erase_member(library, siti, TODAY)
    assert member(library, siti).name == "Siti Aminah"
