"""Labels one below another in a single PNG, written as it goes so that memory stays flat."""

import struct
import zlib
from collections.abc import Callable, Iterable

from app.printing.bitmap import Bitmap, bytes_for
from app.printing.profile import Profile
from app.printing.units import dots, dots_per_mm

_HALF_GAP_MM = 1.5


def write_strip(
    write: Callable[[bytes], None],
    images: Iterable[Bitmap],
    count: int,
    size: tuple[int, int],
    profile: Profile,
) -> None:
    """One label gives exactly its own image; several are parted by a dashed line to cut along."""

    def chunk(name: bytes, body: bytes) -> None:
        write(
            struct.pack(">I", len(body)) + name + body + struct.pack(">I", zlib.crc32(name + body))
        )

    row_bytes = bytes_for(size[0])
    blank = [b"\xff" * row_bytes] * dots(_HALF_GAP_MM, profile.dpi)
    parting = [*blank, b"\xc3" * row_bytes, *blank]
    height = count * size[1] + (count - 1) * len(parting)
    per_metre = round(dots_per_mm(profile.dpi) * 1000)
    write(b"\x89PNG\r\n\x1a\n")
    chunk(b"IHDR", struct.pack(">IIB4x", size[0], height, 1))
    chunk(b"pHYs", struct.pack(">IIB", per_metre, per_metre, 1))
    packer = zlib.compressobj()
    for number, image in enumerate(images):
        rows = [*(parting if number else []), *image.with_black_as(0, invert=profile.invert).rows()]
        if packed := packer.compress(b"".join(b"\0" + row for row in rows)):
            chunk(b"IDAT", packed)
    chunk(b"IDAT", packer.flush())
    chunk(b"IEND", b"")
