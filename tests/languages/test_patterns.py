from pathlib import Path

import pytest

import ocrd_profiler
from ocrd_profiler.book.conventions import LETTER_RUN
from ocrd_profiler.book.interpretation import Pattern
from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.language.build.mining import Tracer
from ocrd_profiler.language.patterns import format_pattern, parse_patterns, read_patterns

PACKS = Path(ocrd_profiler.__file__).parent / "packs"
REFERENCE = Path(__file__).parents[3] / "shared" / "cis"


def shipped(code):
    return read_patterns(PACKS / f"{code}-basic.txt"), read_patterns(PACKS / f"{code}-extended.txt")


def test_anchors_may_stand_on_either_side():
    assert parse_patterns("^u:^v\nt$:et\nu:^v", "p") == (
        Pattern("u", "v", at_start=True),
        Pattern("t", "et", at_end=True),
    )


def test_patterns_are_lower_case_and_normalised_but_keep_long_s():
    assert parse_patterns("T:TH\nu:uͦ\nß:ſſ", "p") == (Pattern("t", "th"), Pattern("u", "ů"), Pattern("ß", "ſſ"))


def test_a_transcription_convention_is_no_pattern():
    assert parse_patterns("ä:aͤ\nr:ꝛ\nt:th", "p") == (Pattern("t", "th"),)


@pytest.mark.parametrize(
    "text",
    ["# mine\n\n t : th  # Thurm\n", "modern\thistorical\nt\tth\t\t\n\t\t\n", '"t:th"', '"t";"th";', "t:th\nt:th"],
)
def test_a_typed_or_spreadsheet_file_reads_like_a_clean_one(text):
    assert parse_patterns(text, "p") == (Pattern("t", "th"),)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("th", "is no pattern"),
        ("t:th:d", "is no pattern"),
        ("$:e$", "empty side"),
        ("t$h:t", "other than letters"),
        ("t:" + "h" * 9, "limit of 8"),
    ],
)
def test_a_bad_pattern_is_named_by_file_and_line(line, cause):
    with pytest.raises(ProfilerError, match=f"mine.txt: line 2 .*{cause}"):
        parse_patterns(f"i:y\n{line}\n", "mine.txt")


def test_a_file_without_patterns_is_refused(tmp_path):
    (tmp_path / "p.txt").write_text("# nothing yet\n")
    with pytest.raises(ProfilerError, match="holds no pattern"):
        read_patterns(tmp_path / "p.txt")


@pytest.mark.skipif(not REFERENCE.is_dir(), reason="../shared is absent")
@pytest.mark.parametrize(("name", "count"), [("german", 196), ("latin", 59)])
def test_the_reference_pattern_files_load_as_they_are(name, count):
    assert len(read_patterns(REFERENCE / f"{name}-patterns.txt")) == count


@pytest.mark.parametrize("code", ["de", "la", "fr", "en", "nl", "es", "it", "sv", "pl", "grc"])
def test_shipped_lists_are_short_rules_that_survive_formatting(code):
    basic, extended = shipped(code)
    assert not set(basic) & set(extended)
    assert all(len(p.modern) <= 4 and len(p.historical) <= 4 for p in basic + extended)
    assert parse_patterns("\n".join(map(format_pattern, basic + extended)), code) == basic + extended


@pytest.mark.parametrize("code", ["de", "la", "fr", "en", "nl", "es", "it", "sv", "pl", "grc"])
def test_typical_ocr_confusions_are_no_patterns(code):
    confusions = [{"n", "u"}, {"e", "c"}, {"f", "ſ"}, {"s", "f"}, {"m", "rn"}]
    assert not [p for patterns in shipped(code) for p in patterns if {p.modern, p.historical} in confusions]


@pytest.mark.parametrize("code", ["de", "la", "fr", "en", "nl", "es", "it", "sv", "pl", "grc"])
def test_shipped_patterns_stay_inside_a_run_of_letters(code):
    assert all(LETTER_RUN.fullmatch(p.modern + p.historical) for patterns in shipped(code) for p in patterns)


def test_only_the_extended_list_spells_sharp_s_as_two_long_ones():
    basic, extended = shipped("de")
    assert not Tracer(dict.fromkeys(basic, 1)).cheapest("ſpreiſſel", "spreißel")
    assert Tracer(dict.fromkeys(basic + extended, 1)).cheapest("ſpreiſſel", "spreißel")


@pytest.mark.parametrize(
    ("code", "historical", "modern"),
    [
        ("de", "vnnd", "und"),
        ("de", "kom̃ẽ", "kommen"),
        ("de", "fraw", "frau"),
        ("de", "ſeÿn", "sein"),
        ("de", "czů", "zu"),
        ("de", "jn", "ihn"),
        ("de", "ainer", "einer"),
        ("de", "ſwarcz", "schwarz"),
        ("en", "vniuersall", "universal"),
        ("en", "maieſtie", "majesty"),
        ("en", "thrée", "three"),
        ("fr", "eſtoit", "était"),
        ("fr", "sçauoir", "savoir"),
        ("fr", "cõme", "comme"),
        ("nl", "ghelyck", "gelijk"),
        ("nl", "waerheyt", "waarheid"),
        ("nl", "menschen", "mensen"),
        ("nl", "vloeijen", "vloeien"),
        ("la", "atq́", "atque"),
        ("la", "neqꝫ", "neque"),
        ("la", "ꝙ", "quod"),
        ("la", "ꝓpt̃", "propter"),
        ("la", "ſuꝑbꝰ", "superbus"),
        ("la", "tantùm", "tantum"),
        ("la", "quęſtionũ", "quaestionum"),
        ("la", "alijs", "aliis"),
    ],
)
def test_shipped_lists_explain_early_print(code, historical, modern):
    basic, extended = shipped(code)
    cost, _ = Tracer(dict.fromkeys(basic + extended, 1)).cheapest(historical, modern)
    assert 1 <= cost <= 3
