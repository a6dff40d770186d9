"""Reading a format whose records are runs of bytes, in an encoding that must be worked out."""

from collections.abc import Callable, Iterator
from functools import partial

from app.formats.encodings import Decoder
from app.formats.incoming_item import Reading, ReadOptions, parse_item
from app.formats.marc.holdings import with_holdings
from app.formats.source import Source
from app.marc.record import Record


def read_records(
    source: Source,
    options: ReadOptions,
    split: Callable[[Source], Iterator[bytes]],
    parse: Callable[[Decoder, bytes, list[str]], Record],
) -> Reading:
    decoder = Decoder(options.encoding, lambda: split(Source(source.path)))
    decode = partial(parse, decoder)
    items = (parse_item(number, raw, decode) for number, raw in enumerate(split(source), 1))
    return Reading(with_holdings(items), decoder.used)
