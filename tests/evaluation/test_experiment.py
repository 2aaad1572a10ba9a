import json
from dataclasses import replace

import pytest
from click.testing import CliRunner
from evaluation_books import page, write_workspace

from ocrd_profiler import api
from ocrd_profiler.cli.main import main
from ocrd_profiler.evaluation.experiment import BASELINES, run_experiment
from ocrd_profiler.evaluation.scores import objective_and_fair
from ocrd_profiler.evaluation.words import label_page, scored_words
from ocrd_profiler.settings import Settings

pytestmark = pytest.mark.slow

# Five pages of twenty words. Pimperlingshausen is in no lexicon, and Xqzwvkrt is past repair.
TRUTH = """Der alte Thurm ſteht am Ufer des Fluſſes bey Pimperlingshauſen
und die Schiffer ſehen ihn gewöhnlich ſchon aus weiter Ferne"""
OCR = TRUTH.replace("Thurm", "Tnurm").replace("Schiffer", "Xqzwvkrt").replace("und", "nnd")
PAGES = [label_page(page(*OCR.splitlines(), page_id=f"P{n}"), page(*TRUTH.splitlines())) for n in range(5)]


@pytest.fixture(scope="module")
def experiment():
    """The trials by baseline, correction and percent, and the pages that the profiler was given in each run."""
    runs, profile_book = [], api.profile_book

    def recording(pages, settings):
        runs.append(pages)
        return profile_book(pages, settings)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(api, "profile_book", recording)
        trials = run_experiment(PAGES, "de")
    return {(trial.baseline, trial.correction, trial.feedback_percent): trial for trial in trials}, runs


def test_every_trial_is_scored_on_the_last_80_percent(experiment):
    trials, _ = experiment
    assert len(trials) == 4 * (1 + 4 + 4)
    assert {(trial.all_words.words, trial.all_words.tp + trial.all_words.fn) for trial in trials.values()} == {(80, 12)}


def test_the_profiler_never_sees_the_truth_of_a_scored_word(experiment):
    _, runs = experiment
    assert {page.id for pages in runs for page in pages for token in page.tokens if token.truth} == {"P0"}


def test_full_correction_covers_the_stated_share_of_the_words(experiment):
    trials, _ = experiment
    assert [trials[0, "full", percent].feedback_words for percent in (5, 10, 15, 20)] == [5, 10, 15, 20]


@pytest.mark.parametrize("baseline", BASELINES, ids=lambda baseline: baseline.name)
def test_a_baseline_equals_a_run_with_its_settings_and_corrects_what_that_flags(experiment, baseline):
    trials, _ = experiment
    settings = Settings(
        "paper", "de", pattern_list=baseline.pattern_list, flag_uninterpretable=baseline.flag_uninterpretable
    )
    plain = [replace(page, tokens=tuple(replace(token, truth=None) for token in page.tokens)) for page in PAGES]
    first, *rest = map(list, map(scored_words, PAGES, api.profile_book(plain, settings).verdicts))
    trial = trials[baseline.number, "none", 0]
    assert (trial.all_words, trial.long_words) == objective_and_fair([word for words in rest for word in words])
    assert trials[baseline.number, "flagged", 20].feedback_words == sum(word.verdict.suspicious for word in first)


def test_flagging_uninterpretable_tokens_finds_the_word_past_repair(experiment):
    trials, _ = experiment
    assert trials[2, "none", 0].all_words.tp == trials[0, "none", 0].all_words.tp + 4


def test_feedback_clears_a_name_that_no_lexicon_has(experiment):
    trials, _ = experiment
    assert trials[3, "flagged", 20].all_words.fp <= trials[3, "none", 0].all_words.fp - 4


def test_one_command_prints_the_table_and_writes_figures_and_plots(tmp_path):
    mets = write_workspace(tmp_path / "book $x^$", OCR=[OCR, OCR], GT=[TRUTH, None])
    folder = tmp_path / "new" / "results"
    arguments = ["evaluate", str(mets), "--experiment", "-I", "OCR", "--language", "de", "-o", str(folder)]
    result = CliRunner().invoke(main, arguments)
    assert result.exit_code == 0, result.output
    assert "Scored on the last 16 words." in result.stdout
    assert len(json.loads((folder / "experiment.json").read_text())["trials"]) == 36
    for name in ("baselines.png", "feedback.png"):
        assert (folder / name).read_bytes().startswith(b"\x89PNG")
