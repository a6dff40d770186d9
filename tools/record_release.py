"""Keep what a release's command line offers, answers and writes, for tests/test_releases.py.

Usage: python -m tools.record_release CHECKOUT

CHECKOUT is a checkout of the released commit. Every name and title here is invented.
"""

import argparse
import json
import os
import shlex
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
RELEASES = ROOT / "tests" / "fixtures" / "releases"
LIBRARY = "library.panggil"
INPUTS = {
    "books.csv": "Judul,Pengarang,Klasifikasi,Tahun,Barcode\n"
    "Kebun di atap,Ratna Wulandari,635,2019,B0001\n"
    "Perahu kertas biru,Dimas Prakoso,899.221,2021,B0002\n",
    "members.csv": "No. Anggota,Nama,Telepon\n0071,Laila Contoh,0123456789\n0072,Yusuf Contoh,\n",
}
MAKING = """
add thesis --author "Datuk Dr Usman bin Mohammed" --title "Kajian air sungai" \
    --level Ph --year 2004 --department TS
add thesis --author "Siti Aminah binti Osman" --title "Jawi جاوي" \
    --level S --year 2010 --department TS --copies 2 --supervisor "Prof. Lim Wei Kiat" \
    --keywords "tulisan; sejarah" --json
add book --author "Budi Santoso" --title "Mengenal hujan" --class 551.57 \
    --publisher Contoh --year 2018 --isbn 0306406152 --json
add book --author "Rahman Hakim" --title "Tanah liat" --class 738 \
    --scheme letters --barcode 00099 --json
add book --title "Tanpa kelas"
import books.csv --dry-run --json
import books.csv --json
import books.csv --json
import members.csv --json
import absent.csv
member add A001 Nurul Contoh --category Bachelor --json
member add A001 Somebody Else
labels --language zpl --size 50x30 --output labels.zpl 000001 000002 --json
shelve 000001 000002 000004 --json
lend A001 000001 000002 --date 2026-11-02 --json
lend A001 NOSUCH
renew 000002 --date 2026-11-05 --json
return 000001 --date 2026-11-30 --json
backup backup.panggil --json
export --format marc out.mrc --json
export --format koha koha.mrc
export --format marcxml out.xml
export --format mrk out.mrk
export --format isis out.iso
export --format csv out.csv
export --format xlsx out.xlsx
export --format slims slims.csv
export --format xlsx --members members.xlsx --json
export --format nosuch out
cutter --scheme malay "Usman bin Mohammed"
cutter --scheme lc Smith --json
cutter --scheme sanborn Dickens --explain --json
cutter --scheme letters --title Tanah "Rahman Hakim"
heading --rules muhammadiyah "Budi Santoso" --json
heading --rules malay "Datuk Dr. Usman bin Mohammed"
publish site --json
"""
READING = """
shelflist --json
shelflist
search sungai --json
search جاوي --json
search 00099 --json
search sungai tiada --json
suggest-class "Mengenal awan dan hujan" --json
imports --json
check --json
report --list --json
"""
REPORTS = """
holdings-by-level holdings-by-year labelled accessions shelf-list members borrowed-by-level
borrowed-by-year transactions-by-level transactions-by-year most-borrowed never-borrowed overdue
fines unpaid-fines cutter call-numbers stock-take visitors visitors-book
"""


def offered(parser: argparse.ArgumentParser, command: str = "") -> dict[str, Any]:
    """Each command's arguments, with their choices and whether they must be given."""
    found = {}
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, inner in action.choices.items():
                found |= offered(inner, f"{command} {name}".strip())
            continue
        for name in action.option_strings or [str(action.metavar or action.dest)]:
            choices = sorted(map(str, action.choices or ()))
            found[f"{command} {name}".strip()] = {"required": action.required, "choices": choices}
    return found


def _answer(checkout: Path, folder: Path, line: str) -> dict[str, Any]:
    command = [sys.executable, checkout / "main.py", "--library", LIBRARY, *shlex.split(line)]
    home = os.environ | {"PANGGIL_HOME": str(folder / "home")}
    done = subprocess.run(command, cwd=folder, env=home, capture_output=True, encoding="utf-8")
    return {"line": line, "code": done.returncode, "out": done.stdout.replace(f"{folder}/", "")}


def _offered_by(checkout: Path) -> dict[str, Any]:
    program = (
        "import json, runpy, sys; from app.cli.main import build_parser;"
        "print(json.dumps(runpy.run_path(sys.argv[1])['offered'](build_parser())))"
    )
    return json.loads(
        subprocess.check_output([sys.executable, "-c", program, __file__], cwd=checkout)
    )


def record(checkout: Path) -> None:
    commit = subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=checkout, text=True)[:7]
    kept = RELEASES / commit
    kept.mkdir(parents=True)
    reading = READING.strip().splitlines() + [f"report {name} --json" for name in REPORTS.split()]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file, text in INPUTS.items():
            (folder / file).write_bytes(text.encode())
        recording = {
            "offered": _offered_by(checkout),
            "making": [_answer(checkout, folder, line) for line in MAKING.strip().splitlines()],
            "reading": [_answer(checkout, folder, line) for line in reading],
        }
        with zipfile.ZipFile(kept / "files.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for path in sorted(filter(Path.is_file, folder.iterdir())):
                archive.write(path, path.name)
    text = json.dumps(recording, ensure_ascii=False, indent=1)
    (kept / "answers.json").write_text(text + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
