"""Words that a line's end divides, and spaces that the OCR added or lost."""

import pytest
from model_books import judge, judge_among_errors, planted, proposal

MARKS = {
    "-": ("friedfertige", "friedfer", "tige"),
    "⸗": ("überſchwemmet.", "überſchwem", "met."),
    "¬": ("unterlaſſen", "unterlaſ", "ſen"),
    "=": ("eingefunden", "eingefun", "den"),
    "\u00ad": ("wahrgenommen/", "wahrgenom", "men/"),
    "\u2010": ("zerbrochenes", "zerbro", "chenes"),
    "\u2011": ("verordnete", "verord", "nete"),
}
CHANGES = {word: f"{first}{mark}\n{second}" for mark, (word, first, second) in MARKS.items()} | {
    "behaupten/": "behaup»\nten/",
    "empfangen": "empfan\ngen",
    "Nachbarn": "Nachb-\n\farn",
    "betrachtet": "betrach-\n>Von der Uhr.\ntet",
    "verſchreiben.": "verſchrei-\nbeu.",
    "geſchehen.": "geſchc-\n\fhen.",
    "Gewichte auffz": "Gewi chte auffz",
    "ihr den Schlüſſel": "ihrden Schlüſſel",
    "ſeiner Laterne": "ſeinerLaterne",
    "andere Wohnung": "andereWohnnng",
}


@pytest.fixture(scope="module")
def book():
    return judge_among_errors(planted(CHANGES))


@pytest.mark.parametrize("mark", MARKS)
def test_the_halves_of_a_hyphenated_word_are_no_errors(book, mark):
    _, first, second = MARKS[mark]
    assert [verdict.suspicious for verdict in book.phrase(f"{first}{mark} {second}")] == [False, False]


@pytest.mark.parametrize("halves", ["behaup» ten/", "empfan gen"], ids=["misread", "lost"])
def test_a_word_is_rejoined_without_a_proper_hyphen(book, halves):
    assert [verdict.suspicious for verdict in book.phrase(halves)] == [False, False]


def test_a_word_is_rejoined_across_pages(book):
    assert [verdict.suspicious for verdict in book.phrase("Nachb- arn")] == [False, False]


def test_a_word_is_rejoined_past_a_marginal_note(book):
    assert not any(verdict.suspicious for verdict in book.phrase("betrach- Von der Uhr. tet"))


def test_only_the_misread_half_is_flagged_and_it_gets_its_own_half(book):
    assert list(map(proposal, book.phrase("verſchrei- beu."))) == [None, "ben."]
    assert not book["verſchrei-"].suspicious


def test_a_half_is_corrected_by_the_half_on_the_next_page(book):
    assert list(map(proposal, book.phrase("geſchc- hen."))) == ["geſche-", None]


def test_both_pieces_of_a_split_word_offer_the_whole(book):
    candidates = [verdict.candidates[0] for verdict in book.phrase("Gewi chte")]
    assert [(best.text, best.piece, best.pieces) for best in candidates] == [("Gewichte", 0, 2), ("Gewichte", 1, 2)]


@pytest.mark.parametrize(("threshold", "joined"), [(0.1, True), (1, False)])
def test_the_pieces_of_a_split_word_are_joined_all_or_none(threshold, joined):
    book = judge_among_errors(planted(CHANGES), correct=True, correct_threshold=threshold)
    assert [bool(verdict.correction) for verdict in book.phrase("Gewi chte")] == [joined, joined]


@pytest.mark.parametrize(("ocr", "printed"), [("ihrden", "ihr den"), ("ſeinerLaterne", "ſeiner Laterne")])
def test_merged_words_are_parted(book, ocr, printed):
    assert proposal(book[ocr]) == printed


def test_merged_words_are_parted_and_corrected_at_once(book):
    assert proposal(book["andereWohnnng"]) == "andere Wohnung"


def test_without_borders_no_candidate_moves_a_space():
    # The check of punctuation would turn a hyphen into a space.
    book = judge(planted(CHANGES), without=("borders", "punctuation"))
    candidates = [candidate for _, verdict in book.pairs if verdict for candidate in verdict.candidates]
    assert candidates
    assert not [candidate for candidate in candidates if " " in candidate.text or candidate.pieces > 1]
