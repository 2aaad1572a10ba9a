import json

import pytest
from click.testing import CliRunner
from evaluation_books import write_run, write_workspace

from ocrd_profiler.cli.main import main

TRUTH = "Der alte Thurm steht am Ufer des Flusses ,\nund die Schiffer sehen ihn von weitem"
OCR = "Der alte Tnurm fteht arn Ufer des Flusses ,\nnnd die Schiffer fehen ihn von weitem"
OTHER = "Ganz anders verhält es sich mit jenen Pflanzen\nwelche bloß im Gebirge wachsen"
SUSPECTS = {"Tnurm": ["Thurm"], "fteht": ["fleht", "ſteht"], "arn": ["an"], "Ufer": ["Ofen"]}


@pytest.fixture
def book(tmp_path):
    write_workspace(tmp_path, OCR=[OCR], GT=[TRUTH])
    write_run(tmp_path, "RUN", SUSPECTS)
    return tmp_path


def evaluate(*arguments):
    return CliRunner().invoke(main, ["evaluate", *map(str, arguments)])


def figures(*arguments):
    result = evaluate("--json", "-I", "RUN", *arguments)
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)


def contingency(table):
    return [table[cell] for cell in ("tp", "fp", "tn", "fn")]


def test_objective_figures_count_every_word_with_a_letter(book):
    table = figures(book)["run"]["all_words"]
    assert contingency(table) == [3, 1, 9, 2]
    assert (table["precision"], table["recall"]) == (0.75, 0.6)
    assert table["share_to_inspect"] == pytest.approx(4 / 15, abs=1e-4)
    assert table["reachable_accuracy"] == pytest.approx(13 / 15, abs=1e-4)


def test_fair_figures_count_words_of_more_than_three_letters(book):
    assert contingency(figures(book)["run"]["long_words"]) == [2, 1, 4, 1]


def test_ranks_count_every_wrong_word_and_ignore_long_s(book):
    ranks = figures(book)["run"]["candidates"]
    assert ranks == {"at_rank": [1, 1], "not_offered": 3, "top1": 0.2, "top5": 0.4, "mean_reciprocal_rank": 0.3}


def test_the_table_shows_the_figures_of_the_current_folder(book, monkeypatch):
    monkeypatch.chdir(book)
    lines = [" ".join(line.split()) for line in evaluate("-I", "RUN").stdout.splitlines()]
    assert {"precision 0.750", "fair recall (long words) 0.667", "RUN, all words 15 3 1 9 2"} <= set(lines)


def test_migration_names_the_tokens_that_moved(book):
    write_run(book, "EARLIER", {"Tnurm": [], "fteht": [], "nnd": [], "Schiffer": []})
    routes = figures(book, "--compare", "EARLIER")["migrations"]
    assert {(route["before"], route["after"]): [token["ocr"] for token in route["tokens"]] for route in routes} == {
        ("fn", "tp"): ["arn"],
        ("fp", "tn"): ["Schiffer"],
        ("tp", "fn"): ["nnd"],
        ("tn", "fp"): ["Ufer"],
    }
    assert "1 × arn for am" in evaluate(book, "-I", "RUN", "--compare", "EARLIER").stdout


def test_runs_on_different_words_are_not_compared(book):
    (book / "OCR/P1.xml").write_bytes((book / "GT/P1.xml").read_bytes())
    write_run(book, "EARLIER", {})
    result = evaluate(book, "-I", "RUN", "--compare", "EARLIER")
    assert result.exit_code == 1
    assert "different words on page P1" in result.stderr


def test_pages_that_gave_feedback_are_never_scored(tmp_path):
    write_workspace(tmp_path, OCR=[OCR, OTHER], GT=[TRUTH, OTHER])
    write_run(tmp_path, "RUN", {})
    write_run(tmp_path, "RUN", SUSPECTS, source="ground truth", pages="P1")
    result = figures(tmp_path)
    assert (result["skipped_pages"], result["run"]["all_words"]["words"]) == (1, 13)


