"""Workbooks and word processors' documents: which reader each needs, and what stops it."""

import io
from zipfile import ZipFile

from app.common.errors import RefusedError
from app.common.i18n import N_, _
from app.formats.source import MEGABYTE, Source
from app.formats.spreadsheets.grid import Sheet
from app.formats.spreadsheets.opendocument_file import read_opendocument
from app.formats.spreadsheets.word_file import read_word
from app.formats.spreadsheets.xls_file import read_xls
from app.formats.spreadsheets.xlsx_file import read_xlsx

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_LARGEST_UNPACKED = 500 * MEGABYTE
_LOCKED = N_("{file} is locked with a password. Save a copy without one, and import that.")
_OLD_WORD = N_("{file} is in Word's old format. Open it and save it as .docx.")
_NO_TABLE = N_("{file} has no table in it. Put the list into a table, or into a spreadsheet.")
_DAMAGED = N_("{file} is damaged, or is not a spreadsheet. Open it and save it as .xlsx.")


def recognises(source: Source) -> bool:
    return source.head.startswith((_ZIP, _OLD_OFFICE))


def read_sheets(raw: bytes, name: str) -> list[Sheet]:
    try:
        return _read_zipped(raw, name) if raw.startswith(_ZIP) else _read_old(raw, name)
    except (RefusedError, KeyboardInterrupt):
        raise
    except BaseException as error:  # Some damage makes calamine panic, which is no Exception.
        if "encrypted" in str(error):
            raise _refusal(_LOCKED, name) from error
        raise _refusal(_DAMAGED, name) from error


def _read_old(raw: bytes, name: str) -> list[Sheet]:
    if _has_stream(raw, "EncryptedPackage"):
        raise _refusal(_LOCKED, name)
    if _has_stream(raw, "WordDocument") and not _has_stream(raw, "Workbook"):
        raise _refusal(_OLD_WORD, name)
    return read_xls(raw)


def _has_stream(raw: bytes, name: str) -> bool:
    return name.encode("utf-16-le").ljust(64, b"\0") in raw


def _read_zipped(raw: bytes, name: str) -> list[Sheet]:
    with ZipFile(io.BytesIO(raw)) as archive:
        if sum(part.file_size for part in archive.infolist()) > _LARGEST_UNPACKED:
            message = _("{file} holds more than {limit} MB. Export it in several smaller files.")
            raise RefusedError(message.format(file=name, limit=_LARGEST_UNPACKED // MEGABYTE))
        if any(part.flag_bits & 1 for part in archive.infolist()):
            raise _refusal(_LOCKED, name)
        parts = archive.namelist()
        if "META-INF/manifest.xml" in parts:
            if b"encryption-data" in archive.read("META-INF/manifest.xml"):
                raise _refusal(_LOCKED, name)
            sheets = read_opendocument(archive)
        elif any(part.startswith("word/") for part in parts):
            sheets = read_word(archive)
        else:
            sheets = read_xlsx(raw, archive, name)
    if not sheets:
        raise _refusal(_NO_TABLE, name)
    return sheets


def _refusal(message: str, name: str) -> RefusedError:
    return RefusedError(_(message).format(file=name))
