from app.exporting.format_list import EXPORT_FORMATS

TWO = "=LDR  00000nam a2200000   4500\n=245  00$aSatu\n\n=LDR  00000nam\n=245  00$aDua\n"


def counts(outcome):
    return [outcome.json[key] for key in ("read", "added", "updated", "skipped", "failed")]


def test_import_export_and_undo(panggil, library, tmp_path):
    file, out = tmp_path / "two.mrk", tmp_path / "out.mrk"
    file.write_text(TWO, encoding="ascii")
    assert counts(panggil("import", file, "--dry-run", "--json")) == [2, 2, 0, 0, 0]
    assert panggil("import", file).out == "2 read: 2 new, 0 updated, 0 skipped, 0 failed.\n"
    assert counts(panggil("import", file, "--json")) == [2, 0, 0, 2, 0]
    assert panggil("export", "--format", "mrk", out, "--search", "dua").code == 0
    assert out.read_text(encoding="utf-8").count("=245") == 1
    assert [row["title"] for row in panggil("imports", "--account", 1, "--json").json] == [
        "Satu",
        "Dua",
    ]
    assert panggil("imports", "--undo", 1, "--json").json["removed"] == 2
    assert panggil("export", "--format", "marc", out, "--json").json["written"] == 0


def test_a_failed_record_gives_exit_1_and_a_rejects_file(panggil, library, data, tmp_path):
    rejects = tmp_path / "rejects.mrc"
    done = panggil(
        "import", data / "marc/broken/cut-off-at-64k.mrc", "--json", "--rejects", rejects
    )
    assert (done.code, counts(done)) == (1, [19, 18, 0, 0, 1])
    assert done.json["problems"][0]["place"] == "Record 19"
    assert str(rejects) in done.err
    assert rejects.read_bytes().startswith(b"03475nmd")


def test_neither_a_dry_run_nor_a_wrong_name_creates_a_library(panggil, home, tmp_path):
    (tmp_path / "two.mrk").write_text(TWO, encoding="ascii")
    assert panggil("import", tmp_path / "two.mrk", "--dry-run").code == 0
    missing = panggil("import", tmp_path / "absent.mrc")
    assert (missing.code, "could not be read" in missing.err) == (1, True)
    assert not list(home.glob("*.panggil"))


def test_the_command_offers_every_format(panggil, monkeypatch):
    monkeypatch.setitem(EXPORT_FORMATS, "newest", EXPORT_FORMATS["csv"])
    assert ", ".join(EXPORT_FORMATS) in " ".join(panggil("export", "--help").out.split())
    refused = panggil("export", "--format", "nope", "file")
    assert (refused.code, "newest" in refused.err) == (2, True)
