"""The context models: what they know of their languages, their file, and their training."""

import re
import unicodedata
from dataclasses import replace

import numpy as np
import pytest

from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.language.build.context.corpus import number_items
from ocrd_profiler.language.build.context.network import DIMENSIONS, NOISE_ITEMS, REACH, ContextNetwork
from ocrd_profiler.language.context import MAX_ACTIVATION, MAX_WEIGHT, context_items, load_context, save_context
from ocrd_profiler.language.context_features import feature_rows
from ocrd_profiler.language.pack import BUILT_IN

LANGUAGES = ("de", "en", "es", "fr", "grc", "it", "la", "nl", "pl", "sv")


def built_in(language):
    return load_context(BUILT_IN / f"{language}.context")


def judge(model, sentence):
    """The log ratios of the candidates in `before [one|other] after`."""
    before, offered, after = re.split(r"[][]", sentence)
    left, right = context_items(before)[-model.reach :], context_items(after)[: model.reach]
    candidates = [item for candidate in offered.split("|") for item in context_items(candidate)]
    items = list(dict.fromkeys(left + right + candidates))
    context = [-1] * (model.reach - len(left)) + [items.index(item) for item in left + right]
    context += [-1] * (model.reach - len(right))
    numbers = np.array([items.index(item) for item in candidates])
    return model.log_ratios(items, np.array([context]), np.zeros(len(numbers), int), numbers)


def random_places(model, count):
    items = context_items("Da ſprach der König zu dem Manne , daß er 12 Roſſe vnd Wagen XQZ hätte ; ſo ging’s fort .")
    random = np.random.default_rng(0)
    contexts = random.integers(-1, len(items), (count, 2 * model.reach))
    return items, contexts, random.integers(len(items), size=count)


@pytest.mark.parametrize(
    ("language", "sentence"),
    [
        ("de", "Sie ſprach lange mit [dem|den] Manne, der"),
        ("de", "Ich bin feſt überzeugt, [daß|das] er nicht kommen wird"),
        ("de", "Er ging in [das|daß] Haus ſeines Vaters"),
        ("de", "Wir wollen [uns|und] nicht davor fürchten"),
        ("de", "zu Ende gebracht. [Der|der] König aber war"),
        ("de", "Es war ein Mann, [der|Der] ſich nicht fürchtete"),
        ("en", "It ought not to [be|he] done in haste"),
        ("en", "and then [he|be] said to her"),
        ("en", "It was more [than|that] she could bear"),
        ("fr", "Je crois qu’il [a|à] perdu la raison"),
        ("fr", "Elle est allée [à|a] la maison de"),
        ("la", "quod fieri [non|nos] potest, nisi"),
        ("la", "pervenit tandem ad [urbem|urbe] Romam, et"),
        ("nl", "Ik weet [niet|met] wat hij wil"),
        ("nl", "Hij ging [met|niet] zijn vader naar"),
    ],
)
def test_the_grammatical_word_fits_better_than_its_misreading(language, sentence):
    right, wrong = judge(built_in(language), sentence)
    assert right > wrong + 0.5


def test_an_unknown_noun_tells_its_gender_by_its_ending():
    feminine, neuter = (
        judge(built_in("de"), f"Darauf wurde [die|das] {noun} von ihm") for noun in ("Zwarbelung", "Zwarbelthum")
    )
    assert feminine[0] > feminine[1]
    assert neuter[1] > neuter[0]


def test_a_mark_is_judged_like_a_word():
    comma, stop = judge(built_in("de"), "Er wußte ſehr wohl[,|.] daß es zu ſpät")
    assert comma > 0 > stop


def test_a_garbled_neighbour_does_not_hide_the_others():
    right, wrong = judge(built_in("en"), "It ougbt n0t to [be|he] dcne in haste")
    assert right > wrong + 0.5


@pytest.mark.parametrize(
    "typed",
    ["„Jſt’s 1815 ſchoͤn⸗ﬁn?“", "»Ist's 7 schön-fin?«", unicodedata.normalize("NFD", '"Ist`s 30 schön¬fin?"')],
)
def test_transcription_conventions_give_the_same_items(typed):
    assert context_items(typed) == ['"', "Ist", "'", "s", "0", "schön", "-", "fin", "?", '"']


def test_a_place_is_judged_alike_alone_and_in_any_batch():
    model = built_in("de")
    items, contexts, candidates = random_places(model, 2000)
    together = model.log_ratios(items, contexts, np.arange(2000), candidates)
    backwards = model.log_ratios(items, contexts[::-1], np.arange(2000), candidates[::-1])
    assert together.tolist() == backwards[::-1].tolist()
    for row in range(0, 2000, 97):
        used = [*contexts[row][contexts[row] >= 0], candidates[row]]
        own = {number: at for at, number in enumerate(dict.fromkeys(used))}
        context = np.array([[own.get(number, -1) for number in contexts[row]]])
        alone = model.log_ratios([items[n] for n in own], context, np.array([0]), np.array([own[candidates[row]]]))
        assert alone[0] == together[row]


