"""A library file of each format version, which must always open whole."""

import gzip
from contextlib import closing

import pytest

from app.catalogue.search.ranked_search import search
from app.models import versions
from app.models.base import every_table
from app.models.library import Library
from app.reports.soundness import check_library
from tests.support.damage import sql
from tests.support.records import add
from tools.library_fixture import FIXTURES

DERIVED = ("record_terms", "record_search", "alembic_version", "sqlite_")


def unpacked(fixture, folder):
    path = folder / fixture.stem
    path.write_bytes(gzip.decompress(fixture.read_bytes()))
    return path


def test_the_newest_format_has_a_fixture_that_uses_every_table(tmp_path):
    fixture = FIXTURES / f"{versions.known_versions()[-1]}.panggil.gz"
    assert fixture.exists(), "run: python -m tools.library_fixture"
    path = unpacked(fixture, tmp_path)
    empty = [name for name in every_table().tables if not sql(path, f"SELECT * FROM {name}")]
    assert empty == ["heading_renamings"], "only format 0010 wrote to that one"


@pytest.mark.parametrize("fixture", sorted(FIXTURES.glob("*.gz")), ids=lambda path: path.name[:4])
def test_it_opens_with_every_value_and_can_be_worked_in(fixture, tmp_path):
    path, queries = unpacked(fixture, tmp_path), {}
    for (table,) in sql(path, "SELECT name FROM sqlite_master WHERE type = 'table'"):
        if not table.startswith(DERIVED):
            columns = ", ".join(f'"{row[1]}"' for row in sql(path, f"PRAGMA table_info({table})"))
            query = f"SELECT {columns} FROM {table}"
            queries[query] = set(sql(path, query))
    with closing(Library.open(path)) as library:
        assert [query for query, rows in queries.items() if rows - set(sql(path, query))] == []
        assert len(search(library, "جاوي")) == 1
        add(library, title="Karya baharu")
    assert check_library(path).faults == []
