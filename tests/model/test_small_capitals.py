"""An engine reads each small capital as a capital or a small letter, by chance."""

from model_books import corrected, judge, own_text

ENGLISH = own_text("en-1880")


def last_words(sentence, **settings):
    return " ".join(corrected(judge(f"{ENGLISH} {sentence}", correct=True, **settings))[-len(sentence.split()) :])


def test_a_word_in_small_capitals_gets_the_case_that_most_of_its_letters_have():
    sentence = "The LEoParDS were seen by RAcHEL and AuGustUS."
    assert last_words(sentence) == "The LEOPARDS were seen by RACHEL and Augustus."
    assert last_words(sentence, without=("small_capitals",)) == sentence


def test_names_and_abbreviations_keep_their_inner_capitals():
    sentence = "So McDONALD wrote of the StPO and the UmwStG."
    assert last_words(sentence) == sentence