def test_odd_items_do_not_change_the_features_of_the_others():
    model = built_in("de")
    odd = ["İİİ", "", "\ud800", "ΟΔΟΣ", "𝔄", "\0", "x" * 5000]
    alone = feature_rows(["Manne"], model.known, len(model.table))
    assert (feature_rows([*odd, "Manne", *odd], model.known, len(model.table))[len(odd)] == alone).all()


def test_no_places_give_no_ratios():
    nothing = np.zeros(0, int)
    assert built_in("de").log_ratios([], nothing.reshape(0, 8), nothing, nothing).shape == (0,)


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_sum_can_outgrow_the_whole_numbers_of_float32(language):
    model = built_in(language)
    assert max(len(model.hidden.weights), len(model.output.weights)) * MAX_WEIGHT * MAX_ACTIVATION <= 2**24
    assert model.table.shape[1] * MAX_ACTIVATION**2 <= 2**24


def flipped(data, at):
    return data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]


@pytest.mark.parametrize(
    "damage",
    [
        pytest.param(lambda data: b"", id="empty"),
        pytest.param(lambda data: data[:12], id="cut in the opening"),
        pytest.param(lambda data: data[:-1], id="cut at the end"),
        pytest.param(lambda data: b"Some text that is no model.\n", id="another file"),
        *(pytest.param(lambda data, at=at: flipped(data, at), id=f"bit {at}") for at in (0, 8, 12, 17, 33, 500_000)),
    ],
)
@pytest.mark.parametrize("saved_again", [False, True], ids=["format 1", "format 2"])
def test_a_damaged_file_is_refused_by_name(tmp_path, damage, saved_again):
    path = tmp_path / "nl.context"
    save_context(path, built_in("nl"))
    path.write_bytes(damage((path if saved_again else BUILT_IN / "nl.context").read_bytes()))
    with pytest.raises(ProfilerError, match=r"nl\.context: not a context model, or a damaged one"):
        load_context(path)


def test_a_model_of_the_first_format_judges_alike_when_saved_again(tmp_path):
    assert (BUILT_IN / "nl.context").read_bytes().startswith(b"OCRDCTXT")
    save_context(tmp_path / "nl.context", built_in("nl"))
    sentence = "Ik weet [niet|met] wat hij wil"
    assert judge(load_context(tmp_path / "nl.context"), sentence).tolist() == judge(built_in("nl"), sentence).tolist()


def test_a_later_format_asks_for_a_newer_program(tmp_path):
    data = (BUILT_IN / "nl.context").read_bytes()
    (tmp_path / "nl.context").write_bytes(data[:8] + b"\x09" + data[9:])
    with pytest.raises(ProfilerError, match=r"nl\.context: context model format 9 needs a newer"):
        load_context(tmp_path / "nl.context")


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(ProfilerError, match=r"xx\.context: No such file"):
        load_context(tmp_path / "xx.context")


def test_a_file_is_read_once_until_it_changes(tmp_path):
    path = tmp_path / "own.context"
    save_context(path, built_in("nl"))
    assert load_context(path) is load_context(path)
    save_context(path, replace(built_in("nl"), unit=0.5))
    assert load_context(path).unit == 0.5


def test_training_text_has_its_divided_words_rejoined():
    corpus = number_items(["Die Geſell⸗\nſchaft in Nord-\nAmerika -\nund d\ufffdr", "Ende"])
    assert "|".join(corpus.items[n] for n in corpus.stream) == "Die|Gesellschaft|in|Nord|-|Amerika|-|und|||Ende|"


def test_the_gradients_are_the_slopes_of_the_loss():
    random = np.random.default_rng(0)
    network = ContextNetwork(1, random)
    network.layers = [values.astype(float) for values in network.layers]
    seen = random.normal(0, 0.5, (4, NOISE_ITEMS // 2 + 2 * REACH, DIMENSIONS))
    targets, others = random.normal(0, 0.5, (2 * NOISE_ITEMS, DIMENSIONS)), random.permutation(2 * NOISE_ITEMS)
    at_start = network.gradients(seen, targets, others)
    gradients = [at_start.seen, at_start.targets, *at_start.layers]
    for values, gradient in zip([seen, targets, *network.layers], gradients, strict=True):
        step = random.normal(0, 1e-9, values.shape)
        values += step
        change = network.gradients(seen, targets, others).loss - at_start.loss
        values -= step
        assert change == pytest.approx(np.vdot(gradient, step), rel=1e-3)


def test_training_learns_the_log_ratio_of_a_made_up_language():
    pytest.importorskip("scipy", reason="training needs SciPy")
    from ocrd_profiler.language.build.context.fit import ContextSize, fit

    phrases = np.random.default_rng(0).choice(["la mira", "lo toko"], 20_000)
    model = fit(number_items([" ".join(phrases)]), ContextSize(known_items=5, table_rows=200, gaps=150_000))
    # A quarter of all items are `la`, and before `mira` all are.
    right, wrong = judge(model, "lo toko la mira [la|lo] mira lo toko la")
    assert right == pytest.approx(np.log(4), abs=0.3)
    assert wrong < -1
