"""Invented members and shelved copies for tests of the desk."""

from dataclasses import replace
from datetime import timedelta

from app.circulation.desk_copy import item_with_barcode
from app.circulation.holds import current_holds
from app.circulation.members.membership import add_member
from app.circulation.rules import rules, save_rule
from app.circulation.shelving import shelve
from app.common.member_details import MemberDetails
from tests.support.records import TODAY, add


def day(offset):
    """Counted from `TODAY`, which is a Monday."""
    return TODAY + timedelta(days=offset)


def enrol(library, card="A1001", name="Siti Aminah", **more):
    return add_member(library, MemberDetails(card, name, **more), TODAY).id


def shelved(library, title="Kajian air sungai", **more):
    """A saved thesis whose copies are on the shelf."""
    saved = add(library, title=title, **more)
    for barcode in saved.barcodes:
        shelve(library, barcode, TODAY)
    return saved


def book(library, title="Kajian air sungai", **more):
    return shelved(library, title, **more).barcodes[0]


def status(library, barcode):
    return item_with_barcode(library, barcode).status


def set_rule(library, **terms):
    """The general rule with these changes: a new rule, if they name a category or a type."""
    save_rule(library, replace(rules(library)[0], **terms))


class Clock:
    def __init__(self):
        self.now = 1000.0

    def __call__(self):
        return self.now


def queue_for(library, record_id):
    """A title's waiting and ready holds, in the order that they were placed."""
    holds = sorted(current_holds(library), key=lambda hold: hold.id)
    return [h for h in holds if h.record_id == record_id and h.status in ("waiting", "ready")]