def test_a_group_names_the_pages_to_skip(tmp_path):
    write_workspace(tmp_path, OCR=[OCR, OTHER], GT=[TRUTH, OTHER], FIRST=[TRUTH])
    write_run(tmp_path, "RUN", {})
    table = figures(tmp_path, "--skip", "FIRST")["run"]["all_words"]
    assert contingency(table) == [0, 0, 13, 0]
    assert table["precision"] is table["recall"] is None


def test_pages_that_cannot_be_scored_are_named_and_the_rest_is_scored(tmp_path):
    write_workspace(tmp_path, OCR=[OCR, OCR, OCR, None], GT=[TRUTH, OTHER, TRUTH, TRUTH])
    write_run(tmp_path, "RUN", SUSPECTS)
    (tmp_path / "RUN/P3.xml").write_text("<PcGts")
    result = figures(tmp_path)
    assert (result["pages"], result["missing_pages"]) == (1, 1)
    assert [problem["where"] for problem in result["problems"]] == ["P2", "P3"]
    assert "GT/P2.xml: the ground truth of page P2 does not match" in evaluate(tmp_path, "-I", "RUN").stderr


def test_words_beyond_partial_ground_truth_are_left_out(tmp_path):
    write_workspace(tmp_path, OCR=[f"{OCR}\n{OTHER}"], GT=[TRUTH])
    write_run(tmp_path, "RUN", SUSPECTS)
    result = figures(tmp_path)
    assert (result["uncovered_words"], contingency(result["run"]["all_words"])) == (13, [3, 1, 9, 2])


def test_a_line_of_noise_on_a_fully_transcribed_page_is_wrong(tmp_path):
    write_workspace(tmp_path, OCR=[f"{OCR}\nxq ziiz"], GT=[TRUTH])
    write_run(tmp_path, "RUN", SUSPECTS)
    assert contingency(figures(tmp_path)["run"]["all_words"]) == [3, 1, 9, 4]


def test_only_an_empty_candidate_sets_noise_right(tmp_path):
    write_workspace(tmp_path, OCR=[f"{TRUTH}\nE"], GT=[TRUTH])
    write_run(tmp_path, "RUN", {"E": ["&", ""]})
    assert figures(tmp_path)["run"]["candidates"]["at_rank"] == [0, 1]


def test_workspaces_are_pooled(book, tmp_path_factory):
    second = tmp_path_factory.mktemp("second")
    write_workspace(second, OCR=[OTHER], GT=[OTHER])
    mets = write_run(second, "RUN", {"Gebirge": []})
    assert contingency(figures(book, "-m", mets)["run"]["all_words"]) == [3, 2, 21, 2]


def test_a_workspace_named_twice_counts_once(book, monkeypatch):
    monkeypatch.chdir(book)
    assert figures(book, "mets.xml")["run"] == figures(book)["run"]


def test_a_pooled_workspace_with_nothing_to_score_is_named_and_stops_no_other(book, tmp_path_factory):
    second = tmp_path_factory.mktemp("second")
    write_workspace(second, OCR=[OCR], GT=[TRUTH])
    write_run(second, "RUN", SUSPECTS, source="ground truth")
    assert figures(book, second)["run"] == figures(book)["run"]
    assert f"{second}/mets.xml: every page of GT was skipped" in evaluate(book, second, "-I", "RUN").stderr


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("-I OCR", "no word has a profiler tag"),
        ("-I NONE", "no file group NONE"),
        ("-I RUN --gt NONE", "no file group NONE"),
        ("-I RUN --skip NONE", "no file group NONE"),
        ("-I RUN --ocr NONE", "no file group NONE"),
        ("-I RUN --ocr RUN", "its own OCR"),
        ("-I RUN --gt RUN", "its own ground truth"),
        ("-I RUN --skip GT", "none is left to score"),
        ("-I RUN --compare RUN", "with itself"),
        ("-I RUN -o plots", "belong to --experiment"),
        ("-I OCR --experiment --skip GT", "neither --skip nor --compare"),
    ],
)
def test_bad_input_gives_one_line_with_the_cause(book, arguments, cause):
    result = evaluate(book, *arguments.split())
    assert result.exit_code == 1
    assert cause in result.stderr
    assert len(result.output.splitlines()) == 1
