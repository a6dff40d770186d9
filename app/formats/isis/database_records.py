"""What the two kinds of ISIS file share once their records are split into fields."""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from app.common.i18n import _
from app.formats.encodings import CODE_PAGES, Decoder
from app.formats.incoming_item import Incoming, Reading, ReadOptions
from app.formats.isis.field_table import field_names
from app.formats.isis.mapping import PRESETS, IsisMapping
from app.formats.isis.mapping_guess import IsisLayout, guess_mapping, survey
from app.formats.isis.marc_conversion import IsisField, to_marc
from app.formats.marc.holdings import with_holdings
from app.formats.record_repair import DamagedError
from app.formats.source import Source

_SAMPLE = 500


class RawRecord(NamedTuple):
    number: int
    raw: bytes
    leader: str = ""
    fields: tuple[tuple[int, bytes], ...] = ()
    note: str = ""
    failure: str = ""

    @property
    def text(self) -> bytes:
        return b"\x1e".join(content.replace(b"\x1e", b" ") for _tag, content in self.fields)


def read_database(
    source: Source, options: ReadOptions, split: Callable[[Source], Iterator[RawRecord]]
) -> Reading:
    decoder = Decoder(
        options.encoding, lambda: (raw.text for raw in split(Source(source.path))), CODE_PAGES
    )
    first = islice(split(Source(source.path)), _SAMPLE)
    sample = [_decoded(raw, decoder, []) for raw in first if raw.fields]
    found = survey(sample, field_names(source))
    given = options.layout
    mapping = given.mapping if isinstance(given, IsisLayout) else guess_mapping(sample, found)
    items = with_holdings(_item(raw, decoder, mapping) for raw in split(source))
    reading = Reading(items, decoder.used, IsisLayout(mapping, found))
    if found and not mapping.marc_tags and all(rule.marc != "245" for rule in mapping.rules):
        reading.refusal = _(
            "No field of this database is known to be the title. Say what each field holds."
        )
    elif not isinstance(given, IsisLayout) and mapping.name not in PRESETS:
        reading.notes.append(_("What each field holds was guessed. Check the titles and authors."))
    return reading


def _decoded(raw: RawRecord, decoder: Decoder, notes: list[str]) -> list[IsisField]:
    texts = decoder.decode(raw.text, notes).split("\x1e")
    if len(texts) != len(raw.fields):
        texts = [decoder.decode(content, []) for _tag, content in raw.fields]
    return [(tag, text) for (tag, _content), text in zip(raw.fields, texts, strict=True)]


def _item(raw: RawRecord, decoder: Decoder, mapping: IsisMapping) -> Incoming:
    item = Incoming(_("Record {number}").format(number=raw.number), raw.raw, failure=raw.failure)
    if raw.note:
        item.notes.append(raw.note)
    if not raw.failure:
        try:
            fields = _decoded(raw, decoder, item.notes) if raw.fields else []
            item.record = to_marc(raw.leader, fields, mapping, item.notes)
        except DamagedError as error:
            item.failure = str(error)
    return item
