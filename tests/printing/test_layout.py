from itertools import groupby

import pytest
from barcode import Code39
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image, ImageDraw, ImageFont, ImageOps, features

from app.common.errors import RefusedError
from app.common.paths import resource
from app.printing.code39 import ALPHABET, check_character
from app.printing.content import Kind
from app.printing.drawing import Drawing, Text
from app.printing.layout import Area, lay_out
from app.printing.preview import label_preview, spine_preview
from app.printing.profile import Design, Profile
from app.printing.profile_store import save_profile
from app.printing.rolls import RollPress
from app.printing.stock import Roll
from tests.support.label_decoding import read_barcodes
from tests.support.sample_labels import THESIS, codes, label, numbered

USUAL = Area(400, 240, 203)


def ink_box(image):
    return ImageOps.invert(image.convert("L")).getbbox()


def runs_across(image):
    row = image.convert("L").crop((0, image.height // 2, image.width, image.height // 2 + 1))
    return [len(list(run)) for _colour, run in groupby(row.tobytes())]


def lines(of, area=USUAL, **design):
    return [text.text for text in lay_out(of, area, Design(**design)).texts]


@pytest.mark.parametrize(
    ("width", "dpi", "code", "elements"),
    [
        (50, 203, "000123", {2, 5}),
        (38, 203, "000123", {2, 5}),
        (50, 203, "B000000123", {2, 5}),
        (60, 203, "000123", {3, 7}),
        (38, 300, "000123", {3, 7}),
        (33, 203, "000123", {2, 4, 6, 8}),
    ],
)
def test_bars_are_whole_dots_within_the_limits(width, dpi, code, elements):
    profile = Profile(dpi=dpi, roll=Roll(width, 25))
    image = label_preview(label(barcode=code), profile)
    left, *bars, right = runs_across(image)
    assert set(bars) == elements
    assert min(left, right) >= 10 * min(bars)
    height = RollPress(profile).lay_out(label(barcode=code)).bars[0].height
    assert height >= max(0.15 * sum(bars), 6.35 * dpi / 25.4)
    assert read_barcodes(image) == [code]


@given(st.text(st.sampled_from("0123456789" * 6 + "ABZabz-./+$%*^~ \"'"), min_size=3, max_size=14))
def test_any_existing_sticker_reads_back_exactly(code):
    code = f"{code.strip()}99"[::-1]
    assert read_barcodes(label_preview(label(barcode=code), Profile(roll=Roll(70, 30)))) == [code]


@given(st.text(ALPHABET, min_size=1, max_size=12))
def test_the_check_character_is_that_of_python_barcode(code):
    assert code + check_character(code) == Code39(code).get_fullcode()


def test_there_is_no_check_character_outside_the_alphabet():
    assert [check_character(code) for code in ("", "b1", "É")] == [None] * 3


def test_what_each_label_says():
    assert lines(label(Kind.SPINE)) == ["T", "Ph04", "TS", "S33"]
    assert lines(label(Kind.COVER)) == ["T.Ph04.TS.S33"]
    assert lines(label()) == ["T.Ph04.TS.S33", "000123"]
    second = label(Kind.SPINE, copy_number=2, volume="3")
    assert lines(second)[-2:] == ["v.3", "c.2"]
    everything = {"library_name": True, "title": True, "part_per_line": False}
    assert lines(second, **everything, volume_and_copy=False) == [
        "Pusat Sumber",
        "T.Ph04.TS.S33",
        "Sistem tesis",
    ]


@given(
    st.lists(st.text("WMgjÉ.0189", min_size=1, max_size=16), min_size=1, max_size=8),
    st.sampled_from([(200, 200), (264, 120), (400, 240)]),
    st.sampled_from([Kind.SPINE, Kind.COVER, Kind.BARCODE]),
)
def test_a_call_number_is_printed_whole_inside_the_label_or_refused(parts, size, kind):
    wanted = label(kind, spine_lines=tuple(parts), call_number=" ".join(parts))
    try:
        drawing = lay_out(wanted, Area(*size, 203), Design())
    except RefusedError as error:
        assert "does not fit" in str(error)
        return
    assert "".join(parts) in "".join(text.text for text in drawing.texts).replace(" ", "")
    left, top, right, bottom = ink_box(drawing.bitmap().image())
    assert min(left, top, size[0] - right, size[1] - bottom) >= 4


def test_no_line_is_lost_on_a_one_inch_label():
    parts = ("PZ7.7", ".H64", "W388", "Ho", "2022")
    spine = label(Kind.SPINE, spine_lines=parts, call_number=" ".join(parts))
    assert lines(spine, Area(203, 203, 203)) == list(parts)


def test_a_long_title_shows_that_it_was_shortened():
    assert lines(label(title="Kajian " * 500), title=True)[1].endswith("…")


@pytest.mark.parametrize(
    ("refused", "design", "reason"),
    [
        (label(barcode="A" * 30), {}, r"needs a label 97 mm wide.*room for 50 mm"),
        (label(barcode="bé12"), {}, "cannot be a barcode"),
        (label(barcode="b12"), {"allow_code128": False}, "Code 39 cannot hold"),
        (label(title="中文书"), {"title": True}, "font has no 中 文 书"),
        (label(Kind.SPINE, spine_lines=(), call_number=""), {}, "no call number yet"),
    ],
)
def test_refusals_give_the_reason(refused, design, reason):
    with pytest.raises(RefusedError, match=reason):
        lines(refused, **design)


def test_jawi_letters_are_joined():
    if not features.check("raqm"):
        pytest.skip("this PC has no FriBiDi, so Jawi is refused instead")
    assert lines(label(title="لاݢو اونيۏرسيتي"), title=True)[0] == "لاݢو اونيۏرسيتي"
    word = label(Kind.COVER, call_number="سلسله")
    apart = label(Kind.COVER, call_number="\u200c".join("سلسله"))
    joined_box, apart_box = (ink_box(label_preview(one, Profile())) for one in (word, apart))
    assert joined_box[2] - joined_box[0] < 0.8 * (apart_box[2] - apart_box[0])


def test_jawi_is_refused_where_it_cannot_be_joined(monkeypatch):
    monkeypatch.setattr(features, "check", lambda feature: False)
    with pytest.raises(RefusedError, match="cannot join the letters"):
        lines(label(title="سجاره"), title=True)


def test_an_offset_moves_the_label_and_loses_no_ink():
    plain, moved = (
        label_preview(label(), Profile(offset_x=x, offset_y=y)) for x, y in [(0, 0), (3, -1)]
    )
    left, top, right, bottom = ink_box(plain)
    assert ink_box(moved) == (left + 24, top - 8, right + 24, bottom - 8)
    frame = label_preview(label(Kind.CALIBRATION), Profile(offset_x=5))
    assert frame.crop((398, 8, 400, 232)).getextrema() == (0, 0)


@pytest.mark.parametrize("rotation", [90, 180, 270])
def test_rotation_turns_the_label_clockwise(rotation):
    roll = Roll(50, 30) if rotation == 180 else Roll(30, 50)
    turned = label_preview(label(), Profile(roll=roll, rotation=rotation))
    upright = turned.rotate(rotation, Image.Resampling.NEAREST, expand=True)
    assert upright.tobytes() == label_preview(label(), Profile()).tobytes()


def test_three_across_are_each_on_their_own_sticker():
    row = RollPress(Profile(roll=Roll(33, 15, across=3))).row(numbered(3)).image()
    stickers = [row.crop((column * 280, 0, column * 280 + 264, 120)) for column in range(3)]
    assert row.size == (824, 120)
    assert [read_barcodes(sticker)[0] for sticker in stickers] == codes(3)


def test_the_spine_preview_follows_the_saved_profile():
    assert spine_preview(THESIS).size == (400, 240)
    save_profile(Profile("Small", roll=Roll(38, 25)))
    assert spine_preview(THESIS).size == (304, 200)


@pytest.mark.parametrize("size", [*range(14, 62, 3), 117, 200])
def test_every_other_letter_is_drawn_as_pillow_draws_it(size):
    file = resource("fonts", "DejaVuSans-Bold.ttf")
    font = ImageFont.truetype(file, size, layout_engine=ImageFont.Layout.BASIC)
    for letter in sorted({*map(chr, range(33, 127)), *"ÉẪçỵ…"} - set("0I")):
        expected = Image.new("1", (3 * size + 1, 3 * size), 255)
        ImageDraw.Draw(expected).text((size, 2 * size), letter, 0, font, anchor="ls")
        drawing = Drawing(*expected.size, [Text(size, 2 * size, size, letter)])
        assert drawing.bitmap().image().tobytes() == expected.tobytes(), letter


def dots_of(letter, size):
    """Rows of `#` and spaces, cropped to the ink."""
    image = Drawing(3 * size, 3 * size, [Text(size, 2 * size, size, letter)]).bitmap().image()
    rows = [[not image.getpixel((x, y)) for x in range(image.width)] for y in range(image.height)]
    return ["".join("#" if dot else " " for dot in row).strip() for row in rows if any(row)]


@pytest.mark.parametrize("size", range(14, 40))
def test_zero_has_a_dot_and_i_has_serifs_down_to_five_points_at_203_dpi(size):
    waists = [rows[len(rows) // 2] for rows in (dots_of(c, size) for c in "0O")]
    assert [len(waist.split()) for waist in waists] == [3, 2]
    top, *_rest, bottom = rows = dots_of("I", size)
    assert top == bottom and len(top) >= 2 * len(rows[len(rows) // 2])


@given(
    st.sampled_from(Kind),
    st.builds(Roll, st.floats(8, 70), st.floats(8, 70), across=st.integers(1, 3)),
    st.builds(Design, st.booleans(), st.booleans(), st.integers(5, 48), st.booleans()),
    st.tuples(st.floats(-15, 15), st.floats(-15, 15), st.sampled_from([0, 90, 180, 270])),
)
def test_any_settings_give_a_label_of_the_right_size_or_a_reason(kind, roll, design, placing):
    x, y, rotation = placing
    press = RollPress(Profile(roll=roll, design=design, offset_x=x, offset_y=y, rotation=rotation))
    try:
        row = press.row([label(kind, title="jẪ " * 40)])
    except RefusedError as error:
        assert "does not fit" in str(error) or "needs a label" in str(error)
    else:
        assert (row.width, len(row.data) / row.row_bytes) == press.size
        assert any(row.data)
