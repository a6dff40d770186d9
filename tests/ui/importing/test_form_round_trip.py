from itertools import islice

from app.catalogue.record_rows import record_ids
from app.catalogue.records import save_record
from app.exporting.catalogue_export import export_records
from app.formats.incoming_item import ReadOptions
from app.formats.marc import iso2709
from app.formats.source import Source
from app.importing.pipeline import import_file


def test_a_record_opened_and_saved_in_its_form_is_exported_unchanged(window, data, tmp_path):
    library, source = window.workspace.library, Source(data / "marc/pool/us-gpo-catalogue.mrc.gz")
    items = islice(iso2709.read(source, ReadOptions()).items, 0, None, 700)
    original = b"".join(iso2709.write(item.record) for item in items)
    (tmp_path / "in.mrc").write_bytes(original)
    import_file(library, tmp_path / "in.mrc")
    for record_id in record_ids(library):
        window.workspace.open_record(record_id)
        # Save does nothing to an untouched form, so what the form holds is saved directly too.
        save_record(library, window.current.editor.draft())
        assert window.current.editor.save()
    export_records(library, tmp_path / "out.mrc", "marc")
    assert (tmp_path / "out.mrc").read_bytes() == original
