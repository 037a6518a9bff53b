import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from synth.inputs.names.belts import read_belt
from synth.inputs.names.pulleys import read_pulley

# name, section, datum length, belts, ribs
FRICTION = [
    ("SPB 2500", "SPB", 2500, None, None),
    ("SPB-2500", "SPB", 2500, None, None),
    ("SPB 2.500", "SPB", 2500, None, None),
    ("2500 SPB", "SPB", 2500, None, None),
    ("V-BELT SPA 1250", "SPA", 1250, None, None),
    ("3 V-belts SPA 1250", "SPA", 1250, 3, None),
    ("XPA 1250 Lw", "XPA", 1250, None, None),
    ("SPZ 1013 La", "SPZ", 1013 - 13, None, None),
    ("SPB 2440 Li", "SPB", 2440 + 60, None, None),
    ("B75", "B", 75 * 25.4 + 42, None, None),
    ("B75 cogged", "BX", 75 * 25.4 + 42, None, None),
    ("Gates B75 Hi-Power II", "B", 75 * 25.4 + 42, None, None),
    ("A-42", "A", 42 * 25.4 + 30, None, None),
    ("BX-51", "BX", 51 * 25.4 + 42, None, None),
    ("A 1250", "A", 1250 + 30, None, None),
    ("A 1250 Ld", "A", 1250, None, None),
    ("17x1900 Li", "B", 1900 + 42, None, None),
    ("13 x 1000", "A", 1000 + 30, None, None),
    ("3x 13x1000", "A", 1000 + 30, 3, None),
    ("5VX1000", "5VX", 2540 - 11, None, None),
    ("15N 2540", "5V", 2540 - 11, None, None),
    ("3V400", "3V", 1016 - 4, None, None),
    ("8V1400", "8V", 3556, None, None),
    ("4L460", "A", 46 * 25.4 - 20, None, None),
    ("3x B75", "B", 1947, 3, None),
    ("3 × SPZ 1250", "SPZ", 1250, 3, None),
    ("3 XPZ 1250", "XPZ", 1250, 3, None),
    ("3 pc SPZ 1250", "SPZ", 1250, 3, None),
    ("B75 x 3", "B", 1947, 3, None),
    ("B75 matched set of 3", "B", 1947, 3, None),
    ("(2) BX51", "BX", 1337.4, 2, None),
    ("3/B75", "B", 1947, 3, None),
    ("3RB75", "B", 1947, 3, None),
    ("4-5V900", "5V", 2286 - 11, 4, None),
    ("4 5V900", "5V", 2286 - 11, 4, None),
    ("6PK1500", "PK", 1500, None, 6),
    ("PJ 610", "PJ", 610, None, None),
    ("PJ 610-8", "PJ", 610, None, 8),
    ("490J8", "PJ", 49 * 25.4, None, 8),
    ("500L6", "PL", 50 * 25.4, None, 6),
    ("1115M12", "PM", 111.5 * 25.4, None, 12),
]
TOOTHED = ["1200-8M-30", "HTD 8M 1200", "8MGT-640-12", "240H100", "200 S8M 2000", "25 T10/880"]
TOOTHED += ["1200 8M 30", "345 L 075", "AT10 1000", "timing belt", "2x 240H100"]


def spellings(name):
    return {name, name.lower(), name.upper(), name.replace(" ", ""), name.replace(" ", " \xa0")}


@pytest.mark.parametrize(("name", "section", "length", "belts", "ribs"), FRICTION)
def test_friction_belts_in_any_case_and_spacing(name, section, length, belts, ribs):
    for text in spellings(name):
        belt = read_belt(text)
        assert (belt.profile.name, belt.belts, belt.ribs) == (section, belts, ribs), text
        assert belt.lengths[0].mm == pytest.approx(length), text


@pytest.mark.parametrize("name", TOOTHED)
def test_toothed_belts(name):
    assert {read_belt(text).kind for text in spellings(name)} == {"synchronous"}


