import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.common.i18n import set_language
from app.marc.definition.fields import field_definition, field_label, known_tags
from app.marc.definition.notation import finished, rewritten, written
from app.marc.definition.outline import format_entries, malay_labels, parts, read_outline
from app.marc.definition.positions import layout_of
from app.marc.record import Field
from app.marc.validation import validate
from app.marc.worksheets import worksheets
from tests.support.notation import LEADER, field, record
from tests.support.records import TODAY

LENGTHS_OF_007 = dict(
    zip("acdfghkmoqrstvz", (8, 14, 6, 10, 9, 13, 6, 23, 2, 2, 11, 14, 2, 9, 2), strict=True)
)


@pytest.fixture(scope="module")
def manual(data):
    text = (data.parent / "sources" / "indomarc-2013.txt").read_text(encoding="utf-8")
    return re.sub(r"</?[a-z]+>|[*\\]", "", text).replace("Ø", "0").replace("∅", "0")


def test_every_line_of_the_data_has_a_label_and_every_list_exists():
    def walk(entry):
        for child in parts(entry).values():
            assert child.label.english or child.key == "shortest", (entry.key, child.key)
            walk(child)

    for entry in format_entries():
        walk(entry)


def test_every_field_with_a_heading_in_the_manual_is_known(manual):
    tags = set(re.findall(r"^\W*(\d{3}) [A-Z][A-Z /,.–-]+\(N?R\)", manual, re.MULTILINE))
    assert len(tags) > 110
    assert [tag for tag in tags if not field_label(tag)] == []


def test_only_the_manuals_own_slips_earn_a_warning(manual):
    found = re.findall(r"^[-|\s]*(\d{3})[ \t|]+([\d#]{2})[ \t|]+(\$.*)$", manual, re.MULTILINE)
    examples = [" ".join(pieces).strip(" |") for pieces in found]
    warned = [line for line in examples if any(p.place == 0 for p in validate(record(line)))]
    assert (len(examples), len(warned)) == (936, 38)
    assert "245 13 $a Prospek otonomi daerah dan perekonomian Indonesia /" in warned


@pytest.mark.parametrize(
    "coded", ["aj canzn", "kh coo", "kl ao ", "mr bf  fnnartnnai198512", "st osncmcmnnne", "ou"]
)
def test_the_manuals_007_examples_are_allowed(coded):
    layout = layout_of("007", coded, LEADER)
    assert layout.length == len(coded)
    assert all(one.allows(one.read(coded)) for one in layout.positions if one.is_defined)


@pytest.mark.parametrize(
    ("tag", "code", "length"),
    [
        ("LDR", "a", 24),
        *[("007", code, length) for code, length in LENGTHS_OF_007.items()],
        *[("006", code, 18) for code in "amecsgp"],
        *[("008", code, 40) for code in "amecgp?"],
    ],
)
def test_positions_tile_the_field_and_codes_fit_them(tag, code, length):
    positions = layout_of(tag, code, f"00000n{code}m").positions
    assert [at for one in positions for at in range(one.start, one.stop)] == list(range(length))
    for one in positions:
        assert {len(code) for code in one.values.codes} <= {
            1 if one.code_per_character else one.width
        }


def test_the_leader_chooses_what_008_means():
    def at_18(leader):
        return next(str(p.label) for p in layout_of("008", "", leader).positions if p.start == 18)

    found = [at_18(f"00000n{kind}") for kind in ("am", "as", "em", "gm", "bm")]
    assert found == ["Illustrations", "Frequency", "Relief", "Running time", "Illustrations"]


@pytest.mark.parametrize(
    ("language", "label"),
    [("en", "Title statement"), ("id", "Pernyataan judul"), ("ms", "Pernyataan tajuk")],
)
def test_labels_follow_the_language(language, label):
    set_language(language)
    assert field_label("245") == label


def test_every_described_data_field_has_subfields_of_its_own():
    described = [field_definition(tag) for tag in known_tags() if tag >= "010"]
    assert all(set(one.subfields) > set("689") for one in described if one.checked)


@pytest.mark.parametrize("worksheet", worksheets(), ids=lambda worksheet: worksheet.name)
def test_a_worksheet_starts_sound_and_only_lacks_its_title(worksheet):
    started = worksheet.start(TODAY, "io", "ind")
    assert [problem.tag for problem in validate(started)] == ["245"]
    assert all(field_label(blank.tag) and finished(blank) is None for blank in worksheet.blanks)
    filled = [Field(tag, re.sub("\x1f.", r"\g<0>x", content)) for tag, content in worksheet.blanks]
    kinds = {problem.kind for problem in validate(started._replace(fields=tuple(filled)))}
    assert not kinds & {"indicator", "unknown-subfield", "repeated-field"}


def test_there_are_as_many_worksheets_as_in_the_manual(manual):
    assert len(worksheets()) == manual.count("LEMBAR KERJA :") == 11


def test_a_price_is_not_a_subfield():
    typed = rewritten(Field("037", "  "), "$b NTIS $c $25.00 $2 x $c {dollar}5 each")
    assert typed.subfields == [("b", "NTIS"), ("c", "$25.00"), ("2", "x"), ("c", "$5 each")]


def test_retyping_one_subfield_keeps_the_spacing_of_the_others():
    old = Field("010", "  \x1fa   86944432 \x1fz1")
    assert rewritten(old, written(old) + "2").content == "  \x1fa   86944432 \x1fz12"


def test_text_without_a_code_is_subfield_a():
    assert field("500 ## Indeks").subfields == [("a", "Indeks")]


@given(st.lists(st.tuples(st.sampled_from("ab2"), st.text("ab2 $.{é\n", min_size=1)), min_size=1))
def test_adding_a_subfield_by_typing_disturbs_no_other(subfields):
    subfields = list(
        {(code, " ".join(text.split())): (code, text) for code, text in subfields}.values()
    )
    old = Field.build("500", "  ", subfields)
    assert rewritten(old, written(old) + " $z new").subfields == [*subfields, ("z", "new")]


def test_every_label_has_its_malay_and_none_is_left_over():
    def labels(entries):
        for entry in entries:
            yield entry.label.english
            yield from labels(entry.children)

    in_code = {"Undefined", "Category of material"}
    wanted = set(labels([*format_entries(), *read_outline("worksheets.txt")])) - {""}
    assert set(malay_labels()) == wanted | in_code
