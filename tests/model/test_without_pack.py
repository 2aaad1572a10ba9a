"""Where no pack fits a book or a passage, its words are judged by the scan and by the book itself."""

import json
import shutil
import textwrap
from dataclasses import replace

import jsonschema
import pytest
from model_books import ROOT, TEXT, Judged, judge, own_text, pages_of, planted
from PIL import Image, ImageDraw, ImageFont
from processor_runs import run

from ocrd_profiler import (
    Candidate,
    Page,
    ProfilerError,
    Settings,
    Token,
    Truth,
    apply_profile,
    dump_profile,
    load_profile,
)
from ocrd_profiler.api import check_profile, check_settings
from ocrd_profiler.batch.advice import advise, rate_after_correction
from ocrd_profiler.book.summary import summary_lines
from ocrd_profiler.evaluation.runs import pooled_figures
from ocrd_profiler.language.resources import load_resources
from ocrd_profiler.model import full
from ocrd_profiler.model.decide.context import PageContext
from ocrd_profiler.model.decide.decision import decide
from ocrd_profiler.model.explain.traces import interpretation_of
from ocrd_profiler.model.packless.caution import with_caution
from ocrd_profiler.model.packless.counts import WordCounts
from ocrd_profiler.model.packless.evidence import Evidence
from ocrd_profiler.model.parameters.style import Style
from ocrd_profiler.model.parameters.weights import SHIPPED, load_weights
from ocrd_profiler.model.proposals import Assessment
from ocrd_profiler.recognise.choice import saved_scans
from training.practice.typefaces import LIBERATION
from training.sources import DATA

pytestmark = pytest.mark.slow

FINNISH = own_text("fi").strip()
ERRORS = {
    "rannalla,": "raunalla,",
    "punainen": "pnnainen",
    "korkealla,": "korkcalla,",
    "hevosia,": "hcvosia,",
    "kuuntelee": "kuuntclee",
    "kutsutaan": "kutsntaan",
    "paikallaan": "paika1laan",
    "tuvassa": "tnvassa",
}
OCR = planted(ERRORS, FINNISH)
CORRECT = {"correct": True, "threads": 1}
# In good OCR without a pack, a disputed word is often the reader's error, so the defaults mend few of these.
BOLD = CORRECT | {"threshold": 0.3, "correct_threshold": 0.2}
RUSSIAN = "Старая мельница стоит на берегу реки, и возле неё\nмаленький красный дом, где живёт мельник с женой."


def scanned(printed, ocr, path):
    """A page with the OCR's text, whose scan shows the printed one. The two have the same number of lines."""
    font, lines = ImageFont.truetype(LIBERATION.path(), 36), printed.splitlines()
    scan = Image.new("L", (1200, 52 * len(lines) + 100), 255)
    draw, tokens = ImageDraw.Draw(scan), []
    for number, (line, read) in enumerate(zip(lines, ocr.splitlines(), strict=True)):
        draw.text((50, 50 + 52 * number), line, 0, font)
        box = tuple(map(round, draw.textbbox((50, 50 + 52 * number), line, font)))
        tokens += [Token(word, line=number, box=box, estimated=True) for word in read.split()]
    scan.save(path)
    return Page(path.stem, tuple(tokens), size=scan.size, image=str(path))


def halves(text):
    lines = text.splitlines()
    return "\n".join(lines[:10]), "\n".join(lines[10:])


def with_texts(page, changes):
    return replace(page, tokens=tuple(replace(one, text=changes.get(one.text, one.text)) for one in page.tokens))


def corrections(judged):
    return {token.text: verdict.correction.text for token, verdict in judged.pairs if verdict and verdict.correction}


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("scans")
    return list(map(scanned, halves(FINNISH), halves(OCR), (folder / "1.png", folder / "2.png")))


@pytest.fixture(scope="module")
def book(pages):
    return judge(pages, **BOLD)


def test_a_finnish_book_is_corrected_by_its_scans(book):
    truths = {ocr: printed for printed, ocr in ERRORS.items()}
    assert {ocr: book[ocr].candidates[0].text for ocr in book.flagged()} == truths
    assert corrections(book).items() <= truths.items() and len(corrections(book)) >= len(truths) / 2
    assert book["pnnainen"].suspicious and book["pnnainen"].correction.witnesses == ("scan",)


