"""The language of a work, as far as its title shows it."""

from app.assist.thesis_pdf.vocabulary import is_english, malay_or_indonesian


def title_language(title: str, own: str) -> str:
    """A MARC code, or nothing. `own` is the library's, which decides between its two neighbours."""
    english = is_english(title)
    if english is None:
        return ""
    return "eng" if english else malay_or_indonesian(title) or own
