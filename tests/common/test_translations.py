import re

import pytest

from app.common.i18n import _, ngettext, set_language
from tools.translations import TRANSLATED, messages_in, read_catalogue, source_messages

PLACEHOLDER = re.compile(r"\{[^{}]*\}|%\d")


def first(text):
    return text if isinstance(text, str) else text[-1]


@pytest.fixture(scope="module")
def wanted():
    return {(message.context, message.id) for message in source_messages() if message.id}


@pytest.mark.parametrize("language", TRANSLATED)
def test_every_message_is_translated_and_none_is_stale(wanted, language):
    """If this fails, run `python -m tools.translations` and fill in what it adds."""
    catalogue = read_catalogue(language)
    translated = {(m.context, m.id) for m in catalogue if m.id and first(m.string) and not m.fuzzy}
    assert translated == wanted


@pytest.mark.parametrize("language", TRANSLATED)
def test_a_translation_keeps_its_placeholders(language):
    def placeholders(text):
        return set(PLACEHOLDER.findall(first(text)))

    messages = [
        message for message in read_catalogue(language) if message.id and first(message.string)
    ]
    assert [m.id for m in messages if placeholders(m.id) != placeholders(m.string)] == []


@pytest.mark.parametrize(
    ("language", "words"),
    [
        ("ms", ["Nombor panggilan", "Tajuk", "Penyelia"]),
        ("id", ["Nomor panggil", "Judul", "Pembimbing"]),
    ],
)
def test_each_language_has_its_own_library_words(language, words):
    set_language(language)
    assert [_("Call number"), _("Title"), _("Supervisors")] == words
    assert ngettext("{count} record", "{count} records", 2) != "{count} records"


def test_a_message_is_found_wherever_it_stands():
    source = """
text = f"{_('Pictures')} ({ngettext('a file', 'files', count):>9}) {_(NAMES['key'])}"
other = [i18n.pgettext("verb", "Print") for name in (N_("One" " line"),)]
"""
    assert list(messages_in(source, "here.py")) == [
        (None, "Pictures"),
        (None, ("a file", "files")),
        ("verb", "Print"),
        (None, "One line"),
    ]


@pytest.mark.parametrize(
    "source",
    [
        '_(f"{name} is away")',
        '_("Due " + day)',
        '_("Yes" if agreed else "No")',
        '_(name or "Nobody")',
        '_(NAMES.get(key, "Other"))',
        '_("{name} is away".format(name=name))',
        'ngettext(one, "files", 2)',
        "N_(name)",
    ],
)
def test_a_message_that_no_catalogue_could_hold_is_refused(source):
    with pytest.raises(ValueError, match=r"here\.py:1"):
        list(messages_in(source, "here.py"))


@pytest.mark.parametrize(("language", "count"), [("en", "5,799"), ("ms", "5,799"), ("id", "5.799")])
def test_the_window_groups_the_digits_of_a_count_but_not_of_a_year(language, count):
    set_language(language, group_counts=True)
    assert ngettext("{count} record", "{count} records", 5799).format(count=5799).startswith(count)
    assert _("e.g. {year}").format(year=2024).endswith(" 2024")
    set_language(language)
    assert ngettext("{count} record", "{count} records", 5799).format(count=5799).startswith("5799")


SLIPS = {
    "ms": r"\b(nomor|judul|tanggal|cantuman|berkas|tidak ada|bisa|karena|tadinya|selewatnya"
    r"|(ber)?hutang|dikhaskan|ulasan|tanda cutter|lewat dipulangkan"
    r"|(pulihkan|simpan|pulangkan|sambungkan|hidupkan|tambahkan|anjakkan|pilih|buka|tutup)nya)\b",
    "id": r"\b(nombor|tarikh|rekod|fail|naskhah|tiada|kerana|sahaja|baharu|telat)\b",
}


@pytest.mark.parametrize("language", TRANSLATED)
def test_no_message_has_the_other_languages_words_or_a_known_slip(language):
    texts = (re.sub(r"\{.*?\}", "", first(m.string)) for m in read_catalogue(language) if m.id)
    assert [text for text in texts if re.search(SLIPS[language], text, re.IGNORECASE)] == []
