"""The full stop that ends a part of the block."""

import re

from app.marc.summary import bare

_AFTER_A_WORD = re.compile(r"(?<=\b[^\W\d_]{3})(?<!dkk|dll|dsb|Moh|Muh)\.\Z")


def unstopped(text: str) -> str:
    """Every part ends with a stop here, so one after `Ali` or `Air` marks no abbreviation."""
    return _AFTER_A_WORD.sub("", bare(text))
