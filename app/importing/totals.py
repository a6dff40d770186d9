"""What an import would come to, counted item by item."""

from collections import Counter
from dataclasses import dataclass, field

from app.common.i18n import _, ngettext
from app.formats.incoming_item import Incoming
from app.importing.row_outcomes import Entry, Outcome

_MOST_CAUSES = 4


@dataclass
class Totals:
    counts: Counter[str] = field(default_factory=Counter)
    """By `Outcome`."""
    titles: int = 0
    members: int = 0
    copies: int = 0
    corrected: int = 0
    """Titles and members that the library had, and that would change."""
    remarked: int = 0
    lacking: int = 0
    lacks: tuple[str, ...] = ()
    """What those titles lack that would get no call number."""
    _causes: Counter[str] = field(default_factory=Counter)
    _first_places: dict[str, str] = field(default_factory=dict)

    def count(self, item: Incoming, entry: Entry, first_new_id: int) -> None:
        """`entry` is as yet without the item's remarks."""
        self.counts[entry.outcome] += 1
        if entry.outcome in (Outcome.SKIPPED, Outcome.FAILED):
            cause = " ".join(filter(None, [entry.message] if entry.message else item.notes))
            self._causes[cause] += 1
            self._first_places.setdefault(cause, entry.place)
            return
        self.remarked += bool(item.notes)
        if entry.outcome == Outcome.UPDATED:
            self.corrected += (entry.record_id or 0) < first_new_id
        elif item.member:
            self.members += 1
        else:
            self.titles += 1

    @property
    def line(self) -> str:
        parts = (
            (self.titles, ngettext("{count} new title", "{count} new titles", self.titles)),
            (self.copies, ngettext("{count} new copy", "{count} new copies", self.copies)),
            (self.members, ngettext("{count} new member", "{count} new members", self.members)),
            (self.corrected, _("{count} updated")),
        )
        told = ", ".join(text.format(count=count) for count, text in parts if count)
        return f"{told}." if told else _("Nothing is new.")

    @property
    def left_out(self) -> list[str]:
        """The commonest causes, each with where to find it first."""
        causes = self._causes.most_common(_MOST_CAUSES)
        one = _("{place} is left out: {cause}")
        many = _("{place} and {more} more are left out: {cause}")
        lines = [
            (many if count > 1 else one).format(
                place=self._first_places[cause], more=count - 1, cause=cause
            )
            for cause, count in causes
        ]
        if more := self._causes.total() - sum(count for _cause, count in causes):
            lines.append(_("Left out for other reasons: {count}.").format(count=more))
        return lines
