import shutil
import threading
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from app.catalogue.record_rows import record_ids
from app.common.errors import RefusedError
from app.common.paths import bundled
from app.models import versions
from app.models.backups.folder import backup_folder
from app.models.base import every_table, is_ordinary_table
from app.models.library import Library
from app.models.settings import get_setting, put_setting
from tests.support.damage import sql
from tests.support.records import add


def snapshot(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def test_the_migrations_build_what_the_models_describe(library):
    with library.reading() as session:
        options = {"include_name": is_ordinary_table}
        context = MigrationContext.configure(session.connection(), opts=options)
        assert compare_metadata(context, every_table()) == []
    assert sql(library.path, "SELECT * FROM alembic_version") == [(versions.known_versions()[-1],)]


def test_connections_are_durable_and_check_foreign_keys(library):
    with library.reading() as session:
        run = session.connection().exec_driver_sql
        names = ("journal_mode", "synchronous", "foreign_keys")
        assert [run(f"PRAGMA {name}").scalar() for name in names] == ["wal", 2, 1]


def test_an_awkward_path_works(tmp_path):
    path = tmp_path / "Pusat #1 ?100% جاوي" / "my library.panggil"
    with closing(Library.open(path, create=True)) as library:
        add(library)
    assert [file.name for file in path.parent.iterdir()] == [path.name]


def test_an_older_file_is_copied_and_then_upgraded(tmp_path):
    path = tmp_path / "old.panggil"
    versions.create(path, "0001")
    sql(path, "INSERT INTO departments (code, name) VALUES ('TS', 'Sains')")
    Library.open(path).close()
    (copy,) = backup_folder(path).glob("*.panggil")
    assert sql(copy, "SELECT * FROM alembic_version") == [("0001",)]
    assert sql(path, "SELECT * FROM alembic_version") == [(versions.known_versions()[-1],)]
    assert (
        sql(copy, "SELECT code FROM departments")
        == sql(path, "SELECT code FROM departments")
        == [("TS",)]
    )


def test_a_migration_that_fails_changes_nothing(library, tmp_path, monkeypatch):
    add(library)
    library.close()
    before = sql(library.path, "SELECT sql FROM sqlite_master")
    shutil.copytree(bundled("migrations"), tmp_path / "migrations")
    (tmp_path / "migrations/versions/9000_faulty.py").write_text(
        "from alembic import op\n"
        f"revision, down_revision = '9000', {versions.known_versions()[-1]!r}\n"
        "def upgrade():\n    op.execute('DROP TABLE log')\n    op.execute('DELETE FROM records')\n",
        encoding="utf-8",
    )
    monkeypatch.setattr(versions, "bundled", tmp_path.joinpath)
    with pytest.raises(RefusedError, match="left as it was"):
        Library.open(library.path)
    assert sql(library.path, "SELECT sql FROM sqlite_master") == before
    assert sql(library.path, "SELECT count(*) FROM records") == [(1,)]


def test_a_file_from_a_newer_release_is_refused_untouched(library):
    library.close()
    sql(library.path, "UPDATE alembic_version SET version_num = '9999'")
    before = snapshot(library.path.parent)
    with pytest.raises(RefusedError, match="newer Panggil"):
        Library.open(library.path, create=True)
    assert snapshot(library.path.parent) == before


@pytest.mark.parametrize(
    "content", [b"", b"Judul,Penulis\n" * 500, b"SQLite format 3\0" + bytes(200), None]
)
def test_a_file_that_is_not_a_library_is_refused_untouched(tmp_path, content):
    path = tmp_path / "other.db"
    if content is None:
        sql(path, "CREATE TABLE alembic_version AS SELECT '0001' AS version_num")
    else:
        path.write_bytes(content)
    before = snapshot(tmp_path)
    with pytest.raises(RefusedError, match="not a Panggil library"):
        Library.open(path, create=True)
    assert snapshot(tmp_path) == before


def test_a_cut_off_library_is_called_damaged(library):
    library.close()
    library.path.write_bytes(library.path.read_bytes()[:6000])
    with pytest.raises(RefusedError, match="damaged"):
        Library.open(library.path)


def test_a_folder_or_a_missing_file_is_refused(tmp_path):
    with pytest.raises(RefusedError, match="is a folder"):
        Library.open(tmp_path, create=True)
    with pytest.raises(RefusedError, match="no library at"):
        Library.open(tmp_path / "absent.panggil")


def test_a_refused_inner_step_is_undone_and_the_outer_one_goes_on(library):
    with library.writing() as session:
        put_setting(session, "kept", 1)
        with pytest.raises(RefusedError):
            add(library, department="NEW", year="")
    assert sql(library.path, "SELECT count(*) FROM departments") == [(0,)]
    with library.reading() as session:
        assert get_setting(session, "kept") == 1


def test_writers_at_the_same_moment_never_share_a_number_or_barcode(library):
    def work(name):
        with closing(Library.open(library.path)) as own:
            for count in range(4):
                add(own, "Ahmad bin Ali", f"{name} {count}")

    threads = [threading.Thread(target=work, args=(name,)) for name in ("Satu", "Dua", "Tiga")]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert len(record_ids(library)) == 12
    assert sql(library.path, "SELECT count(DISTINCT call_number) FROM records") == [(12,)]
