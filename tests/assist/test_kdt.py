"""Every block here but the guide's cards is invented."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.assist.kdt import read_kdt
from app.common.errors import RefusedError
from app.marc.book import Book, Name
from tests.support.kdt_cards import cards_in, wrong_fields

INDONESIAN = """Hak cipta dilindungi undang-undang
Cetakan pertama: Maret 2011
Perpustakaan Nasional RI: Katalog Dalam Terbitan (KDT)
WIBOWO, Sri Lestari
Sungai-sungai di Jawa : riwayat dan man-
faatnya / Sri Lestari Wibowo ; penyunting, Agus
Salim. -- Cet. 1. -- Bandung : Pustaka Contoh, 2011.
xiv + 234 hlm. : ilus. ; 14 x 20,5 cm. -- (Seri alam ; 3)
Bibliografi : hlm. 230
ISBN 978-0-943210-22-3
1. Sungai -- Jawa. 2. Air. I. Judul. II. Salim, Agus. III. Seri.
551.483
Dicetak oleh Percetakan Contoh
Jl. Mawar 12, Bandung"""
READ = Book(
    title="Sungai-sungai di Jawa",
    subtitle="riwayat dan manfaatnya",
    responsibility="Sri Lestari Wibowo ; penyunting, Agus Salim",
    names=(Name("Wibowo, Sri Lestari"), Name("Salim, Agus", "editor")),
    edition="Cet. 1",
    place="Bandung",
    publisher="Pustaka Contoh",
    year="2011",
    extent="xiv + 234 hlm.",
    illustrations="ilus.",
    size="14 x 20,5 cm",
    series="Seri alam",
    series_number="3",
    notes=("Bibliografi : hlm. 230",),
    isbns=("978-0-943210-22-3",),
    class_number="551.483",
    subjects=("Sungai -- Jawa", "Air"),
    language="ind",
)


@pytest.mark.parametrize(
    ("printed", "instead"),
    [
        ("", ""),
        ("\n", "\r\n\r\n"),
        (" ", "\u00a0 "),
        (". -- ", ".—"),
        (". -- ", ". – "),
        (". -- ", ". - "),
        (" / ", "/"),
        ("Lestari\nSungai", "Lestari Sungai"),
        ("hlm. : ilus", "him. : ilus"),
        ("I. Judul. II.", "|. Judul. ||."),
        ("I. Judul. II.", "1. Judul. Il."),
        ("ISBN 978-0-943210", "lSBN: 978-O-9432l0"),
        ("Seri.\n551.483", "Seri. 551.483"),
        ("551.483", "551.48'3--dc22"),
        ("(KDT)\n", "(KDT)\n__________\n"),
    ],
)
def test_a_whole_page_however_it_is_set(printed, instead):
    assert read_kdt(INDONESIAN.replace(printed, instead)) == READ


def test_an_unreadable_collation_does_not_spoil_the_imprint():
    book = read_kdt(INDONESIAN.replace("234 hlm.", "Z34 bln."))
    assert (book.publisher, book.year, book.extent) == ("Pustaka Contoh", "2011", "")


def test_a_malaysian_block():
    book = read_kdt(
        """Perpustakaan Negara Malaysia     Data Pengkatalogan-dalam-Penerbitan
        Aminah binti Yusof, 1961-
        Pantun dan budi / Aminah binti Yusof, Lim Mei Ling.
        (Siri warisan ; 2)
        Mengandungi indeks
        ISBN 0-943210-22-4
        1. Malay poetry--History and criticism. 2. Folk literature,
        Malay. I. Lim, Mei Ling. II. Judul. III. Siri.
        899.2331009"""
    )
    assert (book.title, book.series, book.series_number) == ("Pantun dan budi", "Siri warisan", "2")
    assert book.names == (Name("Aminah binti Yusof, 1961-"), Name("Lim, Mei Ling"))
    assert book.subjects == ("Malay poetry -- History and criticism", "Folk literature, Malay")
    assert (book.notes, book.class_number) == (("Mengandungi indeks",), "899.2331009")


def test_the_library_of_congress_s_card_form():
    text = """Library of Congress Cataloging-in-Publication Data
        Carter, Mary E.
        Rivers of Borneo / Mary E. Carter. — 2nd ed.
        p. cm.
        Includes bibliographical references and index.
        ISBN 0-943210-22-4 (pbk.)
        1. Rivers—Borneo. I. Title.
        GB1343.C37 1998
        551.48'3—dc21 97012345"""
    book = read_kdt(text)
    assert (book.title, book.edition, book.extent, book.size) == (
        "Rivers of Borneo",
        "2nd ed.",
        "",
        "",
    )
    assert (book.names, book.subjects) == ((Name("Carter, Mary E."),), ("Rivers -- Borneo",))
    assert book.notes == ("Includes bibliographical references and index.",)
    assert (book.class_number, read_kdt(text, "lc").class_number) == ("551.483", "GB1343")


