"""Parsing the command line, and turning outcomes into exit codes."""

import argparse
import errno
import importlib
import io
import os
import pkgutil
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from app import __version__
from app.cli import commands as command_modules
from app.cli.context import Commands, Context, add_shared_options
from app.common.errors import RefusedError
from app.common.i18n import _

OpenWindow = Callable[[Path | None, bool], int]


def _window_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="panggil", description=_("Without a command, Panggil opens its window.")
    )
    add_shared_options(parser)
    parser.add_argument("--demo", action="store_true", help=_("open a throw-away sample library"))
    parser.add_argument("--version", action="version", version=f"panggil {__version__}")
    return parser


def build_parser() -> argparse.ArgumentParser:
    parser = _window_parser()
    commands = Commands(parser, required=False)
    for module in pkgutil.iter_modules(command_modules.__path__):
        importlib.import_module(f"{command_modules.__name__}.{module.name}").register(commands)
    return parser


def run(arguments: Sequence[str], open_window: OpenWindow) -> int:
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe would otherwise use a code page that has no Jawi.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    # A plain launch need not load every command.
    is_plain = not arguments or (len(arguments) == 2 and arguments[0] == "--library")
    parser = _window_parser() if is_plain else build_parser()
    args = parser.parse_args(arguments)
    context = Context(args)
    if args.demo and ("run" in args or "library" in args):
        parser.error(_("--demo goes with neither a command nor --library"))
    try:
        if "run" not in args:
            return open_window(context.library_path if "library" in args else None, args.demo)
        args.run(context)
        sys.stdout.flush()
    except RefusedError as error:
        context.refuse(error)
    except OSError as error:
        if _is_closed_pipe(error):
            # The reader (`head`, say) has had enough; Python must not flush to it again on exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        else:
            context.fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except KeyboardInterrupt:
        context.fail(_("Stopped."))
    finally:
        context.close()
    return 1 if context.failed else 0


def _is_closed_pipe(error: OSError) -> bool:
    """Windows calls it an invalid argument."""
    is_windows_way = os.name == "nt" and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or is_windows_way
