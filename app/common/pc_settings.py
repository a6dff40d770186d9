"""Settings that belong to this PC rather than to the library: printer, scanner, window."""

import json
import zlib
from pathlib import Path
from typing import Any

from app.common.files import replacing
from app.common.paths import data_folder


def _file(section: str) -> Path:
    return data_folder() / "pc" / f"{section}.json"


def section_for(topic: str, library: Path) -> str:
    """The name of a section that this PC keeps for each library."""
    return f"{topic}-{zlib.crc32(str(library).encode(errors='replace')):08x}"


def read_section(section: str) -> dict[str, Any]:
    """What was last written; nothing if the file is absent or spoilt, so that defaults apply."""
    try:
        values = json.loads(_file(section).read_bytes())
    except (OSError, ValueError):
        return {}
    return values if isinstance(values, dict) else {}


def write_section(section: str, values: dict[str, Any]) -> None:
    path = _file(section)
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as file:
        file.write(json.dumps(values, indent=2).encode())