def test_by_default_only_the_surest_errors_are_corrected(pages, book):
    found = corrections(judge(pages, **CORRECT))
    assert found and found.items() <= corrections(book).items()


def test_its_profile_has_estimates_and_says_that_no_pack_was_used(book):
    profile = book.book.profile
    assert (profile.language_fits, profile.languages, profile.words_without_pack) == (False, {}, len(OCR.split()))
    assert profile.estimated_word_error_rate == pytest.approx(len(ERRORS) / profile.words, abs=0.025)
    assert {(error.correct, error.ocr) for error in profile.ocr_errors[:2]} == {("u", "n"), ("e", "c")}
    assert profile.scan_coverage == 1 and profile.missed_text < 0.05
    assert "No language pack was used for the book" in summary_lines(profile)[1]
    assert advise(profile, rate_after_correction(book.book, Settings(correct=True))).action == "correct"
    schema = json.loads((ROOT / "ocrd_profiler/profile.schema.json").read_bytes())
    jsonschema.validate(json.loads(dump_profile(profile)), schema)


def test_right_text_stays_right_even_with_letters_that_the_reader_does_not_see(pages):
    right = {ocr: printed for printed, ocr in ERRORS.items()}
    accented = {word: word.replace("an", "ån") for word in FINNISH.split()}
    judged = judge([with_texts(with_texts(page, right), accented) for page in pages], **CORRECT)
    assert corrections(judged) == {}


def test_the_saved_profile_judges_each_page_alike(book, pages, tmp_path):
    (tmp_path / "profile.json").write_text(dump_profile(book.book.profile), encoding="utf-8")
    alone = apply_profile(pages[1:], load_profile(tmp_path / "profile.json"), Settings(**BOLD))
    assert alone.verdicts == book.book.verdicts[1:]


def test_without_scans_the_book_stays_unjudged_even_with_its_profile(book, pages):
    settings = Settings(read_scans=False, correct=True)
    for judged in (judge(pages, read_scans=False), Judged(apply_profile(pages, book.book.profile, settings))):
        assert {verdict.error_probability for _, verdict in judged.pairs} == {None}
        assert judged.book.profile.estimated_word_error_rate is None


def test_scans_of_other_pages_change_nothing_and_are_named(pages):
    swapped = [replace(page, image=other.image) for page, other in zip(pages, reversed(pages), strict=True)]
    judged = judge(swapped, **CORRECT)
    assert corrections(judged) == {} and judged.book.profile.estimated_word_error_rate is None
    assert {problem.where for problem in judged.book.profile.problems} == {"1", "2"}


def test_ground_truth_is_applied_and_teaches_its_word(pages):
    first = tuple(replace(one, truth=Truth("sininen")) if one.text == "pnnainen" else one for one in pages[0].tokens)
    judged = judge([replace(pages[0], tokens=first), pages[1]], **CORRECT)
    assert corrections(judged)["pnnainen"] == "sininen"
    assert WordCounts.of(judged.book.profile).agreed["sininen"] == 1


def test_an_earlier_volume_adds_its_words(book, pages):
    second = judge(pages, start=book.book.profile)
    assert WordCounts.of(second.book.profile).agreed["mylly"] == 2 * FINNISH.split().count("mylly")


def test_the_reader_can_learn_from_the_sure_words(pages):
    resources = replace(load_resources(Settings(language="la")), packs=())
    lines = full.transcribe(pages, resources, Settings(), None, saved_scans(None, 1).frames)
    words = [word for line in lines for word in line.text.split() if word != "\ufffc"]
    assert set(words) <= set(FINNISH.split()) and len(words) > 0.8 * len(FINNISH.split())


def test_a_finnish_passage_in_a_german_book_is_judged_by_its_scan(tmp_path):
    german = textwrap.fill(own_text("de-1880"), 55)
    both = [scanned(german, german, tmp_path / "de.png"), scanned(FINNISH, OCR, tmp_path / "fi.png")]
    judged = judge([*pages_of(TEXT), *both], language="de", **BOLD)
    profile, mended = judged.book.profile, corrections(judged)
    assert mended.items() <= {(ocr, printed) for printed, ocr in ERRORS.items()} and len(mended) >= len(ERRORS) / 2
    assert profile.language_fits and profile.unjudged_words == 0
    assert 0.7 * len(OCR.split()) < profile.words_without_pack <= len(OCR.split())
    assert apply_profile(both[1:], profile, Settings(**BOLD)).verdicts == judged.book.verdicts[-1:]


