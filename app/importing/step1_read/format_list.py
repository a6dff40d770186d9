"""The formats that can be imported. The first to recognise a file reads it."""

from collections.abc import Callable
from dataclasses import dataclass

from app.common.errors import RefusedError
from app.common.i18n import N_, _
from app.formats.incoming_item import Reading, ReadOptions
from app.formats.isis import iso_file, master_file
from app.formats.marc import iso2709, marcxml, mrk
from app.formats.source import Source
from app.formats.spreadsheets import references
from app.formats.spreadsheets.sheet_loader import is_spreadsheet
from app.formats.sql_dump import refuse_if_dump
from app.importing.step1_read.lists import list_reader
from app.models.library import Library

Read = Callable[[Library, Source, ReadOptions], Reading]


@dataclass(frozen=True)
class ImportFormat:
    label: str
    suffixes: tuple[str, ...]
    """For the file chooser only: a format is recognised by its bytes."""
    recognises: Callable[[Source], bool]
    read: Read
    """Called inside the import's transaction."""


def _whole_records(read: Callable[[Source, ReadOptions], Reading]) -> Read:
    """A file of records reads the same in every library."""
    return lambda _library, source, options: read(source, options)


IMPORT_FORMATS = [
    ImportFormat(
        N_("CDS/ISIS database"), (".mst",), master_file.recognises, _whole_records(master_file.read)
    ),
    ImportFormat(
        N_("MARCXML records"),
        (".xml", ".marcxml"),
        marcxml.recognises,
        _whole_records(marcxml.read),
    ),
    ImportFormat(
        N_("CDS/ISIS exchange file"), (".iso",), iso_file.recognises, _whole_records(iso_file.read)
    ),
    ImportFormat(
        N_("MARC records"),
        (".mrc", ".marc", ".dat", ".gz"),
        iso2709.recognises,
        _whole_records(iso2709.read),
    ),
    ImportFormat(
        N_("MarcEdit text"), (".mrk", ".mrk8", ".txt"), mrk.recognises, _whole_records(mrk.read)
    ),
    ImportFormat(N_("RIS or BibTeX"), (".ris", ".bib"), references.recognises, list_reader.read),
    ImportFormat(
        N_("Spreadsheet or Word table"),
        (".xlsx", ".xls", ".xlsm", ".xlsb", ".ods", ".csv", ".tsv", ".txt", ".docx", ".odt"),
        is_spreadsheet,
        list_reader.read,
    ),
]


def recognise(source: Source) -> ImportFormat:
    if not source.text_head.strip():
        raise RefusedError(_("{file} is empty.").format(file=source.path.name))
    refuse_if_dump(source)
    for candidate in IMPORT_FORMATS:
        if candidate.recognises(source):
            return candidate
    message = _("{file} is not a kind of file that Panggil can import. It reads: {kinds}.")
    kinds = ", ".join(_(candidate.label) for candidate in IMPORT_FORMATS)
    raise RefusedError(message.format(file=source.path.name, kinds=kinds))
