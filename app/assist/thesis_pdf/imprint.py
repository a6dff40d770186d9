"""The degree, the department and the university."""

import re
from collections.abc import Iterator, Sequence

from app.assist.thesis_pdf import cues, names
from app.assist.thesis_pdf.page_layout import Page, joined
from app.assist.thesis_pdf.recase import is_in_capitals, title_case
from app.assist.thesis_pdf.title_page import TitlePage, hanging_under
from app.common.text import fold

DOCTORATE, MASTER, BACHELOR = "Ph", "S", "Sm"
"""The codes that a new library has for its levels."""

_DEGREES = (
    (r"ahli madya|\bdiploma (?:iii|3|tiga|in)\b|\bd-?(?:3|iii)\b", ""),
    (r"\bdo[ck]tor(?:al|ate)?\b|\bph\.?\s?d\b|\bd\.?phil\b|kedoktoran|\bs-?3\b", DOCTORATE),
    (
        r"sarjana\s?muda|bachelor|undergraduate|final year|tahun akhir|\bb\.?\s?(?:sc|eng)\b",
        BACHELOR,
    ),
    (r"\bmaster|magister|\bm\.?\s?(?:sc|phil|eng)\b|\bs-?2\b", MASTER),
    (r"skripsi|\bs-?1\b|strata (?:satu|1|i)\b|latihan ilmiah|honou?rs", BACHELOR),
)
# `Sarjana` is the second degree in Malaysia and the first in Indonesia.
_IN_MALAYSIA = ((r"\bsarjana\b", MASTER),)
_IN_INDONESIA = (
    (r"\bdisertasi\b", DOCTORATE),
    (r"\btesis\b", MASTER),
    (r"(?<!pasca )\bsarjana\b|(?:tugas|proyek) akhir", BACHELOR),
)
_END_OF_NAME = re.compile(
    r"[,;:()]|\s[–—-]\s|\s(?:in (?:partial |candidacy|fulfil)|(?:for|of|and) the\b"
    r"|(?:sebagai|untuk|pada|at)\b|(?:in )?\d{4})|\.$",
    re.IGNORECASE,
)
_LEVEL_WORDS = re.compile(
    r"^(?:(?:s-?[123]|d-?(?:[34]|i+v?)|sarjana(?: terapan)?|magister|doktor|strata \w+)\b[\s-]*)+",
    re.IGNORECASE,
)
_ENDING_IN_UNIVERSITY = re.compile(
    r"(?:^|\b(?:of|at|to|in|from) )(?:the )?((?:(?!(?:the|of|at|to|in|from) )[\w.&'-]+ ){1,4}"
    r"(?:university|institute of technology|polytechnic)\b(?: (?:of|at)(?: \w+){1,2}$| \w+$)?)",
    re.IGNORECASE,
)
_NO_DEPARTMENT = re.compile(r"(?:post)?graduate|siswazah|pasca|^(?:technology|the)$", re.IGNORECASE)


def level_of(title_pages: Sequence[TitlePage], language: str) -> str:
    """`language` is `may` or `ind` if the pages are in either."""
    text = fold(" ".join(block.text for page in title_pages for block in page.imprint))
    local = _IN_MALAYSIA if language == "may" else _IN_INDONESIA
    return next((code for cue, code in (*_DEGREES, *local) if re.search(cue, text)), "")


def units_of(title_pages: Sequence[TitlePage], pages: Sequence[Page]) -> list[str]:
    """The programme, department, school and faculty that are named, the narrowest first."""
    texts = [*_imprint_texts(title_pages), *_labelled_lines(pages)]
    found = []
    for cue in cues.UNITS:
        named = [_name_from(text, match.end()) for text in texts if (match := cue.search(text))]
        if cue.search("department of"):
            named += [m[1] for text in texts if (m := re.match(r"(?i)(.+) department$", text))]
        named = [_LEVEL_WORDS.sub("", name) for name in named if not _NO_DEPARTMENT.search(name)]
        found += [_cased(name) for name in filter(None, named)][:1]
    return list(dict.fromkeys(found))


def university_of(title_pages: Sequence[TitlePage]) -> str:
    for text in _imprint_texts(title_pages):
        for part in text.split(", "):
            if last := _ENDING_IN_UNIVERSITY.search(part):
                return _cased(last[1])
            if found := cues.UNIVERSITY.search(part):
                name = f"{found[0]} {_name_from(part, found.end(), within_university=True)}"
                return _cased(re.sub(r"^the ", "", name.strip()))
    return ""


def _imprint_texts(title_pages: Sequence[TitlePage]) -> list[str]:
    """Lines that name only a body come before statements that mention one."""
    blocks = [block for page in title_pages for block in page.imprint]
    return [b.text for b in sorted(blocks, key=lambda b: bool(cues.STATEMENT.search(b.text)))]


def _labelled_lines(pages: Sequence[Page]) -> Iterator[str]:
    for page in pages:
        for place, line in enumerate(page.lines):
            # As a label in Indonesian, `Jabatan` is a signatory's post.
            is_label = ":" in line.key[:24] and not line.key.startswith("jabatan")
            if is_label and any(cue.match(line.key) for cue in cues.UNITS):
                yield joined([line, *hanging_under(page.lines, place)])


def _name_from(text: str, start: int, *, within_university: bool = False) -> str:
    rest = text[start:].lstrip(" :")
    if within_university:
        rest = re.sub(r"\s*\([^()]*\)", "", rest)
    ends = (_END_OF_NAME, *cues.UNITS, *([] if within_university else [cues.UNIVERSITY]))
    end = min((found.start() for cue in ends if (found := cue.search(rest))), default=len(rest))
    name = rest[:end].strip()
    return "" if names.is_place(name) and not within_university else name


def _cased(name: str) -> str:
    return title_case(name) if is_in_capitals(name) else name
