from pathlib import Path

import pytest

from ocrd_profiler.book.interpretation import Edit
from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.language.lexica import read_traced_lexicon, read_word_list, read_word_pairs

REFERENCE = Path(__file__).parents[3] / "shared" / "cis"


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "words.txt").write_bytes(text.encode(encoding))
        return tmp_path / "words.txt"

    return save


def test_words_keep_their_case_and_long_s_but_not_their_ligatures(saved):
    assert read_word_list(saved("Thuͤr\nﬅehen\nThür\n")) == {"Thür": 1, "ſtehen": 1}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "Tür\t12\nTurm\t3\n",
        "     12 Tür\r\n      3 Turm",
        "word,count\nTür,12\nTurm,3\n",
        'sep=;\n"Tür";"12,0";;\n;;;\n"Turm";"3,0";;\n',
        "Words of my book\n\nrank\tword\tcount\n1\tTür\t12\n2\tTurm\t3\n",
        "Tür\t12\tnoun\nTurm\t3\tnoun\n",
        "# counted\nTür 10\nTurm 3\nTür 2\n",
    ],
)
def test_counted_words_read_the_same_however_they_were_saved(saved, text, encoding):
    assert read_word_list(saved(text, encoding)) == {"Tür": 12, "Turm": 3}


def test_a_spreadsheet_total_is_no_word(saved):
    assert list(read_word_list(saved("der,9\ndie,8\ndas,5\nund,4\nSumme,26\n"))) == ["der", "die", "das", "und"]


def test_an_overlong_word_is_named_and_left_out(saved, caplog):
    assert read_word_list(saved("Turm\n" + "m" * 101)) == {"Turm": 1}
    assert "line 2" in caplog.text


def test_a_hunspell_dictionary_is_no_list_of_full_forms(saved):
    with pytest.raises(ProfilerError, match="line 3 .*Hunspell"):
        read_word_list(saved("2\nund\nTurm/ST\n"))


def test_a_name_of_two_words_gives_both(saved):
    assert read_word_list(saved("Sanct Gallen\nBasel\n")) == {"Sanct": 1, "Gallen": 1, "Basel": 1}


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("Turm\t1.234", "no clear count"),
        ("Turm\t1,234", "no clear count"),
        ("Turm\t-3", "no clear count"),
        ("Turm\t1 234", "more than one number"),
        ("<Word>Turm</Word>", "is not a word"),
        ("Turm\tNaN", "no number for its count"),
    ],
)
def test_an_unclear_line_is_named(saved, line, cause):
    with pytest.raises(ProfilerError, match=f"words.txt: line 2 .*{cause}"):
        read_word_list(saved(f"Tür\t2\n{line}\n"))


@pytest.mark.parametrize("read", [read_word_list, read_word_pairs, read_traced_lexicon])
def test_an_empty_lexicon_is_refused(saved, read):
    with pytest.raises(ProfilerError, match="words.txt: holds no"):
        read(saved("\n# nothing\n"))


def test_pairs_leave_out_punctuation_and_phrases(saved):
    assert read_word_pairs(saved("Thurm\tTurm\n/\t/\nzum\tzu dem\nthurm\tturm\tnoun\n")) == {("thurm", "turm"): 2}


def test_a_traced_word_keeps_all_its_readings(saved):
    lexicon = read_traced_lexicon(saved("weyde#weyde:weide+[(i:y,2)],dist=0|weyde:waide+[(a:e,1)(i:y,2)],dist=0\n"))
    assert lexicon == {"weyde": (("weide", (Edit("i", "y", 2),)), ("waide", (Edit("a", "e", 1), Edit("i", "y", 2))))}


def test_a_superscript_e_drops_out_of_a_trace(saved):
    lexicon = read_traced_lexicon(saved("gemuͤthe#gemuͤthe:gemüte+[(ü:uͤ,3)(t:th,4)],dist=0\n"))
    assert lexicon == {"gemüthe": (("gemüte", (Edit("t", "th", 4),)),)}


@pytest.mark.parametrize(
    ("line", "cause"), [("thurm", "is no traced entry"), ("thurm#thurm:turm+[(t:th,1)],dist=0", "doesn't turn")]
)
def test_a_broken_traced_entry_is_named(saved, line, cause):
    with pytest.raises(ProfilerError, match=f"line 1 .*{cause}"):
        read_traced_lexicon(saved(line))


@pytest.mark.skipif(not REFERENCE.is_dir(), reason="../shared is absent")
def test_the_reference_traced_lexicon_loads_as_it_is():
    lexicon = read_traced_lexicon(REFERENCE / "german-traced.lex")
    assert len(lexicon) == 34899
    assert ("teil", (Edit("t", "th", 0),)) in lexicon["theil"]
