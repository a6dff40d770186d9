"""What she does all day: opening screens, scanning, cataloguing, searching and reporting."""

import random
import re
import time
from contextlib import closing
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from app.catalogue.record_rows import listed, record_ids
from app.catalogue.search.ranked_search import PAGE, first_page
from app.circulation.loans import Lent, Returned
from app.models.connection import connect
from app.reports.all_reports import REPORTS
from app.ui.editor.conflict_dialog import ConflictDialog
from app.ui.editor.kept_draft import keep_draft
from app.ui.screens import SCREENS
from benchmarks.large_library import CROWDED_CLASS, barcode, card, names
from benchmarks.window.driver import (
    CTRL,
    Driver,
    Script,
    activate,
    click,
    dialog,
    do,
    double_click,
    is_idle,
    pause,
    press,
    scan,
    until,
)

_MEMBERS_SERVED = 60
_RECORDS_TYPED = 60
_TITLES_SOUGHT = 16
_BARE_SEARCH = "SELECT rowid FROM record_search WHERE record_search MATCH ? ORDER BY rank LIMIT 50"


def _show(driver: Driver, key: str) -> None:
    press(str(list(SCREENS).index(key) + 1), CTRL)
    assert driver.window.current_key == key


def _opening(driver: Driver, name: str, action, is_done=is_idle) -> Script:
    with driver.watching(f"opening {name}"):
        yield from driver.timed(f"list: {name}", action, is_done)


def lists(driver: Driver) -> Script:
    """Each is opened for the first time, so that its code is loaded and its widgets are built."""
    window, go = driver.window, driver.window.workspace.go
    for key in reversed(SCREENS):
        yield from _opening(driver, key, partial(_show, driver, key))
    for which in ("overdue", "holds", "out", "due"):
        yield from _opening(driver, f"desk, {which}", partial(go, "desk", show=which))
    yield from _opening(driver, "a member", partial(go, "members", member_id=1))
    yield from do(partial(_show, driver, "catalogue"))
    records = window.current.list
    yield from _opening(driver, "shelf order", partial(records.view.set_value, "shelf"))
    yield from _opening(driver, "the end of the shelves", records.table.scrollToBottom)
    for form, button in records.new_buttons.items():
        yield from _opening(driver, f"a new {form}", partial(click, button))
        yield from do(window.current.editor.leave)
    yield from _opening(driver, "a record", partial(window.workspace.open_record, 1))
    yield from do(window.current.editor.leave)


