import pytest

from app.cutter.proposal import Request
from app.cutter.schemes import propose
from app.marc.headings.roles import split_role
from app.marc.headings.rules import RULE_SETS, propose_heading
from benchmarks import headings as benchmark


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize(
    ("name", "heading"),
    [
        ("Roald Dahl", "Dahl, Roald"),
        ("SINCLAIR LEWIS", "Lewis, Sinclair"),
        ("J.K. Rowling", "Rowling, J.K."),
        ("Paulo Coelho", "Coelho, Paulo"),
        ("Harper Lee", "Lee, Harper"),
        ("Adam Smith", "Smith, Adam"),
        ("Michael John O'Brien", "O'Brien, Michael John"),
        ("Robert T. Kiyosaki", "Kiyosaki, Robert T."),
        ("Ambrose Birchwood", "Birchwood, Ambrose"),
        ("Ludwig van Beethoven", "Beethoven, Ludwig van"),
        ("Ursula K. Le Guin", "Le Guin, Ursula K."),
        ("Alice Wong Mei Ling", "Wong, Alice Mei Ling"),
        ("Michael Chen", "Chen, Michael"),
    ],
)
def test_a_family_name_behind_a_western_given_name_comes_first(rules, name, heading):
    found = propose_heading(rules, name)
    assert found.heading.text == heading
    assert name.lower() in [other.text.lower() for other in found.alternatives]


@pytest.mark.parametrize("rules", benchmark.RULES)
def test_an_initial_h_is_not_haji_and_sir_is_a_title(rules):
    assert propose_heading(rules, "H. Rider Haggard").heading.text == "Haggard, H. Rider"
    assert propose_heading(rules, "Sir Arthur Conan Doyle").heading.text == (
        "Doyle, Arthur Conan, Sir"
    )


@pytest.mark.parametrize("rules", benchmark.RULES)
@pytest.mark.parametrize(
    "name",
    [
        "A. Samad Said",
        "K. S. Maniam",
        "V. Manickavasagam",
        "Peter Anthony",
        "James Masing",
        "Peter anak Smith",
        "Andrea Hirata",
        "Dewi Lestari",
        "Onno W. Purbo",
        "Pramoedya Ananta Toer",
        "Lee Chong Wei",
        "Wan Chee Keong",
        "王小明",
    ],
)
def test_other_names_keep_their_order(rules, name):
    assert propose_heading(rules, name).heading.text == name


@pytest.mark.parametrize(
    ("name", "initial"),
    [
        ("Wan Chee Keong", "W"),
        ("Dr. Ku Chin Wah", "K"),
        ("Wan, Mei Mei", "W"),
        ("Wan Azizah binti Wan Ismail", "A"),
        ("Wan Mat Zin", "M"),
        ("Ku Din bin Ku Man", "D"),
    ],
)
def test_wan_and_ku_are_family_names_only_before_a_chinese_given_name(name, initial):
    assert propose("malay", Request(name)).mark[0] == initial


@pytest.mark.parametrize(
    ("name", "heading"),
    [
        ("Yusuf Al-Qaradhawi", "Qaradhawi, Yusuf Al-"),
        ("Imam Al-Ghazali", "Ghazali, Imam Al-"),
        ("Syaikh Shafiyyurrahman Al-Mubarakfuri", "Mubarakfuri, Shafiyyurrahman Al-, Syaikh"),
        ("Aidh bin Abdullah al- Qarni", "Qarni, Aidh bin Abdullah al-"),
    ],
)
def test_only_the_national_library_turns_an_al_name_round(name, heading):
    assert propose_heading("perpusnas", name).heading.text == heading
    for rules in ("malay", "muhammadiyah"):
        assert not propose_heading(rules, name).heading.text.startswith(heading.split(",")[0])


@pytest.mark.parametrize(
    ("typed", "role"),
    [
        ("Taufik Abdullah (ed.)", "editor"),
        ("Taufik Abdullah [Editor]", "editor"),
        ("Taufik Abdullah, ed.", "editor"),
        ("Penyunting: Taufik Abdullah", "editor"),
        ("editor, Taufik Abdullah", "editor"),
        ("edited by Taufik Abdullah", "editor"),
        ("Taufik Abdullah (penyusun)", "compiler"),
        ("Alih bahasa: Taufik Abdullah", "translator"),
        ("diterjemahkan oleh Taufik Abdullah", "translator"),
        ("Taufik Abdullah (ilus.)", "illustrator"),
    ],
)
def test_a_word_for_the_role_is_no_part_of_the_name(typed, role):
    assert split_role(typed) == ("Taufik Abdullah", role)
    assert propose_heading("perpusnas", typed).heading.text == "Taufik Abdullah"


@pytest.mark.parametrize(
    "name", ["Ed Young", "Young, Ed", "Ani, M.Ed.", "Penerbit Erlangga", "Hamka (1908-1981)"]
)
def test_a_name_like_a_role_stays_whole(name):
    assert split_role(name) == (name, "")


def test_real_malay_and_indonesian_names_keep_their_order(data):
    groups = benchmark.regional_names(data)
    for group, step in (("Malay", 10), ("Indonesian", 1)):
        names = sorted(groups[group])[::step]
        turned = [name for name in names if benchmark.is_taken_for_western("perpusnas", name)]
        assert len(turned) < 0.01 * len(names)
