"""The formats that can be exported, by their names on the command line."""

from app.formats import marc_exports
from app.formats.outgoing_item import ExportFormat
from app.formats.spreadsheets import catalogue_sheet

EXPORT_FORMATS: dict[str, ExportFormat] = {
    "marc": marc_exports.MARC,
    "koha": marc_exports.KOHA,
    "marcxml": marc_exports.XML,
    "mrk": marc_exports.MRK,
    "isis": marc_exports.ISIS,
    "xlsx": catalogue_sheet.XLSX,
    "csv": catalogue_sheet.CSV,
    "slims": catalogue_sheet.SLIMS,
}
