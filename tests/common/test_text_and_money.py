import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.common.errors import RefusedError
from app.common.files import replacing
from app.common.money import parse_money, show_money
from app.common.pc_settings import read_section, write_section
from app.common.text import clean_line, clean_text, decode_text, words


def test_cleaning_keeps_paragraphs_and_drops_what_cannot_be_seen():
    assert clean_text("\ufeff Satu\u00a0 dua\x1f\r\n\r\nti\u00adga\t") == "Satu dua\n\ntiga"
    assert clean_line("Jose\u0301\n B.") == "José B."


def test_words_ignore_case_accents_and_punctuation():
    assert words("Mas’ud al-Fârûqî, Bjørn") == ["masud", "al", "faruqi", "bjorn"]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
def test_text_is_read_however_it_was_saved(encoding):
    assert decode_text("José Dato’ Ali\r\n".encode(encoding)) == "José Dato’ Ali\r\n"


@pytest.mark.parametrize(
    ("typed", "sen"),
    [
        ("Rp 60.000,00", 6_000_000),
        ("Rp. 1.250.000,-", 125_000_000),
        ("RM 12.50", 1250),
        ("rm1,250.5", 125_050),
        ("12,5", 1250),
        (".20", 20),
        ("500", 50_000),
        ("0.500", 50),
        ("Rp 5.000", 500_000),
        ("Rp.500", 50_000),
        ("RM0,20", 20),
        ("RM.20", 20),
        ("20 sen", 20),
        ("5rb", 500_000),
        ("1,5 juta", 150_000_000),
        ("60 000 rupiah", 6_000_000),
        ("١٢٫٥٠", 1250),
    ],
)
def test_money_is_read_in_either_countrys_spelling(typed, sen):
    assert parse_money(typed) == sen


@pytest.mark.parametrize(
    "typed", ["", "RM", "-5", "1.2.3", "12.3456", "free", "0.505", "12 50", "1234.567"]
)
def test_what_is_not_money_is_refused(typed):
    with pytest.raises(RefusedError, match="not an amount"):
        parse_money(typed)


@pytest.mark.parametrize(
    ("typed", "currency", "why"),
    [("1.500", "MYR", "RM 1.50 or RM 1,500.00"), ("RM 5", "IDR", "counts in Rp")],
)
def test_an_amount_that_may_not_be_what_she_means_is_refused(typed, currency, why):
    with pytest.raises(RefusedError, match=why):
        parse_money(typed, currency)


@given(st.integers(0, 10**12), st.sampled_from(["MYR", "IDR"]))
def test_money_as_shown_reads_back(sen, currency):
    assert parse_money(show_money(sen, currency), currency) == sen


def test_an_interrupted_write_leaves_the_old_file(tmp_path):
    path = tmp_path / "out.txt"
    path.write_bytes(b"old")
    with pytest.raises(KeyError), replacing(path) as file:
        file.write(b"half")
        raise KeyError
    assert [(p.name, p.read_bytes()) for p in tmp_path.iterdir()] == [("out.txt", b"old")]


def test_spoilt_pc_settings_fall_back_to_defaults(home):
    write_section("window", {"width": 3})
    assert read_section("window") == {"width": 3}
    (home / "pc" / "window.json").write_bytes(b"\xff{")
    assert read_section("window") == {}