def test_the_library_of_congress_s_labelled_form():
    book = read_kdt(
        """Names: Carter, Mary, 1950- author. | Lee, Ann, editor.
        Title: Rivers of Borneo : a survey / Mary Carter.
        Description: Second edition. | Kuching : Sample Press, [2019] |
        Includes index.
        Identifiers: LCCN 2019012345 | ISBN 9780943210223 (hardback)
        Subjects: LCSH: Rivers--Borneo. | Water.
        Classification: LCC GB1343 .C37 2019 | DDC 551.48/3--dc23"""
    )
    assert book.names == (Name("Carter, Mary, 1950-"), Name("Lee, Ann", "editor"))
    assert (book.subtitle, book.edition, book.year) == ("a survey", "Second edition", "[2019]")
    assert (book.subjects, book.class_number) == (("Rivers -- Borneo", "Water"), "551.483")


def test_an_indonesian_labelled_block():
    book = read_kdt(
        "Judul : Fikih air\nPenulis : Dr. Ali Akbar, M.Ag.\nEditor : Rina Sari\n"
        "Penerbit : Pustaka Contoh\nDeskripsi fisik : x, 90 halaman ; 21 cm\nISBN : 9780943210223"
    )
    assert (book.title, book.publisher) == ("Fikih air", "Pustaka Contoh")
    assert (book.extent, book.size, book.isbns) == ("x, 90 halaman", "21 cm", ("9780943210223",))
    assert [(name.written, name.role) for name in book.names] == [
        ("Dr. Ali Akbar, M.Ag.", "author"),
        ("Rina Sari", "editor"),
    ]


def test_numbers_and_initials_in_a_title_are_not_taken_for_other_parts():
    book = read_kdt(
        "Tafsir 30 jilid tahun 1993/1994 /\nI. Made Sujana.—Denpasar: Contoh, 1995.\n2x1.3"
    )
    assert (book.title, book.responsibility) == (
        "Tafsir 30 jilid tahun 1993/1994",
        "I. Made Sujana",
    )
    assert (book.place, book.class_number) == ("Denpasar", "2X1.3")


@pytest.mark.parametrize("text", ["", "Dear Aminah, thank you for the books.", "ISBN 0943210224"])
def test_other_text_is_refused(text):
    with pytest.raises(RefusedError, match="No catalogue block"):
        read_kdt(text)


def test_more_than_a_page_is_refused():
    with pytest.raises(RefusedError, match="more than one page"):
        read_kdt(INDONESIAN * 20)


@given(st.lists(st.sampled_from([*INDONESIAN.split(" "), "\n", "[", "]", "=", "Judul:"])))
def test_jumbled_text_is_read_or_refused(pieces):
    with suppress(RefusedError):
        assert read_kdt(" ".join(pieces)).title


def test_the_guide_s_cards(data):
    cards = cards_in(data.parent / "sources" / "muhammadiyah-cataloguing-guide.txt")
    faults = {at: wrong_fields(at, read_kdt(card)) for at, card in enumerate(cards, 1)}
    assert len(cards) == 27
    # 16 has lost its `=`, 21 has a lone `I.`, and 24 runs its heading into its title.
    assert {at for at, wrong in faults.items() if wrong} <= {16, 21, 24}


@pytest.mark.parametrize(
    ("block", "language"),
    [
        ("Katalog Dalam Terbitan\nRivers of Java / Rina Sari. -- Solo : Contoh, 1999.", "eng"),
        ("Hujan / Rina Sari. -- Solo : Contoh, 1999.\nISBN 979-8000-00-5", "ind"),
        ("Pengkatalogan-dalam-Penerbitan\nHujan / Rina Sari. -- Ipoh : Contoh, 1999.", "may"),
        ("Hujan / Rina Sari. -- Solo : Contoh, 1999.", ""),
    ],
)
def test_the_language_is_proposed_when_the_block_shows_it(block, language):
    assert read_kdt(block).language == language
