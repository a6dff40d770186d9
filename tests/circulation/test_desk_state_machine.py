"""The desk's operations in any order, against what must always be true."""

import shutil
import sqlite3
from collections import Counter
from contextlib import closing
from pathlib import Path

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from app.circulation import ledger
from app.circulation.calendar import set_closed_weekdays
from app.circulation.desk_undo import forget_actions, last_action, undo_last
from app.circulation.holds import cancel_hold, expire_holds, place_hold
from app.circulation.loans import lend, renew, return_copy
from app.circulation.shelving import mark_damaged, mark_lost, shelve
from app.common.errors import RefusedError
from app.models.library import Library
from tests.support.desk import day, enrol, set_rule
from tests.support.records import add

TABLES = ("copies", "loans", "holds", "ledger", "transactions")
TITLES = {1: ["000001"], 2: ["000002", "000003"]}
members, titles = st.sampled_from([1, 2, 3]), st.sampled_from(list(TITLES))
barcodes = st.sampled_from(["000001", "000002", "000003"])
overrides, picks = st.sampled_from(["", "because"]), st.integers(0, 5)


class DeskMachine(RuleBasedStateMachine):
    def __init__(self, path, done):
        super().__init__()
        self.library, self.done = Library.open(Path(path)), done
        self.file = sqlite3.connect(path)
        self.file.row_factory = sqlite3.Row
        self.days = 0
        # What the operations have said, kept apart from the tables.
        self.borrowers, self.owed = {}, Counter()
        self.earlier = []

    def teardown(self):
        self.file.close()
        self.library.close()

    def rows(self, table, where="1"):
        with closing(self.file.execute(f"SELECT * FROM {table} WHERE {where} ORDER BY id")) as rows:
            return [dict(row) for row in rows]

    def state(self):
        return {table: self.rows(table) for table in TABLES}

    def attempt(self, operation, *arguments, after=(), **options):
        before = self.state()
        try:
            result = operation(self.library, *arguments, day(self.days), *after, **options)
        except RefusedError:
            assert self.state() == before, "a refusal changed something"
            return None
        self.done[operation.__name__] += 1
        if self.state() != before:
            self.earlier.append((before, dict(self.borrowers), Counter(self.owed)))
            self.check_nobody_was_overtaken(before["holds"])
        return result

    def check_nobody_was_overtaken(self, holds_before):
        was_waiting = {hold["id"] for hold in holds_before if hold["status"] == "waiting"}
        holds = [hold for hold in self.rows("holds") if hold["id"] in was_waiting]
        for served in (hold for hold in holds if hold["status"] == "ready"):
            ahead = [h for h in holds if h["record_id"] == served["record_id"]]
            assert not any(h["status"] == "waiting" and h["id"] < served["id"] for h in ahead)
            self.done["kept for a reader"] += 1

    def some_loan(self, pick):
        out = sorted(self.borrowers) or ["000001"]
        return out[pick % len(out)]

    @initialize()
    def begin_with_loans_and_a_queue(self):
        self.lend(1, "000001", "", 9)
        self.lend(2, "000002", "", 0)
        self.place_holds([2, 3], 1)

    @rule(reader=members, barcode=barcodes)
    def scan(self, reader, barcode):
        """Most of a desk's day; without it, a run is mostly refusals."""
        if barcode in self.borrowers:
            self.take_back(sorted(self.borrowers).index(barcode))
        else:
            self.lend(reader, barcode, "because", 0)

    @rule(reader=members, barcode=barcodes, override=overrides, ago=st.sampled_from([0, 0, 9]))
    def lend(self, reader, barcode, override, ago):
        kept_for = self.rows("holds", f"status = 'ready' AND copy_id = {int(barcode)}")
        if self.attempt(lend, reader, barcode, on=day(self.days - ago), override=override):
            assert barcode not in self.borrowers
            for hold in kept_for:
                is_over = hold["collect_by"] < str(day(self.days))
                assert override or is_over or hold["member_id"] == reader
            self.borrowers[barcode] = reader

    @rule(pick=picks)
    def take_back(self, pick):
        barcode = self.some_loan(pick)
        done = self.attempt(return_copy, barcode)
        assert bool(done) == (barcode in self.borrowers)
        if done:
            self.owed[self.borrowers.pop(barcode)] += done.late.fine

    @rule(pick=picks, override=overrides)
    def renew(self, pick, override):
        barcode = self.some_loan(pick)
        if done := self.attempt(renew, barcode, override=override):
            assert done.loan.due_on > day(self.days)
            self.owed[self.borrowers[barcode]] += done.late.fine

    @rule(barcode=barcodes)
    def shelve(self, barcode):
        assert bool(self.attempt(shelve, barcode)) == (barcode not in self.borrowers)

    @rule(mark=st.sampled_from([mark_lost, mark_damaged]), barcode=barcodes)
    def withdraw(self, mark, barcode):
        done = self.attempt(mark, barcode, charge=700 if barcode in self.borrowers else 0)
        if done and barcode in self.borrowers:
            self.owed[self.borrowers.pop(barcode)] += done.charged

    @rule(readers=st.lists(members, min_size=1, max_size=3), title=titles)
    def place_holds(self, readers, title):
        for reader in readers:
            self.attempt(place_hold, reader, title)

    @rule(pick=picks)
    def cancel_hold(self, pick):
        if holds := self.rows("holds"):
            self.attempt(cancel_hold, holds[pick % len(holds)]["id"])

    @rule(settle=st.sampled_from([ledger.pay, ledger.waive]), amount=st.sampled_from([20, 700]))
    def settle(self, settle, amount):
        reader = max([1, 2, 3], key=self.owed.__getitem__)
        entry = self.attempt(settle, reader, amount, after=["because"])
        assert bool(entry) == (amount <= self.owed[reader])
        self.owed[reader] -= amount if entry else 0

    @rule(days=st.sampled_from([1, 4, 9]), desk_is_opened=st.booleans())
    def let_days_pass(self, days, desk_is_opened):
        self.days += days
        self.earlier.clear()
        if desk_is_opened:
            expire_holds(self.library, day(self.days))

    @rule(closed=st.sets(st.integers(0, 6), max_size=2), fine=st.sampled_from([10, 50]))
    def change_rules_and_calendar(self, closed, fine):
        def past():
            return self.rows("ledger"), self.rows("loans", f"due_on < '{day(self.days)}'")

        before = past()
        set_rule(self.library, fine_per_day=fine)
        set_closed_weekdays(self.library, closed, day(self.days))
        self.earlier.clear()
        assert past() == before

    @rule(times=st.integers(1, 3))
    def undo(self, times):
        for _time in range(min(times, len(self.earlier))):
            self.done["undo"] += 1
            undo_last(self.library, day(self.days))
            state, self.borrowers, self.owed = self.earlier.pop()
            assert self.state() == state
        assert bool(last_action(self.library, day(self.days))) == bool(self.earlier)

    @invariant()
    def a_copy_is_never_out_twice(self):
        out = [(row["copy_id"], row["member_id"]) for row in self.rows("loans", "ended_on IS NULL")]
        assert sorted(out) == sorted((int(code), who) for code, who in self.borrowers.items())
        assert [row["barcode"] for row in self.rows("copies", "status = 'on_loan'")] == sorted(
            self.borrowers
        )

    @invariant()
    def each_kept_copy_has_one_reader(self):
        ready = sorted(hold["copy_id"] for hold in self.rows("holds", "status = 'ready'"))
        assert ready == [copy["id"] for copy in self.rows("copies", "status = 'on_hold'")]
        active = self.rows("holds", "status IN ('waiting', 'ready')")
        assert len({(hold["record_id"], hold["member_id"]) for hold in active}) == len(active)

    @invariant()
    def the_ledger_balances(self):
        for reader in (1, 2, 3):
            assert ledger.balance(self.library, reader) == self.owed[reader] >= 0
        late = sum(entry["amount"] for entry in self.rows("ledger", "cause = 'late'"))
        assert late == sum(loan["fined"] for loan in self.rows("loans"))

    @invariant()
    def every_transaction_is_counted(self):
        loans = self.rows("loans")
        assert Counter(row["kind"] for row in self.rows("transactions")) == Counter(
            {
                "loan": len(loans),
                "return": sum(bool(loan["ended_on"]) and not loan["lost"] for loan in loans),
                "renewal": sum(loan["renewals"] for loan in loans),
                "hold": len(self.rows("holds")),
            }
        )


def test_the_desk_in_any_order(library, tmp_path):
    for record_id, codes in TITLES.items():
        assert add(library, title=f"Tajuk {record_id}", copies=len(codes)).barcodes == codes
    for number in range(3):
        enrol(library, f"M{number}", f"Reader {number}")
    set_rule(library, loan_days=3, most_loans=2, fine_cap=400)
    with library.writing() as session:
        forget_actions(session)
    library.close()
    done = Counter()

    def machine():
        done["runs"] += 1
        return DeskMachine(shutil.copy(library.path, tmp_path / f"{done['runs']}.panggil"), done)

    run_state_machine_as_test(machine, settings=settings(max_examples=20, stateful_step_count=25))
    reached = {"lend", "return_copy", "renew", "pay", "kept for a reader", "undo"}
    assert reached <= set(done), "the runs were too shallow to show anything"
