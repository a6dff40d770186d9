"""Members' photos. They are kept small and inside the library file, so a backup has them."""

import io
from pathlib import Path

from sqlalchemy import delete

from app.circulation.members.membership import member_row
from app.common.errors import RefusedError
from app.common.i18n import _
from app.models.library import Library
from app.models.log import log
from app.models.members import PhotoRow
from app.models.quick_reads import quick_value

SIZE = (240, 320)
_MOST_PIXELS = 80_000_000


def read_photo(path: Path) -> bytes:
    """Upright, cropped to a passport's shape, and without the camera's notes of time and place."""
    from PIL import Image, ImageOps

    try:
        with Image.open(path, formats=("JPEG", "PNG", "WEBP", "BMP", "GIF", "TIFF")) as opened:
            opened.draft("RGB", (SIZE[1] * 2, SIZE[1] * 2))
            if opened.width * opened.height > _MOST_PIXELS:
                raise Image.DecompressionBombError
            fitted = ImageOps.fit(ImageOps.exif_transpose(opened).convert("RGBA"), SIZE)
    except Image.DecompressionBombError as error:
        message = _("{file} is too large for a photo. Choose a smaller picture.")
        raise RefusedError(message.format(file=path.name), field="photo") from error
    except (OSError, ValueError, SyntaxError) as error:
        message = _("{file} could not be read as a picture. Choose a JPEG or PNG file.")
        raise RefusedError(message.format(file=path.name), field="photo") from error
    flat, jpeg = Image.new("RGB", SIZE, "white"), io.BytesIO()
    flat.paste(fitted, mask=fitted)
    flat.save(jpeg, "JPEG", quality=80)
    return jpeg.getvalue()


def photo_of(library: Library, member_id: int) -> bytes:
    """Empty if there is none."""
    with library.reading() as session:
        query = "SELECT jpeg FROM member_photos WHERE member_id = ?"
        return quick_value(session, query, member_id) or b""


def set_photo(library: Library, member_id: int, jpeg: bytes) -> None:
    """Takes what `read_photo` gave, or nothing to remove it."""
    with library.writing() as session:
        member_row(session, member_id)
        session.execute(delete(PhotoRow).where(PhotoRow.member_id == member_id))
        if jpeg:
            session.add(PhotoRow(member_id=member_id, jpeg=jpeg))
        log(session, "set_photo", member=member_id)
