import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ocrd_profiler.align.corrections import read_corrections
from ocrd_profiler.align.spreadsheet import format_row, read_rows
from ocrd_profiler.book.interpretation import Pattern
from ocrd_profiler.errors import ProfilerError


@pytest.fixture
def read(tmp_path):
    def read_content(content, encoding="utf-8", name="fixes.tsv"):
        (tmp_path / name).write_bytes(content.encode(encoding))
        return read_corrections(tmp_path / name)

    return read_content


def pairs(corrections):
    return [(word.ocr, word.correct) for word in corrections.words]


@pytest.mark.parametrize(
    "content",
    [
        "nnd\tund\nfiir\tfür",
        "nnd\tund\r\n\r\nfiir\tfür\r\n\t\r\n",
        " nnd \t und\u00a0\nfiir\tfu\u0308r\t\t\n",
        "nnd\t\tund\nfiir\tfür\n",
        "nnd  und\nfiir\tfür\n",
        '"nnd"\t"und"\n"fiir"\t"für"\n',
        "# my list\nnnd\tund\nfiir\tfür\n",
        "nnd;und\nfiir;für\n",
        "nnd,und\nfiir,für\n",
        "nnd|und\nfiir|für\n",
        "nnd    und\nfiir   für\n",
        "sep=;\nnnd;und\nfiir;für\n",
        "\tnnd\tund\n\tfiir\tfür\n",
        "OCR\tCorrect\nnnd\tund\nfiir\tfür\n",
        "falsch;richtig\nnnd;und\nfiir;für\n",
        "Volume one\n\ncorrect,who,ocr\nund,me,nnd\nfür,me,fiir\n",
        'ocr\tcorrect\tnote\nnnd\tund\t"two\nlines"\nfiir\tfür\n',
        "\ufeffocr\tcorrect\nnnd\tund\n\ufeffcorrect\tocr\nfür\tfiir\n",
    ],
)
def test_a_list_reads_the_same_however_it_was_typed_or_saved(read, content):
    corrections = read(content)
    assert pairs(corrections) == [("nnd", "und"), ("fiir", "für")]
    assert corrections.problems == ()
    assert not any(word.page for word in corrections.words)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_spreadsheets_encoding_does_not_matter(read, encoding):
    assert pairs(read("fiir\tfür\r\n", encoding)) == [("fiir", "für")]


def test_a_lone_quotation_mark_does_not_swallow_the_next_lines(read):
    assert pairs(read('"nnd\t"und\nfiir"\tfür"\n')) == [('"nnd', '"und'), ('fiir"', 'für"')]


def test_a_typed_apostrophe_is_part_of_the_word(read):
    assert pairs(read("'f\t's\n")) == [("'f", "'s")]


def test_a_spelling_becomes_a_lower_case_pattern(read):
    corrections = read("ocr\tcorrect\tkind\nV\tU\tSpelling\nſſ\tß\tspelling\n")
    assert corrections.patterns == (Pattern("u", "v"), Pattern("ß", "ſſ"))
    assert corrections.words == ()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("fiir", "has no correction"),
        ("fiir\t", "has no correction"),
        ("\tfür", "OCR's word is missing"),
        ("fiir\tfür\t\tw3", "has no page"),
        ("fiir\tfür\t\t\tsentence", "must be word, noise or spelling"),
        ("fiir\tfür\t\t\tnoise", "noise has no correction"),
        ("fein\t?ein", "lost a letter"),
        ("-fer\t#NAME?", "spreadsheet's error value"),
        ("fiir\tf\x01r", "control character"),
        ("fiir\t" + "r" * 101, "longer than 100"),
        ("h\t\t\t\tspelling", "letters on each side"),
    ],
)
def test_an_unusable_line_is_reported_and_the_rest_is_used(read, line, cause):
    corrections = read(f"ocr\tcorrect\tpage\tword\tkind\n{line}\nnnd\tund\n")
    [problem] = corrections.problems
    assert (problem.where, problem.cause[:7]) == ("fixes.tsv", "line 2:")
    assert cause in problem.cause
    assert pairs(corrections) == [("nnd", "und")]


def test_a_words_number_may_have_been_saved_with_decimals(read):
    rows = "".join(f"nnd\tund\tP1\t{word}\n" for word in ("30.0", "7,00", "w1.0"))
    assert [word.word for word in read(rows).words] == ["30", "7", "w1.0"]


def test_an_empty_file_is_reported(read):
    assert [problem.cause for problem in read("\n").problems] == ["holds no corrections"]


@pytest.mark.parametrize(
    ("content", "name", "cause"),
    [
        ("ocr\tcorrect\tformat 2\nnnd\tund\n", "a.tsv", "written in format 2"),
        ("ocr\tcorrect\tcorrect\nnnd\tund\tuns\n", "a.tsv", "two columns are named correct"),
        ("correct\tpage\nund\tP1\n", "a.tsv", "line 1: a header, but it must name the columns ocr and correct"),
        ("Word;Correction\ntbe;the\n", "a.csv", "must name the columns"),
        ("nnd und\n", "a.txt", "put a tab"),
        ("nnd,;und,\n", "a.csv", "put a tab"),
        ("PK", "a.xlsx", "save it as tab-separated"),
    ],
)
def test_an_ambiguous_file_is_refused_by_name(read, content, name, cause):
    with pytest.raises(ProfilerError, match=f"{name}: .*{cause}"):
        read(content, name=name)


@pytest.mark.parametrize("text", ["=1+1", "+und", "-chen", "@", "007", "1.Mai", "Sept2", "wahr", "#NAME?", "'=1"])
def test_what_a_spreadsheet_would_compute_or_convert_is_protected(text):
    assert format_row([text]) == f"'{text}\n"


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.lists(st.lists(st.text("aſ1='\"#-;,|<", min_size=1), min_size=2, max_size=4), min_size=1, max_size=4))
def test_any_cells_come_back_unchanged(rows):
    assert [cells for _, cells in read_rows("".join(map(format_row, rows)), "a.tsv", lambda _: False)] == rows


def test_a_typed_question_mark_is_no_lost_letter_unless_there_are_more_than_were_typed(read):
    rows = ["wasNein\twas?Nein\t", "wasnun\twas?nun\ttyped verbatim:1", "wasfo\twas??o\ttyped verbatim:1"]
    corrections = read("\n".join(["ocr\tcorrect\tnote", *rows]))
    assert [word.correct for word in corrections.words] == ["was?Nein", "was?nun"]
    assert "line 4: 'was??o' seems to have lost a letter" in corrections.problems[0].cause


def test_a_list_of_changes_without_its_veto_column_is_refused(read):
    with pytest.raises(ProfilerError, match="needs the column veto"):
        read("page\tword\tbefore\tafter\nP1\tw1\tnnd\tund\n")
