"""Reading a thesis's file: the one entry point, which puts the parts together."""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from app.assist.ocr import NoTesseractError
from app.assist.thesis_pdf import cues, imprint, names
from app.assist.thesis_pdf.abstracts import Abstract, abstracts_of
from app.assist.thesis_pdf.page_layout import Page, joined
from app.assist.thesis_pdf.recase import name_case
from app.assist.thesis_pdf.supervisors import supervisors_of
from app.assist.thesis_pdf.thesis_file import Source, opened, scanned
from app.assist.thesis_pdf.title_page import TitlePage, labelled, read_title_page, years_in
from app.assist.thesis_pdf.vocabulary import is_english, malay_or_indonesian
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress, no_progress

MOST_PAGES = 40
MOST_SCANNED_PAGES = 14
MOST_SECONDS = 90
_TITLE_PAGES_WITHIN = 10
_WORDS_OF_A_FULL_PAGE = 400
_LIKE_A_TITLE_PAGE = 2


@dataclass(frozen=True)
class Findings:
    """What was not found is empty. The title is as printed; the level is a code."""

    title: str
    author: str
    year: str
    level: str
    units: tuple[str, ...]
    """Programme, department, school and faculty: those that are named, in that order."""
    university: str
    supervisors: tuple[str, ...]
    abstract: str
    keywords: tuple[str, ...]
    language: str
    page_count: int
    title_page: int
    abstract_page: int | None
    notes: tuple[str, ...]

    @property
    def department(self) -> str:
        return self.units[0] if self.units else ""


def read_thesis_file(path: Path, progress: Progress = no_progress) -> Findings:
    """From a PDF or a photograph. Refuses a file that is locked, damaged or without words."""
    with opened(path) as source:
        pages, notes = _front_pages(source, progress)
    if not any(page.lines for page in pages):
        message = _("No words could be read in the first pages of “{name}”.")
        raise RefusedError(message.format(name=path.name))
    return _findings(pages, source.page_count, notes)


def _front_pages(source: Source, progress: Progress) -> tuple[list[Page], list[str]]:
    """Up to the first chapter; and no scan is read once a title page and an abstract have been."""
    pages: list[Page] = []
    no_tesseract: NoTesseractError | None = None
    deadline, count = time.monotonic() + MOST_SECONDS, min(source.page_count, MOST_PAGES)
    for number in range(count):
        progress(number, count)
        page, is_scan = source.text_of(number)
        if is_scan and no_tesseract is None and _is_worth_scanning(pages):
            try:
                page = scanned(source, number)
            except NoTesseractError as error:
                no_tesseract = error
        if number > 1 and _opens_first_chapter(page):
            break
        pages.append(page)
        if time.monotonic() > deadline:
            return pages, [_("Reading took too long, so only the first pages were read.")]
    if no_tesseract and all(page.word_count < 12 for page in pages):
        raise no_tesseract
    if no_tesseract:
        return pages, [_("Some pages are scans, and were not read."), str(no_tesseract)]
    if any(page.is_scanned for page in pages):
        return pages, [_("Some words were read from a picture. Check the spelling.")]
    return pages, []


def _is_worth_scanning(pages: list[Page]) -> bool:
    scans = sum(page.is_scanned for page in pages)
    has_all = any(abstract.keywords for abstract in abstracts_of(pages)) and _title_pages(pages)
    return scans < MOST_SCANNED_PAGES and not has_all


def _opens_first_chapter(page: Page) -> bool:
    """A table of contents may begin a page with the same words."""
    is_contents = sum(line.key[-1:].isdigit() for line in page.lines) > len(page.lines) / 3
    return not is_contents and any(cues.FIRST_CHAPTER.fullmatch(x.key) for x in page.lines[:2])


def _findings(pages: list[Page], page_count: int, notes: list[str]) -> Findings:
    title_pages = _title_pages(pages)
    title = _first([page.title for page in title_pages]) or labelled(pages, cues.TITLE_LABEL)
    author = _first([page.author for page in title_pages]) or _labelled_author(pages)
    abstracts = abstracts_of(pages)
    front = " ".join(joined(page.page.lines) for page in title_pages)
    local = malay_or_indonesian(front) or malay_or_indonesian(" ".join(a.text for a in abstracts))
    english = next(
        (known for text in (title, front) if (known := is_english(text)) is not None), None
    )
    abstract = _in_own_language(abstracts, english)
    return Findings(
        title=title,
        author=name_case(names.without_titles(author)),
        year=_first([page.year for page in title_pages]) or _dated(pages),
        level=imprint.level_of(title_pages, local),
        units=tuple(imprint.units_of(title_pages, pages)),
        university=imprint.university_of(title_pages),
        supervisors=supervisors_of(pages, author),
        abstract=abstract.text if abstract else "",
        keywords=abstract.keywords if abstract else (),
        language="eng" if english else local,
        page_count=page_count,
        title_page=title_pages[0].page.number if title_pages else 0,
        abstract_page=abstract.page if abstract else None,
        notes=tuple(notes),
    )


def _title_pages(pages: list[Page]) -> list[TitlePage]:
    """The most trusted first. A cover counts as much as the fuller page behind it."""
    read = [read_title_page(page) for page in pages[:_TITLE_PAGES_WITHIN] if _is_sparse(page)]
    likely = [page for page in read if page.score >= _LIKE_A_TITLE_PAGE]
    best = max((page.score for page in likely), default=0)
    return sorted(likely, key=lambda page: (page.score < best - 2, page.page.is_scanned))


def _is_sparse(page: Page) -> bool:
    return 0 < page.word_count <= _WORDS_OF_A_FULL_PAGE


def _first(values: Sequence[str]) -> str:
    return next(filter(None, values), "")


def _labelled_author(pages: list[Page]) -> str:
    name = names.bare_name(labelled(pages, cues.BY))
    return name if names.looks_like_name(name) else ""


def _dated(pages: list[Page]) -> str:
    """The latest date that a declaration or an approval was signed on."""
    lines = [line.key for page in pages for line in page.lines if len(line.words) < 10]
    dates = [key for key in lines if cues.DATE.fullmatch(key) or cues.DAY.search(key)]
    return max((year for key in dates for year in years_in(key)), default="")


def _in_own_language(abstracts: list[Abstract], english: bool | None) -> Abstract | None:
    own = [abstract for abstract in abstracts if is_english(abstract.text) == english]
    return next(iter(own or abstracts), None)