@pytest.mark.parametrize("name", ["direct drive", "Direct", "no belt", "coupling", "chain"])
def test_no_belt(name):
    assert read_belt(name).kind == "none"


@pytest.mark.parametrize(
    "name", ["B 400", "SPB 25", "B75/B76", "0x B75", "BB75", "240L", "SPA 1250 + SPA 1300"]
)
def test_doubtful_names_are_refused(name):
    with pytest.raises(ValueError, match=r"Write|Add"):
        read_belt(name)


@pytest.mark.parametrize(
    ("name", "section", "size", "outside", "grooves"),
    [
        ("SPB 250-3", "SPB", 250, 257, 3),
        ("3 SPA 140", "SPA", 140, 145.6, 3),
        ("D 400-4", "D", 400, 416.2, 4),
        ("2B5.4", "B", 137.16, 144.16, 2),
        ("2B54SDS", "B", 137.16, 144.16, 2),
        ("1-B-34", "B", 86.36, 93.36, 1),
        ("4-5V900", "5V", 225.1, 228.6, 4),
        ("4-8V1250", "8V", 317.5, 317.5, 4),
        ("BK90", "B", 8.4 * 25.4, 8.75 * 25.4, 1),
        ("2BK40H", "B", 3.6 * 25.4, 3.95 * 25.4, 2),
        ("AK74 x 1", "A", 7.0 * 25.4, 7.25 * 25.4, 1),
        ("AK32", "A", 3.0 * 25.4, 3.25 * 25.4, 1),
        ("BK25", "B", 2.3 * 25.4, 2.5 * 25.4, 1),
        ("1B5V94", "B", 9.4 * 25.4, 9.4 * 25.4 + 7, 1),
        ("3MVB154R", "B", 15.4 * 25.4, 15.4 * 25.4 + 7, 3),
        ("PYB 080 K 6", "PK", 80, 80, 6),
    ],
)
def test_pulleys_by_part(name, section, size, outside, grooves):
    for text in spellings(name):
        part = read_pulley(text)
        assert (part.profile.name, part.grooves) == (section, grooves)
        assert (part.size, part.outside) == pytest.approx((size, outside), abs=0.01)


@pytest.mark.parametrize(
    ("name", "grooves", "inches", "bore"),
    [
        ("2VP60", 2, (4.2, 5.5), None),
        ("3MVP60B74P", 3, (6.0, 7.4), None),
        ("1VM50x7/8", 1, None, 22.225),
        ("1VM44 x 1-1/8", 1, None, 28.575),
        ("1VL44", 1, None, None),
    ],
)
def test_an_adjustable_pulley_has_grooves_but_no_diameter(name, grooves, inches, bore):
    part = read_pulley(name)
    assert (part.size, part.grooves, part.bore) == (None, grooves, pytest.approx(bore))
    assert part.span == (inches and pytest.approx([25.4 * end for end in inches]))


@pytest.mark.parametrize("text", ["200", "7.1 in", "Ø200", "12 3/4", "200 mm OD", "2.0e2", "1E2"])
def test_a_diameter_is_no_part(text):
    assert read_pulley(text) is None


PIECES = "SPB XPZ B A E 5V 3VX 4L PK J M 8M R x × - / ( ) . , La Li mm in BK VP 0 1 3 17 75 2500 ½"
NAMES = st.text(max_size=20) | st.lists(st.sampled_from([*PIECES.split(), " "]), max_size=7).map(
    "".join
)


@settings(max_examples=400, derandomize=True, deadline=None)
@given(NAMES)
def test_any_text_gives_a_sound_reading_or_a_remedy(text):
    for read in (read_belt, read_pulley):
        try:
            found = read(text)
        except ValueError as error:
            assert any(word in str(error) for word in ("Write", "Add"))
            continue
        if read is read_belt:
            assert all(25 < length.mm < 25100 for length in found.lengths)
            assert found.belts is None or found.belts >= 1
        elif found and found.size:
            assert 0 < found.size <= found.outside
