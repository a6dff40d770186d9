"""The Today screen: what waits for her, each leading to its list."""

from collections.abc import Iterable
from datetime import date
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QGridLayout

from app.common.dates import show_date, show_moment
from app.common.i18n import _, ngettext
from app.models.backups.status import BackupStatus
from app.reports.chart import Bar, Chart
from app.reports.figures import show_number
from app.reports.today import Agenda, agenda
from app.ui.catalogue.actions import Chosen
from app.ui.lazy import load
from app.ui.reports.chart_view import ChartView
from app.ui.screen import Screen
from app.ui.today.tile import Tile
from app.ui.widgets.basics import STRETCH, button, card, column, holder, label, row, scrolling
from app.ui.workspace import Workspace

_ACROSS = 3
_MINUTE_MS = 60_000


def _grid(tiles: Iterable[Tile]) -> QGridLayout:
    grid = QGridLayout()
    grid.setSpacing(12)
    for place, tile in enumerate(tiles):
        grid.addWidget(tile, *divmod(place, _ACROSS))
        grid.setColumnStretch(place % _ACROSS, 1)
    return grid


class TodayScreen(Screen):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        go = workspace.go
        self._shown_for: date | None = None
        self.date = label(role="muted")
        self.steps, self.tiles = self._first_steps(), self._tiles()
        greeting = label(_("Your library is empty. Where would you like to begin?"), "heading")
        self.welcome = holder(column(greeting, _grid(self.steps.values()), spacing=12))
        self.board = holder(column(_grid(self.tiles.values())))
        self._begun = label(wrap=True)
        self.resume = button(_("Go on with it"), partial(go, "stock-take"), icon_name="stock-take")
        self._stock_take = card(row(self._begun, self.resume, grow=self._begun))
        self.chart = ChartView()
        caption = label(_("Transactions at the desk in the last two weeks"), "caption")
        self._activity = card(column(caption, self.chart, spacing=4))
        parts = (self.welcome, self.board, self._stock_take, self._activity, STRETCH)
        body = scrolling(holder(column(*parts, spacing=12)))
        self.lend = button(_("Lend or return"), partial(go, "desk"), icon_name="desk")
        new = partial(go, "catalogue", new="")
        self.new = button(_("New record"), new, "primary", icon_name="add")
        self.lay_out(_("Today"), [self.date, self.lend, self.new], body, grow=body)
        self.date.setContentsMargins(0, 0, 8, 0)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        # The PC may be left on overnight.
        clock = QTimer(self, interval=_MINUTE_MS)
        clock.timeout.connect(self._follow_the_date)
        clock.start()

    def _first_steps(self) -> dict[str, Tile]:
        go = self.workspace.go
        bring_in = partial(self._run, "importing.actions:import_file")
        return {
            "thesis": Tile("add", _("Catalogue a thesis"), partial(go, "catalogue", new="thesis")),
            "import": Tile("import", _("Import a file"), bring_in),
            "printer": Tile(
                "print", _("Set up the printer"), partial(go, "settings", page="printer")
            ),
        }

    def _tiles(self) -> dict[str, Tile]:
        go = self.workspace.go
        attend = partial(self._run, "attention.actions:open_attention")
        return {
            "due": Tile("calendar", _("Due today"), partial(go, "desk", show="due")),
            "overdue": Tile("clock", _("Overdue"), partial(go, "desk", show="overdue")),
            "holds": Tile("members", _("Holds to collect"), partial(go, "desk", show="holds")),
            "labels": Tile("labels", _("Labels waiting"), partial(go, "labels")),
            "attention": Tile("edit", _("Records needing attention"), attend),
            "backup": Tile("shield", _("Last backup"), partial(go, "settings", page="backups")),
        }

    def refresh(self) -> None:
        self._shown_for = today = self.workspace.today()
        waiting = agenda(self.library, today)
        self.date.setText(show_date(today, weekday=True))
        self.welcome.setVisible(not waiting.has_records)
        for part in (self.board, self.lend, self.new):
            part.setVisible(waiting.has_records)
        self._explain_steps()
        self._show_counts(waiting)
        self._show_backup(waiting.backups, today)
        self._stock_take.setVisible(waiting.stock_take_begun is not None)
        if begun := waiting.stock_take_begun:
            text = _("A stock-take has been under way since {date}.")
            self._begun.setText(text.format(date=show_date(begun)))
        bars = [Bar(str(day.day), n, show_number(n)) for day, n in waiting.transactions.items()]
        self.chart.show_chart(Chart(_("Transactions"), bars, upright=True))
        self._activity.setVisible(any(waiting.transactions.values()))

    def _explain_steps(self) -> None:
        notes = {
            "thesis": _("Type its author and title. Panggil gives it a call number and a barcode."),
            "import": _("Bring in a list from Excel, SLiMS, INLISLite, Koha or CDS/ISIS."),
            "printer": _("Use a label printer, or sheets of labels in any office printer."),
        }
        for name, note in notes.items():
            self.steps[name].show_state("", note, "accent")

    def _show_counts(self, waiting: Agenda) -> None:
        def show(name: str, count: int, todo: str, clear: str, tint: str = "accent") -> None:
            note, tint = (todo, tint) if count else (clear, "faint")
            self.tiles[name].show_state(show_number(count), note, tint)

        show("due", waiting.due, _("See who should come in"), _("Nothing is due back today"))
        show("overdue", waiting.overdue, _("Send reminders"), _("Nothing is late"), "error")
        kept = _("Kept at the desk for readers")
        show("holds", waiting.holds_to_collect, kept, _("Nothing is being kept"))
        show("labels", waiting.labels_waiting, _("Print them"), _("Every copy has its labels"))
        todo, clear = _("Give them call numbers"), _("Every title has a call number")
        show("attention", waiting.needing_attention, todo, clear, "warning")

    def _show_backup(self, status: BackupStatus, today: date) -> None:
        figure, note = _("None yet"), _("Keep a copy on another drive")
        if status.last is not None:
            days = (today - status.last.date()).days
            ago = ngettext("{count} day ago", "{count} days ago", days).format(count=days)
            figure = ago if days > 0 else _("Today") if days == 0 else show_date(status.last.date())
            note = show_moment(status.last) if status.second_folder else note
        tint = "warning" if status.is_stale else "good"
        if status.failure:
            note, tint = _("The last attempt failed. See why"), "error"
        elif status.second_is_stale:
            note, tint = _("The second copy is out of date. Plug in its drive"), "warning"
        self.tiles["backup"].show_state(figure, note, tint)

    def _run(self, action: str) -> None:
        load(action)(self.workspace, self, Chosen((), ()))
        self.workspace.changed.emit()

    def _follow_the_date(self) -> None:
        if self.isVisible() and self.workspace.today() != self._shown_for:
            self.refresh()
