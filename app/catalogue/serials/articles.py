"""Indexing articles under a serial's issues. Each is a record, so the ordinary search finds it."""

from dataclasses import replace
from datetime import date

from sqlalchemy import select

from app.catalogue.books import check_book, describe_book
from app.catalogue.draft import Draft
from app.catalogue.headings import remember_names
from app.catalogue.record_rows import Listed, listed
from app.catalogue.records import load_record, save_record
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import clean_line
from app.marc.book import Book
from app.marc.serial.article import Article, in_issue, new_article_record, read_article, with_pages
from app.marc.serial.holdings import Numbering
from app.models.library import Library
from app.models.records import RecordRow
from app.models.serials import ArticleRow, IssueRow

LONGEST_PAGES = 60


def numbering_of(row: IssueRow) -> Numbering:
    return Numbering(row.year, row.volume, row.number, row.chronology)


def new_article(library: Library, issue_id: int, today: date) -> Draft:
    with library.reading() as session:
        issue = session.get_one(IssueRow, issue_id)
        serial = load_record(library, issue.record_id)
        record = new_article_record(today, serial.record)
        record = in_issue(record, serial.record, numbering_of(issue))
    return Draft(record, serial.collection_id, serial.material_type_id)


def describe_article(library: Library, draft: Draft, article: Article) -> Draft:
    """Put the values into the record. It never refuses, so a half-typed form can be kept."""
    draft = describe_book(library, draft, article.book)
    if article.pages == read_article(draft.record).pages:
        return draft
    return replace(draft, record=with_pages(draft.record, clean_line(article.pages)))


def check_article(draft: Draft, was: Article, today: date) -> None:
    check_book(draft, was.book, today)
    pages = read_article(draft.record).pages
    if pages != was.pages and len(pages) > LONGEST_PAGES:
        message = _("This holds at most {count} characters.")
        raise RefusedError(message.format(count=LONGEST_PAGES), field="pages")


def add_article(library: Library, issue_id: int, article: Article, today: date) -> int:
    """Gives the id of the article's record."""
    with library.writing() as session:
        draft = new_article(library, issue_id, today)
        language = article.book.language or read_article(draft.record).book.language
        article = replace(article, book=replace(article.book, language=language))
        draft = describe_article(library, draft, article)
        check_article(draft, Article(Book()), today)
        record_id = save_record(library, draft).record_id
        session.add(ArticleRow(record_id=record_id, issue_id=issue_id))
        remember_names(library, article.book.names)
        return record_id


def articles_of(library: Library, issue_id: int) -> list[Listed]:
    query = select(ArticleRow.record_id).join(RecordRow).order_by(ArticleRow.record_id)
    query = query.where(ArticleRow.issue_id == issue_id, RecordRow.trashed_at.is_(None))
    with library.reading() as session:
        return list(listed(library, session.scalars(query).all()))


def refresh_articles(library: Library, serial_id: int) -> None:
    """After the serial's title or an issue's number has been corrected."""
    query = select(ArticleRow.record_id, IssueRow).join(IssueRow)
    with library.writing() as session:
        serial = load_record(library, serial_id).record
        for record_id, issue in session.execute(query.where(IssueRow.record_id == serial_id)).all():
            draft = load_record(library, record_id)
            record = in_issue(draft.record, serial, numbering_of(issue))
            save_record(library, replace(draft, record=record))
