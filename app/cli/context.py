"""What every sub-command is given: its arguments, the library, and the two output streams."""

import argparse
import json
import sys
from collections.abc import Callable, Iterable
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from app.common import clock
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.paths import default_library
from app.common.text import decode_text

if TYPE_CHECKING:
    from app.models.library import Library


class Context:
    def __init__(self, args: argparse.Namespace) -> None:
        self.args = args
        self.failed = False
        self._library: Library | None = None
        self._wrong_clock = ""

    @property
    def library_path(self) -> Path:
        return Path(getattr(self.args, "library", None) or default_library()).expanduser()

    def library(self, *, create: bool = False) -> "Library":
        """Open the library. Commands that write pass `create`, which makes a missing one."""
        from app.models.backups.newer import newer_backup_warning
        from app.models.library import Library

        if self._wrong_clock:
            raise RefusedError(self._wrong_clock)
        if self._library is None:
            if create and not self.library_path.exists():
                self._warn_if_lost()
            self._library = Library.open(self.library_path, create=create)
            if warning := newer_backup_warning(self._library.path, latest_only=True):
                self.warn(warning)
            if create:
                self._check_clock(self._library)
        return self._library

    def _check_clock(self, library: "Library") -> None:
        """A script cannot be asked, and may well run after a long break, so that only warns."""
        from app.circulation.date_check import confirm_date, doubt_about

        today = clock.pc_time().date()
        if (doubt := doubt_about(library, today)) is None:
            return
        is_desk_work = "trust_clock" in self.args and not getattr(self.args, "date", None)
        if getattr(self.args, "trust_clock", False):
            confirm_date(library, today)
        # One day may be the difference between two time zones.
        elif is_desk_work and doubt.days_back > 1:
            advice = _("Put the clock right or, if it is right, add --trust-clock.")
            self._wrong_clock = f"{doubt} {advice}"
            raise RefusedError(self._wrong_clock)
        else:
            self.warn(f"{doubt} {_('Put the clock right if it is wrong.')}")

    def _warn_if_lost(self) -> None:
        from app.models.backups.folder import backup_folder
        from app.models.backups.former_library import set_backups_aside
        from app.models.backups.listing import has_backups

        if has_backups(path := self.library_path.resolve()):
            set_backups_aside(path)
            message = _(
                "{file} was missing, so an empty library has been started. Backups of the former "
                "one are kept in {folder}. To go back to one, use: panggil restore"
            )
            self.warn(message.format(file=path, folder=backup_folder(path)))

    def close(self) -> None:
        if self._library is not None:
            self._library.close()

    def result(self, data: object, lines: Iterable[str]) -> None:
        """Print `data` if JSON was asked for, else `lines`."""
        if getattr(self.args, "json", False):
            print(json.dumps(data, ensure_ascii=False, default=str))
        else:
            for line in lines:
                print(line)

    def warn(self, message: str) -> None:
        print(message, file=sys.stderr)

    def fail(self, message: str) -> None:
        """Report that one part failed; the command goes on and ends with exit code 1."""
        self.failed = True
        self.warn(message)

    def refuse(self, error: RefusedError) -> None:
        """Like `fail`. Damage that turns out to lie in the search index alone is mended."""
        self.fail(str(error) if self._library is None else self._after_mending(error))

    def _after_mending(self, error: RefusedError) -> str:
        from app.models.connection import DamagedLibraryError

        if not isinstance(error, DamagedLibraryError):
            return str(error)
        from app.catalogue.search.index_check import mend_index

        mended = _("The search index was damaged, and has been rebuilt. Nothing is lost.")
        try:
            is_mended = mend_index(self.library_path)
        except RefusedError as worse:
            return str(worse)
        return f"{mended} {_('Give the command again.')}" if is_mended else str(error)

    def input_lines(self) -> list[str]:
        text = decode_text(sys.stdin.buffer.read()).replace("\r\n", "\n").replace("\r", "\n")
        return text.removesuffix("\n").split("\n") if text else []


class Commands:
    """Where sub-commands register. `group` gives the two-word ones, such as `add thesis`."""

    def __init__(self, parser: argparse.ArgumentParser, *, required: bool) -> None:
        self._parsers = parser.add_subparsers(metavar="COMMAND", required=required)
        self._groups: dict[str, Commands] = {}

    def add(
        self, name: str, summary: str, run: Callable[[Context], None]
    ) -> argparse.ArgumentParser:
        parser = self._parsers.add_parser(name, help=summary, description=summary)
        add_shared_options(parser)
        parser.set_defaults(run=run)
        return parser

    def group(self, name: str, summary: str) -> "Commands":
        if name not in self._groups:
            parser = self._parsers.add_parser(name, help=summary, description=summary)
            add_shared_options(parser)
            self._groups[name] = Commands(parser, required=True)
        return self._groups[name]


def add_shared_options(parser: argparse.ArgumentParser) -> None:
    """These are accepted before or after the command; SUPPRESS stops one place undoing another."""
    unset = argparse.SUPPRESS
    parser.add_argument("--library", metavar="FILE", default=unset, help=_("the library file"))
    parser.add_argument("--json", action="store_true", default=unset, help=_("answer in JSON"))


def iso_date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        message = _("“{text}” is not a date; write it like 2026-12-31").format(text=text)
        raise argparse.ArgumentTypeError(message) from None