def desk(driver: Driver) -> Script:
    window, chance = driver.window, random.Random(1)
    size = len(record_ids(window.workspace.library))
    yield from do(partial(window.workspace.go, "desk", show="due"))
    screen = window.current
    on_shelf = chance.sample(range(size // 50 + 1, size * 9 // 10), _MEMBERS_SERVED * 2)
    out = chance.sample(range(1, size // 50), _MEMBERS_SERVED * 2)
    with driver.watching("scanning"):
        for reader in chance.sample(range(1, size // 100), _MEMBERS_SERVED):
            yield from driver.timed("scan: card", partial(scan, card(reader)))
            assert screen.desk.member_id == reader
            for _book in range(2):
                yield from driver.timed("scan: loan", partial(scan, barcode(on_shelf.pop())))
                assert isinstance(screen.serving.last_done, Lent), screen.card.answer
            yield from do(partial(press, Qt.Key.Key_Escape))
            for _book in range(2):
                yield from driver.timed("scan: return", partial(scan, barcode(out.pop())))
                assert isinstance(screen.serving.last_done, Returned), screen.card.answer


def _some_titles(driver: Driver, count: int) -> list[list[str]]:
    """The words of real titles, the same ones at either size."""
    rows = listed(driver.window.workspace.library, random.Random(2).sample(range(1, 9000), count))
    return [re.findall("[A-Za-z0-9]+", row.title) for row in rows]


def cataloguing(driver: Driver) -> Script:
    window, chance = driver.window, random.Random(3)
    titles, people = _some_titles(driver, _RECORDS_TYPED * 2), names()
    for kind in ("thesis", "book"):
        yield from do(partial(window.workspace.go, "catalogue", new=kind))
        editor = window.current.editor
        for turn in range(_RECORDS_TYPED):
            # Shuffled, or the program would rightly ask whether it is the same work.
            words = [*titles.pop(), "kajian", "awal"]
            title = " ".join(chance.sample(words, len(words)))
            _fill_in(editor.form, kind, chance.choice(people), title, turn)
            keep_draft(window.workspace.library, editor.draft(), editor.form.extras())
            yield from pause(0.02)
            with driver.watching(f"numbering and saving a {kind}"):
                yield from _number_and_save(driver, editor, kind)
        yield from do(editor.leave)


def _fill_in(form, kind: str, author: str, title: str, turn: int) -> None:
    if kind == "thesis":
        form.author.setText(author)
        form.title.setPlainText(title)
        form.level.setCurrentIndex(turn % 3 + 1)
        form.department.setCurrentIndex(turn % 8 + 1)
        form.year.setText(str(form.workspace.today().year - 1))
    else:
        form.names.rows[0].name.setText(author)
        form.title.setText(title)
        form.shelving.entry.setText(CROWDED_CLASS if turn % 2 else f"{turn * 16:03}.1")


def _number_and_save(driver: Driver, editor, kind: str) -> Script:
    mark = editor.form.number.mark
    yield from driver.timed(f"mark: {kind}", partial(double_click, mark))
    if conflict := dialog():
        assert isinstance(conflict, ConflictDialog)
        yield from do(partial(click, conflict.use), mark.text)
        yield from activate(editor)
    assert mark.text()
    yield from driver.timed(f"save: {kind}", partial(press, "s", CTRL))
    assert not (dialog() or mark.text() or editor.is_dirty)


def searching(driver: Driver) -> Script:
    """The first two words of each title, a letter at a time."""
    yield from do(partial(_show, driver, "search"))
    screen, typed = driver.window.current.finder, []
    phrases = [" ".join(words[:2]).lower() for words in _some_titles(driver, _TITLES_SOUGHT)]
    library = driver.window.workspace.library
    beginnings = {phrase[: end + 1].strip() for phrase in phrases for end in range(len(phrase))}
    pages = {
        text: page for text in beginnings if len(page := first_page(library, text).ids) == PAGE
    }
    has_page = partial(_has_page, screen, pages)
    with driver.watching("searching"):
        for phrase in phrases:
            yield from do(screen.box.clear, is_idle)
            for letter in phrase:
                name = "space" if letter == " " else "keystroke"
                yield from driver.timed(name, partial(press, letter), has_page)
                typed += [screen.box.text()] * (letter != " ")
                yield from pause(0.05)
    yield from do(screen.box.clear, is_idle)
    with closing(connect(library.path)) as bare:
        for text in typed:
            start = time.perf_counter()
            bare.execute(_BARE_SEARCH, [" ".join(f'"{w}"' for w in text.split()) + "*"]).fetchall()
            driver.figures["bare search"].append((time.perf_counter() - start) * 1000)


def finding(driver: Driver) -> Script:
    """The other boxes that search: the Catalogue's, the desk's and the Members'."""
    for key in ("catalogue", "desk", "members"):
        yield from do(partial(_show, driver, key))
        with driver.watching(f"typing in the box of {key}"):
            for letter in "siti a":
                yield from do(partial(press, letter))
                yield from pause(0.3)
            yield from do(QApplication.focusWidget().clear, is_idle)


def _has_page(screen, pages: dict[str, list[int]]) -> bool:
    """A full first page for what is in the box, or all that there is."""
    screen.box.flush()
    text = screen.box.text().strip()
    return screen.total.text() != "Counting…" or screen.table.ids == pages.get(text)


def reports(driver: Driver) -> Script:
    go = driver.window.workspace.go
    yield from do(partial(go, "reports"), is_idle)
    screen = driver.window.current
    for span in ("All dates", "Last year"):
        yield from do(partial(screen.period.span.set_value, span), is_idle)
        for name in reversed(REPORTS):
            choose = partial(screen.receive, report=name)
            with driver.watching("a report"):
                yield from driver.timed(f"report: {name}", choose, lambda: screen.made)
    yield from until(is_idle)
