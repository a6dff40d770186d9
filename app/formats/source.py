"""A file to import, read piece by piece so that its size never matters to memory."""

import codecs
import gzip
import re
import zlib
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import TypeVar

from app.common.errors import RefusedError
from app.common.i18n import _

T = TypeVar("T")
MEGABYTE = 1024 * 1024
LARGEST_FILE = 1024 * MEGABYTE
LARGEST_RECORD = 2 * MEGABYTE
_CHUNK = MEGABYTE // 4
_GZIP_MAGIC = b"\x1f\x8b"


class Source:
    """The bytes of a file, unpacked if it is gzipped. `done` of `size` is how far reading is."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.done = 0
        try:
            if path.exists() and not path.is_file():
                raise RefusedError(_("{file} is not a file.").format(file=path))
            self.size = path.stat().st_size
        except OSError as error:
            raise self._unreadable(error) from error
        self._check_size(self.size)

    @property
    def plain_name(self) -> Path:
        """The file's name without `.gz`."""
        name = Path(self.path.name)
        return name.with_suffix("") if name.suffix.lower() == ".gz" else name

    @cached_property
    def head(self) -> bytes:
        """The start of the file, by which formats recognise it."""
        return next(self.chunks(), b"")

    @cached_property
    def text_head(self) -> bytes:
        """The first piece that is not blank."""
        return next((chunk for chunk in self.text_chunks() if not chunk.isspace()), b"")

    def chunks(self) -> Iterator[bytes]:
        unpacked = 0
        try:
            with self.path.open("rb") as file:
                packed = file.read(2) == _GZIP_MAGIC
                file.seek(0)
                stream = gzip.GzipFile(fileobj=file) if packed else file
                while chunk := stream.read(_CHUNK):
                    unpacked += len(chunk)
                    self._check_size(unpacked)
                    self.done = file.tell()
                    yield chunk
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            message = _("{file} is a damaged or unfinished .gz file. Copy or download it again.")
            raise RefusedError(message.format(file=self.path.name)) from error
        except OSError as error:
            raise self._unreadable(error) from error

    def text_chunks(self) -> Iterator[bytes]:
        """As `chunks`, with no byte-order mark, and UTF-16 or UTF-32 turned into UTF-8."""
        wide = _wide_encoding(self.head)
        decoder = codecs.getincrementaldecoder(wide)(errors="replace") if wide else None
        for number, chunk in enumerate(self.chunks()):
            narrow = decoder.decode(chunk).encode() if decoder else chunk
            yield narrow if number else narrow.removeprefix(codecs.BOM_UTF8)

    def counting(self, items: Iterable[T], total: int) -> Iterator[T]:
        """For a file that was read whole at the start, so that progress is by rows."""
        for done, item in enumerate(items):
            self.done = self.size * done // total
            yield item

    def beside(self, suffix: str) -> Path | None:
        """The file with the same name and another ending, in any letter case."""
        wanted = (self.path.stem + suffix).lower()
        try:
            return next((p for p in self.path.parent.iterdir() if p.name.lower() == wanted), None)
        except OSError:
            return None

    def _check_size(self, size: int) -> None:
        if size > LARGEST_FILE:
            message = _("{file} holds more than {limit} MB. Export it in several smaller files.")
            raise RefusedError(message.format(file=self.path.name, limit=LARGEST_FILE // MEGABYTE))

    def _unreadable(self, error: OSError) -> RefusedError:
        message = _("{file} could not be read: {reason}.")
        return RefusedError(message.format(file=self.path, reason=error.strerror or error))


def _wide_encoding(head: bytes) -> str | None:
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if re.match(rb"(?:[^\0]\0){4}", head):
        return "utf-16-le"
    return "utf-16-be" if re.match(rb"(?:\0[^\0]){4}", head) else None


def split_records(chunks: Iterable[bytes], boundary: re.Pattern[bytes]) -> Iterator[bytes]:
    """Cut a stream wherever the empty group `cut` of `boundary` matches. No byte is left out."""
    rest = b""
    for chunk in chunks:
        rest += chunk
        start = 0
        for match in boundary.finditer(rest):
            if (end := match.start("cut")) > start:
                yield _within_limit(rest[start:end])
                start = end
        rest = _within_limit(rest[start:])
    if rest:
        yield rest


def _within_limit(raw: bytes) -> bytes:
    if len(raw) > LARGEST_RECORD:
        message = _("This file is damaged: one record in it is larger than {limit} MB.")
        raise RefusedError(message.format(limit=LARGEST_RECORD // MEGABYTE))
    return raw
