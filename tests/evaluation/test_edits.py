"""Errors removed and words changed, on pages small enough to count by hand."""

import json

import pytest
from click.testing import CliRunner
from evaluation_books import page, write_mets, write_run, write_workspace

from ocrd_profiler.cli.main import main
from ocrd_profiler.evaluation.edits import count_edits
from ocrd_profiler.evaluation.runs import pooled_figures

TRUTH = "Der alte Thurm steht am Ufer des Flusses\nund die Schiffer sehen ihn von weitem"
OCR = "Der alte Tnurm fteht arn Ufer des Flusses\nnnd die Schiffer sehen ihn von weitem"
OTHER = "Ganz anders verhält es sich mit jenen Pflanzen\nwelche bloß im Gebirge wachsen"
CORRECTIONS = {"Tnurm": ["Thurm"], "arn": ["am"], "fteht": ["steht"], "Ufer": ["Ofen"]}
FIGURES = ("errors_removed", "char_errors_removed", "changed")
# Of 4 wrong words 3 are mended and 1 is spoilt; of 5 wrong characters 4 and 2.
EXPECTED = pytest.approx([2 / 4, 2 / 5, 4 / 15], abs=1e-5)


def figures(before, after, truth):
    edits = count_edits(*(page(text).tokens for text in (before, after, truth)))
    return [getattr(edits, name) for name in FIGURES]


def evaluated(*arguments):
    result = CliRunner().invoke(main, ["evaluate", "--json", "-I", "RUN", *map(str, arguments)])
    assert result.exit_code == 0, result.output
    return [json.loads(result.stdout)["run"][name] for name in FIGURES], result.stderr


def corrected_book(folder, **groups):
    write_workspace(folder, **{"OCR": [OCR], "GT": [TRUTH]} | groups)
    return write_run(folder, "RUN", CORRECTIONS, correct=True)


def test_a_run_that_spoils_more_than_it_mends_removes_less_than_nothing():
    assert figures("der Tnurm", "dem Tnurm", "der Thurm") == [-1, -1, 0.5]


def test_a_word_that_is_half_mended_counts_in_characters_alone():
    assert figures("der Tnnrm", "der Tnurm", "der Thurm") == [0, 0.5, 0.5]


def test_punctuation_counts_in_characters_alone():
    assert figures("der Thurm.; uud", "der Thurm; uud", "der Thurm; und") == pytest.approx([0, 0.5, 1 / 3], abs=1e-5)


def test_joining_a_split_word_removes_a_space():
    assert figures("das Waſ ſer uud", "das Waſſer uud", "das Wasser und")[:2] == pytest.approx([2 / 3, 0.5], abs=1e-5)


def test_a_transcribers_habits_are_no_errors_and_no_change():
    assert figures("„Waſſer“ — kalt , ſo", "„Wasser“ — kalt , so", '"Wasser"-kalt, so') == [None, None, 0]


def test_the_command_holds_a_corrected_group_against_its_ocr(tmp_path):
    assert evaluated(corrected_book(tmp_path))[0] == EXPECTED
    table = CliRunner().invoke(main, ["evaluate", "-I", "RUN", str(tmp_path)]).stdout
    lines = {" ".join(line.split()) for line in table.splitlines()}
    assert {"word errors removed 0.500", "character errors removed 0.400", "share of words changed 0.2667"} <= lines


def test_the_ocr_is_the_group_that_the_mets_records_unless_one_is_named(tmp_path):
    corrected_book(tmp_path)
    (tmp_path / "OCR").rename(tmp_path / "ENGINE")
    mets = write_mets(tmp_path)
    unknown, warning = evaluated(mets)
    assert unknown == [None] * 3 and "--ocr" in warning
    assert evaluated(mets, "--ocr", "ENGINE")[0] == EXPECTED
    notes = '<note o:option="input-file-grp">ENGINE,GT-20</note><note o:option="output-file-grp">RUN</note>'
    header = f'<metsHdr><agent xmlns:o="https://ocr-d.de">{notes}</agent></metsHdr>'
    mets.write_text(mets.read_text().replace("<fileSec>", header + "<fileSec>"))
    assert evaluated(mets)[0] == EXPECTED


def test_text_beyond_partial_ground_truth_holds_no_errors(tmp_path):
    assert evaluated(corrected_book(tmp_path, OCR=[f"{OCR}\n{OTHER}"]))[0] == EXPECTED


def test_a_page_whose_ocr_is_damaged_is_named_and_the_others_count(tmp_path):
    mets = corrected_book(tmp_path, OCR=[OCR, OTHER], GT=[TRUTH, OTHER])
    (tmp_path / "OCR/P2.xml").write_text("<PcGts")
    found, warning = evaluated(mets)
    assert found == EXPECTED and "What changed on P2 is not counted" in warning


def test_pooling_adds_counts_and_the_function_gives_the_commands_figures(tmp_path):
    books = [tmp_path / "first", tmp_path / "second"]
    corrected_book(books[0])
    corrected_book(books[1], OCR=[OTHER.replace("Ganz", "Gauz")], GT=[OTHER])
    pooled = pooled_figures("RUN", books)
    assert [pooled[name] for name in FIGURES] == evaluated(*books)[0] == pytest.approx([2 / 5, 2 / 6, 4 / 28], abs=1e-5)
    assert (pooled["words"], pooled["error_rate"]) == (28, pytest.approx(3 / 28, abs=1e-5))


def test_a_right_word_that_is_changed_is_spoilt_however_many_are_mended():
    edits = count_edits(
        *(page(text).tokens for text in ("der Tnurm am Ufer", "der Thurm am Ofen", "der Thurm am Ufer"))
    )
    assert (edits.spoilt, edits.errors_removed) == (0.25, 0)


@pytest.mark.parametrize(("ocr", "wrong"), [("ſie Stabsärztc Waſſcr uud", 0.5), ("sie Stabsärztc Wasscr uud", None)])
def test_a_mended_word_needs_the_long_s_of_the_print_if_the_ocr_has_any(ocr, wrong):
    texts = ocr, "ſie Stabſärzte Waſſer und", "ſie Stabsärzte Waſſer und"
    assert count_edits(*(page(text).tokens for text in texts)).long_s_wrong == wrong


def test_a_corrected_group_gets_no_ranks_and_no_error_list(tmp_path):
    corrected_book(tmp_path)
    table = CliRunner().invoke(main, ["evaluate", "-I", "RUN", str(tmp_path)]).stdout
    assert "ranked first" not in table and "error list" not in table
    assert "share of words spoilt 0.0667" in " ".join(table.split())
