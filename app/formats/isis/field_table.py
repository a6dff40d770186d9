"""The field definition table (.fdt), which gives a database's tags their names."""

import re

from app.common.text import clean_line, decode_text
from app.formats.source import Source

_WINISIS_LINE = re.compile(r"(.{30}).{20}\s*(\d{1,5}) +\d+ +\d +\d\s*")
_ABCD_LINE = re.compile(r"\w{1,3}\|(\d{1,5})\|([^|]*)\|.*")


def field_names(source: Source) -> dict[int, str]:
    """From the table of the same name beside the file, if there is one."""
    path = source.beside(".fdt")
    if path is None or not path.is_file():
        return {}
    return parse_field_names(decode_text(Source(path).head))


def parse_field_names(text: str) -> dict[int, str]:
    names = {}
    for line in text.splitlines():
        if match := _ABCD_LINE.fullmatch(line):
            names[int(match[1])] = clean_line(match[2])
        elif match := _WINISIS_LINE.fullmatch(line):
            names[int(match[2])] = clean_line(match[1])
    return names