def test_a_book_that_its_packs_can_read_stores_no_counts(tmp_path):
    german = "\n".join(textwrap.wrap(own_text("de-1880"), 55)[:6])
    profile = judge([scanned(german, german, tmp_path / "german.png")], language="de").book.profile
    assert (WordCounts.of(profile), profile.words_without_pack) == (None, 0)


def test_a_script_that_the_reader_lacks_stays_untouched_and_is_named(pages, tmp_path):
    russian = scanned(RUSSIAN, RUSSIAN.replace("дом", "дсм"), tmp_path / "russian.png")
    judged = judge([*pages, russian], **CORRECT)
    assert {(verdict.error_probability, verdict.candidates) for verdict in judged.book.verdicts[2]} == {(None, ())}
    assert judged.book.profile.unjudged_scripts == ("Cyrillic",)
    assert "Words in Cyrillic script are left as they are" in summary_lines(judged.book.profile)


@pytest.mark.parametrize(("others_wrong", "is_corrected"), [(0.02, True), (0.5, False)])
def test_on_a_page_of_poor_ocr_a_correction_must_be_surer(others_wrong, is_corrected):
    (page,) = pages_of("omat " + "talo " * 30)
    candidate = Candidate("owat", 0.85, interpretation_of("owat", "omat", 0.85), witnesses=("scan",))
    assessments = [Assessment(0.85, candidates=(candidate,)), *[Assessment(others_wrong)] * 30]
    context = with_caution(PageContext(page, Settings(correct=True), Style()), assessments)
    assert (decide(context, assessments)[0].correction is not None) == is_corrected


def test_a_word_does_not_vouch_for_itself():
    counts = WordCounts()
    counts.agreed.update(["talo", "talo", "kylä"])
    counts.disputed.update([("omat", "owat"), ("tcalo", "talo")])
    evidence = Evidence(counts, load_weights("").priors.channel("").channel)
    assert [evidence.of_word(word, word, word).agreed for word in ("talo", "kylä")] == [1, 0]
    assert evidence.of_word("owat", "omat", "owat").in_reading == 0
    assert [edit.disputes for edit in evidence.of_edits("owat", "omat", "owat")] == [0]
    assert [edit.disputes for edit in evidence.of_edits("wesi", "mesi", "wesi")] == [1]


@pytest.mark.parametrize("counts", [[], {"agreed": {"talo": -1}, "disputed": []}, {"agreed": {}, "disputed": [["a"]]}])
def test_damaged_counts_in_a_profile_are_refused(book, counts):
    with pytest.raises(ProfilerError, match=r"damaged.*packless"):
        check_profile(replace(book.book.profile, model={**book.book.profile.model, "packless": counts}))


def test_damaged_trees_beside_the_users_weights_are_refused(tmp_path):
    (tmp_path / "own.json").symlink_to(SHIPPED)
    (tmp_path / "own.packless.json").write_text('{"format_version": 1}')
    with pytest.raises(ProfilerError, match=r"own\.packless\.json: .*old_wrong"):
        check_settings(Settings(weights=str(tmp_path / "own.json")))


NEWSPAPERS = DATA / "corpus/no-pack/finnish-digi"


@pytest.mark.skipif(not NEWSPAPERS.is_dir(), reason="../shared is absent")
def test_finnish_newspapers_keep_their_accuracy(tmp_path):
    """Nothing is fitted on them, and the floors lie a little below today's figures."""
    copy = shutil.copytree(NEWSPAPERS, tmp_path / "finnish", copy_function=shutil.copyfile)
    copy.chmod(0o755)
    run(copy, output="CORRECTED", report=False, correct=True)
    found = pooled_figures("CORRECTED", [copy], skip="GT-20", ocr="OCR")
    profile = load_profile(copy / "CORRECTED/profile.json")
    assert found["errors_removed"] >= 0.65 and found["spoilt"] <= 0.004
    assert profile.estimated_word_error_rate == pytest.approx(0.503, rel=0.15) and not profile.language_fits
