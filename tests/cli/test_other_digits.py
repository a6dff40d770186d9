from app.assist.isbn_lookup.book_finder import checked_isbn


def test_digits_of_any_script_are_plain_in_years_classes_cards_and_search(panggil):
    thesis = ("--author", "Ali", "--title", "Banjir 1971", "--level", "Ph", "--department", "TS")
    assert ".Ph23." in panggil("--json", "add", "thesis", *thesis, "--year", "٢٠٢٣").out
    book = panggil("--json", "add", "book", "--title", "Fiqh", "--class", "٢٩٧٫٤")
    assert book.json["call_number"].startswith("297.4")
    assert panggil("member", "add", "A۱۰۰۱", "Siti").code == 0
    assert panggil("lend", "A1001", "٠٠٠٠٠١").code == 0
    assert [row["title"] for row in panggil("--json", "search", "١٩٧١").json] == ["Banjir 1971"]


def test_an_isbn_may_come_with_a_scanners_prefix_and_other_digits():
    assert checked_isbn("]E0٩٧٨٠٣٠٦٤٠٦١٥٧") == "9780306406157"
